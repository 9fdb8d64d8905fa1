import { describe, expect, test } from 'vitest';
import { atHome, findingsOf, waitsAtPlatform } from '../support/scenes.ts';
import { down, kurrabin, readBack, sitDown } from '../support/story.ts';

describe('a controlled signal that will not show STOP', () => {
  /** Signal 3 has stayed at PROCEED behind A, and is blocked and reported. B has come in. */
  function stuck() {
    const desk = sitDown(kurrabin(atHome('A'), down('B', '06:03')), 'assess');
    desk.work('route 3 Yarranook', 'wait 1', 'fail signal 3 stuck', 'until A passes 3 + 10', 'block signal 3 Affected');
    desk.work('can signal 3', 'report controller signal 3', 'report maintainer signal 3', 'until B enters');
    return desk;
  }

  test.each(['tell B wait', 'warn B 1'])('[illegal-stop-trains: kept] the next train is held by "%s"', (line) => {
    const desk = stuck();
    expect(desk.duties()).toEqual(['illegal-stop-trains']);
    desk.work(...readBack(line));
    desk.listen(240);
    expect(desk.texts('movement').join()).not.toContain('B passed signal 3');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
  });

  test('[illegal-stop-trains: broken] blocking it is not enough', () => {
    const desk = stuck();
    desk.work('until B passes 3', 'wait 1');
    expect(findingsOf(desk)).toEqual([expect.stringMatching(/^illegal-stop-trains: Not done before B got there/)]);
  });
});

describe('a runaway', () => {
  test('[overrun-emergency-call: kept] [overrun-emergency-call: broken] nobody is released until it has stopped', () => {
    const desk = sitDown(
      kurrabin('A,start,Kurrabin,2,,06:00,Railcar,,down', waitsAtPlatform('A'), down('R', '06:00', 'Trip')),
    );
    desk.work('until R enters', 'fail train R unresponsive', 'until R overruns 3', 'wait 2');
    desk.work('emergency-call R', 'emergency-call A');
    expect(desk.train('R').speedMs).toBeGreaterThan(0);
    expect(desk.refusal('tell A resume')).toMatch(/^overrun-emergency-call: R has overrun, and is not known to have/);
    desk.until(() => desk.train('R').speedMs === 0);
    desk.listen(20);
    expect([desk.try('tell A resume').done, desk.breaches()]).toEqual([true, []]);
  });

  /** R has run past signal 3, towards work on the Down Main. */
  function towardsWork() {
    const desk = sitDown(kurrabin(down('R', '06:01', 'Trip')), 'assess');
    desk.work('request worksite 30 DM8T');
    desk.hear('Tell me when we are protected');
    desk.work('block signal 3 Work', 'block signal 21 Work', ...readBack('protect 1', 'PO1'));
    desk.work('until R enters', 'fail train R unresponsive', 'until R overruns 3', 'wait 2', 'emergency-call R');
    return desk;
  }

  test('[overrun-emergency-call: kept] the workers ahead of it get the call too', () => {
    const desk = towardsWork();
    desk.work('emergency-call PO1');
    desk.listen(90);
    expect([desk.breaches(), desk.exercise.harms]).toEqual([[], []]);
  });

  test('[overrun-emergency-call: broken] or are forgotten', () => {
    const desk = towardsWork();
    desk.listen(90);
    expect(findingsOf(desk)[0]).toMatch(/^overrun-emergency-call: .*emergency call to the workers with PO1/);
  });
});

describe('a home signal that has failed', () => {
  function failed(how: string) {
    const desk = sitDown(kurrabin(atHome('A')), 'assess');
    desk.work(`fail signal 3 ${how}`, 'route 3 7', 'wait 10');
    expect(desk.aspects('3')).toEqual(['STOP']);
    desk.work('cancel 3', 'shunt 3 7', 'wait 2');
    return desk;
  }

  test('[subsidiary-home: kept] may still have its subsidiary', () => {
    const desk = failed('will-not-clear');
    expect(desk.aspects('3')).toEqual(['SHUNT']);
    desk.work('until A passes 3');
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  test('or have nothing that clears', () => {
    const desk = failed('nothing-clears');
    desk.listen(60);
    expect([desk.aspects('3'), desk.train('A').speedMs]).toEqual([['STOP'], 0]);
  });
});
