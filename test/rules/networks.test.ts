import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadLayout } from '../../src-main/layout/load.ts';
import { ROOT, signalDesk } from '../support/files.ts';
import { FROM_WEST, mullering, plainLine, wollerton } from '../support/networks.ts';
import { scratch } from '../support/scratch.ts';
import { consultAll, layoutOf, sitDown } from '../support/story.ts';

test('a fifth network is one file', () => {
  const fifth = readFileSync(join(ROOT, 'layouts/networks/arc.yaml'), 'utf8')
    .replace('desk: Network Controller', 'desk: Area Controller')
    .replace('Rule 6005,', 'Rule 1,');
  const path = scratch({ 'fifth.yaml': fifth, 'layout.yaml': plainLine('fifth.yaml', ['name: 1, kind: home, km: 1']) });
  const outcome = sitDown(loadLayout(path('layout.yaml'))).try('route 1 East');
  expect(outcome.refusal.rule.citations[0]).toEqual({
    standing: 'book',
    text: 'Rule 1, 4.2 Controlled Absolute Signals',
  });
  expect(signalDesk(['rules', '--network', path('fifth.yaml')]).stdout).toContain('Three-aspect colour light');
});

test("a rule's standing is its own on each network", () => {
  const rules = new Map(
    signalDesk(['rules', '--json'])
      .json()
      .map(({ id, citations }) => [id, citations]),
  );
  const standings = (id: string) =>
    Object.entries(rules.get(id)).map(([network, [first]]) => `${network} ${first.standing}`);
  expect(standings('pass-block-enquiry')).toEqual(['arc related', 'artc book', 'othr related', 'sydney related']);
  expect(standings('overlap-clear')).toEqual(['arc book', 'artc related', 'sydney related']);
  expect(standings('departure-opposing')).toEqual(['arc book', 'artc assumed', 'sydney assumed']);
  expect(rules.get('block-clear').othr[0].text).toBe('OTSG 606, Running signals');
});

describe('Sydney Trains', () => {
  const suburban = (train: string, time = '07:00') => `${train},enter,From Ashdale,,,${time},Suburban`;
  const standingAt = (km: number) => [`S,start,,,,07:00,Suburban,,down,Down Main,${km}`];
  const heldAt = (km: number, ...others: string[]) => {
    const desk = sitDown(wollerton(...standingAt(km), ...others));
    desk.work('wait 1', 'fail train S disabled');
    return desk;
  };

  test('aspects step down from PRELIMINARY MEDIUM', () => {
    const desk = sitDown(wollerton());
    desk.work('route WN1 WN5');
    expect(desk.aspects('WN1', 'WN3', 'WN5')).toEqual(['MEDIUM', 'CAUTION', 'STOP']);
    desk.work('route WN5 Corrawong', 'wait 6');
    expect(desk.aspects('WN1', 'WN3', 'WN5')).toEqual(['PRELIMINARY MEDIUM', 'MEDIUM', 'MEDIUM TURNOUT']);
  });

  test('[low-speed: kept] [crew-low-speed: kept] LOW SPEED brings a train up at 25 km/h with the overlap occupied', () => {
    const desk = heldAt(22.55, suburban('A'));
    desk.work('route WN1 WN5');
    expect(desk.aspects('WN1', 'WN3', 'WN5')).toEqual(['CAUTION', 'LOW SPEED', 'STOP']);
    desk.work('until A passes WN3', 'wait 20');
    expect(desk.train('A').speedMs).toBeCloseTo(25 / 3.6);
  });

  test('[close-up: kept] [crew-low-speed: broken] CLOSE UP does so without the limit', () => {
    const desk = heldAt(22.07, suburban('A'));
    desk.work('route WN1 WN3');
    expect(desk.aspects('WN1')).toEqual(['CLOSE UP']);
    desk.work('until A passes WN1', 'wait 5');
    expect(desk.train('A').speedMs).toBeGreaterThan(40 / 3.6);
  });

  test('[low-speed: broken] [close-up: broken] neither shows with the block itself occupied', () => {
    const desk = heldAt(22.0);
    desk.work('route WN1 WN5');
    expect(desk.aspects('WN1', 'WN3')).toEqual(['STOP', 'STOP']);
  });

  test('[repeaters: kept] [repeaters: broken] a repeater and a co-acting signal follow theirs, up and down', () => {
    const desk = sitDown(wollerton());
    desk.work('route WN3 M23.3');
    expect(desk.aspects('WN3C', 'WN5R')).toEqual([desk.signal('WN3').aspect, 'CLEAR']);
    desk.work('fail signal WN5', 'cancel WN3');
    expect(desk.aspects('WN3C', 'WN5R')).toEqual(['STOP', 'CAUTION']);
  });

  test('[crew-stop: broken] a driver runs past a co-acting signal at STOP, and stops at the primary', () => {
    const desk = sitDown(wollerton(suburban('A')));
    desk.work('route WN1 WN3', 'until call');
    expect(desk.train('A').runM).toBeCloseTo(3900 - 5, 0);
    expect(desk.texts('incident')).toEqual([]);
  });

  test('[crew-not-in-use: kept] [crew-not-in-use: broken] a crossed signal at STOP is ignored, and the next one obeyed', () => {
    const desk = sitDown(wollerton('A,enter,From Penhurst,,,07:00,Suburban'));
    desk.work('route WN2 WN8', 'until call', 'answer');
    expect(desk.texts('call').at(-1)).toContain('standing at signal WN8');
    expect(desk.texts('incident')).toEqual([]);
  });

  test('the diagram shows nothing of a train in the stretch that it does not cover', () => {
    const desk = sitDown(wollerton(suburban('A')));
    desk.work('wait 70');
    expect(desk.train('A').runM).toBeGreaterThan(1400);
    expect([desk.occupied(), desk.signal('M19.3'), desk.texts('movement').length]).toEqual([[], undefined, 2]);
    desk.work('wait 80');
    expect(desk.occupied()).not.toEqual([]);
  });
});

