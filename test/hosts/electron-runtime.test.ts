/** Finding Electron's runtime, with a stand-in for its installer. */
import { expect, test } from 'vitest';
import { findRuntime } from '../../src-main/hosts/cli/electron-runtime.ts';
import { scratch } from '../support/scratch.ts';

const INSTALLS = `const fs = require('node:fs');
fs.mkdirSync(__dirname + '/dist'); fs.writeFileSync(__dirname + '/dist/electron', ''); fs.writeFileSync(__dirname + '/path.txt', 'electron');`;

const find = (installer: string, env = {}, patienceMs?: number) =>
  findRuntime(scratch({ 'install.js': installer })(), { DISPLAY: ':0', ...env }, () => {}, patienceMs);

test('the first time, the runtime is downloaded', async () => {
  expect((await find(INSTALLS)).path).toMatch(/dist.electron$/);
});

test("a download that fails is told in the installer's words, with no password", async () => {
  const { missing } = await find(
    `console.error(new Error('Response code 404 for http://pat:secret@127.0.0.1/e.zip').stack)`,
  );
  expect(missing).toBe(
    "Electron's runtime could not be downloaded (Error: Response code 404 for http://127.0.0.1/e.zip)",
  );
});

test("the installer is given npm's proxy and mirror", async () => {
  const tells = `const e = process.env; console.error(e.NODE_USE_ENV_PROXY, e.HTTPS_PROXY, e.npm_config_electron_mirror)`;
  const env = {
    npm_config_https_proxy: 'http://127.0.0.1:1',
    npm_config_electron_mirror: 'mirror',
    NODE_NO_WARNINGS: '1',
  };
  expect((await find(tells, env)).missing).toContain('(1 http://127.0.0.1:1 mirror)');
});

test('a download that brings nothing is given up', async () => {
  expect((await find('setInterval(() => {}, 1000)', {}, 50)).missing).toContain('nothing more was arriving');
});
