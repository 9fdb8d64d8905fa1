/** How an authority is spoken. The form shows these same words before they are said. */
import type { BlockCondition, Failure, LastTrain, Telling } from './commands.ts';
import { capitalised, listed } from './prose.ts';

export interface Spoken {
  /** The signal to be passed, or the way to move where there is none. */
  movement: { signal: string } | { way: 'forward' | 'back' };
  /** As spoken: "signal 7", "the buffer stop at Siding". */
  limit: string;
  /** Shunt signals that face the movement on the way. */
  alsoPass: readonly string[];
  telling: Telling;
  restricted: boolean;
}

function lastTrainWords(last: LastTrain): string {
  switch (last.is) {
    case 'left':
      return `The last train, ${last.train}, has left the block complete.`;
    case 'in':
      return `The last train, ${last.train}, is still in the block, on track ${last.track}.`;
    case 'none':
      return 'There is no earlier train through the block on record.';
    case 'unknown':
      return 'It is not known whether the last train has left the block complete.';
  }
}

function failureWords({ equipment, name }: Failure): string {
  if (equipment === 'signal') return `signal ${name} has failed`;
  if (equipment === 'crossing') return `the level crossing at ${name} has failed`;
  if (equipment === 'obstruction') return `an obstruction is reported on track ${name}`;
  return equipment === 'points'
    ? `${name} points have no detection`
    : `track ${name} shows occupied with no train known`;
}

const CONDITION_WORDS: Record<BlockCondition, string> = {
  clear: 'The block is known to be clear.',
  occupied: 'The block is occupied.',
  unknown: 'The condition of the block is not known.',
};

function failuresWords(failures: readonly Failure[]): string {
  if (failures.length === 0) return 'No obstruction or failed equipment is reported in the block.';
  const obstructed = failures.some(({ equipment }) => equipment === 'obstruction');
  return `${capitalised(listed(failures.map(failureWords)))}.${obstructed ? '' : ' No obstruction is reported.'}`;
}

function bodyWords({ movement, limit, alsoPass, telling, restricted }: Spoken): string {
  const shunts = alsoPass.length > 0 ? `, passing ${listed(alsoPass.map((name) => `shunt signal ${name}`))}` : '';
  const move =
    'signal' in movement
      ? `pass signal ${movement.signal} at STOP and proceed to ${limit}`
      : `${movement.way === 'back' ? 'set back' : 'draw forward'} to ${limit}`;
  return [
    `authorised to ${move}${shunts}.`,
    telling.lastTrain && lastTrainWords(telling.lastTrain),
    telling.failures && failuresWords(telling.failures),
    telling.block && CONDITION_WORDS[telling.block],
    restricted && 'Travel at restricted speed.',
  ]
    .filter(Boolean)
    .join(' ');
}

export const authorityWords = (train: string, desk: string, spoken: Spoken): string =>
  `Driver of ${train}, this is the ${desk}. You are ${bodyWords(spoken)}`;

export const readBackWords = (train: string, desk: string, spoken: Spoken): string =>
  `${desk}, this is the Driver of ${train}. I am ${bodyWords(spoken)}`;
