/** Times as timetables print them, and as spreadsheets leave them. Some can be told only from the others in the file. */
import { DAY_S, formatLongTime, formatMinute } from '../../protocol/time.ts';

export interface WrittenTime {
  timeS: number;
  /** It is marked as a passing time. */
  passes?: boolean;
  /** It might be on a 12-hour clock, and does not say am or pm. */
  halfUntold?: boolean;
  /** Excel's way to show 24 hours or more. */
  dayOne?: boolean;
  /** What had to be assumed, and the kind of assumption, so that each is mentioned once. */
  doubt?: [kind: string, message: string];
}

/** What the file's times have in common. */
export interface Habits {
  fractions: boolean;
  dotted: boolean;
  /** Some are plain figures, as 935 is. */
  figures: boolean;
  colons: boolean;
  /** Some have an hour of 13 or more, or a leading nought. */
  fullClock: boolean;
  /** Some end in a lone p. */
  letterP: boolean;
}

const FRACTION = /^([01]|\d{5})?[.,](\d{3,})$/;

export function habitsOf(texts: readonly string[]): Habits {
  const some = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  return {
    fractions: some(FRACTION),
    dotted: some(/^([2-9]|\d\d)[.,]\d\d?(?!\d)/),
    figures: some(/^\d{3,4}(?![\d.,/-])/),
    colons: some(/\d:\d/),
    fullClock: some(/^(0\d|1[3-9]|2\d)\D?\d\d(?!\d)/),
    letterP: some(/\d ?p$/i),
  };
}

/** A day's fraction is rounded when it is saved, so the roundest time that it could be is the one meant. */
function ofDay(days: number, places: number): number {
  const [exactS, slackS] = [days * DAY_S, DAY_S / 2 / 10 ** places];
  const roundS = [60, 30].map((step) => Math.round(exactS / step) * step);
  return roundS.find((timeS) => Math.abs(timeS - exactS) <= slackS) ?? Math.round(exactS);
}

/** A number that a spreadsheet has made of a time. Undefined for anything that can be read as a clock is. */
function readNumber(text: string, habits: Habits): WrittenTime | undefined {
  const [, whole = '0', part = ''] = /^(\d+)?(?:[.,](\d+))?$/.exec(text) ?? ['', ''];
  if (!whole || !text) return undefined;
  const value = Number(`${whole}.${part}`);
  if (FRACTION.test(text)) return { timeS: ofDay(value < 2 ? value : value % 1, part.length) };
  const short = whole.length === 1 && value < 2;
  if (short && !habits.dotted && (habits.fractions || Number(part.padEnd(2, '0')) > 59))
    return { timeS: Math.round(value * DAY_S) };
  const assuming = (kind: string, timeS: number): WrittenTime => ({
    timeS,
    halfUntold: true,
    doubt: [
      kind,
      `"${text}" is read as ${formatMinute(timeS)}, and others like it in the same way. A spreadsheet drops noughts from what it takes for a number: write times with a colon.`,
    ],
  });
  if (whole.length > 2) return undefined;
  if (part.length === 1 && Number(part) < 6 && value < 48)
    return assuming('tenths', Number(whole) * 3600 + Number(part) * 600);
  if (part) return undefined;
  if (habits.dotted && !habits.figures && value < 48) return { timeS: value * 3600, halfUntold: true };
  if (value > 59 || habits.dotted || habits.colons) return undefined;
  return { ...assuming('minutes', value * 60), halfUntold: false };
}

const DATE = /^(\d{1,4}[-/.](?:\d{1,2}|[a-z]{3})[-/.]\d{2,4})[ t,]+(?=\d)/;
const CLOCK =
  /^(?<hours>\d{1,2})(?<between>[:.,;/+ a-z]?)(?<minutes>\d\d)(?:[:.](?<seconds>\d\d)(?:\.0+)?z?)? ?(?<part>[½¼¾]|1\/2|h(?![a-z]))? ?(?:hrs|hours)?(?<mark>[ap]\.? ?m\.?|pass|arr|dep|[a-z*†‡§#]{1,2})?$/;
const PARTS_S: Record<string, number> = { '¼': 15, '½': 30, '1/2': 30, h: 30, '¾': 45 };

/** The date that comes before a time, unless it is one that Excel puts there itself. */
export function dateOf(text: string): string | undefined {
  const date = DATE.exec(text.toLowerCase())?.[1];
  return date && !/1899|1900/.test(date) ? date : undefined;
}

export function readTime(written: string, habits: Habits): WrittenTime | undefined {
  const whole = written.toLowerCase().replaceAll(/\s+/g, ' ').replace(/^'/, '');
  const number = readNumber(whole, habits);
  if (number) return number;
  const bracketed = /^\((.*)\)$/.exec(whole)?.[1] ?? /^(?:pass|p) ?(\d.*)/.exec(whole)?.[1];
  const text = (bracketed ?? whole)
    .replace(DATE, '')
    .replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3')
    .replace(/^(\d{1,2})(?= ?[ap]\.?m\.?$)/, '$1:00')
    .replace(/^(12(:00)? ?)?noon$/, '12:00 pm')
    .replace(/^(12(:00)? ?)?midnight$/, '24:00');
  const { hours, between = '', minutes, seconds = '0', part = '', mark = '' } = CLOCK.exec(text)?.groups ?? {};
  if (hours === undefined) return undefined;

  const lettered = habits.letterP && !habits.fullClock && /^[ap]$/.test(mark);
  const half = lettered || /^[ap]\.? ?m/.test(mark) ? mark[0] : undefined;
  const hour = half && Number(hours) <= 12 ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  if (Number(minutes) > 59 || Number(seconds) > 59 || hour > 47 || (half === 'a' && hour > 12)) return undefined;
  const timeS = hour * 3600 + Number(minutes) * 60 + Number(seconds) + (PARTS_S[part] ?? 0);

  const note = `${between.replace(/[^a-gi-z]/, '')}${half ? '' : mark}`;
  let doubt: WrittenTime['doubt'];
  if (!/^(|a|d|p|arr|dep|pass)$/.test(note))
    doubt = [`mark ${note}`, `"${written}" is read as ${formatLongTime(timeS)}. The mark "${note}" is passed over.`];
  else if (part === 'h')
    doubt = ['half', `"${written}" is read as ${formatLongTime(timeS)}, taking H for half a minute.`];
  else if (lettered && half === 'p')
    doubt = ['p', `"${written}" is read as ${formatMinute(timeS)}, taking p for pm. Write a passing time as 07/05.`];
  return {
    timeS,
    passes: bracketed !== undefined || between === '/' || /^p(ass)?$/.test(note),
    halfUntold: !half,
    dayOne: /^(0?1\D(0?1|jan)\D1900|1900\D01\D01)/.test(whole),
    doubt,
  };
}

const NO_HABITS = habitsOf([]);

export const looksLikeTime = (text: string): boolean => readTime(text, NO_HABITS) !== undefined;
