/** Enrolling, signing and the lock. Each passphrase costs a third of a second, so each test tells a longer story. */
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { extractText } from 'unpdf';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { deskRequestSchema } from '../../src-main/protocol/messages.ts';
import { hashOf } from '../../src-main/records/chain.ts';
import { enrol, revoke, signerFor } from '../../src-main/records/enrolment.ts';
import { exportOf } from '../../src-main/records/export.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { signOff } from '../../src-main/records/sign-off.ts';
import { importSessions, packSessions } from '../../src-main/records/transfer.ts';
import { DeskService } from '../../src-main/service/desk-service.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { isOpen } from '../../src-main/service/open-requests.ts';
import { makeFolder, signalDesk } from '../support/files.ts';
import { openRecord, RELEASED, releasedRecord, said } from '../support/records.ts';
import { scratch } from '../support/scratch.ts';

const ANN = { assessor: 'Ann Ōtaki', passphrase: 'down main at dusk' };
const BEN = { assessor: 'Ben', passphrase: 'facing points first' };

let [bytes, ann, session] = [] as any[];
beforeAll(async () => {
  const folder = makeFolder({ 'r.sqlite': RELEASED });
  const record = new PermanentRecord(folder.path('r.sqlite'), MIGRATIONS, 'write');
  await enrol(record, ANN);
  ann = await signerFor(record, ANN);
  [{ session }] = record.list({ register: 'sessions' });
  record.close();
  bytes = readFileSync(folder.path('r.sqlite'));
  folder.remove();
});

/** The first release's record, with Ann enrolled. */
const siteFile = () => scratch({ 'r.sqlite': bytes })('r.sqlite');
const verdict = (stage, assessor = ANN.assessor) => ({ session, assessor, stage, words: '' });
const rowOf = (record) => record.register({ register: 'sessions', session }, {})[0];
const pack = (record) => packSessions(record, [session]);

/** As a forger would leave a file of sessions: every hash made afresh. */
function forged(file: Buffer, change: (rows: any[]) => unknown) {
  const [header, ...rows] = gunzipSync(file)
    .toString()
    .trim()
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  change(rows);
  const body = [header, ...rows.map((row) => ({ ...row, hash: hashOf(row.previous, row) }))]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join('');
  return gzipSync(`${body}${JSON.stringify({ digest: createHash('sha256').update(body).digest('hex') })}\n`);
}

test('on the command line, a site enrols, signs, forgets a passphrase and loses nothing', () => {
  const file = siteFile();
  const records = (args: string[], env = {}, input?: string) =>
    signalDesk(['records', ...args, '--db', file], env, input);
  const refusal = (words: string) => ({ status: 2, stderr: expect.stringContaining(words) });
  const enrolBen = ['enrol', '--assessor', 'Ben', '--new-passphrase-file', '-'];
  const sign = ['sign', '--session', session, '--verdict', 'competent', '--assessor'];

  expect(records(enrolBen, {}, BEN.passphrase)).toMatchObject(refusal('passphrase of Ann Ōtaki'));
  const both = `${ANN.passphrase}\r\n${BEN.passphrase}\r\n`;
  expect(records([...enrolBen, '--by', 'ann ōtaki', '--passphrase-file', '-'], {}, both).stderr).toBe('');
  expect(records([...sign, 'B\u200bEN'])).toMatchObject(refusal('SIGNAL_DESK_PASSPHRASE'));
  expect(records([...sign, 'Ben'], { SIGNAL_DESK_PASSPHRASE: ANN.passphrase })).toMatchObject(refusal('not the pass'));
  writeFileSync(`${file}.txt`, `\ufeff${BEN.passphrase}\n`);
  expect(records([...sign, 'ben', '--passphrase-file', `${file}.txt`]).stdout).toContain('signed by Ben');
  expect(readFileSync(file).includes(BEN.passphrase)).toBe(false);

  expect(records(['revoke', '--everyone', '--reason', 'Both have left.']).status).toBe(0);
  expect(records(['enrol', '--assessor', 'Ben'], { SIGNAL_DESK_NEW_PASSPHRASE: 'another one now' }).status).toBe(0);
  expect(records(['assessors']).stdout).toMatch(/Ann.*Revoked.*\nBen.*by Ann.*Revoked.*\nBen.*after the reset/);
  expect(records(['list', '--register', 'sessions']).stdout).toContain('competent [signed by Ben, revoked since');
  expect(records(['verify'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1 signed[^]*revoked, with no passphrase: Both have left/),
  });
});

