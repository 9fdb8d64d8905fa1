/** Simulated time is seconds since the midnight before the session. It runs on past 24:00. */

export const DAY_S = 86_400;

const two = (value: number): string => String(value).padStart(2, '0');

/** HH:MM:SS, with hours past 23 kept, so that `parseTime` gives the same time back. */
export function formatLongTime(timeS: number): string {
  const whole = Math.floor(timeS);
  return `${two(Math.floor(whole / 3600))}:${two(Math.floor(whole / 60) % 60)}:${two(whole % 60)}`;
}

/** HH:MM:SS, as the desk's clock shows it. */
export const formatTime = (timeS: number): string => formatLongTime(timeS % DAY_S);

/** HH:MM, as a time is spoken. */
export const formatMinute = (timeS: number): string => formatTime(timeS).slice(0, 5);

/** Reads 7:05, 0705, 07:05:00 and 7:05 pm. */
export function parseTime(text: string): number | undefined {
  const match = /^(\d{1,2}):?(\d{2})(?::(\d{2}))?\s*(?:([ap])\.?m\.?)?$/i.exec(text.trim());
  if (!match) return undefined;
  const [hours, minutes, seconds] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  const half = match[4]?.toLowerCase();
  if (minutes > 59 || seconds > 59 || hours > (half ? 12 : 47)) return undefined;
  const hour = half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours;
  return hour * 3600 + minutes * 60 + seconds;
}
