/** Slips that a trainer makes in the template. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadEither } from '../../src-main/service/library.ts';
import { ROOT } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';

test.each([
  ['layout.yaml', 'x: 280', 'x: 980', /^[^\n]*layout.yaml:28:.*x 980 is drawn beyond[^\n]*$/],
  ['layout.yaml', 'km: 12.1', 'km:12.1', /put a space after the colon in "km:12.1"/],
  ['timetable.csv', /(stop,[^,]*,[^,]*),[^,]*,[^,\n]*/, '$1,08:08,08:05', /08:05:00, which is before its 08:08:00/],
  ['layout.yaml', /lengthM: \d+/g, 'lengthM: 1500', /1500 m long, and is booked to stop on/],
])('%s with %s as %s', (name, right, wrong, said) => {
  const folder = scratch()('own');
  cpSync(join(ROOT, 'layouts', 'template'), folder, { recursive: true });
  writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(right, wrong));
  let words: string;
  try {
    words = JSON.stringify((loadEither(join(folder, 'layout.yaml')) as any).warnings);
  } catch (error) {
    words = error.message;
  }
  expect(words).toMatch(said);
});
