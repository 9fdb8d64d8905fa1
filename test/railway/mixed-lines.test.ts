/** Railways on which single lines, one-way roads, sidings and standing routes meet, worked by the model signaller. */
import { describe, expect, test } from 'vitest';
import { parseLayout } from '../../src-main/layout/load.ts';
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { warningsOf } from '../../src-main/service/library.ts';
import { unworkableIn } from '../../src-main/training/bookings.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { simulate } from '../../src-main/training/simulate.ts';

/** Each signal is "kind line km direction", and "+" for a subsidiary. It is named for the last three: MD9.6. */
function railway(track: string, signals: string[], rows: string[]) {
  const entries = signals.map((each) => {
    const [kind, line, km, way, plus] = each.split(' ');
    const name = `${line}${way[0].toUpperCase()}${km}`;
    return `  - { name: ${name}, kind: ${kind}, line: ${line}, km: ${km}, for: ${way}, subsidiary: ${!!plus} }`;
  });
  const yaml = `format: 1
title: Mixed
network: artc
location: Mixed
start: "06:00"
trainTypes: [{ name: Car, lengthM: 50, speedKmh: 80, accelerationMs2: 0.7, brakingMs2: 0.8 }]
${track}
signals:
${entries.join('\n')}
`;
  const text = ['train,action,place,track,arrive,depart,type,forms,facing,line,km', ...rows].join('\n');
  return parseLayout('mixed.yaml', yaml, () => ({ path: 'timetable.csv', text }));
}

function expectWorked(layout) {
  const log = [];
  const result = simulate(layout, { hours: 2, seed: 1, faults: false, untilDone: true }, (events) => {
    log.push(...events.map(({ text }) => text));
  });
  expect(warningsOf(layout)).toEqual([]);
  expect(result).toMatchObject({ standing: [], unsafe: [], findings: 0, unworkable: [] });
  expect(result.trainsCompleted).toBe(layout.services.size);
  return log;
}

const main = (toKm: number, traffic = 'both') =>
  `{ name: M, traffic: ${traffic}, speedKmh: 80, from: { km: 0, boundary: South }, to: { km: ${toKm}, boundary: North } }`;
const run = (train: string, from: string, minute: number, to: string) => [
  `${train},enter,${from},,,06:${String(minute).padStart(2, '0')},Car`,
  `${train},leave,${to}`,
];
const bothWays = (count: number) =>
  Array.from({ length: count }, (_, n) => [
    ...run(`D${n}`, 'South', 1 + n, 'North'),
    ...run(`U${n}`, 'North', 1 + n, 'South'),
  ]).flat();

describe('a loop whose roads are each worked one way', () => {
  const loops = (lengthKm: number) => `lines:
  - ${main(14)}
  - { name: A, traffic: up, speedKmh: 60, from: { points: 1 }, to: { points: 2 } }
  - { name: B, traffic: up, speedKmh: 60, from: { points: 3 }, to: { points: 4 } }
points:
  - { name: 1, line: M, km: 2 }
  - { name: 2, line: M, km: ${2 + lengthKm} }
  - { name: 3, line: M, km: 9 }
  - { name: 4, line: M, km: ${9 + lengthKm} }`;
  const signals = (lengthKm: number) =>
    Object.entries({ A: 2, B: 9 }).flatMap(([road, km]) => [
      `home M ${km - 0.5} down`,
      `starting M ${km + lengthKm - 0.25} down`,
      `home M ${km + lengthKm + 0.5} up`,
      `starting ${road} ${km + 0.25} up`,
    ]);

  test('is no way off the single line, and is not filled from both ends', () => {
    expectWorked(railway(loops(1), signals(1), bothWays(4)));
  });

  test('holds no more trains than it has signals', () => {
    const automatics = ['M 3.5 down', 'A 3.5 up', 'M 10.5 down', 'B 10.5 up'].map((each) => `automatic ${each}`);
    expectWorked(railway(loops(3), [...signals(3), ...automatics], bothWays(6)));
  });
});

