import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'migrations')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

/** The package's folder, whether this runs as source, built, or inside an Electron archive. */
export const ROOT = findRoot(import.meta.dirname);
