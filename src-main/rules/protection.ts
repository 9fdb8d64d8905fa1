/** Protection is a state of the desk, looked at whenever anything changes, whoever or whatever changed it. */
import { heldAmong, routeTitle } from '../interlocking/holds.ts';
import { pointsState } from '../interlocking/points.ts';
import { blockedOn } from '../interlocking/route-setting.ts';
import { knownLie } from '../knowledge/block.ts';
import { isDisabled, mayApproachObstruction, obstructionsIn } from '../knowledge/cans.ts';
import type { Authority, BlockWorking, Can, Described, Worksite } from '../knowledge/entries.ts';
import { authorityOf, isExcused, numberOf, supposing, type Desk } from '../knowledge/knowledge.ts';
import { firstTrainTo, lineAhead } from '../knowledge/line-ahead.ts';
import { allBlocks, closes, waysIn } from '../knowledge/protection.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import {
  postTitle,
  signalAt,
  sure,
  type Points,
  type Route,
  type Signal,
  type TrackId,
  type TrainId,
} from '../layout/model.ts';
import { lengthOf, pathOf } from '../layout/paths.ts';
import { capitalised } from '../protocol/prose.ts';
import { closedBy, conditionWords } from '../talk/conditions.ts';
import { lackingBlockWorking } from './affected-signals.ts';
import { assumed, duty, related, type Gate, type Owing } from './rule.ts';

/** Something that is not protected as it must be. */
interface Lapse extends Owing {
  /** What is wrong, where a command that would bring it about is itself a breach. */
  fault?: string;
  /** The first protection of it is still owed under another rule. */
  owedElsewhere?: boolean;
}

/** Routes that are set into these tracks, and that no block holds at STOP. */
const setInto = (desk: Desk, tracks: readonly TrackId[]): Route[] =>
  heldAmong(desk.interlocking, waysIn(desk, tracks))
    .filter(
      ({ hold, route }) => hold.phase === 'set' && route.kind !== 'inward' && !blockedOn(desk.interlocking, route),
    )
    .map(({ route }) => route);

function routesLettingIn(
  desk: Desk,
  place: string,
  tracks: readonly TrackId[],
  mayGo: (train: TrainId) => boolean,
): Lapse[] {
  return setInto(desk, tracks).flatMap((route): Lapse[] => {
    const { id: signal } = route.entry;
    const train = firstTrainTo(desk, route.entry);
    const repeats = desk.interlocking.repeating.has(route.id);
    if (!repeats && train !== undefined && mayGo(train)) return [];
    const whom = repeats ? 'any train that follows' : train === undefined ? 'a train' : numberOf(desk.knowledge, train);
    return [
      {
        key: `${place} ${route.id}`,
        fault: `${capitalised(routeTitle(route))} would ${repeats ? 'set again, and ' : ''}let ${whom} in to ${place}.`,
        what: `Put signal ${signal} back to STOP: it would let ${whom} in to ${place}.`,
        next: repeats ? { type: 'auto', signal, on: false } : { type: 'cancel', signal },
        within: 'protectS',
        before: { passes: [signal] },
      },
    ];
  });
}

/** A block that is lifted counts for as long as it would close the way if it were put back. */
function waysLeftOpen(desk: Desk, place: string, tracks: readonly TrackId[], ways: readonly Route[]): Lapse[] {
  return ways
    .filter((route) => !allBlocks(desk).some((block) => closes(desk, block, route, tracks, true)))
    .map(({ id, entry }) => ({
      key: `${place} open ${id}`,
      fault: `Nothing would then keep a train from ${postTitle(entry)} out of ${place}. Close that way in some other way first.`,
      what: `Close the way in to ${place} from ${postTitle(entry)} again.`,
      next:
        entry.kind === 'signal'
          ? { type: 'block', equipment: 'signal', name: entry.id, reason: place }
          : { type: 'block', equipment: 'track', name: sure(tracks[0]), reason: place },
      within: 'protectS',
    }));
}