describe('out on a single line', () => {
  const TRACK = `lines:
  - ${main(12)}
  - { name: L, speedKmh: 40, from: { points: 1 }, to: { points: 2 } }
points: [{ name: 1, line: M, km: 2 }, { name: 2, line: M, km: 3 }]
places: [{ name: Halt, tracks: [{ name: 1, line: M, fromKm: 6, toKm: 6.2 }] }]`;
  const SIGNALS = [
    'home M 1.5 down',
    'starting M 2.8 down',
    'starting L 2.8 down',
    'automatic M 5 down',
    'automatic M 8 down',
    'automatic M 8.1 up',
    'automatic M 5.1 up',
    'home M 3.5 up',
    'starting M 2.2 up',
    'starting L 2.2 up',
  ];

  test('a train turns back when the one before it has gone, and none follows it in', () => {
    const shuttle = ['S1,enter,South,,,06:02,Car', 'S1,reverse,Halt,1,,,,S2', 'S2,leave,South'];
    const rows = [...run('D1', 'South', 1, 'North'), ...shuttle, ...run('D3', 'South', 3, 'North')];
    const log = expectWorked(railway(TRACK, SIGNALS, rows));
    expect(log).toContainEqual(expect.stringMatching(/^S2 passed signal MU5.1 at (CAUTION|CLEAR)/));
  });

  test('a train does not start in the face of one that is signalled there', () => {
    const rows = [...run('D1', 'South', 1, 'North'), 'U2,start,,,,06:05,Car,,up,M,10', 'U2,leave,South'];
    expectWorked(railway(TRACK, SIGNALS, rows));
  });

  test.each([
    ['comes in', 'U2,enter,North,,,06:05,Car'],
    ['starts there', 'U2,start,,,,06:05,Car,,up,M,10'],
    ['stands there from the first', 'U2,start,,,,06:00,Car,,up,M,10'],
  ])('a route that sets itself does not keep out a train that %s', (_, row) => {
    expectWorked(railway(`${TRACK}\npreset: [{ route: MD2.8-MD5, auto: true }]`, SIGNALS, [row, 'U2,leave,South']));
  });
});

describe('a junction whose main route sets itself', () => {
  const TRACK = `lines:
  - ${main(6, 'down')}
  - { name: B, traffic: down, speedKmh: 60, from: { points: 1 }, to: { km: 6, boundary: Bay } }
points: [{ name: 1, line: M, km: 3 }]
preset: [{ route: MD2.6-North, auto: true }]`;
  const SIGNALS = ['automatic M 1 down', 'home M 2.6 down'];

  test('it is taken back before a branch train comes in close to it', () => {
    expectWorked(railway(TRACK, SIGNALS, run('B1', 'South', 5, 'Bay')));
  });

  test('it does not set again between a main line train and a branch train', () => {
    expectWorked(railway(TRACK, SIGNALS, [...run('M1', 'South', 1, 'North'), ...run('B1', 'South', 2, 'Bay')]));
  });
});

describe('a siding beyond a starting signal', () => {
  const TRACK = `lines:
  - ${main(6)}
  - { name: S, siding: true, speedKmh: 15, from: { points: 1 }, to: { km: 3.5, buffer: End } }
points: [{ name: 1, line: M, km: 3 }]
places:
  - { name: Town, tracks: [{ name: 1, line: M, fromKm: 2.4, toKm: 2.7 }] }
  - { name: Yard, tracks: [{ name: 1, line: S, fromKm: 3.2, toKm: 3.4 }] }`;
  const SIGNALS = ['home M 1.8 down', 'starting M 2.8 down +', 'home M 3.5 up', 'starting M 2.3 up', 'shunt S 3.1 up'];

  test('a train makes its stop, is told that it is shunting, and makes room for the next', () => {
    const rows = [1, 2].flatMap((n) => [`E${n},enter,South,,,06:${n}0,Car`, `E${n},stop,Town,1`, `E${n},stop,Yard,1`]);
    expect(expectWorked(railway(TRACK, SIGNALS, rows))).toContain('shunt-to E2 End');
  });

  test('the line up to a second starting signal is in the yard, so a shunt route leads over it', () => {
    const layout = railway(
      TRACK,
      [...SIGNALS.filter((each) => each !== 'home M 3.5 up'), 'home M 5 up', 'starting M 4 down'],
      [],
    );
    expect(layout.posts.get('MD2.8').routes.map(({ kind, exit }) => `${kind} ${exit.id}`)).toContain('shunt MD4');
  });
});

test('a signal that only a starting train comes to is not out of reach', () => {
  const track = `lines: [{ name: M, traffic: down, speedKmh: 80, from: { km: 0, boundary: South, exitOnly: true }, to: { km: 4, boundary: North } }]`;
  expectWorked(railway(track, ['automatic M 2 down'], ['D1,start,,,,06:01,Car,,down,M,1', 'D1,leave,North']));
});

