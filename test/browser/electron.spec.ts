/**
 * The app in Electron's own runtime, where that has been downloaded, or the packaged app that SIGNAL_DESK_APP names.
 * A packaged app has no inspector, so either is reached by Chromium's debugging port.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium, expect, test } from '@playwright/test';
import {
  electronPackage,
  hasDisplay,
  installedRuntime,
  sandboxTrouble,
} from '../../src-main/hosts/cli/electron-runtime.ts';
import { makeFolder, ROOT, signalDesk } from '../support/files.ts';
import { DeskPage } from './desk.ts';

const packaged = process.env.SIGNAL_DESK_APP;
const runtime = packaged ?? installedRuntime(electronPackage());
const missing = !runtime ? "Electron's runtime is not downloaded" : !hasDisplay(process.env) && 'there is no display';
// Where the run is meant to prove the app, a skip would look like a pass.
const skipped = missing && !process.env.NEEDS_ELECTRON && !packaged;

test(`the Electron app is worked through a drill, and records it${skipped ? ` (skipped: ${missing})` : ''}`, async () => {
  test.skip(Boolean(skipped), String(missing));
  expect(missing).toBe(false);
  const folder = makeFolder();
  const checkout = packaged ? [] : [ROOT, ...(sandboxTrouble(runtime) ? ['--no-sandbox'] : [])];
  const args = [...checkout, `--db=${folder.path('records.sqlite')}`, `--user-data-dir=${folder.path('profile')}`];
  const app = spawn(runtime, [...args, '--remote-debugging-port=0']);
  const exited = once(app, 'exit');
  let said = '';
  for (const stream of [app.stdout, app.stderr]) stream.on('data', (more) => (said += more));
  try {
    await expect.poll(() => said).toMatch(/DevTools listening on ws:\S+\s/);
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(said)[0]);
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    const desk = new DeskPage(page, folder);

    await page.getByLabel('Your name').fill('Zoë Nguyễn');
    expect(await page.evaluate('typeof require + typeof process')).toBe('undefinedundefined');
    await desk.press('Take the next lesson');
    await desk.press('Pause');
    await desk.type('route 3 7');
    await desk.shows('Signal 3', 'CAUTION');
    await desk.route('Signal 7', 'Signal 202.9');
    await desk.picture(`app-${process.platform}`);
    await desk.press('16×');
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Passed', { timeout: 120_000 });

    const [second] = await once(spawn(runtime, args, { stdio: 'ignore' }), 'exit');
    expect(second, 'a second launch gives way').toBe(0);

    await page.close();
    expect(await exited).toEqual([0, null]);
    expect(signalDesk(['records', 'list', '--db', desk.db]).stdout).toMatch(/route 3 7\n[^]*Session closed/);
    expect(signalDesk(['records', 'verify', '--db', desk.db]).status).toBe(0);
  } catch (error) {
    console.error(said);
    throw error;
  } finally {
    app.kill();
    await exited;
    folder.remove();
  }
});
