// Renews the manual's pictures from the browser tests, which take each under the name that it has in docs/pictures.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const taken = mkdtempSync(join(tmpdir(), 'signal-desk-pictures-'));
const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
const { status } = spawnSync(process.execPath, [playwright, 'test'], {
  stdio: 'inherit',
  env: { ...process.env, SCREENSHOTS: taken },
});
if (status === 0)
  for (const name of readdirSync('docs/pictures')) copyFileSync(join(taken, name), join('docs/pictures', name));
rmSync(taken, { recursive: true });
process.exitCode = status ?? 1;
