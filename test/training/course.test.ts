/** The course through the protocol, on a real record. */
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { listenForClass } from '../../src-main/hosts/server/class-listener.ts';
import { DeskService } from '../../src-main/service/desk-service.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { parseCommand } from '../../src-main/protocol/language.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { RULES } from '../../src-main/rules/catalogue.ts';
import { whatWentWrong } from '../../src-main/protocol/what-went-wrong.ts';
import { scratch } from '../support/scratch.ts';

function start(file = scratch()('r.sqlite')) {
  const service = new DeskService(new PermanentRecord(file, MIGRATIONS, 'write'), listenForClass);
  const desk = {
    file,
    offers: [],
    session: undefined,
    view: undefined,
    ask(request) {
      const resultOf = (reply) => {
        if ('error' in reply) throw new Error(reply.error);
        return reply.result;
      };
      const reply = connection.handle(request);
      return reply instanceof Promise ? reply.then(resultOf) : resultOf(reply);
    },
    open: (title: string, mode = 'enforce') =>
      desk.ask({ type: 'open', offer: desk.offers.find((offer) => offer.title === title).id, trainee: 'Pat', mode }),
    give: (line: string) => desk.ask({ type: 'command', command: parseCommand(line) }),
    run(seconds: number) {
      desk.ask({ type: 'clock', rate: 1 });
      for (let second = 0; second < seconds; second++) service.tick(1000);
    },
    progress: () => desk.ask({ type: 'progress', trainee: 'pat' }),
  };
  const connection = service.connect((update) =>
    Object.assign(desk, update.type === 'view' ? { view: { ...desk.view, ...update.view } } : update),
  );
  desk.ask({ type: 'hello' });
  return desk;
}

/** Takes the call about signal 3, and then does nothing that it asks for. */
function neglect(desk) {
  desk.open('Red over green', 'assess');
  desk.run(5);
  desk.give('answer');
  desk.run(20);
  desk.give('route 3 7');
  desk.run(200);
  desk.ask({ type: 'finish' });
  return desk.ask({ type: 'debrief', session: desk.session.id });
}

test('a debrief gives each finding its rule, what was known and done, the model answer and the truth', async () => {
  const { verdict, findings, timeline, lesson } = await neglect(start());
  expect([verdict, lesson]).toEqual([
    expect.stringMatching(/^Not yet passed: \d findings/),
    expect.stringContaining('no aspect'),
  ]);
  expect(findings.slice(0, 2)).toMatchObject([
    {
      rule: { id: 'affected-signal', citations: [{ standing: 'book', text: 'ANSG 606, Illegal indications' }] },
      heading: 'PROCEED given at an uncertified signal',
      gravity: 'danger',
      did: 'Sets the route from 3 to 7.',
    },
    { rule: { id: 'illegal-stop-and-block' }, did: expect.stringContaining('was not done') },
  ]);
  const { scene } = findings[0];
  expect(scene.knew.join()).toContain('red over green');
  expect(scene.model.line).toMatch(/^block signal 3/);
  expect(scene.truth.facts[0]).toBe('Signal 3 shows an illegal combination: red over green.');
  expect(new Map(scene.indications.signals).get('3').route).toBeUndefined();
  expect(timeline.filter(({ finding }) => finding !== undefined)).toHaveLength(findings.length);
});

test('a debrief has no command as it is typed, and no rule by its id', async () => {
  const { findings, timeline } = await neglect(start());
  const shown = [
    ...timeline.map(({ text }) => text),
    ...findings.flatMap(({ heading, account, did, scene }) => [heading, account, did, ...scene.model.steps]),
  ];
  expect(shown).toEqual(expect.arrayContaining(['Answers the telephone', expect.stringMatching(/^Blocks signal 3 /)]));
  expect(shown.filter((text) => /^[a-z]/.test(text) || RULES.some(({ id }) => text.includes(id)))).toEqual([]);
});

test('each rule that a trainee can break has a heading of its own, which is not its title', () => {
  const headings = RULES.filter(
    ({ id, kind }) => ['gate', 'duty', 'speech'].includes(kind) && id !== 'avoidable-harm',
  ).map((rule) => whatWentWrong(rule, '').heading);
  expect(headings.filter((heading) => heading.startsWith('Rule broken'))).toEqual([]);
  expect(new Set(headings).size).toBe(headings.length);
});

