import { describe, expect, test } from 'vitest';
import { Monitor } from '../../src-main/monitor/monitor.ts';
import { down, kurrabin, sitDown } from '../support/story.ts';
import { randomRun } from './random-run.ts';

/** Seeds that reach rare corners: shunts on running signals, opposing overlaps, and words that cross. */
const RARE = [288, 460, 646, 717, 1199, 1443, 1819, 2238, 2582, 3253, 4258, 8920];

test('random commands and faults, on shipped and generated railways, bring about nothing unsafe without an excuse', () => {
  const runs = [...Array.from({ length: 48 }, (_, index) => index + 1), ...RARE].map((seed) => randomRun(seed, 1000));
  const sum = (part: string) => runs.reduce((all, run) => all + run[part], 0);
  const excuses = runs.flatMap(({ sightings }) => sightings.map(({ excuse }) => excuse)).join('\n');
  expect(runs.flatMap(({ violations }) => violations)).toEqual([]);
  // It would prove nothing if nothing moved.
  expect([sum('signalsPassed') > 500, sum('authorities') > 25]).toEqual([true, true]);
  expect(excuses).toMatch(/^a wrong-side fault \(\w+ /m);
  expect(excuses).toMatch(/^the breach of [a-z-]+ at \d/m);
});

test('the diagram, kept up change by change, is always what a fresh look would give', () => {
  const inOrder = (indications) =>
    Object.entries<any[]>(indications).map(([part, items]) => [
      part,
      items.map((item) => JSON.stringify(item)).toSorted(),
    ]);
  let looks = 0;
  for (let seed = 1; seed <= 16; seed++)
    randomRun(seed, 500, ({ session }) => {
      if (++looks % 23 > 0) return;
      const copy = session.copy();
      copy.stage({ type: 'repair', equipment: 'train', name: 'nobody' });
      expect(inOrder(session.indications), `seed ${seed}`).toEqual(inOrder(copy.indications));
    });
});

describe('the monitor sees, when the railway is meddled with', () => {
  const AT_PLATFORM = 'S,start,Kurrabin,2,,06:00,Railcar,,down';
  function watched(timetable: string[], ...lines: string[]) {
    const desk = sitDown(kurrabin(...timetable));
    const monitor = new Monitor(desk.world);
    const seen: string[] = [];
    const run = (seconds: number, meddle = () => {}) => {
      for (let step = 0; step < seconds * 2; step++) {
        meddle();
        seen.push(...monitor.look([]).map(({ what, excuse }) => `${what}: ${excuse}`));
        desk.exercise.step();
        seen.push(...monitor.look(desk.exercise.takeEvents()).map(({ what, excuse }) => `${what}: ${excuse}`));
      }
      return seen.join('\n');
    };
    desk.work(...lines);
    return { ...desk, run };
  }

  test('nothing, if it is not', () => {
    expect(watched([down('A')], 'route 3 7').run(400)).toBe('');
  });

  test('PROCEED over points that are not set, and points that move under a train', () => {
    const desk = watched([down('A')], 'route 3 7');
    const machine = desk.world.railway.points.get('52');
    expect(desk.run(20)).toBe('');
    expect(desk.run(1, () => void (machine.lie = undefined))).toMatch(
      /signal 3 shows \w+ over points that are not set: undefined/,
    );
    machine.lie = 'normal';
    const [track] = desk.world.layout.points.get('52').tracks;
    const astride = () => desk.train('A').legs.filter((leg) => desk.world.layout.legs[leg].track === track).length > 1;
    expect(desk.run(400, () => void (machine.lie = astride() ? undefined : machine.lie))).toContain(
      '52 points moved under A: undefined',
    );
  });

  test('PROCEED into an occupied block', () => {
    const desk = watched([AT_PLATFORM], 'wait 1');
    desk.world.interlocking.occupied.clear();
    desk.work('route 3 7');
    expect(desk.run(20)).toMatch(/signal 3 shows \w+ into occupied \w+: undefined/);
  });

  test('a signal passed without authority, and two trains in one place', () => {
    const desk = watched([AT_PLATFORM, down('A')], 'until call');
    const seen = desk.run(400, () => void (desk.train('A').speedMs = desk.train('A').wrecked ? 0 : 25));
    expect(seen).toContain('A passed signal 3 at STOP without authority: undefined');
    expect(seen).toMatch(/A ran onto track \w+, where S is: undefined/);
  });

  test('and names the fault that excuses it', () => {
    const desk = watched([AT_PLATFORM], 'wait 1', 'fail signal 3 false-proceed');
    expect(desk.run(5)).toMatch(/into occupied \w+: a wrong-side fault \(signal 3 /);
  });
});
