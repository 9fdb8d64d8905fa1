/** Whatever is done to the file, either verifying says so or everything reads as it did. Rebuilding puts it right. */
import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { REGISTER_IDS, verdictLines } from '../../src-main/protocol/review.ts';
import { hashOf } from '../../src-main/records/chain.ts';
import { rebuildRecord } from '../../src-main/records/rebuild.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { csvLines } from '../../src-main/records/tables.ts';
import { tag } from '../../src-main/records/tags.ts';
import { verifyRecord } from '../../src-main/records/verify.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { BIN, signalDesk } from '../support/files.ts';
import { fromOutside, openRecord, RELEASED, releasedRecord, said } from '../support/records.ts';
import { scratch } from '../support/scratch.ts';

const verify = (file: string, head?: string) => verifyRecord(file, MIGRATIONS, head);
const wordsOf = (file: string) => verdictLines(verify(file)).join('\n');

function shown(file: string) {
  const record = new PermanentRecord(file, MIGRATIONS, 'read');
  const all = [
    record.head,
    record.names('trainee'),
    [...csvLines(record, { register: 'sessions' })],
    REGISTER_IDS.map((register) => record.register({ register, unsealed: true }, {})),
  ];
  record.close();
  return JSON.stringify(all);
}

let sound: { bytes: Buffer; shown: string; authority: number };
function current() {
  if (!sound) {
    const file = releasedRecord();
    const record = new PermanentRecord(file, MIGRATIONS, 'write');
    const [{ seq: authority }] = record.list({ register: 'authorities' });
    record.close();
    sound = { bytes: readFileSync(file), shown: shown(file), authority };
  }
  return scratch({ 'r.sqlite': sound.bytes })('r.sqlite');
}

async function expectMended(file: string) {
  await rebuildRecord(file, MIGRATIONS);
  expect(wordsOf(file)).toMatch(/^The record verifies: 392 entries/);
  expect(shown(file)).toBe(sound.shown);
}

function wipePage(file: string, name: string) {
  const page = fromOutside(file, (db) =>
    db.prepare('SELECT rootpage FROM sqlite_schema WHERE name = ?').pluck().get(name),
  ) as number;
  writeFileSync(file, readFileSync(file).fill(0, (page - 1) * 4096, page * 4096));
}

const hideAuthority = () =>
  `INSERT INTO search (search, rowid, words, tags) VALUES ('delete', ${sound.authority}, '', '${tag('kind', 'authority')}')`;
const redefine = (name: string, from: string, to: string) =>
  `PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, '${from}', '${to}') WHERE name = '${name}'`;

describe('one statement is found, and rebuilding undoes it', () => {
  test.each([
    ...['session', 'trainee', 'layout', 'standing', 'outcome', 'verdict', 'judged'].map((column) => [
      `UPDATE sessions SET ${column} = 'other' WHERE rowid = (SELECT min(rowid) FROM sessions)`,
      'The table sessions',
    ]),
    ['UPDATE sessions SET sealed = 1', 'sealed 1, but its entries give sealed 0'],
    ['DELETE FROM sessions', 'The table sessions lacks'],
    ["INSERT INTO sessions (session, trainee, layout) VALUES ('x', 'Nobody', 'x')", 'that no entry has'],
    ['UPDATE indexed SET seq = 5', 'last wrote entry 5'],
    ['UPDATE indexed SET seq = 999', 'cut off the end'],
    ['DELETE FROM indexed', '0 rows'],
    ['INSERT INTO indexed VALUES (392)', '2 rows'],
    [`INSERT INTO search (rowid, tags) VALUES (9, '${tag('is', 'carried')}')`, 'wrong about entry 9,'],
    ["INSERT INTO search (rowid, words) VALUES (9, 'zebra')", 'wrong about entry 9,'],
    ["INSERT INTO search (search) VALUES ('delete-all')", 'wrong about entries 1, 2'],
    ['DELETE FROM search_idx WHERE pgno = (SELECT max(pgno) FROM search_idx)', 'search index'],
    ['DELETE FROM search_data WHERE id = (SELECT max(id) FROM search_data)', 'damaged'],
    ["UPDATE search_config SET v = 99 WHERE k = 'version'", 'search index'],
    ['DROP TABLE search', 'The table search is missing'],
    ['DROP INDEX entries_by_session', 'entries_by_session is missing'],
    ['DROP TRIGGER entries_are_never_changed', 'entries_are_never_changed is missing'],
    ['CREATE TRIGGER kind AFTER INSERT ON sessions BEGIN UPDATE sessions SET sealed = 0; END', "not Signal Desk's"],
    [redefine('entries_of_standing', "''review''", "''call''"), 'entries_of_standing has been redefined'],
    [redefine('entries', 'session     TEXT', 'session TEXT COLLATE NOCASE'), 'entries has been redefined'],
    [redefine('search', 'porter ', ''), 'search has been redefined'],
  ])('%s', async (sql, found) => {
    const file = current();
    fromOutside(file, sql);
    expect(wordsOf(file)).toMatch(new RegExp(`does not verify[^]*${found}[^]*records rebuild`));
    await expectMended(file);
  });
});

