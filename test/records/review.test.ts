/** Registers, a case, a replay, sign-off and exports, from one record. */
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { extractText } from 'unpdf';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { pathOf } from '../../src-main/service/library.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { FIRST_LINK, hashOf } from '../../src-main/records/chain.ts';
import { Playback } from '../../src-main/records/playback.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { readSession, recordingOf } from '../../src-main/records/recorded-session.ts';
import { viewOf } from '../../src-main/session/view.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { playByModel } from '../../src-main/training/play.ts';
import { loadDrill } from '../../src-main/training/seeded-drill.ts';
import { makeFolder, signalDesk } from '../support/files.ts';
import { recordHistory, ZOE } from '../support/recorded.ts';
import { scratch } from '../support/scratch.ts';

const folder = makeFolder();
const db = folder.path('r.sqlite');
const sessions = recordHistory(db);
afterAll(folder.remove);

const records = (...args: string[]) => signalDesk(['records', ...args, '--db', db]);
const list = (...filters: string[]) => records('list', '--json', ...filters).json();
const everything = list();
const seqs = (entries) => entries.map(({ seq }) => seq);

function opened() {
  const record = new PermanentRecord(db, MIGRATIONS, 'read');
  onTestFinished(() => record.close());
  return record;
}

describe('registers', () => {
  const { train } = everything.find(({ kind }) => kind === 'authority');
  test.each([
    [['--register', 'authorities'], (each) => each.kind === 'authority' && each.stage === 'issued'],
    [
      ['--register', 'authorities', '--outcome', 'fulfilled'],
      (each) => each.kind === 'authority' && each.stage === 'fulfilled',
    ],
    [
      ['--register', 'authorities', '--rule', 'pass-block-enquiry'],
      (each) => each.broken?.includes('pass-block-enquiry'),
    ],
    [['--register', 'findings'], (each) => each.kind === 'breach'],
    [['--register', 'warrants', '--layout', 'Fernleigh'], (each) => each.kind === 'warrant'],
    [['--register', 'tests', '--signal', '3'], (each) => each.kind === 'test'],
    [['--register', 'cans', '--trainee', ZOE.toUpperCase()], (each) => each.kind === 'can' && each.trainee === ZOE],
    [
      ['--register', 'movements', '--train', train.toLowerCase()],
      (each) => each.kind === 'movement' && each.train === train,
    ],
    [
      ['--register', 'calls', '--search', '"red over green"'],
      (each) => each.kind === 'call' && each.text.includes('red over green'),
    ],
    [
      ['--kind', 'blocking', '--session', sessions.illegal.slice(0, 8)],
      (each) => each.kind === 'blocking' && each.session === sessions.illegal,
    ],
    [['--from', 'yesterday', '--to', '31 Dec 2999'], () => true],
  ])('%j', (filters, matches) => {
    const wanted = seqs(everything.filter(matches));
    expect(wanted).not.toEqual([]);
    expect(seqs(list(...filters))).toEqual(wanted);
  });

  test('an authority is listed with how it ended, and pages follow on', () => {
    expect(list('--register', 'authorities', '--session', sessions.careless)[0].outcome).toBe('fulfilled, breach');
    const latest = list('--limit', '5');
    expect(seqs([...list('--limit', '5', '--before', String(latest[0].seq)), ...latest])).toEqual(
      seqs(everything.slice(-10)),
    );
  });

  test.each(['" OR "', 'NEAR(', 'tags: * -', "'; -- drop"])('a search for %s is only words', (search) => {
    expect(opened().list({ search }).length).toBeLessThan(everything.length / 4);
  });

  test("a day is this computer's, and comes before its month", () => {
    const file = scratch()('d.sqlite');
    const record = new PermanentRecord(file, MIGRATIONS, 'write');
    const times = [
      '2026-02-02T13:29',
      '2026-02-02T13:31',
      '2026-02-03T13:29',
      '2026-02-03T13:31',
      '2026-03-02T01:00',
      '2025-06-01T00:00',
    ];
    record.appendDated(
      times.map((time) => ({
        session: 's',
        trainee: 't',
        layout: 'l',
        kind: 'alarm',
        timeS: 0,
        text: time,
        data: {},
        recordedAt: `${time}:00.000Z`,
      })),
    );
    record.close();
    const on = (...args: string[]) =>
      signalDesk(['records', 'list', '--json', '--db', file, ...args], { TZ: 'Australia/Adelaide' });
    expect(seqs(on('--date', '3/2/26').json())).toEqual([2, 3]);
    expect(seqs(on('--from', '4th February 2026').json())).toEqual([4, 5]);
    expect(seqs(on('--to', '2026-02-02').json())).toEqual([1, 6]);
    for (const bad of ['12/22/2026', '31/2/2026', 'soon'])
      expect(on('--date', bad)).toMatchObject({ status: 2, stderr: expect.stringContaining('Put the day first') });
  });
});

