import { expect, test } from 'vitest';
import { FROM_WEST, plainLine } from '../support/networks.ts';
import { layoutOf, sitDown } from '../support/story.ts';

test.each([
  ['kind: automatic', true],
  ['kind: automatic, instruction: absolute', false],
  ['kind: home', false],
  ['kind: home, instruction: pass', true],
])('a failed signal with %s is passed with no authority: %s', (signal, passed) => {
  const desk = sitDown(layoutOf(plainLine('artc', [`name: 1, km: 1, ${signal}`]), FROM_WEST));
  desk.work('fail signal 1', 'wait 900');
  expect(desk.texts('movement').some((text) => text.includes('passed signal 1'))).toBe(passed);
  expect(desk.texts('incident')).toEqual([]);
});
