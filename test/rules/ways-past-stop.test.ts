import { describe, expect, test } from 'vitest';
import { burrendah, fernleigh, FROM_WEST, plainLine, wollerton } from '../support/networks.ts';
import { checklist, consultAll, down, kurrabin, layoutOf, readBack, seek, sitDown } from '../support/story.ts';

describe('a starting signal onto a single line', () => {
  function failed(...others: string[]) {
    const desk = sitDown(kurrabin('A,start,Kurrabin,1,,06:00,Railcar,,down', ...others));
    desk.work(
      'fail signal 11',
      'route 11 C204.1',
      'wait 40',
      'identify A',
      ...consultAll('11'),
      'block points 55 A',
      'block points 56 A',
    );
    return desk;
  }
  const AUTHORITY = 'authorise A 11 C204.1 last none failed none block clear';

  test.each(['spa', 'pilot-staff'])(
    '[pass-authority-source: kept] goes on a %s, which is read back and ends at the far end',
    (kind) => {
      const desk = failed();
      expect(desk.refusal(AUTHORITY)).toMatch(/^pass-authority-source/);
      desk.work(...seek(`${kind} A 11 Coolabin`));
      if (kind === 'pilot-staff') desk.hear('with the pilot staff');
      desk.work(...readBack(`special ${kind} A 11 Coolabin`, 'A'), ...readBack(AUTHORITY), 'until A leaves');
      expect(desk.events.filter(({ kind: each }) => each === 'warrant').map(({ data }) => data.stage)).toEqual([
        'issued',
        'in-force',
        'fulfilled',
      ]);
    },
  );

  test('a yard limits authority does not serve beyond yard limits, nor one that was never acknowledged', () => {
    const desk = failed();
    desk.work(
      ...seek('spa A 11 Coolabin'),
      'special spa A 11 Coolabin',
      'until reply',
      'hangup A',
      ...readBack('special yard-limits A 11 C204.1', 'A'),
    );
    expect(desk.refusal(AUTHORITY)).toMatch(/^pass-authority-source: .*Beyond yard limits/);
  });

  test('it keeps the section from other trains until it is taken back', () => {
    const desk = failed('B,enter,Coolabin,,,06:05,Railcar');
    desk.work(...seek('spa A 11 Coolabin'), ...readBack('special spa A 11 Coolabin', 'A'), 'cancel 11', 'until 06:15');
    expect(desk.train('B')).toBeUndefined();
    desk.work('take-back A', 'until B enters');
  });

  test('within yard limits it goes on a yard limits authority', () => {
    const downs = plainLine('artc', ['name: 1, kind: home-starting, km: 1', 'name: 2, kind: starting, km: 2']).replace(
      'traffic: down',
      'traffic: both',
    );
    const desk = sitDown(layoutOf(`${downs}  - { line: Main, for: up, name: 4, kind: home, km: 2.5 }`, FROM_WEST));
    desk.work('fail signal 1', 'route 1 2');
    desk.hear('standing at signal 1');
    desk.work(...consultAll('1'));
    expect(desk.refusal('authorise A 1 2 last none failed none block clear')).toMatch(/Within yard limits/);
    desk.work(
      ...readBack('special yard-limits A 1 2', 'A'),
      checklist('A', '2'),
      ...readBack('authorise A 1 2 last none failed none block clear'),
    );
    desk.hear('I give up yard limits authority 1');
  });

  test("in token territory the Signaller's word is enough, but the driver still needs the token", () => {
    const desk = sitDown(fernleigh('A,start,Fernleigh,Platform,,10:00,Railmotor,,down'));
    desk.work(
      'fail signal 3',
      'route 3 Sawpit',
      'wait 30',
      'identify A',
      ...consultAll('3'),
      ...readBack('authorise A 3 Sawpit last none failed none block clear'),
      'wait 120',
    );
    expect(desk.texts('movement').join()).not.toContain('passed');
    desk.work('token A Sawpit', 'until A leaves');
  });
});

