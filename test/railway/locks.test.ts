import { describe, expect, test } from 'vitest';
import { CROSSING, SIX_SIGNALS } from '../support/railways.ts';
import { down, kurrabin, layoutOf, sitDown } from '../support/story.ts';

describe('route-points', () => {
  test('[route-points: kept] a signal waits for its points to move and be detected', () => {
    const desk = sitDown(kurrabin());
    desk.work('route 3 9', 'wait 5');
    expect(desk.signal('3')).toMatchObject({ aspect: 'STOP', why: '52 points are moving' });
    desk.work('wait 1');
    expect(desk.aspects('3')).toEqual(['CAUTION TURNOUT']);
  });

  test.each(['52', '54'])(
    '[route-points: broken] lost detection of %s points, in the route or the overlap, puts it to STOP at once',
    (points) => {
      const desk = sitDown(kurrabin());
      desk.work('route 3 7', `fail points ${points}`);
      expect(desk.signal('3')).toMatchObject({ aspect: 'STOP', why: `${points} points have no detection` });
      desk.work(`repair points ${points}`);
      expect(desk.aspects('3')).toEqual(['CAUTION']);
    },
  );

  test('points can be worked singly, both ends together, until a route locks them', () => {
    const desk = sitDown(kurrabin());
    desk.work('points 51B reverse', 'wait 6');
    expect(desk.points('51')).toEqual({ called: 'reverse', state: 'detected' });
    desk.work('route 8 10');
    expect(desk.refusal('points 51 reverse')).toMatch(/^route-holding: .*locked by the route from signal 8/);
  });
});

describe('route-conflict', () => {
  test('[route-conflict: kept] routes that share no track stand together', () => {
    const desk = sitDown(kurrabin());
    desk.work('route 3 202.9', 'route 4 196.8');
    expect(desk.aspects('3', '7', '4', '8', '10')).toEqual(Array(5).fill('CLEAR'));
  });

  test.each([
    ['shared track', 'route 4 8', 'route 6 8'],
    ['opposing moves', 'route 3 7', 'route 24 10'],
    ['a move across an overlap', 'route 3 7', 'route 9 202.9'],
    ['an overlap across a move', 'route 9 202.9', 'route 3 7'],
  ])('%s', (_, first, second) => {
    const desk = sitDown(kurrabin(), 'assess');
    desk.work(first);
    expect(desk.refusal(second)).toMatch(/^route-conflict/);
  });

  test('[route-conflict: broken] a diamond', () => {
    const desk = sitDown(layoutOf(CROSSING));
    desk.work('route 1 3');
    expect(desk.refusal('route 5 South')).toMatch(/^route-conflict: .*holds track X1T/);
    desk.work('cancel 1', 'route 5 South');
    expect(desk.aspects('5')).toEqual(['CLEAR']);
  });

  test('an opposing move into an overlap', () => {
    const opposed = `${CROSSING}  - { name: T, kind: shunt, line: Main, km: 3.6, for: up }\nsigns: [{ name: SL, kind: shunt-limit, line: Main, km: 3.2, for: up }]`;
    const desk = sitDown(layoutOf(opposed));
    desk.work('route T SL', 'block points P track work');
    expect(desk.refusal('route 1 3')).toMatch(/^route-conflict: .*overlap is not free/);
    desk.work('unblock 1', 'route 1 3');
    expect(desk.points('P').called).toBe('reverse');
  });

  test('an overlap swings to the route that is set ahead of it', () => {
    const desk = sitDown(layoutOf(CROSSING));
    desk.work('route 1 3', 'route 3 Wharf');
    expect(desk.aspects('1')).toEqual(['STOP']);
    desk.work('wait 6');
    expect(desk.aspects('1', '3')).toEqual(['CLEAR', 'MEDIUM TURNOUT']);
  });

  test('a long route is set whole or not at all', () => {
    const desk = sitDown(kurrabin());
    desk.work('route 24 10');
    expect(desk.refusal('route 3 Coolabin')).toMatch(/^route-conflict/);
    expect(desk.signal('7').route).toBeUndefined();
    expect(desk.points('56').called).toBe('normal');
  });
});

