/** Reading the words of the longer commands. */
import { BLOCK_CONDITIONS, TELLABLE, type Command, type CommandOf, type LastTrain, type Telling } from './commands.ts';
import { CAN_PARTS, EQUIPMENT, LIES, subjectOfKind, WORK_KINDS } from './terms.ts';
import { parseTime } from './time.ts';
import type { Words } from './words.ts';
import { WordError } from './words.ts';

function readLastTrain(words: Words): LastTrain {
  const is = words.oneOf('left', 'in', 'none', 'unknown');
  if (is === 'left') return { is, train: words.name('train') };
  return is === 'in' ? { is, train: words.name('train'), track: words.name('track') } : { is };
}

/** The statements about a block, and any of these flags, in any order. */
export function readTelling(words: Words, ...flags: string[]): { telling: Telling; flagged: string[] } {
  const telling: Telling = {};
  const flagged: string[] = [];
  const nextPart = (): string | undefined => words.maybe('last', 'failed', 'block', ...flags);
  for (let part = nextPart(); part; part = nextPart()) {
    if (part === 'last') telling.lastTrain = readLastTrain(words);
    else if (part === 'block') telling.block = words.oneOf(...BLOCK_CONDITIONS);
    else if (part !== 'failed') flagged.push(part);
    else {
      const equipment = words.oneOf('none', ...TELLABLE);
      telling.failures ??= [];
      if (equipment !== 'none')
        telling.failures.push({ equipment, name: words.name(equipment === 'obstruction' ? 'track' : equipment) });
    }
  }
  return { telling, flagged };
}

export function readAuthority(words: Words): Command {
  const [train, signal, limit] = [words.name('train'), words.name('signal'), words.name('exit')];
  const { telling, flagged } = readTelling(words, 'restricted', 'report');
  return {
    type: 'authorise',
    train,
    signal,
    limit,
    telling,
    restricted: flagged.includes('restricted'),
    report: flagged.includes('report'),
  };
}

/** Any of these, in any order. */
export function readTicks<Item extends string>(words: Words, items: readonly Item[], last?: Item): Item[] {
  const ticked = new Set<Item>();
  for (let item = words.maybe(...items); item; item = item === last ? undefined : words.maybe(...items))
    ticked.add(item);
  return [...ticked];
}

function readHours(words: Words): [number, number] | undefined {
  if (!words.maybe('hours')) return undefined;
  const readTime = (): number => {
    const word = words.word('a time, such as 12:00');
    const timeS = parseTime(word);
    if (timeS === undefined) throw new WordError(`Expected a time, such as 12:00, not "${word}".`);
    return timeS;
  };
  const fromS = readTime();
  words.maybe('to');
  return [fromS, readTime()];
}

function readCondition(
  words: Words,
  ...keywords: string[]
): Pick<CommandOf<'can'>, 'kind' | 'name' | 'speedKmh' | 'hours'> {
  const kind = words.name('condition').toLowerCase();
  const subject = subjectOfKind(kind);
  const name = subject === 'track' ? words.place('hours', ...keywords) : words.name(subject);
  return { kind, name, speedKmh: words.maybeNumber(), hours: readHours(words) };
}

export function readCan(words: Words): Command {
  const condition = readCondition(words, ...CAN_PARTS);
  const lengthM = words.maybe('length') && words.number('the length of the train, in metres');
  const parts = readTicks(words, CAN_PARTS, 'instructions');
  const instructions =
    parts.includes('instructions') && !words.ended ? words.rest('the special instructions') : undefined;
  return { type: 'can', ...condition, lengthM, parts, instructions };
}

function readUnreliable(words: Words): { vague?: true; said?: string } {
  const how = words.maybe('vague', 'said');
  return how === 'said' ? { said: words.place('for') } : how ? { vague: true } : {};
}

export function readStagedCondition(words: Words): Command {
  const condition = readCondition(words, 'said');
  return {
    type: 'condition',
    ...condition,
    ...(words.maybe('unfounded')
      ? { unfounded: true }
      : words.maybe('unreported')
        ? { unreported: true }
        : readUnreliable(words)),
  };
}

export function readRequest(words: Words): Command {
  const [kind, minutes] = [words.oneOf(...WORK_KINDS), words.number('how many minutes the work takes')];
  const keywords = ['vague', 'said', 'for'];
  const tracks = [words.place(...keywords)];
  while (!words.ended && !keywords.includes(words.next?.toLowerCase() ?? '')) tracks.push(words.place(...keywords));
  if (words.ended) words.maybeName('track');
  const unreliable = readUnreliable(words);
  return {
    type: 'request',
    kind,
    minutes,
    tracks,
    ...unreliable,
    purpose: words.maybe('for') && words.rest('what the work is'),
  };
}

export function readBlock(words: Words): Command {
  const equipment = words.oneOf(...EQUIPMENT);
  const name = words.name(equipment);
  const lie = equipment === 'points' ? words.maybe(...LIES) : undefined;
  const holder = words.maybe('holder') && words.word("the holder's name");
  const link = words.maybe('for-can', 'for-work');
  const linked = link && { [link === 'for-can' ? 'can' : 'work']: words.number('its number') };
  return { type: 'block', equipment, name, lie, holder, ...linked, reason: words.rest('the reason for the block') };
}

export function readEndOfCan(words: Words): Command {
  const number = words.number('the number of the CAN');
  if (!words.maybe('to')) return { type: 'end-can', number };
  const to = words.maybe('nobody') ? [] : [words.name('party')];
  for (let party = to[0] && words.maybeName('party'); party; party = words.maybeName('party')) to.push(party);
  return { type: 'end-can', number, to };
}
