/** Drivers read real lamps, so a fault has its effect without being scripted. */
import { describe, expect, test } from 'vitest';
import { sightOf } from '../../src-main/session/drivers-view.ts';
import { FROM_WEST, plainLine } from '../support/networks.ts';
import { consultAll, down, kurrabin, layoutOf, sitDown } from '../support/story.ts';

const TWO_HOMES = (first = '') => [`name: 1, kind: home, km: 2 ${first}`, 'name: 2, kind: home, km: 4'];

function approaching(fault: string, { network = 'artc', first = '', exit = 'East' } = {}) {
  const desk = sitDown(layoutOf(plainLine(network, TWO_HOMES(first)), FROM_WEST));
  desk.work(`route 1 ${exit}`, `fail signal 1 ${fault}`);
  return desk;
}

const passed = (desk) => desk.texts('movement').filter((text) => text.includes('passed')).length;
const said = (desk) =>
  desk.events
    .filter(({ data }) => data.from === 'party')
    .map(({ data }) => data.words)
    .join('\n');

describe('irregular and partial indications', () => {
  test.each([
    ['dark', {}, 'no light at all', 'STOP'],
    ['illegal', {}, 'red over green', 'CLEAR'],
    ['top-lamp-out', {}, 'nothing over green', 'CLEAR'],
    ['indicator-alone', { first: ', routeIndicator: true' }, 'only its route indicator', 'STOP'],
    ['illegal', { first: ', form: single-light' }, 'red and green together', 'CLEAR'],
    ['illegal', { network: 'othr' }, 'the arm drooping', 'CLEAR'],
    ['lamp-out', { network: 'arc' }, 'no light at all', 'STOP'],
  ])(
    '[crew-irregular: kept] [crew-partial: broken] %s %j is STOP, and is described as %s',
    (fault, options, words, onDiagram) => {
      const desk = approaching(fault, options);
      expect(desk.aspects('1')).toEqual([onDiagram]);
      desk.work('wait 400', 'answer');
      expect(said(desk)).toContain(`Signal 1 is showing ${words}.`);
      expect([passed(desk), desk.signal('1').affected]).toEqual([0, true]);
    },
  );

  test.each([
    ['lamp-out', {}],
    ['indicator-missing', { first: ', routeIndicator: true' }],
    ['dark', { network: 'othr' }],
  ])('[crew-partial: kept] [crew-irregular: broken] %s %j is obeyed', (fault, options) => {
    const desk = approaching(fault, options);
    desk.work('until A passes 1');
    desk.listen(30);
    desk.work('until A leaves');
    expect([desk.signal('1').affected, desk.texts('incident')]).toEqual([undefined, []]);
    expect(desk.said()).toMatch(/Signal 1 is showing .*I am obeying/);
  });

  test('green over nothing is taken as CAUTION', () => {
    const desk = approaching('lamp-out');
    desk.work('until A passes 1');
    expect(sightOf(desk.world, '1').display.lamps).toEqual({ top: 'red' });
    expect(desk.world.drivers.get(desk.train('A').id).promised).toBe(0);
  });

  test('a reported signal is put to STOP, and then passed on an authority', () => {
    const desk = approaching('illegal', { exit: '2' });
    const authorise = 'authorise A 1 2 last none failed signal 1 block clear';
    desk.work('wait 200', 'answer', 'identify A', ...consultAll('1'));
    expect(desk.refusal(authorise)).toMatch(/^pass-only-if-unclearable: .*Put it to STOP/);
    desk.work('block signal 1 irregular', authorise, 'until reply', 'acknowledge A', 'until A passes 1');
    expect(desk.texts('incident')).toEqual([]);
  });

  test('a lamp out that turns CAUTION into STOP is found out when the driver calls', () => {
    const desk = approaching('top-lamp-out', { exit: '2' });
    desk.work('until call', 'answer');
    expect(said(desk)).toContain('Signal 1 is showing nothing over red');
    desk.hear('I am standing at signal 1');
    desk.work(
      'block signal 1 lamp out',
      ...consultAll('1'),
      'authorise A 1 2 last none failed none block clear',
      'until reply',
      'acknowledge A',
      'until A passes 1',
    );
    expect(desk.signal('1').affected).toBe(true);
    desk.work('repair signal 1');
    expect(desk.signal('1').affected).toBe(true);
  });

  test('a report that a failed radio held up is made once it works', () => {
    const desk = approaching('illegal');
    desk.work('until A enters', 'fail train A radio', 'wait 400', 'repair train A', 'until call', 'answer');
    expect(desk.signal('1').affected).toBe(true);
  });

  test('a distant that lies is the one reported, not the signal before it', () => {
    const desk = sitDown(
      layoutOf(plainLine('artc', [...TWO_HOMES(), 'name: D, kind: distant, repeats: 2, km: 3']), FROM_WEST),
    );
    desk.work('route 1 2', 'fail signal D false-proceed', 'until call', 'answer');
    expect(desk.exercise.session.alarms).toEqual(['A driver has reported signal D.']);
  });

  test('a signal stuck at PROCEED can be passed on an authority', () => {
    const desk = sitDown(layoutOf(plainLine('artc', TWO_HOMES()), 'A,start,,,,06:00,Railcar,,down,Main,1.9'));
    desk.work(
      'route 1 2',
      'wait 1',
      'tell A wait',
      'wait 30',
      'fail signal 1 stuck',
      'cancel 1 alter',
      'wait 130',
      'identify A',
      ...consultAll('1'),
    );
    desk.work('authorise A 1 2 last none failed signal 1 block clear', 'until reply', 'acknowledge A', 'wait 400');
    expect(desk.texts('authority').at(-1)).toContain('is fulfilled');
  });

  test('a PROCEED with a train in view beyond it is STOP', () => {
    const desk = sitDown(
      layoutOf(plainLine('artc', TWO_HOMES()), FROM_WEST, 'S,start,,,,06:00,Railcar,,down,Main,2.1'),
    );
    desk.work('wait 1', 'fail train S', 'fail signal 1 false-proceed', 'wait 300', 'answer A');
    expect(said(desk)).toContain('green over green, and I can see a train in the block');
    expect([passed(desk), ...desk.aspects('1')]).toEqual([0, 'STOP']);
  });

  test("a PROCEED at odds with the next signal's aspect is reported", () => {
    const desk = approaching('false-proceed', { exit: '2' });
    desk.work('until call', 'answer');
    expect(said(desk)).toContain('I passed signal 1 showing green over green, and have found signal 2 at STOP');
    expect(desk.signal('1').affected).toBe(true);
  });

  test('a signal that will not go to STOP shows so at the desk', () => {
    const desk = approaching('stuck');
    desk.work('emergency 1');
    expect(desk.exercise.session.alarms).toEqual(['Signal 1 has failed to go to STOP.']);
    desk.work('repair signal 1');
    expect(desk.aspects('1')).toEqual(['STOP']);
  });
});