describe('block-clear and shunt-aspect', () => {
  const occupiedPlatform = () => sitDown(kurrabin('A,start,Kurrabin,2,,06:00,Railcar,,down', down('B')));

  test('[block-clear: broken] [block-clear: kept] a running signal does not clear into an occupied block, and does once it is empty', () => {
    const desk = occupiedPlatform();
    desk.work('wait 1', 'route 3 7');
    expect(desk.signal('3')).toMatchObject({ aspect: 'STOP', why: 'track DM8T in its block shows occupied' });
    desk.work('route 7 202.9', 'until A passes 202.9');
    expect(desk.aspects('3')).toEqual(['CAUTION']);
  });

  test('[shunt-aspect: kept] a subsidiary does, and its driver keeps to restricted speed and stops short of the train', () => {
    const desk = occupiedPlatform();
    desk.work('wait 1', 'shunt 3 7');
    expect(desk.aspects('197.3', '3')).toEqual(['CAUTION', 'SHUNT']);
    desk.work('until B passes 3');
    const speeds = [];
    desk.until(() => speeds.push(desk.train('B').speedMs) && desk.train('B').speedMs === 0);
    expect(Math.max(...speeds)).toBeCloseTo(25 / 3.6);
    expect(desk.train('B').legs.at(-1)).toBe(desk.train('A').legs[0]);
    expect(desk.texts('incident')).toEqual([]);
  });

  test('[shunt-aspect: broken] a shunt signal still needs its points', () => {
    const desk = sitDown(kurrabin());
    desk.work('fail points 53', 'route 26 22', 'wait 10');
    expect(desk.aspects('26')).toEqual(['STOP']);
  });

  test('a shunt signal inside a running route clears with it, and does not slow the train', () => {
    const desk = sitDown(layoutOf(CROSSING, 'A,enter,West,,,06:00,Railcar'));
    desk.work('route 1 East', 'until A passes 1', 'wait 20');
    expect(desk.aspects('1', 'S')).toEqual(['STOP', 'SHUNT']);
    desk.work('until A passes S', 'wait 10');
    expect(desk.aspects('S')).toEqual(['STOP']);
    expect(desk.train('A').speedMs).toBeCloseTo(60 / 3.6);
  });
});

describe('overlap-clear', () => {
  test('[overlap-clear: broken] [overlap-clear: kept] the six signals of Arc rule 6005, section 10', () => {
    const desk = sitDown(
      layoutOf(SIX_SIGNALS, '1,start,,,,06:00,Railcar,,down,Main,5.99', '2,start,,,,06:00,Railcar,,down,Main,2.02'),
    );
    desk.work('wait 1');
    expect(desk.aspects('A', 'B', 'C', 'D', 'E', 'F')).toEqual(['STOP', 'STOP', 'CLEAR', 'CAUTION', 'STOP', 'CLEAR']);

    // Train 1 is wholly past F, and holds E at STOP until it has cleared F's overlap too.
    desk.until(() => desk.signal('E').why?.includes('in its overlap'));
    expect(desk.aspects('E', 'F')).toEqual(['STOP', 'STOP']);
    desk.until(() => desk.signal('E').aspect !== 'STOP');
    expect(desk.train('1').runM).toBeGreaterThan(10 + 300 + 50);
    expect(desk.train('1').runM).toBeLessThan(10 + 300 + 50 + 30);
  });

  test('an overlap frees once its train has had time to stop', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 7', 'until A passes 3', 'wait 120');
    expect(desk.refusal('points 54 reverse')).toMatch(/^route-holding/);
    desk.work('wait 300', 'points 54 reverse');
    expect(desk.points('54').called).toBe('reverse');
  });
});

describe('route-holding', () => {
  test('[route-holding: broken] [route-holding: kept] points are held ahead of a train and under it, and free one by one behind it', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 9', 'until A passes 3');
    expect(desk.refusal('cancel 3')).toMatch(/^route-holding/);
    expect(desk.refusal('points 51 reverse')).toMatch(/^route-holding: .*locked by/);
    desk.until(() => desk.occupied().includes('51BT'));
    expect(desk.refusal('points 51 reverse')).toMatch(/^route-holding: .*shows occupied/);
    desk.until(() => !desk.occupied().includes('51BT'));
    desk.work('points 51 reverse');
    expect(desk.refusal('points 53 reverse')).toMatch(/^route-holding/);
  });

  test('a failed track circuit does not keep the route held behind the train', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 202.9', 'until A passes 3', 'fail track DM7T', 'until A leaves', 'points 52 reverse');
    expect(desk.exercise.session.indications.routed).toEqual([]);
  });

  test('a route on auto sets again after each train, until that is turned off', () => {
    const desk = sitDown(kurrabin(down('A'), down('B', '06:03'), down('C', '06:08')));
    desk.work(
      'route 3 202.9',
      'auto 3',
      'auto 7',
      'until A leaves',
      'until B passes 3',
      'auto 7 off',
      'until C passes 3',
      'wait 200',
    );
    expect(desk.signal('3')).toMatchObject({ route: '3-7', auto: true });
    expect(desk.signal('7')).toEqual({ aspect: 'STOP' });
  });
});

