import { describe, expect, test } from 'vitest';
import { down, kurrabin, readBack, sitDown } from '../support/story.ts';

/** A Protection Officer has asked for the Down Main past the platform. */
function asked(kind: string, tracks: string, trains: string[], mode?: 'assess') {
  const desk = sitDown(kurrabin(...trains), mode);
  desk.work(`request ${kind} 20 ${tracks}`);
  desk.hear('Tell me when we are protected');
  return desk;
}

const PROTECT = ['block signal 3 Work', 'block signal 21 Work', ...readBack('protect 1', 'PO1')];

describe('protecting work on track', () => {
  test('[worksite-clear: kept] [blocking-removal: kept] [blocking-restore: kept] a block is lifted to send a train round, restored, and removed at the end', () => {
    const desk = asked('worksite', 'DM8T', [down('A', '06:02')]);
    desk.work(...PROTECT, 'lift 1 route', 'route 3 9', 'until A passes 3');
    expect(desk.duties()).toEqual(['blocking-restore']);
    desk.work('restore 1');
    expect(desk.work('handover')).toContain('3 items');
    desk.hear('The work is finished');
    desk.work('unblock 1', 'unblock 2');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
    expect(
      desk.events.filter(({ kind }) => kind === 'blocking').map(({ data }) => `${data.number} ${data.stage}`),
    ).toEqual(['1 applied', '2 applied', '1 lifted', '1 restored', '1 removed', '2 removed']);
  });

  test('[worksite-clear: broken] a way in left open', () => {
    const desk = asked('worksite', 'DM8T', []);
    desk.work('block signal 3 Work');
    expect(desk.refusal('protect 1')).toMatch(/^worksite-clear: Signal 21 leads to the work/);
  });

  test('[worksite-clear: broken] a train between the signals and the work, which in assess mode runs into it', () => {
    const inside = (mode?: 'assess') => {
      const desk = asked('worksite', 'DM15T', [down('A')], mode);
      desk.work('route 3 Yarranook', 'until A passes 7', 'block signal 7 Work', 'block signal 9 Work');
      return desk;
    };
    expect(inside().refusal('protect 1')).toMatch(/^worksite-clear: A is past the protecting signals/);
    const assessed = inside('assess');
    assessed.work(...readBack('protect 1', 'PO1'), 'until A leaves');
    expect([assessed.breaches(), assessed.texts('incident')]).toEqual([
      ['worksite-clear', 'avoidable-harm'],
      [expect.stringContaining('A ran into work on track')],
    ]);
  });

  test('[blocking-removal: broken] a lifted block lets no train into the work, and the Protection Officer agrees only to a work train', () => {
    const desk = asked('worksite', 'DM8T', [down('A', '06:01')]);
    desk.work(...PROTECT, 'until A enters', 'admit A 1', 'until reply');
    expect(desk.said()).toContain('I do not agree');
    expect(desk.refusal('unblock 1')).toMatch(/^blocking-removal: .*still needed for Worksite protection 1/);
    expect(desk.refusal('lift 1 work-train')).toMatch(/^blocking-removal: No Protection Officer has agreed/);
    desk.work('lift 1 route');
    expect(desk.refusal('route 3 7')).toMatch(/^blocking-removal: .*leads into work on track/);
  });

  test('[blocking-restore: broken] a block left lifted, and blocks left on', () => {
    const desk = asked('worksite', 'DM8T', [], 'assess');
    desk.work(...PROTECT, 'lift 1 route', 'wait 190');
    expect(desk.breaches()).toEqual(['blocking-restore']);
    desk.work('restore 1');
    desk.hear('The work is finished');
    desk.work('wait 610');
    expect(desk.breaches()).toHaveLength(3);
  });
});

describe('a possession', () => {
  function possessed() {
    const desk = asked('possession', 'DM8T DM9T', [down('W', '06:01', 'Ballast')]);
    desk.work(
      ...PROTECT,
      'block signal 7 Work',
      'until W enters',
      'admit W 1',
      'until reply',
      'lift 1 work-train',
      'route 3 7',
      'until W passes 3',
      'restore 1',
    );
    return desk;
  }

  test('[pass-possession: kept] a work train passes a signal inside it without the Signaller', () => {
    const desk = possessed();
    desk.work('until W passes 7');
    expect([desk.said().includes('signal 7'), desk.texts('incident'), desk.breaches()]).toEqual([false, [], []]);
  });

  test("[pass-possession: broken] and the Signaller's authority is not the one to give", () => {
    expect(possessed().refusal('authorise W 7 202.9')).toMatch(
      /^pass-possession: Signal 7 is inside Local Possession Authority 1/,
    );
  });
});
