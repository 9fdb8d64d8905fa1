import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { listenForClass } from '../../src-main/hosts/server/class-listener.ts';
import { loadLayout } from '../../src-main/layout/load.ts';
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { parseCommand } from '../../src-main/protocol/language.ts';
import { PAPER_SKILLS, paperChoicesSchema } from '../../src-main/protocol/papers.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { DeskService } from '../../src-main/service/desk-service.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { pathOf, shippedPaths } from '../../src-main/service/library.ts';
import { makePaper, shownOf } from '../../src-main/training/paper.ts';
import { madeAtOnce } from '../../src-main/training/vetting.ts';
import { signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { traineeIn } from '../support/window.ts';
import { deskAt } from '../words/utterances.ts';
import { HABITS, learntFrom, passes } from './habits.ts';

const KURRABIN = loadLayout(pathOf('kurrabin', 'layout'));
const paperAt = (layout, seed: number, choices = {}) =>
  madeAtOnce(makePaper(layout, seed, paperChoicesSchema.parse(choices)));
const TELLING = /fail|fault|illegal|irregular|obstruct|certif|protect|CAN|overr|disabled|restrict|authoris/;

describe('making papers', () => {
  const papers = shippedPaths('layout').map((path, index) =>
    paperAt(loadLayout(path), index + 1, { difficulty: 1 + (index % 3) }),
  );

  test('each shipped layout has one, which shows a handover and a timetable and nothing more', () => {
    for (const paper of papers) {
      expect(shownOf(paper)).toMatch(/^A shift at .*\nYou take over as .*(\n\d\d:\d\d {2}\d[A-Z]\d\d .*){3,4}$/);
      expect(shownOf(paper)).not.toMatch(TELLING);
      expect(passes(paper, (exercise) => new ModelSignaller(exercise))).toBe(true);
    }
  });

  test.each(Object.keys(HABITS))('%s passes none', (habit) => {
    expect(papers.filter((paper) => passes(paper, HABITS[habit]))).toEqual([]);
  });

  test('at a terminus the trains go back out, and so leave room for the next', () => {
    const terminus = loadLayout(join(import.meta.dirname, '../fixtures/railways/platform-sharing/layout.yaml'));
    const { trains } = paperAt(terminus, 2, { difficulty: 1 }).file;
    expect(trains.map(({ stops, to }) => [stops.at(-1).reverse, to !== undefined])).toEqual(
      trains.map(() => [true, true]),
    );
  });

  test('a seed always gives the same paper, and what passes it fails the next', () => {
    const [first, again, next] = [11, 11, 12].map((seed) => paperAt(KURRABIN, seed));
    expect(again.file).toEqual(first.file);
    expect([passes(first, learntFrom(first)), passes(next, learntFrom(first))]).toEqual([true, false]);
  });

  test.each([
    ['passing', /^(fail|repair) (signal|track|points) /],
    ['illegal', /illegal|stuck|doubts|lamp-out/],
    ['cans', /^condition|slow|obstruction/],
    ['work', /^request/],
    ['emergencies', /disabled|overrun|radio|^fail signal/],
  ] satisfies [(typeof PAPER_SKILLS)[number], RegExp][])('one on %s has only that', (skill, pattern) => {
    const { events } = paperAt(KURRABIN, 1, { skills: [skill], difficulty: 1 }).file;
    expect(events.map((event) => event.do)).toEqual(events.map(() => expect.stringMatching(pattern)));
    expect(events).not.toEqual([]);
  });
});

describe('the command line', () => {
  test('a paper for a network is worked from another folder, on any seed', () => {
    const path = scratch();
    const { out, shown } = signalDesk(['paper', 'othr', '--seed', '4', '--out', path('p.yaml'), '--json']).json();
    expect(shown).toContain('A shift at Fernleigh');
    mkdirSync(path('elsewhere'));
    copyFileSync(out, path('elsewhere/p.yaml'));
    const run = (...more: string[]) =>
      signalDesk(['run', path('elsewhere/p.yaml'), '--db', path('r.sqlite'), ...more]).status;
    expect([run('--seed', '9', '--mode', 'assess'), run('--signaller', 'none')]).toEqual([0, 1]);
  });

  test("a trainer's own layout needs no timetable", () => {
    const path = scratch();
    signalDesk(['new', path('mine')]);
    const layout = join(path('mine'), 'layout.yaml');
    writeFileSync(layout, readFileSync(layout, 'utf8').replace(/^timetable:.*$/m, ''));
    expect(signalDesk(['paper', layout, '--difficulty', '1', '--out', path('p.yaml')]).status).toBe(0);
    expect(signalDesk(['run', path('p.yaml'), '--db', path('r.sqlite')]).status).toBe(0);
  });

  test('an unknown name says what there is', () => {
    expect(signalDesk(['paper', 'nowhere', '--out', scratch()('p.yaml')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('kurrabin'),
    });
  });
});

describe('the books', () => {
  const inPaper = () => deskAt('kurrabin-home', 'enforce', { paper: { seed: 1 } });
  const RING_ROUND = ['speak Yarranook What do you know of the block beyond signal 3?', 'until reply'];
  const AUTHORISE = 'authorise KX23 3 7 last left KP21 failed signal 3 block clear';
  const SECURE = ['block points 52 normal KX23', 'block points 51 normal KX23'];

  test('the diagram counts as seen, and the books once they are read', () => {
    const desk = inPaper();
    desk.work(...RING_ROUND, ...SECURE);
    expect(desk.refusal(AUTHORISE)).toMatch(
      /First consult the train register, the work on track records and reports of the last train about/,
    );
    desk.work('read register', 'read work', 'read none', AUTHORISE);
  });

  test('a book that was shut before the block changed is stale, and one left open is not', () => {
    const desk = inPaper();
    desk.work('read register', 'read work');
    desk.exercise.command(parseCommand('fail track DM8T'), 'trainer');
    desk.exercise.command(parseCommand('repair track DM8T'), 'trainer');
    desk.work(...RING_ROUND, ...SECURE);
    expect(desk.refusal(AUTHORISE)).toMatch(/since you consulted the train register and reports of the last train\. /);
  });
});

test('a false alarm is protected like any other, and nothing is found', () => {
  const desk = deskAt('points');
  desk.exercise.command(parseCommand('condition broken-rail Down Main at 199.6 unfounded'), 'trainer');
  desk.hear('there is a broken rail');
  expect(desk.duties()).toContain('can-protect');
  desk.work('report controller track Down Main at 199.6');
  desk.hear('Nothing was found there');
});

describe('at the desk', () => {
  function start() {
    const service = new DeskService(new PermanentRecord(scratch()('r.sqlite'), MIGRATIONS, 'write'), listenForClass);
    onTestFinished(() => service.stop());
    const sent = [];
    const connection = service.connect((update) => sent.push(update));
    const ask = async (request) => (await connection.handle(request)) as any;
    return { service, sent, ask };
  }

  test('nothing that is sent names what is coming, and pauses and the rule book are recorded', async () => {
    const { service, sent, ask } = start();
    await ask({ type: 'hello' });
    await ask({ type: 'paper', network: 'sydney', trainee: 'Pat', difficulty: 1 });
    const { session, view } = sent.at(-1);
    expect([session.mode, view.drill, view.hint]).toEqual(['assess', { objectives: [] }, null]);
    expect(JSON.stringify([session.title, session.drill, view, await ask({ type: 'log' })])).not.toMatch(
      /"seed"|Fault|\bfail |condition |request /,
    );
    const { result: graph } = await ask({ type: 'graph', fromS: 0, toS: view.timeS + 10_800 });
    expect(graph).toMatchObject({ cans: [], authorities: [], trains: [] });
    expect(graph.planned.map(({ train }) => train).toSorted()).toEqual(
      view.timetable.map(({ train }) => train).toSorted(),
    );
    expect(
      (await ask({ type: 'command', command: parseCommand('consult register WN3') })).result.refusal.message,
    ).toContain('read the books yourself');
    for (const rate of [1, 0, 0, 1]) await ask({ type: 'clock', rate });
    service.tick(1000);
    await ask({ type: 'rules' });
    await ask({ type: 'finish' });
    await ask({ type: 'rules' });
    const { result } = await ask({ type: 'debrief', session: session.id });
    expect(result.attempt.paper).toEqual({ difficulty: 1, pauses: 1, ruleBookUses: 1 });
    expect(result.objectives.length).toBeGreaterThan(3);
  });

  test('a trainer can forbid both, gives each trainee a paper of their own, and is answered while they are made', async () => {
    const { ask } = start();
    await ask({ type: 'open-class', beyondLoopback: false, port: 0 });
    const { open } = (await ask({ type: 'class' })).result;
    const [ana, ben] = [await traineeIn(open, 'Ana'), await traineeIn(open, 'Ben')];
    const order = [];
    const begun = ask({ type: 'begin-papers', network: 'othr', difficulty: 1, pauses: false, ruleBook: false });
    await Promise.all([
      begun.then(() => order.push('papers')),
      ana.get({ type: 'hello' }).then(() => order.push('desk')),
    ]);
    expect(order).toEqual(['desk', 'papers']);
    for (const trainee of [ana, ben]) await trainee.get({ type: 'clock', rate: 1 });
    expect(ana.seen.screen.session.drill.briefing).not.toEqual(ben.seen.screen.session.drill.briefing);
    expect((await ana.ask({ type: 'clock', rate: 0 })).error).toContain('may not be paused');
    expect((await ana.ask({ type: 'rules' })).error).toContain('may not be used');
  });
});