describe('split detection', () => {
  function lostOnTheDown() {
    const desk = sitDown(wollerton('A,enter,From Ashdale,,,07:00,Suburban', 'B,enter,From Penhurst,,,07:04,Suburban'));
    desk.work('route WN1 WN3', 'route WN2 WN8', 'fail points 103B');
    expect(desk.aspects('WN1', 'WN6')).toEqual(['STOP', 'CAUTION']);
    desk.work('inspect 103');
    desk.hear('103 points lie normal');
    desk.hear('standing at signal WN1');
    desk.work('until B enters', ...consultAll('WN1'));
    return desk;
  }
  const AUTHORITY = 'authorise A WN1 WN3 last none failed points 103 block clear';

  test('[pass-split-detection: broken] not with a train coming to the same points on the other line', () => {
    expect(lostOnTheDown().refusal(AUTHORITY)).toMatch(/^pass-split-detection: B is approaching or passing signal WN6/);
  });

  test('[pass-split-detection: kept] once that train is stopped, or its signal is at STOP and stays so', () => {
    const desk = lostOnTheDown();
    desk.work('cancel WN6', ...readBack(AUTHORITY));
    expect(desk.refusal('route WN6 WN8')).toMatch(/^pass-split-detection/);
    desk.work('until A passes WN1');
    const stopped = lostOnTheDown();
    stopped.work('tell B wait', 'until reply');
    expect(stopped.refusal(AUTHORITY)).toMatch(/^pass-split-detection/);
    stopped.hear('I have stopped');
    stopped.work(...readBack(AUTHORITY));
    expect(stopped.refusal('tell B resume')).toMatch(/^pass-split-detection/);
    stopped.work('until A passes WN1');
  });
});

describe('a tonnage signal', () => {
  const wheat = 'A,enter,Mogara,,,10:00,Wheat';
  const AUTHORITY = 'authorise A 401.2 B1 last none failed none block clear';

  test('[pass-tonnage: kept] it holds a prescribed train at CAUTION, which on an authority disregards the signal between', () => {
    const desk = sitDown(burrendah(wheat));
    desk.work('fail signal 402.8');
    desk.hear('It is a tonnage signal, and mine is a prescribed train');
    desk.work('wait 600', ...consultAll('401.2'), ...readBack(AUTHORITY), 'until A passes 401.2');
    desk.until(() => desk.train('A').speedMs === 0);
    expect([desk.train('A').runM > 4400, desk.texts('incident')]).toEqual([true, []]);
  });

  test('[pass-tonnage: broken] not while a train is short of the overlap point', () => {
    const desk = sitDown(burrendah('B,start,,,,10:00,Railcar,,down,Main,404.4', wheat));
    desk.work('wait 1', 'tell B wait');
    desk.hear('It is a tonnage signal');
    desk.work(...consultAll('401.2'));
    expect(desk.refusal(AUTHORITY)).toMatch(/^pass-tonnage: B is on track M6T/);
  });

  test('for any other train it is permissive, and the grade slows a heavy one', () => {
    const desk = sitDown(burrendah('A,enter,Mogara,,,10:00,Railcar'));
    desk.work('fail signal 402.8', 'until A passes 401.2');
    expect(desk.said()).toBe('');
    const heavy = sitDown(burrendah('B,start,,,,10:00,Wheat,,down,Main,402'));
    heavy.work('wait 60');
    expect(heavy.train('B').speedMs).toBeCloseTo(60 * (0.16 - 9.8 / 80), 0);
  });
});