test('avoidable harm is shown frame by frame beside the replay that avoided it', async () => {
  const desk = start();
  desk.open('Seconds count', 'assess');
  for (let minute = 0; minute < 20 && !desk.view.drill.result; minute++) desk.run(60);
  const session = desk.session.id;
  const { findings } = await desk.ask({ type: 'debrief', session });
  const finding = findings.findIndex(({ gravity }) => gravity === 'harm');
  const { times, harmS, was, avoided } = await desk.ask({ type: 'compare', session, finding });
  expect([Math.floor(times[0]), harmS]).toEqual([findings[finding].scene.timeS, findings[finding].timeS]);
  expect([was.frames.length, avoided.frames.length]).toEqual([times.length, times.length]);
  expect(was.frames[0].indications.occupied).toEqual(avoided.frames[0].indications.occupied);
  expect(was.frames.at(-1).indications.trains).not.toEqual(avoided.frames.at(-1).indications.trains);
  expect(was.lines.at(-1).text).toContain('struck an obstruction');
  expect(avoided.lines[0].text).toMatch(/^Emergency call to /);
  await expect(desk.ask({ type: 'compare', session, finding: 0 })).rejects.toThrow('no replay to watch');
});

test('a retry starts just before the mistake, leaves the first attempt, and is never an assessment', async () => {
  const desk = start();
  const first = await neglect(desk);
  desk.ask({ type: 'retry', session: first.attempt.session, finding: 0 });
  expect([desk.view.timeS < first.findings[0].timeS, desk.view.alarms]).toEqual([
    true,
    ['A driver has reported signal 3.'],
  ]);
  desk.give('block signal 3 Affected');
  desk.ask({ type: 'finish' });
  const { attempts, rules } = desk.progress();
  expect(attempts).toMatchObject([{ retry: true }, { retry: false, mode: 'assess', result: { passed: false } }]);
  expect(rules.find(({ id }) => id === 'illegal-stop-and-block')).toMatchObject({
    met: 2,
    kept: 1,
    broken: 1,
    weak: false,
  });
  expect(rules.find(({ id }) => id === 'affected-signal')).toMatchObject({ met: 1, broken: 1, weak: true });
  expect(
    (await desk.ask({ type: 'debrief', session: desk.session.id })).findings.map(({ rule }) => rule.id),
  ).not.toContain('affected-signal');
});

test('weak spots get a drill of their own', async () => {
  const desk = start();
  const request = {
    type: 'generate',
    offer: desk.offers[0].id,
    trainee: 'Pat',
    mode: 'enforce',
    rules: [],
    weak: true,
  };
  expect(() => desk.ask(request)).toThrow('no weak spot');
  await neglect(desk);
  desk.ask(request);
  desk.ask({ type: 'show', on: true });
  for (let skips = 0; skips < 60 && !desk.view.drill.result; skips++) desk.ask({ type: 'skip' });
  expect(desk.progress().attempts[0]).toMatchObject({
    shown: true,
    result: { passed: true, met: expect.arrayContaining(['illegal-stop-and-block']) },
  });
});

test('a session that was never closed comes back with every answered command, and tells nothing meanwhile', async () => {
  const crashed = start();
  crashed.open('The home signal fails', 'assess');
  crashed.give('route 3 7');
  crashed.run(200);
  crashed.give('block signal 4 Reminder');
  const desk = start(crashed.file);
  const [{ session }] = desk.progress().attempts;
  expect(desk.ask({ type: 'register', filters: { kind: 'fault' }, limit: 5 })).toEqual([]);
  await expect(desk.ask({ type: 'debrief', session })).rejects.toThrow('has not ended');
  desk.ask({ type: 'resume', session });
  expect({ ...desk.view, rate: 0, recordedTo: 0 }).toEqual({ ...crashed.view, rate: 0, recordedTo: 0 });

  desk.run(30);
  desk.ask({ type: 'close' });
  const { timeS } = desk.view;
  desk.ask({ type: 'resume', session });
  expect([desk.view.timeS, desk.progress().attempts.length]).toEqual([timeS, 1]);
});

