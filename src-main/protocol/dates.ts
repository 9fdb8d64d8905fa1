/** Real dates, as Australians type and read them. */

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

const FORMAT = new Intl.DateTimeFormat('en-AU', { dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' });

export const realTime = (iso: string): string => FORMAT.format(new Date(iso));

function partsOf(text: string, now: Date): [day: number, month: number, year: number] | undefined {
  const iso = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text);
  if (iso) return [Number(iso[3]), Number(iso[2]), Number(iso[1])];
  const [, day, month = '', year] =
    /^(\d\d?)(?:st|nd|rd|th)?[\s./-]+(\d\d?|[a-z]{3,})(?:[\s.,/-]+(\d{4}|\d\d))?$/.exec(text) ?? [];
  if (day === undefined) return undefined;
  return [
    Number(day),
    /\d/.test(month) ? Number(month) : MONTHS.findIndex((name) => name.startsWith(month)) + 1,
    year === undefined ? now.getFullYear() : Number(year) + (year.length === 2 ? 2000 : 0),
  ];
}

/** Where a day on this computer's calendar begins, and where the next does, in UTC. The day comes before the month. */
export function parseDay(typed: string, now = new Date()): { from: string; to: string } | undefined {
  const text = typed.trim().toLowerCase();
  const ago = ['today', 'yesterday'].indexOf(text);
  const parts = ago < 0 ? partsOf(text, now) : ([now.getDate() - ago, now.getMonth() + 1, now.getFullYear()] as const);
  if (!parts) return undefined;
  const [day, month, year] = parts;
  const start = new Date(year, month - 1, day);
  if (ago < 0 && (start.getMonth() !== month - 1 || start.getFullYear() !== year || year > 9998)) return undefined;
  return { from: start.toISOString(), to: new Date(year, month - 1, day + 1).toISOString() };
}

export const notADate = (typed: string): string =>
  `"${typed}" is not a date. Put the day first: 3/2/2026, 3 Feb 2026 or today.`;

const DAY_MS = 86_400_000;

/** By this computer's calendar: "Today", "Yesterday", "12 days ago". */
export function daysAgo(iso: string, now = new Date()): string {
  const days = Math.round((new Date(now).setHours(0, 0, 0, 0) - new Date(iso).setHours(0, 0, 0, 0)) / DAY_MS);
  return ['Today', 'Yesterday'][Math.max(days, 0)] ?? `${days} days ago`;
}
