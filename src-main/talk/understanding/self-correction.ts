/** "Signal four, correction, signal three": takes out whatever the speaker has put right. */
import type { Name } from './naming.ts';

type Item = string | Name;

/** The first can be nothing else. The others are corrections only where something is plainly replaced. */
const MARKERS = [
  ['correction'],
  ['i', 'mean'],
  ['i', 'meant'],
  ['make', 'that'],
  ['or', 'rather'],
  ['scratch', 'that'],
  ['no', 'wait'],
  ['no', 'sorry'],
  ['sorry', 'no'],
  ['wait', ',', 'no'],
  ['sorry', ',', 'no'],
  ['sorry'],
  ['no'],
];
const ASIDES = [',', '.', 'sorry', 'no', 'oh', 'actually', 'correction'];

/** Words that stand in place of one another. */
const ALTERNATIVES = [
  ['normal', 'reverse'],
  ['clear', 'occupied', 'unknown', 'empty'],
  ['forward', 'back'],
  ['up', 'down'],
  ['rear', 'front'],
  ['main', 'loop', 'branch'],
  ['home', 'starter', 'starting'],
];
const MOST_WORDS_BACK = 12;
const MOST_WORDS_TO_NAME = 4;

const KINDS = 'signal points track';

const isAmong = (item: Item | undefined, words: string): boolean => words.split(' ').some((word) => word === item);
const isName = (item: Item | undefined): item is Name => typeof item === 'object';
const isTrain = ({ as }: Name): boolean => (as.t ?? as.o) !== undefined;

/** What is left of the words before a marker, given those after it. Undefined if nothing is plainly replaced. */
function mended(before: Item[], after: Item[], isFaint: boolean): Item[] | undefined {
  const reach = Math.max(before.length - (isFaint ? 2 : MOST_WORDS_BACK), 0);
  const lastWhere = (isIt: (item: Item) => boolean): number => {
    const at = before.findLastIndex(isIt);
    return at < reach ? -1 : at;
  };
  const [first] = after;

  // A name takes the place of the last one like it, whatever has been said since.
  const nameAt = after.slice(0, MOST_WORDS_TO_NAME).findIndex(isName);
  const [name, leadIn] = [after[nameAt], after.slice(0, Math.max(nameAt, 0))];
  const isBare = leadIn.every((word) => isAmong(word, `the circuit number that is ${KINDS}`));
  if (isName(name) && isBare) {
    const at = lastWhere((item) => isName(item) && (item.as.u !== undefined || isTrain(item) === isTrain(name)));
    const [between, rest] = [before.slice(at + 1), after.slice(nameAt + 1)];
    const isRepeated = between.length > 0 && between[0] === rest[0];
    const kind = leadIn.filter((word) => isAmong(word, KINDS));
    const head = before.slice(0, kind.length > 0 && isAmong(before[at - 1], KINDS) ? at - 1 : at);
    if (at >= 0) return [...head, ...kind, name, ...(isRepeated ? [] : between), ...rest];
  }

  // "…is occupied, sorry, no, it is clear."
  if (first === 'it' && after[1] === 'is' && !isFaint) return mended(before, after.slice(2), false);

  const set = ALTERNATIVES.find((words) => words.some((word) => word === first));
  const swapped = set ? lastWhere((item) => set.some((word) => word === item)) : -1;
  if (swapped >= 0 && first !== undefined) {
    const between = before.slice(swapped + 1);
    return [...before.slice(0, swapped), first, ...(between[0] === after[1] ? [] : between), ...after.slice(1)];
  }
  // "Up to 9, sorry, up to 7."
  const again = before.slice(-nameAt - 1, -1);
  if (nameAt > 0 && isName(before.at(-1)) && again.every((word, index) => word === after[index]))
    return [...before.slice(0, -nameAt - 1), ...after];
  if (isFaint) return undefined;

  // Or the speaker goes back to a word, and says it all again from there.
  for (const skipped of [0, 1]) {
    const word = after[skipped];
    const from = word === 'the' || (skipped > 0 && first !== 'the') ? -1 : lastWhere((item) => item === word);
    if (from >= 0) return [...before.slice(0, from), ...after.slice(skipped)];
  }
  // Or one thing is named in place of another: "the token for the Kanangra, correction, Sawpit section".
  const article = lastWhere((item) => isAmong(item, 'the a for to on at of'));
  const isThing = typeof first === 'string' && !isAmong(first, 'you i we it that there do stay please not no is');
  return isThing && article >= before.length - 4 && article >= 0
    ? [...before.slice(0, article + (first === 'the' || first === 'a' ? 0 : 1)), ...after]
    : undefined;
}

/** `doubtful`: something was taken back, and it is not plain what. */
export function corrected(all: readonly Item[]): { items: Item[]; doubtful: boolean } {
  let [items, doubtful] = [[...all], false];
  for (let at = 1; at < items.length; at++) {
    const marker = MARKERS.find((words) => words.every((word, index) => items[at + index] === word));
    if (!marker) continue;
    const before = items.slice(0, at);
    let after = items.slice(at + marker.length);
    while (ASIDES.some((word) => word === before.at(-1))) before.pop();
    while (ASIDES.some((word) => word === after[0])) after = after.slice(1);
    const isFaint = marker.length === 1 && marker[0] !== 'correction';
    // "No" and "sorry" begin a sentence far more often than they mend one.
    if (before.length === 0 || (marker.join() === 'no' && items.slice(before.length, at).includes('.'))) continue;

    const whole = mended(before, after, isFaint);
    if (whole) [items, at] = [whole, 0];
    else if (marker[0] === 'correction' || marker[0] === 'scratch') {
      const clause = before.findLastIndex((item) => item === ',' || item === '.');
      doubtful = true;
      [items, at] = [[...before.slice(0, clause + 1), ...after], 0];
    }
  }
  return { items, doubtful };
}
