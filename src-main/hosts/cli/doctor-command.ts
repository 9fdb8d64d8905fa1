/** `signal-desk doctor`: what this computer has, and what it lacks. It downloads nothing. */
import { spawnSync } from 'node:child_process';
import { listed } from '../../protocol/prose.ts';
import { machineChecks, type Check } from '../../service/machine-checks.ts';
import { electronPackage, hasDisplay, installedRuntime, proxyIn, sandboxTrouble } from './electron-runtime.ts';
import { print, printJson, printTable, type RecordOptions } from './output.ts';

const check = (name: string, lack: string | false | undefined, has: string): Check =>
  lack ? { name, state: 'lacking', detail: lack } : { name, state: 'ok', detail: has };

function libraries(runtime: string): Check {
  const { stdout, error } = spawnSync('ldd', [runtime], { encoding: 'utf8' });
  if (error) return check('libraries', 'They could not be checked, because there is no ldd.', '');
  const absent = [...new Set(stdout.match(/\S+(?= => not found)/g))];
  return check(
    'libraries',
    absent.length > 0 && `Electron needs ${listed(absent)}. Install them with the system's package manager.`,
    'All that Electron needs',
  );
}

function appChecks(env: NodeJS.ProcessEnv): Check[] {
  const folder = electronPackage();
  const runtime = installedRuntime(folder);
  const mirrored = Object.entries(env).some(([name, value]) => value && /^(npm_.*_)?electron_mirror$/i.test(name));
  const source = `${mirrored ? 'your mirror' : 'GitHub'}${proxyIn(env) ? ', through your proxy' : ''}`;
  const absent = folder
    ? `Its runtime is not downloaded. The first launch fetches it from ${source}.`
    : 'It is not installed. Use an installer, or a checkout.';
  const trouble = sandboxTrouble(runtime);
  const checks = [
    check('display', !hasDisplay(env) && 'Neither DISPLAY nor WAYLAND_DISPLAY is set.', 'There is one'),
    check('electron', !runtime && absent, runtime ?? ''),
  ];
  if (process.platform !== 'linux') return checks;
  return [
    ...checks,
    ...(runtime ? [libraries(runtime)] : []),
    check('sandbox', trouble && `${trouble}, so the app runs without it.`, 'Allowed'),
  ];
}

export function doctor({ db, json }: RecordOptions): void {
  const checks = [...machineChecks(db), ...appChecks(process.env)];
  const ok = checks.every(({ state }) => state !== 'broken');
  const hasApp = checks.every(
    ({ name, state }) => state === 'ok' || !['display', 'electron', 'libraries'].includes(name),
  );
  if (!ok) process.exitCode = 1;
  if (json) return printJson({ ok, app: ok && hasApp, checks });
  printTable(checks.map(({ name, state, detail }) => [state, name, detail]));
  const how = hasApp
    ? 'Nothing was found that would stop the app.'
    : 'The desk can be served to a browser. The app needs what is lacking.';
  print('', ok ? how : 'The desk cannot be worked until what is broken is mended.');
}
