/** The built `serve`, on loopback, spoken to as a window would and as it should not. */
import { once } from 'node:events';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { startDesk } from '../support/served.ts';
import { windowAt } from '../support/window.ts';

async function served() {
  const db = scratch()('r.sqlite');
  const server = await startDesk(['serve', '--db', db]);
  onTestFinished(() => server.stop());
  return { ...server, db, url: new URL(server.address) };
}

const statusOf = (url: string, headers = {}) =>
  new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode)));

test('it listens on loopback, prints its address first, and wants the token and its own host name', async () => {
  const { address, url, before } = await served();
  expect([before, url.hostname]).toEqual([[], '127.0.0.1']);
  expect((await fetch(address)).headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await statusOf(url.origin)).toBe(403);
  expect(await statusOf(address, { Host: 'elsewhere.example' })).toBe(403);
  expect(await statusOf(`${url.origin}/..%2f..%2fpackage.json`)).toBe(404);
});

test('a socket needs the token and the right origin', async () => {
  const { url } = await served();
  for (const [search, origin] of [
    ['?token=guess', url.origin],
    [url.search, 'http://elsewhere.example'],
  ]) {
    await expect(once(new WebSocket(`ws://${url.host}/${search}`, { origin }), 'open')).rejects.toThrow('403');
  }
});

test('the rules hold whatever a window sends, and nonsense harms nothing', async () => {
  const desk = await windowAt((await served()).url);
  expect((await desk.command({ type: 'emergency' })).error).toContain('No session is open');
  expect((await desk.ask({ type: 'open', offer: '/etc/hostname', trainee: 'Pat', mode: 'enforce' })).error).toContain(
    'not on offer',
  );
  await desk.sitDown('Kurrabin Junction', 'enforce');
  await expect.poll(() => JSON.stringify(desk.received), { timeout: 20_000 }).toContain('"train":"KP21","piece"');
  desk.socket.send('not JSON');
  const authorise = { type: 'authorise', train: 'KP21', signal: '3', limit: '7', telling: {} };
  expect((await desk.command({ ...authorise, checked: true })).error).toContain('cannot be used');
  expect((await desk.command(authorise)).result.refusal.rule.id).toBe('pass-only-if-unclearable');
});

test('a window is not told of a hidden fault, a breach in assess mode, or the seed', async () => {
  const desk = await windowAt((await served()).url);
  await desk.sitDown('Points lose detection', 'assess');
  expect(
    (await desk.command({ type: 'block', equipment: 'points', name: '52', lie: 'reverse', reason: 'wrongly' })).result
      .done,
  ).toBe(true);
  await desk.get({ type: 'log' });
  await desk.get({ type: 'register', filters: {}, limit: 500 });
  const { id: session } = desk.seen.screen.session;
  expect((await desk.ask({ type: 'recording', session })).error).toContain('has not ended');
  expect(Buffer.from((await desk.get({ type: 'export', format: 'jsonl', filters: {} })).base64, 'base64')).toHaveLength(
    0,
  );
  expect((await desk.ask({ type: 'look', signal: '4' })).error).toContain('In assess mode');
  // A list of all the rules that apply gives nothing away.
  const withoutLists = (key, value) => (key === 'rules' ? undefined : value);
  expect(
    JSON.stringify(
      desk.received.filter(({ update }) => update?.type !== 'lobby'),
      withoutLists,
    ),
  ).not.toMatch(/"(fault|breach|seed|speedMs)"|blocking-points-first/);
  await desk.ask({ type: 'finish' });
  const rows = await desk.get({ type: 'register', filters: {}, limit: 500 });
  expect(rows.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['fault', 'breach']));
});

test('a port in use is bad input, and stopping closes the session in the record', async () => {
  const { url, db, stop } = await served();
  expect(signalDesk(['serve', '--port', url.port, '--db', db])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot listen'),
  });
  await (await windowAt(url)).sitDown('Kurrabin Junction', 'enforce');
  expect(await stop()).toBe(0);
  expect(signalDesk(['records', 'list', '--json', '--db', db]).json().at(-1).text).toBe('Session closed.');
});

test.runIf(process.platform === 'linux')(
  'with no display, signal-desk says so in one line and serves the desk',
  async () => {
    const { before, address, stop } = await startDesk(['--db', scratch()('r.sqlite')], {
      DISPLAY: '',
      WAYLAND_DISPLAY: '',
    });
    const status = await statusOf(address);
    await stop();
    expect([before, status]).toEqual([[expect.stringContaining('no display')], 200]);
  },
);
