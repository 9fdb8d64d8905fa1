/** The indications item by item, which is how they change and how the record keeps them. */
import type { Indications } from './view.ts';

export type Parts = Record<keyof Indications, Map<string | number, unknown>>;

const NAMES = ['occupied', 'unexplained', 'crossings', 'routed', 'overlap', 'signals', 'points', 'trains'] as const;

/** Empty, or a copy. */
export const newParts = (from?: Parts): Parts =>
  Object.fromEntries(NAMES.map((name) => [name, new Map(from?.[name])])) as Parts;

export const indicationsIn = ({
  occupied,
  unexplained,
  crossings,
  routed,
  overlap,
  signals,
  points,
  trains,
}: Parts): Indications =>
  ({
    occupied: [...occupied.keys()],
    unexplained: [...unexplained.keys()],
    crossings: [...crossings.keys()],
    routed: [...routed.keys()],
    overlap: [...overlap.keys()],
    signals: [...signals],
    points: [...points],
    trains: [...trains].map(([train, place]) => ({ train, ...(place as object) })),
  }) as Indications;