describe('Arc Infrastructure', () => {
  const down = (train: string, time = '09:00') => `${train},enter,Yandering,,,${time},Railcar`;

  test('[clear-when-needed: kept] [clear-when-needed: broken] a signal is cleared only for a movement that needs it', () => {
    const desk = sitDown(mullering(down('A', '09:10')));
    expect(desk.refusal('route 2 4')).toMatch(/^clear-when-needed/);
    desk.work('until 09:05', 'route 2 4');
    expect(desk.refusal('route 28 30')).toMatch(/^clear-when-needed/);
    expect(desk.refusal('auto 2')).toMatch(/^clear-when-needed/);
  });

  test('it has three aspects, and its approach signal warns of the home without dividing the section', () => {
    const desk = sitDown(mullering(down('A')));
    expect(desk.aspects('D102', '2')).toEqual(['CAUTION', 'STOP']);
    desk.work('route 2 6', 'wait 6');
    expect(desk.aspects('D102', '2')).toEqual(['CLEAR', 'CAUTION']);
    expect(desk.world.layout.routes.has('D109-22')).toBe(true);
  });

  test('[restrict-crew-told: kept] [restrict-crew-told: broken] the crew is told first, and must be able to stop', () => {
    const desk = sitDown(mullering(down('A'), 'A,stop,Mullering,Main,,09:30', 'A,leave,Korrelup'));
    desk.work('route 2 D109', 'wait 85');
    expect(desk.refusal('cancel 2')).toMatch(/^restrict-crew-told: A is approaching signal 2/);
    desk.work('until A arrives');
    expect(desk.refusal('cancel 4 alter')).toMatch(/^restrict-crew-told: A is standing at signal 4/);
    desk.work('tell A wait', 'until reply', 'cancel 4');
    expect(desk.said()).toContain('Driver of A, this is the Network Controller at Mullering Control');
  });

  test('[crossing-proved: kept] [crossing-proved: broken] a failed crossing holds its signal at STOP, and the driver is told of it', () => {
    const desk = sitDown(mullering(down('A')));
    desk.work('route 2 24');
    expect(desk.aspects('22')).toEqual(['CAUTION']);
    desk.work('fail crossing "Silo Road"');
    expect(desk.signal('22')).toMatchObject({ aspect: 'STOP', why: 'the level crossing at Silo Road has failed' });
    desk.work('until call', 'answer', ...consultAll('22'), 'block points 21 A to pass 22');
    expect(desk.refusal('authorise A 22 24 last none failed none block clear')).toMatch(
      /^pass-tell-condition: .*crossing Silo Road/,
    );
  });

  test('[pass-all-absolute: kept] [pass-all-absolute: broken] an intermediate signal is passed only on an authority', () => {
    const desk = sitDown(mullering(down('A')));
    desk.work('route 2 D109', 'fail signal D109', 'wait 1800');
    expect(desk.texts('movement').at(-1)).toBe('A is standing at signal D109.');
    desk.work(
      'identify A',
      ...consultAll('D109'),
      'authorise A D109 22 last none failed none block clear',
      'until reply',
      'acknowledge A',
      'until A passes D109',
    );
    expect(desk.texts('incident')).toEqual([]);
  });

  test('no authority sends a train past a departure signal against one in the section', () => {
    const desk = sitDown(
      mullering('A,start,Mullering,Main,,09:00,Railcar,,down', 'B,start,Dowerup,Main,,09:00,Railcar,,up'),
    );
    desk.work(
      'fail signal 4',
      'route 4 D109',
      'cancel 4',
      'route 30 U109',
      'until B passes 30',
      'wait 60',
      'identify A',
      ...consultAll('4'),
    );
    expect(desk.refusal('authorise A 4 D109 last none failed none block clear')).toMatch(/^pass-conflict/);
  });

  test('a three-aspect shunt signal shows CLEAR only with the next signal at PROCEED', () => {
    const desk = sitDown(
      mullering('T,start,Bin Siding,Siding,,09:00,Trip,,up', 'T,stop,Bin Siding,Siding,,09:04', 'T,leave,Yandering'),
    );
    desk.work('route 14 12', 'wait 6');
    expect(desk.aspects('14')).toEqual(['SHUNT']);
    desk.work('route 12 Yandering', 'wait 6');
    expect(desk.aspects('14')).toEqual(['CLEAR']);
  });
});

