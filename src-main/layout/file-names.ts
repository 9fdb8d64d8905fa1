/** Paths as people write them, on a disk that may not be the one that they were written for. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';

/** A path written in one file, which is relative to that file. */
export const besideFile = (file: string, named: string): string =>
  isAbsolute(named) ? named : join(dirname(file), named.replaceAll('\\', '/'));

/** Those that can be listed. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).toSorted();
  } catch {
    return [];
  }
}

/** Windows and macOS find Timetable.CSV under any case, so a folder copied from one may count on that. */
export function inAnyCase(path: string): string {
  if (existsSync(path)) return path;
  const fold = (name: string): string => name.normalize().toLowerCase();
  const found = namesIn(dirname(path)).find((name) => fold(name) === fold(basename(path)));
  return found ? join(dirname(path), found) : path;
}

/** What a folder's layout may be called. Notepad adds the .txt. */
export const LAYOUT_NAME = /^layout(\.ya?ml){1,2}(\.txt)?$/i;

/** The file itself, or the layout in a folder. */
export function layoutAt(path: string): string | undefined {
  const found = inAnyCase(path);
  if (!existsSync(found)) return undefined;
  if (!statSync(found).isDirectory()) return found;
  const names = namesIn(found).filter((name) => LAYOUT_NAME.test(name));
  const name = names.includes('layout.yaml') ? 'layout.yaml' : names[0];
  return name && join(found, name);
}
