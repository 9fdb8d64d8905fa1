import { expect, test } from 'vitest';
import { layoutOf } from '../support/story.ts';
import { LOOP } from '../support/timetables.ts';

test.each(['‘1’', '“1”'])('the signal %s is signal 1', (name) => {
  expect(layoutOf(LOOP.replace('"1"', name).replace('line: Loop', 'line: ‘Loop’')).routes.has('1-5')).toBe(true);
});

test('curly quotes inside a text are left alone', () => {
  expect(layoutOf(LOOP.replace('title: Base', 'title: ‘Up’ at O’Hara’s ‘Base’')).title).toBe('‘Up’ at O’Hara’s ‘Base’');
});

test.each([
  ['km: 12.5,', 'km: 12,5,', /12,5 has a decimal comma. Write it as 12.5\./],
  ['lengthM: 500', 'lengthM: 1,300', /Write it as 1300, or as 1.300/],
  ['lengthM: 500', 'lengthM: 500 m', /write 500 alone, with no unit/],
  ['km: 10,', 'km: –10,', /dash from a word processor/],
  ['format: 1', 'settings:\n  pointsS: 4,5\nformat: 1', /4,5 has a decimal comma/, 1],
  ['name: Goods', 'name: Goods, loaded', /the comma ends the text, and leaves "loaded" over/],
  ['name: Goods', 'name: “Goods, loaded”', /curly quotes do not hold text together/],
  ['name: Goods', 'name: “Goods {heavy}”', /curly quotes do not hold text together/],
  ['title: Base', 'title: “Base: west end”', /curly quotes do not hold text together/],
  ['"21", line', '"21”, line', /one of these quotes is curly/],
  ['start: "08:00"', 'start: "08:00”', /one of these quotes is curly/],
  ['- { name: "1"', '– { name: "1"', /dash or bullet from a word processor/],
  ['- { name: "3"', '• { name: "3"', /dash or bullet from a word processor/],
  ['- name: Siding', '— name: Siding', /dash or bullet from a word processor/],
  ['  - { name: "3"', '\u00a0\u00a0- { name: "3"', /no-break space/],
  ['format: 1', '```yaml\nformat: 1', /fence of a block of code/],
  ['network: artc', 'network:\u00a0artc', /no-break space/],
])('%s as %s', (right, wrong, cause, below = 0) => {
  const broken = () => layoutOf(LOOP.replace(right, wrong));
  expect(broken).toThrow(cause);
  expect(broken).toThrow(`test.yaml:${LOOP.slice(0, LOOP.indexOf(right)).split('\n').length + below}:`);
});

test.each([
  ['values', `labels:\n${'  - { text: A, at: [1, 1] }\n'.repeat(280_000)}`, /at most 200000 names, numbers/],
  ['aliases', `labels:\n  - &a { text: A, at: [1, 1] }\n${'  - *a\n'.repeat(1001)}`, /limit of 1000 times/],
  ['repeated values', `scenery: [&a [${'[1, 1],'.repeat(300)}], ${'*a,'.repeat(900)}]`, /an alias repeats them/],
  ['turns of a loop', 'labels: &a [*a]', /alias/],
])('too many %s are refused', (_, more, why) => {
  expect(() => layoutOf(LOOP + more)).toThrow(why);
});