describe('one authority', () => {
  const caseIn = (session: string) =>
    records('show', String(list('--kind', 'authority', '--session', session).at(-1).seq), '--json').json();

  test('has its request, sources, points, words, read-back, ending and verdicts, beside the diagram as it stood', () => {
    const found = caseIn(sessions.sound);
    expect(found).toMatchObject({ givenBy: 'The model signaller, as Signaller at Kurrabin', ending: 'Fulfilled' });
    expect(found.request.map(({ text }) => text).join()).toContain('signal 3');
    expect(found.sources.filter(({ timeS }) => timeS)).toHaveLength(5);
    expect(found.points).toContainEqual({ name: '52', needed: 'normal, facing', shown: 'normal; blocked' });
    expect(found.words.map(({ text }) => text).join()).toMatch(/Negative\. I say again.*Correct\./);
    expect(found.verdicts.map(({ id }) => id)).toEqual(
      expect.arrayContaining(['pass-block-enquiry', 'pass-read-back']),
    );
    expect(found.verdicts.filter(({ breach }) => breach)).toEqual([]);
    expect(new Map(found.shown.indications.signals).get('3').aspect).toBe('STOP');
  });

  test('shows what was not consulted, and the rule that broke', () => {
    const { sources, verdicts } = caseIn(sessions.careless);
    expect(sources.map(({ answer }) => answer)).toContain('Not consulted.');
    expect(verdicts[0]).toMatchObject({
      id: 'pass-block-enquiry',
      breach: expect.any(String),
      citations: [{ standing: 'book' }, ...verdicts[0].citations.slice(1)],
    });
  });
});

describe('a replay', () => {
  test('shows at every moment just what the desk showed', () => {
    const exercise = new Exercise(loadDrill(pathOf('a-bad-morning', 'drill')), 'enforce', 1);
    const [entries, live] = [[], new Map()];
    const sorted = ({ indications, blocks }) => [
      Object.values<any[]>(indications)
        .flat()
        .map((item) => JSON.stringify(item))
        .toSorted(),
      blocks.map(({ number }) => number).toSorted(),
    ];
    playByModel(exercise, (events) => {
      entries.push(...JSON.parse(JSON.stringify(events)));
      live.set(entries.length - 1, sorted(viewOf(exercise.session)));
    });
    const playback = new Playback(entries);
    expect(entries.length).toBeGreaterThan(500);
    for (const [index, shown] of live) expect(sorted(playback.shownAt(index))).toEqual(shown);
  });

  test('steps both ways, and graphs its trains, authorities and CANs by kilometrage', () => {
    const session = readSession(opened(), sessions.illegal);
    const here = session.playback.still({ timeS: 6 * 3600 + 100 });
    const next = session.playback.still({ seq: here.next });
    expect([next.lines.at(-1).seq, next.previous]).toEqual([here.next, here.lines.at(-1).seq]);
    const { graph } = recordingOf(session);
    expect(graph).toMatchObject({
      inKm: true,
      authorities: [{ place: 198.65 }],
      cans: [{ text: expect.stringContaining('signal 3') }],
    });
    const places = graph.trains[1].points.map(([, place]) => place);
    expect([places[0], places.at(-1)]).toEqual([195.4, expect.closeTo(198.65)]);
  });
});

describe('exports', () => {
  test('CSV has a byte-order mark, CRLF, any Latin name, and no formula', () => {
    const file = scratch()('out.csv');
    records('export', '--out', file);
    const text = readFileSync(file, 'utf8');
    expect(text).toMatch(/^\ufeffentry,.*\r\n/);
    const rows = parse<any>(text, { bom: true, columns: true });
    expect(rows.map(({ entry }) => Number(entry))).toEqual(seqs(everything));
    expect(new Set(rows.map(({ trainee }) => trainee))).toEqual(new Set([ZOE, "'=cmd|Pat", 'Siân']));
    expect(rows.map(({ signal }) => signal)).toEqual(expect.arrayContaining(['3', "'197.3"]));
    expect(records('verify', '--head', rows[0]['chain head']).status).toBe(0);
    expect(records('export', '--out', file)).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });
  });

  test('JSON Lines has every field', () => {
    const lines = records('export', '--format', 'jsonl', '--register', 'authorities')
      .stdout.trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines[0]).toMatchObject({
      trainee: ZOE,
      signal: '3',
      consulted: expect.any(Array),
      chainHead: opened().head,
    });
  });

  test.each([
    [
      'an authority',
      () => ['--entry', String(list('--kind', 'authority')[0].seq)],
      /pass signal 3 at STOP[^]*The train register[^]*wording supplied by the desk[^]*Correct\.[^]*ANSG 608/,
    ],
    ['a CAN form', () => ['--entry', String(list('--kind', 'can').at(-1).seq)], /CAN 1[^]*Struck out[^]*CAN 1 ended/],
    ['a report', () => ['--session', sessions.illegal], /Demonstration report[^]*Passed[^]*No rule was broken/],
  ])('a PDF of %s has the name and the head', async (_, which, words) => {
    const file = scratch()('out.pdf');
    expect(records('export', '--out', file, ...which()).stderr).toBe('');
    const text = (await extractText(new Uint8Array(readFileSync(file)))).text.join('\n');
    expect(text).toMatch(words);
    for (const wanted of [ZOE, opened().head]) expect(text).toContain(wanted);
  });
});

