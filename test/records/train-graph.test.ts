import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadLayout } from '../../src-main/layout/load.ts';
import { plannedGraphOf } from '../../src-main/layout/planned-graph.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { trainGraphOf } from '../../src-main/records/train-graph.ts';
import { shippedPaths } from '../../src-main/service/library.ts';
import { KURRABIN } from '../support/files.ts';
import { down, kurrabin, layoutOf, sitDown } from '../support/story.ts';

const graphOf = ({ world, events }) =>
  trainGraphOf(
    world.layout.diagram,
    [...events, { kind: 'mark', timeS: world.nowS, data: {} }].map((event, seq) => ({ ...event, seq })),
  );
const told = ({ points }) => points.map(([timeS, km]) => `${formatTime(timeS)} ${km}`);

test('a train that starts at a signal is drawn standing there, and one that comes in begins at the boundary', () => {
  const desk = sitDown(
    kurrabin('A,start,,,,06:00,Railcar,,down,Down Main,198.64', 'B,enter,From Yarranook,,,06:00,Railcar'),
  );
  desk.work('wait 60');
  const { trains, ends } = graphOf(desk);
  const [standing, entering] = ['A', 'B'].map((name) => trains.find(({ train }) => train === name).points);
  expect(new Set(standing.map(([, km]) => km))).toEqual(new Set([198.65]));
  expect(standing.at(-1)[0]).toBe(desk.world.nowS);
  expect(entering[0][1]).toBeCloseTo(ends[1], 0);
});

test('a train that is formed begins where the other ended', () => {
  const desk = sitDown(kurrabin(down('A'), 'A,reverse,Kurrabin,2,06:04,,,B', 'B,stop,Kurrabin,2,,06:30'));
  desk.work('route 3 7', 'wait 500');
  const [first, second] = graphOf(desk).trains;
  expect([first.train, second.train]).toEqual(['A', 'B']);
  expect(new Set(second.points.map(([, km]) => km))).toEqual(new Set([first.points.at(-1)[1]]));
});

test('a train that starts away is drawn standing until it moves, and not as creeping', () => {
  const desk = sitDown(kurrabin('A,start,,,,06:00,Railcar,,down,Down Main,200.9'));
  desk.work('wait 300', 'route 7 202.9', 'wait 60');
  const [{ points }] = graphOf(desk).trains;
  const [[startS, start]] = points;
  expect(points.findLast(([, km]) => km === start)[0] - startS).toBeGreaterThanOrEqual(300);
});

test('a CAN is drawn from when it is recorded, and work from when it is in force: never what is only so', () => {
  const desk = sitDown(kurrabin());
  desk.work('condition obstruction Down Main at 203.5 unreported', 'request worksite 90 DM8T', 'wait 20');
  expect(graphOf(desk)).toMatchObject({ cans: [], work: [] });
  desk.work('answer PO1', 'wait 10', 'block signal 3 Work', 'block signal 21 Work', 'protect 1', 'wait 10');
  desk.work('acknowledge PO1', 'can speed Up Main from 199.6 to 200.1 40', 'wait 60');
  desk.work('can speed Up Main from 199.6 to 200.5 40');
  const { cans, work } = graphOf(desk);
  expect(work).toMatchObject([{ name: 'Work 1', places: [199.26, 201.05] }]);
  expect(cans.map(({ name, places, fromS, toS }) => [name, places, toS && toS - fromS])).toEqual([
    ['CAN 1', [199.6, 200.1], 60],
    ['CAN 1', [199.6, 200.5], undefined],
  ]);
});

test('where the diagram does not show a train, the graph does not follow it', () => {
  const fernleigh = readFileSync(KURRABIN.replace('kurrabin', 'fernleigh'), 'utf8');
  const desk = sitDown(layoutOf(fernleigh, 'A,start,Fernleigh,Platform,,10:00,Railmotor,,down'));
  desk.work('route 3 Sawpit', 'wait 90', 'answer A', 'token A Sawpit', 'wait 150');
  const steps = desk.events.flatMap(({ timeS, data }) =>
    (data.changes ?? []).flatMap(([part, , at]) => (part === 'trains' && at?.undetected ? timeS : [])),
  );
  const logged = desk.events.filter(({ kind }) => kind === 'movement').map(({ timeS }) => timeS);
  const unlogged = steps.filter((timeS) => !logged.includes(timeS));
  expect(unlogged.length).toBeGreaterThan(0);
  expect(graphOf(desk).trains[0].points.filter(([timeS]) => unlogged.includes(timeS))).toEqual([]);
});

test('the plan keeps the booked times, and runs at line speed where there are none', () => {
  const { planned } = plannedGraphOf(loadLayout(KURRABIN));
  const run = (name: string) => told(planned.find(({ train }) => train === name));
  expect(run('KP21')).toEqual(['06:00:00 195.4', '06:04:00 200.95', '06:04:30 200.95', '06:07:08 206']);
  // The train that forms it comes in at 06:17.
  expect(run('CB41')[0]).toBe(run('CB40').at(-1));
  expect(run('CB41').at(-2)).toMatch(/^06:24:00/);
});

test.each(shippedPaths('layout'))('every train of %s has a plan that goes forward in time, on the graph', (path) => {
  const layout = loadLayout(path);
  const { planned, ends } = plannedGraphOf(layout);
  expect(planned.map(({ train }) => train).toSorted()).toEqual([...layout.services.keys()].toSorted());
  for (const { points } of planned) {
    expect(points.length).toBeGreaterThan(1);
    expect(points).toEqual(points.toSorted((a, b) => a[0] - b[0]));
    expect(points.filter(([, place]) => place < ends[0] || place > ends[1])).toEqual([]);
  }
});
