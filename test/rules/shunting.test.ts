import { describe, expect, test } from 'vitest';
import { consultAll, down, kurrabin, sitDown, up } from '../support/story.ts';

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
    desk.work('fail signal 26', 'route 26 22', 'cancel 26', 'move T forward 22', ...readBack('T'), 'wait 200');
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
    desk.work('route 4 196.8', 'until A arrives', 'move A back 11', 'wait 90');
    expect(desk.train('A').speedMs).toBe(0);
  });

  test('draws apart two trains that face each other on one track circuit', () => {
    const desk = sitDown(kurrabin('A,start,,,,06:00,Railcar,,down,Up Main,200.7', 'A,stop,Kurrabin,1,,07:00', up('B')));
    desk.work('wait 1', 'tell A wait', 'shunt 4 8', 'wait 600', 'move B back 11', ...readBack('B'), 'wait 500');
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
      'block points 52 A to draw forward',
      'move A forward 7',
      ...readBack('A'),
      'route 7 202.9',
      'until A passes 7',
    );
    expect(desk.exercise.session.alarms).toEqual([]);
  });
});
