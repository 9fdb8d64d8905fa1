/** Applying, lifting and removing blocking facilities, and protecting work on track with them. */
import { allHeld, routeTitle } from '../interlocking/holds.ts';
import { isStuck, type BlockingFacility } from '../interlocking/interlocking.ts';
import { pointsState } from '../interlocking/points.ts';
import { knownLie } from '../knowledge/block.ts';
import { canTitle, mayApproachObstruction, obstructionsIn } from '../knowledge/cans.ts';
import type { Worksite } from '../knowledge/entries.ts';
import { numberOf, type Desk } from '../knowledge/knowledge.ts';
import {
  allBlocks,
  approachOf,
  closes,
  hasOutlivedCause,
  isSameCause,
  lastingCause,
  leadsOver,
  unsignalledApproach,
  waysIn,
} from '../knowledge/protection.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { warrantsOver } from '../knowledge/warrants.ts';
import {
  sure,
  type Path,
  type Points,
  type Post,
  type Route,
  type SignalId,
  type TrackId,
  type TrainId,
} from '../layout/model.ts';
import { pathOf } from '../layout/paths.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import type { Lie, LiftPurpose } from '../protocol/terms.ts';
import { closedBy } from '../talk/conditions.ts';
import { equipmentTitle, worksiteWords } from '../talk/terms.ts';
import { HOLD_FROM_OBSTRUCTION } from './movement-path.ts';
import { assumed, duty, gate, related, TIME_LIMIT, type Gate, type Owing } from './rule.ts';

export interface Blocking {
  /** The points that the block affects, and how they must lie, where that is known. */
  affected: { points: Points; lie?: Lie }[];
}

export const blockingPointsFirst = gate<Blocking>({
  id: 'blocking-points-first',
  arises: (_, { affected }) => affected.length > 0,
  title: 'Points lie right before a block goes on',
  says: 'A block keeps points as they are, so they must first be as they are wanted.',
  cites: [related('NSG 614')],
  breach(desk, { affected }) {
    for (const { points, lie } of affected) {
      const known = knownLie(desk, points);
      if (pointsState(desk.interlocking, points) === 'moving')
        return `${points.id} points are still moving. Wait for their detection, then apply the block.`;
      if (lie && !known)
        return `${points.id} points have no detection, so nothing shows that they lie ${lie}. Have the maintainer inspect them first.`;
      if (lie && known !== lie)
        return `${points.id} points lie ${known}, and are wanted ${lie}. Set them first, then apply the block.`;
    }
    return undefined;
  },
});

/** The purpose of a lift is a claim, which the facts at the desk must bear out. */
function purposeFault(desk: Desk, block: BlockingFacility, purpose: LiftPurpose): string | undefined {
  const { layout, knowledge } = desk;
  const post = block.equipment === 'signal' ? layout.posts.get(block.name) : undefined;
  const signal = post?.kind === 'signal' ? post : undefined;
  const guarded = (tracks: readonly TrackId[]): boolean =>
    waysIn(desk, tracks).some((route) => closes(desk, block, route, tracks, true)) ||
    tracks.some((id) => id === block.name);
  const works = knowledge.worksites.filter(({ inForce, tracks }) => inForce && guarded(tracks));
  switch (purpose) {
    case 'test':
      return (signal ? knowledge.testsWanted.has(signal.id) : knowledge.testsWanted.size > 0)
        ? undefined
        : `No maintainer has asked to test ${signal ? `signal ${signal.id}` : 'a signal'}.`;
    case 'work-train':
      return works.every(({ admitted }) => admitted.some((train) => knowledge.describer.has(train))) &&
        [...knowledge.describer.values()].some(({ type }) => type.use !== 'traffic')
        ? undefined
        : 'No Protection Officer has agreed to a work train. Ask first.';
    case 'route': {
      const places = [...works.map(({ tracks }) => tracks), ...obstructionsIn(knowledge).map(closedBy)];
      return signal?.routes.every((route) => places.some((tracks) => leadsOver(route, tracks)))
        ? `Every route from signal ${signal.id} leads to what the block protects, so there is no other route to lift it for.`
        : undefined;
    }
    case 'movement':
      return undefined;
  }
}

/** Another block is on the same equipment for the same cause, so this one was a slip of the hand. */
function hasTwin(
  { interlocking, knowledge: { causes } }: Desk,
  { number, equipment, name }: BlockingFacility,
): boolean {
  return interlocking.blocks.some(
    (other) =>
      other.number !== number &&
      other.equipment === equipment &&
      other.name === name &&
      causes.has(number) &&
      isSameCause(causes.get(other.number), sure(causes.get(number))),
  );
}

export const blockingRemoval = gate<{ block: BlockingFacility; purpose?: LiftPurpose }>({
  id: 'blocking-removal',
  title: 'While its cause lasts, a block comes off only for a time',
  says: 'That is for another route, a movement made safe, a test, or a work train that the Protection Officer agrees to. It never comes off to let any other train into a worksite.',
  cites: [related('NSG 614; NWT 308')],
  arises: ({ knowledge }, { block }) => knowledge.causes.has(block.number),
  breach(desk, { block, purpose }) {
    const cause = lastingCause(desk, block);
    if (!cause) return undefined;
    if (!purpose)
      return hasTwin(desk, block)
        ? undefined
        : `Blocking facility ${block.number} is still needed for ${cause}. It may only be lifted for a time.`;
    return purposeFault(desk, block, purpose);
  },
});

