/** Finds Electron's runtime, fetching it the first time, or says within seconds why it cannot be had. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const RELEASES = 'https://github.com/electron/electron/releases';
const PATIENCE_MS = 4000;

export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Looks on the disk only: requiring the package would start a download. */
export function installedRuntime(folder: string | undefined): string | undefined {
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const path = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return existsSync(path) ? path : undefined;
}

export const hasDisplay = (env: NodeJS.ProcessEnv): boolean =>
  process.platform === 'win32' || process.platform === 'darwin' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);

async function download(folder: string, env: NodeJS.ProcessEnv, announce: (line: string) => void): Promise<void> {
  const installer = spawn(process.execPath, [join(folder, 'install.js')], { env, stdio: 'ignore' });
  const finished = once(installer, 'exit');
  const reachable = fetch(env.ELECTRON_MIRROR || RELEASES, {
    method: 'HEAD',
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).then(
    () => true,
    () => false,
  );
  // With no way out to the internet, the installer has a few seconds to find a copy in its cache.
  const gaveUp = reachable.then(async (yes) => {
    if (!yes) return delay(PATIENCE_MS, undefined, { ref: false });
    if (installer.exitCode === null) announce("Downloading Electron's runtime. This happens once.");
    return finished;
  });
  await Promise.race([finished, gaveUp]);
  installer.kill();
}

export async function findRuntime(
  folder: string | undefined,
  env: NodeJS.ProcessEnv,
  announce: (line: string) => void,
): Promise<{ path: string } | { missing: string }> {
  if (!hasDisplay(env)) return { missing: 'There is no display for the Electron app' };
  if (!folder) return { missing: 'Electron is not installed' };
  if (!installedRuntime(folder)) await download(folder, env, announce);
  const path = installedRuntime(folder);
  return path
    ? { path }
    : { missing: "Electron's runtime could not be downloaded (to try again: npx install-electron)" };
}
