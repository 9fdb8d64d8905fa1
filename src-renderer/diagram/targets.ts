/** What can be pointed at on the diagram, and which exits an entry leads to. */
import type { Diagram, DiagramPost, Point } from '../../src-main/protocol/diagram.ts';
import { distanceTo, headOf, lengthOf, overlap, scaled, segmentsOf, symbolScale } from './geometry.ts';
import { postPlace, spotPlace, type Kilometrage } from './kilometrage.ts';
import type { TrainLabel } from './train-labels.ts';

export type Target = { at: Point } & (
  | { is: 'post'; name: string; post: DiagramPost }
  | { is: 'points' | 'track' | 'crossing' | 'train'; name: string; unseen?: string; piece?: number }
);

export interface Entry {
  signal: string;
  shunt: boolean;
}

export function fixedTargets({ posts, points, levelCrossings }: Diagram, scale: number): Target[] {
  return [
    ...posts.map((post): Target => ({ is: 'post', name: post.name, post, at: headOf(post, scale) })),
    ...levelCrossings.map(({ name, at }): Target => ({ is: 'crossing', name, at: scaled(at, scale) })),
    ...points.map((end): Target => ({ is: 'points', name: end.points, at: scaled(end.at, scale) })),
  ];
}

export function targetAt(
  diagram: Diagram,
  fixed: Target[],
  trains: TrainLabel[],
  scale: number,
  at: Point,
): Target | undefined {
  const train = trains.find(({ box }) => overlap(box, { x: at[0], y: at[1], width: 0.1, height: 0.1 }));
  if (train) return { is: 'train', name: train.text, at };
  const nearest = <Item>(items: Item[], distance: (item: Item) => number, within: number): Item | undefined =>
    items.filter((item) => distance(item) <= within).toSorted((a, b) => distance(a) - distance(b))[0];
  const symbol = nearest(fixed, (target) => lengthOf([target.at, at]), Math.max(14 * symbolScale(scale), 11));
  const piece = symbol
    ? undefined
    : nearest(
        diagram.pieces,
        ({ strokes }) => Math.min(...segmentsOf(strokes, scale).map((segment) => distanceTo(segment, at))),
        8,
      );
  return (
    symbol ??
    (piece && {
      is: 'track',
      name: piece.track,
      piece: diagram.pieces.indexOf(piece),
      at,
      unseen: piece.undetected ? 'no train detection' : piece.unindicated && 'not shown on the diagram',
    })
  );
}

/** Its line and kilometrage, where the layout has them. */
export function placeOf(target: Target, kilometrage: Kilometrage, scale: number): string | undefined {
  if (target.is === 'post') return postPlace(kilometrage, target.post);
  return target.is === 'train' ? undefined : spotPlace(kilometrage, scaled(target.at, 1 / scale), target.piece);
}

export function exitsFrom({ routes }: Diagram, { signal, shunt }: Entry): Set<string> {
  const own = routes.filter(({ entry }) => entry === signal);
  const shunts = own.filter(({ kind }) => kind === 'shunt');
  const exits = new Set((shunt && shunts.length > 0 ? shunts : own).map(({ exit }) => exit));
  if (shunt && shunts.length === 0) return exits;
  const byEntry = Map.groupBy(routes, ({ entry }) => entry);
  for (const reached of exits) for (const { exit } of byEntry.get(reached) ?? []) exits.add(exit);
  exits.delete(signal);
  return exits;
}

/** The nearest target in the direction of an arrow key. */
export function targetTowards(targets: Target[], [x, y]: Point, [dx, dy]: Point): Target | undefined {
  const ahead = ({ at }: Target): number => (at[0] - x) * dx + (at[1] - y) * dy;
  const cost = (target: Target): number =>
    ahead(target) + 2 * Math.abs((target.at[0] - x) * dy - (target.at[1] - y) * dx);
  return targets.filter((target) => ahead(target) > 1).toSorted((a, b) => cost(a) - cost(b))[0];
}