/** The same rule, for the route that a lifted block lets through. */
export const notIntoDanger: Gate<{ route: Route; train?: TrainId }> = {
  ...blockingRemoval,
  arises: ({ knowledge }) => knowledge.lifted.length > 0,
  breach({ knowledge }, { route, train }) {
    const work = knowledge.worksites.find(
      ({ inForce, tracks, admitted }) =>
        inForce && leadsOver(route, tracks) && !admitted.some((each) => each === train),
    );
    if (work)
      return `${capitalised(routeTitle(route))} leads into work on track: ${worksiteWords(work)}. Only a work train that the Protection Officer has agreed to may go in.`;
    const can = obstructionsIn(knowledge).find(
      (each) => leadsOver(route, closedBy(each)) && !mayApproachObstruction(knowledge, each, train),
    );
    return can && `${capitalised(routeTitle(route))} leads to the place of ${canTitle(can)}. ${HOLD_FROM_OBSTRUCTION}`;
  },
};

/** Each way in that is open, or whose signal is not yet at STOP. */
export const openWaysIn = (desk: Desk, tracks: readonly TrackId[]): Route[] =>
  waysIn(desk, tracks).filter(
    (route) =>
      !desk.interlocking.blocks.some((block) => closes(desk, block, route, tracks, false)) ||
      (route.entry.kind === 'signal' && isStuck(desk.interlocking, route.entry.id)),
  );

/** A token or a Train Order could take a train there, and no block on the track says that none may be issued. */
export const needsTrackBlock = (desk: Desk, tracks: readonly TrackId[]): boolean =>
  unsignalledApproach(desk, tracks).length > 0 &&
  !desk.interlocking.blocks.some(({ equipment, name }) => equipment === 'track' && tracks.some((id) => id === name));

/** Trains that are past the signals that protect these tracks, and not yet past the tracks. */
export function trainsInside(desk: Desk, tracks: readonly TrackId[]): TrainId[] {
  const between = [
    ...waysIn(desk, tracks).flatMap((route) => approachOf(route, tracks)),
    ...tracks.map((id) => sure(desk.layout.tracks.get(id))),
    ...unsignalledApproach(desk, tracks),
  ];
  const authorised = [
    ...desk.knowledge.authorities.filter((each) =>
      pathOf(desk.layout, each).tracks.some((track) => between.includes(track)),
    ),
    ...warrantsOver(
      desk.knowledge,
      between.map(({ id }) => id),
    ),
  ];
  return [
    ...new Set([...between.flatMap((track) => trainsKnownOn(desk, track)), ...authorised.map(({ train }) => train)]),
  ];
}

export const worksiteClear = gate<Worksite>({
  id: 'worksite-clear',
  title: 'Protection is assured only with every way in blocked, and no train inside',
  says: 'Every signal that leads in is at STOP and blocked, and no train is between those signals and the worksite.',
  cites: [
    related('NWT 308'),
    assumed(
      'facing points blocked away from the work close a way in, and a block on the track stops a neighbour sending a train, and any token or Train Order',
    ),
  ],
  breach(desk, { tracks, admitted }) {
    const [open] = openWaysIn(desk, tracks);
    if (open)
      return open.entry.kind === 'signal'
        ? `Signal ${open.entry.id} leads to the work. Put it to STOP and block it.`
        : `${open.entry.neighbour} can send a train to the work. Block its track.`;
    if (needsTrackBlock(desk, tracks))
      return 'A token or a Train Order could take a train to the work. Block its track.';
    const inside = trainsInside(desk, tracks)
      .filter((train) => !admitted.includes(train))
      .map((train) => numberOf(desk.knowledge, train));
    return inside.length > 0
      ? `${listed(inside)} ${inside.length > 1 ? 'are' : 'is'} past the protecting signals, or authorised past, and not known to be clear of the work. Have the Protection Officer wait.`
      : undefined;
  },
});

function isInUse({ layout, interlocking, knowledge }: Desk, { equipment, name }: BlockingFacility): boolean {
  const touches = ({ legs, settings }: Path, entry?: Post): boolean =>
    ({
      signal: entry?.id === name,
      track: legs.some(({ track }) => track.id === name),
      points: settings.some(({ points }) => points.id === name),
    })[equipment];
  return (
    allHeld(interlocking).some(
      ({ hold, route }) =>
        (equipment !== 'signal' || hold.phase === 'set') &&
        touches({ ...route, legs: [...route.legs, ...route.onward] }, route.entry),
    ) ||
    knowledge.authorities.some((authority) => touches(pathOf(layout, authority))) ||
    (equipment === 'signal' && knowledge.tests.has(name as SignalId) && !knowledge.tests.get(name as SignalId)?.result)
  );
}

export const blockingRestore = duty({
  id: 'blocking-restore',
  title: 'A lifted block goes back on, and one whose cause has gone comes off',
  says: 'It goes back as soon as the reason for lifting it is over. Each application and removal is recorded.',
  cites: [related('NSG 614'), TIME_LIMIT],
  owed: (desk) =>
    allBlocks(desk).flatMap((block): Owing[] => {
      const { number, equipment, name } = block;
      const title = `blocking facility ${number} on ${equipmentTitle(equipment, name)}`;
      if (hasOutlivedCause(desk, block))
        return [
          {
            key: `off ${number}`,
            what: `Remove ${title}: its cause has gone.`,
            next: { type: 'unblock', number },
            within: 'dutyS',
          },
        ];
      return 'purpose' in block && !isInUse(desk, block)
        ? [
            {
              key: `on ${number}`,
              what: `Restore ${title}, unless you are about to use the lifting.`,
              next: { type: 'restore', number },
              within: 'protectS',
            },
          ]
        : [];
    }),
});
