/** Installing on most users' machine: npm 10, and no Python or compiler. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { expectToWork } from '../support/shipped.ts';

const SQLITE = 'node_modules/better-sqlite3';
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const lockIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));

test('the lock file gives npm 10 nothing to compile', () => {
  const packages = Object.entries<{ gypfile?: boolean }>(lockIn(ROOT).packages);
  const native = packages.filter(([folder]) => existsSync(join(ROOT, folder, 'binding.gyp')));
  expect(native.map(([folder]) => folder)).toContain(SQLITE);
  expect(
    native.filter(([, { gypfile }]) => gypfile !== false).map(([folder]) => folder),
    'npm 10 would run node-gyp for these. See scripts/mark-prebuilt.js',
  ).toEqual([]);
  // The lock file of a project that depends on us has no mark, but npm reads a bundled package from the disk.
  expect(manifest.bundleDependencies).toContain('better-sqlite3');
});

test('the mark is put back after npm has rewritten the lock file', () => {
  const rewritten = lockIn(ROOT);
  delete rewritten.packages[SQLITE].gypfile;
  const path = scratch({ 'package-lock.json': JSON.stringify(rewritten) });
  execFileSync(process.execPath, [join(ROOT, 'scripts/mark-prebuilt.js')], { cwd: path() });
  expect(lockIn(path())).toEqual(lockIn(ROOT));
  // npm runs the first when it has changed node_modules, and the second after a plain install that has not.
  const { dependencies, prepare } = manifest.scripts;
  for (const script of [dependencies, prepare]) expect(script).toContain('scripts/mark-prebuilt.js');
});

/** The machine's own, and not the Node that was installed with us. */
function systemProgram(name: string): string {
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return realpathSync(folders.map((folder) => join(folder, name)).find((file) => existsSync(file)));
}

/** A fresh clone of the last commit, and a PATH that holds only Node, this npm, git and what git needs. */
function bareMachine(npm: string) {
  const path = scratch({ 'package.json': '{}' });
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_registry)|NODE$|NODE_ENV|.*PYTHON|.*DISPLAY)/i.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: path('bin'), npm_config_nodedir: path('no-headers') };
  const run = (folder: string, program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: path(folder), env, encoding: 'utf8', stdio: 'pipe' }).trim();

  mkdirSync(path('bin'));
  for (const name of ['node', 'git', 'sh', 'sed', 'basename', 'uname'])
    symlinkSync(systemProgram(name), path(`bin/${name}`));
  run('.', systemProgram('npm'), 'install', '--prefix', path('tools'), `npm@${npm}`);
  symlinkSync(path('tools/node_modules/npm/bin/npm-cli.js'), path('bin/npm'));
  expect(run('.', 'npm', '--version')).toBe(npm);
  run('.', 'git', 'clone', ROOT, 'clone');
  return { path, env, run, works: (program: string) => expectToWork(path(program), path, path('bin/node')) };
}

/** These fetch every dependency afresh, so they run only with INSTALLS set. */
describe.runIf(process.env.INSTALLS && process.platform !== 'win32').each(['10.8.2', '11.19.1'])(
  'with npm %s and no compiler',
  { timeout: 600_000 },
  (npm) => {
    test('npm start opens the desk', async () => {
      const { path, env } = bareMachine(npm);
      // It leads a process group, so that the desk is stopped along with npm.
      const started = spawn('npm', ['start', '--', '--db', path('r.sqlite')], {
        cwd: path('clone'),
        env,
        stdio: ['ignore', 'pipe', 'inherit'],
        detached: true,
      });
      const exited = once(started, 'exit');
      let address = '';
      for await (address of createInterface(started.stdout)) if (address.startsWith('http://')) break;
      expect(address).toMatch(/^http:\/\/127\.0\.0\.1:/);
      try {
        expect(await (await fetch(address)).text()).toContain('Signal Desk');
        expect(existsSync(path('r.sqlite'))).toBe(true);
      } finally {
        process.kill(-Number(started.pid), 'SIGTERM');
        await exited;
      }
    });

    test('npm install leaves the lock file fit for the next install', async () => {
      const { path, run, works } = bareMachine(npm);
      for (const args of [['install'], ['install'], ['uninstall', 'unpdf']]) {
        run('clone', 'npm', ...args);
        expect(lockIn(path('clone')).packages[SQLITE].gypfile).toBe(false);
      }
      await works('clone/scripts/signal-desk.js');
    });

    test('npm ci, npm pack and a global install of the tarball', async () => {
      const { path, run, works } = bareMachine(npm);
      run('clone', 'npm', 'ci');
      const tarball = run('clone', 'npm', 'pack', '--silent').split('\n').at(-1);
      run('clone', 'npm', 'install', '--global', '--prefix', path('global'), `./${tarball}`);
      await works('global/bin/signal-desk');
    });

    test("a git URL, as a project's dependency, and then from that project's lock file", async () => {
      const { path, run, works } = bareMachine(npm);
      run('.', 'npm', 'install', `git+file://${path('clone')}`);
      run('.', 'npm', 'ci');
      await works('node_modules/.bin/signal-desk');
    });
  },
);
