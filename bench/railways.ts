/** Liverpool Street, and for the size of the drawing alone, ten of it side by side. */
import { parse as parseCsv } from 'csv-parse/sync';
import { stringify as toCsv } from 'csv-stringify/sync';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { importTs2 } from '../src-main/layout/ts2/import.ts';
import { formatLongTime, parseTime } from '../src-main/protocol/time.ts';
import { TS2 } from '../test/support/files.ts';

const NAMING = new Set([
  'name',
  'control',
  'line',
  'buffer',
  'boundary',
  'neighbour',
  'points',
  'join',
  'repeats',
  'id',
  'entry',
  'exit',
  'route',
  'train',
  'place',
  'track',
  'forms',
]);
const [ACROSS, DOWN] = [5000, 1100];
/** Each copy runs this much later than the last, so that their trains do not move in step. */
const LATER_S = 7;

/** A part of a layout, or a row of a timetable, as it is in one of the copies. */
function inCopy(value, key: string, copy: number) {
  const [dx, dy] = [(copy % 2) * ACROSS, Math.floor(copy / 2) * DOWN];
  const named = (name: string) => name && `${'ABCDEFGHIJ'[copy]}${name}`;
  if (Array.isArray(value))
    return typeof value[0] === 'number'
      ? [value[0] + dx, value[1] + dy, ...value.slice(2)]
      : value.map((each) => inCopy(each, '', copy));
  if (typeof value === 'object')
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) =>
        key === 'points' ? [named(name), each] : [name, inCopy(each, name, copy)],
      ),
    );
  if (key === 'x' || key === 'y') return value + (key === 'x' ? dx : dy);
  if (key === 'arrive' || key === 'depart') return value && formatLongTime(parseTime(value) + copy * LATER_S);
  return NAMING.has(key) ? named(value) : value;
}

export function writeRailways(folder: string): { single: string; tenfold: string } {
  const { yaml, csv } = importTs2(
    'liverpool-st.json',
    readFileSync(join(TS2, 'liverpool-st.json'), 'utf8'),
    'single.csv',
  );
  const tenOf = (items: object[]) => Array.from({ length: 10 }, (_, copy) => inCopy(items, '', copy)).flat();
  const file = parse(yaml);
  for (const [key, value] of Object.entries(file))
    if (Array.isArray(value) && key !== 'trainTypes') file[key] = tenOf(value);
  const write = (name: string, text: string) => (writeFileSync(join(folder, name), text), join(folder, name));
  write('single.csv', csv);
  write('tenfold.csv', toCsv(tenOf(parseCsv(csv, { columns: true, bom: true })), { header: true }));
  return {
    single: write('single.yaml', yaml),
    tenfold: write('tenfold.yaml', stringify({ ...file, title: 'Tenfold', timetable: 'tenfold.csv' })),
  };
}
