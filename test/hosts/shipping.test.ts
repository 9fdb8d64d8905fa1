/** The app as it is handed over, run outside the checkout. */
import { extractAll, listPackage } from '@electron/asar';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { expectToWork } from '../support/shipped.ts';

const SLOW = { timeout: 400_000 };
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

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
  expect(readFileSync(join(app, 'signal-desk'), 'latin1').slice(-9)).toBe('000011001');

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