test('a session taken up at a second desk stops at the first, and keeps one history', () => {
  const first = start();
  first.open('The home signal fails');
  first.run(30);
  const second = start(first.file);
  const session = first.session.id;
  second.ask({ type: 'resume', session });
  expect(second.session.offer).toBe(first.session.offer);
  expect(first.give('route 3 9')).toMatchObject({ done: false });
  expect(first.view.halted).toContain('gone on at another desk');
  first.ask({ type: 'close' });
  expect(second.give('route 3 7')).toMatchObject({ done: true });
  second.ask({ type: 'close' });
  first.ask({ type: 'resume', session });
  expect(first.ask({ type: 'log', kinds: ['command'] }).map(({ text }) => text)).toEqual(['route 3 7']);
});

test('a session that no longer plays as it was recorded is not taken up', () => {
  const desk = start();
  desk.open('Kurrabin Junction');
  desk.run(5);
  desk.ask({ type: 'close' });
  const db = new Database(desk.file);
  db.exec(
    "DROP TRIGGER entries_are_never_changed; UPDATE entries SET text = 'Something else.' WHERE kind = 'movement'",
  );
  db.close();
  expect(() => desk.ask({ type: 'resume', session: desk.session.id })).toThrow(
    'does not play that session as it was recorded',
  );
});

test('assess mode has no hint, demonstration or list of duties', () => {
  const desk = start();
  desk.open('Red over green', 'assess');
  desk.run(5);
  desk.give('answer');
  expect([desk.view.duties, desk.view.cans, desk.view.hint]).toEqual([[], [], null]);
  for (const request of [{ type: 'hint' }, { type: 'show', on: true }])
    expect(() => desk.ask(request)).toThrow('no help');
});

test('a skip stops for a call, and a needless emergency stop is noted and fails nobody', async () => {
  const desk = start();
  desk.open('Kurrabin Junction');
  desk.give('emergency 4');
  for (let skips = 0; skips < 10; skips++) desk.ask({ type: 'skip' });
  expect([desk.view.calls[0].state, desk.view.timeS < 6 * 3600 + 300]).toEqual(['incoming', true]);
  desk.ask({ type: 'finish' });
  expect(await desk.ask({ type: 'debrief', session: desk.session.id })).toMatchObject({
    findings: [],
    notes: [expect.stringContaining('never fails anyone')],
  });
});

test('a skip does not carry a driver past a permissive signal untold', () => {
  const desk = start();
  desk.open('Kurrabin Junction');
  desk.give('fail track DM5T');
  while (desk.view.calls.length === 0) desk.ask({ type: 'skip' });
  desk.give('answer');
  const { timeS } = desk.view;
  desk.ask({ type: 'skip' });
  expect(desk.view.duties).toMatchObject([{ rule: 'permissive-tell', late: false }]);
  expect(desk.view.timeS - timeS).toBe(5);
});

test('a retry is not failed by what came before it, and that is in the registers once', async () => {
  const desk = start();
  await neglect(desk);
  desk.ask({ type: 'finish' });
  const first = desk.session.id;
  const { findings } = await desk.ask({ type: 'debrief', session: first });
  const listed = (filters) => desk.ask({ type: 'register', filters, limit: 50 });
  const breached = findings.findLastIndex(({ did }) => /^(Sets|Puts)/.test(did));
  desk.ask({ type: 'retry', session: first, finding: breached });
  desk.give('route 3 7');
  desk.run(10);
  desk.give('cancel 3');
  desk.give('route 3 7');
  desk.ask({ type: 'finish' });
  const second = desk.session.id;
  const given = async (session) =>
    (await desk.ask({ type: 'debrief', session })).findings.filter(({ did }) => /^(Sets|Puts)/.test(did));
  const last = (await desk.ask({ type: 'debrief', session: second })).findings.findLastIndex(({ did }) =>
    /^(Sets|Puts)/.test(did),
  );
  expect((await given(second)).length).toBeGreaterThan(1);
  desk.ask({ type: 'retry', session: second, finding: last });
  const third = desk.session.id;
  desk.ask({ type: 'close' });
  desk.ask({ type: 'resume', session: third });
  desk.ask({ type: 'finish' });
  const rule = (await given(second))[0].rule.id;
  expect([await given(third), listed({ register: 'findings', session: third, rule })]).toEqual([[], []]);
  expect(desk.progress().attempts[0].result.broken).not.toContain(rule);
  expect(listed({ register: 'sessions', outcome: 'retry' }).map(({ session }) => session)).toEqual([third, second]);
  expect(() => listed({ from: '2/1/2026', to: '1/1/2026' })).toThrow('Put the earlier date first');
});
