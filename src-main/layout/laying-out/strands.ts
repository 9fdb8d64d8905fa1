/** Lines as rows of stations, each turned to run left or right so that it meets the others as a railway does. */
import { sure } from '../model.ts';

export interface Item {
  line: string;
  km: number;
  x?: number;
  at?: [number, number];
  for?: string;
}

interface End {
  km?: number;
  points?: string;
  join?: string;
}

/** As much of a layout file as laying it out needs. It may have problems. */
export interface Undrawn {
  lines: { name: string; traffic?: string; from: End; to: End; draw: [number, number, 'gap'?][] }[];
  points: (Item & { name: string; opens?: string })[];
  crossings: { first: Item; second: Item }[];
  signals: Item[];
  signs: Item[];
  joints: Item[];
  levelCrossings: Item[];
  labels: { text: string; at: [number, number] }[];
}

/** An end of a line, or anything along it. */
export interface Station {
  strand: Strand;
  is: 'end' | 'points' | 'diamond' | 'post' | 'joint';
  km: number;
  item?: Item;
  /** What an end runs into, or the other side of a diamond. */
  meets?: Station;
  /** Where something may join: 1 if that lies on the side of the higher kilometrage, and otherwise -1. */
  opens: number;
  /** An end that has to turn back to reach what it meets. */
  turnsBack?: boolean;
  x: number;
}

export interface Strand {
  line: Undrawn['lines'][number];
  /** From left to right. */
  stations: Station[];
  /** 1 if its kilometrage rises to the right, and otherwise -1. */
  sign: number;
  /** Brings its kilometrage into line with that of the others. */
  offsetKm: number;
}

/** How far across the railway it is, in kilometres. */
export const acrossKm = ({ strand, km }: Station): number => strand.sign * km + strand.offsetKm;

/** 1 if what joins it lies to its right, and otherwise -1. */
export const sideOf = ({ strand, opens }: Station): number => strand.sign * opens;

function connect(file: Undrawn): Strand[] {
  const pointsKm = new Map(file.points.map(({ name, km }) => [name, km]));
  const strands = file.lines.map((line): Strand => ({ line, stations: [], sign: 0, offsetKm: 0 }));
  const named = new Map(strands.map((strand) => [strand.line.name, strand]));
  const stand = (item: Item, is: Station['is']): Station | undefined => {
    const strand = named.get(item.line);
    const station = strand && { strand, is, km: item.km, item, opens: 1, x: 0 };
    if (station) strand.stations.push(station);
    return station;
  };
  const points = new Map(file.points.map((each) => [each.name, { each, station: stand(each, 'points') }]));
  for (const item of [...file.signals, ...file.signs]) stand(item, 'post');
  for (const item of [...file.joints, ...file.levelCrossings]) stand(item, 'joint');
  for (const { first, second } of file.crossings) {
    const [one, other] = [stand(first, 'diamond'), stand(second, 'diamond')];
    if (one && other && one.strand !== other.strand) [one.meets, other.meets] = [other, one];
  }

  const joins = new Map<string, Station>();
  for (const strand of strands) {
    const [from, to] = [strand.line.from, strand.line.to].map((end, index): Station => {
      const km = end.km ?? pointsKm.get(end.points ?? '') ?? 0;
      const station: Station = { strand, is: 'end', km, opens: index === 0 ? -1 : 1, x: 0 };
      const host = points.get(end.points ?? '');
      if (host?.station) {
        host.station.opens = host.each.opens ? (host.each.opens === 'down' ? 1 : -1) : -station.opens;
        station.meets = host.station;
      }
      const other = joins.get(end.join ?? '');
      if (other && !other.meets) [station.meets, other.meets] = [other, station];
      else if (end.join) joins.set(end.join, station);
      return station;
    });
    strand.stations = [sure(from), ...strand.stations.toSorted((a, b) => a.km - b.km), sure(to)];
  }
  return strands;
}

/** An end that meets another line as the third side of a triangle does, and so must hook round to it. */
export const hooks = (end: Station): boolean =>
  end.is === 'end' &&
  !end.turnsBack &&
  !!end.meets &&
  end.meets.strand !== end.strand &&
  sideOf(end) === sideOf(end.meets);

export const lengthKm = ({ stations }: Strand): number => Math.abs(sure(stations.at(-1)).km - sure(stations[0]).km);

export function strandsOf(file: Undrawn): Strand[] {
  const strands = connect(file);
  const meetings = strands.flatMap(({ stations }) =>
    stations.flatMap((station): [Station, Station][] =>
      station.meets
        ? [
            [station, station.meets],
            [station.meets, station],
          ]
        : [],
    ),
  );
  const byStrand = Map.groupBy(meetings, ([own]) => own.strand);
  for (const first of strands.toSorted((a, b) => lengthKm(b) - lengthKm(a))) {
    if (first.sign !== 0) continue;
    first.sign = 1;
    // A diamond says nothing of direction, so it is followed only when nothing else is left.
    const [joined, crossed]: [[Station, Station][], [Station, Station][]] = [[], []];
    const reach = (strand: Strand): void => {
      for (const pair of byStrand.get(strand) ?? []) (pair[0].is === 'diamond' ? crossed : joined).push(pair);
    };
    reach(first);
    for (let pair; (pair = joined.shift() ?? crossed.shift());) {
      const [known, next] = pair;
      if (next.strand.sign !== 0) continue;
      next.strand.sign = next.is === 'diamond' ? known.strand.sign : -sideOf(known) * next.opens;
      next.strand.offsetKm = acrossKm(known) - next.strand.sign * next.km;
      reach(next.strand);
    }
  }
  for (const { stations, sign } of strands) if (sign < 0) stations.reverse();
  return strands;
}
