/** The Electron host and its built preload script, against a stand-in. test/browser/electron.spec.ts uses the real runtime. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { electronStandIn } from '../support/electron-stand-in.ts';
import { signalDesk } from '../support/files.ts';
import { CROSSING } from '../support/railways.ts';
import { scratch } from '../support/scratch.ts';

/** With `db` null it uses the record in the user's own folder, which is a scratch one. */
async function launch({ files = {}, alone = true, db = 'r.sqlite', args = (_path) => [], paths = {} } = {}) {
  const path = scratch(files);
  for (const name of ['HOME', 'USERPROFILE', 'APPDATA', 'XDG_CONFIG_HOME']) vi.stubEnv(name, path());
  const { api, seen } = electronStandIn({ userData: path('data'), documents: path('OneDrive'), ...paths });
  api.app.requestSingleInstanceLock.mockReturnValue(alone);
  vi.doMock('electron', () => api);
  vi.resetModules();
  const { runApp } = await import('../../src-main/hosts/electron/app.ts');
  await runApp(['.', '--some-chromium-switch', ...(db ? [`--db=${path(db)}`] : []), ...args(path)]);
  onTestFinished(() => {
    api.app.emit('will-quit');
    vi.unstubAllEnvs();
  });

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

const settled = () => new Promise(setImmediate);
const ownTitles = (updates) => updates.at(-1).offers.flatMap(({ own, title }) => (own ? title : []));

async function sitDown({ bridge, updates }) {
  await bridge.request({ type: 'hello' });
  await bridge.request({ type: 'open', offer: updates[0].offers[0].id, trainee: 'Pat', mode: 'enforce' });
}

test('the window is isolated, sandboxed and cannot go anywhere else', async () => {
  const { window, bridge, app } = await launch();
  // Either of these can keep it from ever being seen.
  expect([window.options.show, app.enableSandbox.mock.calls]).toEqual([undefined, []]);
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(Object.keys(bridge)).toEqual(['request', 'save', 'subscribe']);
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
    expect(seen.handlers.get('desk:save')(event, 'a.csv', new Uint8Array())).toHaveProperty('error');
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
    await settled();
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

test('the diagram takes the other monitor, in one window that has no line to the service', async () => {
  const { seen, window, screen } = await launch();
  screen.getAllDisplays().push({ id: 2, workArea: { x: 1920, y: 0, width: 2560, height: 1400 } });
  const [ask] = window.webContents.setWindowOpenHandler.mock.calls[0];
  for (const url of ['app://desk/#diagram', 'app://desk/#diagram', 'app://desk/#other', 'app://desk/'])
    expect(ask({ url })).toEqual({ action: 'deny' });
  const [, { webContents, options }, ...more] = seen.windows;
  expect([options.x, options.webPreferences.sandbox, more]).toEqual([1920, true, []]);
  const event = { sender: webContents, senderFrame: webContents.mainFrame };
  expect(seen.handlers.get('desk:request')(event, { type: 'hello' })).toHaveProperty('error');
  seen.windows[1].close();
  ask({ url: 'app://desk/#diagram' });
  expect(seen.windows).toHaveLength(3);
});

test('a second launch hands its files to the app that has its record', async () => {
  const first = await launch();
  await first.bridge.request({ type: 'hello' });
  const second = await launch({
    alone: false,
    files: { 'mine.yaml': CROSSING },
    args: (path) => ['--open', relative('.', path('mine.yaml')), '--open=nowhere'],
  });
  expect([second.window, second.app.quit.mock.calls.length]).toEqual([undefined, 1]);
  const [handedOn] = second.app.requestSingleInstanceLock.mock.calls[0];
  expect(handedOn.open[0]).toBe(second.path('mine.yaml'));
  first.app.emit('second-instance', {}, [], '', handedOn);
  expect([ownTitles(first.updates), first.window.show.mock.calls.length]).toEqual([['Crossing'], 1]);
  expect(first.dialog.showErrorBox.mock.calls[0][1]).toContain('nowhere: there is no such file');
});

test('each record has a lock of its own', async () => {
  const userData = scratch()();
  const folders = [];
  for (const db of [null, 'a.sqlite', 'b.sqlite'])
    folders.push((await launch({ alone: false, db, paths: { userData } })).seen.paths.userData);
  expect([folders[0], new Set(folders).size]).toEqual([userData, 3]);
});

test.each([
  ['where the system has it', {}, 'OneDrive'],
  // Windows would be asked again, and would name the real one.
  ...(process.platform === 'win32' ? [] : [['at home, if the system cannot say', { documents: '' }, 'Documents']]),
])('Documents is %s', async (_, paths: object, folder: string) => {
  const { bridge, path } = await launch({ db: null, paths });
  await bridge.request({ type: 'new-railway', name: 'Wharf' });
  expect(existsSync(path(`${folder}/Signal Desk/wharf/layout.yaml`))).toBe(true);
});

test('an export is saved where the user says, and only then', async () => {
  const { bridge, dialog, path } = await launch();
  const save = (choice: object) => {
    dialog.showSaveDialog.mockResolvedValueOnce(choice);
    return bridge.save('../entries.csv', new Uint8Array([65]));
  };
  writeFileSync(path('kept.csv'), 'older');
  expect(await save({ canceled: true, filePath: '' })).toEqual({ cancelled: true });
  expect(await save({ filePath: path('kept.csv') })).toEqual({ path: path('kept.csv') });
  expect((await save({ filePath: path('gone/a.csv') })).error).toContain('a.csv: there is no such file or folder');
  expect(readFileSync(path('kept.csv'), 'utf8')).toBe('A');
  expect(dialog.showSaveDialog.mock.calls.map(([, { defaultPath }]) => defaultPath)).toEqual(
    ['OneDrive/entries.csv', 'OneDrive/entries.csv', 'entries.csv'].map((name) => path(name)),
  );
});

test('a window that crashes stops the clock, and comes back to the same desk or closes', async () => {
  const launched = await launch();
  const { bridge, updates, window, dialog, app } = launched;
  await sitDown(launched);
  await bridge.request({ type: 'clock', rate: 4 });
  const { session } = updates.findLast(({ type }) => type === 'session');
  expect(updates.at(-1).view.rate).toBe(4);
  const crash = (response: number) => {
    dialog.showMessageBox.mockResolvedValueOnce({ response });
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    return settled();
  };
  await crash(0);
  expect(window.webContents.reload).toHaveBeenCalledOnce();
  await bridge.request({ type: 'hello' });
  expect(updates.at(-1)).toMatchObject({ session: { id: session.id }, view: { rate: 0 } });
  await crash(1);
  expect(app.quit).toHaveBeenCalled();
});

test('Ctrl+= zooms', async () => {
  const { submenu } = (await launch()).seen.menu.find(({ label }) => label === '&View');
  expect(submenu).toContainEqual({ role: 'zoomIn', accelerator: 'CmdOrCtrl+=' });
});

test('signing out of Windows leaves the record in one file', async () => {
  const launched = await launch();
  await sitDown(launched);
  expect(existsSync(launched.path('r.sqlite-wal'))).toBe(true);
  launched.window.emit('session-end');
  expect(existsSync(launched.path('r.sqlite-wal'))).toBe(false);
});

test('a record that cannot be used is named in a dialog', async () => {
  const { dialog, app, window } = await launch({
    files: { 'r.sqlite': 'not a database, but long enough to be read as one. '.repeat(20) },
  });
  expect(dialog.showErrorBox.mock.calls[0][1]).toContain('r.sqlite: this is not an SQLite database');
  expect([window, app.exit.mock.calls]).toEqual([undefined, [[2]]]);
});