describe('signals that a driver may pass', () => {
  test('[crew-instruction-sign: kept] [crew-instruction-sign: broken] a dark distant is passed by its sign, and its home is not', () => {
    const desk = sitDown(
      layoutOf(plainLine('artc', ['name: D, kind: distant, repeats: 1, km: 1', ...TWO_HOMES()]), FROM_WEST),
    );
    desk.work('fail signal D dark');
    desk.until(() => desk.train('A')?.speedMs === 0);
    expect(desk.train('A').runM).toBeCloseTo(995, 0);
    desk.work('wait 60');
    expect(desk.train('A').speedMs).toBeCloseTo(25 / 3.6);
    desk.work('wait 900');
    expect(passed(desk)).toBe(0);
  });

  const atAutomatic = (nextKm: number, more = '') => {
    const signals = [
      'name: P, kind: automatic, km: 1',
      `name: Q, kind: automatic, km: ${nextKm}`,
      'name: 1, kind: home, km: 4',
    ];
    const desk = sitDown(layoutOf(plainLine('artc', signals, more), FROM_WEST));
    desk.work('fail signal P', 'route 1 East');
    return desk;
  };

  test('[crew-permissive: kept] [crew-calls: broken] with the whole block seen clear, a driver waits the extra minute and need not speak', () => {
    const desk = atAutomatic(1.2);
    desk.until(() => desk.train('A')?.speedMs === 0);
    desk.work('wait 100');
    expect(passed(desk)).toBe(0);
    desk.work('wait 20');
    expect([passed(desk), desk.texts('call')]).toEqual([1, []]);
  });

  test('[crew-permissive: broken] with the block seen obstructed, a driver who cannot speak stays', () => {
    const desk = atAutomatic(2);
    desk.work('fail track M2T obstructed', 'until A enters', 'fail train A radio', 'wait 900');
    expect(passed(desk)).toBe(0);
    desk.work('repair track M2T', 'wait 30');
    expect(passed(desk)).toBe(1);
  });

  test('[crew-permissive-report: kept] the passing is reported at the next controlled signal', () => {
    const desk = atAutomatic(2);
    desk.work('until A passes 1', 'answer');
    expect(said(desk)).toMatch(/I passed signal P at 06:\d\d, at STOP/);
  });

  test('[crew-permissive-report: broken] with nothing passed at STOP there is no report', () => {
    const desk = atAutomatic(2);
    desk.work('repair signal P', 'until A leaves');
    expect(desk.texts('call')).toEqual([]);
  });

  test.each([
    ['[crew-speed-beyond: kept] outside the electrified area, to the second signal', '', true],
    ['[crew-speed-beyond: broken] inside it, only to the first', 'electrified: true', false],
  ])('restricted speed past a permissive signal lasts: %s', (_, more, stillRestricted) => {
    const desk = atAutomatic(2, more);
    desk.work('until A passes Q', 'wait 30');
    expect(desk.train('A').speedMs < 26 / 3.6).toBe(stillRestricted);
  });

  test('an outer home with a P sign is permissive, and a plain one is not', () => {
    const after = (pSign: boolean) => {
      const desk = sitDown(
        layoutOf(
          plainLine('artc', [`name: 1, kind: outer-home, km: 2, pSign: ${pSign}`, 'name: 2, kind: home, km: 4']),
          FROM_WEST,
        ),
      );
      desk.work('wait 900');
      return passed(desk);
    };
    expect([after(true), after(false)]).toEqual([1, 0]);
  });
});

