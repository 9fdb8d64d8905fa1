/** A rule holds by whichever door the act comes in. */
import { expect, test } from 'vitest';
import { burrendah, fernleigh, mullering, wollerton } from '../support/networks.ts';
import { consultAll, down, kurrabin, promiseHelp, readBack, seek, sitDown } from '../support/story.ts';

function withWork(layout, tracks: string, ...lines: string[]) {
  const desk = sitDown(layout);
  desk.work(...lines, `request worksite 60 ${tracks}`);
  desk.hear('Tell me when');
  return desk;
}

const trackAt = (layout, km: number) =>
  layout.legs.find(
    (leg) =>
      leg.line.name === 'Main' &&
      leg.direction === 'down' &&
      leg.startKm <= km &&
      km < leg.startKm + leg.lengthM / 1000,
  ).track.id;

test('lifting a block does not clear a route that was left set into work', () => {
  const desk = withWork(kurrabin(down('A', '06:05')), 'DM8T', 'route 3 7');
  desk.work('block signal 3 Work', 'block signal 21 Work', ...readBack('protect 1', 'PO1'));
  expect(desk.refusal('lift 1 route')).toMatch(/^blocking-removal: .*leads into work/);
  desk.work('cancel 3', 'lift 1 route');
});

test('nor let a neighbour send a train in', () => {
  const desk = withWork(kurrabin(down('A', '06:05')), 'DM3T');
  desk.work('block track DM3T Work', ...readBack('protect 1', 'PO1'), 'lift 1 route', 'until 06:10');
  expect(desk.train('A')).toBeUndefined();
});

test.each([
  [416, 'A,start,Tarlo,Platform,,10:00,Railcar,,down', 'order A End'],
  [412.5, 'A,start,Nulla,Main,,10:00,Railcar,,down', 'token A Nulla-Tarlo'],
  [410.7, 'A,start,Burrendah,Main,,10:00,Railcar,,down', 'token A Burrendah-Nulla'],
])('work at %s km keeps out a token or an order', (km, train, line) => {
  const layout = burrendah(train);
  const desk = withWork(layout, trackAt(layout, km));
  expect(desk.refusal('protect 1')).toMatch(/^worksite-clear: .*Block its track/);
  desk.work(`block track ${trackAt(layout, km)} Work`, ...readBack('protect 1', 'PO1'));
  expect(desk.refusal(line)).toMatch(/^pass-conflict: .*work on track/);
});

test('work at an unattended loop is not assured with a train on its way there', () => {
  const layout = burrendah('A,start,Burrendah,Main,,10:00,Railcar,,down');
  const desk = withWork(layout, trackAt(layout, 410.7), 'wait 1', 'token A Burrendah-Nulla');
  desk.work(`block track ${trackAt(layout, 410.7)} Work`);
  expect(desk.refusal('protect 1')).toMatch(/^worksite-clear: A is past/);
});

test('a train disabled with the token is assisted on a Special Proceed Authority, and on nothing less', () => {
  const standing = (train: string, track: string) => `${train},start,Fernleigh,${track},,10:00,Railmotor,,down`;
  const desk = sitDown(fernleigh(standing('A', 'Platform'), standing('B', 'Loop')));
  desk.work('wait 1', 'token A Sawpit', 'route 3 Sawpit', 'wait 120', 'fail train A disabled');
  desk.hear('My train has failed');
  expect(desk.refusal('special yard-limits B 5 Sawpit')).toContain('Only the token');
  expect(desk.refusal('special spa B 5 Sawpit')).toMatch(/^pass-assistance/);
  desk.work(
    'can disabled A length 26',
    'report controller train A',
    'until reply',
    ...promiseHelp('A'),
    ...readBack('warn B 1'),
    'identify B',
    ...consultAll('5', 'Sawpit'),
    ...seek('spa B 5 Sawpit'),
    ...readBack('special spa B 5 Sawpit', 'B'),
    'points 13 reverse',
    'wait 7',
    'identify B',
    ...consultAll('5'),
  );
  const on = desk.world.knowledge.cans[0].tracks[0];
  desk.work(...readBack(`authorise B 5 Sawpit last in A ${on} failed none block occupied`), 'until B passes 5');
  desk.until(() => desk.train('B').speedMs === 0);
  desk.work('attach B', 'until reply', 'tell B resume', 'until B leaves');
  expect([desk.world.knowledge.warrants, desk.texts('incident')]).toEqual([[], []]);
});

