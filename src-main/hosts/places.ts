/** Where the product's own files are, and where a user's are kept. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'migrations')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

/** The package's folder, whether this runs as source, built, or inside an Electron archive. */
export const ROOT = findRoot(import.meta.dirname);
export const MIGRATIONS = join(ROOT, 'migrations');
export const LAYOUTS = join(ROOT, 'layouts');
export const RENDERER = join(ROOT, 'dist', 'renderer');

function appDataFolder({ APPDATA, XDG_CONFIG_HOME }: NodeJS.ProcessEnv): string {
  if (process.platform === 'win32') return APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** In the folder that Electron calls `userData`, so that the app and the command line share one record. */
export const defaultRecordFile = (): string => join(appDataFolder(process.env), 'Signal Desk', 'records.sqlite');
