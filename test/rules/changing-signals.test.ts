import { describe, expect, test } from 'vitest';
import { down, kurrabin, sitDown } from '../support/story.ts';

describe('restrict-approaching', () => {
  const approaching = (mode?: 'assess') => {
    const desk = sitDown(kurrabin(down('A')), mode);
    desk.work('route 3 202.9', 'until A passes 197.3');
    return desk;
  };

  test('[restrict-approaching: kept] a signal may go back while the train is far enough off to stop, once its driver knows', () => {
    const desk = approaching();
    expect(desk.refusal('cancel 3')).toMatch(/^restrict-approaching: .*could not stop on sight/);
    desk.work('tell A wait', 'until reply', 'cancel 3', 'tell A resume', 'wait 120');
    expect(desk.train('A').speedMs).toBe(0);
    expect(desk.texts('incident')).toEqual([]);
  });

  test.each(['cancel 3', 'cancel 3 alter', 'block signal 3 second thoughts'])(
    '[restrict-approaching: broken] but not once it is close: %s',
    (line) => {
      const desk = approaching();
      desk.work('wait 25');
      expect(desk.refusal(line)).toMatch(
        /^restrict-approaching: A is closely approaching signal 3, which would go from CLEAR to STOP/,
      );
      expect(desk.aspects('3')).toEqual(['CLEAR']);
    },
  );

  test('a signal in rear that would step down counts', () => {
    const desk = approaching();
    desk.work('wait 25');
    expect(desk.refusal('cancel 7')).toMatch(/^restrict-approaching: .*signal 3, which would go from CLEAR to CAUTION/);
  });

  test('the emergency stop is never refused, and its CAN lifts the gate nearby', () => {
    const desk = approaching();
    desk.work('wait 25', 'emergency 4');
    expect(desk.refusal('cancel 7')).toMatch(/^restrict-approaching/);
    desk.work('emergency 7', 'cancel 3');
    expect(desk.aspects('3', '7')).toEqual(['STOP', 'STOP']);
    expect(desk.texts('can').at(-1)).toBe('CAN 2 declared. Emergency stop of signal 7.');
  });

  test('in assess mode the breach is recorded, and the railway takes the consequence', () => {
    const desk = approaching('assess');
    desk.work('wait 36', 'cancel 3', 'wait 60');
    expect(desk.breaches()).toEqual(['restrict-approaching', 'overrun-emergency-call']);
    expect(desk.texts('incident')).toEqual(['A passed signal 3 at STOP without authority.']);
  });
});

describe('restrict-standing', () => {
  const standing = () => {
    const desk = sitDown(kurrabin('A,start,Kurrabin,2,,06:00,Railcar,,down', 'A,stop,Kurrabin,2,,06:10'));
    desk.work('wait 5', 'route 7 202.9');
    return desk;
  };

  test('[restrict-standing: broken] a signal does not go back in front of a standing train without cause', () => {
    const desk = standing();
    desk.work('tell A wait', 'until reply');
    expect(desk.refusal('cancel 7')).toMatch(/^restrict-standing: A is standing at signal 7/);
  });

  test('[restrict-standing: kept] it may to alter the route, once the driver has repeated that they will stay', () => {
    const desk = standing();
    desk.work('tell A wait');
    expect(desk.refusal('cancel 7 alter')).toMatch(/^restrict-standing: .*wait for the reply/);
    desk.work('until reply', 'cancel 7 alter', 'wait 120', 'route 7 Coolabin', 'until A leaves');
    expect(desk.texts('movement').at(-1)).toBe('A left for Coolabin, complete.');
  });
});

describe('blocking-points-first', () => {
  test('[blocking-points-first: broken] [blocking-points-first: kept] points must lie as they are wanted, and have finished moving', () => {
    const desk = sitDown(kurrabin());
    expect(desk.refusal('block points 52 reverse to protect the main line')).toMatch(
      /^blocking-points-first: 52 points lie normal/,
    );
    desk.work('points 52 reverse');
    expect(desk.refusal('block points 52 to protect the main line')).toMatch(/^blocking-points-first: .*still moving/);
    expect(desk.world.interlocking.blocks).toEqual([]);
    expect(desk.work('wait 6', 'block points 52 reverse to protect the main line')).toBe(
      'Blocking facility 1 applied to 52 points.',
    );
  });

  test('without detection, it takes a report from the ground', () => {
    const desk = sitDown(kurrabin());
    desk.work('fail points 52');
    expect(desk.refusal('block points 52 normal failed')).toMatch(/^blocking-points-first: .*no detection/);
    desk.work('inspect 52', 'until call', 'answer', 'block points 52 normal failed');
  });
});