function atWork(desk: Desk, { authority, tracks, guarded, admitted }: Worksite): Lapse[] {
  const { lifted, describer } = desk.knowledge;
  // Points that keep trains out have to be moved to let an agreed work train in.
  const isLent = ({ settings }: Route): boolean =>
    admitted.some((train) => describer.has(train)) &&
    lifted.some(({ name, purpose }) => purpose === 'work-train' && settings.some(({ points }) => points.id === name));
  const ways = waysIn(desk, tracks).filter((route) => guarded.includes(route.id) && !isLent(route));
  return [
    ...routesLettingIn(desk, authority, tracks, (train) => admitted.includes(train)),
    ...waysLeftOpen(desk, authority, tracks, ways),
  ];
}

function atObstruction(desk: Desk, can: Can): Lapse[] {
  const [place, tracks] = [`the place where ${conditionWords(can)}`, closedBy(can)];
  const owedElsewhere = desk.knowledge.lifted.length === 0;
  return [
    ...routesLettingIn(desk, place, tracks, (train) => mayApproachObstruction(desk.knowledge, can, train)).map(
      (lapse) => ({ ...lapse, owedElsewhere }),
    ),
    ...waysLeftOpen(desk, place, tracks, waysIn(desk, tracks)).map((lapse) => ({
      ...lapse,
      owedElsewhere: true,
    })),
  ];
}

function underBlockWorking(desk: Desk, { number, tracks, inside }: BlockWorking): Lapse[] {
  const mayGo = (train: TrainId): boolean =>
    inside.every((each) => each.train === train || isDisabled(desk.knowledge, each.train));
  const place = `block working ${number}, which has a train in it`;
  // A command that would do this has a gate of its own.
  return inside.length === 0
    ? []
    : routesLettingIn(desk, place, tracks, mayGo).map((lapse) => ({ ...lapse, fault: undefined }));
}

/** Trains that are free to move, and can be called. */
const unheld = (desk: Desk): [TrainId, Described][] =>
  [...desk.knowledge.describer].filter(
    ([train, { number, ended }]) =>
      !ended && desk.layout.services.has(number) && !desk.knowledge.staying.has(train) && !isExcused(desk, number),
  );

/** Those that could come to a signal before a test of it, begun now, was over. */
export function trainsMeetingTest(desk: Desk, { approach }: Signal): TrainId[] {
  const { testS, sightingM } = desk.layout.settings;
  return unheld(desk).flatMap(([train, { type, dueOutS }]) => {
    const { legs } = lineAhead(desk, train);
    const at = legs.indexOf(approach);
    const runS = desk.interlocking.nowS + testS - Math.max(dueOutS, desk.interlocking.nowS);
    return at >= 0 && runS > 0 && lengthOf(legs.slice(1, at + 1)) < type.speedMs * runS + sightingM ? [train] : [];
  });
}

function underTest(desk: Desk, signal: Signal): Lapse[] {
  return trainsMeetingTest(desk, signal).map((train) => {
    const number = numberOf(desk.knowledge, train);
    return {
      key: `test ${signal.id} ${train}`,
      fault: `${number} could then come to signal ${signal.id} while it is being tested. Hold it until the test is over.`,
      what: `Tell ${number} of the test of signal ${signal.id}, and not to move.`,
      next: { type: 'tell', train: number, message: 'testing' },
      before: { train, onto: [signal.approach.track.id] },
      passing: true,
    };
  });
}

/** Points ahead of an authority that a failure has left unproved. Commands that would do so have gates of their own. */
export function pointsFailedUnder(desk: Desk, authority: Authority): Points | undefined {
  const { train, stage, breached } = authority;
  if (stage !== 'in-force' || breached.includes('pass-points-set')) return undefined;
  return pathOf(desk.layout, authority).settings.find(
    ({ points, facing }) =>
      facing &&
      !knownLie(desk, points) &&
      pointsState(desk.interlocking, points) === 'undetected' &&
      !points.tracks.some((track) => trainsKnownOn(desk, track).includes(train)),
  )?.points;
}

function underAuthority(desk: Desk, authority: Authority): Lapse[] {
  const { number, train, trainNumber } = authority;
  const points = pointsFailedUnder(desk, authority);
  if (!points || desk.knowledge.staying.has(train) || isExcused(desk, trainNumber)) return [];
  return [
    {
      key: `authority ${number}`,
      what: `Stop ${trainNumber}: ${points.id} points, which face it, have lost detection since authority ${number} was given.`,
      next: { type: 'emergency-call', train: trainNumber },
      before: { train, onto: points.tracks.map(({ id }) => id) },
    },
  ];
}

