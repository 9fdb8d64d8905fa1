#!/usr/bin/env node
// The `signal-desk` command. better-sqlite3 crashes on Node 20, so an older Node hands over to the one installed with us.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const LEAST_NODE = 24;
const cli = new URL('../dist/main/cli.js', import.meta.url);

/** @returns {string | undefined} */
function installedNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    return ['node.exe', 'node'].map((name) => join(folder, 'bin', name)).find((path) => existsSync(path));
  } catch {
    return undefined;
  }
}

/** @param {string} message */
function fail(message) {
  process.stderr.write(`${message}\n`);
  process.exitCode = 2;
}

/** @param {string} node */
function handOver(node) {
  const child = spawn(node, [fileURLToPath(cli), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}

if (!existsSync(cli)) fail('Signal Desk has not been built. Run "npm run build".');
else if (Number.parseInt(process.versions.node, 10) >= LEAST_NODE) {
  module.enableCompileCache();
  await import(cli.href);
} else {
  const node = installedNode();
  if (node) handOver(node);
  else fail(`Signal Desk needs Node ${LEAST_NODE} or later, and this is ${process.version}. Install a newer Node.`);
}
