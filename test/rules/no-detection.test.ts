import { describe, expect, test } from 'vitest';
import { burrendah, fernleigh, FROM_WEST, plainLine } from '../support/networks.ts';
import { layoutOf, readBack, seek, sitDown } from '../support/story.ts';

const fromKanangra = (train: string, time = '10:00') => `${train},enter,Kanangra Road,,,${time},Railmotor`;
const atFernleigh = (train: string, track: string, facing = 'down') =>
  `${train},start,Fernleigh,${track},,10:00,Railmotor,,${facing}`;

describe('tokens', () => {
  test('[crew-token: kept] [crew-token: broken] a cleared signal is not enough: the driver asks for the token, and gives it up at the far end', () => {
    const desk = sitDown(fernleigh(fromKanangra('A')));
    desk.work('route 1 Sawpit');
    desk.hear('I give up the token for the Kanangra section');
    desk.hear('signal 3, which shows CLEAR. I need the token for the Sawpit section');
    desk.work('wait 300');
    expect(desk.train('A').speedMs).toBe(0);
    desk.work('token A Sawpit', 'until A leaves');
    expect(desk.texts('warrant')).toEqual([
      'The token for the Kanangra section is in force for A, at Kanangra Road.',
      'The token for the Kanangra section is given up by A.',
      'The token for the Sawpit section is issued to A.',
      'The token for the Sawpit section is in force for A.',
      'The token for the Sawpit section is given up by A, at Sawpit.',
    ]);
  });

  test('[token-and-order: kept] [token-and-order: broken] a section has one token, which can be taken back unused', () => {
    const desk = sitDown(fernleigh(atFernleigh('A', 'Platform'), atFernleigh('B', 'Loop')));
    desk.work('wait 30', 'token A Sawpit', 'until reply');
    expect(desk.refusal('token B Sawpit')).toMatch(/^token-and-order: A holds the token/);
    desk.work('take-back A', 'until reply', 'token B Sawpit', 'route 5 Sawpit', 'until B leaves');
    expect(desk.texts('warrant')).toContain('The token for the Sawpit section is taken back from A.');
  });

  test('the neighbour holds a train back while the token is out', () => {
    const desk = sitDown(fernleigh(atFernleigh('A', 'Platform'), 'B,enter,Sawpit,,,10:01,Railmotor'));
    desk.work('wait 1', 'token A Sawpit', 'wait 600');
    expect(desk.train('B')).toBeUndefined();
    desk.work('route 3 Sawpit', 'until A leaves', 'until B enters');
  });

  test('a token can be taken only at an end of its section', () => {
    const desk = sitDown(burrendah('A,enter,Mogara,,,10:00,Railcar'));
    desk.work('wait 1');
    expect(desk.refusal('token A Nulla-Tarlo')).toContain('not at an end');
  });
});

describe('the train register', () => {
  test('[block-clear: broken] with no detection the signal would clear, so the rule is a gate', () => {
    const trains = [atFernleigh('A', 'Platform'), fromKanangra('B')];
    const desk = sitDown(fernleigh(...trains));
    desk.work('wait 1');
    expect(desk.occupied()).toEqual([]);
    expect(desk.refusal('route 1 3')).toBe(
      'block-clear: The train register has A in Fernleigh Platform, and not yet out. Keep the signal at STOP until it is reported clear.',
    );
    const assessed = sitDown(fernleigh(...trains), 'assess');
    assessed.work('wait 1', 'route 1 3');
    expect([assessed.aspects('1'), assessed.breaches()]).toEqual([['CAUTION'], ['block-clear']]);
  });

  test('a train is in a section until it is reported out, wherever it really is', () => {
    const desk = sitDown(
      burrendah('A,start,Burrendah,Main,,10:00,Railcar,,down', 'B,start,Burrendah,Loop,,10:00,Railcar,,down'),
    );
    desk.work('wait 1', 'route B5 NH1', 'token A Burrendah-Nulla', 'until A passes B5', 'wait 5');
    // While it is still on the track circuits they would hold the signal at STOP, but no longer than that.
    expect(desk.refusal('route B5 NH1')).toMatch(/^block-clear/);
    desk.work('until A passes NH1', 'wait 120');
    expect(desk.refusal('route B7 NH1')).toMatch(/^block-clear: .*A in the Burrendah-Nulla section/);
    desk.hear('I give up the token');
    desk.work('route B7 NH1');
  });
});

