import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Course } from '../../src-main/service/course.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { chance } from '../../src-main/protocol/chance.ts';
import { authorityCase } from '../../src-main/records/authority-case.ts';
import { reportPaper } from '../../src-main/records/pdf/papers.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { readSession } from '../../src-main/records/recorded-session.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { BIN, ROOT, signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { startDesk } from '../support/served.ts';
import { kurrabin } from '../support/story.ts';
import { windowAt } from '../support/window.ts';

const KILLS = Number(process.env.KILLS ?? 6);

async function atTheDesk(db: string, wrapper: string[] = []) {
  const server = await startDesk(['serve', '--db', db], {}, wrapper);
  onTestFinished(() => server.stop('SIGKILL'));
  const window = await windowAt(new URL(server.address));
  return { server, window };
}

const listed = (db: string, ...filters: string[]) =>
  signalDesk(['records', 'list', '--json', '--db', db, ...filters]).json();

test(
  `killed at ${KILLS} random moments, it keeps every answered command, and the chain holds`,
  { timeout: 30_000 + KILLS * 10_000 },
  async () => {
    const db = scratch()('r.sqlite');
    const dice = { random: 1 };
    const answered = [];
    for (let kill = 0; kill < KILLS; kill++) {
      const { server, window } = await atTheDesk(db);
      await window.sitDown('Wollerton Junction', 'enforce');
      await window.get({ type: 'clock', rate: 16 });
      let killed;
      for (let count = 0; ; count++) {
        if (count === 2)
          killed = new Promise((done) => setTimeout(() => done(server.stop('SIGKILL')), chance(dice) * 250));
        const words = `kill ${kill} count ${count}`;
        if (!(await window.command({ type: 'say', party: 'maintainer', words })).result?.done) break;
        answered.push(words);
      }
      await killed;
    }
    const record = new PermanentRecord(db, MIGRATIONS, 'read');
    const kept = new Set(record.list({ kind: 'command' }).map(({ data }) => data.command.words));
    expect([answered.length > KILLS, answered.filter((words) => !kept.has(words)), record.verify().ok]).toEqual([
      true,
      [],
      true,
    ]);
    record.close();
    if (process.env.KILLS) console.log(`${answered.length} answered commands were all kept.`);
  },
);

test.runIf(process.platform === 'linux')(
  'when the disk will take no more the session pauses, says so, and goes on once it will',
  async () => {
    const db = scratch()('r.sqlite');
    const { server, window } = await atTheDesk(db, ['prlimit', '--fsize=1000000:unlimited']);
    await window.sitDown('Kurrabin Junction', 'enforce');
    let outcome;
    for (let count = 0; count < 500 && outcome?.done !== false; count++)
      outcome = await window.type(`say maintainer ${count}`);
    expect(outcome.refusal.message).toMatch(/paused, because nothing can be recorded.*full/);
    const { timeS } = window.seen.view;
    await window.get({ type: 'clock', rate: 16 });
    await window.get({ type: 'skip' });
    expect((await window.type('route 3 7')).done).toBe(false);
    expect(window.seen.view).toMatchObject({ rate: 0, timeS, halted: expect.stringContaining('full') });

    spawnSync('prlimit', [`--pid=${server.pid}`, '--fsize=unlimited']);
    expect((await window.type('route 3 7')).done).toBe(true);
    const commands = listed(db, '--kind', 'command').map(({ text }) => text);
    expect(commands).toEqual([...commands.slice(1).map((_, count) => `say maintainer ${count}`), 'route 3 7']);
  },
);

test('a backup that is taken while the desk is writing is whole', async () => {
  const path = scratch();
  const { window } = await atTheDesk(path('r.sqlite'));
  await window.sitDown('Wollerton Junction', 'enforce');
  await window.type('say maintainer before');
  const backup = spawn(process.execPath, [BIN, 'records', 'backup', path('copy.sqlite'), '--db', path('r.sqlite')]);
  const exited = once(backup, 'exit');
  while (backup.exitCode === null) expect((await window.type('handover')).done).toBe(true);
  expect(await exited).toEqual([0, null]);
  expect(listed(path('copy.sqlite'), '--kind', 'command')[0].text).toBe('say maintainer before');
});

describe.each(readdirSync(join(ROOT, 'test/fixtures')).filter((name) => name.endsWith('.sqlite.gz')))(
  'the record %s',
  (name) => {
    const expected = JSON.parse(readFileSync(join(ROOT, 'test/fixtures', name.replace('.sqlite.gz', '.json')), 'utf8'));
    const unpacked = () => scratch({ 'r.sqlite': gunzipSync(readFileSync(join(ROOT, 'test/fixtures', name))) });

    test('opens whole: its chain, registers, cases, replays, reports and debriefs', () => {
      const record = new PermanentRecord(unpacked()('r.sqlite'), MIGRATIONS, 'write');
      onTestFinished(() => record.close());
      expect(record.verify(expected.head).ok).toBe(true);
      for (const [register, count] of Object.entries(expected.registers))
        expect(record.list({ register }), register).toHaveLength(count);
      for (const { session, seq } of record.list({ register: 'authorities' }))
        expect(authorityCase(readSession(record, session), seq).verdicts).not.toEqual([]);
      for (const { session } of record.list({ register: 'sessions' })) {
        const found = readSession(record, session);
        expect(found.playback.still({ timeS: Infinity }).shown.indications.signals).not.toEqual([]);
        expect(reportPaper(found).toString('latin1')).toMatch(/^%PDF[^]*%%EOF\n$/);
        expect(new Course(record).debrief(session).findings).toHaveLength(found.ended.findings.length);
      }
    });

    test('from the first schema it is backed up, and then migrated', () => {
      const path = unpacked();
      const old = new Database(path('old.sqlite'));
      old.exec(readFileSync(join(MIGRATIONS, '0001-entries.sql'), 'utf8'));
      old.exec(`PRAGMA application_id = 0x5367446b; PRAGMA user_version = 1`);
      old.prepare('ATTACH ? AS fixture').run(path('r.sqlite'));
      old.exec('INSERT INTO entries SELECT * FROM fixture.entries ORDER BY seq').close();
      expect(listed(path('old.sqlite'), '--register', 'authorities')).toHaveLength(expected.registers.authorities);
      const backup = new Database(path(readdirSync(path()).find((file) => /^old.*schema-1.*backup$/.test(file))));
      expect(backup.pragma('user_version', { simple: true })).toBe(1);
      expect(backup.prepare("SELECT seq || ':' || hash FROM entries ORDER BY seq DESC").pluck().get()).toBe(
        expected.head,
      );
      backup.close();
    });
  },
);

test('a session whose layout this version cannot read is still reviewed and debriefed', () => {
  const record = new PermanentRecord(scratch()('r.sqlite'), MIGRATIONS, 'write');
  onTestFinished(() => record.close());
  const exercise = new Exercise(kurrabin(), 'assess', 1);
  exercise.noteBegun();
  exercise.command({ type: 'block', equipment: 'points', name: '52', lie: 'reverse', reason: 'wrongly' });
  exercise.finish();
  const events = exercise.takeEvents();
  events[0].data = { ...events[0].data, source: { path: 'gone.yaml', text: 'format: 0' } };
  record.append({ session: 's', trainee: 'Pat', layout: 'gone' }, events);
  expect(readSession(record, 's').playback.still({ timeS: Infinity }).shown.blocks).toHaveLength(1);
  expect(new Course(record).debrief('s').findings).toMatchObject([
    { rule: { id: 'blocking-points-first' }, scene: undefined },
  ]);
});
