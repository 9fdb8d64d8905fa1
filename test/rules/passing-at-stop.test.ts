import { describe, expect, test } from 'vitest';
import { CROSSING } from '../support/railways.ts';
import { consultAll, down, kurrabin, layoutOf, sitDown, up } from '../support/story.ts';

const AUTHORISE = 'authorise B 3 7 last left A failed none block clear';
const STEPS = {
  tryRoute: ['route 3 7'],
  identify: ['answer B'],
  consult: consultAll('3', '7'),
  secure: ['block points 52 B to pass signal 3'],
};

/** A has gone through, and B stands at signal 3. */
function trainAtHome(fault = 'signal 3', mode: 'enforce' | 'assess' = 'enforce') {
  const desk = sitDown(kurrabin(down('A'), down('B', '06:05'), up('U', '06:05')), mode);
  desk.work('route 3 202.9', 'until A passes 202.9', `fail ${fault}`, 'until 06:09');
  return desk;
}

function ready(skipping = '', fault?: string, mode?: 'enforce' | 'assess') {
  const desk = trainAtHome(fault, mode);
  for (const [step, lines] of Object.entries(STEPS)) if (step !== skipping) desk.work(...lines);
  return desk;
}

const repeatAndAcknowledge = ['until reply', 'acknowledge B'];

test('[pass-block-enquiry: kept] [pass-tell-condition: kept] done by the book, the train goes past the signal and stops at its limit', () => {
  const desk = ready();
  desk.work(AUTHORISE, ...repeatAndAcknowledge, 'wait 300');
  expect(desk.texts('authority').map((text) => text.split(', ').at(-1))).toEqual([
    'is issued.',
    'has been read back.',
    'is in force.',
    'is fulfilled.',
  ]);
  expect(desk.texts('movement').findLast((text) => text.startsWith('B passed'))).toBe('B passed signal 3 at STOP.');
  expect([...desk.texts('refusal'), ...desk.texts('incident')]).toEqual([]);
});

describe.each([
  ['tryRoute', 'pass-only-if-unclearable'],
  ['identify', 'pass-identity'],
  ['consult', 'pass-block-enquiry'],
  ['secure', 'pass-facing-secured'],
])('leaving out %s', (step, rule) => {
  test(`is refused under ${rule}, and the train stays`, () => {
    const desk = ready(step);
    expect(desk.refusal(AUTHORISE)).toMatch(new RegExp(`^${rule}`));
    expect(desk.refusal('acknowledge B')).toContain('B has no authority');
    desk.work('wait 60');
    expect(desk.train('B').speedMs).toBe(0);
  });

  test('is let through in assess mode, and recorded once', () => {
    const desk = ready(step, undefined, 'assess');
    desk.work(AUTHORISE, ...repeatAndAcknowledge, 'until B passes 3');
    expect(desk.breaches()).toEqual([rule]);
  });
});

describe('pass-only-if-unclearable', () => {
  test('[pass-only-if-unclearable: broken] not for a signal that shows PROCEED', () => {
    const desk = ready();
    desk.work('repair signal 3');
    expect(desk.refusal(AUTHORISE)).toMatch(/^pass-only-if-unclearable: Signal 3 shows CAUTION/);
  });

  test("not for one that only the signaller's own block holds at STOP", () => {
    const desk = trainAtHome('signal 4');
    desk.work('block signal 3 my own reason', 'answer B', ...STEPS.consult, ...STEPS.secure);
    expect(desk.refusal(AUTHORISE)).toMatch(/^pass-only-if-unclearable/);
  });

  test('[pass-only-if-unclearable: kept] a signal that has been seen to fail may be blocked, and still be passed', () => {
    const desk = ready();
    desk.work('cancel 3', 'block signal 3 failed', AUTHORISE, ...repeatAndAcknowledge, 'until B passes 3');
    expect(desk.texts('incident')).toEqual([]);
  });
});

describe('pass-authority-source', () => {
  const atStarter = () => {
    const desk = sitDown(kurrabin('B,start,Kurrabin,2,,06:00,Railcar,,down'));
    desk.work('fail signal 7', 'until call', 'answer');
    return desk;
  };

  test("[pass-authority-source: kept] the signaller's word is enough at a starting signal onto a unidirectional line", () => {
    const desk = atStarter();
    desk.work(
      'route 7 202.9',
      ...consultAll('7'),
      'block points 55 B to pass 7',
      'authorise B 7 202.9 last none failed none block clear',
      ...repeatAndAcknowledge,
      'until B leaves',
    );
    expect(desk.texts('incident')).toEqual([]);
  });

  test('[pass-authority-source: broken] and not onto the single line', () => {
    const desk = atStarter();
    desk.work('route 7 C204.1', 'wait 6');
    expect(desk.refusal('authorise B 7 C204.1 last none failed none block clear')).toMatch(
      /^pass-authority-source: .*Special Proceed Authority/,
    );
  });
});