describe('hand points', () => {
  test('[crew-shunt-limit: kept] a shunt aspect reaches to hand points, which the crew sets both ways', () => {
    const desk = sitDown(fernleigh(fromKanangra('A'), 'A,reverse,Yard,Goods Road,,,,B', 'B,stop,Fernleigh,Loop'));
    expect(desk.refusal('points H1 reverse')).toContain('hand points');
    desk.work('shunt 1 H1', 'until A passes 1');
    desk.until(() => desk.train('A').speedMs === 0);
    expect(desk.world.layout.legs[desk.train('A').legs.at(-1)].post.id).toBe('H1');
    desk.work('until A arrives');
    expect(desk.texts('movement')).toContain('A arrived at Yard, track Goods Road.');
    desk.world.railway.points.get('H1').lie = 'normal';
    desk.work('wait 60', 'route 8 6', 'until B passes 8');
    expect(desk.texts('incident')).toEqual([]);
  });
});

describe('an unattended loop', () => {
  const leaving = (train: string) => `${train},start,Burrendah,Main,,10:00,Railcar,,down`;

  test('[crew-unattended: kept] the crew takes the train in on an empty road, at restricted speed, without calling', () => {
    const desk = sitDown(
      burrendah(leaving('A'), 'A,stop,Nulla,Main', 'B,start,Nulla,Main,,10:00,Railcar,,up', 'B,stop,Nulla,Main,,12:00'),
    );
    desk.work('wait 1', 'route B5 NH1', 'token A Burrendah-Nulla', 'until A passes NH1', 'wait 20');
    expect(desk.train('A').speedMs).toBeLessThanOrEqual(25 / 3.6);
    desk.work('until A arrives');
    expect(desk.texts('movement')).toContain('A arrived at Nulla, track Loop.');
    expect([desk.said().includes('NH1'), desk.texts('incident')]).toEqual([false, []]);
  });

  test('[crew-unattended: broken] it waits with both roads full, and leaves only with the token or a Special Proceed Authority', () => {
    const standing = (train: string, track: string) => `${train},start,Nulla,${track},,10:00,Railcar,,down`;
    const desk = sitDown(burrendah(leaving('A'), standing('B', 'Main'), standing('C', 'Loop')));
    desk.work('wait 1', 'route B5 NH1', 'token A Burrendah-Nulla', 'wait 900');
    expect(desk.texts('movement').join()).not.toMatch(/signal N/);
    desk.work(
      'identify C',
      'until reply',
      ...seek('spa C NS5 T1'),
      ...readBack('special spa C NS5 T1', 'C'),
      'until C passes NS5',
      'until A passes NH1',
    );
    expect(desk.texts('incident')).toEqual([]);
  });
});

