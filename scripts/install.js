// Installs the dependencies if they are missing or out of date. It runs before anything is installed, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import './mark-prebuilt.js';

const STAMP = 'node_modules/.signal-desk-installed';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
  // `npm ci` empties node_modules, which may hold the Node that is running this.
  const verb = existsSync('node_modules') ? 'install --no-save' : 'ci';
  const { status } = spawnSync(`npm ${verb} --include=dev --include=optional --no-audit --no-fund --loglevel=error`, {
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(STAMP, wanted);
}
