import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pathOf } from '../../src-main/service/library.ts';
import { loadLayout, parseLayout } from '../../src-main/layout/load.ts';
import { shippedNetworks } from '../../src-main/layout/network.ts';
import { importTs2 } from '../../src-main/layout/ts2/import.ts';
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { hintFor } from '../../src-main/training/debrief.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { generateDrill } from '../../src-main/training/generate.ts';
import { playByModel } from '../../src-main/training/play.ts';
import { quizOn } from '../../src-main/training/quiz.ts';
import { loadDrill } from '../../src-main/training/seeded-drill.ts';
import { simulate } from '../../src-main/training/simulate.ts';
import { HAS_TS2, NO_TS2, TS2 } from '../support/files.ts';
import { mullering } from '../support/networks.ts';
import { CROSSING } from '../support/railways.ts';
import { down, kurrabin, layoutOf, sitDown } from '../support/story.ts';

const shipped = (id: string) => loadLayout(pathOf(id, 'layout'));
const work = (layout, hours: number, faults = false, seed = 1) => simulate(layout, { hours, seed, faults }, () => {});
const SOUND = { stuck: [], unsafe: [], findings: 0 };

test.for([
  ['a token is offered to a driver whose radio has failed', 'burrendah', 2],
  ['a signal is cleared towards a speed restriction', 'burrendah', 22],
  ['a train is authorised past STOP towards one', 'ellerby', 257],
  ['a train told of a test has already started', 'ellerby', 11],
  ['a train is held for two tests in turn', 'fernleigh', 41],
  ['a train overruns towards a SHUNT LIMIT sign', 'mullering', 132],
  ['a late train is booked out over a single line before another comes in', 'fernleigh', 1],
] as const)('all is well when %s', ([, id, seed]) => {
  expect(work(shipped(id), 6, true, seed)).toMatchObject(SOUND);
});

describe.each(['kurrabin', 'wollerton', 'mullering', 'fernleigh', 'burrendah', 'ellerby', 'yarranook'])('%s', (id) => {
  test('its timetable is worked as booked', () => {
    const layout = shipped(id);
    expect(work(layout, 3)).toMatchObject({ ...SOUND, trainsCompleted: layout.services.size, unworkable: [] });
  });

  test('and with a fault every quarter of an hour', () => {
    const layout = shipped(id);
    expect(work(layout, 5, true)).toMatchObject({ ...SOUND, trainsCompleted: layout.services.size });
  });
});

describe.skipIf(!HAS_TS2)(HAS_TS2 ? 'imported railways' : `imported railways (skipped: ${NO_TS2})`, () => {
  function imported(name: string) {
    const { yaml, csv } = importTs2(name, readFileSync(join(TS2, name), 'utf8'), 't.csv');
    return parseLayout('t.yaml', yaml, () => ({ path: 't.csv', text: csv }));
  }

  test.each([
    ['drain.json', 3],
    ['liverpool-st.json', 20],
  ])('the whole day of %s', { timeout: 400_000 }, (name, hours) => {
    const layout = imported(name);
    expect(work(layout, hours)).toMatchObject({ ...SOUND, trainsCompleted: layout.services.size });
  });
});

test('it changes a platform if it must, and names what cannot be worked', () => {
  const layout = kurrabin(
    'A,start,Kurrabin,2,,06:00,Railcar,,down',
    'A,stop,Kurrabin,2',
    down('B'),
    'B,stop,Kurrabin,2',
    'B,leave,To Yarranook',
  );
  expect(work(layout, 1)).toMatchObject({ ...SOUND, unworkable: ['B: put on track Loop at Kurrabin, not 2.'] });
  const cutOff = layoutOf(
    `${CROSSING}places: [{ name: Halt, tracks: [{ name: "1", line: Cross, fromKm: 0.2, toKm: 0.4 }] }]`,
    'A,enter,West,,,06:00,Railcar',
    'A,stop,Halt',
    'A,leave,East',
  );
  expect(work(cutOff, 1)).toMatchObject({
    ...SOUND,
    trainsCompleted: 0,
    unworkable: [expect.stringContaining('A: no route leads to Halt from signal 1.'), 'A: did not stop at Halt.'],
  });
});

test('trains sent at it from both ends of a single line do not come to a deadlock', () => {
  const trains = [0, 1, 2].flatMap((each) => [
    `D${each},enter,Yandering,,,09:0${each},Grain`,
    `D${each},leave,Korrelup`,
    `U${each},enter,Korrelup,,,09:0${each},Grain`,
    `U${each},leave,Yandering`,
  ]);
  expect(work(mullering(...trains), 3)).toMatchObject({ ...SOUND, trainsCompleted: 6 });
});

