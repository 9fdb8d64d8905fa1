/** What is near a place: the lines beside it, and the landmarks that a caller would give. */
import { ALL_LINES, type Span } from '../protocol/extents.ts';
import { legsByLine, siteOf, spanOf, spansMeet, type Site } from './kilometrage.ts';
import { signalAt, signalsOf, sure, type Layout, type Leg, type SignalId } from './model.ts';
import { follow } from './paths.ts';

const heightOf = ({ diagram }: Layout, { piece }: Leg): number => {
  const points = sure(diagram.pieces[piece]).strokes.flat();
  return points.reduce((sum, [, y]) => sum + y, 0) / points.length;
};

const linesOf = ({ legs }: Layout, { line }: Span): Leg[][] =>
  [...legsByLine(legs)].flatMap(([name, own]) => (line === name || line === ALL_LINES ? [own] : []));

/** The next line on either side of the diagram, at the same kilometrage. A layout says no more of where its lines lie. */
export function siteBeside(layout: Layout, site: Site): Site | undefined {
  const spans = (site.byName ? [] : site.extent).flatMap((span) => {
    const level = [...legsByLine(layout.legs).values()].flatMap((legs) => {
      const met = legs.filter((leg) => spansMeet(spanOf(leg), { ...span, line: ALL_LINES }));
      const isCrossover = legs.every(({ track }) => track.junction);
      return isCrossover && legs[0]?.line.name !== span.line
        ? []
        : (met.find(({ track }) => !track.junction) ?? met[0] ?? []);
    });
    const lines = level.toSorted((a, b) => heightOf(layout, a) - heightOf(layout, b)).map(({ line }) => line.name);
    const own = lines.indexOf(span.line);
    return (own < 0 ? [] : [lines[own - 1], lines[own + 1]]).flatMap((line) =>
      line === undefined || site.extent.some((each) => each.line === line) ? [] : [{ ...span, line }],
    );
  });
  return spans.length > 0 ? siteOf(layout, spans) : undefined;
}

/** The nearest signal on the line, which someone who is there can read off its post. */
export type Landmark = Readonly<{ signal: SignalId; metres: number }>;

export function landmarkOf(layout: Layout, { extent: [span], byName }: Site): Landmark | undefined {
  if (!span || byName || span.line === ALL_LINES) return undefined;
  const [nearest] = signalsOf(layout)
    .filter(({ approach }) => approach.line.name === span.line)
    .map(
      ({
        id,
        approach: {
          opposite: { startKm },
        },
      }) => ({ signal: id, metres: Math.round(Math.max(span.fromKm - startKm, startKm - span.toKm, 0) * 100) * 10 }),
    )
    .toSorted((a, b) => a.metres - b.metres);
  return nearest;
}

/** Nobody is expected to notice a smaller difference than this. */
const NOTICED_M = 300;

/** Whether the diagram puts that landmark somewhere else than the place given. */
export function isAtOdds(layout: Layout, site: Site, near: Landmark | undefined): boolean {
  if (!near) return false;
  const {
    line,
    opposite: { startKm },
  } = signalAt(layout, near.signal).approach;
  return !site.extent.some(
    ({ line: name, fromKm, toKm }) =>
      name === line.name && Math.abs(Math.max(fromKm - startKm, startKm - toKm, 0) * 1000 - near.metres) < NOTICED_M,
  );
}

const PLATFORM_IN_SIGHT_KM = 2;

/** "on the Yarranook side of the platform at Kurrabin", if there is a platform near. */
export function platformWords(layout: Layout, { extent: [span], byName }: Site): string | undefined {
  const legs = span && !byName && span.line !== ALL_LINES ? linesOf(layout, span).flat() : [];
  if (!span || legs.length === 0) return undefined;
  const gapOf = (leg: Leg): number => Math.max(spanOf(leg).fromKm - span.toKm, span.fromKm - spanOf(leg).toKm, 0);
  const [platform] = legs
    .filter((leg) => /^\d/.test(leg.place?.track ?? '') && gapOf(leg) < PLATFORM_IN_SIGHT_KM)
    .toSorted((a, b) => gapOf(a) - gapOf(b));
  if (!platform) return undefined;
  const name = `the platform at ${sure(platform.place).name}`;
  if (gapOf(platform) === 0) return `beside ${name}`;
  const way = span.fromKm > platform.startKm ? platform : platform.opposite;
  const end = follow(
    way,
    () => 'normal',
    ({ post }) => post?.kind === 'boundary',
  )?.at(-1)?.post;
  return `on the ${end?.kind === 'boundary' ? end.neighbour : way.direction} side of ${name}`;
}

/** All that someone who is vague about a place can say of it. */
export const roughly = (layout: Layout, { extent }: Site): Site =>
  siteOf(layout, [
    {
      line: ALL_LINES,
      fromKm: Math.floor(Math.min(...extent.map(({ fromKm }) => fromKm)) - 0.25),
      toKm: Math.ceil(Math.max(...extent.map(({ toKm }) => toKm)) + 0.25),
    },
  ]);