describe('Train Orders and signs', () => {
  const atTarlo = 'A,start,Tarlo,Platform,,10:00,Railcar,,down';
  const headAt = (desk, train: string) => desk.world.layout.legs[desk.train(train).legs.at(-1)].post?.id;

  test('[crew-signs: kept] an order takes a train to its limit and no further, and the next controller takes it over the boundary', () => {
    const desk = sitDown(burrendah(atTarlo));
    desk.hear('I am standing at YARD LIMIT sign T3. I need a Train Order');
    desk.work(...readBack('order A Y1'));
    desk.hear('standing at YARD LIMIT sign Y1, complete. I give up Train Order 1');
    desk.work('wait 120');
    expect(headAt(desk, 'A')).toBe('Y1');
    desk.work(...readBack('order A End'), 'until A leaves');
    expect(desk.texts('movement').slice(-3)).toEqual([
      'A reports departing past YARD LIMIT sign Y3.',
      "A is at control boundary sign End, getting the next controller's authority.",
      'A left for Wirrinya, complete.',
    ]);
  });

  test("[crew-signs: broken] without the next controller's authority, or the desk's at an absolute sign, the train stays", () => {
    const out = sitDown(burrendah(atTarlo));
    out.work('wait 1', ...readBack('order A End'), 'fail train A radio', 'wait 1200');
    expect(headAt(out, 'A')).toBe('End');

    const desk = sitDown(burrendah('B,enter,Wirrinya,,,10:00,Railcar', 'B,stop,Tarlo,Platform'));
    desk.hear('control boundary sign Begin. I need a Train Order');
    desk.work(...readBack('order B T2'));
    desk.hear('YARD LIMIT sign T2. I need your authority');
    desk.work(...readBack('move B forward TS4'), 'until B arrives');
  });

  test('a permissive YARD LIMIT sign is a stop, and then restricted speed', () => {
    const desk = sitDown(burrendah('A,start,Nulla,Main,,10:00,Railcar,,down', 'A,stop,Tarlo,Platform'));
    desk.work('wait 1', 'token A Nulla-Tarlo', 'until A passes NS3');
    desk.until(() => desk.train('A').speedMs === 0);
    expect(headAt(desk, 'A')).toBe('T1');
    desk.work('until A arrives');
  });

  test('[token-and-order: broken] no order is issued over another, nor towards a train waiting at the boundary', () => {
    const desk = sitDown(burrendah(atTarlo, 'B,enter,Wirrinya,,,10:00,Railcar'));
    desk.work('wait 120');
    expect(desk.refusal('order A End')).toMatch(/^token-and-order: .*has B in/);
    desk.work(...readBack('order B T2'));
    expect(desk.refusal('order A Y1')).toMatch(/^token-and-order: B holds Train Order 1/);
  });

  test('an order that is read back wrongly, and acknowledged, takes the train too far', () => {
    const desk = sitDown(burrendah(atTarlo), 'assess');
    desk.world.readBackErrors.push('limit');
    desk.work('wait 1', ...readBack('order A Y1'), 'until A leaves');
    expect(desk.breaches()).toEqual(['pass-read-back']);
  });

  test('after a LANDMARK sign a driver is ready to stop, whatever was promised', () => {
    const speedAt = (more: string) => {
      const desk = sitDown(
        layoutOf(
          plainLine('artc', ['name: 1, kind: home, km: 1', 'name: 2, kind: home, km: 3'], more).replace(
            'settings: {',
            'settings: { sightingM: 60,',
          ),
          FROM_WEST,
        ),
      );
      desk.work('route 1 East');
      desk.until(() => desk.train('A')?.runM > 2920);
      return desk.train('A').speedMs * 3.6;
    };
    expect(speedAt('')).toBeCloseTo(60);
    expect(speedAt('signs: [{ name: L, kind: landmark, line: Main, km: 2, for: down }]')).toBeLessThan(40);
  });

  test('a network has only its own signs and workings', () => {
    const withSign = plainLine(
      'sydney',
      ['name: 1, kind: home, km: 1'],
      'signs: [{ name: X, kind: control-boundary, line: Main, km: 2, for: down }]',
    );
    expect(() => layoutOf(withSign)).toThrow(/Sydney Trains has no such sign/);
    const withOrders = plainLine(
      'othr',
      ['name: 1, kind: home, km: 1'],
      'sections: [{ name: X, working: train-order, line: Main, fromKm: 2, toKm: 3 }]',
    );
    expect(() => layoutOf(withOrders)).toThrow(/has no train-order working/);
  });
});
