/** From lines and kilometrage to track circuits, and back. */
import { ALL_LINES, extentText, extentWords, type Extent, type Span } from '../protocol/extents.ts';
import { listed } from '../protocol/prose.ts';
import { sure, type Graph, type Leg, type Track, type TrackId } from './model.ts';
import { remembered } from './remembered.ts';

/** A place on the railway, both ways that it can be known. */
export type Site = Readonly<{
  extent: Extent;
  tracks: readonly TrackId[];
  /** The layout has no one kilometrage, so people name the track circuits. */
  byName?: true;
}>;

export const NOWHERE: Site = { extent: [], tracks: [] };

/** Lines that run into one another agree on their kilometrage to within this, unless each has its own. */
const KM_AGREEMENT = 0.3;
/** Kilometrage is given to the metre. */
const METRE_KM = 0.0011;

export const hasOneKilometrage = remembered((legs: readonly Leg[]): boolean =>
  legs.every(({ opposite, ways }) => ways.every(({ to }) => Math.abs(to.startKm - opposite.startKm) < KM_AGREEMENT)),
);

/** Each line's legs in the down direction, in order. */
export const legsByLine = remembered((legs: readonly Leg[]) =>
  Map.groupBy(
    legs.filter(({ direction }) => direction === 'down').toSorted((a, b) => a.startKm - b.startKm),
    ({ line }) => line.name,
  ),
);

const roundKm = (km: number, stepM = 1): number => (Math.round((km * 1000) / stepM) * stepM) / 1000;

/** The kilometrage so far along a leg. */
export const kmOn = ({ startKm, direction }: Leg, atM: number): number =>
  startKm + (direction === 'down' ? atM : -atM) / 1000;

export function spanOf(leg: Leg): Span {
  const ends = [leg.startKm, kmOn(leg, leg.lengthM)];
  return { line: leg.line.name, fromKm: roundKm(Math.min(...ends)), toKm: roundKm(Math.max(...ends)) };
}

/** A spot is on what it lies within. Two lengths must share more than an end. */
export function spansMeet(first: Span, second: Span): boolean {
  const sharedKm = Math.min(first.toKm, second.toKm) - Math.max(first.fromKm, second.fromKm);
  const isSpot = [first, second].some(({ fromKm, toKm }) => toKm - fromKm <= METRE_KM);
  return (
    (first.line === second.line || first.line === ALL_LINES || second.line === ALL_LINES) &&
    sharedKm > (isSpot ? -METRE_KM / 2 : METRE_KM)
  );
}

const named = ({ legs }: Graph): Pick<Site, 'byName'> => (hasOneKilometrage(legs) ? {} : { byName: true });

export function siteOf(graph: Graph, extent: Extent): Site {
  const legs = [...legsByLine(graph.legs).values()].flat();
  const tracks = extent.flatMap((span) => {
    const met = legs.filter((leg) => spansMeet(spanOf(leg), span)).map(({ track }) => track.id);
    // A spot on a joint is in the track circuit that begins there.
    return span.fromKm === span.toKm && span.line !== ALL_LINES ? met.slice(-1) : met;
  });
  return { extent, tracks: [...new Set(tracks)], ...named(graph) };
}

function joined(spans: Span[]): Span[] {
  const all: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.fromKm - b.fromKm)) {
    const at = all.findIndex(({ line, toKm }) => line === span.line && span.fromKm <= toKm + METRE_KM);
    const earlier = all[at];
    if (earlier) all[at] = { ...earlier, toKm: Math.max(earlier.toKm, span.toKm) };
    else all.push(span);
  }
  return all;
}

/** A junction is spoken of by the first of its lines, and is one place however a train goes through it. */
export function siteOfTracks(graph: Graph, tracks: readonly Track[]): Site {
  const spans = tracks.flatMap(({ legs, junction }) =>
    legs.filter(({ line }) => !junction || line === legs[0]?.line).map(spanOf),
  );
  return { extent: joined(spans), tracks: tracks.map(({ id }) => id), ...named(graph) };
}

