/** Finding Electron's runtime, with a stand-in for its package and a mirror on loopback. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { findRuntime } from '../../src-main/hosts/cli/electron-runtime.ts';
import { scratch } from '../support/scratch.ts';

const INSTALLS = `const fs = require('node:fs');
setTimeout(() => { fs.mkdirSync(__dirname + '/dist'); fs.writeFileSync(__dirname + '/dist/electron', ''); fs.writeFileSync(__dirname + '/path.txt', 'electron'); }, 300);`;

async function find(installer: string, mirror: 'answers' | 'refuses') {
  const server = createServer((request, response) =>
    mirror === 'answers' ? response.end() : request.destroy(),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const env = { DISPLAY: ':0', ELECTRON_MIRROR: `http://127.0.0.1:${server.address().port}/` };
  return findRuntime(scratch({ 'install.js': installer })(), env, () => {});
}

test('the first time, the runtime is downloaded', async () => {
  expect((await find(INSTALLS, 'answers')).path).toMatch(/dist.electron$/);
});

test('a download that fails is said to have', async () => {
  expect((await find('process.exit(1)', 'answers')).missing).toContain('could not be downloaded');
});

test('with no way out, a download that hangs is given up', async () => {
  expect((await find('setInterval(() => {}, 1000)', 'refuses')).missing).toContain('could not be downloaded');
});
