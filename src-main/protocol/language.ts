/** The language of the command line, of scripts and of tests: typed lines to commands. */
import { commandSchema, type Command } from './commands.ts';
import { VERBS } from './verbs.ts';
import { quoteWord, splitWords, WordError, Words, type NameKind } from './words.ts';

const VERB_NAMES = Object.keys(VERBS) as (keyof typeof VERBS)[];

/** What is said is kept exactly as it was typed, but for quotes around the whole of it. */
function speechIn(line: string): string[] | undefined {
  const [, verb, party, words] = /^\s*(speak|say)\s+(["“][^"”]*["”]|\S+)\s+(\S.*?)\s*$/is.exec(line) ?? [];
  if (!verb || !party || !words) return undefined;
  return [verb, ...splitWords(party), /^["“]([^"“”]*)["”]?$/.exec(words)?.[1] ?? words];
}

/** @throws WordError saying what is wrong and how the command is written. */
export function parseCommand(line: string): Command {
  const words = new Words(speechIn(line) ?? splitWords(line));
  const verb = words.maybe(...VERB_NAMES);
  if (!verb)
    throw new WordError(`"${words.word('a command')}" is not a command. The commands are ${VERB_NAMES.join(', ')}.`);
  try {
    const checked = commandSchema.safeParse(VERBS[verb].read(words));
    words.end();
    if (checked.success) return checked.data;
    throw new WordError(`The ${String(checked.error.issues[0]?.path.at(-1))} is empty, zero or too long.`);
  } catch (error) {
    if (error instanceof WordError) throw new WordError(`${error.message} Write: ${VERBS[verb].usage}`);
    throw error;
  }
}

/** The words that could finish a partly typed line, and the line before the word in hand. */
export function complete(
  line: string,
  namesOf: (kind: NameKind) => readonly string[],
): { stem: string; options: string[] } {
  const inQuotes = line.split('"').length % 2 === 0;
  const start = inQuotes ? line.lastIndexOf('"') : line.endsWith('"') ? line.length : line.search(/\S*$/);
  const [stem, begun] = [line.slice(0, start), line.slice(start).replace('"', '').toLowerCase()];
  const words = new Words(splitWords(stem));
  try {
    VERBS[words.oneOf(...VERB_NAMES)].read(words);
  } catch (error) {
    if (!(error instanceof WordError)) throw error;
  }
  const all = words.expected.flatMap((wanted) => ('keyword' in wanted ? [wanted.keyword] : namesOf(wanted.name)));
  return { stem, options: [...new Set(all)].filter((word) => word.toLowerCase().startsWith(begun)).map(quoteWord) };
}
