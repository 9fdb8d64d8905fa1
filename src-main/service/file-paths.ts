/** Where the product's own files are, and where a user's are kept. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { ROOT } from '../layout/package-root.ts';

export const MIGRATIONS = join(ROOT, 'migrations');
export const LAYOUTS = join(ROOT, 'layouts');
export const TEMPLATE = join(LAYOUTS, 'template');
export const RENDERER = join(ROOT, 'dist', 'renderer');

function appDataFolder({ APPDATA, XDG_CONFIG_HOME }: NodeJS.ProcessEnv): string {
  if (process.platform === 'win32') return APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** In the folder that Electron calls `userData`, so that the app and the command line share one record. */
export const defaultRecordFile = (): string => join(appDataFolder(process.env), 'Signal Desk', 'records.sqlite');

/** A trainer's own layouts and drills. With a record of their choosing, these go beside it. */
export function ownFolder(recordFile: string, documents: () => string): string {
  if (recordFile !== defaultRecordFile()) return resolve(dirname(recordFile), 'railways');
  // Release 0.1.0 kept them here, wherever the system had its Documents.
  const plain = join(homedir(), 'Documents', 'Signal Desk');
  return existsSync(plain) ? plain : join(documents(), 'Signal Desk');
}
