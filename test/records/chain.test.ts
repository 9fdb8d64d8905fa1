import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { LiveExercise } from '../../src-main/service/live-exercise.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { kurrabin } from '../support/story.ts';

function open(file: string) {
  const record = new PermanentRecord(file, MIGRATIONS, 'write');
  onTestFinished(() => record.close());
  return record;
}

const sit = (record, trainee: string) =>
  new LiveExercise(record, { exercise: new Exercise(kurrabin(), 'enforce', 1), trainee });

function worked() {
  const file = scratch()('r.sqlite');
  const record = open(file);
  const desk = sit(record, "Siân O'Brien");
  desk.command({ type: 'route', entry: '3', exit: '7' });
  desk.command({ type: 'points', points: '52', lie: 'reverse' });
  desk.command({ type: 'block', equipment: 'signal', name: '4', reason: "'); DROP TABLE entries; -- \ud83d" });
  const outsider = new Database(file);
  onTestFinished(() => void outsider.close());
  return { file, record, desk, outsider };
}

test('commands, refusals and blocks are there for another reader as soon as they are answered', () => {
  const { file } = worked();
  const entries = signalDesk(['records', 'list', '--json', '--db', file]).json();
  expect(entries.map(({ kind }) => kind)).toEqual(['session', 'attempt', 'command', 'refusal', 'command', 'blocking']);
  expect(entries[3]).toMatchObject({ time: '06:00:00', trainee: "Siân O'Brien", rule: { id: 'route-holding' } });
  expect(Math.abs(Date.parse(entries[3].recordedAt) - Date.now())).toBeLessThan(600_000);
  expect(entries[5].reason).toContain('DROP TABLE');
  expect(signalDesk(['records', 'verify', '--db', file]).status).toBe(0);
});

test('the record holds the diagram, the citations and every change of indication', () => {
  const [opened, ...rest] = worked().record.list({ kinds: ['session', 'indication'] });
  expect(opened.data.diagram.posts).toContainEqual(expect.objectContaining({ name: '3' }));
  expect(JSON.stringify(opened.data.rules)).toContain('ANSG 608, Condition of the block ahead');
  expect(rest.at(-1).data.changes).toContainEqual(['signals', '3', { aspect: 'CAUTION', route: '3-7' }]);
});

test.each([
  "UPDATE entries SET trainee = 'Someone else'",
  'DELETE FROM entries',
  'INSERT OR REPLACE INTO entries SELECT * FROM entries WHERE seq = 2',
])('the triggers refuse: %s', (sql) => {
  expect(() => worked().outsider.exec(sql)).toThrow(/append-only/);
});

test.each([
  ["UPDATE entries SET text = 'route 3 9' WHERE seq = 3", 'Entry 3 has been changed'],
  ["UPDATE entries SET recorded_at = '2020-01-01' WHERE seq = 4", 'Entry 4 has been changed'],
  ['DELETE FROM entries WHERE seq = 2', 'Entry 2 is missing'],
])('with the triggers dropped, verify finds: %s', (sql, found) => {
  const { file, outsider } = worked();
  outsider.exec(`DROP TRIGGER entries_are_never_changed; DROP TRIGGER entries_are_never_removed; ${sql}`);
  expect(signalDesk(['records', 'verify', '--db', file])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(found),
  });
});

test('two desks can keep one chain', () => {
  const { file, desk } = worked();
  const second = open(file);
  const other = sit(second, 'Second');
  for (const each of [desk, other, desk, other]) each.command({ type: 'emergency' });
  expect(second.verify()).toMatchObject({ ok: true });
});

test('a desk that cannot record pauses, shows nothing unrecorded, and loses nothing', () => {
  const { record, desk, outsider } = worked();
  outsider.exec('BEGIN IMMEDIATE');
  expect(desk.command({ type: 'route', entry: '7', exit: '202.9' })).toMatchObject({ done: false });
  desk.tick(1000);
  expect(desk.view).toMatchObject({ rate: 0, timeS: 6 * 3600, halted: expect.stringContaining('locked') });
  expect(new Map(desk.view.indications.signals).get('7').aspect).toBe('STOP');
  outsider.exec('ROLLBACK');
  desk.setRate(1);
  expect(desk.view).toMatchObject({ rate: 1, halted: null });
  expect(record.list({ kinds: ['command'] }).at(-1).text).toBe('route 7 202.9');
});

describe('a database that cannot be used is named, and left untouched', () => {
  const ours = (file: string) => signalDesk(['run', 'points-failure', '--db', file]);

  test.each([
    [
      'not an SQLite database',
      (file) => writeFileSync(file, 'These are my notes, and they are long enough to fill a header.\n'.repeat(40)),
    ],
    ['not a Signal Desk record', (file) => new Database(file).exec('CREATE TABLE recipes (name)').close()],
    ['a newer Signal Desk', (file) => ours(file) && new Database(file).exec('PRAGMA user_version = 99').close()],
    ['damaged', (file) => ours(file) && writeFileSync(file, readFileSync(file).fill(0x55, 4096))],
  ])('%s', (cause, spoil) => {
    const file = scratch()('r.sqlite');
    spoil(file);
    const before = readFileSync(file);
    for (const { status, stderr } of [ours(file), signalDesk(['records', 'list', '--db', file])]) {
      expect(status).toBe(2);
      expect(stderr).toMatch(new RegExp(`r\\.sqlite: .*${cause}`));
    }
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});
