/** A class on loopback: the real service and sockets, with its clock turned by hand. */
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { listenForClass } from '../../src-main/hosts/server/class-listener.ts';
import { DeskService } from '../../src-main/service/desk-service.ts';
import { pathOf } from '../../src-main/service/library.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { ownerAccess } from '../../src-main/hosts/server/access.ts';
import { LOOPBACK, startServer } from '../../src-main/hosts/server/server.ts';
import { loadLayout } from '../../src-main/layout/load.ts';
import { parseCommand } from '../../src-main/protocol/language.ts';
import { deskRequestSchema, requestSchema } from '../../src-main/protocol/messages.ts';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { joinClass, traineeIn, windowAt } from '../support/window.ts';

async function classOf(...names: string[]) {
  const path = scratch();
  const record = new PermanentRecord(path('r.sqlite'), MIGRATIONS, 'write');
  const service = new DeskService(record, listenForClass);
  const server = await startServer(ownerAccess(service.connect), new Map(), LOOPBACK, 0);
  onTestFinished(() => {
    server.close();
    service.stop();
  });
  const trainer = await windowAt(new URL(server.addresses[0]));
  await trainer.get({ type: 'open-class', beyondLoopback: false, port: 0 });
  const { open } = await trainer.get({ type: 'class' });
  const trainees = [];
  for (const name of names) trainees.push(await traineeIn(open, name));
  const desks = async () => (await trainer.get({ type: 'class' })).desks;
  return {
    path,
    record,
    trainer,
    open,
    trainees,
    desks,
    begin: async (title: string, mode = 'enforce') =>
      trainer.get({ type: 'begin', offer: await trainer.listingIdOf(title), mode }),
    stage: (line: string, desk = '1') => trainer.get({ type: 'stage', desk, command: parseCommand(line) }),
    /** In seconds of real time. The trainees' windows are up to date when it returns. */
    pass: async (seconds: number) => {
      for (let count = 0; count < seconds; count++) service.tick(1000);
      for (const each of trainees) await each.ask({ type: 'log', kinds: [] });
    },
  };
}

test('each trainee has a run of their own, which the trainer watches, marks, pauses and tabulates', async () => {
  const {
    trainer,
    trainees: [ana, bo],
    open,
    desks,
    begin,
    pass,
  } = await classOf('Ana', 'Bo');
  expect([new URL(open.addresses[0]).hostname, ana.seen.screen]).toEqual([
    '127.0.0.1',
    { type: 'waiting', trainee: 'Ana' },
  ]);
  await begin('Red over green', 'assess');
  for (const each of [ana, bo]) await each.get({ type: 'clock', rate: 16 });
  await pass(1);
  await ana.type('answer');
  await ana.type('route 3 7');
  await pass(13);
  expect((await desks()).map(({ sitting }) => sitting)).toMatchObject([
    { dutiesLate: 1, breaches: 2 },
    { callsWaiting: 1, dutiesLate: 1, breaches: 1 },
  ]);
  expect((await trainer.get({ type: 'watch', desk: '2' })).truth.facts[0]).toContain('red over green');

  await trainer.get({ type: 'hold', desk: '1', on: true });
  expect((await ana.ask({ type: 'clock', rate: 1 })).error).toContain('The trainer has the clock');
  await pass(1);
  expect(bo.seen.view.timeS - ana.seen.view.timeS).toBe(16);
  await trainer.get({ type: 'hold', on: true });
  await pass(1);
  expect(bo.seen.view).toMatchObject({ rate: 0, clock: 'held', timeS: ana.seen.view.timeS + 16 });

  expect((await traineeIn(open, 'Late')).seen.screen.session.drill.title).toBe('Red over green');
  await trainer.get({ type: 'mark', desk: '1', words: 'Why this route?' });
  await trainer.get({ type: 'end' });
  const { timeline } = await ana.get({ type: 'debrief', session: ana.seen.screen.session.id });
  expect(timeline).toContainEqual(expect.objectContaining({ text: 'Marked by the trainer: Why this route?' }));
  await trainer.get({ type: 'close-class' });
  const { trainees } = await trainer.get({ type: 'class-table' });
  expect(trainees.map(({ name, rules }) => [name, rules.find(({ id }) => id === 'affected-signal').broken])).toEqual([
    ['Ana', 1],
    ['Bo', 0],
    ['Late', 0],
  ]);
});

