import { describe, expect, test } from 'vitest';
import { fernleigh, mullering } from '../support/networks.ts';
import { consultAll, down, kurrabin, readBack, sitDown } from '../support/story.ts';

/** A stands at home signal 3, which shows red over green, and its driver has said so. */
function reported(mode?: 'assess') {
  const desk = sitDown(kurrabin(down('A')), mode);
  desk.work('fail signal 3 illegal');
  desk.hear('Signal 3 is showing red over green');
  desk.until(() => desk.train('A').speedMs === 0);
  return desk;
}

const DEALT_WITH = [
  'block signal 3 Affected',
  'can signal 3',
  'report controller signal 3',
  'report maintainer signal 3',
  'until reply',
];

describe('an affected controlled signal', () => {
  test('[illegal-stop-and-block: kept] [illegal-tell-control: kept] [illegal-tell-maintainer: kept] [can-record: kept] [affected-signal: kept] [test-standing: kept] [test-approaching: kept] [test-record: kept] [blocking-restore: kept] from the first report to normal working', () => {
    const desk = reported();
    expect(desk.duties()).toEqual([
      'can-record',
      'illegal-stop-and-block',
      'illegal-tell-control',
      'illegal-tell-maintainer',
    ]);
    desk.work(...DEALT_WITH);
    expect(desk.duties()).toEqual([]);
    desk.hear('I have repaired signal 3');
    desk.work(...readBack('tell A testing'), 'test 3');
    desk.hear('I certify it');
    expect([desk.train('A').speedMs, desk.duties()]).toEqual([0, ['blocking-restore', 'test-record']]);
    desk.work('tell A tested', 'log-test 3 passed', 'unblock 1', 'end-can 1', 'route 3 7', 'until A passes 3');
    expect([desk.duties(), desk.breaches(), desk.exercise.session.alarms]).toEqual([[], [], []]);
  });

  test('meanwhile a train is worked past it at STOP', () => {
    const desk = reported();
    desk.work(
      ...DEALT_WITH,
      'identify A',
      ...consultAll('3', '7'),
      'block points 52 A',
      ...readBack('authorise A 3 7 last none failed signal 3 block clear'),
      'until A passes 3',
    );
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  test('[illegal-stop-and-block: broken] [illegal-tell-control: broken] [illegal-tell-maintainer: broken] [can-record: broken] doing nothing', () => {
    const desk = reported('assess');
    desk.work('wait 610');
    expect(desk.breaches()).toEqual([
      'illegal-stop-and-block',
      'can-record',
      'illegal-tell-control',
      'illegal-tell-maintainer',
    ]);
  });

  test('[affected-signal: broken] [blocking-removal: broken] repaired is not certified', () => {
    const desk = reported();
    desk.work(...DEALT_WITH);
    desk.hear('I have repaired');
    expect(desk.refusal('unblock 1')).toMatch(/^blocking-removal/);
    expect(desk.refusal('end-can 1')).toMatch(/^can-record/);
    expect(desk.refusal('tell A obey')).toMatch(/^affected-signal/);
    desk.work('lift 1 test');
    expect(desk.refusal('route 3 7')).toMatch(/^affected-signal/);
  });

  test('[test-standing: broken] a crew that is not told starts on the test', () => {
    const desk = reported('assess');
    desk.work(...DEALT_WITH);
    desk.hear('I have repaired');
    desk.work('test 3', 'until A passes 3');
    expect(desk.breaches()).toEqual(['test-standing']);
  });

  test('[test-approaching: broken] no test in front of a train', () => {
    const desk = sitDown(kurrabin(down('A', '06:16')));
    desk.work('report maintainer signal 3');
    desk.hear('found no fault in signal 3');
    desk.until(() => desk.train('A')?.runM > 3000);
    expect(desk.refusal('test 3')).toMatch(/^test-approaching: A is closely approaching/);
  });

  test('[test-record: broken] the crew left standing, and the wrong result', () => {
    const desk = reported('assess');
    desk.work(...DEALT_WITH);
    desk.hear('I have repaired');
    desk.work(...readBack('tell A testing'), 'test 3');
    desk.hear('I certify it');
    desk.work('log-test 3 failed', 'unblock 1', 'wait 610');
    expect(desk.breaches()).toEqual(['test-record', 'test-record']);
  });

  test('a crew held for a new test is owed no word about the last one', () => {
    const desk = reported();
    desk.work(...DEALT_WITH);
    desk.hear('I have repaired');
    desk.work('tell A testing', 'until reply', 'test 3');
    desk.hear('I certify it');
    desk.work('tell A tested', 'until reply', 'log-test 3 passed', 'unblock 1', ...readBack('tell A testing'));
    expect(desk.duties()).toEqual([]);
  });

  test('a signal that fails its test is repaired again', () => {
    const desk = reported();
    desk.work(...DEALT_WITH);
    desk.hear('I have repaired');
    desk.work('tell A testing', 'until reply', 'test 3', 'fail signal 3 dark');
    desk.hear('has failed its test');
    expect(desk.signal('3').affected).toBe(true);
    desk.hear('I have repaired');
  });

  test('someone who does not answer is not held against the signaller, but must be tried again', () => {
    const desk = reported();
    desk.work('fail party controller', ...DEALT_WITH, 'wait 100');
    expect(desk.duties()).toEqual([]);
    desk.work('wait 100');
    expect(desk.duties()).toEqual(['illegal-tell-control']);
  });
});

describe('not every report is an illegal indication', () => {
  test('a legal aspect looks the same on the desk, opens no duty, and is obeyed when the signaller says so', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 7', 'wait 1', 'fail train A doubts');
    desk.hear('Signal 3 is showing green over red');
    desk.work('wait 200');
    expect([desk.exercise.session.alarms, desk.duties(), desk.train('A').speedMs]).toEqual([
      ['A driver has reported signal 3.'],
      [],
      0,
    ]);
    desk.work('tell A obey', 'until A passes 3');
    expect(desk.exercise.session.alarms).toEqual([]);
  });

  test("a dark signal is irregular but not illegal: only Arc's rule asks the same of it", () => {
    const nsw = sitDown(kurrabin(down('A')));
    nsw.work('fail signal 3 dark');
    nsw.hear('no light at all');
    expect(nsw.duties()).toEqual([]);
    const arc = sitDown(mullering('A,enter,Yandering,,,09:00,Railcar'));
    arc.work('fail signal 2 dark');
    arc.hear('no light at all');
    expect(arc.duties()).toEqual([
      'can-record',
      'illegal-stop-and-block',
      'illegal-tell-maintainer',
      'irregular-restrain',
    ]);
  });
});

describe('an affected automatic signal', () => {
  function automatic(mode?: 'assess') {
    const desk = sitDown(kurrabin('A,start,,,,06:00,Railcar,,down,Down Main,197.2', down('B', '06:09')), mode);
    desk.work('route 3 Yarranook', 'auto 3', 'auto 7', 'fail signal 197.3 illegal');
    desk.hear('Signal 197.3 is showing');
    desk.work('can signal 197.3', 'report controller signal 197.3', 'report maintainer signal 197.3');
    return desk;
  }

  test('[illegal-warn-automatic: kept] a warned driver treats it as at STOP, even once it looks right', () => {
    const desk = automatic();
    desk.work('report Ellerby signal 197.3', 'until B enters', 'repair signal 197.3');
    expect(desk.texts('can').at(-1)).toContain('B has read back the warning of CAN 1');
    desk.hear('Driver of B. I am standing at signal 197.3');
    desk.work('until B passes 197.3');
    expect(desk.breaches()).not.toContain('illegal-warn-automatic');
  });

  test('[illegal-warn-automatic: broken] [can-report: broken] neither the driver nor the neighbour is told', () => {
    const desk = automatic('assess');
    desk.work('until B passes 197.3', 'until 06:20');
    expect(desk.breaches()).toEqual(expect.arrayContaining(['can-report', 'illegal-warn-automatic']));
  });
});

describe('the networks differ', () => {
  test('on Oberon Tarana the report comes by the Train Controller, and goes to the Network Operations Manager', () => {
    const desk = sitDown(fernleigh('A,enter,Kanangra Road,,,10:00,Railmotor'));
    desk.work('fail signal 1 illegal');
    desk.hear(
      'this is the Train Controller. The Driver of A has reported this to me. Signal 1 is showing the arm level and the fishtail lowered',
    );
    expect(desk.duties()).toEqual(['can-record', 'illegal-stop-and-block', 'illegal-tell-control']);
    desk.work('report manager signal 1', 'until reply');
    expect(desk.said()).toContain('Network Operations Manager, this is the Signaller at Fernleigh');
    expect(desk.duties()).not.toContain('illegal-tell-control');
  });

  const arc = (mode?: 'assess') =>
    sitDown(mullering('A,enter,Yandering,,,09:00,Railcar', 'B,enter,Yandering,,,09:06,Railcar'), mode);
  const PAPERS = (signal: string) => [`can signal ${signal}`, `report maintainer signal ${signal}`];

  function stuck(mode?: 'assess') {
    const desk = arc(mode);
    desk.work(
      'route 2 4',
      'fail signal 2 stuck',
      'until A passes 2',
      'block signal 2 Affected',
      ...PAPERS('2'),
      'identify A',
      'until B enters',
    );
    return desk;
  }

  test('[irregular-restrain: kept] on Arc a crew under a Restraint Authority stops at a signal that stays at PROCEED', () => {
    const desk = stuck();
    expect(desk.duties()).toEqual(['irregular-restrain']);
    desk.work(...readBack('restrain B 2'));
    desk.hear('I am standing at signal 2, which shows CAUTION');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
  });

  test('[irregular-restrain: broken] and without one runs past it', () => {
    const desk = stuck('assess');
    desk.work('until B passes 2', 'wait 5');
    expect(desk.breaches()).toEqual(['irregular-restrain']);
  });

  function staysClear(mode?: 'assess') {
    const desk = arc(mode);
    desk.work('route 2 D109', 'fail signal D109 stuck', 'until A passes D109', 'wait 1', ...PAPERS('D109'));
    return desk;
  }

  test('[irregular-block-working: kept] [block-working: kept] [block-working: broken] an intermediate signal that stays CLEAR calls for block working', () => {
    const desk = staysClear();
    desk.work('block-working 4 22', 'until reply', 'route 2 4', 'wait 120');
    expect(desk.duties()).toEqual([]);
    expect(desk.refusal('route 4 D109')).toMatch(
      /^block-working: A went into the block at 09:0\d, and has not been reported clear/,
    );
    desk.work('route 22 24');
    desk.hear('A is clear of the block, complete');
    desk.work('route 4 D109', 'until B passes 4');
    expect(desk.texts('block-working').map((text) => text.replace(/ at \d.*/, ''))).toEqual([
      'Block working 1 has begun, from signal 4 to signal 22.',
      'Block working 1: A in',
      'Block working 1: A reported clear',
      'Block working 1: B in',
    ]);
  });

  test('[irregular-block-working: broken] not starting it', () => {
    const desk = staysClear('assess');
    desk.work('wait 190');
    expect(desk.breaches()).toEqual(['irregular-block-working']);
  });
});
