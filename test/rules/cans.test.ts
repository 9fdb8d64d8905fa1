import { describe, expect, test } from 'vitest';
import { fernleigh } from '../support/networks.ts';
import { consultAll, down, kurrabin, promiseHelp, readBack, sitDown } from '../support/story.ts';

describe('a speed restriction', () => {
  function restricted(mode?: 'assess') {
    const desk = sitDown(kurrabin(down('A', '06:01')), mode);
    desk.work('route 3 Yarranook', 'fail track DM8T slow');
    desk.hear('speed is limited to 40 km/h on the Down Main');
    desk.work('can speed DM8T 40 instructions Slow', 'until A enters');
    return desk;
  }
  const speedOver = (desk) => {
    desk.until(() => desk.occupied().includes('DM8T'));
    desk.work('wait 10');
    return Math.round(desk.train('A').speedMs * 3.6);
  };

  test('[can-warn: kept] a warned driver obeys it', () => {
    const desk = restricted();
    expect(desk.duties()).toEqual(['can-warn']);
    desk.work(...readBack('warn A 1'));
    expect([speedOver(desk), desk.breaches()]).toEqual([40, []]);
    desk.work('repair track DM8T');
    desk.hear('is lifted');
    expect(desk.work('end-can 1')).toBe('CAN 1 ended. Passing that on to A.');
  });

  test('[can-warn: broken] an unwarned one runs on at speed', () => {
    const desk = restricted('assess');
    expect([speedOver(desk), desk.breaches()]).toEqual([115, ['can-warn', 'avoidable-harm']]);
  });

  test('[pass-read-back: broken] a wrong read-back is refused, or in assess mode acted on', () => {
    const desk = restricted();
    desk.world.readBackErrors.push('signal');
    desk.work('warn A 1', 'until reply');
    expect(desk.refusal('acknowledge A')).toMatch(/^pass-read-back: .*40 km.*60 km/);
    desk.work('correct A', 'until reply', 'acknowledge A');
    expect(speedOver(desk)).toBe(40);

    const assessed = restricted('assess');
    assessed.world.readBackErrors.push('signal');
    assessed.work(...readBack('warn A 1'));
    expect([speedOver(assessed), assessed.breaches()]).toEqual([60, ['pass-read-back', 'avoidable-harm']]);
  });

  test('[can-record: broken] a form with the wrong speed, or a part struck out that is needed, is still owed', () => {
    const desk = restricted();
    for (const line of ['can speed DM8T 60 instructions', 'can speed DM8T 40']) {
      desk.work(line);
      expect(desk.duties()).toContain('can-record');
    }
    expect(desk.texts('can').at(-1)).toMatch(/^CAN 1 amended/);
  });

  test('nobody is faulted for a train that was almost there, or could not be reached', () => {
    const near = sitDown(kurrabin(down('A')), 'assess');
    near.work('route 3 Yarranook', 'until A passes 3', 'fail track DM8T slow');
    near.hear('speed is limited');
    near.work('until A passes 7');
    const deaf = restricted('assess');
    deaf.work('fail train A radio', 'warn A 1', 'until A passes 7');
    expect([near.breaches(), deaf.breaches()]).toEqual([[], []]);
  });
});

test('a faulty crossing is taken at restricted speed', () => {
  const desk = sitDown(fernleigh('A,start,Fernleigh,Platform,,10:00,Railmotor,,down'));
  desk.work('fail crossing "Mill Lane"');
  desk.hear('the level crossing at Mill Lane is faulty');
  desk.work('can crossing "Mill Lane" level-crossing', ...readBack('warn A 1'), 'token A Sawpit', 'route 3 Sawpit');
  desk.until(() => desk.train('A').runM > 14_200 - 12_675 - 3);
  expect(Math.round(desk.train('A').speedMs * 3.6)).toBeLessThanOrEqual(26);
});

