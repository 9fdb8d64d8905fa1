import { describe, expect, test } from 'vitest';
import { drillOf, drillSchema } from '../../src-main/training/drill.ts';
import { consultAll, down, kurrabin, readBack, sitDown, up } from '../support/story.ts';
import { atHome, findingsOf, heldAtFailedHome, isRinging } from '../support/scenes.ts';

describe('answering the telephone', () => {
  /** A stands at signal 3, and its driver has begun to ring. */
  function ringing() {
    const desk = sitDown(kurrabin(atHome('A'), up('B')), 'assess');
    desk.work('route 4 196.8', 'until A calls');
    return desk;
  }

  test('[answer-calls: kept] a call is answered', () => {
    const desk = ringing();
    expect(desk.duties()).toEqual(['answer-calls']);
    desk.work('wait 60', 'answer A', 'wait 100');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
  });

  test('[answer-calls: kept] a driver who has given up is rung back', () => {
    const desk = ringing();
    desk.until(() => !isRinging(desk));
    expect(desk.duties()).toEqual(['answer-calls']);
    desk.work('identify A', 'wait 100');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
  });

  test('[answer-calls: broken] or is not', () => {
    const desk = ringing();
    desk.work('wait 115');
    expect(desk.breaches()).toEqual([]);
    desk.work('wait 10');
    expect(findingsOf(desk)).toEqual([expect.stringMatching(/^answer-calls: .*Ring back the Driver of A/)]);
  });

  test('[answer-calls: kept] [answer-calls: broken] the time stops for an emergency, and then runs on', () => {
    const desk = ringing();
    desk.work('fail track UM1T obstruction-reported', 'wait 135');
    expect(desk.said()).toContain('Emergency');
    expect(desk.breaches()).not.toContain('answer-calls');
    desk.work('wait 30');
    expect(desk.breaches()).toContain('answer-calls');
  });

  test("a duty's time runs from the first ring, and not from the answer", () => {
    const desk = sitDown(kurrabin(), 'assess');
    desk.work('fail track DM8T slow', 'until call', 'wait 100', 'answer', 'wait 495');
    expect(desk.breaches()).toEqual([]);
    desk.work('wait 10');
    expect(desk.breaches()).toContain('can-record');
  });

  function endingAfterRinging(seconds: number) {
    const file = drillSchema.parse({
      format: 1,
      title: 'A late call',
      layout: 'kurrabin',
      briefing: 'Nothing is running.',
      events: [{ when: 'start', do: 'fail track DM13T slow' }],
      objectives: [{ text: 'See the shift out.', when: 'start + 900' }],
    });
    const desk = sitDown(drillOf('late-call', file, kurrabin()), 'assess');
    desk.work('until call', `wait ${seconds}`);
    desk.exercise.finish();
    return desk.exercise.result.findings.map(({ rule }) => rule);
  }

  test('[answer-calls: kept] a call that begins as the drill ends is no breach', () => {
    expect(endingAfterRinging(5)).toEqual([]);
  });

  test('[answer-calls: broken] but one that has been left ringing is', () => {
    expect(endingAfterRinging(40)).toEqual(['answer-calls']);
  });
});

describe('an instruction to stay', () => {
  function toldToStay() {
    const desk = sitDown(kurrabin(down('A')), 'assess');
    desk.work('route 3 Yarranook', 'until A passes 195.9', 'tell A wait', 'until reply');
    return desk;
  }

  test('[stay-read-back: kept] its read-back is confirmed', () => {
    const desk = toldToStay();
    expect(desk.duties()).toEqual(['stay-read-back']);
    desk.work('acknowledge A', 'wait 130');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
  });

  test('[stay-read-back: broken] it is not, and the driver stops all the same', () => {
    const desk = toldToStay();
    desk.work('wait 130');
    expect([desk.breaches(), desk.train('A').speedMs]).toEqual([['stay-read-back'], 0]);
  });

  test('[stay-read-back: broken] sending the train on does not make up for it', () => {
    const desk = toldToStay();
    desk.work('wait 30', 'tell A resume', 'until reply', 'wait 1');
    expect(desk.breaches()).toEqual(['stay-read-back']);
  });

  test('[stay-read-back: kept] the reply to an emergency call needs no confirming', () => {
    const desk = sitDown(kurrabin(down('A')), 'assess');
    desk.work('until A passes 195.9', 'emergency-call A', 'until reply');
    desk.listen(130);
    expect([desk.breaches(), desk.train('A').speedMs]).toEqual([[], 0]);
  });
});

describe('a read-back that is right', () => {
  function readBackRightly() {
    const desk = heldAtFailedHome();
    desk.work('authorise A 3 7 last none failed signal 3 block clear', 'until reply');
    return desk;
  }

  test('[pass-read-back: kept] may be asked for again', () => {
    const desk = readBackRightly();
    desk.work('say-again A', 'say-again A', 'acknowledge A', 'until A passes 3');
    expect([desk.said().match(/I say again/g), desk.breaches()]).toEqual([['I say again', 'I say again'], []]);
  });

  test('[pass-read-back: broken] but not called wrong', () => {
    const desk = readBackRightly();
    desk.work('correct A');
    expect(findingsOf(desk)).toEqual([expect.stringMatching(/^pass-read-back: The read-back was right/)]);
  });
});

describe('words and what comes of them', () => {
  function running() {
    const desk = sitDown(kurrabin(down('A')), 'assess');
    desk.work('route 3 Yarranook', 'until A passes 195.9');
    return desk;
  }

  test('a driver does not act on words that a dead radio lost', () => {
    const desk = running();
    desk.work('ring A', 'until reply', 'fail train A radio', 'tell A wait', 'until A passes 7');
    expect([desk.train('A').speedMs > 0, desk.duties()]).toEqual([true, []]);
  });

  test('nor on words for a call that the desk gave up before it was picked up', () => {
    const desk = running();
    desk.work('tell A wait', 'hangup A', 'until A passes 7');
    expect(desk.train('A').speedMs).toBeGreaterThan(0);
  });

  test('but does on words that were heard, though the desk hangs up before the reply', () => {
    const desk = sitDown(kurrabin(atHome('A')), 'assess');
    desk.work('wait 20', ...readBack('tell A wait'), 'route 3 7', 'wait 60');
    expect(desk.train('A').speedMs).toBe(0);
    desk.work('tell A resume', 'hangup A', 'wait 20');
    expect(desk.said()).not.toContain('The instruction to stay is lifted');
    expect(desk.train('A').speedMs).toBeGreaterThan(0);
  });

  test('[pass-facing-secured: broken] an authority stands if its driver did not hear it cancelled', () => {
    const desk = heldAtFailedHome('enforce');
    desk.work(...readBack('authorise A 3 7 last none failed signal 3 block clear'), 'fail train A radio');
    desk.try('withdraw A');
    expect(desk.refusal('unblock 1')).toMatch(/^pass-facing-secured: .*Wait until authority 1, for A, is fulfilled/);
    desk.work('until A passes 3');
    expect(desk.texts('incident')).toEqual([]);
  });

  test("[pass-identity: kept] a signal's number serves, whatever report it came in", () => {
    const desk = sitDown(kurrabin(atHome('A')), 'assess');
    desk.work('wait 20', 'fail signal 3 dark');
    desk.hear('no light at all');
    desk.work(
      ...consultAll('3', '7'),
      'block points 52 A',
      ...readBack('authorise A 3 7 last none failed signal 3 block clear'),
      'until A passes 3',
    );
    expect(desk.said()).not.toContain('I am standing at signal 3');
    expect(desk.breaches()).toEqual([]);
  });
});