describe('a Handsignaller', () => {
  function posted(mode?: 'assess') {
    const desk = sitDown(kurrabin(down('A')), mode);
    desk.work('fail signal 3', 'route 3 7', 'wait 1', 'fail train A radio', 'wait 200', 'handsignaller 3 post');
    desk.hear('I am in position at signal 3');
    return desk;
  }

  test('[pass-handsignaller: kept] relays an authority to a driver with no radio', () => {
    const desk = posted();
    desk.work(
      'identify A',
      ...consultAll('3'),
      'block points 52 A',
      ...readBack('authorise A 3 7 last none failed none block clear'),
      'until A passes 3',
    );
    expect(desk.said()).toContain('Handsignaller at signal 3, relaying for the Driver of A');
    expect(desk.events.find(({ kind }) => kind === 'authority').data.handsignaller).toBe(true);
  });

  test('[pass-handsignaller: broken] has no discretion to be given', () => {
    expect(posted().refusal('handsignaller 3 discretion')).toMatch(/^pass-handsignaller/);
    const assessed = posted('assess');
    assessed.work('handsignaller 3 discretion', 'until A passes 3');
    expect(assessed.breaches()).toEqual(['pass-handsignaller']);
  });
});

describe('a permissive signal where the diagram shows nothing', () => {
  /** A stands beyond M19.3 with a failed radio, and B is held there. */
  function held() {
    const desk = sitDown(wollerton('A,enter,From Ashdale,,,07:00,Suburban', 'B,enter,From Ashdale,,,07:03,Suburban'));
    desk.work('wait 70', 'tell A wait', 'until reply', 'fail train A radio');
    desk.hear('Driver of B. I am standing at signal M19.3');
    desk.work('tell B wait', 'until reply');
    return desk;
  }

  test('[permissive-information: broken] nothing is said of the block before the sources are consulted, and silence is not a report', () => {
    const desk = held();
    expect(desk.refusal('inform B M19.3 last left A failed none block clear')).toMatch(
      /^permissive-information: First consult/,
    );
    desk.work(...consultAll('M19.3'));
    expect(desk.refusal('inform B M19.3 last left A failed none block clear')).toMatch(
      /^pass-tell-condition: .*nobody has reported A complete/,
    );
  });

  test('[permissive-information: kept] what is not known is said to be not known', () => {
    const desk = held();
    desk.work(...consultAll('M19.3'), 'inform B M19.3 last unknown failed none block unknown', 'until reply');
    expect(desk.said()).toContain('It is not known whether the last train has left');
  });
});

describe('a block of unknown condition', () => {
  function unknown(flag: string, mode?: 'assess') {
    const desk = sitDown(kurrabin(down('A')), mode);
    desk.work('fail track DM7T', 'route 3 Yarranook');
    desk.hear('standing at signal 3');
    desk.work(
      ...consultAll('3'),
      'block points 52 A',
      ...readBack(`authorise A 3 7 last none failed track DM7T block unknown ${flag}`),
    );
    return desk;
  }

  test.each([
    ['report', []],
    ['', ['tell A report-block']],
  ])('[pass-unknown-block: kept] its first driver is asked, reports, and is recorded: %s', (flag, lines) => {
    const desk = unknown(flag);
    desk.work(...lines);
    desk.hear('A has left the block from signal 3 to signal 7 complete');
    expect(desk.duties()).toEqual(['pass-unknown-block']);
    expect(desk.work('log-block 3')).toContain('found the block not obstructed');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
  });

  test('[pass-unknown-block: broken] never asked', () => {
    const desk = unknown('', 'assess');
    desk.work('until A leaves');
    expect(desk.breaches()).toEqual(['pass-unknown-block']);
  });
});

test('loose words are kept word for word and judged, and move nobody', () => {
  const desk = sitDown(kurrabin(down('A')), 'assess');
  desk.hear('standing at signal 3');
  desk.work('say A just trip past it mate', 'wait 300');
  expect(desk.said()).toMatch(/just trip past it mate[^]*Pass which signal/);
  expect(desk.breaches()).toContain('pass-only-if-unclearable');
  expect(desk.train('A').speedMs).toBe(0);
});
