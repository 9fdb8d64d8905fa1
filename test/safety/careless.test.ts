import { expect, test } from 'vitest';
import { DRILLS, spoilRounds, spoilRun } from './careless.ts';
import { workedRun } from './worked-run.ts';

const rounds = (count: number, first: number) => Array.from({ length: count }, (_, index) => first + 2 * index);

test.each([
  ['every shipped drill', rounds(DRILLS.length, 0)],
  ['generated drills', rounds(21, 1)],
])('careless attempts at %s are judged rightly', (_, chosen) => {
  const { counts, failures } = spoilRounds(chosen, 6);
  expect(failures).toEqual([]);
  for (const kind of ['passed', 'had to fail under a named rule', 'had to bring no finding'])
    expect(counts[kind]).toBeGreaterThan(15);
});

/** Spoils a good run of a shipped drill, and has it marked on a network that lacks these rules. */
function markedWithout(id: string, ...lacking: string[]) {
  const drill = DRILLS.find((each) => each.id === id);
  const { network } = drill.layout;
  const rules = new Set([...network.rules].filter((rule) => !lacking.includes(rule)));
  const file = { ...drill.file, rules: [], mistakes: [] };
  const lax = { ...drill, file, layout: { ...drill.layout, network: { ...network, rules } } };
  return spoilRun({ ...workedRun(drill, 1), drill: lax }, 60).failures;
}

test('it catches a marker that lets harm pass', () => {
  expect(markedWithout('handed-back-at-forty', 'avoidable-harm', 'can-warn')).toContainEqual(
    expect.stringMatching(/passed, though \w+ ran over a speed restriction on the Down Main/),
  );
});

test('it catches a marker that misses a dropped step', () => {
  expect(markedWithout('no-radio', 'pass-block-enquiry')).toContainEqual(
    expect.stringContaining('no finding under pass-block-enquiry'),
  );
});