test('a test shows nothing to a train that comes during it, and a standing crew is not released before it ends', () => {
  const desk = sitDown(kurrabin(down('A', '06:16')));
  desk.work('report maintainer signal 3', 'until A passes 197.3', 'answer maintainer', 'test 3', 'wait 200');
  expect([desk.train('A').speedMs, desk.texts('incident')]).toEqual([0, []]);
  expect(desk.said()).toContain('I certify');
  desk.work('report maintainer signal 3');
  desk.hear('Tell me when I may');
  desk.work('tell A testing', 'until reply', 'test 3');
  expect(desk.refusal('tell A tested')).toMatch(/^test-standing: .*still being tested/);
});

test('a report of a disabled train that is heard after it has gone is no CAN', () => {
  const desk = sitDown(kurrabin(down('A')));
  desk.work('route 3 Yarranook', 'wait 20', 'fail train A disabled', 'wait 90', 'repair train A', 'until A leaves');
  desk.hear('My train has failed');
  expect(desk.duties()).toEqual([]);
});

test('block working holds against an authority, and against a route set before it', () => {
  const standing = (train: string, track: string) => `${train},start,Mullering,${track},,09:00,Railcar,,down`;
  const desk = sitDown(mullering(standing('A', 'Main'), standing('B', 'Loop')));
  desk.work('wait 1', 'route 4 D109', 'until A passes D109', 'wait 30', 'fail signal 6', 'route 6 D109');
  expect(desk.refusal('block-working 4 22')).toMatch(/^block-working: .*signal 6 would let another in/);
  desk.work('wait 7', 'cancel 6', 'block-working 4 22', 'identify B', ...consultAll('6'));
  expect(desk.refusal('authorise B 6 D109 last left A failed none block clear')).toMatch(/^block-working/);
});

test('a driver warned of the wrong speed is owed the right one', () => {
  const desk = sitDown(kurrabin(down('A')), 'assess');
  desk.work('route 3 Yarranook', 'fail track DM13T slow');
  desk.hear('speed is limited');
  desk.work('can speed DM13T 100 instructions', ...readBack('warn A 1'), 'can speed DM13T 40 instructions');
  expect(desk.texts('breach')).toEqual([expect.stringMatching(/can-warn.*has the speed wrong.*limited to 40/)]);
  expect(desk.duties()).toContain('can-warn');
});

test('the desk knows of an overrun that it cannot see only if the driver calls', () => {
  const overrun = (radio: string[]) => {
    const desk = sitDown(wollerton('A,enter,From Ashdale,,,07:00,Suburban'));
    desk.work('fail signal M20.1', 'wait 1', 'fail train A overrun', ...radio, 'wait 130');
    return [desk.exercise.session.alarms, desk.duties()];
  };
  expect(overrun([])).toEqual([
    ['A passed signal M20.1 at STOP without authority.'],
    ['overrun-emergency-call', 'overrun-report'],
  ]);
  expect(overrun(['fail train A unresponsive'])[0]).not.toContain('A passed signal M20.1 at STOP without authority.');
});

test('with no train detection, the signaller sees a train come up to their own signal, and overrun it', () => {
  const desk = sitDown(fernleigh('A,enter,Kanangra Road,,,10:00,Railmotor'));
  desk.work('wait 1', 'fail train A overrun', 'wait 175');
  expect([...desk.world.knowledge.inSight.values()]).toEqual(['1']);
  desk.work('until A passes 1');
  expect(desk.duties()).toEqual(['overrun-emergency-call', 'overrun-report']);
});
