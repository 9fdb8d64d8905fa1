/** The app in Electron's own runtime, where that has been downloaded. */
import { _electron as electron, expect, test } from '@playwright/test';
import { electronPackage, hasDisplay, installedRuntime } from '../../src-main/hosts/cli/electron-runtime.ts';
import { makeFolder, ROOT, signalDesk } from '../support/files.ts';
import { DeskPage } from './desk.ts';

const runtime = installedRuntime(electronPackage());
const missing = !runtime ? "Electron's runtime is not downloaded" : !hasDisplay(process.env) && 'there is no display';

test(`the Electron app sets a route and records it${missing ? ` (skipped: ${missing})` : ''}`, async () => {
  test.skip(Boolean(missing), String(missing));
  const folder = makeFolder();
  const db = folder.path('r.sqlite');
  const app = await electron.launch({
    executablePath: runtime,
    args: [ROOT, `--db=${db}`, `--user-data-dir=${folder.path('profile')}`],
  });
  const desk = new DeskPage(await app.firstWindow());
  try {
    await desk.sitDown('Kurrabin Junction');
    await desk.route('Signal 3', 'Signal 7');
    await desk.shows('Signal 3', 'CAUTION');
    expect(await desk.page.evaluate('typeof require + typeof process')).toBe('undefinedundefined');
    expect(signalDesk(['records', 'list', '--kind', 'command', '--db', db]).stdout).toContain('route 3 7');
  } finally {
    await app.close();
    folder.remove();
    desk.folder.remove();
  }
});
