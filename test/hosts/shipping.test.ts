/** The product as it is handed over, run outside the checkout. */
import { extractAll, listPackage } from '@electron/asar';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { startDesk } from '../support/served.ts';

const SLOW = { timeout: 400_000 };
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** From its layouts, migrations, SQLite binary, fonts and pages. */
async function expectToWork(program: string, path: (name?: string) => string) {
  const db = path('r.sqlite');
  const signalDesk = (...args: string[]) => run(path(), process.execPath, program, ...args, '--db', db);
  expect(signalDesk('run', 'home-signal-failure')).toMatch(/passed/i);
  const [{ session, outcome }] = JSON.parse(signalDesk('records', 'list', '--register', 'sessions', '--json'));
  expect([outcome, signalDesk('records', 'verify')]).toEqual([
    'demonstration; passed',
    expect.stringContaining('verifies'),
  ]);
  signalDesk('records', 'export', '--session', session, '--out', path('report.pdf'));
  expect(readFileSync(path('report.pdf'), 'latin1')).toContain('DejaVuSans');
  const desk = await startDesk(['serve', '--db', db], {}, [], program);
  try {
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(desk.address)).text())[1];
    expect(await (await fetch(new URL(script, desk.address))).text()).toContain('Take the next drill');
  } finally {
    await desk.stop();
  }
}

/** Electron's binary has this mark before its fuses, each of which is "0" or "1". */
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';

test.runIf(process.platform === 'linux')('the app, built on a stand-in for Electron', SLOW, async () => {
  const path = scratch();
  mkdirSync(path('runtime/resources'), { recursive: true });
  writeFileSync(path('runtime/electron'), `${FUSE_MARK}\x01\x09101100011`, { mode: 0o755 });
  run(
    ROOT,
    process.execPath,
    'node_modules/electron-builder/cli.js',
    '--linux',
    'dir',
    '--publish',
    'never',
    `-c.electronDist=${path('runtime')}`,
    `-c.directories.output=${path('out')}`,
  );
  const app = path(`out/linux-${process.arch === 'x64' ? '' : `${process.arch}-`}unpacked`);
  expect(readFileSync(join(app, 'signal-desk'), 'latin1').slice(-9)).toBe('010011001');

  const archive = join(app, 'resources/app.asar');
  const files = listPackage(archive, { isPack: false });
  expect(
    files.filter((file) =>
      /^\/(test|src-|bench|docs)|\.(tsx?|map|c|cpp|h)$|\/node_modules\/(node|node-(linux|bin)[^/]*|electron|vitest|react)$/.test(
        file,
      ),
    ),
  ).toEqual([]);
  extractAll(archive, path('app'));
  const { main } = JSON.parse(readFileSync(path('app/package.json'), 'utf8'));
  expect(files).toEqual(expect.arrayContaining([`/${main}`, '/dist/preload/preload.cjs']));
  expect(existsSync(`${archive}.unpacked/node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`)).toBe(true);
  await expectToWork(path('app/dist/main/cli.js'), path);
});

/** These fetch every dependency afresh, so they run only with INSTALLS set. */
const SOURCES = {
  'npm pack': (path) =>
    path(
      run(ROOT, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', path()).trim().split('\n').at(-1),
    ),
  'a git URL': () => `git+file://${ROOT}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES))
  test.runIf(process.env.INSTALLS)(`installed from ${name}`, SLOW, async () => {
    const path = scratch({ 'package.json': '{}' });
    run(path(), 'npm', 'install', '--no-audit', '--no-fund', sourceIn(path));
    await expectToWork(path('node_modules/.bin/signal-desk'), path);
  });