test.each(['search_data', 'search_idx', 'search_config', 'sessions', 'indexed', 'entries_by_session'])(
  'a wiped page of %s is found and mended',
  async (name) => {
    const file = current();
    wipePage(file, name);
    expect(wordsOf(file)).toMatch(/damaged[^]*records rebuild/);
    await expectMended(file);
  },
);

test('a schema that SQLite cannot read is mended', async () => {
  const file = current();
  fromOutside(file, redefine('sessions', 'CREATE TABLE', 'CREATE FABLE'));
  expect(() => verify(file)).toThrow(/damaged.*records rebuild/);
  await expectMended(file);
});

test("the first release's record is checked as it stands, and mended", async () => {
  current();
  const untouched = releasedRecord();
  expect([verify(untouched).ok, readFileSync(untouched).equals(RELEASED)]).toEqual([true, true]);
  for (const spoil of [
    (file) => fromOutside(file, "UPDATE sessions SET verdict = 'competent'"),
    (file) => fromOutside(file, hideAuthority()),
    (file) => wipePage(file, 'search_data'),
  ]) {
    const file = releasedRecord();
    spoil(file);
    expect(verify(file)).toMatchObject({ ok: false, remedy: 'rebuild' });
    await expectMended(file);
  }
});

test('an entry that is added from outside is found, though its hash is right and a desk has opened since', () => {
  const file = current();
  fromOutside(file, (db) => {
    const last = db.prepare<[], any>('SELECT * FROM entries ORDER BY seq DESC').get();
    const row = { ...last, seq: 393, kind: 'review', data: '{"stage":"competent"}' };
    db.prepare('INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)').run(
      Object.values({ ...row, hash: hashOf(last.hash, row) }),
    );
  });
  expect(wordsOf(file)).toContain('Something else may have added the later ones');
  said(openRecord(file), 'Pat');
  expect(wordsOf(file)).toContain('wrong about entry 393');
});

