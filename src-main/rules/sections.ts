/** Lines with no train detection, and manual block working: where only the books keep trains apart. */
import { setAmong } from '../interlocking/holds.ts';
import { canTitle, isDisabled, mayApproachObstruction, obstructionsIn } from '../knowledge/cans.ts';
import { numberOf, type Desk } from '../knowledge/knowledge.ts';
import { unsignalledApproach, waysIn } from '../knowledge/protection.ts';
import { placeWords, trainsKnownOn } from '../knowledge/register.ts';
import { warrantsOver } from '../knowledge/warrants.ts';
import { sure, type Route, type Track, type TrackId, type TrainId } from '../layout/model.ts';
import { formatMinute } from '../protocol/time.ts';
import { closedBy } from '../talk/conditions.ts';
import { warrantName, worksiteWords } from '../talk/terms.ts';
import { lockRule } from './locks.ts';
import { HOLD_FROM_OBSTRUCTION, passConflict, type Movement } from './movement-path.ts';
import { assumed, gate, related, type Gate } from './rule.ts';

export interface Entering {
  /** The train that it is for, if the desk can tell. */
  train?: TrainId;
  tracks: Track[];
}

function otherTrainOn(desk: Desk, { train, tracks }: Entering): string | undefined {
  for (const track of tracks) {
    const other = trainsKnownOn(desk, track).find((each) => each !== train);
    if (other !== undefined)
      return `The train register has ${numberOf(desk.knowledge, other)} in ${placeWords(track)}, and not yet out.`;
  }
  return undefined;
}

/** Where there is train detection, this is a lock. */
export const blockClearByRegister: Gate<Entering> = {
  ...lockRule('block-clear'),
  kind: 'gate',
  arises: (_, { tracks }) => tracks.some(({ detected }) => !detected),
  breach(desk, { tracks }) {
    // A train on the detected part would hold the signal at STOP only until it had run on out of sight.
    const occupied = tracks.some(({ detected }) => !detected) ? otherTrainOn(desk, { tracks }) : undefined;
    return occupied && `${occupied} Keep the signal at STOP until it is reported clear.`;
  },
};

export const tokenAndOrder = gate<Entering>({
  id: 'token-and-order',
  title: 'One token a section, and no two Train Orders over the same line',
  says: 'Neither is issued while another train holds one for that line, or is on it by the train register.',
  cites: [
    assumed(
      'after the Limit of authority in ANSG 606 and OTSG 606; a token can be drawn at either end when none is out',
    ),
  ],
  breach(desk, entering) {
    const [held] = warrantsOver(
      desk.knowledge,
      entering.tracks.map(({ id }) => id),
    ).filter(({ train }) => train !== entering.train);
    if (held)
      return `${held.trainNumber} holds ${warrantName(held)}. Wait until it is given up, or take it back if it has not been used.`;
    const occupied = otherTrainOn(desk, entering);
    return occupied && `${occupied} Get it clear first.`;
  },
});

export const blockWorking = gate<Entering & { repeating?: boolean }>({
  id: 'block-working',
  arises: ({ knowledge }, { tracks }) =>
    knowledge.blockWorkings.some((each) => tracks.some(({ id }) => each.tracks.includes(id))),
  title: 'Under manual block working, one train at a time',
  says: 'No train is let into the block until the one before is reported clear of it. Train numbers and times are recorded.',
  cites: [
    related('NSY 512; Arc Rule 6005, 6 Irregular Signal Indications, which calls for Rule 5023'),
    assumed('each driver reports when clear'),
  ],
  breach({ knowledge }, { train, tracks, repeating }) {
    const working = knowledge.blockWorkings.filter((each) => tracks.some(({ id }) => each.tracks.includes(id)));
    if (repeating && working[0])
      return `Block working ${working[0].number} is in force there, so each train needs its own route.`;
    const ahead = working
      .flatMap(({ inside }) => inside)
      .find((each) => each.train !== train && !isDisabled(knowledge, each.train));
    return (
      ahead &&
      `${ahead.number} went into the block at ${formatMinute(ahead.inS)}, and has not been reported clear. Wait for its driver's report.`
    );
  },
});

/** Like any other authority, a token or an order is not given into work, over a block, or unwarned to an obstruction. */
export const warrantIsClear: Gate<Entering> = {
  ...passConflict,
  arises: () => false,
  breach(desk, { train, tracks }) {
    const { knowledge, interlocking } = desk;
    const reaches = (ids: readonly TrackId[]): boolean =>
      [...ids, ...unsignalledApproach(desk, ids).map(({ id }) => id)].some((id) =>
        tracks.some((track) => track.id === id),
      );
    const work = knowledge.worksites.find(
      (each) => each.inForce && reaches(each.tracks) && !each.admitted.some((admitted) => admitted === train),
    );
    if (work)
      return `It would take the train to work on track: ${worksiteWords(work)}. The train must wait until that ends.`;
    const block = interlocking.blocks.find(
      ({ equipment, name }) => equipment === 'track' && reaches([name as TrackId]),
    );
    if (block)
      return `It would take the train to track ${block.name}, which has blocking facility ${block.number} on it. The train must wait.`;
    const can = obstructionsIn(knowledge).find(
      (each) => reaches(closedBy(each)) && !mayApproachObstruction(knowledge, each, train),
    );
    return can && `It would take the train to the place of ${canTitle(can)}. ${HOLD_FROM_OBSTRUCTION}`;
  },
};

/** The same as for a route, where the train goes in on an authority. */
export const blockWorkingOnAuthority: Gate<Movement> = {
  ...blockWorking,
  arises: (desk, { path }) => blockWorking.arises?.(desk, path) ?? false,
  breach: (desk, { train, path }) => blockWorking.breach(desk, { train, tracks: path.tracks }),
};

export const blockWorkingCanStart: Gate<{ tracks: TrackId[] }> = {
  ...blockWorking,
  arises: () => false,
  breach(desk, { tracks }) {
    const set = setIntoOccupied(desk, tracks);
    return set && `A train is in the block, and signal ${set.entry.id} would let another in. Put it back first.`;
  },
};

/** A route that is set into these tracks while a train is on them. */
export function setIntoOccupied(desk: Desk, tracks: TrackId[]): Route | undefined {
  const occupied = tracks.some((id) => trainsKnownOn(desk, sure(desk.layout.tracks.get(id))).length > 0);
  return occupied
    ? setAmong(
        desk.interlocking,
        waysIn(desk, tracks).filter(({ kind }) => kind !== 'inward'),
      )?.route
    : undefined;
}
