import { readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { describe, expect, onTestFinished, test } from 'vitest';
import { listenForClass } from '../../src-main/hosts/server/class-listener.ts';
import { nextStep } from '../../src-main/model-signaller/model-signaller.ts';
import { daysAgo } from '../../src-main/protocol/dates.ts';
import { parseCommand } from '../../src-main/protocol/language.ts';
import { SKILLS } from '../../src-main/protocol/papers.ts';
import { RULES } from '../../src-main/rules/catalogue.ts';
import { DeskService } from '../../src-main/service/desk-service.ts';
import { loadEither, pathOf } from '../../src-main/service/library.ts';
import { LiveExercise } from '../../src-main/service/live-exercise.ts';
import { openRecord } from '../../src-main/service/record-access.ts';
import { inWords } from '../../src-main/session/in-words.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { rulesOf } from '../../src-main/training/skills.ts';
import { signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';

function start(db = scratch()('r.sqlite')) {
  const record = openRecord(db, 'write');
  const service = new DeskService(record, listenForClass);
  onTestFinished(() => service.stop());
  const connection = service.connect(() => {});
  const ask = async (request) => (await connection.handle(request)) as any;
  const get = async (request) => (await ask(request)).result;

  /** Pat does as the model signaller would, with their own hands. `first` is done before that. */
  function work(
    lesson: string,
    mode,
    { first, words = false }: { first?: (live: LiveExercise) => unknown; words?: boolean } = {},
  ) {
    const exercise = new Exercise(loadEither(pathOf(lesson, 'drill')), mode, 1);
    const live = new LiveExercise(record, { exercise, trainee: 'Pat' });
    first?.(live);
    while (!exercise.result) {
      const command = nextStep(exercise.session)?.command;
      if (command) exercise.command(words ? inWords(exercise.session, command) : command);
      for (let step = 0; step < 4; step++) exercise.step();
    }
    live.close();
    return live;
  }
  const standings = async () =>
    Object.fromEntries(
      (await get({ type: 'progress', trainee: 'pat' })).skills
        .filter(({ standing }) => standing !== 'none')
        .map(({ skill, standing }) => [skill, standing]),
    );
  return { db, service, ask, get, work, standings };
}

test('every gate, duty and Speech rule is beneath one skill', () => {
  const judged = RULES.filter(({ id, kind }) => ['gate', 'duty', 'speech'].includes(kind) || id === 'block-clear');
  expect(SKILLS.flatMap(rulesOf).toSorted()).toEqual(judged.map(({ id }) => id).toSorted());
});

describe('evidence', () => {
  test('help, enforce mode and giving up show nothing unaided, and a lesson shows only what it called for', async () => {
    const { work, standings } = start();
    work('home-signal-failure', 'assess', { first: (live) => live.show(true) });
    expect(await standings()).toEqual({});
    work('home-signal-failure', 'enforce');
    work('home-signal-failure', 'assess', { first: (live) => live.finish() });
    expect(await standings()).toEqual({ signalling: 'practised', passing: 'practised' });
    work('home-signal-failure', 'assess');
    expect(await standings()).toEqual({ signalling: 'lesson', passing: 'lesson' });
  });

  test('own words show talking, until a later fault of speech', async () => {
    const { work, standings } = start();
    work('home-signal-failure', 'assess', { words: true });
    expect((await standings()).talking).toBe('lesson');
    work('home-signal-failure', 'assess', {
      first: (live) => live.command(parseCommand('speak Yarranook G’day, okay?')),
    });
    expect(await standings()).toMatchObject({ talking: 'faulted', passing: 'lesson' });
  });

  test('the command line gives the report as text, JSON and a PDF', async () => {
    const { db, work, get } = start();
    work('home-signal-failure', 'assess');
    const report = (...more: string[]) => signalDesk(['records', 'report', '--db', db, '--trainee', ...more]);
    const out = scratch()('pat.pdf');
    expect(report('pat', '--json', '--out', out).json()).toEqual({
      ...(await get({ type: 'report', trainee: 'Pat' })),
      out,
    });
    const { text } = await extractText(new Uint8Array(readFileSync(out)), { mergePages: true });
    expect(text).toMatch(/Shown in a lesson.*TLIL3072/s);
    expect(report('Pat').stdout).toContain('nothing here is an assessment of competence');
    expect(report('Pta')).toMatchObject({ status: 2, stderr: expect.stringContaining('Pat') });
  });

  test('how recently is counted in days of the calendar', () => {
    const days = [10, 9, 1].map((day) => daysAgo(new Date(2026, 2, day, 23).toISOString(), new Date(2026, 2, 10, 1)));
    expect(days).toEqual(['Today', 'Yesterday', '9 days ago']);
  });
});

test("a trainee's network outlasts the program, and is theirs alone", async () => {
  const { db, ask } = start();
  await ask({ type: 'choose-network', trainee: 'Pat', network: 'arc' });
  expect((await ask({ type: 'choose-network', trainee: 'Pat', network: 'nowhere' })).error).toContain('No railway');
  const { get } = start(db);
  const [pat, sam] = [await get({ type: 'progress', trainee: 'pat' }), await get({ type: 'progress', trainee: 'Sam' })];
  const next = (await get({ type: 'offers' })).find(({ id }) => id === pat.next);
  expect([pat.network, next.networkId, sam.network]).toEqual(['arc', 'arc', undefined]);
});

test('a paper under way gives away neither its seed nor its objectives, and cannot be paused by skipping', async () => {
  const { ask, get } = start();
  const paper = { type: 'paper', network: 'othr', trainee: 'Pat', difficulty: 1, skills: ['cans'] };
  await ask({ ...paper, pauses: false });
  expect((await ask({ type: 'skip' })).error).toContain('Start the clock');
  await ask(paper);
  await ask({ type: 'skip' });
  expect((await get({ type: 'report', trainee: 'Pat' })).attempts).toMatchObject([
    { drill: 'paper', paper: { pauses: 1 } },
    { drill: 'paper', paper: { pauses: 0 } },
  ]);
  expect(await get({ type: 'log', kinds: ['drill', 'fault', 'duty'] })).toEqual([]);
});

describe('the books', () => {
  test('the register has each time in and out, a signal passed at STOP, and the arrival', () => {
    const [down] = start().work('home-signal-failure', 'assess').books().register;
    const passed = down.lines.flatMap(({ times }) => times).filter(([, { atStop }]) => atStop);
    expect(passed.map(([column]) => column)).toEqual(['Signal 3']);
    expect(down.columns.indexOf('Signal 197.3')).toBe(down.columns.indexOf('Signal 3') - 1);
    const gone = down.lines.find(({ complete }) => complete)!;
    expect(gone.times.map(([, { inS, outS }]) => outS! > inS)).toEqual(gone.times.map(() => true));
  });

  test('with no train detection it has the sections and the tokens, and a through train has one line', () => {
    const lines = start()
      .work('token-first', 'assess')
      .books()
      .register.flatMap((page) => page.lines);
    expect(new Set(lines.map(({ train }) => train)).size).toBe(lines.length);
    expect(JSON.stringify(lines)).toMatch(/(Sawpit|Kanangra) section.* token, given up \d\d:\d\d/);
  });

  test('the work records keep work that has ended', () => {
    expect(start().work('where-exactly', 'assess').books().work).toMatchObject([
      { holder: 'PO1', askedS: expect.any(Number), inForceS: expect.any(Number), endedS: expect.any(Number) },
    ]);
  });
});