test.each([
  ['changed', (file) => fromOutside(file, "DROP TRIGGER entries_are_never_changed; UPDATE entries SET text = 'x'")],
  ['unreadable', (file) => wipePage(file, 'entries')],
])('entries that are %s are not rebuilt from, and the file is left', async (_, spoil) => {
  const file = current();
  spoil(file);
  const before = readFileSync(file);
  expect(verify(file)).toMatchObject({ ok: false, remedy: 'restore' });
  await expect(rebuildRecord(file, MIGRATIONS)).rejects.toThrow(/nothing was rebuilt/);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("a desk that has the record open goes on after it is rebuilt, and a user's own table is kept", async () => {
  const record = openRecord(current());
  fromOutside(record.file, "CREATE TABLE notes (note); INSERT INTO notes VALUES ('mine')");
  said(record, 'Pat', 'before');
  await rebuildRecord(record.file, MIGRATIONS);
  said(record, 'Pat', 'after');
  expect(record.list({ trainee: 'Pat', kind: 'call' }).slice(-2)).toMatchObject([
    { text: 'before' },
    { text: 'after' },
  ]);
  expect(record.verify().ok).toBe(true);
  expect(fromOutside(record.file, (db) => db.prepare('SELECT * FROM notes').all())).toEqual([{ note: 'mine' }]);
});

describe('on the command line', () => {
  const on =
    (file: string) =>
    (...args: string[]) =>
      signalDesk(['records', ...args, '--db', file]);

  test('a failed attempt that is made to look passed fails verify, and is still exported as failed', () => {
    const file = scratch()('r.sqlite');
    signalDesk(['run', 'first-route', '--mode', 'assess', '--signaller', 'none', '--db', file]);
    fromOutside(file, "UPDATE sessions SET standing = 'assessment', outcome = 'passed', verdict = 'competent'");
    expect(on(file)('verify', '--head', openRecord(file, 'read').head)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/outcome "passed", verdict "competent", but its entries give.*"not-yet-passed"/),
    });
    expect(on(file)('export', '--register', 'sessions').stdout).toContain('; not yet passed,');
  });

  test('a backup of a record with a hidden authority does not verify', () => {
    const file = current();
    fromOutside(file, hideAuthority());
    const { status, json } = on(file)('backup', '--json');
    expect([status, json().problem.seq]).toEqual([1, sound.authority]);
  });

  test('backup names a damaged record, and not its copy; rebuild mends it and keeps it as it was found', () => {
    const file = current();
    wipePage(file, 'search_data');
    expect(on(file)('backup', `${file}.copy`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/r\.sqlite: the database is damaged.*records rebuild/),
    });
    expect(existsSync(`${file}.copy`)).toBe(false);
    const rebuilt = on(file)('rebuild', '--json').json();
    expect(rebuilt).toMatchObject({ ok: true, entries: 392 });
    expect(verify(rebuilt.out)).toMatchObject({ ok: false, head: rebuilt.head });
  });
});

describe.runIf(process.platform === 'linux')('in a read-only folder', () => {
  /** Root ignores permissions until it gives up the right to. */
  const asReader = (file: string, ...args: string[]) => {
    const wrapper =
      process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
    const [program, ...rest] = [...wrapper, process.execPath, BIN, 'records', ...args, '--db', file];
    return spawnSync(program, rest, { encoding: 'utf8' });
  };
  function readOnly(file: string) {
    for (const name of readdirSync(dirname(file))) chmodSync(`${dirname(file)}/${name}`, 0o444);
    chmodSync(dirname(file), 0o555);
    onTestFinished(() => chmodSync(dirname(file), 0o755));
    return file;
  }

  test("the first release's record is verified, listed and exported, and left as it is", () => {
    const file = readOnly(releasedRecord());
    expect(asReader(file, 'verify').stdout).toContain('The record verifies: 392');
    expect(JSON.parse(asReader(file, 'list', '--json', '--register', 'authorities').stdout)).toHaveLength(2);
    expect(asReader(file, 'export', '--register', 'sessions').stdout.trim().split('\n')).toHaveLength(4);
    expect(asReader(file, 'rebuild').stderr).toContain('Rebuild a copy');
    expect([readdirSync(dirname(file)), readFileSync(file).equals(RELEASED)]).toEqual([['r.sqlite'], true]);
  });

  test('a record that was copied while its desk ran has the entries that were still in its log', () => {
    const record = openRecord(current());
    said(record, 'Pat', 'the last words');
    const file = scratch()('r.sqlite');
    for (const suffix of ['', '-wal']) copyFileSync(record.file + suffix, file + suffix);
    expect(asReader(readOnly(file), 'list', '--limit', '1').stdout).toContain('the last words');
  });
});
