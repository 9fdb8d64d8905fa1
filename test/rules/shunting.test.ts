import { describe, expect, test } from 'vitest';
import { checklist, consultAll, down, kurrabin, layoutOf, sitDown, up } from '../support/story.ts';
import { FROM_WEST, plainLine } from '../support/networks.ts';

const readBack = (train: string) => ['until reply', `acknowledge ${train}`];

describe('subsidiary-home', () => {
  test('[subsidiary-home: broken] not while the running signal can be cleared', () => {
    expect(sitDown(kurrabin(down('A'))).refusal('shunt 3 7')).toMatch(/^subsidiary-home/);
  });

  test('[subsidiary-home: kept] but into an occupied line, or a siding', () => {
    const desk = sitDown(kurrabin('A,start,Kurrabin,2,,06:00,Railcar,,down'));
    desk.work('wait 1', 'shunt 3 7', 'cancel 3', 'shunt 3 Grain', 'wait 6');
    expect(desk.aspects('3')).toEqual(['SHUNT']);
  });
});

describe('a movement without a signal', () => {
  test('passes no shunt signal that can be cleared, and may pass one that has failed', () => {
    const desk = sitDown(kurrabin('T,start,Grain Siding,Siding,,06:00,Trip,,up'));
    desk.work('points 53 reverse', 'wait 60', 'block points 53 T to move');
    expect(desk.refusal('move T forward 22')).toMatch(/^pass-only-if-unclearable: Shunt signal 26/);
    desk.work(
      'fail signal 26',
      'route 26 22',
      'cancel 26',
      checklist('T', '22'),
      'move T forward 22',
      ...readBack('T'),
      'wait 200',
    );
    expect(desk.texts('authority').at(-1)).toContain('is fulfilled');
    expect(desk.texts('incident')).toEqual([]);
  });

  test('passes no running signal', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('until call');
    expect(desk.refusal('move A forward 7')).toContain('it would come first to signal 3');
  });

  test('does not take a train onto the single line', () => {
    const desk = sitDown(kurrabin('A,start,Kurrabin,2,,06:00,Railcar,,down'));
    desk.work(
      'fail signal 7',
      'route 7 202.9',
      'cancel 7',
      'until call',
      'answer',
      ...consultAll('7'),
      'block points 55 A to pass 7',
    );
    desk.work(
      'authorise A 7 202.9 last none failed none block clear',
      ...readBack('A'),
      'until A passes 7',
      'tell A wait',
      'wait 30',
    );
    desk.work('withdraw A', 'unblock 1', 'points 55 reverse', 'points 56 reverse', 'wait 6');
    expect(desk.refusal('move A forward C204.1')).toMatch(/^pass-authority-source/);
  });

  test('holds the train from the moment that it is given', () => {
    const desk = sitDown(kurrabin(up('A'), 'A,stop,Kurrabin,1'));
    desk.work('route 4 196.8', 'until A arrives', checklist('A', '11'), 'move A back 11', 'wait 90');
    expect(desk.train('A').speedMs).toBe(0);
  });

  test('draws apart two trains that face each other on one track circuit', () => {
    const desk = sitDown(kurrabin('A,start,,,,06:00,Railcar,,down,Up Main,200.7', 'A,stop,Kurrabin,1,,07:00', up('B')));
    desk.work(
      'wait 1',
      'tell A wait',
      'shunt 4 8',
      'wait 600',
      checklist('B', '11'),
      'move B back 11',
      ...readBack('B'),
      'wait 500',
    );
    expect(desk.exercise.session.indications.trains).toContainEqual(
      expect.objectContaining({ train: 'B', signal: '11', forward: true }),
    );
  });

  test('gets a train going again after an overrun', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 202.9', 'until A passes 197.3', 'wait 36', 'emergency', 'until call', 'answer');
    expect(desk.texts('call').at(-1)).toContain('I have passed signal 3 at STOP');
    expect(desk.exercise.session.alarms).toEqual(['A passed signal 3 at STOP without authority.']);
    desk.work(
      'report controller train A',
      'until reply',
      'block points 52 A to draw forward',
      checklist('A', '7'),
      'move A forward 7',
      ...readBack('A'),
      'route 7 202.9',
      'until A passes 7',
    );
    expect(desk.exercise.session.alarms).toEqual([]);
  });
});

