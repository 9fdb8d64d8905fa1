import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, signalDesk } from '../support/files.ts';
import { CROSSING, SIX_SIGNALS } from '../support/railways.ts';
import { scratch } from '../support/scratch.ts';
import { layoutOf } from '../support/story.ts';

test("the manual's walk-through goes from an empty file to a passed drill", () => {
  const path = scratch();
  const blocks = [...readFileSync(join(ROOT, 'docs/authoring.md'), 'utf8').matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)];
  let printed = '';
  for (const [, language, file, text] of blocks) {
    if (language !== 'console') {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(path(file), text, { flag: 'a' });
      continue;
    }
    const [command, ...shown] = text.trim().split('\n');
    const args = command
      .split(' ')
      .slice(2)
      .map((word) => (word.startsWith('wharf') ? path(word) : word));
    const { status, stdout, stderr } = signalDesk([...args, ...(args[0] === 'run' ? ['--db', path('r.sqlite')] : [])]);
    expect([status, stderr], command).toEqual([0, '']);
    for (const line of shown) expect((printed = stdout)).toContain(line);
  }
  expect(printed).toContain('passed.');
  expect(signalDesk(['check', path('wharf')]).stdout).not.toContain('warning');
});

test('the template is sound, its drill is passed, and it replaces nothing', () => {
  const path = scratch();
  expect(signalDesk(['new', path('mine')]).status).toBe(0);
  expect(signalDesk(['check', path('mine')]).stdout).not.toContain('warning');
  expect(signalDesk(['simulate', path('mine'), '--hours', '1', '--json']).json()).toMatchObject({
    trainsCompleted: 2,
    unworkable: [],
  });
  expect(signalDesk(['run', path('mine/drills/first-drill.yaml'), '--db', path('r.sqlite')]).status).toBe(0);
  expect(signalDesk(['new', path('mine')])).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });
});

test.each([
  [
    'braking',
    SIX_SIGNALS.replace('brakingMs2: 0.7', 'brakingMs2: 0.15'),
    /signal A has 1300 m to stop at signal B, but Railcar needs 1646 m from 80 km\/h/,
  ],
  ['points', CROSSING.replace(/.*line: Main, km: [\d.]+, for: down.*\n/g, ''), /no signal protects P points/],
])('bad signalling is warned of: %s', (_, yaml, warning) => {
  expect(layoutOf(yaml).warnings[0]).toMatchObject({
    line: expect.any(Number),
    message: expect.stringMatching(warning),
  });
});

test('a signal on a line that nothing leads to is warned of', () => {
  const yaml = CROSSING.replace('from: { km: 0, boundary: North }', 'from: { km: 0, buffer: North }');
  expect(layoutOf(yaml).warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('no route reaches signal 5'),
  ]);
});

test("problems of the layout's routes and of its timetable are listed together, each with its column", () => {
  const problems = () =>
    layoutOf(`${CROSSING}preset: [{ route: nowhere }]`, 'A,enter,Wset,,,06:00,Railcar', 'B,enter,West,,,25:99,Railcar');
  expect(problems).toThrow(
    /test.yaml:\d+:\d+: .*"nowhere".*\ntest.csv:2:3: .*"Wset". There are: West.*\ntest.csv:3:6: "25:99" is not a time/,
  );
});

test.each([
  ['size', `title: ${'x'.repeat(9 * 2 ** 20)}`, /at most 8 MiB/],
  ['brackets', `lines: ${'['.repeat(100_000)}`, /nested more than 40 deep/],
  ['dashes', '- '.repeat(100_000), /nested more than 40 deep/],
  [
    'aliases',
    Array.from(
      { length: 12 },
      (_, n) =>
        `a${n}: &a${n} [${Array(9)
          .fill(n ? `*a${n - 1}` : 'x')
          .join()}]`,
    ).join('\n'),
    /alias/,
  ],
  ['a key twice', `${CROSSING}title: Again`, /:\d+:1: "title" is given twice/],
  ['tabs', 'lines:\n\t- name: Main', /Indent with spaces/],
])('a file past its limits is refused: %s', (_, yaml, why) => {
  expect(() => layoutOf(yaml)).toThrow(why);
});
