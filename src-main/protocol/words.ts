/** A cursor over the words of a typed line. It notes what could come next, which is what completion offers. */
import { listed } from './prose.ts';

export type NameKind =
  'signal' | 'exit' | 'points' | 'track' | 'crossing' | 'train' | 'party' | 'section' | 'condition' | 'line';
export type Expectation = { keyword: string } | { name: NameKind };

export class WordError extends Error {}

const NAME_TITLES: Record<NameKind, string> = {
  signal: 'a signal',
  exit: 'a signal or the end of a line',
  points: 'the name of the points',
  track: 'a track circuit',
  crossing: 'a level crossing',
  train: 'a train number',
  party: 'a train number, or someone else who can be called',
  section: 'a token section',
  condition: 'the kind of CAN',
  line: 'a line',
};

const MOST_WORDS_OF_LINES = 12;
const isNumber = (word = ''): boolean => /^-?\d+(\.\d+)?(km)?$/i.test(word);
const isKm = (word = ''): boolean => /^-?\d+\.\d+([-–]\d+(\.\d+)?)?(km)?$/i.test(word);

/** Splits at spaces. Quotes, straight or curly, keep a name with spaces together. */
export function splitWords(line: string): string[] {
  return [...line.matchAll(/["“]([^"”]*)["”]?|(\S+)/g)].map((match) => match[1] ?? match[2] ?? '');
}

export const quoteWord = (word: string): string => (/\s/.test(word) ? `"${word.replaceAll('"', "'")}"` : word);

export class Words {
  readonly expected: Expectation[] = [];
  readonly #words: readonly string[];
  #index = 0;

  constructor(words: readonly string[]) {
    this.#words = words;
  }

  get ended(): boolean {
    return this.#index >= this.#words.length;
  }

  get next(): string | undefined {
    return this.#words[this.#index];
  }

  get left(): number {
    return this.#words.length - this.#index;
  }

  maybe<Keyword extends string>(...keywords: readonly Keyword[]): Keyword | undefined {
    if (this.ended) this.expected.push(...keywords.map((keyword) => ({ keyword })));
    const found = keywords.find((keyword) => keyword === this.#words[this.#index]?.toLowerCase());
    if (found) this.#index++;
    return found;
  }

  oneOf<Keyword extends string>(...keywords: readonly Keyword[]): Keyword {
    return this.maybe(...keywords) ?? this.#fail(listed(keywords, 'or'));
  }

  maybeName(kind: NameKind): string | undefined {
    if (!this.ended) return this.#words[this.#index++];
    this.expected.push({ name: kind });
    return undefined;
  }

  name(kind: NameKind): string {
    return this.maybeName(kind) ?? this.#fail(NAME_TITLES[kind]);
  }

  /** A track circuit, or lines and kilometrage, which need no quotes. The names of the lines end before any of `keywords`. */
  place(...keywords: readonly string[]): string {
    if (this.ended) this.expected.push({ name: 'line' });
    const ahead = this.#words.slice(this.#index).map((word) => word.toLowerCase());
    const at = ahead.findIndex(
      (word, index) =>
        index > 0 && (isKm(word) || (isNumber(word) && ['at', 'from', 'between'].includes(ahead[index - 1] ?? ''))),
    );
    const marked = ahead.findIndex((word, index) => index > 0 && (word === 'at' || word === 'from'));
    if (at < 0 && marked > 0 && !ahead.slice(1, marked).some((word) => keywords.includes(word))) {
      this.#index += marked + 1;
      this.#fail('a kilometrage, such as 199.6');
    }
    if (
      at < 0 ||
      at > MOST_WORDS_OF_LINES ||
      /\d\.\d/.test(ahead[0] ?? '') ||
      ahead.slice(1, at).some((word) => keywords.includes(word))
    )
      return this.name('track');
    let end = at + (ahead[at + 1] === 'km' ? 2 : 1);
    if (['to', 'and', '-'].includes(ahead[end] ?? '') && isNumber(ahead[end + 1]))
      end += ahead[end + 2] === 'km' ? 3 : 2;
    return this.#words.slice(this.#index, (this.#index += end)).join(' ');
  }

  maybeNumber(): number | undefined {
    return /^\d{1,9}$/.test(this.next ?? '') ? this.number('a number') : undefined;
  }

  word(what: string): string {
    return this.ended ? this.#fail(what) : (this.#words[this.#index++] ?? '');
  }

  number(what: string): number {
    return /^\d{1,9}$/.test(this.#words[this.#index] ?? '') ? Number(this.word(what)) : this.#fail(what);
  }

  rest(what: string): string {
    if (this.ended) this.#fail(what);
    const rest = this.#words.slice(this.#index).join(' ');
    this.#index = this.#words.length;
    return rest;
  }

  end(): void {
    if (!this.ended) this.#fail('nothing more');
  }

  #fail(wanted: string): never {
    throw new WordError(this.ended ? `Add ${wanted}.` : `Expected ${wanted}, not "${this.#words[this.#index]}".`);
  }
}