test('an unsigned verdict shows as such in every export, and does not hide a signed one', async () => {
  const record = openRecord(siteFile());
  signOff(record, verdict('not-yet-competent'), ann);
  expect(rowOf(record)).toMatchObject({ signature: 'signed', signatureNote: 'signed by Ann Ōtaki' });
  expect(() => signOff(record, verdict('competent', 'ANN  O\u0304TAKI'))).toThrow(/needs their passphrase/);
  signOff(record, verdict('competent', 'Аnn Ōtaki'));
  const note = 'unsigned; Ann Ōtaki had signed: not yet competent';
  expect(rowOf(record)).toMatchObject({ outcome: expect.stringMatching(/; competent$/), signatureNote: note });

  const taken = (format, query) => Buffer.concat([...exportOf(record, format, query).parts].map((p) => Buffer.from(p)));
  const column = (query) => parse<any>(taken('csv', query), { bom: true, columns: true }).map((row) => row.signature);
  expect(column({ register: 'sessions', session })).toEqual([note]);
  expect(column({ kind: 'review', session }).slice(-2)).toEqual(['signed by Ann Ōtaki', 'unsigned']);
  expect(JSON.parse(taken('jsonl', { register: 'sessions', session }).toString()).signature).toBe('unsigned');
  expect((await extractText(new Uint8Array(taken('pdf', { session })))).text.join('\n')).toMatch(
    /Not yet competent\.\s+Signature Signed by Ann Ōtaki[^]*Competent\.\s+Signature Unsigned/,
  );
});

test('a signature travels with its session, and holds for nothing else', () => {
  const record = openRecord(siteFile());
  signOff(record, verdict('not-yet-competent'), ann);
  const file = pack(record);

  const [sameSite, elsewhere] = [openRecord(siteFile()), openRecord()];
  said(elsewhere, 'Someone who was here first');
  expect(importSessions(sameSite, 'f', file).signOffs).toEqual({ signed: 1 });
  expect(importSessions(elsewhere, 'f', file).signOffs).toMatchObject({ unenrolled: 1 });
  expect([rowOf(elsewhere).signatureNote, elsewhere.verify().ok]).toEqual(['key not enrolled here', true]);

  const empty = openRecord();
  for (const change of [
    (rows) => (rows.at(-1).data = rows.at(-1).data.replace('not-yet-', '')),
    (rows) => (rows.at(-1).recorded_at = '2099-01-01T00:00:00.000Z'),
    (rows) => (rows[5].text = 'Something better.'),
    (rows) => rows.splice(5, 1),
    (rows) => rows.forEach((row) => (row.trainee = 'Another')),
    (rows) => rows.forEach((row) => (row.session = '00000000-0000-4000-8000-000000000000')),
  ])
    expect(() => importSessions(empty, 'f', forged(file, change))).toThrow(/not as it was signed/);
  const enrolling = forged(file, (rows) => (rows[5].kind = 'assessor'));
  expect(() => importSessions(empty, 'f', enrolling)).toThrow(/cannot be enrolled/);
  expect(empty.verify().entries).toBe(0);

  const longer = forged(file, (rows) => rows.push(rows[5]));
  importSessions(sameSite, 'f', longer);
  expect(rowOf(sameSite).signature).toBe('outdated');
});

test("one that comes in unsigned under an assessor's name, or after a revocation, is noticed", () => {
  const [record, noAssessors, laptop] = [openRecord(siteFile()), openRecord(releasedRecord()), openRecord(siteFile())];
  signOff(noAssessors, verdict('competent', 'ann ōtaki'));
  importSessions(record, 'f', pack(noAssessors));
  expect(rowOf(record).signatureNote).toContain('UNSIGNED, though in the name of an assessor');
  expect(record.verify().notes.join()).toContain('in the name of ann ōtaki: UNSIGNED');

  revoke(record, ANN.assessor, 'Her passphrase was seen.', ann);
  expect(() => signOff(record, verdict('competent'), ann)).toThrow(/no longer enrolled/);
  signOff(laptop, verdict('competent'), ann);
  expect(importSessions(record, 'f', pack(laptop)).signOffs).toEqual({ revoked: 1 });
});

test('a sign-off or an enrolment that is written into the chain without the passphrase fails verify', () => {
  const record = openRecord(siteFile());
  signOff(record, verdict('not-yet-competent'), ann);
  const [enrolment, signed] = record.list({ kinds: ['assessor', 'review'] }).slice(-2);
  record.appendDated([
    { ...enrolment, data: { ...enrolment.data, assessor: 'Mallory' } },
    { ...signed, data: { ...signed.data, stage: 'competent' } },
  ]);
  expect(record.verify().problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('no enrolled assessor signed it'),
    expect.stringContaining('does not hold'),
  ]);
  expect([record.roll.enrolments.length, rowOf(record).signature]).toEqual([1, 'invalid']);
});