test('the trainer starts faults, adds and delays trains and speaks, and saves it all as a drill', async () => {
  const {
    trainer,
    trainees: [ana],
    begin,
    stage,
    pass,
    path,
  } = await classOf('Ana');
  await begin('Kurrabin Junction');
  await pass(5);
  for (const line of ['fail signal 3', 'add X1 like CB40 0', 'delay KP22 30', 'call controller Is all well there?'])
    expect(await stage(line), line).toMatchObject({ done: true });
  expect((await stage('route 3 7')).refusal.message).toContain('leaves the desk to its signaller');
  await pass(240);
  await ana.type('answer controller');
  expect(ana.seen.view.indications.trains.map(({ train }) => train)).toEqual(['KP21', 'X1']);
  expect(JSON.stringify(ana.seen.view.calls)).toContain('this is the Train Controller. Is all well there?');
  expect(
    JSON.stringify([await ana.get({ type: 'log' }), await ana.get({ type: 'log', kinds: ['fault', 'staging'] })]),
  ).not.toMatch(/fail|Fault/);

  expect(await trainer.get({ type: 'save-drill', desk: '1', title: 'What I did' })).toContain(
    'The model signaller passes it',
  );
  const saved = path('railways/drills/what-i-did.yaml');
  expect(readFileSync(saved, 'utf8')).toMatch(/layout: kurrabin[^]*when: start \+ 5\s+do: fail signal 3/);
  expect(signalDesk(['run', saved, '--db', path('r.sqlite')]).status).toBe(0);
});

test("what is staged in a drill is saved by the drill's own names for its trains, and replays in the debrief", async () => {
  const {
    trainer,
    trainees: [ana],
    begin,
    stage,
    pass,
    path,
  } = await classOf('Ana');
  await begin('Red over green', 'assess');
  await ana.get({ type: 'clock', rate: 1 });
  await pass(3);
  await stage(`fail train ${ana.seen.view.indications.trains[0].train} disabled`);
  await trainer.get({ type: 'save-drill', desk: '1', title: 'Worse' });
  expect(readFileSync(path('railways/drills/worse.yaml'), 'utf8')).toContain('do: fail train first disabled');
  await ana.type('block points 52 reverse wrongly');
  await ana.get({ type: 'finish' });
  const { findings } = await ana.get({ type: 'debrief', session: ana.seen.screen.session.id });
  expect(findings[0].scene.truth.facts.join()).toContain('is disabled');
});

describe('adjoining areas', () => {
  async function railway(...names: string[]) {
    const room = await classOf(...names);
    const areas = [];
    for (const [index, title] of ['Ellerby', 'Kurrabin Junction', 'Yarranook'].entries())
      areas.push({
        offer: await room.trainer.listingIdOf(title),
        desk: index < names.length ? String(index + 1) : undefined,
      });
    await room.trainer.get({ type: 'begin-adjoining', mode: 'enforce', areas });
    await room.trainer.get({ type: 'hold', on: false });
    await room.trainer.get({ type: 'pace', desk: '1', rate: 16 });
    return room;
  }

  test('a train is offered, declined, accepted and passed on, and the two desks talk', async () => {
    const {
      trainees: [ellerby, kurrabin],
      pass,
    } = await railway('Ana', 'Bo');
    await pass(6);
    await ellerby.type('route 1 3');
    expect((await ellerby.type('route 3 193.7')).refusal.message).toContain('Kurrabin has not accepted KP21');
    await ellerby.type('offer KP21');
    await kurrabin.type('decline KP21');
    expect((await ellerby.type('route 3 193.7')).done).toBe(false);
    await ellerby.type('offer KP21');
    expect((await ellerby.type('accept KP21')).done).toBe(false);
    expect(
      (await ellerby.command({ type: 'neighbour', party: 'Kurrabin', has: 'accepted', train: 'KP21' })).result.done,
    ).toBe(false);
    await kurrabin.type('accept KP21');
    expect((await ellerby.type('route 3 193.7')).done).toBe(true);
    await ellerby.type('emergency 1');
    expect((await ellerby.type('decline KP21')).refusal.message).toContain('is signalled towards Kurrabin');
    await ellerby.type('route 1 3');
    await kurrabin.type('say Ellerby Is it on time?');
    await pass(1);
    await ellerby.type('ring Kurrabin');
    await pass(1);
    expect(JSON.stringify(ellerby.seen.view.calls)).toContain('Is it on time?');
    const running = ({ seen }) => seen.view.indications.trains.map(({ train }) => train);
    expect(running(kurrabin)).not.toContain('KP21');
    await pass(25);
    expect([running(ellerby).includes('KP21'), running(kurrabin).includes('KP21')]).toEqual([false, true]);
    expect(JSON.stringify(ellerby.seen.view.inForce)).not.toContain('KP21');
    expect((await ellerby.ask({ type: 'clock', rate: 0 })).error).toContain('The trainer has the clock');
  });

  test('the model signaller works the empty desks, and every train gets through with no finding', async () => {
    const { pass, record, desks } = await railway();
    await pass((3 * 3600) / 16);
    for (const id of ['ellerby', 'kurrabin', 'yarranook']) {
      const done = ['left', 'ended'].flatMap((outcome) => record.list({ layout: id, kind: 'movement', outcome }));
      expect(done, id).toHaveLength(loadLayout(pathOf(id, 'layout')).services.size);
    }
    expect((await desks()).map(({ seat, sitting }) => [seat, sitting.breaches])).toEqual(
      Array.from({ length: 3 }, () => ['model', 0]),
    );
  });
});

