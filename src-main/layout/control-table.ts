/** What each route needs and what it excludes, as a signal engineer would check it. */
import { counted } from '../protocol/prose.ts';
import type { Lie } from '../protocol/terms.ts';
import { conflictsOf } from './conflicts.ts';
import { hasOneKilometrage, siteOfTracks, siteText } from './kilometrage.ts';
import { signalsOf, type Layout, type Path, type Route } from './model.ts';
import { lengthOf } from './paths.ts';

interface Needs {
  tracks: string[];
  points: Record<string, Lie>;
}

export interface ControlTableRow extends Needs {
  id: string;
  entry: string;
  exit: string;
  kind: string;
  via?: string;
  lengthM: number;
  /** Where each of its track circuits is, by line and kilometrage. Empty where the layout has no one kilometrage. */
  places: Record<string, string>;
  overlaps: Needs[];
  conflicts: string[];
  source: string[];
}

const needsOf = ({ tracks, settings }: Path): Needs => ({
  tracks: tracks.map(({ id }) => id),
  points: Object.fromEntries(settings.map(({ points, lie }) => [points.id, lie])),
});

export function controlTable(layout: Layout): ControlTableRow[] {
  const signalled = [...layout.routes.values()].filter(({ kind }) => kind !== 'inward');
  const order = new Map(signalled.map((route, index) => [route, index]));
  const byOrder = (a: Route, b: Route): number => (order.get(a) ?? 0) - (order.get(b) ?? 0);
  return signalled.map((route) => ({
    id: route.id,
    entry: route.entry.id,
    exit: route.exit.id,
    kind: route.kind,
    via: route.via,
    lengthM: Math.round(lengthOf(route.legs)),
    ...needsOf(route),
    places: Object.fromEntries(
      (hasOneKilometrage(layout.legs) ? route.tracks : []).map((track) => [
        track.id,
        siteText(siteOfTracks(layout, [track])),
      ]),
    ),
    overlaps: route.overlaps.filter(({ legs }) => legs.length > 0).map(needsOf),
    conflicts: conflictsOf(route)
      .filter((other) => order.has(other))
      .toSorted(byOrder)
      .map(({ id }) => id),
    source: route.source,
  }));
}

/** A row in words, by its headings. */
export function cellsOf({
  id,
  entry,
  exit,
  kind,
  lengthM,
  tracks,
  places,
  points,
  overlaps,
  conflicts,
  source,
}: ControlTableRow): Record<string, string> {
  const lies = (needs: ControlTableRow['points']): string[] =>
    Object.entries(needs).map(([name, lie]) => `${name} ${lie}`);
  return {
    route: id,
    entry,
    exit,
    kind,
    metres: String(lengthM),
    points: lies(points).join(', '),
    tracks: tracks.join(', '),
    overlap: overlaps.map((overlap) => [...overlap.tracks, ...lies(overlap.points)].join(', ')).join('; or '),
    conflicts: conflicts.join(', '),
    source: source.join(', '),
    places: Object.entries(places)
      .map(([track, place]) => `${track}: ${place}`)
      .join('; '),
  };
}

export function census(layout: Layout): string {
  const routes = [...layout.routes.values()].filter(({ kind }) => kind !== 'inward');
  return [
    counted(signalsOf(layout).length, 'signal'),
    `${layout.points.size} points`,
    counted(layout.tracks.size, 'track circuit'),
    counted(routes.length, 'route'),
    counted(layout.services.size, 'service'),
  ].join(', ');
}
