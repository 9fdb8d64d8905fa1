/** A cursor over the words of a typed line. It notes what could come next, which is what completion offers. */
import { listed } from './prose.ts';

export type NameKind = 'signal' | 'exit' | 'points' | 'track' | 'crossing' | 'train' | 'party' | 'section';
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
};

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
