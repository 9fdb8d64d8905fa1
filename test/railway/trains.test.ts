import { expect, test } from 'vitest';
import { formatTime } from '../../src-main/protocol/time.ts';
import { BALLOON, RING } from '../support/railways.ts';
import { down, kurrabin, layoutOf, sitDown } from '../support/story.ts';

test('[crew-stop: kept] [crew-calls: kept] a train stops short of a signal at STOP on the service brake, and calls', () => {
  const desk = sitDown(kurrabin(down('F', '06:00', 'Intermodal')));
  desk.work('until F enters');
  const speeds = [];
  desk.until(() => speeds.push(desk.train('F').speedMs) && desk.train('F').speedMs === 0);
  expect(Math.max(...speeds.slice(1, -3).map((speed, index) => speeds[index] - speed))).toBeLessThan(0.31);
  expect(desk.train('F').runM).toBeCloseTo(3250 - 5, 0);
  expect(desk.occupied()).toEqual(['DM3T', 'DM4T', 'DM5T']);
  desk.work('until call', 'answer');
  expect(desk.texts('call').at(-1)).toContain('this is the Driver of F. I am standing at signal 3');
});

test('a long train keeps to the speed of the loop until its last wagon is out', () => {
  const desk = sitDown(kurrabin(down('F', '06:00', 'Intermodal')));
  desk.work('route 3 9', 'route 9 202.9');
  const inLoop = () => desk.train('F')?.legs.some((leg) => desk.world.layout.legs[leg].line.name === 'Down Loop');
  const speeds = [];
  desk.until(inLoop);
  desk.until(() => speeds.push(desk.train('F').speedMs) && !inLoop());
  expect(Math.max(...speeds.slice(0, -1))).toBeCloseTo(35 / 3.6);
  desk.work('wait 30');
  expect(desk.train('F').speedMs).toBeCloseTo(35 / 3.6 + 30 * 0.12, 0);
});

test('a train waits for its time at a stop, though the signal is clear', () => {
  const desk = sitDown(kurrabin(down('A'), 'A,stop,Kurrabin,2,06:04,06:10', 'A,leave,To Yarranook'));
  desk.work('route 3 202.9', 'until A arrives');
  desk.until(() => desk.train('A').speedMs > 0);
  expect(formatTime(desk.world.nowS)).toBe('06:10:00');
});

test('trains wait outside, in turn, until there is room', () => {
  const desk = sitDown(kurrabin(down('A'), down('B'), down('C')));
  desk.work('wait 5');
  expect(desk.world.waiting).toEqual(['B', 'C']);
  desk.work('until C enters');
  expect(desk.texts('movement').filter((text) => text.includes('came in'))).toEqual(
    ['A', 'B', 'C'].map((train) => `${train} came in from Ellerby.`),
  );
  expect(desk.texts('incident')).toEqual([]);
});

test('at an automatic signal at STOP a driver who is told to stay does, and one who is not goes on at restricted speed', () => {
  const desk = sitDown(kurrabin(down('A')));
  desk.work('fail signal 197.3', 'until call', 'tell A wait', 'wait 600');
  expect(desk.train('A').speedMs).toBe(0);
  desk.work('tell A resume', 'until A passes 197.3', 'wait 60');
  expect(desk.train('A').speedMs).toBeCloseTo(25 / 3.6);
  expect(desk.texts('incident')).toEqual([]);
});

test('a ring is a railway too', () => {
  const desk = sitDown(
    layoutOf(RING, 'A,start,,,,06:00,Railcar,,down,Main,0.02', 'B,start,,,,06:00,Railcar,,down,Main,2.5'),
  );
  desk.work('wait 1800');
  expect(desk.texts('movement').filter((text) => text.startsWith('A passed signal A')).length).toBeGreaterThan(3);
  expect(desk.texts('incident')).toEqual([]);
});

test('so is a balloon loop, which sends a train back the way that it came', () => {
  const desk = sitDown(layoutOf(BALLOON, 'A,enter,West,,,06:00,Railcar'));
  desk.work('route IN OUT', 'until A passes IN', 'wait 120', 'route OUT West', 'until A leaves');
  expect(desk.texts('movement').at(-1)).toBe('A left for West, complete.');
});
