/** A workbook keeps times, dates and many train numbers as plain numbers. Their formats say what was typed. */
import { DAY_S, formatLongTime } from '../../protocol/time.ts';

export type NumberFormat = (value: number) => string;

/** Excel counts days from here, and a time alone is part of the first. */
const DAY_NOUGHT_MS = Date.UTC(1899, 11, 30);

function moment(days: number): string {
  const sinceS = Math.round(days * DAY_S);
  if (sinceS >= 0 && sinceS < 2 * DAY_S) return formatLongTime(sinceS);
  return new Date(DAY_NOUGHT_MS + sinceS * 1000).toJSON()?.slice(0, 19).replace('T', ' ') ?? '#####';
}

/** Excel takes the train number 1E23 for a number. From `least` up, one that could have been typed so is given back. */
const plainFrom =
  (least: number): NumberFormat =>
  (value) => {
    const [, digit, power = ''] = (value >= least && /^(\d)\.0+e\+(\d\d?)$/.exec(value.toExponential(9))) || [];
    return digit ? `${digit}E${power.padStart(2, '0')}` : String(Number(value.toPrecision(15)));
  };

export const plainNumber = plainFrom(1e10);

/** The formats that a workbook gives by number alone. */
function builtIn(id: number): string {
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) return 'h';
  return { 2: '0.00', 4: '0.00', 11: '0E+00', 48: '0E+00' }[id] ?? '';
}

/** Noughts that a format shows are kept, as in 0010 and 8.50. Figures that it hides are kept too. */
export function numberFormat(id: number, code = builtIn(id)): NumberFormat {
  const shown = code.slice(0, 255).split(';')[0] ?? '';
  const bare = shown.replaceAll(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (/[ymdhs]/i.test(bare)) return moment;
  if (/e\+/i.test(bare)) return plainFrom(1);
  const [, whole, part = ''] = /^#*(0*)(?:\.(0{1,15}))?$/.exec(bare.replace(/[: ]/, '')) ?? [];
  if (whole === undefined) return plainNumber;
  return (value) => {
    const plain = plainNumber(value);
    const [, before, after = ''] = /^(\d+)(?:\.(\d+))?$/.exec(plain) ?? [];
    if (!before) return plain;
    return `${before.padStart(whole.length, '0')}${after || part ? '.' : ''}${after.padEnd(part.length, '0')}`;
  };
}
