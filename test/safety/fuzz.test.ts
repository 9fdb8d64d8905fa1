/** Whatever our parsers and the protocol are given, they take it or say what is wrong. RUNS multiplies the number of tries. */
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { listenForClass } from '../../src-main/hosts/server/class-listener.ts';
import { DeskService } from '../../src-main/service/desk-service.ts';
import { loadEither, shippedPaths } from '../../src-main/service/library.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { InputError } from '../../src-main/layout/input-error.ts';
import { parseLayout } from '../../src-main/layout/load.ts';
import { textOf } from '../../src-main/layout/text-file.ts';
import { importTs2 } from '../../src-main/layout/ts2/import.ts';
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { chance, pickOne } from '../../src-main/protocol/chance.ts';
import { commandText } from '../../src-main/protocol/command-text.ts';
import { parseDay } from '../../src-main/protocol/dates.ts';
import { complete, parseCommand } from '../../src-main/protocol/language.ts';
import { WordError } from '../../src-main/protocol/words.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { importSessions, packSessions } from '../../src-main/records/transfer.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { parseScript } from '../../src-main/training/script.ts';
import { ROOT } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { ts2Maker } from '../support/ts2-maker.ts';
import { randomRun } from './random-run.ts';

const TIMES = Number(process.env.RUNS ?? 1);
const OPTIONS = { timeout: 60_000 * TIMES };
const ODD = [
  '',
  '0',
  '-1',
  '0.0001',
  '1e9',
  '99999999',
  'NaN',
  'null',
  'true',
  '[]',
  '{}',
  '"',
  '*a',
  '&a',
  ':',
  ',',
  '\n',
  '\t',
  '\0',
  '\ud800',
  '李',
  '__proto__',
  'constructor',
  '24:61',
  '../',
  '%',
  'x'.repeat(500),
];
const read = (path: string) => readFileSync(path, 'utf8');

/** A few words or lines of a good text, changed for odd ones or for others of its own. */
function spoil(dice, text: string): string {
  const parts = text.split(chance(dice) < 0.2 ? /(?<=\n)/ : /([^\w.-]+)/);
  for (let changes = pickOne(dice, [1, 1, 1, 2, 4]); changes > 0; changes--) {
    const at = Math.floor(chance(dice) * parts.length);
    const alike = parts.filter((part, index) => index % 2 === at % 2 && /\d/.test(part) === /\d/.test(parts[at]));
    parts[at] = pickOne(dice, chance(dice) < 0.4 ? ODD : alike);
  }
  return chance(dice) < 0.03 ? parts.join('').slice(0, chance(dice) * text.length) : parts.join('');
}

function spoilValue(dice, value) {
  if (!value || typeof value !== 'object')
    return typeof value === 'string' && chance(dice) < 0.6
      ? spoil(dice, value)
      : pickOne(dice, [null, -1, 0, 1, 2, 1e15, 0.5, true, '', [], {}, undefined]);
  const key = pickOne(dice, Object.keys(value));
  return Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: spoilValue(dice, value[key]) });
}

/** Some must be taken and some refused, or the spoiling is too heavy or too light to show anything. */
function fuzz<Input>(tries: number, make: (dice) => Input, take: (input: Input) => unknown) {
  const crashes = new Set<string>();
  const outcomes = new Set<string>();
  for (let seed = 1; seed <= tries * TIMES; seed++) {
    try {
      take(make({ random: Math.imul(seed, 0x2545f491) }));
      outcomes.add('taken');
    } catch (error) {
      if ((error instanceof InputError || error instanceof WordError) && error.message.length > 5)
        outcomes.add('refused');
      else if (crashes.size < 8) crashes.add(`seed ${seed}: ${error.stack.split('\n', 5).join('')}`);
    }
  }
  expect([[...crashes], [...outcomes].toSorted()]).toEqual([[], ['refused', 'taken']]);
}

/** What is accepted must also run. */
function work(subject) {
  const exercise = new Exercise(subject, 'enforce', 1);
  const model = new ModelSignaller(exercise);
  for (let step = 0; step < 600; step++) {
    exercise.step();
    model.workQuickly();
  }
}

const RAILWAYS = shippedPaths('layout').map((path) => [read(path), read(join(path, '../timetable.csv'))]);
const railwayOf = ([yaml, csv]: string[]) =>
  parseLayout('l.yaml', yaml, () => ({ path: 't.csv', text: textOf('t.csv', Buffer.from(csv)) }));

function goodCommands() {
  const commands = [];
  for (const seed of [2, 4, 6, 8])
    randomRun(seed, 400, (_, events) => commands.push(...events.flatMap(({ data }) => data.command ?? [])));
  return [...Map.groupBy(commands, ({ type }) => type).values()].flatMap((alike) => alike.slice(0, 6));
}

test.for([
  ['layouts', 0],
  ['timetables', 1],
] as const)('%s', OPTIONS, ([, part]) => {
  fuzz(
    200,
    (dice) => pickOne(dice, RAILWAYS).map((text, index) => (index === part ? spoil(dice, text) : text)),
    (texts) => work(railwayOf(texts)),
  );
});

test('drills, and the networks that layouts name', OPTIONS, () => {
  const folder = scratch()('layouts');
  cpSync(join(ROOT, 'layouts'), folder, { recursive: true });
  const drills = shippedPaths('drill').map((path) => path.replace(join(ROOT, 'layouts'), folder));
  const spoilt = (dice, path: string) => {
    writeFileSync(`${path}.spoilt.yaml`, spoil(dice, read(path)));
    return `${path}.spoilt.yaml`;
  };
  fuzz(
    200,
    (dice) => spoilt(dice, pickOne(dice, drills)),
    (path) => work(loadEither(path)),
  );
  const template = read(join(folder, 'template/layout.yaml'));
  fuzz(
    60,
    (dice) => spoilt(dice, join(folder, 'networks/artc.yaml')),
    (path) =>
      work(parseLayout(join(folder, 'l.yaml'), template.replace('network: artc', `network: ${path}`), () => undefined)),
  );
});