export const sitesTogether = (sites: readonly Site[]): Site => ({
  ...sure(sites[0]),
  extent: joined(sites.flatMap(({ extent }) => extent)),
  tracks: [...new Set(sites.flatMap(({ tracks }) => tracks))],
});

export function spotOn(graph: Graph, leg: Leg, atM: number): Site {
  const km = roundKm(kmOn(leg, Math.min(atM, leg.lengthM)), atM > 10 && atM < leg.lengthM - 10 ? 10 : 1);
  return { extent: [{ line: leg.line.name, fromKm: km, toKm: km }], tracks: [leg.track.id], ...named(graph) };
}

export function stretchOn(graph: Graph, leg: Leg, fromM: number, toM: number): Site {
  const ends = [fromM, toM].map((atM) => roundKm(kmOn(leg, atM)));
  return {
    extent: [{ line: leg.line.name, fromKm: Math.min(...ends), toKm: Math.max(...ends) }],
    tracks: [leg.track.id],
    ...named(graph),
  };
}

/** Without whatever else an entry has. */
export const siteIn = ({ extent, tracks, byName }: Site): Site => ({ extent, tracks, ...(byName && { byName }) });

/** From how far along a leg, and to how far, a place lies on it. A length takes in the whole of any junction that it touches. */
export function reachOn({ extent, tracks }: Site, leg: Leg): [fromM: number, toM: number] | undefined {
  if (!tracks.includes(leg.track.id)) return undefined;
  if (leg.track.junction && extent.some(({ fromKm, toKm }) => toKm > fromKm)) return [0, leg.lengthM];
  const own = spanOf(leg);
  const ends = extent
    .filter((span) => spansMeet(span, own))
    .flatMap(({ fromKm, toKm }) => [fromKm, toKm])
    .map((km) => Math.min(Math.max((km - leg.startKm) * (leg.direction === 'down' ? 1000 : -1000), 0), leg.lengthM));
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

/** Limits that are this near are the same limits. */
const SAME_LIMIT_M = 10;

export function covers(graph: Graph, outer: Site, inner: Site): boolean {
  const parts = inner.tracks.flatMap((id) => {
    const { legs, junction } = sure(graph.tracks.get(id));
    if (junction) return outer.tracks.includes(id) ? 'covered' : 'missed';
    return legs.flatMap((leg) => {
      const [needed, given] = [reachOn(inner, leg), reachOn(outer, leg)];
      if (!needed) return [];
      // A few metres that spill over a joint may be left off, but not a place that is no longer than that.
      if (!given) return needed[1] > needed[0] && needed[1] - needed[0] <= SAME_LIMIT_M ? 'spilt' : 'missed';
      return given[0] <= needed[0] + SAME_LIMIT_M && given[1] >= needed[1] - SAME_LIMIT_M ? 'covered' : 'missed';
    });
  });
  if (parts.includes('missed') || (parts.length > 0 && !parts.includes('covered'))) return false;
  return inner.tracks.length === 0 || sitesMeet(outer, inner);
}

export const sitesMeet = (first: Site, second: Site): boolean => first.tracks.some((id) => second.tracks.includes(id));

export const shifted = (graph: Graph, { extent }: Site, byKm: number): Site =>
  siteOf(
    graph,
    extent.map(({ line, fromKm, toKm }) => ({ line, fromKm: roundKm(fromKm + byKm), toKm: roundKm(toKm + byKm) })),
  );

/** "on the Down Main at 199.6". */
export const siteWords = ({ extent, tracks, byName }: Site): string =>
  byName ? `on track ${listed(tracks)}` : extentWords(extent);

/** As a command would name it. */
export const siteText = ({ extent, tracks, byName }: Site): string => (byName ? tracks.join('; ') : extentText(extent));