test('a stuck train is counted', () => {
  const layout = layoutOf(
    CROSSING.replace('to: { km: 3, boundary: South }', 'to: { km: 3, buffer: South }'),
    'A,enter,North,,,06:00,Railcar',
    'A,leave,East',
  );
  expect(work(layout, 1).stuck).toEqual(['A']);
});

test('a hint changes nothing, and knows nothing that the desk does not', () => {
  const hintWith = (...lines: string[]) => {
    const desk = sitDown(kurrabin(down('A'), 'A,leave,To Yarranook'));
    desk.work(...lines, 'wait 40');
    const before = desk.events.length;
    const hint = hintFor(desk.exercise.session);
    desk.work('wait 0');
    expect([desk.events.length, desk.signal('3').route]).toEqual([before, undefined]);
    return hint;
  };
  expect(hintWith().line).toBe('route 3 7');
  expect(hintWith('fail track DM8T obstructed', 'fail signal 3 illegal')).toEqual(hintWith());
});

describe('generated drills', () => {
  test.each([
    ['kurrabin', ['pass-unknown-block']],
    ['kurrabin', ['pass-assistance']],
    ['kurrabin', ['worksite-clear', 'can-warn']],
    ['wollerton', ['pass-split-detection']],
    ['mullering', ['irregular-block-working']],
    ['fernleigh', ['illegal-tell-control']],
    ['burrendah', ['token-and-order']],
  ])('%s, for %s', (id, rules) => {
    const drill = generateDrill(shipped(id), 7, rules);
    const exercise = new Exercise(drill, 'enforce', 7);
    expect([playByModel(exercise).passed, [...exercise.met]]).toEqual([true, expect.arrayContaining(rules)]);
  });

  test("on a trainer's own layout, and none where it has no place for the rule", () => {
    const own = layoutOf(CROSSING, 'A,enter,West,,,06:00,Railcar', 'A,leave,Wharf');
    expect(generateDrill(own, 1, ['pass-facing-secured']).file.events).toHaveLength(1);
    expect(generateDrill(own, 1, ['pass-split-detection'])).toBeUndefined();
  });
});

test.each(shippedNetworks())(
  'a quiz on $id has an illegal indication, and one right answer to each question',
  (network) => {
    for (const seed of [1, 2, 3]) {
      const quiz = quizOn(network, seed);
      expect(quiz.some(({ answer }) => answer.startsWith('No aspect'))).toBe(true);
      for (const { options, answer } of quiz) expect(options.filter((option) => option === answer)).toHaveLength(1);
    }
  },
);

test('the quiz keys a lamp that is out as its drivers read it', () => {
  const artc = shippedNetworks().find(({ id }) => id === 'artc');
  const questions = Array.from({ length: 100 }, (_, seed) => quizOn(artc, seed)).flat();
  const keys = questions.filter(({ why }) => why.startsWith('Green over nothing')).map(({ answer }) => answer);
  expect(new Set(keys)).toEqual(new Set(['CAUTION']));
});

test('it does not pester a driver who is still running up to a failed signal', () => {
  const { exercise } = sitDown(
    layoutOf(CROSSING.replace('km: 0, boundary: West', 'km: -2, boundary: West'), 'A,enter,West,,,06:00,Railcar'),
  );
  exercise.command({ type: 'fail', equipment: 'signal', name: '1', how: 'will-not-clear' }, 'trainer');
  const model = new ModelSignaller(exercise);
  const said = [];
  while (!said.some((text) => text.includes('passed signal 1 at STOP')) && said.length < 500) {
    model.work();
    exercise.step();
    said.push(...exercise.takeEvents().map(({ text }) => text));
  }
  expect(said).toContain('A passed signal 1 at STOP.');
  expect(said).not.toContainEqual(expect.stringContaining('I am running'));
});

test('a duty is not excused for lack of time, where the desk itself sent the train on', () => {
  const drill = loadDrill(pathOf('two-lights-at-once', 'drill'));
  const exercise = new Exercise(drill, 'assess', 610);
  const { findings } = playByModel(exercise, undefined, { rule: 'irregular-restrain', commands: [] });
  expect(findings.map(({ rule }) => rule)).toEqual(['irregular-restrain']);
});
