/** Arrangements of track and traffic that the shipped layouts lack. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { controlTable } from '../../src-main/layout/control-table.ts';
import { loadLayout } from '../../src-main/layout/load.ts';
import { warningsOf } from '../../src-main/service/library.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { playByModel } from '../../src-main/training/play.ts';
import { loadDrill } from '../../src-main/training/seeded-drill.ts';
import { simulate } from '../../src-main/training/simulate.ts';
import { layoutOf, sitDown } from '../support/story.ts';

const fileOf = (name: string, file = 'layout.yaml') => join(import.meta.dirname, '../fixtures/railways', name, file);
const yamlOf = (name: string) => readFileSync(fileOf(name), 'utf8');
const warned = (layout) => warningsOf(layout).map(({ message }) => message);

function work(layout, hours = 2) {
  const log = [];
  const result = simulate(layout, { hours, seed: 1, faults: false }, (events) => {
    log.push(...events.map(({ text }) => text));
  });
  return { ...result, log };
}
const SOUND = { stuck: [], unsafe: [], findings: 0, unworkable: [] };

describe('a line that is worked both ways', () => {
  test('automatic signals that do not stand back to back never clear into one another', () => {
    expect(work(loadLayout(fileOf('staggered-automatics')), 1)).toMatchObject({ ...SOUND, trainsCompleted: 2 });
  });

  test('a neighbour asks once about a train that has nowhere to go, and sends it when there is room', () => {
    const desk = sitDown(loadLayout(fileOf('neighbour-sends-into-deadlock')));
    desk.work('route 1 End', 'until 10:30');
    expect(desk.train('B1')).toBeUndefined();
    expect(desk.texts('offer')).toEqual([expect.stringContaining('B1, which has nowhere to go')]);
    desk.work('route 2 Junction');
    desk.until(() => desk.train('B1'));
    expect(desk.train('A1')).toBeUndefined();
  });

  test('of two trains that are both too long for the loop, the second is held outside', () => {
    const result = work(loadLayout(fileOf('long-trains-cannot-cross')));
    expect(result).toMatchObject({ ...SOUND, trainsCompleted: 2 });
    expect(result.log).toContainEqual(expect.stringContaining('has nowhere to go'));
  });
});

describe('two ways between two signals', () => {
  const BYPASS = yamlOf('alternative-route-dropped');

  test.each([
    ['route A B', 'normal'],
    ['route A B via Bypass', 'reverse'],
    ['route A B via 1', 'reverse'],
  ])('"%s" sets the points %s', (line, lie) => {
    const desk = sitDown(layoutOf(BYPASS));
    desk.work(line, 'wait 10');
    expect(JSON.stringify(desk.points('1'))).toContain(lie);
    expect(desk.signal('A').aspect).not.toBe('STOP');
  });

  test('the model signaller goes round work by the other way', () => {
    const drill = loadDrill(fileOf('alternative-route-dropped', 'drill.yaml'));
    expect(playByModel(new Exercise(drill, 'enforce', 1)).passed).toBe(true);
  });

  test('listing one removes no other, unless the layout says so', () => {
    const listing = `${BYPASS}routes: [{ entry: A, exit: B, points: { 1: reverse, 2: reverse } }]\n`;
    const controlled = (yaml: string) => controlTable(layoutOf(yaml)).map(({ entry, exit }) => `${entry}-${exit}`);
    expect(controlled(listing).toSorted()).toEqual(['A-B', 'A-B', 'B-East']);
    expect(controlled(`${listing}deriveRoutes: false`)).toEqual(['A-B']);
  });
});

describe('platforms', () => {
  const TERMINUS = yamlOf('platform-sharing');

  test('a train that is booked in behind another is called on', () => {
    const result = work(loadLayout(fileOf('platform-sharing')));
    expect(result).toMatchObject({ ...SOUND, trainsCompleted: 6 });
    expect(result.log).toContain('C1 passed signal 1 at SHUNT.');
  });

  test('two trains join, and leave as one', () => {
    const result = work(
      layoutOf(
        TERMINUS,
        'A,enter,In,,,9:00,Railcar',
        'A,reverse,Terminus,1,,9:25',
        'A,leave,Out',
        'B,enter,In,,,9:06,Railcar',
        'B,join,Terminus,,,,,A',
      ),
    );
    expect(result).toMatchObject({ ...SOUND, trainsCompleted: 2 });
    expect(result.log).toContain('B has joined A, making 100 m.');
  });

  test('a train divides, and each portion leaves by itself', () => {
    const result = work(
      layoutOf(
        `${TERMINUS}  - { name: Pair, lengthM: 100, speedKmh: 80, accelerationMs2: 0.6, brakingMs2: 0.7 }`,
        'A,enter,In,,,9:00,Pair',
        'A,divide,Terminus,1,,,Railcar,B',
        'A,reverse,Terminus,1,,9:25',
        'A,leave,Out',
        'B,reverse,Terminus,1,,9:15',
        'B,leave,Out',
      ),
    );
    expect(result).toMatchObject({ ...SOUND, trainsCompleted: 2 });
    expect(result.log.filter((text) => text.includes('left for'))).toEqual([
      'B left for Out, complete.',
      'A left for Out, complete.',
    ]);
  });

  test('trains that have ended their runs are put away, and make room for others', () => {
    const rows = [0, 1, 2].flatMap((each) => [`T${each},enter,In,,,9:0${each},Railcar`, `T${each},stop,Terminus`]);
    const result = work(layoutOf(TERMINUS, ...rows));
    expect(result).toMatchObject({ ...SOUND, trainsCompleted: 3 });
    expect(result.log).toContain('T0 has been put away, and is off the diagram.');
  });

  test('a train that is called on into a full platform has not arrived', () => {
    const desk = sitDown(loadDrill(fileOf('no-room-in-platform', 'drill.yaml')), 'assess');
    desk.work('wait 150', 'shunt 1 P1');
    desk.until(() => desk.texts('movement').some((text) => text.includes('no room for IN3')));
    expect(desk.texts('movement')).not.toContainEqual(expect.stringContaining('IN3 arrived'));
  });
});

describe('nothing is wrong in silence', () => {
  test.each([
    ['scissors-without-diamond', /cross on the diagram .* with no diamond/],
    ['tail-foul-of-points', /signal M2 is 5 m from 1 points/],
    ['balloon-wired-as-ring', /give them "opens: down"/],
    ['wrong-exit-counts-as-completed', /A2: no route leads to the West boundary/],
  ])('%s is named by check', (name, warning) => {
    expect(warned(loadLayout(fileOf(name)))).toContainEqual(expect.stringMatching(warning));
  });

  test('a train that leaves by the wrong boundary has not completed', () => {
    const { trainsCompleted, unworkable } = work(loadLayout(fileOf('wrong-exit-counts-as-completed')));
    expect(trainsCompleted).toBe(1);
    expect(unworkable).toContain('A3: left by the South boundary, not the North boundary.');
  });

  test('a stuck train is listed with where it stands and what it waits for', () => {
    const facing = layoutOf(
      yamlOf('long-trains-cannot-cross'),
      'C1,start,,,,9:00,Coal,,down,Main,1.5',
      'C1,leave,East',
      'C2,start,,,,9:00,Coal,,up,Main,10.5',
      'C2,leave,West',
    );
    expect(work(facing).standing).toEqual([
      {
        train: 'C1',
        where: 'on Main at 6.39 km, track M6T, at signal M1',
        waitsFor: 'C2 to clear the way to the East boundary',
      },
      {
        train: 'C2',
        where: 'on Main at 6.91 km, track M11T, at signal H2',
        waitsFor: 'C1 to clear the way to signal M2',
      },
    ]);
  });
});

describe('the arrangements in the manual', () => {
  const [top, ...sections] = readFileSync(join(import.meta.dirname, '../../docs/arrangements.md'), 'utf8').split(
    '\n## ',
  );
  const yamlIn = (text: string) => /```yaml\n(.*?)```/s.exec(text)[1];

  test.each(sections.map((text) => [text.split('\n')[0], text]))(
    '%s has the routes stated, and no warning',
    (_, text) => {
      const layout = layoutOf(yamlIn(top) + yamlIn(text));
      const stated = [.../Routes: (.*)/.exec(text)[1].matchAll(/`(.*?)`/g)].map(([, id]) => id);
      expect(new Set(controlTable(layout).map(({ id }) => id))).toEqual(new Set(stated));
      expect(warned(layout)).toEqual([]);
    },
  );
});