describe('a shunting movement', () => {
  const shunt = (train: string, limit: string) => [`shunt-to ${train} ${limit}`, 'until reply'];
  const does = (line: string) => [line, 'until reply'];

  test('leaves wagons in the siding, and another fetches them', () => {
    const desk = sitDown(kurrabin(down('T', '06:00', 'Trip'), down('U', '06:25')));
    desk.work(
      'until T enters',
      'route 3 Grain',
      'wait 600',
      ...does('change-ends T'),
      ...does('detach T 100'),
      ...shunt('T', '22'),
      'route 26 22',
      'wait 200',
    );
    expect([desk.train('T').type.lengthM, desk.train('V2').speedMs]).toEqual([160, 0]);
    desk.work(...does('tell T resume'), 'route 22 Ellerby', 'until T leaves');
    expect(desk.occupied()).toEqual(['GS1T']);

    desk.work(
      'until U enters',
      'route 3 Grain',
      'wait 600',
      ...does('attach U'),
      ...does('change-ends U'),
      'wait 5',
      'route 26 Ellerby',
      'until U leaves',
    );
    expect(desk.texts('movement')).toContain('U has attached V2, making 149 m.');
    expect([desk.occupied(), desk.texts('incident'), desk.exercise.session.indications.routed]).toEqual([[], [], []]);
  });

  test('goes no further than the limit given, though the signal there is clear; or wholly behind one that faces the other way', () => {
    const desk = sitDown(kurrabin('T,start,Grain Siding,Siding,,06:00,Trip,,up'));
    desk.work('wait 1', ...shunt('T', '22'), 'route 26 10', 'wait 200');
    expect(desk.exercise.session.indications.trains[0].signal).toBe('22');
    desk.work(...shunt('T', '21'), 'wait 300', ...does('change-ends T'));
    expect(desk.exercise.session.indications.trains[0].signal).toBe('21');
  });

  test('a train that changes ends out on the line does not set off against the traffic', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('until call', ...does('change-ends A'), 'wait 300', 'identify A', 'until reply');
    expect(desk.texts('call').at(-1)).toContain('no signal to go by');
  });

  test('a driver says what cannot be done', () => {
    const desk = sitDown(kurrabin('T,start,Grain Siding,Siding,,06:00,Trip,,up'));
    desk.work('wait 60', ...does('attach T'), ...does('detach T 900'));
    expect(desk.texts('call').join()).toMatch(/nothing standing just ahead.*cannot leave 900 m/);
  });

  test('[running-signal-shunt: kept] [running-signal-shunt: broken] a running signal takes it into an occupied line once the driver is told', () => {
    const desk = sitDown(
      layoutOf(
        plainLine('artc', ['name: 1, kind: home, km: 1', 'name: 2, kind: home, km: 2']),
        FROM_WEST,
        'S,start,,,,06:00,Railcar,,down,Main,1.2',
      ),
    );
    desk.work('wait 1', 'fail train S', 'wait 100');
    expect(desk.refusal('shunt 1 2')).toMatch(/^running-signal-shunt: .*Tell them first/);
    desk.work(...shunt('A', '2'), 'shunt 1 2');
    expect(desk.aspects('1')).toEqual(['CAUTION']);
    desk.work('wait 120', ...does('attach A'));
    expect([desk.train('A').type.lengthM, desk.texts('incident')]).toEqual([100, []]);
  });

  test.each([
    ['once the shunting has ended', does('tell A resume')],
    ['when the route is set again for a running movement', [...does('tell A wait'), 'cancel 1 alter', 'route 1 2']],
  ])('the running signal goes back to proving its block %s', (_, lines) => {
    const signals = ['name: 1, kind: home, km: 1', 'name: 2, kind: home, km: 3'];
    const desk = sitDown(layoutOf(plainLine('artc', signals), FROM_WEST, 'S,start,,,,06:00,Railcar,,down,Main,2'));
    desk.work('wait 1', 'fail train S', 'wait 100', 'fail train A', ...shunt('A', '2'), 'shunt 1 2');
    expect(desk.aspects('1')).toEqual(['CAUTION']);
    desk.work(...lines);
    expect(desk.signal('1')).toMatchObject({
      aspect: 'STOP',
      why: expect.stringContaining('in its block shows occupied'),
    });
  });

  test('it is the train in front that must have been told', () => {
    const signals = ['name: 1, kind: home, km: 1', 'name: 2, kind: home, km: 3'];
    const at = (train: string, km: number) => `${train},start,,,,06:00,Railcar,,down,Main,${km}`;
    const desk = sitDown(layoutOf(plainLine('artc', signals), at('F', 2.9), at('S', 4), FROM_WEST));
    desk.work('wait 1', 'fail train S', 'wait 100', ...shunt('A', '2'), 'shunt 1 2', 'wait 400');
    expect(desk.train('A').legs.at(-1)).toBe(desk.train('F').legs.at(-1));
    expect(desk.refusal('shunt 2 East')).toMatch(/^running-signal-shunt: .*Tell them first/);
  });

  test('a shunt on the move is not ended under its driver', () => {
    const signals = ['name: 1, kind: home, km: 1', 'name: 2, kind: home, km: 3'];
    const desk = sitDown(layoutOf(plainLine('artc', signals), FROM_WEST, 'S,start,,,,06:00,Railcar,,down,Main,2'));
    desk.work('wait 1', 'fail train S', 'wait 10', ...shunt('A', '2'), 'shunt 1 2', ...does('tell A resume'));
    expect([desk.aspects('1'), desk.said()]).toEqual([['CAUTION'], expect.stringContaining('still shunting')]);
  });

  test('but not where there is a subsidiary', () => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('until call', ...shunt('A', '7'));
    expect(desk.refusal('route 3 7')).toMatch(/^running-signal-shunt: Signal 3 has a subsidiary/);
    desk.work('shunt 3 7');
  });

  const pastStarter = (network: string, more: string) =>
    sitDown(
      layoutOf(
        plainLine(
          network,
          ['name: 1, kind: starting, km: 1, subsidiary: true'],
          `signs: [{ name: SL, kind: shunt-limit, line: Main, km: 1.4, for: down }]\n${more}`,
        ),
        FROM_WEST,
      ),
    );

  test('[subsidiary-starting: kept] [subsidiary-starting: broken] a subsidiary takes only a shunt past a starting signal', () => {
    const desk = pastStarter('artc', '');
    desk.work('until call');
    expect(desk.refusal('shunt 1 SL')).toMatch(/^subsidiary-starting/);
    desk.work(...shunt('A', 'SL'), 'shunt 1 SL', 'until A passes 1');
  });

  test('[shunt-through-section: kept] [shunt-through-section: broken] on Arc a shunt signal leads to a limit, and not through the section', () => {
    const desk = pastStarter(
      'arc',
      'routes: [{ entry: 1, exit: SL, kind: shunt }, { entry: 1, exit: East, kind: shunt }]',
    );
    expect(desk.refusal('shunt 1 East')).toMatch(/^shunt-through-section/);
    desk.work('shunt 1 SL', 'until A passes 1');
  });
});
