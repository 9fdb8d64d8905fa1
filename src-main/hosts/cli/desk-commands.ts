/** Opening the desk: in Electron where that can be had, and otherwise for a browser. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { sure } from '../../layout/model.ts';
import { ROOT } from '../../layout/package-root.ts';
import type { Tls } from '../../protocol/classroom.ts';
import { DeskService } from '../../service/desk-service.ts';
import { loadEither, pathOf } from '../../service/library.ts';
import { RENDERER } from '../../service/file-paths.ts';
import { openRecord } from '../../service/record-access.ts';
import { readRenderer } from '../../service/renderer-files.ts';
import { ownerAccess } from '../server/access.ts';
import { listenForClass } from '../server/class-listener.ts';
import { LOOPBACK, startServer } from '../server/server.ts';
import { electronPackage, findRuntime, sandboxTrouble } from './electron-runtime.ts';
import { badOption, print } from './output.ts';

interface DeskOptions {
  db?: string;
  open?: string[];
}

/** An app that fails sooner than this never got as far as a window. */
const START_UP_MS = 10_000;

const ownFiles = ({ open = [] }: DeskOptions): string[] => open.map((name) => resolve(pathOf(name, 'layout', 'drill')));

interface ServeOptions extends DeskOptions {
  host?: string;
  port?: number;
  tls?: boolean;
  cert?: string;
  key?: string;
}

function tlsOf({ tls, cert, key }: ServeOptions): Tls | undefined {
  if (cert !== undefined && key !== undefined) return { cert, key };
  if (cert !== undefined) throw badOption('--cert')('give its private key too, with --key.');
  if (key !== undefined) throw badOption('--key')('give its certificate too, with --cert.');
  return tls ? 'self-signed' : undefined;
}

export async function serve(options: ServeOptions): Promise<void> {
  const tls = tlsOf(options);
  const files = readRenderer(RENDERER);
  const paths = ownFiles(options);
  for (const path of paths) loadEither(path);
  const record = openRecord(options.db, 'write');
  const service = new DeskService(record, listenForClass);
  try {
    for (const path of paths) service.exerciseList.add(path);
    const server = await startServer(
      ownerAccess(service.connect),
      files,
      options.host ?? LOOPBACK,
      options.port ?? 0,
      tls,
    );
    service.start();
    const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    print(
      sure(server.addresses[0]),
      `Open that address in a browser. The record is ${record.file}. Ctrl+C stops the desk.`,
      ...(server.certificate ? [`The certificate's SHA-256 fingerprint is ${server.certificate.fingerprint}`] : []),
    );
    await stopped;
    server.close();
  } finally {
    service.stop();
  }
}

/** Returns why the app did not start, if it did not. */
async function runElectron(path: string, options: DeskOptions): Promise<string | undefined> {
  const trouble = sandboxTrouble(path);
  if (trouble) print(`${trouble}, so the app runs without it. Its windows show only its own pages.`);
  const args = [
    ROOT,
    ...(trouble ? ['--no-sandbox'] : []),
    ...(options.db ? [`--db=${resolve(options.db)}`] : []),
    ...ownFiles(options).map((file) => `--open=${file}`),
  ];
  const startedMs = performance.now();
  // Editors that are built on Electron set this for their terminals, and it would start the app as plain Node.
  const app = spawn(path, args, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
  const [code] = (await once(app, 'exit').catch(() => [null])) as [number | null];
  if (code !== 0 && code !== 2 && performance.now() - startedMs < START_UP_MS)
    return 'The Electron app could not start';
  process.exitCode = code ?? 1;
  return undefined;
}

export async function openDesk(options: DeskOptions): Promise<void> {
  const runtime = await findRuntime(electronPackage(), process.env, print);
  const missing = 'path' in runtime ? await runElectron(runtime.path, options) : runtime.missing;
  if (!missing) return;
  print(`${missing}, so the same desk is served to a browser instead. "signal-desk doctor" says more.`);
  await serve(options);
}
