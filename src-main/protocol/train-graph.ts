/** Trains against time and distance. A place is a kilometrage or, where a layout has no one kilometrage, an x of its diagram. */
import type { Diagram, DiagramPiece } from './diagram.ts';

export interface Run {
  train: string;
  points: [timeS: number, place: number][];
}

/** A CAN or work on track. It has no `toS` while it lasts. */
export interface Band {
  seq: number;
  /** "CAN 2". */
  name: string;
  text: string;
  fromS: number;
  toS?: number;
  places: [least: number, most: number];
}

export interface TrainGraph {
  inKm: boolean;
  /** The two ends of the railway. */
  ends: [least: number, most: number];
  /** What the distance is marked by, the most telling first. */
  posts: { name: string; place: number }[];
  planned: Run[];
  trains: Run[];
  authorities: { seq: number; text: string; timeS: number; place: number }[];
  cans: Band[];
  work: Band[];
}

/** Where a piece begins and ends, the way that its strokes run. */
export function spanOf({ km, strokes }: DiagramPiece): readonly [number, number] | undefined {
  const [first, last] = [strokes[0]?.[0], strokes.at(-1)?.at(-1)];
  return km ?? (first && last && [first[0], last[0]]);
}

export const rangeOf = (places: readonly number[]): [least: number, most: number] =>
  places.length === 0 ? [0, 0] : [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))];

export const emptyGraph = ({ pieces, posts }: Diagram): TrainGraph => ({
  inKm: pieces.every(({ km }) => km),
  ends: rangeOf(pieces.flatMap((piece) => spanOf(piece) ?? [])),
  posts: ['boundary', 'controlled']
    .flatMap((marking) => posts.filter(({ kind }) => kind === marking))
    .map(({ name, kind, km, at }) => ({
      name: kind === 'boundary' ? name.replace(/^(From|To) /, '') : name,
      place: km ?? at[0],
    })),
  planned: [],
  trains: [],
  authorities: [],
  cans: [],
  work: [],
});

export const runsWithin = (runs: Run[], fromS: number, toS: number): Run[] =>
  runs.filter(({ points }) => (points.at(-1)?.[0] ?? -Infinity) >= fromS && (points[0]?.[0] ?? Infinity) <= toS);
