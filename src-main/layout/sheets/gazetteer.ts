/** What a timetable's names mean on one railway, and which way a train must run to get from one to the next. */
import { DIRECTIONS, type Direction } from '../../protocol/terms.ts';
import { boundariesOf, type Boundary, type Graph, type Leg } from '../model.ts';
import type { LayoutFile } from '../schema.ts';
import { plainWords } from './headings.ts';

const SHORT: Record<string, string> = {
  jn: 'junction',
  jct: 'junction',
  jcn: 'junction',
  junc: 'junction',
  jnc: 'junction',
  stn: 'station',
  rd: 'road',
  st: 'street',
  sdg: 'siding',
  sdgs: 'sidings',
  yd: 'yard',
  ck: 'creek',
  mt: 'mount',
  nth: 'north',
  sth: 'south',
  lp: 'loop',
  dn: 'down',
  plat: 'platform',
  pl: 'platform',
  plt: 'platform',
};

const keyOf = (name: string): string =>
  plainWords(name.replaceAll(/['’]/g, '').replaceAll(/[()[\]]/g, ' '))
    .split(' ')
    .map((word) => (Object.hasOwn(SHORT, word) ? SHORT[word] : word))
    .join('');

/** The item of that name, or the only one that it could be short for. */
export function named<Item>(items: readonly Item[], nameOf: (item: Item) => string, wanted: string): Item | undefined {
  const lower = wanted.toLowerCase();
  const exact = items.find((item) => nameOf(item).toLowerCase() === lower);
  if (exact !== undefined || !keyOf(wanted)) return exact;
  const bare = (name: string): string => keyOf(name).replace(/^(platform|road|track|no|p)?0*(?=\d)|(?<=.)line$/, '');
  const key = bare(wanted);
  const alike = items.filter((item) => bare(nameOf(item)) === key);
  return alike.length === 1 ? alike[0] : undefined;
}

type Place = LayoutFile['places'][number];
/** A place, or the boundaries that lead to a neighbour. */
export type Stop = Place | Boundary[];

export class Gazetteer {
  readonly file: LayoutFile;
  readonly #stops = new Map<string, Stop>();
  readonly #legs: Map<string | undefined, Leg[]>;
  readonly #reached = new Map<Leg, Set<string>>();

  constructor(file: LayoutFile, graph: Graph) {
    this.file = file;
    this.#legs = Map.groupBy(graph.legs, ({ place }) => place?.name);
    const boundaries = boundariesOf(graph);
    for (const [key, each] of Map.groupBy(boundaries, ({ neighbour }) => keyOf(neighbour))) this.#stops.set(key, each);
    for (const boundary of boundaries) this.#stops.set(keyOf(boundary.id), [boundary]);
    for (const place of file.places) this.#stops.set(keyOf(place.name), place);
    this.#stops.delete('');
  }

  stop(name: string): Stop | undefined {
    const key = keyOf(name);
    return this.#stops.get(key) ?? this.#stops.get(key.replace(/(?<=.)(station|junction)$/, ''));
  }

  knows(name: string): boolean {
    return this.stop(name) !== undefined;
  }

  same(first: string, second: string): boolean {
    return (this.stop(first) ?? keyOf(first)) === (this.stop(second) ?? keyOf(second));
  }

  trainType(name: string): string | undefined {
    return named(this.file.trainTypes, (type) => type.name, name)?.name;
  }

  /** The places, with the direction of arrival, and the boundaries that a train on a leg can reach without turning back. */
  #from(start: Leg): Set<string> {
    let found = this.#reached.get(start);
    if (found) return found;
    this.#reached.set(start, (found = new Set()));
    const legs = new Set([start]);
    for (const { place, direction, post, ways } of legs) {
      if (place) found.add(`${direction} ${place.name}`);
      if (post?.kind === 'boundary' && post.approach.line.traffic !== post.approach.opposite.direction)
        found.add(`out ${post.id}`);
      for (const { to } of ways) legs.add(to);
    }
    return found;
  }

  #starts(stop: Stop, direction?: Direction): Leg[] {
    if (Array.isArray(stop)) return stop.flatMap(({ inward }) => inward?.legs[0] ?? []);
    const legs = (this.#legs.get(stop.name) ?? []).filter((leg) => leg.direction === direction);
    return [...Map.groupBy(legs, ({ place }) => place?.track).values()].flatMap(([first]) => first ?? []);
  }

  /** The directions in which a train that sets out this way can arrive there. Down stands for any at a boundary. */
  arrivals(from: Stop, direction: Direction | undefined, to: Stop): Direction[] {
    const reached = this.#starts(from, direction).map((leg) => this.#from(leg));
    const has = (key: string): boolean => reached.some((each) => each.has(key));
    if (Array.isArray(to)) return to.some(({ id }) => has(`out ${id}`)) ? ['down'] : [];
    return DIRECTIONS.filter((each) => has(`${each} ${to.name}`));
  }
}
