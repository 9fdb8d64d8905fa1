/** What the home screen says of a layout or a drill. For the shipped ones it is worked out by the build, as it is slow. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { sure } from '../layout/model.ts';
import { ROOT } from '../layout/package-root.ts';
import type { Listing } from '../protocol/messages.ts';
import { neighboursOf } from '../talk/parties.ts';
import { isDrill } from '../training/drill.ts';
import { LAYOUTS } from './file-paths.ts';
import { isFolder, loadEither, shippedPaths } from './library.ts';

const BUILT = join(ROOT, 'dist', 'main', 'shipped.json');

export interface Listed {
  listing: Listing;
  /** Its position in the course, among those of its grade. */
  order: number;
  area?: { location: string; neighbours: string[] };
}

export function listedAt(path: string, id: string, own: boolean): Listed {
  const subject = loadEither(path);
  const layout = isDrill(subject) ? subject.layout : subject;
  const shared = { id, own, network: layout.network.title, networkId: layout.network.id };
  if (!isDrill(subject)) {
    const { title, summary, grade, location, network } = layout;
    return {
      listing: { ...shared, kind: 'layout', title, summary, grade, rules: [...network.rules] },
      order: grade,
      area: { location, neighbours: neighboursOf(layout) },
    };
  }
  const { title, grade, rules, guided, paper } = subject.file;
  return {
    listing: {
      ...shared,
      kind: 'drill',
      title,
      summary: layout.title,
      grade,
      drill: subject.id,
      rules: paper ? [] : rules,
      ...(paper && { paper: true }),
    },
    order: layout.grade - Number(guided) / 2,
  };
}

/** Each layout with its own drills, so that it is read once. The order is the same on every system. */
const shippedInOrder = (): string[] =>
  [...shippedPaths('layout'), ...shippedPaths('drill')]
    .map((path) => relative(LAYOUTS, path).replaceAll(sep, '/'))
    .toSorted()
    .map((name) => join(LAYOUTS, name));

const readShipped = (): Listed[] => shippedInOrder().map((path, index) => listedAt(path, String(index + 1), false));

const contentsOf = (folder: string): (string | Buffer)[] =>
  readdirSync(folder)
    .toSorted()
    .flatMap((name) => {
      const path = join(folder, name);
      return [name, ...(isFolder(path) ? contentsOf(path) : [readFileSync(path)])];
    });

/** It changes when anything under `layouts/` does. */
const digestOfShipped = (): string =>
  contentsOf(LAYOUTS)
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex');

export function writeShipped(): void {
  writeFileSync(BUILT, JSON.stringify({ digest: digestOfShipped(), listed: readShipped() }));
}

/** From the build, unless a shipped file has changed since. */
export function shippedListings(): (Listed & { path: string })[] {
  const built = existsSync(BUILT)
    ? (JSON.parse(readFileSync(BUILT, 'utf8')) as { digest: string; listed: Listed[] })
    : undefined;
  const listed = built?.digest === digestOfShipped() ? built.listed : readShipped();
  return shippedInOrder().map((path, index) => ({ ...sure(listed[index]), path }));
}