/** The signals behind a train that has dropped off the diagram no longer protect it. */
export function trainsComingToLost(desk: Desk, lost: TrainId, track: TrackId): TrainId[] {
  return [...desk.knowledge.describer.keys()].filter(
    (train) =>
      train !== lost &&
      !authorityOf(desk.knowledge, train) &&
      !desk.knowledge.informed.has(train) &&
      lineAhead(desk, train, true).legs.some((leg, index) => index > 0 && leg.track.id === track),
  );
}

function behindLostTrain(desk: Desk, lost: TrainId, track: TrackId): Lapse[] {
  const coming = trainsComingToLost(desk, lost, track);
  return unheld(desk)
    .filter(([train]) => coming.includes(train))
    .map(([train, { number }]) => ({
      key: `lost ${lost} ${train}`,
      what: `Stop ${number} short of track ${track}, where ${numberOf(desk.knowledge, lost)} has dropped off the diagram.`,
      next: { type: 'emergency-call', train: number },
      before: { train, onto: [track] },
      passing: true,
    }));
}

function lapsesOf(desk: Desk): Lapse[] {
  const { worksites, cans, blockWorkings, tests, authorities, vanished } = desk.knowledge;
  if (worksites.length + cans.length + blockWorkings.length + tests.size + authorities.length + vanished.size === 0)
    return [];
  return [
    ...worksites.flatMap((work) => (work.inForce ? atWork(desk, work) : [])),
    ...obstructionsIn(desk.knowledge).flatMap((can) => (can.reported && !can.doubt ? atObstruction(desk, can) : [])),
    ...blockWorkings.flatMap((working) => underBlockWorking(desk, working)),
    ...[...tests].flatMap(([id, { result }]) => (result ? [] : underTest(desk, signalAt(desk.layout, id)))),
    ...authorities.flatMap((authority) => underAuthority(desk, authority)),
    ...[...vanished].flatMap(([train, track]) => behindLostTrain(desk, train, track)),
  ];
}

export const protectionHolds = duty({
  id: 'protection-holds',
  title: 'Protection holds at every moment until what it protects has ended',
  says: 'That goes for work on track, an obstruction, a signal test, block working, an authority, and a train that has dropped off the diagram. No command may open a way in, and one that opens of itself is closed again.',
  cites: [related('NSG 614; NWT 308; NSY 512'), assumed('the time allowed, and how far each protection reaches')],
  owed: (desk) => lapsesOf(desk).filter(({ owedElsewhere }) => !owedElsewhere),
});

/** The same rule, for the desk as a command would leave it. */
export const protectionKept: Gate<Desk> = {
  ...protectionHolds,
  arises: ({ knowledge }) => knowledge.lifted.length > 0,
  breach(desk, after) {
    const faults = lapsesOf(after).filter(({ fault }) => fault);
    const before = faults.length > 0 ? lapsesOf(desk) : [];
    return faults.find(({ key }) => !before.some((lapse) => lapse.key === key))?.fault;
  },
};

export const blockWorkingLasts: Gate<BlockWorking> = {
  ...protectionHolds,
  breach(desk, working) {
    const others = desk.knowledge.blockWorkings.filter((other) => other !== working);
    const [can] = lackingBlockWorking(supposing(desk, { blockWorkings: others })).filter(({ tracks }) =>
      tracks.some((id) => working.tracks.includes(id)),
    );
    if (can) return `Signal ${can.name} has not been certified. Block working lasts until it is.`;
    const [inside] = working.inside;
    return inside && `${inside.number} has not been reported clear of the block. Block working lasts until it is.`;
  },
};

/** It is judged by playing the session again, so it is never owed in advance. */
export const avoidableHarm = duty({
  id: 'avoidable-harm',
  title: 'No harm comes that the desk could have prevented',
  says: "Harm is a collision, a strike, a derailment, a train that runs into work, or one that goes unwarned past a place where it should have been slowed. The session is played again from when the desk could first have known, and after a person's reaction time the model signaller takes the desk. If the harm then does not come, it was avoidable.",
  cites: [assumed('the whole rule, and the reaction time')],
  owed: () => [],
});
