/** The layouts and drills that ship with the product, and finding either by name or path. */
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { LAYOUT_NAME, layoutAt } from '../layout/file-names.ts';
import { InputError, knownNames, type Problem } from '../layout/input-error.ts';
import { loadLayout } from '../layout/load.ts';
import type { Layout } from '../layout/model.ts';
import { readText } from '../layout/text-file.ts';
import type { Drill } from '../training/drill.ts';
import { loadDrill } from '../training/seeded-drill.ts';
import { unworkableIn } from '../training/bookings.ts';
import { LAYOUTS, TEMPLATE } from './file-paths.ts';

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** A folder that cannot be read is given as it is, so that reading it says why, and the rest are still found. */
export function yamlFilesIn(folder: string, above: string[] = []): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).toSorted();
    const real = realpathSync(folder);
    // A link may lead back up.
    if (above.includes(real)) return [];
    above = [...above, real];
  } catch {
    return [folder];
  }
  return names.flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith('.') || name === 'node_modules') return [];
    return isFolder(path) ? yamlFilesIn(path, above) : /\.ya?ml$/i.test(name) || LAYOUT_NAME.test(name) ? [path] : [];
  });
}

function shipped(kind: 'layout' | 'drill'): Map<string, string> {
  const paths = yamlFilesIn(LAYOUTS).filter(
    (path) =>
      !path.startsWith(TEMPLATE) &&
      (kind === 'layout' ? basename(path) === 'layout.yaml' : basename(dirname(path)) === 'drills'),
  );
  return new Map(paths.map((path) => [kind === 'layout' ? basename(dirname(path)) : basename(path, '.yaml'), path]));
}

export const shippedPaths = (kind: 'layout' | 'drill'): string[] => [...shipped(kind).values()];

/** A session that is taken up again names its layout where the product then was, and an AppImage moves at each launch. */
export function isShipped({ id, source }: Layout): boolean {
  const path = shipped('layout').get(id);
  if (!path || path === resolve(source.path)) return path !== undefined;
  const layouts = dirname(dirname(source.path));
  return (
    basename(layouts) === basename(LAYOUTS) && (!existsSync(layouts) || existsSync(join(layouts, basename(TEMPLATE))))
  );
}

/** A shipped name, a file, or a folder that holds a layout.yaml. */
export function pathOf(name: string, ...kinds: ('layout' | 'drill')[]): string {
  const own = layoutAt(name);
  if (own) return own;
  const known = new Map(kinds.flatMap((kind) => [...shipped(kind)]));
  const path = known.get(name);
  if (path) return path;
  if (isFolder(name))
    throw new InputError({ file: name, message: 'this folder holds no layout.yaml. Name the file itself.' });
  throw new InputError({
    file: name,
    message: `there is no such file, and no shipped ${kinds.join(' or ')} has that name. ${knownNames(known.keys())}`,
  });
}

/** Only a drill names a layout, or has objectives. */
export const isDrillText = (text: string): boolean => /^\s{0,2}["']?(layout|objectives)["']?\s*:/m.test(text);

export function loadEither(path: string): Layout | Drill {
  return isDrillText(readText(path)) ? loadDrill(path) : loadLayout(path);
}

/** A network, or the kinds of CAN that all networks share. Undefined for anything that could be sat. */
export function ruleDataIn(path: string): 'network' | 'kinds' | undefined {
  try {
    const text = readText(path);
    if (/^books\s*:/m.test(text)) return 'network';
    return /^ {2}says\s*:/m.test(text) && !/^["']?format/m.test(text) ? 'kinds' : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Bad signalling, and bookings that cannot be worked. */
export const warningsOf = (layout: Layout): Problem[] => [
  ...layout.warnings,
  ...unworkableIn(layout).map((message) => ({
    file: layout.source.timetable?.path ?? layout.source.path,
    message,
  })),
];