describe('a reported obstruction', () => {
  function obstructed(track: string, mode?: 'assess') {
    const desk = sitDown(kurrabin(down('A')), mode);
    desk.work('route 3 Yarranook', `fail track ${track} obstruction-reported`, 'wait 2');
    return desk;
  }

  test('its call cuts in without being answered', () => {
    expect(obstructed('DM8T').said()).toContain(
      'Emergency, emergency, emergency. Signaller at Kurrabin, this is the Train Controller. It is reported to me that there is an obstruction on the Down Main',
    );
  });

  test('[can-protect: kept] [can-report: kept] the line is protected, the neighbour told, and the block comes off when it is cleared', () => {
    const desk = obstructed('DM13T');
    expect(desk.duties()).toEqual(['can-protect', 'can-record', 'can-report']);
    desk.work(
      'cancel 7',
      'block track DM13T Obstruction',
      'can obstruction DM13T',
      'report Yarranook track DM13T',
      'report controller track DM13T',
      'until reply',
    );
    expect(desk.duties()).toEqual([]);
    expect(desk.refusal('unblock 1')).toMatch(/^blocking-removal/);
    desk.hear('The obstruction is cleared');
    expect(desk.duties()).toEqual(['blocking-restore']);
    desk.work('unblock 1', 'end-can 1', 'route 7 202.9', 'until A leaves');
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  test('[can-protect: broken] a train left to run strikes it', () => {
    const desk = obstructed('DM8T', 'assess');
    desk.work('wait 175');
    expect([desk.breaches(), desk.texts('incident')]).toEqual([
      ['can-protect', 'avoidable-harm'],
      ['A struck an obstruction on the Down Main at 199.99.'],
    ]);
  });

  test('a train past the last controlled signal is stopped by an emergency call', () => {
    const desk = obstructed('DM5T');
    desk.work('emergency-call A', 'wait 120');
    expect([desk.train('A').speedMs, desk.texts('incident')]).toEqual([0, []]);
  });
});

describe('a disabled train', () => {
  function disabled() {
    const desk = sitDown(kurrabin(down('A'), 'A,stop,Kurrabin,2,,06:30', down('B', '06:03')));
    desk.work('route 3 7', 'until A arrives', 'fail train A disabled');
    desk.hear('My train has failed on the Down Main');
    desk.work(
      'can disabled A length 50',
      'report controller train A',
      ...promiseHelp('A'),
      'identify B',
      ...consultAll('3', '7'),
      'block points 52 B',
    );
    return desk;
  }
  const AUTHORITY = 'authorise B 3 7 last in A DM8T failed none block occupied';

  test('[pass-assistance: broken] no train goes in to it unwarned', () => {
    const desk = disabled();
    expect(desk.refusal(AUTHORITY)).toMatch(/^pass-assistance: A, 50 m long, is disabled on the Down Main/);
    expect(desk.refusal('shunt 3 7')).toMatch(/^pass-assistance/);
  });

  test('[pass-assistance: kept] a warned train goes in, attaches it and takes it away', () => {
    const desk = disabled();
    desk.work(...readBack('warn B 1'), ...readBack(AUTHORITY), 'until B passes 3');
    desk.hear('behind another train');
    desk.work('attach B', 'until reply', 'end-can 1', 'tell B resume', 'route 7 202.9', 'until B leaves');
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });
});

describe('telling drivers', () => {
  function putBack(mode?: 'assess') {
    const desk = sitDown(kurrabin(down('A'), 'A,stop,Kurrabin,2,,06:30'), mode);
    desk.work('route 3 Yarranook', 'until A arrives', 'emergency 7');
    return desk;
  }

  test('[tell-aspect-change: kept] the emergency stop opens one duty, to tell the driver', () => {
    const desk = putBack();
    expect(desk.duties()).toEqual(['tell-aspect-change']);
    desk.work('tell A changed', 'until reply', 'wait 700');
    expect(desk.breaches()).toEqual([]);
  });

  test('[tell-aspect-change: broken] not telling them, unless they cannot be reached', () => {
    const [silent, deaf] = [putBack('assess'), putBack('assess')];
    silent.work('wait 190');
    deaf.work('fail train A radio', 'tell A changed', 'wait 700');
    expect([silent.breaches(), deaf.breaches()]).toEqual([['tell-aspect-change'], []]);
  });

  function overrun(mode?: 'assess') {
    const desk = sitDown(kurrabin('A,start,Kurrabin,2,,06:00,Railcar,,down', down('B', '06:01')), mode);
    desk.work('until B enters', 'fail train B unresponsive', 'until B passes 3');
    return desk;
  }

  test('[overrun-emergency-call: kept] the call stops a driver who answers nothing else, and warns the train ahead', () => {
    const desk = overrun();
    desk.work('identify A', 'emergency-call B');
    expect([...desk.world.duties.values()].map(({ what }) => what)).toEqual([
      'Make an emergency call to A, which B endangers.',
      'Tell the Train Controller that B passed signal 3 at STOP.',
    ]);
    desk.work('emergency-call', 'wait 200');
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], ['B passed signal 3 at STOP without authority.']]);
  });

  test('[overrun-emergency-call: broken] an ordinary call goes unanswered', () => {
    const desk = overrun('assess');
    desk.work('tell B wait', 'wait 200');
    expect(desk.breaches()).toEqual(['overrun-emergency-call', 'overrun-emergency-call']);
    expect(desk.texts('incident')).toContain('B collided with A on track DM8T.');
  });
});
