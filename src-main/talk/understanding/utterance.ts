/** Words that are being read: finding a phrase in them, telling whether it is meant, and taking it out once it is used. */
import type { Lexicon, Name } from './naming.ts';
import { named } from './naming.ts';
import { holds, patternOf } from './patterns.ts';
import { corrected } from './self-correction.ts';
import { COURTESIES, isOneSlipFrom, rewritten, tidied } from './tidying.ts';
import { moodOf, type Mood, JOINING, PUTTING_OFF } from './moods.ts';

export interface Found {
  at: number;
  end: number;
  text: string;
  mood: Mood;
  groups: Record<string, string | undefined>;
}

export class Utterance {
  readonly names: Name[] = [];
  /** Something was corrected, and it is not plain what. */
  readonly doubtful: boolean;
  /** As it was before anything was taken. */
  readonly whole: string;
  /** Where an answer to the other party's question begins. It overrides what came before. */
  readonly answerAt: number;
  text: string;

  /** `earlier` is what was said before the other party had to ask about it. */
  constructor(words: string, lexicon: Lexicon, earlier = '') {
    const [before, now] = [earlier, words].map((each) => {
      const tokens = rewritten(tidied(each).join(' '), COURTESIES).split(' ').filter(Boolean);
      const { items, doubtful } = corrected(named(tokens, lexicon));
      const text = items.map((item) =>
        typeof item === 'string' ? ` ${item}` : ` #${Object.keys(item.as).join('')}${this.names.push(item) - 1}`,
      );
      // "Can one" is a CAN, and "can 3 be cleared" is not.
      const isCan = (whole: string, index: string): string =>
        /^\d\d?$/.test(this.names[Number(index)]?.key ?? '') ? whole.replace('can', 'canform') : whole;
      return {
        text: text
          .join('')
          .replace(/ can #[a-su-z]*(\d+)(?!\d| (?:be|go|come|points|signal|clear|move|stay|still))/g, isCan),
        doubtful,
      };
    });
    const first = before?.text ? `${before.text} .` : '';
    this.answerAt = first.length;
    this.text = this.whole = `${first}${now?.text} `;
    this.doubtful = now?.doubtful ?? false;
  }

  /** Every place where the pattern is said in one of these moods. */
  findAll(pattern: string, moods: readonly Mood[] = ['plain']): Found[] {
    return [...this.text.matchAll(patternOf(pattern))]
      .map(({ index: at, 0: text, groups = {} }) => {
        const end = at + text.length;
        return { at, end, text, groups, mood: this.moodOf(at, end) };
      })
      .filter(({ mood, text }) => text !== '' && moods.includes(mood));
  }

  find(pattern: string, moods?: readonly Mood[]): Found | undefined {
    return this.findAll(pattern, moods)[0];
  }

  /** Whether it is anywhere in what is left, in any mood. */
  has(pattern: string): boolean {
    return holds(this.text, pattern);
  }

  /** The same, of all that was said. */
  had(pattern: string): boolean {
    return holds(this.whole, pattern);
  }

  /** Finds and removes them all, so that a "not" or a "when" inside one bears on nothing else. */
  takeAll(pattern: string, moods?: readonly Mood[]): Found[] {
    const all = this.findAll(pattern, moods);
    for (const found of all) this.remove(found);
    return all;
  }

  take(pattern: string, moods?: readonly Mood[]): Found | undefined {
    return this.takeAll(pattern, moods)[0];
  }

  remove({ at, end }: Pick<Found, 'at' | 'end'>): void {
    if (end > at + 1) this.text = `${this.text.slice(0, at)} ${'~'.repeat(end - at - 1)}${this.text.slice(end)}`;
  }

  namesIn(text = this.text): Name[] {
    return [...text.matchAll(/#[a-z]*(\d+)/g)].flatMap(([, index]) => this.names[Number(index)] ?? []);
  }

  nameIn(text: string | undefined): Name | undefined {
    return this.namesIn(text ?? '')[0];
  }

  /** Where a name of ordinary words is said, such as "Silo Road". A long word may be a letter out. */
  mention(title: string): Pick<Found, 'at' | 'end'> | undefined {
    const wanted = tidied(title).filter((word) => /\w/.test(word));
    const words = [...this.text.matchAll(/ (\S+)/g)];
    const isWord = (word: string | undefined = '', right = ''): boolean =>
      word === right ||
      (right.length > 4 && isOneSlipFrom(word, right)) ||
      this.nameIn(word)?.key.toLowerCase() === right;
    const from = words.findIndex((_, at) => wanted.every((right, index) => isWord(words[at + index]?.[1], right)));
    const [first, last] = [words[from], words[from + wanted.length - 1]];
    return first && last && { at: first.index, end: last.index + last[0].length };
  }

  /** Whether these words were said just before a place. */
  follows(at: number, pattern: string): boolean {
    return holds(this.whole.slice(0, at).replace(/^.*[,.?]/, ''), `${pattern} $`);
  }

  /** Reads a part of the words as if there were no more. */
  within<Result>(from: number, to: number, read: () => Result): Result {
    const all = this.text;
    this.remove({ at: 0, end: from });
    this.remove({ at: to, end: all.length - 1 });
    const result = read();
    this.text = all.slice(0, from) + this.text.slice(from, to) + all.slice(to);
    return result;
  }

  /** The words of its clause that come before a place. */
  leadTo(at: number): string {
    const before = this.text.slice(0, at);
    const start = before.search(/[^,.?~]*$/);
    const joins = [...this.text.matchAll(JOINING)].filter(({ index }) => index >= start && index <= at);
    return before.slice(joins.at(-1)?.index ?? start);
  }

  /** The words of its clause that come after a place. */
  tailFrom(end: number): string {
    const tail = /^[^,.?~]*/.exec(this.text.slice(end))?.[0] ?? '';
    const join = tail.search(JOINING);
    return (join < 0 ? tail : tail.slice(0, join)).trimEnd();
  }

  /** Whether a condition hangs over it from later in its sentence: "…, once the points are clipped". */
  isConditional({ end }: Pick<Found, 'end'>): boolean {
    return holds(
      /^[^.?]*/
        .exec(this.text.slice(end))?.[0]
        .replace(
          / (?:and if|and sing|and when|and once|but if|and after)\b.*| (?:and|then|,) (?:please|ring|call|tell|let|give|report|~+ (?=when|once)).*/,
          '',
        ) ?? '',
      PUTTING_OFF,
    );
  }

  moodOf(at: number, end: number): Mood {
    const sentence = this.text.slice(this.text.slice(0, at).search(/[^.?]*$/), at);
    const [, rest = '', mark = ''] = /^([^.?]*)([.?]?)/.exec(this.text.slice(end)) ?? [];
    const [lead, own, tail] = [this.leadTo(at), this.text.slice(at, end), this.tailFrom(end)];
    return moodOf({ sentence, lead, own, tail, rest, mark });
  }
}
