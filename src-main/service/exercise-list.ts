/** The layouts and drills that can be sat. A window names one by the id of its listing, and never by a path. */
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, Untimely } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import type { Listing } from '../protocol/messages.ts';
import { neighboursOf } from '../talk/parties.ts';
import { isDrill, type Drill } from '../training/drill.ts';
import { isFolder, loadEither, shippedPaths, yamlFilesIn, ruleDataIn } from './library.ts';

interface Known {
  path: string;
  stamp: string;
  listing: Listing;
  /** Its position in the course, among those of its grade. */
  order: number;
  area?: { location: string; neighbours: string[] };
}

/** It changes when a file is saved. */
export function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}

function read(path: string, id: string, own: boolean): Omit<Known, 'path' | 'stamp'> {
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

export class ExerciseList {
  readonly folder: string;
  readonly #read = new Map<string, Known>();
  /** Each layout with its own drills, so that it is read once. */
  readonly #unread = [...shippedPaths('layout'), ...shippedPaths('drill')].toSorted();

  /** Whatever is in `folder` is listed as the user's own. */
  constructor(folder: string) {
    this.folder = folder;
  }

  /** Reads the shipped files a turn at a time, so that a window can load meanwhile. */
  readAhead(): void {
    setImmediate(() => this.#readNext() && this.readAhead());
  }

  get #known(): Map<string, Known> {
    while (this.#readNext());
    return this.#read;
  }

  #readNext(): boolean {
    const [path, id] = [this.#unread.shift(), String(this.#read.size + 1)];
    if (path) this.#read.set(id, { path, stamp: stampOf(path), ...read(path, id, false) });
    return path !== undefined;
  }

  /** One of the user's own is listed even if it cannot be read, so that it can be put right. */
  add(path: string): string {
    const earlier = [...this.#known.values()].find((known) => known.path === path);
    const id = earlier?.listing.id ?? String(this.#known.size + 1);
    const stamp = stampOf(path);
    if (earlier?.stamp === stamp && earlier.listing.own && !earlier.listing.broken) return id;
    try {
      this.#known.set(id, { path, stamp, ...read(path, id, true) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const title = join(basename(dirname(path)), basename(path));
      const listing: Listing = {
        id,
        own: true,
        kind: 'layout',
        grade: 0,
        network: '',
        networkId: '',
        rules: [],
        title,
        summary: 'It has problems.',
        broken: true,
      };
      this.#known.set(id, { path, stamp, order: 0, listing });
    }
    return id;
  }

  pathOf(id: string): string {
    const path = this.#known.get(id)?.path;
    if (!path) throw new Untimely('That layout or drill is not on offer.');
    return path;
  }

  /** Read afresh, so that a trainer's edits show the next time that it is opened. */
  load(id: string): Layout | Drill {
    return loadEither(this.pathOf(id));
  }

  /** The user's own first, and then in the order of the course. */
  list(): Listing[] {
    const own = [...this.#known.values()].filter(({ listing }) => listing.own).map(({ path }) => path);
    const inFolder = isFolder(this.folder) ? yamlFilesIn(this.folder).filter((path) => !ruleDataIn(path)) : [];
    for (const path of new Set([...own, ...inFolder])) this.add(path);
    return [...this.#known.values()]
      .filter(({ path }) => existsSync(path))
      .toSorted(
        ({ listing: a, order: first }, { listing: b, order: second }) =>
          Number(a.kind === 'drill') - Number(b.kind === 'drill') ||
          Number(b.own) - Number(a.own) ||
          a.grade - b.grade ||
          first - second,
      )
      .map((known) => ({ ...known.listing, areas: this.#areasWith(known) }));
  }

  /** Two layouts adjoin where each has the other's location for a neighbour. */
  #areasWith(first: Known): string[] | undefined {
    const areas = [first];
    for (const { area, listing } of areas) {
      for (const other of area ? this.#known.values() : []) {
        const location = other.area?.location ?? '';
        const adjoins = area?.neighbours.includes(location) && other.area?.neighbours.includes(area.location);
        if (adjoins && other.listing.own === listing.own && !areas.some((each) => each.area?.location === location))
          areas.push(other);
      }
    }
    return areas.length > 1 ? areas.map(({ listing }) => listing.id) : undefined;
  }
}