describe('pass-identity', () => {
  test('[pass-identity: broken] the authority must name the signal that the driver gave', () => {
    const desk = ready();
    desk.work('answer U');
    expect(desk.refusal(AUTHORISE.replace('B', 'U'))).toMatch(
      /^pass-identity: The driver of U reported standing at signal 4/,
    );
  });

  test("[pass-identity: kept] a driver who leaves out the signal's number has to be asked", () => {
    const desk = trainAtHome();
    desk.world.layout.settings.vagueCallRate = 1;
    desk.work(...Object.values(STEPS).flat());
    expect(desk.refusal(AUTHORISE)).toMatch(/^pass-identity/);
    desk.work('identify B', 'until reply', AUTHORISE);
  });

  test('a train behind another is not at the signal', () => {
    const desk = sitDown(kurrabin(down('A'), down('B')));
    desk.work('fail signal 3', 'route 3 7', 'wait 900', 'identify B', 'until reply');
    expect(desk.texts('call').at(-1)).toContain('behind another train');
    expect(desk.refusal('authorise B 3 7 last none failed none block clear')).toMatch(/^pass-identity/);
  });

  test('it serves once: the next train needs its own, and the limit is the end of the block', () => {
    const desk = ready();
    expect(desk.refusal(AUTHORISE.replace(' 7 ', ' 202.9 '))).toContain('An authority ends where the block does');
    desk.work('fail signal 7', AUTHORISE, ...repeatAndAcknowledge, 'wait 600');
    expect(desk.exercise.session.indications.trains).toContainEqual(
      expect.objectContaining({ train: 'B', signal: '7' }),
    );
    expect(desk.refusal(AUTHORISE)).toMatch(/^pass-identity/);
  });
});

describe('pass-block-enquiry', () => {
  test.each(STEPS.consult.slice(0, 5))('[pass-block-enquiry: broken] every source counts: without "%s"', (missing) => {
    const desk = ready('consult');
    desk.work(...STEPS.consult.filter((line) => line !== missing));
    expect(desk.refusal(AUTHORISE)).toMatch(/^pass-block-enquiry: First consult [^,]* about/);
  });

  test('ringing is not hearing', () => {
    const desk = ready('consult');
    desk.work(...STEPS.consult.slice(0, 5), 'hangup Yarranook', 'wait 30');
    expect(desk.refusal(AUTHORISE)).toContain('the Signaller at the far end');
  });

  test('what was learnt before the block changed is stale, even at the acknowledgement', () => {
    const desk = ready();
    desk.work(AUTHORISE, 'until reply', 'fail track DM8T');
    expect(desk.refusal('acknowledge B')).toMatch(/^pass-block-enquiry: The block has changed/);
  });

  test('each source gives what it really knows', () => {
    const desk = trainAtHome('track DM8T');
    expect(desk.work('consult diagram 3')).toContain('Track DM8T shows occupied, with no train number');
    expect(desk.work('consult register 3')).toMatch(/A in 06:01, out 06:03/);
    desk.work('consult far-end 3', 'until reply');
    expect(desk.texts('call').at(-1)).toMatch(/Signaller at Yarranook: “A came to me complete/);
  });
});

