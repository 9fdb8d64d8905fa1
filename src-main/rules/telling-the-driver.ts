/** The three things that a driver is told about the block ahead, each of which must be true as far as the desk could know. */
import { pointsState } from '../interlocking/points.ts';
import { factsOf, isKnownDefective, pointsIn, type BlockFacts } from '../knowledge/block.ts';
import { obstructionOn } from '../knowledge/cans.ts';
import { canOf, type Desk } from '../knowledge/knowledge.ts';
import { sure, type Route, type SignalId, type TrackId } from '../layout/model.ts';
import { levelCrossingsOn } from '../layout/paths.ts';
import type { BlockCondition, Failure, LastTrain, Telling } from '../protocol/commands.ts';
import { equipmentTitle } from '../talk/terms.ts';
import { BLOCK_AHEAD } from './movement-path.ts';
import { assumed, gate } from './rule.ts';

function lastTrainFault(
  { knowledge }: Desk,
  { last, leftComplete, lostOn }: BlockFacts,
  told: LastTrain | undefined,
): string | undefined {
  if (!told) return 'The driver must be told where the last train into the block is, or that it has left complete.';
  if (!last)
    return told.is === 'none'
      ? undefined
      : 'The train register has no earlier movement into this block. Tell the driver that.';
  // A train that has since formed another service is known by either number.
  const numbers = [last.number, knowledge.describer.get(last.train)?.number];
  if (told.is === 'none' || ('train' in told && !numbers.includes(told.train))) {
    return `The last train into the block was ${last.number}, as the train register shows.`;
  }
  if (last.on.length > 0) {
    const placed = told.is === 'in' && last.on.some(({ id }) => id === told.track);
    return placed ? undefined : `${last.number} is still in the block. Tell the driver which track it is on.`;
  }
  if (lostOn[0] && !leftComplete)
    return told.is === 'unknown' || (told.is === 'in' && lostOn.some(({ id }) => id === told.track))
      ? undefined
      : `${last.number} dropped off the diagram at track ${lostOn[0].id}, and nothing shows that it has left the block. Say that it is not known.`;
  if (leftComplete)
    return told.is === 'left'
      ? undefined
      : `${last.number} is known to have left the block complete. Tell the driver that.`;
  return told.is === 'unknown'
    ? undefined
    : `The diagram does not show the block clear, and nobody has reported ${last.number} complete. Get that report, or say that it is not known.`;
}

/** Whether the desk has any sign that this equipment has failed, in the block or not. */
function showsFailed(desk: Desk, { equipment, name }: Failure): boolean {
  const { layout, interlocking, knowledge } = desk;
  if (equipment === 'signal') return isKnownDefective(desk, name as SignalId);
  if (equipment === 'crossing')
    return interlocking.failedCrossings.has(name) || canOf(knowledge, 'crossing', name) !== undefined;
  if (equipment === 'obstruction') return obstructionOn(knowledge, name) !== undefined;
  if (equipment === 'points') return pointsState(interlocking, sure(layout.points.get(name))) === 'undetected';
  return knowledge.failedTracks.has(name as TrackId);
}

const failureTitle = ({ equipment, name }: Failure): string =>
  equipment === 'obstruction' ? `an obstruction on track ${name}` : `a failure of ${equipmentTitle(equipment, name)}`;

export function failuresIn(desk: Desk, route: Route): Failure[] {
  const inBlock = [
    ...route.tracks.map(({ id }): Failure => ({ equipment: 'track', name: id })),
    ...route.tracks.map(({ id }): Failure => ({ equipment: 'obstruction', name: id })),
    ...levelCrossingsOn(route).map((name): Failure => ({ equipment: 'crossing', name })),
    ...pointsIn(route).map(({ id }): Failure => ({ equipment: 'points', name: id })),
    ...route.passes.map(({ id }): Failure => ({ equipment: 'signal', name: id })),
  ];
  return inBlock.filter((failure) => showsFailed(desk, failure));
}

function failuresFault(desk: Desk, route: Route, told: Failure[] | undefined): string | undefined {
  if (!told)
    return 'The driver must be told of obstructions and failed equipment in the block, or that none is reported.';
  const isTold = (failure: Failure): boolean =>
    told.some(({ equipment, name }) => equipment === failure.equipment && name === failure.name);
  const unsaid = failuresIn(desk, route).find((failure) => !isTold(failure));
  if (unsaid) return `The desk knows of ${failureTitle(unsaid)} in the block. The driver must be told of it.`;
  const untrue = told.find(
    (failure) => !showsFailed(desk, failure) && !desk.knowledge.blindTracks.has(failure.name as TrackId),
  );
  return untrue && `Nothing shows ${failureTitle(untrue)}. Tell the driver only what is known.`;
}

function conditionFault(
  { last, unexplained, unseen, obstructed, undetected, lostOn, foundClear }: BlockFacts,
  told: BlockCondition | undefined,
): string | undefined {
  if (!told) return 'The driver must be told what is and is not known about the condition of the block.';
  if (last && last.on.length > 0)
    return told === 'occupied' ? undefined : `The block is occupied by ${last.number}. Tell the driver that.`;
  if (obstructed[0]) return told === 'clear' ? 'A block with an obstruction in it is not clear.' : undefined;
  if (lostOn[0])
    return told === 'clear'
      ? `A train has dropped off the diagram at track ${lostOn[0].id}, so the block is not known to be clear.`
      : undefined;
  if (unseen[0])
    return told === 'unknown'
      ? undefined
      : 'The diagram does not show all of the block, so its condition is not known. Tell the driver that.';
  if (unexplained[0] && !foundClear) {
    return told === 'unknown'
      ? undefined
      : `Track ${unexplained[0].id} shows occupied and nobody has seen why, so the condition of the block is not known. Tell the driver that.`;
  }
  // With failed points in the block, or a failed track circuit that a driver has found clear, either can be defended.
  return told === 'clear' || (told === 'unknown' && undetected.length + unexplained.length > 0)
    ? undefined
    : 'Every source shows the block clear. Tell the driver what is known.';
}

export const passTellCondition = gate<{ route: Route; telling: Telling }>({
  id: 'pass-tell-condition',
  title: 'The driver is told the condition of the block, truly',
  says: 'Three things are told: where the last train is, or that it left complete; any obstruction or failed equipment; and what is and is not known.',
  cites: [
    BLOCK_AHEAD,
    assumed(
      'a block is known to be clear when all its track circuits show clear, or the last driver through found it so',
    ),
  ],
  breach(desk, { route, telling }) {
    const facts = factsOf(desk, route);
    return (
      lastTrainFault(desk, facts, telling.lastTrain) ??
      failuresFault(desk, route, telling.failures) ??
      conditionFault(facts, telling.block)
    );
  },
});

/** The same rule for part of a message, which need only be true as far as it goes. */
export const saidIsTrue: typeof passTellCondition = {
  ...passTellCondition,
  breach(desk, { route, telling: { lastTrain, failures, block } }) {
    const facts = factsOf(desk, route);
    const known = failures && failures.length > 0 ? [...failures, ...failuresIn(desk, route)] : failures;
    return (
      (lastTrain && lastTrainFault(desk, facts, lastTrain)) ??
      (known && failuresFault(desk, route, known)) ??
      (block && conditionFault(facts, block))
    );
  },
};