test('ts2 files', OPTIONS, () => {
  const ts2 = ts2Maker();
  ts2.row('E1 L1 S1 -L2 S2 L3 S3 -L4 B1 E2');
  ts2.route('r', 'S1', 'S3', {}, 2);
  fuzz(
    300,
    (dice) => (chance(dice) < 0.5 ? spoil(dice, JSON.stringify(ts2.file)) : JSON.stringify(spoilValue(dice, ts2.file))),
    (text) => work(importTs2('s.json', text, 's.csv').layout),
  );
});

test('typed commands, scripts and dates', OPTIONS, () => {
  const lines = goodCommands().map(commandText);
  fuzz(
    5000,
    (dice) => spoil(dice, pickOne(dice, lines)),
    (line) => {
      complete(line, () => ['3']);
      parseCommand(line);
    },
  );
  const script = read(join(ROOT, 'test/support/scripts/home-signal-failure.txt'));
  fuzz(
    500,
    (dice) => spoil(dice, script),
    (text) => parseScript('s.txt', text),
  );
  fuzz(
    2000,
    (dice) => spoil(dice, pickOne(dice, ['3/4/2026', '3 Apr 26', '2026-04-03', 'yesterday'])),
    (typed) => {
      if (!parseDay(typed)) throw new WordError('It is no date.');
    },
  );
});

test('the protocol, and files of sessions', OPTIONS, async () => {
  const path = scratch();
  const record = new PermanentRecord(path('r.sqlite'), MIGRATIONS, 'write');
  const service = new DeskService(record, listenForClass);
  let session = '';
  const connection = service.connect((update) => (session = update.type === 'session' ? update.session.id : session));
  const commands = goodCommands();
  const [desk, trainee] = ['local', 'Pat'];
  const offer = service.exerciseList.list().find(({ title }) => title === 'Kurrabin Junction').id;
  const filters = {
    register: 'calls',
    trainee,
    search: '"signal 3" AND stop',
    from: '1/1/2026',
    rule: 'pass-identity',
  };
  const requests = (command) => [
    ...Array.from({ length: 8 }, () => ({ type: 'command', command })),
    { type: 'stage', desk, command },
    { type: 'stage', desk, command: { type: 'add', train: 'X1', like: 'NP21', minutes: 1 } },
    ...['hint', 'skip', 'names', 'class', 'class-table', 'access', 'assessors', 'lock'].map((type) => ({ type })),
    { type: 'clock', rate: 4 },
    { type: 'look', signal: '3' },
    { type: 'log', kinds: ['call'], about: 'signal 3' },
    { type: 'register', filters, before: 500, limit: 5 },
    { type: 'export', format: 'csv', filters },
    { type: 'case', entry: 5 },
    { type: 'still', session, at: { timeS: 21_700 } },
    { type: 'still', session, at: { seq: 9 } },
    { type: 'sign-off', session, assessor: 'Sam', stage: 'comment', words: 'Seen.', entry: 3 },
    { type: 'verify', head: '1:abc' },
    { type: 'unlock', assessor: 'Sam', passphrase: 'not enrolled' },
    { type: 'revoke', assessor: 'Sam', reason: 'Left.', by: { assessor: 'Sam', passphrase: 'not enrolled' } },
    { type: 'retry', session, finding: 0 },
    { type: 'debrief', session },
    { type: 'resume', session },
    { type: 'watch', desk, session },
    { type: 'mark', desk, words: 'Here.' },
    { type: 'quiz', network: 'artc' },
    { type: 'progress', trainee },
    { type: 'draft', offer, stamp: '1' },
    { type: 'edit', offer, stamp: '1', edit: { is: 'move', things: ['signals.0'], by: [20, 0] } },
    { type: 'tracing', offer },
    { type: 'import', name: 'a.sessions', base64: 'AAAA' },
    { type: 'convert', name: 'a.json', base64: 'e30=' },
  ];
  const dice = { random: 1 };
  const crashes = new Set();
  const answered = new Set<string>();
  for (let count = 0; count < 2500 * TIMES; count++) {
    if (count % 250 === 0)
      for (const request of [{ type: 'hello' }, { type: 'finish' }, { type: 'open', offer, trainee, mode: 'enforce' }])
        await connection.handle(request);
    const good = pickOne(dice, requests(pickOne(dice, commands)));
    const request = chance(dice) < 0.8 ? spoilValue(dice, good) : good;
    const reply = await connection.handle(request);
    answered.add(Object.keys(reply).join());
    if ('error' in reply && /could not do that|\.sqlite/.test(reply.error))
      crashes.add(`${reply.error} ${JSON.stringify(request).slice(0, 200)}`);
    service.tick(500);
  }
  expect([[...crashes].slice(0, 8), [...answered].toSorted(), record.verify().ok]).toEqual([
    [],
    ['error', 'result'],
    true,
  ]);

  const lines = gunzipSync(packSessions(record, [session]))
    .toString()
    .split('\n');
  const body = `${lines.slice(0, -2).join('\n')}\n`;
  const sealed = (text: string) => gzipSync(`${text}{"digest":"${createHash('sha256').update(text).digest('hex')}"}\n`);
  fuzz(
    30,
    (each) => sealed(chance(each) < 0.2 ? body : spoil(each, body)),
    (bytes) => importSessions(record, 'a.sessions', bytes),
  );
  service.stop();
});
