/** How an authority is spoken. The form shows these same words before they are said. */
import type { BlockCondition, Failure, LastTrain, Telling } from './commands.ts';
import { capitalised, listed } from './prose.ts';

export interface Spoken {
  /** The signal to be passed, or the way to move where there is none. */
  movement: { signal: string } | { way: 'forward' | 'back' };
  /** As spoken: "signal 7", "the buffer stop at Siding". */
  limit: string;
  /** Shunt signals and signs that face the movement on the way, as spoken. */
  alsoPass: readonly string[];
  telling: Telling;
  restricted: boolean;
  /** The driver is to report on the block. */
  report?: boolean;
  /** At a tonnage signal: the signals between are to be disregarded. */
  disregard?: boolean;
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
  return equipment === 'points' ? `${name} points have no detection` : `track circuit ${name} has failed`;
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

export const REPORT_BLOCK = 'Report the condition of the block, and when the train has left it.';

export const tellingSentences = ({ lastTrain, failures, block }: Telling): string =>
  [lastTrain && lastTrainWords(lastTrain), failures && failuresWords(failures), block && CONDITION_WORDS[block]]
    .filter(Boolean)
    .join(' ');

/** All that follows "You are" or "I am". */
export function authorityBody({ movement, limit, alsoPass, telling, restricted, report, disregard }: Spoken): string {
  const passing = alsoPass.length > 0 ? `, passing ${listed(alsoPass)}` : '';
  const past = (signal: string): string =>
    disregard ? `pass tonnage signal ${signal}, disregard the signals between,` : `pass signal ${signal} at STOP`;
  const move =
    'signal' in movement
      ? `${past(movement.signal)} and proceed to ${limit}`
      : `${movement.way === 'back' ? 'set back' : 'draw forward'} to ${limit}`;
  return [
    `authorised to ${move}${passing}.`,
    tellingSentences(telling),
    restricted && 'Travel at restricted speed.',
    report && REPORT_BLOCK,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `crew` is a title: "Driver of KP21". */
export const authorityWords = (crew: string, desk: string, spoken: Spoken): string =>
  `${crew}, this is the ${desk}. You are ${authorityBody(spoken)}`;