describe('Oberon Tarana', () => {
  const semaphores = () =>
    sitDown(
      layoutOf(
        plainLine('othr', [
          'name: 1, kind: home, km: 1, form: two-lower-quadrants',
          'name: 2, kind: home, km: 2',
          'name: 3, kind: starting, km: 3',
        ]),
        FROM_WEST,
      ),
    );

  test("a lone lower quadrant's CLEAR promises nothing, so its driver is ready to stop at the next", () => {
    const desk = semaphores();
    desk.work('route 1 3');
    expect(desk.aspects('1', '2', '3')).toEqual(['CLEAR', 'CLEAR', 'STOP']);
    desk.work('until call', 'answer');
    expect(desk.texts('call').at(-1)).toContain('standing at signal 3');
  });

  test('it has no approach locking', () => {
    const desk = semaphores();
    desk.work('route 1 2', 'wait 5', 'tell A wait', 'until reply');
    expect(desk.work('cancel 1')).toBe('Route from signal 1 cancelled.');
  });
});

describe('what a layout may hold', () => {
  const check = (network: string, signal: string) => () => layoutOf(plainLine(network, [signal]));

  test.each([
    ['artc', 'name: 1, kind: home, km: 1, form: upper-quadrant'],
    ['sydney', 'name: 1, kind: home, km: 1, form: lower-quadrant'],
    ['arc', 'name: D3, kind: intermediate, km: 3.4'],
  ])('[signal-forms: kept] [marker-plates: kept] [signal-placement: kept] %s: %s', (network, signal) => {
    expect(check(network, signal)().warnings).toEqual([]);
  });

  test.each([
    ['sydney', 'name: 1, kind: home, km: 1, form: upper-quadrant', /Sydney Trains has no such form/],
    [
      'othr',
      'name: 1, kind: home, km: 1, form: double-light',
      /Use lower-quadrant, two-lower-quadrants or upper-quadrant/,
    ],
    ['othr', 'name: 1, kind: automatic, km: 1', /has no automatic signals/],
    ['arc', 'name: 1, kind: home, km: 1, medium: true', /cannot show MEDIUM/],
    ['tramway', 'name: 1, kind: home, km: 1', /no network called "tramway". There are: arc, artc, othr, sydney/],
  ])('[signal-forms: broken] %s: %s', (network, signal, why) => {
    expect(check(network, signal)).toThrow(why);
  });

  test('[marker-plates: broken] an intermediate signal is numbered for its direction and kilometrage', () => {
    expect(check('arc', 'name: U3, kind: intermediate, km: 3.4')).toThrow(/Call it D3/);
  });

  test('[signal-placement: broken] a signal on the right draws a warning, and may have an arrow only on some networks', () => {
    const onRight = 'name: 1, kind: home, km: 1, side: right, arrow: true';
    const file = scratch({ 'x.yaml': plainLine('artc', [onRight]) })('x.yaml');
    expect(signalDesk(['check', file])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/x.yaml:\d+:\d+: warning: signal 1 stands on the right/),
    });
    expect(check('arc', onRight)).toThrow(/carry no arrow/);
  });
});
