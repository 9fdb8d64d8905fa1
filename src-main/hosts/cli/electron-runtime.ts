/** Finds Electron's runtime, fetching it the first time, or says why it cannot be had. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A proxy that scans a download may send none of it until it has it all. */
const PATIENCE_MS = 120_000;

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

/** Why Chromium would refuse to start with its sandbox, if it would. The AppImage asks `unshare` in the same way. */
export function sandboxTrouble(runtime: string | undefined): string | undefined {
  if (process.platform !== 'linux') return undefined;
  if (process.getuid?.() === 0) return 'Chromium has no sandbox for the root user';
  const helper = runtime && statSync(join(dirname(runtime), 'chrome-sandbox'), { throwIfNoEntry: false });
  if (helper && helper.uid === 0 && helper.mode & 0o4000) return undefined;
  return spawnSync('unshare', ['-Ur', 'true']).status === 0
    ? undefined
    : "This system does not allow the user namespaces that Chromium's sandbox needs";
}

export const proxyIn = (env: NodeJS.ProcessEnv): string | undefined =>
  env.https_proxy || env.HTTPS_PROXY || env.npm_config_https_proxy || env.npm_config_proxy || undefined;

/** Electron's installer finds a mirror by itself, but uses a proxy only if it is told to, and never npm's. */
function throughProxy(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const proxy = proxyIn(env);
  const direct = env.no_proxy || env.NO_PROXY || env.npm_config_noproxy?.replaceAll(/\s+/g, ',');
  return proxy ? { NODE_USE_ENV_PROXY: '1', HTTPS_PROXY: proxy, NO_PROXY: direct } : {};
}

function bytesIn(folder: string): number {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' }).reduce(
      (sum, name) => sum + 1 + statSync(join(folder, name)).size,
      0,
    );
  } catch {
    return 0;
  }
}

/** Gives what went wrong, if anything did. The installer is stopped only when nothing more reaches the disk. */
async function download(folder: string, env: NodeJS.ProcessEnv, patienceMs: number): Promise<string | undefined> {
  const scratch = mkdtempSync(join(tmpdir(), 'signal-desk-'));
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    env: { ...env, ...throughProxy(env), TMPDIR: scratch, TEMP: scratch, TMP: scratch },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let said = '';
  installer.stderr.setEncoding('utf8').on('data', (more: string) => (said = (said + more).slice(0, 10_000)));
  let before = 0;
  const watch = setInterval(() => {
    const now = bytesIn(scratch) + bytesIn(join(folder, 'dist'));
    if (now === before) installer.kill();
    before = now;
  }, patienceMs);
  try {
    await once(installer, 'close');
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true });
  }
  if (installer.killed) return 'nothing more was arriving';
  const error = /^\w*Error\b.*/m.exec(said)?.[0] ?? said.trim().split('\n')[0];
  // A mirror's address may hold a password.
  return error?.replaceAll(/\/\/[^/\s]*@/g, '//').trim() || undefined;
}

export async function findRuntime(
  folder: string | undefined,
  env: NodeJS.ProcessEnv,
  announce: (line: string) => void,
  patienceMs = PATIENCE_MS,
): Promise<{ path: string } | { missing: string }> {
  if (!hasDisplay(env)) return { missing: 'There is no display for the Electron app' };
  if (!folder) return { missing: 'Electron is not installed' };
  let cause: string | undefined;
  if (!installedRuntime(folder)) {
    announce(`Downloading Electron's runtime. This happens once; "signal-desk serve" needs none.`);
    cause = await download(folder, env, patienceMs);
  }
  const path = installedRuntime(folder);
  return path ? { path } : { missing: `Electron's runtime could not be downloaded (${cause ?? 'no cause was given'})` };
}