describe('pass-points-set and pass-facing-secured', () => {
  test('[pass-points-set: broken] trailing points must lie right too', () => {
    const desk = ready();
    desk.work('cancel 3', 'points 51 reverse', 'wait 6');
    expect(desk.refusal(AUTHORISE)).toMatch(/^pass-points-set: 51 points lie reverse/);
  });

  test('[pass-points-set: kept] [pass-facing-secured: kept] facing points without detection must be seen on the ground, and clipped', () => {
    const desk = ready('', 'points 52');
    const authorise = AUTHORISE.replace('none', 'points 52');
    expect(desk.refusal(authorise)).toMatch(/^pass-points-set: 52 points have no detection/);
    desk.work('inspect 52', 'wait 130');
    expect(desk.refusal(authorise)).toMatch(/^pass-points-set/);
    desk.work('answer maintainer');
    expect(desk.refusal(authorise)).toMatch(/^pass-facing-secured/);
    desk.work('clip 52 normal', 'wait 130', 'answer maintainer', authorise, ...repeatAndAcknowledge);
    expect(desk.refusal('unclip 52')).toMatch(/^pass-facing-secured/);
    desk.work('until B passes 3', 'wait 30');
    expect(desk.train('B').speedMs).toBeCloseTo(25 / 3.6);
  });

  test('a report of a clip, heard after the clip was asked off, secures nothing', () => {
    const desk = ready('', 'points 52');
    desk.work('clip 52 normal', 'wait 130', 'unclip 52', 'until reply', 'wait 130');
    expect(desk.refusal(AUTHORISE.replace('none', 'points 52'))).toMatch(/^pass-points-set/);
  });

  test('points locked by a failed track circuit can be wound over and clipped, and stay so for the movement', () => {
    const desk = sitDown(kurrabin('B,enter,Coolabin,,,06:00,Railcar'));
    desk.work(
      'fail track 56T',
      'clip 56 reverse',
      'wait 300',
      'answer maintainer',
      'identify B',
      ...consultAll('6', '8'),
      'block points 55 B to pass 6',
    );
    desk.work('authorise B 6 8 last none failed track 56T failed points 56 block unknown', ...repeatAndAcknowledge);
    expect(desk.refusal('unclip 56')).toMatch(/^pass-conflict: 56 points/);
    desk.work('wait 400');
    expect(desk.texts('authority').at(-1)).toContain('is fulfilled');
  });

  test('a block that secures points stays on until the authority has ended', () => {
    const desk = ready();
    desk.work(AUTHORISE, ...repeatAndAcknowledge);
    expect(desk.refusal('unblock 1')).toMatch(/^pass-facing-secured/);
    desk.work('wait 300', 'unblock 1');
  });

  test('[pass-facing-secured: broken] points that will face a train when it reverses count as facing', () => {
    const desk = sitDown(kurrabin('B,enter,Coolabin,,,06:00,Railcar', 'B,reverse,Kurrabin,1'));
    desk.work('fail signal 6', 'route 6 8', 'until call', 'answer', ...consultAll('6'), 'block points 55 B to pass 6');
    expect(desk.refusal('authorise B 6 8 last none failed none block clear')).toMatch(
      /^pass-facing-secured: 56 points .*when the train reverses/,
    );
  });

  test('a driver let through onto points that lie wrong stops short of them', () => {
    const desk = ready('', undefined, 'assess');
    desk.work('cancel 3', 'points 51 reverse', 'wait 6', AUTHORISE, ...repeatAndAcknowledge, 'wait 100');
    expect(desk.breaches()).toEqual(['pass-points-set']);
    expect(desk.occupied()).toContain('51BT');
    expect(desk.train('B')).toMatchObject({ speedMs: 0, wrecked: false });
  });
});

describe('pass-conflict', () => {
  const atCrossing = () => {
    const desk = sitDown(
      layoutOf(`${CROSSING}settings: { readBackErrorRate: 0, vagueCallRate: 0 }`, 'B,enter,West,,,06:00,Railcar'),
    );
    desk.work('fail signal 1', 'route 1 3', 'cancel 1', 'until call', 'answer', ...consultAll('1'));
    return desk;
  };
  const authorise = 'authorise B 1 3 last none failed none block clear';

  test('[pass-conflict: broken] no authority across a route that is set', () => {
    const desk = atCrossing();
    desk.work('route 5 South');
    expect(desk.refusal(authorise)).toMatch(/^pass-conflict: .*route from signal 5/);
  });

  test('[pass-conflict: kept] no route across an authority, until it is fulfilled', () => {
    const desk = atCrossing();
    desk.work(authorise);
    expect(desk.refusal('route 5 South')).toMatch(/^pass-conflict/);
    desk.work(...repeatAndAcknowledge, 'wait 300', 'route 5 South');
    expect(desk.texts('incident')).toEqual([]);
  });

  test('or cancelled', () => {
    const desk = atCrossing();
    desk.work(authorise, 'until reply', 'withdraw B', 'route 5 South', 'wait 60');
    expect(desk.train('B').speedMs).toBe(0);
  });

  test('no authority over blocked track', () => {
    const desk = atCrossing();
    desk.work('block track X1T broken rail');
    expect(desk.refusal(authorise)).toMatch(/^pass-conflict: .*broken rail/);
  });

  test('no block goes on track while an authority runs over it', () => {
    const desk = ready();
    desk.work('cancel 3', AUTHORISE);
    expect(desk.refusal('block track DM8T work')).toMatch(/^pass-conflict/);
  });

  test('no authority towards blocked track beyond an automatic signal', () => {
    const desk = sitDown(kurrabin('B,start,Kurrabin,2,,06:00,Railcar,,down'));
    desk.work(
      'fail track DM9T',
      'block track DM13T broken rail',
      'until call',
      'answer',
      ...consultAll('7'),
      'block points 55 B to pass 7',
    );
    expect(desk.refusal('authorise B 7 202.9 last none failed track DM9T block unknown')).toMatch(
      /^pass-conflict: .*broken rail/,
    );
  });

  test('points in the path stay as they are', () => {
    const desk = ready();
    desk.work('cancel 3', AUTHORISE);
    expect(desk.refusal('points 51 reverse')).toMatch(/^pass-conflict/);
  });
});

