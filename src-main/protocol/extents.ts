/** Places by line and kilometrage, as they are typed and as they are spoken. */
import { listed } from './prose.ts';

/** A length of one line or, where the two are the same, a spot on it. */
export type Span = Readonly<{ line: string; fromKm: number; toKm: number }>;

export type Extent = readonly Span[];

export const ALL_LINES = 'all lines';

const KM = String.raw`(?:km\s*)?(-?\d+(?:\.\d+)?)(?:\s*km)?`;
const TYPED = new RegExp(
  String.raw`^(?:on\s+)?(.+?),?\s+(?:(?:at|from|between)\s+)?${KM}(?:\s*(?:to|and|-|–)\s*${KM})?$`,
  'i',
);

/** "Down Main at 199.6", or "Down Main and Up Main from 199.6 to 200.1". Its `line` is all that was said of the lines. */
export function readSpan(text: string): Span | undefined {
  const [, line, first, second = first] = TYPED.exec(text.trim()) ?? [];
  const ends = [Number(first), Number(second)];
  return line === undefined ? undefined : { line, fromKm: Math.min(...ends), toKm: Math.max(...ends) };
}

/** To the metre, and never without its point. */
export const kmText = (km: number): string => km.toFixed(3).replace(/0{1,2}$/, '');

export const limitsText = ({ fromKm, toKm }: Span): string =>
  fromKm === toKm ? `at ${kmText(fromKm)}` : `from ${kmText(fromKm)} to ${kmText(toKm)}`;

const byLimits = (extent: Extent): [string, string[]][] =>
  [...Map.groupBy(extent, limitsText)].map(([limits, spans]) => [limits, spans.map(({ line }) => line)]);

/** As it would be typed. */
export const extentText = (extent: Extent): string =>
  byLimits(extent)
    .map(([limits, lines]) => `${listed(lines)} ${limits}`)
    .join('; ');

/** "on the Down Main at 199.6". */
export const extentWords = (extent: Extent): string =>
  listed(
    byLimits(extent).map(([limits, lines]) => `on ${lines[0] === ALL_LINES ? '' : 'the '}${listed(lines)} ${limits}`),
  );