test('[crew-shunt-limit: kept] [crew-shunt-limit: broken] a SHUNT LIMIT sign stops a shunting movement, and not a running one', () => {
  const sign = 'signs: [{ name: SL, kind: shunt-limit, line: Main, km: 3, for: down }]';
  const ranM = (line: string) => {
    const desk = sitDown(layoutOf(plainLine('artc', TWO_HOMES(', subsidiary: true'), sign), FROM_WEST));
    desk.work(line, 'wait 900');
    return Math.round(desk.train('A').runM);
  };
  expect([ranM('shunt 1 SL'), ranM('route 1 2')]).toEqual([2995, 3995]);
});

describe('other faults', () => {
  test('a track circuit that misses a train shows clear under it, and only its driver can say that it is there', () => {
    const desk = sitDown(kurrabin(down('A'), down('B', '06:05')));
    desk.work(
      'fail track DM8T misses-train',
      'route 3 7',
      'fail signal 7',
      'until 06:04:30',
      'fail signal 3',
      'route 3 7',
      'until 06:10',
    );
    expect(desk.occupied()).not.toContain('DM8T');
    desk.work('identify B', ...consultAll('3'), 'block points 52 B to pass 3');
    expect(desk.refusal('authorise B 3 7 last left A failed none block clear')).toMatch(/A is still in the block/);
  });

  test('points that stick lose detection when called, and finish their move when repaired', () => {
    const desk = sitDown(kurrabin());
    desk.work('fail points 52 stuck');
    expect(desk.points('52').state).toBe('detected');
    desk.work('points 52 reverse', 'wait 10');
    expect(desk.points('52').state).toBe('undetected');
    desk.work('repair points 52', 'wait 6');
    expect(desk.points('52')).toEqual({ called: 'reverse', state: 'detected' });
  });

  test('a driver with a failed radio neither calls nor answers', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('until A enters', 'fail train A radio', 'wait 400', 'identify A', 'wait 100');
    expect(desk.texts('call')).toEqual(['Calling the Driver of A.', 'The call with the Driver of A went unanswered.']);
  });

  test('a disabled train stops and says so', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('until A enters', 'fail train A disabled', 'until call', 'answer');
    expect([desk.train('A').speedMs, said(desk)]).toEqual([0, expect.stringContaining('My train has failed')]);
  });

  test('an obstruction shows nothing on the diagram: a slow train stops short and reports it, and a fast one hits it', () => {
    const slow = sitDown(layoutOf(plainLine('artc', TWO_HOMES()), FROM_WEST));
    slow.work('fail track M3T obstructed', 'route 1 East');
    expect([slow.aspects('1'), slow.exercise.session.alarms]).toEqual([['CLEAR'], []]);
    slow.work('until call', 'wait 60');
    expect([slow.exercise.session.alarms, slow.texts('incident')]).toEqual([
      ['Reported: there is an obstruction on the Main at 3.15.'],
      [],
    ]);

    const fast = sitDown(kurrabin(down('A')));
    fast.work('fail track DM8T obstructed', 'route 3 202.9', 'wait 300');
    expect(fast.texts('incident')).toEqual(['A struck an obstruction on the Down Main at 199.99.']);
  });

  test('a driver who overruns onto a turnout at speed derails', () => {
    const desk = sitDown(kurrabin(down('A', '06:00', 'Intermodal')));
    desk.work('points 52 reverse', 'until A enters', 'fail train A overrun', 'wait 300');
    expect(desk.texts('incident')).toEqual([
      'A passed signal 3 at STOP without authority.',
      expect.stringMatching(/^A derailed on 52 points at \d+ km\/h, where the limit is 35/),
    ]);
  });
});