describe('pass-tell-condition', () => {
  test.each([
    ['failed none block clear', /where the last train/],
    ['last none failed none block clear', /last train into the block was A/],
    ['last left U failed none block clear', /last train into the block was A/],
    ['last in A DM8T failed none block clear', /known to have left/],
    ['last unknown failed none block clear', /known to have left/],
    ['last left A block clear', /obstructions and failed equipment/],
    ['last left A failed points 52 block clear', /Nothing shows a failure of 52 points/],
    ['last left A failed none', /what is and is not known/],
    ['last left A failed none block occupied', /shows the block clear/],
  ])('[pass-tell-condition: broken] with the block clear, not "%s"', (told, why) => {
    const refusal = ready().refusal(`authorise B 3 7 ${told}`);
    expect(refusal).toMatch(/^pass-tell-condition/);
    expect(refusal).toMatch(why);
  });

  test('a track circuit that shows occupied must be told, and leaves the condition unknown', () => {
    const desk = ready('', 'track DM8T');
    expect(desk.refusal(AUTHORISE)).toMatch(/failure of track DM8T/);
    expect(desk.refusal('authorise B 3 7 last left A failed track DM8T block clear')).toMatch(/is not known/);
    desk.work('authorise b 3 7 last left a failed track dm8t block unknown', ...repeatAndAcknowledge, 'wait 60');
    expect(desk.train('B').speedMs).toBeCloseTo(25 / 3.6);
  });

  test('a failed track circuit is still failed with a train standing on it', () => {
    const desk = sitDown(kurrabin(down('A'), down('B', '06:03')));
    desk.work('fail track DM8T', 'shunt 3 7', 'until 06:12', 'identify B', ...consultAll('3'), ...STEPS.secure);
    expect(desk.refusal('authorise B 3 7 last in A DM8T failed none block occupied')).toMatch(/failure of track DM8T/);
    desk.work('authorise B 3 7 last in A DM8T failed track DM8T block occupied');
  });

  test('told that the block is clear, a driver may run at normal speed', () => {
    const desk = ready();
    desk.work(AUTHORISE, ...repeatAndAcknowledge, 'wait 40');
    expect(desk.train('B').speedMs).toBeGreaterThan(60 / 3.6);
  });
});

describe('pass-read-back', () => {
  test('the train does not move until a read-back has been acknowledged', () => {
    const desk = ready();
    desk.work(AUTHORISE);
    expect(desk.refusal('acknowledge B')).toMatch(/^pass-read-back: The driver has not repeated/);
    desk.work('wait 120');
    expect(desk.train('B').speedMs).toBe(0);
  });

  test.each(['signal', 'limit'])(
    '[pass-read-back: broken] [pass-read-back: kept] a wrong %s must be corrected',
    (slip) => {
      const desk = ready();
      desk.world.readBackErrors = [slip];
      desk.work(AUTHORISE, 'until reply');
      expect(desk.refusal('acknowledge B')).toMatch(/^pass-read-back: The driver repeated/);
      desk.work('correct B', ...repeatAndAcknowledge, 'until B passes 3');
    },
  );

  test('acknowledged in assess mode, a wrong limit is what the driver acts on', () => {
    const overruns = [1, 2, 3, 4].filter((seed) => {
      const desk = ready('', undefined, 'assess');
      Object.assign(desk.world, { readBackErrors: ['limit'], random: seed });
      desk.work(AUTHORISE, ...repeatAndAcknowledge);
      desk.listen(300);
      const toldBeyond = !desk.texts('call').some((text) => text.includes('proceed to signal 9'));
      expect(desk.breaches()).toEqual(['pass-read-back', ...(toldBeyond ? ['overrun-emergency-call'] : [])]);
      expect(desk.texts('incident')).toEqual(toldBeyond ? ['B passed signal 7 at STOP without authority.'] : []);
      return toldBeyond;
    });
    expect(overruns.length).toBeGreaterThan(0);
  });

  test('acknowledged in assess mode, a wrong signal leaves the driver standing, and soon asking', () => {
    const desk = ready('', undefined, 'assess');
    desk.world.readBackErrors = ['signal'];
    desk.work(AUTHORISE, ...repeatAndAcknowledge, 'wait 60');
    expect(desk.train('B').speedMs).toBe(0);
    expect(desk.texts('call').join()).toMatch(/My authority is to pass signal \S+, but I am standing at signal 3/);
  });

  test('hanging up before the acknowledgement lets the authority lapse', () => {
    const desk = ready();
    desk.work(AUTHORISE, 'until reply', 'hangup B');
    expect(desk.texts('authority').at(-1)).toContain('has lapsed');
    expect(desk.refusal('acknowledge B')).toContain('no authority');
  });
});