function served(file: string) {
  const service = new DeskService(new PermanentRecord(file, MIGRATIONS, 'write'), () =>
    Promise.reject(new Error('no')),
  );
  onTestFinished(() => service.stop());
  const window = () => {
    const connection = service.connect(() => {});
    return async (request): Promise<any> => connection.handle(request);
  };
  return { service, window };
}
const LOCKED = { error: expect.stringContaining("assessor's passphrase") };
const ANSWERED = { result: expect.anything() };

test("a locked window has its own trainee's records, and nothing of the console or of anyone else", async () => {
  const file = siteFile();
  const other = openRecord(file);
  const [{ seq: entry, trainee, session: theirs }] = other.list({ register: 'authorities' });
  const { window } = served(file);
  const [ask, console] = [window(), window()];
  const offer = (await ask({ type: 'offers' })).result.find(({ drill }) => drill === 'first-route').id;
  await ask({ type: 'open', offer, trainee: 'Newcomer', mode: 'enforce' });
  await ask({ type: 'finish' });
  const [{ session: own }] = other.list({ trainee: 'Newcomer' });
  for (const request of [
    { type: 'progress', trainee: 'NEW COMER' },
    { type: 'progress', trainee: 'Nobody yet' },
    { type: 'debrief', session: own },
    { type: 'recording', session: own },
    { type: 'export', format: 'csv', filters: { trainee: 'Newcomer' } },
    { type: 'verify' },
  ])
    expect(await ask(request), request.type).toEqual(ANSWERED);

  const guarded = [
    { type: 'class' },
    { type: 'watch', desk: 'local' },
    { type: 'names' },
    { type: 'progress', trainee },
    { type: 'debrief', session: theirs },
    { type: 'case', entry },
    { type: 'still', session: theirs, at: { timeS: 0 } },
    { type: 'register', filters: {}, limit: 5 },
    { type: 'export', format: 'pdf', filters: { trainee: 'Newcomer', session: theirs } },
    { type: 'export', format: 'pdf', filters: { session: own }, entry },
  ];
  for (const request of [
    ...guarded,
    { type: 'retry', session: theirs, finding: 0 },
    { type: 'sign-off', ...verdict('competent', 'Newcomer'), session: own },
    { type: 'enrol', ...BEN },
  ])
    expect(await ask(request), request.type).toEqual(LOCKED);

  await console({ type: 'unlock', ...ANN });
  for (const request of guarded) expect(await console(request), request.type).toEqual(ANSWERED);
  expect(await ask({ type: 'class' })).toEqual(LOCKED);
  expect((await console({ type: 'sign-off', ...verdict('competent') })).error).toContain('needs their passphrase');
  expect((await console({ type: 'enrol', ...BEN })).error).toContain('needs the name and passphrase');
  await console({ type: 'enrol', ...BEN, by: ANN });
  await ask({ type: 'unlock', ...BEN });
  revoke(other, 'Ben', 'He has left.', ann);
  expect(await ask({ type: 'class' })).toEqual(LOCKED);
  await console({ type: 'lock' });
  expect(await console({ type: 'class' })).toEqual(LOCKED);
});

test('a request that nobody has listed is locked, and none is where no assessor is enrolled', async () => {
  const own = { name: () => true, session: () => true, entry: () => true };
  expect(isOpen({ type: 'something-new' } as any, own)).toBe(false);
  // What a trainee in a class may ask, the trainee at this computer must be able to.
  const types = deskRequestSchema.options.map(({ shape }) => shape.type.value);
  expect(types.filter((type) => !isOpen({ type } as any, own))).toEqual([]);
  const ask = served(releasedRecord()).window();
  for (const type of ['class', 'names']) expect(await ask({ type })).toEqual(ANSWERED);
});

test('guessing is braked across windows, even all at once, until time has passed', async () => {
  const { service, window } = served(siteFile());
  const guesses = Array.from({ length: 20 }, (_, n) => window()({ type: 'unlock', ...ANN, passphrase: `guess ${n}` }));
  expect((await Promise.all(guesses)).filter(({ error }) => error.includes('not the passphrase'))).toHaveLength(5);
  const ask = window();
  service.tick(29_000);
  expect((await ask({ type: 'unlock', ...ANN })).error).toContain('Wait 1 second');
  service.tick(1000);
  expect(await ask({ type: 'unlock', ...ANN })).toEqual({ result: null });
});