describe('approach-locking', () => {
  test('[approach-locking: kept] with nothing approaching, a cancelled route frees at once', () => {
    const desk = sitDown(kurrabin());
    desk.work('route 3 7', 'cancel 3', 'route 3 9');
    expect(desk.signal('3').route).toBe('3-9');
  });

  test('[approach-locking: broken] in front of a train, a running route stays locked for 120 s', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 7', 'until A passes 195.9');
    expect(desk.work('cancel 3')).toMatch(/approach locked until/);
    desk.work('wait 119');
    expect(desk.refusal('points 52 reverse')).toMatch(/^approach-locking/);
    expect(desk.refusal('route 3 9')).toMatch(/still approach locked/);
    desk.work('wait 1', 'route 3 9');
  });

  test('a shunt route stays locked for 30 s', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 Grain', 'until A passes 197.3', 'wait 10', 'cancel 3', 'wait 29');
    expect(desk.refusal('points 52 normal')).toMatch(/^approach-locking/);
    desk.work('wait 1', 'points 52 normal');
  });

  test('a train that overruns a cancelled route holds it past the timer', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 202.9', 'until A passes 197.3', 'wait 38', 'emergency 3', 'wait 200');
    expect(desk.texts('incident')).toEqual(['A passed signal 3 at STOP without authority.']);
    expect(desk.refusal('points 52 reverse')).toMatch(/^route-holding/);
  });
});

describe('aspect-sequence and automatic-signals', () => {
  test('[aspect-sequence: kept] [automatic-signals: kept] each aspect follows the next signal', () => {
    const desk = sitDown(kurrabin());
    const approach = () => desk.aspects('195.9', '197.3', '3');
    expect(approach()).toEqual(['CLEAR', 'CAUTION', 'STOP']);
    desk.work('route 3 9', 'wait 6');
    expect(approach()).toEqual(['CLEAR', 'MEDIUM', 'CAUTION TURNOUT']);
    desk.work('route 9 202.9', 'wait 6');
    expect(approach()).toEqual(['CLEAR', 'MEDIUM', 'MEDIUM TURNOUT']);
  });

  test('[aspect-sequence: broken] the signal in rear follows what a failed signal shows, not what it was asked for', () => {
    const desk = sitDown(kurrabin());
    desk.work('route 3 202.9', 'fail signal 7');
    expect(desk.aspects('197.3', '3', '7')).toEqual(['MEDIUM', 'CAUTION', 'STOP']);
  });

  test.each(['route 197.3 3', 'cancel 197.3', 'block signal 197.3 testing'])(
    '[automatic-signals: broken] an automatic signal has no control: %s',
    (line) => {
      expect(sitDown(kurrabin()).refusal(line)).toMatch(/^automatic-signals/);
    },
  );
});

describe('departure-opposing', () => {
  test('a route onto the single line keeps the far end out until the section is empty', () => {
    const desk = sitDown(kurrabin(down('OUT'), 'IN,enter,Coolabin,,,06:01,Railcar'));
    desk.work('route 3 Coolabin');
    expect(desk.aspects('C204.2')).toEqual(['STOP']);
    desk.work('until OUT passes C204.1');
    expect(desk.train('IN')).toBeUndefined();
    desk.work('until OUT leaves', 'wait 1');
    expect(desk.train('IN')).toBeDefined();
  });

  test('[departure-opposing: broken] a train coming in locks the starting signals out', () => {
    const desk = sitDown(kurrabin('IN,enter,Coolabin,,,06:00,Railcar'), 'assess');
    desk.work('until IN enters');
    expect(desk.refusal('route 7 Coolabin')).toMatch(/^departure-opposing/);
    desk.work('route 6 196.8', 'until IN passes 8', 'route 7 Coolabin');
  });

  test('[departure-opposing: kept] a following train may go as far as the intermediate signal', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 Coolabin', 'until A passes C204.1', 'wait 30', 'route 7 C204.1');
    expect(desk.aspects('7', 'C204.1')).toEqual(['CAUTION TURNOUT', 'STOP']);
  });
});

describe('blocked-control', () => {
  test('[blocked-control: broken] [blocked-control: kept] a blocked signal cannot be cleared until every block is off', () => {
    const desk = sitDown(kurrabin(), 'assess');
    desk.work('block signal 3 first reason', 'block signal 3 holder "the maintainer" second reason', 'unblock 1');
    expect(desk.refusal('route 3 7')).toMatch(/^blocked-control: .*second reason; held by the maintainer/);
    desk.work('unblock 2', 'route 3 7');
    expect(desk.aspects('3')).toEqual(['CAUTION']);
  });

  test('blocked points cannot move, but a route may use them as they lie', () => {
    const desk = sitDown(kurrabin());
    desk.work('block points 52 worn');
    expect(desk.refusal('points 52 reverse')).toMatch(/^blocked-control/);
    expect(desk.refusal('route 3 9')).toMatch(/^blocked-control/);
    desk.work('route 3 7');
    expect(desk.aspects('3')).toEqual(['CAUTION']);
  });

  test.each(['DM10T', 'DM14T'])('no route leads over blocked track %s, even by way of automatic signals', (track) => {
    const desk = sitDown(kurrabin());
    desk.work('route 7 202.9');
    expect(desk.refusal(`block track ${track} broken rail`)).toMatch(/Cancel it first/);
    desk.work('cancel 7', `block track ${track} broken rail`);
    expect(desk.refusal('route 7 202.9')).toMatch(/^blocked-control/);
  });
});
