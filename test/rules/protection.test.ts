import { describe, expect, test } from 'vitest';
import { mullering } from '../support/networks.ts';
import { atHome, findingsOf, heldAtFailedHome, waitsAtPlatform } from '../support/scenes.ts';
import { consultAll, down, kurrabin, readBack, sitDown } from '../support/story.ts';

describe('work on track', () => {
  /** Work on the Down Main past the platform, protected by these blocks. */
  function protectedBy(blocks: string[], trains: string[], mode?: 'assess') {
    const desk = sitDown(kurrabin(...trains), mode);
    desk.work('request worksite 30 DM8T');
    desk.hear('Tell me when we are protected');
    desk.work(...blocks, ...readBack('protect 1', 'PO1'));
    return desk;
  }
  const SIGNALS = ['block signal 3 Work', 'block signal 21 Work'];
  const POINTS = ['points 52 reverse', 'wait 10', 'block points 52 reverse Work'];
  const WORK_TRAIN = [down('W', '06:01', 'Ballast')];
  const ADMIT = ['until W enters', 'admit W 1', 'until reply', 'lift 1 work-train'];

  test('[protection-holds: kept] a route is set for an agreed work train, and the block goes back behind it', () => {
    const desk = protectedBy(SIGNALS, WORK_TRAIN, 'assess');
    desk.work(...ADMIT, 'route 3 7', 'until W passes 3', 'restore 1', 'wait 120');
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  test('[protection-holds: broken] its route may not be left to set again', () => {
    const desk = protectedBy(SIGNALS, WORK_TRAIN);
    desk.work(...ADMIT, 'route 3 7');
    expect(desk.refusal('auto 3')).toMatch(/^protection-holds: .*would set again, and let any train that follows in/);
  });

  test('[protection-holds: broken] points that keep trains out are not moved while their block is lifted', () => {
    const desk = protectedBy(POINTS, []);
    desk.work('lift 1 movement');
    expect(desk.refusal('points 52 normal')).toMatch(/^protection-holds: Nothing would then keep a train from signal/);
  });

  test('[protection-holds: kept] unless the ways in are closed at the signals first', () => {
    const desk = protectedBy(POINTS, [], 'assess');
    desk.work(...SIGNALS, 'lift 1 movement', 'points 52 normal', 'wait 10');
    expect([desk.duties().includes('protection-holds'), desk.breaches()]).toEqual([false, []]);
  });

  test('[protection-holds: kept] the points are lent to a work train, and put back', () => {
    const desk = protectedBy(POINTS, WORK_TRAIN, 'assess');
    desk.work(...ADMIT, 'route 3 7', 'until W passes 3');
    desk.until(() => desk.occupied().includes('DM8T') && !desk.occupied().includes('52T'));
    desk.work('wait 10', 'points 52 reverse', 'wait 10', 'restore 1');
    desk.listen(200);
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  test('[protection-holds: broken] or are blocked again as the work train left them', () => {
    const desk = protectedBy(POINTS, WORK_TRAIN, 'assess');
    desk.work(...ADMIT, 'route 3 7', 'until W passes 3');
    desk.until(() => desk.occupied().includes('DM8T') && !desk.occupied().includes('52T'));
    desk.work('wait 10', 'restore 1');
    desk.listen(200);
    expect(desk.breaches()).toContain('protection-holds');
  });

  test('[blocking-removal: broken] the purpose of a lift must be borne out', () => {
    const desk = sitDown(kurrabin());
    desk.work('request worksite 30 DM6T');
    desk.hear('Tell me when we are protected');
    desk.work('block signal 3 Work', ...readBack('protect 1', 'PO1'));
    expect(['test', 'work-train', 'route'].map((purpose) => desk.refusal(`lift 1 ${purpose}`))).toEqual([
      'blocking-removal: No maintainer has asked to test signal 3.',
      expect.stringMatching(/^blocking-removal: No Protection Officer has agreed to a work train/),
      expect.stringMatching(/^blocking-removal: Every route from signal 3 leads to what the block protects/),
    ]);
  });
});

describe('a signal test', () => {
  /** Signal 4 is under test, and A stands at signal 2, in rear of it. */
  function testing(mode?: 'assess') {
    const desk = sitDown(mullering('A,start,,,,09:00,Railcar,,down,Main,103.55'), mode);
    desk.work('report maintainer signal 4');
    desk.hear('found no fault in signal 4');
    desk.work('test 4');
    return desk;
  }

  test('[protection-holds: broken] no train is signalled up to it', () => {
    expect(testing().refusal('route 2 4')).toMatch(
      /^protection-holds: A could then come to signal 4 while it is being/,
    );
  });

  test('[protection-holds: kept] until it is over', () => {
    const desk = testing('assess');
    desk.hear('I certify it');
    desk.work('log-test 4 passed', 'route 2 4', 'until A passes 2');
    expect(desk.breaches()).toEqual([]);
  });
});

describe('block working', () => {
  /** D109 has stayed CLEAR behind A, and B is on its way to Mullering. */
  function staysClear(mode?: 'assess') {
    const desk = sitDown(mullering('A,enter,Yandering,,,09:00,Railcar', 'B,enter,Yandering,,,09:06,Railcar'), mode);
    desk.work('route 2 D109', 'fail signal D109 stuck', 'until A passes D109', 'wait 1');
    desk.work('can signal D109', 'report maintainer signal D109', 'until reply');
    return desk;
  }

  test('[protection-holds: broken] is not ended while the signal is uncertified', () => {
    const desk = staysClear();
    desk.work('block-working 4 22', 'until reply');
    expect(desk.refusal('end-block-working 1')).toMatch(/^protection-holds: Signal D109 has not been certified/);
  });

  test('[protection-holds: kept] [protection-holds: broken] nor until the train in it is reported clear', () => {
    const desk = sitDown(mullering('A,enter,Yandering,,,09:00,Railcar'));
    desk.work('block-working 4 22', 'until A enters', 'route 2 D109', 'until A passes D109');
    expect(desk.refusal('end-block-working 1')).toMatch(/^protection-holds: A has not been reported clear/);
    desk.work('route 22 24');
    desk.hear('A is clear of the block, complete');
    expect(desk.try('end-block-working 1').done).toBe(true);
  });

  test('[irregular-block-working: broken] begun after the next train is signalled in, it is too late', () => {
    const desk = staysClear();
    desk.work('until B enters', 'route 2 4');
    expect(desk.refusal('route 4 D109')).toMatch(/^irregular-block-working: .*Start manual block working first/);
  });
});

describe('points under an authority', () => {
  function authorised(type?: string) {
    const desk = heldAtFailedHome('assess', type);
    desk.work(...readBack('authorise A 3 7 last none failed signal 3 block clear'));
    return desk;
  }

  test('[protection-holds: kept] they lose detection, and the train is stopped short of them', () => {
    const desk = authorised();
    desk.work('until A passes 3', 'fail points 52', 'wait 5');
    expect(desk.duties()).toEqual(['protection-holds']);
    desk.work('emergency-call A');
    desk.listen(100);
    expect([desk.train('A').speedMs, desk.breaches()]).toEqual([0, []]);
  });

  test('[protection-holds: broken] or is left to run over them', () => {
    const desk = authorised();
    desk.work('until A passes 3', 'fail points 52', 'wait 150');
    expect(findingsOf(desk)).toEqual([
      expect.stringMatching(/^protection-holds: Not done before A got there: Stop A: 52 points/),
    ]);
  });

  test('[pass-facing-secured: kept] [pass-facing-secured: broken] they are freed behind the whole train, and no sooner', () => {
    const unblockedWhen = (isTime: (occupied: string[]) => boolean) => {
      const desk = authorised('Grain');
      desk.until(() => isTime(desk.occupied()));
      desk.work('wait 5', 'unblock 1');
      expect(desk.texts('authority').at(-1)).toContain('is in force');
      return desk.breaches();
    };
    expect(unblockedWhen((occupied) => occupied.includes('DM8T'))).toContain('pass-facing-secured');
    expect(unblockedWhen((occupied) => occupied.includes('DM8T') && !occupied.includes('52T'))).toEqual([]);
  });
});

describe('a train that drops off the diagram', () => {
  /** A has gone in to platform 2, whose track circuit does not see it. B follows. */
  function vanished(mode?: 'assess') {
    const desk = sitDown(kurrabin(atHome('A'), waitsAtPlatform('A'), down('B', '06:03')), mode);
    desk.work('fail track DM8T misses-train', 'route 3 7', 'until A arrives');
    return desk;
  }

  test('[protection-holds: broken] the next train is signalled in on top of it, and its driver reports what they find', () => {
    const desk = vanished('assess');
    desk.work('until B enters', 'route 3 7');
    desk.hear('I passed signal 3 showing green over red, and have found a train in the block');
    expect(findingsOf(desk)).toEqual([
      expect.stringMatching(
        /^protection-holds: Not done before B got there: Stop B short of track DM8T, where A has dropped off/,
      ),
    ]);
  });

  test('[protection-holds: kept] the next train goes round it', () => {
    const desk = vanished('assess');
    desk.work('until B enters', 'route 3 9', 'until B passes 3');
    desk.listen(300);
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  function nextAtFailedHome(...faults: string[]) {
    const desk = vanished('assess');
    desk.work('fail signal 3 nothing-clears', ...faults);
    desk.hear('I am standing at signal 3');
    desk.try('route 3 7');
    desk.work('wait 10', ...consultAll('3', '7'), 'block points 52 B');
    return desk;
  }

  test('[pass-tell-condition: kept] the next driver is told where its driver says that it is', () => {
    const desk = nextAtFailedHome();
    desk.work(...readBack('authorise B 3 7 last in A DM8T failed signal 3 block occupied restricted'));
    desk.listen(400);
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  test('[pass-tell-condition: kept] or, if its driver cannot be raised, that nothing is known', () => {
    const desk = nextAtFailedHome('fail train A radio');
    desk.work(...readBack('authorise B 3 7 last unknown failed signal 3 block unknown restricted report'));
    expect(desk.breaches()).toEqual([]);
  });

  test('[pass-tell-condition: broken] told that the block is clear, the next driver reports the train in it', () => {
    const desk = nextAtFailedHome('fail train A radio');
    desk.work(...readBack('authorise B 3 7 last left A failed signal 3 block clear'));
    desk.hear('behind another train');
    expect(desk.breaches()).toEqual(['pass-tell-condition']);
  });
});

test('[can-record: broken] a CAN that is ended early is owed again', () => {
  const desk = sitDown(kurrabin(), 'assess');
  desk.work('fail track DM8T slow');
  desk.hear('speed is limited to 40');
  desk.work('can speed DM8T 40 instructions Slow');
  expect(desk.duties()).not.toContain('can-record');
  desk.work('end-can 1');
  expect([desk.breaches(), desk.duties().includes('can-record')]).toEqual([['can-record'], true]);
});