describe('a siding with a way out at each end', () => {
  const TRACK = `lines:
  - ${main(6, 'down')}
  - { name: S, siding: true, speedKmh: 15, from: { points: 1 }, to: { points: 2 } }
points: [{ name: 1, line: M, km: 3 }, { name: 2, line: M, km: 3.6 }]
places: [{ name: Yard, tracks: [{ name: 1, line: S, fromKm: 3.2, toKm: 3.4 }] }]`;
  const SIGNALS = ['home M 1.8 down', 'starting M 2.8 down +'];

  test('a through train is shunted in, and leaves on a starting signal', () => {
    const rows = ['G1,enter,South,,,06:01,Car', 'G1,stop,Yard,1', 'G1,leave,North'];
    expectWorked(railway(TRACK, [...SIGNALS, 'starting S 3.5 down'], rows));
  });
});

test('a booking is faulted for the way on from a place, where the way in is sound', () => {
  const track = `lines: [${main(6)}]
places: [{ name: Town, tracks: [{ name: 1, line: M, fromKm: 2.5, toKm: 2.8 }] }]
deriveRoutes: false
routes: [{ entry: MD2, exit: MD3 }, { entry: MD3, exit: North }, { entry: MU4, exit: MU2.3 }]`;
  const signals = ['home M 2 down', 'starting M 3 down', 'home M 4 up', 'starting M 2.3 up'];
  const layout = railway(track, signals, ['U2,enter,North,,,06:01,Car', 'U2,stop,Town,1', 'U2,leave,South']);
  expect(unworkableIn(layout)).toEqual([expect.stringContaining('U2: no route leads on from Town.')]);
});

test('a train does not start on the way in to a single line while another is held out on it', () => {
  const track = `lines: [{ name: M, speedKmh: 80, from: { km: 0, boundary: South }, to: { km: 12, boundary: North, exitOnly: true } }]
places: [{ name: Halt, tracks: [{ name: 1, line: M, fromKm: 2.5, toKm: 2.8 }] }]`;
  const rows = ['D1,enter,South,,,06:01,Car', 'D1,stop,Halt,1,,06:10', 'D1,leave,North'];
  expectWorked(
    railway(
      track,
      ['home M 3 down', 'home M 9 down', 'home M 9.1 up'],
      [...rows, 'U2,start,,,,06:05,Car,,up,M,10', 'U2,leave,South'],
    ),
  );
});

describe('a terminus that holds two trains', () => {
  const TRACK = `lines:
  - { name: M, speedKmh: 60, from: { km: 0, boundary: South, exitOnly: true }, to: { km: 3, buffer: End } }
  - { name: D, traffic: down, speedKmh: 60, from: { km: 0, boundary: In }, to: { points: 1 } }
points: [{ name: 1, line: M, km: 2.4 }]
places: [{ name: Town, tracks: [{ name: 1, line: M, fromKm: 2.62, toKm: 2.99 }] }]`;
  const SIGNALS = ['home D 1.8 down +', 'starting M 2.6 up', 'home M 1.5 up'];
  const turn = (n: number, enters: string, leaves: string) => [
    `A${n},enter,In,,,${enters},Car`,
    `A${n},reverse,Town,1,,,,B${n}`,
    `B${n},stop,Town,1,,${leaves}`,
    `B${n},leave,South`,
  ];

  test('a late train is not called on when the first will have drawn up to its signal', () => {
    expectWorked(railway(TRACK, SIGNALS, [...turn(1, '06:01', '06:12'), ...turn(2, '06:10', '06:11')]));
  });

  test('its signal is tested with one train behind another', () => {
    const exercise = new Exercise(
      railway(TRACK, SIGNALS, [...turn(1, '06:01', '06:20'), ...turn(2, '06:06', '06:15')]),
      'enforce',
      1,
    );
    const model = new ModelSignaller(exercise);
    const { world } = exercise;
    exercise.command({ type: 'fail', equipment: 'signal', name: 'MU2.6', how: 'illegal' }, 'trainer');
    while (world.nowS < 7 * 3600) {
      exercise.step();
      model.workQuickly();
    }
    expect(world.knowledge.affected.size).toBe(0);
    expect(world.railway.trains.size).toBe(0);
  });
});
