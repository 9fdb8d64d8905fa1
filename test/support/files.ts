import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const BIN = join(ROOT, 'scripts/signal-desk.js');
export const KURRABIN = join(ROOT, 'layouts/kurrabin/layout.yaml');

/** The ts2 project's simulations are not ours to ship. Tests that read them look beside the checkout. */
export const TS2 = process.env.TS2_DATA ?? resolve(ROOT, '../shared/ts2');
export const HAS_TS2 = existsSync(join(TS2, 'liverpool-st.json'));
export const NO_TS2 = 'the ts2 simulations are absent: set TS2_DATA to a folder with drain.json and liverpool-st.json';

/** A folder of its own for a test, with these files in it. */
export function makeFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'signal-desk-'));
  for (const [name, content] of Object.entries<string | Buffer>(files)) writeFileSync(join(folder, name), content);
  return { path: (name = '') => join(folder, name), remove: () => rmSync(folder, { recursive: true, force: true }) };
}

/** Runs the built command line. */
export function signalDesk(args: string[], env = {}, input?: string) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    encoding: 'utf8',
    input,
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 26,
    timeout: 50_000,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}
