/**
 * How far the recogniser leans towards the language of signalling, and the names on this railway.
 *
 * It never leans towards one number over another, and "not" costs nothing: a trainee who says the wrong thing must be
 * heard to say it.
 */
import { PHONETIC_LETTERS, spelledOut } from '../protocol/phonetic.ts';
import { EQUALS, NUMBER_WORDS, USUAL_PHRASES, USUAL_WORDS } from './vocabulary.ts';

/** Added to the natural logarithm of a reading's likelihood, for each word. */
const WEIGHT = {
  inName: 3.5,
  inPhrase: 1.5,
  usual: 0,
  strange: -3.5,
  /** Numbers are asked for in words. In figures the model adds digits: "six zero" becomes 600. */
  inFigures: -4,
};

const NUMBER = '#';
const PLACE = '@';
/** Fewer consonants than this would match too many ordinary words. */
const LEAST_CONSONANTS = 4;

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[a-z][a-z']*|\d+|[#@]/g) ?? [];

const NUMBERS = new Set(wordsIn(NUMBER_WORDS));
const LETTERS = new Set(wordsIn(PHONETIC_LETTERS.join(' ')).filter((word) => word !== 'x'));
const SAME_AS = new Map(Object.entries(EQUALS));

/** "Kurrabin", "carbon" and "Caribbean" are all "krbn". */
const consonantsOf = (word: string): string =>
  word
    .replaceAll('ph', 'f')
    .replace(/c(?=[eiy])|z/g, 's')
    .replace(/[cq]/g, 'k')
    .replace(/(?<=.)[aeiouyhw']/g, '')
    .replace(/^[aeiou]/, 'a')
    .replace(/(.)\1+/g, '$1');

const prefixesOf = (word: string): string[] => Array.from(word, (_, index) => word.slice(0, index + 1));

/** A reading so far. */
export interface Leaning {
  /** For the words that are whole. */
  weight: number;
  /** The kind of the last whole word. */
  after: string;
  /** The word that is not yet whole. */
  begun: string;
}

export const NO_WORDS: Leaning = { weight: 0, after: '', begun: '' };

export class Bias {
  /** Each word that is expected, and its kind: itself, unless it is a number, a place or has an equal. */
  readonly #kinds = new Map<string, string>();
  readonly #kindsByPrefix = new Map<string, Set<string>>();
  readonly #pairs = new Set<string>();
  readonly #placesBySound = new Map<string, string>();
  readonly #placeSoundPrefixes = new Set<string>();

  constructor(names: readonly string[]) {
    const letters = 'a b c d e f g h i j k l m n o p q r s t u v w x y z';
    const usual = [USUAL_PHRASES, USUAL_WORDS, NUMBER_WORDS, letters, 'not', ...PHONETIC_LETTERS, ...SAME_AS.keys()];
    for (const word of wordsIn(usual.join(' ')))
      this.#expect(word, NUMBERS.has(word) ? NUMBER : (SAME_AS.get(word) ?? word));
    for (const phrase of USUAL_PHRASES.split('.')) this.#pair(phrase);
    this.#pair('x ray');
    for (const name of new Set(names)) this.#learn(name);
  }

  #expect(word: string, kind: string): void {
    if (this.#kinds.has(word)) return;
    this.#kinds.set(word, kind);
    for (const prefix of prefixesOf(word))
      this.#kindsByPrefix.set(prefix, (this.#kindsByPrefix.get(prefix) ?? new Set<string>()).add(kind));
  }

  #pair(phrase: string): void {
    const kinds = wordsIn(phrase).map((word) => this.#kindOf(word) ?? word);
    for (let index = 1; index < kinds.length; index++) this.#pairs.add(`${kinds[index - 1]} ${kinds[index]}`);
  }

  #learn(name: string): void {
    if (/\d/.test(name) && !name.includes(' ')) {
      for (const word of wordsIn(name)) if (!/\d/.test(word)) this.#expect(word, word);
      for (const form of [name, Array.from(name).join(' '), spelledOut(name)])
        for (const before of ['of', 'signal', 'train', 'track', 'circuit']) this.#pair(`${before} ${form} this`);
      return;
    }
    for (const written of name.match(/[A-Za-z][A-Za-z']*/g) ?? []) {
      const word = written.toLowerCase();
      if (this.#kinds.has(word)) continue;
      this.#expect(word, PLACE);
      const sound = consonantsOf(word);
      if (sound.length < LEAST_CONSONANTS) continue;
      // Where two places sound alike, neither is chosen.
      this.#placesBySound.set(sound, this.#placesBySound.has(sound) ? '' : written);
      for (const prefix of prefixesOf(sound)) this.#placeSoundPrefixes.add(prefix);
    }
    this.#pair(name);
  }

  #kindOf(word: string): string | undefined {
    if (/^\d/.test(word)) return NUMBER;
    return this.#kinds.get(word) ?? (this.#placesBySound.has(consonantsOf(word)) ? PLACE : undefined);
  }

  #weigh(after: string, kind: string | undefined): number {
    if (kind === undefined) return WEIGHT.strange;
    // Neither a digit more nor a digit less is favoured.
    if (kind === 'not' || (kind === NUMBER && after === NUMBER)) return 0;
    if (!this.#pairs.has(`${after} ${kind}`)) return WEIGHT.usual;
    return LETTERS.has(kind) || kind === 'signaller' ? WEIGHT.inName : WEIGHT.inPhrase;
  }

  #endWord({ weight, after, begun }: Leaning): Leaning {
    if (!begun) return { weight, after, begun };
    const kind = this.#kindOf(begun);
    return {
      weight: weight + this.#weigh(after, kind) + (/^\d/.test(begun) ? WEIGHT.inFigures : 0),
      after: kind === 'not' ? after : (kind ?? ''),
      begun: '',
    };
  }

  /** The reading with some more text. */
  extend(leaning: Leaning, text: string): Leaning {
    let next = leaning;
    for (const character of text.toLowerCase()) {
      const inWord = /[a-z\d']/.test(character);
      if (!inWord || /\d/.test(character) !== /^\d/.test(next.begun)) next = this.#endWord(next);
      if (inWord) next = { ...next, begun: next.begun + character };
    }
    return next;
  }

  /** The most that the reading can weigh once its last word is whole. */
  promise({ weight, after, begun }: Leaning): number {
    if (!begun) return weight;
    if (/^\d/.test(begun)) return weight + this.#weigh(after, NUMBER) + WEIGHT.inFigures;
    let best = this.#weigh(
      after,
      this.#placeSoundPrefixes.has(consonantsOf(begun)) && this.#pairs.has(`${after} ${PLACE}`) ? PLACE : undefined,
    );
    for (const kind of this.#kindsByPrefix.get(begun) ?? []) best = Math.max(best, this.#weigh(after, kind));
    return weight + best;
  }

  /** Gives a place its own spelling, where an unexpected word has its sound. */
  respell(text: string): string {
    return text.replace(/[A-Za-z][A-Za-z']*/g, (written) => {
      const word = written.toLowerCase();
      return (!this.#kinds.has(word) && this.#placesBySound.get(consonantsOf(word))) || written;
    });
  }
}