describe('whatever a browser sends', () => {
  test("a trainee is not the trainer, and has no hidden state and nobody else's record", async () => {
    const {
      trainees: [ana, bo],
      trainer,
      begin,
      open,
    } = await classOf('Ana', 'Bo');
    await begin('Kurrabin Junction', 'assess');
    await trainer.get({ type: 'end', desk: '2' });
    const session = bo.seen.screen.session.id;
    const deskTypes = deskRequestSchema.options.map((option) => option.shape.type.value);
    const others = requestSchema.options
      .map((option) => option.shape.type.value)
      .filter((type) => !deskTypes.includes(type));
    expect(others).toEqual(expect.arrayContaining(['watch', 'register', 'resume', 'draft']));
    for (const type of others) expect((await ana.ask({ type })).error, type).toMatch(/Invalid discriminator/);
    for (const request of [
      { type: 'debrief', session },
      { type: 'retry', session, finding: 0 },
      { type: 'debrief', session: ana.seen.screen.session.id },
      { type: 'look', signal: '3' },
      { type: 'hint' },
      { type: 'log', session },
      { type: 'finish', session },
      { type: 'command', desk: '2', command: { type: 'emergency' } },
    ])
      expect(await ana.ask(request), request.type).toHaveProperty('error');
    expect((await ana.type('repair signal 3')).refusal.message).toContain('for the drill or the trainer');
    expect((await joinClass(open.addresses[0], { code: open.code, name: ' b\u200b o ' })).error).toContain(
      'That name is taken',
    );
    for (const search of ['', '?key=guess'])
      await expect(windowAt(new URL(open.addresses[0] + search))).rejects.toThrow('403');
  });

  test('after a few wrong codes even the right one is refused, and those who are in stay in', async () => {
    const {
      open,
      trainees: [ana],
    } = await classOf('Ana');
    const join = async (code: string) => (await joinClass(open.addresses[0], { code, name: 'Eve' })).error;
    for (let tries = 0; tries < 8; tries++) expect(await join(`AAAA-AAA${tries}`)).toContain('not the code');
    expect(await join(open.code)).toContain('Too many');
    expect(await (await windowAt(ana.url, 10)).ask({ type: 'hello' })).toEqual({ result: null });
  });

  test('a message that is too long, or a flood, costs only its sender their line', async () => {
    const {
      trainees: [ana, bo, cy],
      begin,
    } = await classOf('Ana', 'Bo', 'Cy');
    await begin('Kurrabin Junction');
    expect(await ana.ask({ type: 'look', signal: 'x'.repeat(20_000) })).toEqual({ lost: true });
    const replies = await Promise.all(Array.from({ length: 2000 }, () => bo.command({ type: 'handover' })));
    expect(replies.some(({ error }) => error?.includes('too much'))).toBe(true);
    expect(replies.filter(({ result }) => result).length).toBeLessThan(500);
    expect((await cy.type('route 3 7')).done).toBe(true);
  });

  test('a dropped line comes back to the same desk, and a command that is sent again is applied once', async () => {
    const {
      trainees: [ana],
      begin,
      record,
      desks,
    } = await classOf('Ana');
    await begin('Kurrabin Junction');
    ana.socket.pause();
    void ana.command({ type: 'emergency' });
    await expect.poll(() => record.list({ kind: 'command' })).toHaveLength(1);
    ana.socket.terminate();
    await expect.poll(desks).toMatchObject([{ present: false, sitting: { rate: 0 } }]);

    const back = await windowAt(ana.url, 2);
    expect((await back.command({ type: 'emergency' })).result.message).toContain('CAN 1');
    await back.get({ type: 'hello' });
    back.socket.send(
      JSON.stringify({ id: 9, late: true, request: { type: 'command', command: { type: 'emergency' } } }),
    );
    await expect.poll(() => back.received.at(-1).reply?.error).toContain('the line was down');
    expect([back.seen.view.cans.length, record.list({ kind: 'command' }).length]).toEqual([1, 1]);
  });

  test('a trainee who is dismissed cannot come back by their key', async () => {
    const {
      trainees: [ana],
      trainer,
    } = await classOf('Ana');
    await trainer.get({ type: 'dismiss', desk: '1' });
    await expect.poll(() => ana.socket.readyState).toBe(WebSocket.CLOSED);
    await expect(windowAt(ana.url)).rejects.toThrow('403');
  });
});
