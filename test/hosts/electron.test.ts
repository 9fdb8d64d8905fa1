/** The Electron host and its built preload script, against a stand-in. test/browser/electron.spec.ts uses the real runtime. */
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { electronStandIn } from '../support/electron-stand-in.ts';
import { signalDesk } from '../support/files.ts';
import { CROSSING } from '../support/railways.ts';
import { scratch } from '../support/scratch.ts';

async function launch({ files = {}, alone = true } = {}) {
  const path = scratch(files);
  const { api, seen } = electronStandIn();
  api.app.requestSingleInstanceLock.mockReturnValue(alone);
  vi.resetModules();
  vi.doMock('electron', () => api);
  const { runApp } = await import('../../src-main/hosts/electron/app.ts');
  await runApp(['.', '--some-chromium-switch', `--db=${path('r.sqlite')}`]);
  onTestFinished(() => void api.app.emit('will-quit'));

  const [window] = seen.windows;
  const updates = [];
  if (window) {
    // As in a sandbox, it can require Electron and nothing else.
    const require = (name: string) =>
      name === 'electron' ? api : expect.unreachable(`The preload script requires ${name}`);
    runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), { require });
    seen.exposed.signalDesk.subscribe((...given) => updates.push(...given));
  }
  return { ...api, seen, window, path, updates, bridge: seen.exposed.signalDesk };
}

test('the window is isolated, sandboxed and cannot go anywhere else', async () => {
  const { window, bridge } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(Object.keys(bridge)).toEqual(['request', 'subscribe']);
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]({ url: 'https://elsewhere.example' })).toEqual({
    action: 'deny',
  });
  const preventDefault = vi.fn();
  window.webContents.emit('will-navigate', { preventDefault });
  expect(preventDefault).toHaveBeenCalledOnce();
});

test('our own page may have the microphone, and nothing else is allowed', async () => {
  const { window, session } = await launch();
  const [request] = session.defaultSession.setPermissionRequestHandler.mock.calls[0];
  const [check] = session.defaultSession.setPermissionCheckHandler.mock.calls[0];
  const answers = (permission: string, mediaTypes: string[], frame = {}) => {
    const details = { isMainFrame: true, requestingUrl: window.webContents.mainFrame.url, ...frame };
    const answer = vi.fn();
    request(window.webContents, permission, answer, { ...details, mediaTypes });
    return [
      answer.mock.calls[0][0],
      check(window.webContents, permission, '', { ...details, mediaType: mediaTypes.at(-1) }),
    ];
  };
  expect(answers('media', ['audio'])).toEqual([true, true]);
  expect(
    [
      answers('media', ['video']),
      answers('media', ['audio', 'video']),
      answers('media', []),
      answers('display-capture', ['audio']),
      answers('notifications', []),
      answers('media', ['audio'], { isMainFrame: false }),
      answers('media', ['audio'], { requestingUrl: 'app://other/' }),
    ].flat(),
  ).not.toContain(true);
});

test('its scheme serves the built desk under a strict policy, and nothing else', async () => {
  const { window, seen } = await launch();
  const { url } = window.webContents.mainFrame;
  const get = (target: string) => seen.schemes.get('app')({ url: target });
  expect(get(url).headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  const script = /src="([^"]+)"/.exec(await get(url).text())[1];
  expect([script, '../../package.json', 'app://other/'].map((target) => get(new URL(target, url).href).status)).toEqual(
    [200, 404, 404],
  );
});

test('a command from the window is judged, recorded and shown', async () => {
  const { bridge, updates, window, app, path } = await launch();
  await bridge.request({ type: 'hello' });
  await bridge.request({ type: 'open', offer: updates[0].offers[0].id, trainee: 'Pat', mode: 'enforce' });
  expect(
    (await bridge.request({ type: 'command', command: { type: 'route', entry: '3', exit: '7' } })).result.done,
  ).toBe(true);
  expect(updates.at(-1).view.indications.signals).toContainEqual(['3', { aspect: 'CAUTION', route: '3-7' }]);
  expect((await bridge.request({ type: 'command', command: { type: 'route', entry: 3 } })).error).toContain(
    'cannot be used',
  );
  window.emit('closed');
  expect(app.quit).toHaveBeenCalled();
  expect(signalDesk(['records', 'list', '--db', path('r.sqlite')]).stdout).toMatch(
    /Pat +command +route 3 7\n[^]*Session closed/,
  );
});

test('no other sender is heard', async () => {
  const {
    seen,
    window: { webContents },
  } = await launch();
  const { mainFrame } = webContents;
  for (const event of [
    { sender: {}, senderFrame: mainFrame },
    { sender: webContents, senderFrame: null },
    { sender: webContents, senderFrame: { ...mainFrame, parent: mainFrame } },
    { sender: webContents, senderFrame: { ...mainFrame, url: 'https://elsewhere.example/' } },
  ]) {
    expect(seen.handlers.get('desk:request')(event, { type: 'hello' })).toEqual({
      error: 'Only the desk may send commands.',
    });
  }
});

test('File > Open shows a layout, the problems of a broken one, and a ts2 file as a layout', async () => {
  const { seen, dialog, updates, path, bridge } = await launch({
    files: { 'good.yaml': CROSSING, 'bad.yaml': CROSSING.replace('km: 3.1', 'km: 31'), 'sim.json': '{}' },
  });
  await bridge.request({ type: 'hello' });
  const open = async (name: string) => {
    dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [path(name)] });
    seen.menu.find(({ label }) => label === '&File').submenu[0].click();
    await new Promise(setImmediate);
    return (await bridge.request({ type: 'draft', offer: updates.at(-1).offer })).result;
  };
  expect((await open('good.yaml')).sound.title).toBe('Crossing');
  expect((await open('bad.yaml')).problems).toContainEqual(
    expect.objectContaining({ line: 12, message: expect.stringContaining('31 km is not between') }),
  );
  await open('sim.json');
  expect(dialog.showErrorBox.mock.calls[0][1]).toMatch(/sim.json.*ts2/);
});

test("the trainer's console opens in one second window, which can watch the desk", async () => {
  const { seen, window, bridge, updates } = await launch();
  await bridge.request({ type: 'hello' });
  await bridge.request({ type: 'open', offer: updates[0].offers[0].id, trainee: 'Pat', mode: 'enforce' });
  for (const _ of [1, 2]) window.webContents.setWindowOpenHandler.mock.calls[0][0]({ url: 'app://desk/#trainer' });
  expect(seen.windows).toHaveLength(2);
  const { webContents } = seen.windows[1];
  const { result } = seen.handlers.get('desk:request')(
    { sender: webContents, senderFrame: webContents.mainFrame },
    { type: 'class' },
  );
  expect(result.desks).toMatchObject([{ name: 'Pat', seat: 'local' }]);
});

test('there is one instance', async () => {
  const first = await launch();
  first.app.emit('second-instance');
  expect(first.window.focus).toHaveBeenCalled();
  const second = await launch({ alone: false });
  expect([second.window, second.app.quit.mock.calls.length]).toEqual([undefined, 1]);
});

test('a record that cannot be used is named in a dialog', async () => {
  const { dialog, app, window } = await launch({
    files: { 'r.sqlite': 'not a database, but long enough to be read as one. '.repeat(20) },
  });
  expect(dialog.showErrorBox.mock.calls[0][1]).toContain('r.sqlite: this is not an SQLite database');
  expect([window, app.exit.mock.calls]).toEqual([undefined, [[2]]]);
});