describe('moving sessions', () => {
  function exported() {
    const path = scratch();
    records('backup', path('mine.sqlite'));
    const mine = (...args: string[]) => signalDesk(['records', ...args, '--db', path('mine.sqlite')]);
    const theirs = (...args: string[]) => signalDesk(['records', ...args, '--db', path('theirs.sqlite')]);
    mine('export', '--trainee', ZOE, '--out', path('zoe.sdsessions'));
    return { path, mine, theirs };
  }

  test('they come in verified and whole, once, and a later sign-off follows them', () => {
    const { path, mine, theirs } = exported();
    signalDesk(['run', 'first-route', '--db', path('theirs.sqlite')]);
    expect(theirs('import', path('zoe.sdsessions'), '--json').json()).toMatchObject({ sessions: 2, known: 0 });
    expect(theirs('import', path('zoe.sdsessions'), '--json').json()).toEqual({ sessions: 0, known: 2, entries: 0 });
    const bare = (entries) => entries.filter(({ kind }) => kind !== 'import').map((entry) => ({ ...entry, seq: 0 }));
    expect(bare(theirs('list', '--json', '--trainee', ZOE).json())).toEqual(bare(list('--trainee', ZOE)));

    const [{ seq }] = theirs('list', '--json', '--register', 'authorities').json();
    theirs('sign', '--assessor', 'Māori Ōtaki', '--entry', String(seq), '--correction', 'The limit was signal 7.');
    theirs('sign', '--assessor', 'Māori Ōtaki', '--session', sessions.sound, '--verdict', 'competent');
    theirs('export', '--session', sessions.sound, '--out', path('back.sdsessions'));
    expect(mine('import', path('back.sdsessions'), '--json').json()).toMatchObject({ sessions: 1, entries: 2 });
    expect(mine('list', '--kind', 'review').stdout).toMatch(
      /Correction by Māori Ōtaki, on “Authority 1.*The limit was signal 7.\n.*Competent/,
    );
    expect(mine('list', '--json', '--register', 'sessions').json()[0].outcome).toBe('demonstration; passed; competent');
    expect([mine('verify').status, theirs('verify').status]).toEqual([0, 0]);
  });

  test.each([
    ['changed', (text) => text.replace('Correct. Over.', 'Corrupt. Over.'), /entry \d+ has been changed/],
    ['with a line taken out', (text) => text.replace(/\n.*"kind":"blocking".*/, ''), /removed, added or moved/],
    ['cut short', (text) => text.slice(0, text.length / 2), /damaged, or the file is cut short/],
    ['newer', (text) => text.replace('"version":1', '"version":2'), /newer Signal Desk/],
  ])('a file that is %s brings in nothing', (_, spoil, why) => {
    const { path, theirs } = exported();
    writeFileSync(path('bad.sdsessions'), gzipSync(spoil(gunzipSync(readFileSync(path('zoe.sdsessions'))).toString())));
    expect(theirs('import', path('bad.sdsessions'))).toMatchObject({ status: 2, stderr: expect.stringMatching(why) });
    expect(theirs('verify', '--json').json().entries).toBe(0);
  });
});

describe('trust', () => {
  function tampered(spoil: (outsider) => void) {
    const copy = scratch()('copy.sqlite');
    records('backup', copy);
    const outsider = new Database(copy);
    outsider.exec('DROP TRIGGER entries_are_never_changed; DROP TRIGGER entries_are_never_removed');
    spoil(outsider);
    outsider.close();
    // As someone who was covering their tracks would.
    signalDesk(['records', 'rebuild', '--db', copy]);
    return (...args: string[]) => signalDesk(['records', 'verify', '--db', copy, ...args]);
  }

  test('two entries that have changed places are found', () => {
    const verify = tampered((outsider) =>
      outsider.exec(
        'UPDATE entries SET seq = 0 WHERE seq = 20; UPDATE entries SET seq = 20 WHERE seq = 30; UPDATE entries SET seq = 30 WHERE seq = 0',
      ),
    );
    expect(verify()).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Entry 20 has been changed or moved'),
    });
  });

  test.each([
    ['cut off', (outsider) => outsider.exec('DELETE FROM entries WHERE seq > 100')],
    [
      'rewritten',
      (outsider) => {
        let hash = FIRST_LINK;
        outsider.exec("UPDATE entries SET trainee = 'Another'; BEGIN");
        for (const row of outsider.prepare('SELECT * FROM entries ORDER BY seq').all())
          outsider.prepare('UPDATE entries SET hash = ? WHERE seq = ?').run((hash = hashOf(hash, row)), row.seq);
        outsider.exec('COMMIT');
      },
    ],
  ])('a chain that has been %s is found only against an earlier head', (how, spoil) => {
    const verify = tampered(spoil);
    expect(verify().status).toBe(0);
    expect(verify('--head', opened().head)).toMatchObject({ status: 1, stdout: expect.stringContaining(how) });
  });
});
