/** Faults that users of other simulators have reported. Those about the screen are in test/browser/diagram.spec.ts too. */
import { expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { LiveExercise } from '../../src-main/service/live-exercise.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { makeFolder } from '../support/files.ts';
import { checklist, consultAll, down, kurrabin, sitDown } from '../support/story.ts';

function liveAt(layout) {
  const folder = makeFolder();
  const record = new PermanentRecord(folder.path('r.sqlite'), MIGRATIONS, 'write');
  onTestFinished(() => {
    record.close();
    folder.remove();
  });
  return {
    record,
    desk: new LiveExercise(record, { exercise: new Exercise(layout, 'enforce', 1), trainee: 'Trainee' }),
  };
}

test('1. the speed of the clock changes no outcome, and no train runs past a red signal', () => {
  const [slow, fast] = [1, 16].map((rate) => {
    const { record, desk } = liveAt(kurrabin(down('A'), down('F', '06:01', 'Intermodal')));
    desk.command({ type: 'route', entry: '3', exit: '7' });
    desk.setRate(rate);
    for (let ticks = 0; ticks < 480 / rate; ticks++) desk.tick(1000);
    return record
      .list({})
      .slice(1)
      .map(({ timeS, text, data }) => ({ timeS, text, data }));
  });
  expect(fast).toEqual(slow);
  expect(fast.filter(({ data }) => data.event === 'passed').map(({ data }) => data.aspect)).toHaveLength(5);
  expect(fast.filter(({ text }) => /passed .* at STOP/.test(text))).toEqual([]);
});

test('2. a route frees after its train has reversed in it', () => {
  const desk = sitDown(kurrabin('A,enter,Coolabin,,,06:00,Railcar', 'A,reverse,Kurrabin,1,,,,B', 'B,leave,Coolabin'));
  desk.work('route 6 8', 'until A arrives', 'route 11 Coolabin', 'until B leaves');
  expect(desk.exercise.session.indications).toMatchObject({ routed: [], overlap: [] });
  desk.work('route 4 196.8', 'wait 6');
  expect(desk.aspects('4')).toEqual(['CLEAR']);
});

test('3. an automatic signal goes to STOP behind a train', () => {
  const desk = sitDown(kurrabin(down('A')));
  expect(desk.aspects('195.9')).toEqual(['CLEAR']);
  desk.work('until A passes 195.9');
  expect(desk.aspects('195.9')).toEqual(['STOP']);
});

test('4. a signal steps up when the next one clears', () => {
  const desk = sitDown(kurrabin());
  desk.work('route 3 7');
  expect(desk.aspects('197.3', '3')).toEqual(['MEDIUM', 'CAUTION']);
  desk.work('route 7 202.9');
  expect(desk.aspects('197.3', '3')).toEqual(['CLEAR', 'CLEAR']);
});

test('5. a route in front of a train can be cancelled, and the train sent another way', () => {
  const desk = sitDown(kurrabin(down('A')));
  desk.work(
    'until call',
    'tell A wait',
    'until reply',
    'route 3 7',
    'cancel 3 alter',
    'wait 120',
    'route 3 9',
    'until A passes 3',
  );
  expect(desk.texts('movement').at(-1)).toBe('A passed signal 3 at CAUTION TURNOUT.');
});

test('6. trains do not drive through one another, and a stuck one can pass a signal and set back', () => {
  const desk = sitDown(kurrabin('A,start,Kurrabin,2,,06:00,Railcar,,down', down('B')));
  desk.work('until B passes 197.3', 'wait 120', 'identify B', ...consultAll('3'), 'block points 52 B to pass 3');
  desk.work('authorise B 3 7 last in A DM8T failed none block occupied', 'until reply', 'acknowledge B', 'wait 600');
  expect(desk.train('A').tailM - desk.train('B').headM).toBeCloseTo(10, 0);

  desk.work('block points 51 B to set back', checklist('B', '3'), 'move B back 3', 'until reply', 'acknowledge B');
  desk.until(() => desk.world.knowledge.authorities.length === 0);
  expect(desk.exercise.session.indications.trains).toContainEqual(
    expect.objectContaining({ train: 'B', signal: '3', forward: true }),
  );
  desk.work('unblock 1', 'route 3 9', 'wait 400');
  expect(desk.occupied()).toEqual(expect.arrayContaining(['DM8T', 'DL3T']));
  expect(desk.texts('incident')).toEqual([]);
});

test('7. a long route is one command', () => {
  const desk = sitDown(kurrabin());
  desk.work('route 6 "To Ellerby"', 'wait 6');
  expect(desk.aspects('6', '8', '10')).toEqual(['CLEAR', 'CLEAR', 'CLEAR']);
});

test('8. the clock starts at real speed', () => {
  const { desk } = liveAt(kurrabin());
  for (let ticks = 0; ticks < 10; ticks++) desk.tick(1000);
  expect(desk.view).toMatchObject({ rate: 1, timeS: 6 * 3600 + 10 });
});
