import { expect, test } from 'vitest';
import { commandText } from '../../src-main/protocol/command-text.ts';
import { complete, parseCommand } from '../../src-main/protocol/language.ts';

test.each([
  'route 3 "To Yarranook"',
  'shunt 3 Grain',
  'cancel 7 alter',
  'auto 3 off',
  'block points 52 reverse holder "the maintainer" "worn blade"',
  'consult far-end 3 7',
  'clip 55 normal',
  'authorise B 3 7 last in A DM8T failed track DM7T failed points 52 block occupied restricted',
  'authorise B 3 7 last none failed none',
  'move B back 3',
  'emergency',
])('the log writes a command as it would be typed: %s', (line) => {
  expect(commandText(parseCommand(line))).toBe(line);
});

test.each([
  ['rout 3 7', /"rout" is not a command/],
  ['points 52 sideways', /Expected normal or reverse, not "sideways". Write: points NAME/],
  ['block signal 3', /Add the reason/],
  ['unblock 0', /number is empty, zero or too long/],
  ['route 3 To Yarranook', /Expected nothing more, not "Yarranook"/],
])('%s', (line, why) => {
  expect(() => parseCommand(line)).toThrow(why);
});

test.each([
  ['au', ['auto', 'authorise']],
  ['route 3 ', ['7', '"To Yarranook"']],
  ['route 3 "to y', ['"To Yarranook"']],
  ['authorise B 3 7 last none ', ['last', 'failed', 'block', 'restricted', 'report']],
  ['nonsense ', []],
])('completing "%s"', (line, options) => {
  expect(complete(line, (kind) => (kind === 'exit' ? ['7', 'To Yarranook'] : [])).options).toEqual(options);
});
