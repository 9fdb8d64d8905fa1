/** The layouts and drills that can be sat. A window names one by the id of its listing, and never by a path. */
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, Untimely } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import type { Listing } from '../protocol/messages.ts';
import type { Drill } from '../training/drill.ts';
import { isFolder, loadEither, yamlFilesIn, ruleDataIn } from './library.ts';
import { listedAt, shippedListings, type Listed } from './listings.ts';

interface Known extends Listed {
  path: string;
  stamp: string;
}

/** It changes when a file is saved. */
export function stampOf(path: string): string {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return `${stats?.mtimeMs} ${stats?.size}`;
}

export class ExerciseList {
  readonly folder: string;
  #read: Map<string, Known> | undefined;

  /** Whatever is in `folder` is listed as the user's own. */
  constructor(folder: string) {
    this.folder = folder;
  }

  get #known(): Map<string, Known> {
    return (this.#read ??= new Map(shippedListings().map((each) => [each.listing.id, { ...each, stamp: '' }])));
  }

  /** One of the user's own is listed even if it cannot be read, so that it can be put right. */
  add(path: string): string {
    const earlier = [...this.#known.values()].find((known) => known.path === path);
    const id = earlier?.listing.id ?? String(this.#known.size + 1);
    const stamp = stampOf(path);
    if (earlier?.stamp === stamp && earlier.listing.own && !earlier.listing.broken) return id;
    try {
      this.#known.set(id, { path, stamp, ...listedAt(path, id, true) });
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
        summary: isFolder(path) ? 'This folder cannot be read. Check who may open it.' : 'It has problems.',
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

  /** The first file takes several times as long to read as the next, so one is read before anyone is waiting. */
  warmUp(): void {
    const lesson = [...this.#known.values()].find(({ listing }) => listing.kind === 'drill');
    try {
      if (lesson) loadEither(lesson.path);
    } catch (error) {
      // Whoever opens it will be told.
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** The user's own first, and then in the order of the course. */
  list(): Listing[] {
    const own = [...this.#known.values()].filter(({ listing }) => listing.own).map(({ path }) => path);
    const inFolder = isFolder(this.folder) ? yamlFilesIn(this.folder).filter((path) => !ruleDataIn(path)) : [];
    for (const path of new Set([...own, ...inFolder])) this.add(path);
    return [...this.#known.values()]
      .filter(({ path }) => existsSync(path) && (!isFolder(path) || inFolder.includes(path)))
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
