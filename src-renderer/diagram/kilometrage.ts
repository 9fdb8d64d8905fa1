/** From a place on the diagram to its line and kilometrage, and back. The drawing is not to scale, so each piece has its own. */
import type { Diagram, DiagramPost, Point, Stroke } from '../../src-main/protocol/diagram.ts';
import { ALL_LINES, kmText, type Span } from '../../src-main/protocol/extents.ts';
import { between, clamp, distanceTo, isSignal, lengthOf, segmentsOf, type Segment } from './geometry.ts';

/** A straight length of a piece, along which the kilometrage rises evenly. It is in the layout's own units. */
export interface Run {
  piece: number;
  /** Absent in the records of earlier releases. */
  line?: string;
  segment: Segment;
  fromKm: number;
  toKm: number;
}

export interface Kilometrage {
  /** Empty where the layout has no one kilometrage. */
  runs: Run[];
  lineOf: Map<DiagramPost, string | undefined>;
}

/** A post stands on its line, or in the gap that is drawn at a joint. */
const ON_LINE = 2;
const HALF_METRE = 0.0005;

type Pin = readonly [along: number, km: number];

const shareOf = (value: number, from: number, to: number): number => (to > from ? (value - from) / (to - from) : 0);

/** Posts are drawn where the layout's author put them, so the scale changes at each. A break in the drawing takes up no kilometrage. */
function runsAlong(
  strokes: Stroke[],
  [fromKm, toKm]: readonly [number, number],
  posts: DiagramPost[],
): Omit<Run, 'piece'>[] {
  let length = 0;
  const segments = segmentsOf(strokes, 1).map((segment) => {
    const start = length;
    length += lengthOf(segment);
    return { segment, start, end: length };
  });
  const inner = posts.flatMap(({ at, km = fromKm }): Pin[] => {
    const on = segments.find(({ segment }) => distanceTo(segment, at) <= ON_LINE);
    const isInside = km > fromKm + HALF_METRE && km < toKm - HALF_METRE;
    return on && isInside ? [[on.start + lengthOf([on.segment[0], at]), km]] : [];
  });
  const pins: Pin[] = [[0, fromKm], ...inner.toSorted((a, b) => a[1] - b[1]), [length, toKm]];
  return pins.slice(1).flatMap(([high, highKm], index) => {
    const [low, lowKm] = pins[index] ?? [high, highKm];
    const kmOf = (along: number): number => lowKm + (highKm - lowKm) * shareOf(along, low, high);
    return segments.flatMap(({ segment, start, end }) => {
      const [from, to] = [Math.max(start, low), Math.min(end, high)];
      const at = (along: number): Point => between(segment, shareOf(along, start, end));
      return to > from ? { segment: [at(from), at(to)] as const, fromKm: kmOf(from), toKm: kmOf(to) } : [];
    });
  });
}

export function kilometrageOf({ pieces, posts }: Diagram): Kilometrage {
  const lineOf: Kilometrage['lineOf'] = new Map();
  const runs = pieces.flatMap(({ strokes, km, line }, piece) => {
    if (!km) return [];
    const segments = segmentsOf(strokes, 1);
    const own = posts.filter(
      (post) =>
        post.km !== undefined &&
        post.km >= km[0] - HALF_METRE &&
        post.km <= km[1] + HALF_METRE &&
        segments.some((segment) => distanceTo(segment, post.at) <= ON_LINE),
    );
    for (const post of own) if (!lineOf.has(post)) lineOf.set(post, line);
    return runsAlong(strokes, km, own).map((run) => ({ ...run, piece, line }));
  });
  return { runs, lineOf };
}

export const pointAtKm = ({ segment, fromKm, toKm }: Run, km: number): Point =>
  between(segment, clamp(shareOf(km, fromKm, toKm), 0, 1));

export function headingOf({ segment }: Run): Point {
  const [[x1, y1], [x2, y2]] = segment;
  return [(x2 - x1) / lengthOf(segment), (y2 - y1) / lengthOf(segment)];
}

const onLine = (line: string | undefined, km: string): string => (line ? `${line} at ${km}` : `At ${km}`);

export const postPlace = ({ lineOf }: Kilometrage, post: DiagramPost): string | undefined =>
  post.km === undefined ? undefined : onLine(lineOf.get(post), `${kmText(post.km)} km`);

/** The nearest signal each way along the line, which is how a caller's place is checked. */
function signalsBeside({ lineOf }: Kilometrage, line: string, km: number): string[] {
  const signals = [...lineOf]
    .filter(([post, on]) => on === line && isSignal(post))
    .map(([{ name, km: at = km }]) => ({ name, aheadM: (at - km) * 1000 }))
    .toSorted((a, b) => Math.abs(a.aheadM) - Math.abs(b.aheadM));
  const nearest = [signals.find(({ aheadM }) => aheadM <= 0), signals.find(({ aheadM }) => aheadM > 0)];
  return signals
    .filter((signal) => nearest.includes(signal))
    .map(({ name, aheadM }) => `${Math.abs(Math.round(aheadM))} m from signal ${name}`);
}

/** Of the track nearest to a point, to the nearest 10 m. `piece` keeps it to one piece. */
export function spotPlace(kilometrage: Kilometrage, at: Point, piece?: number): string | undefined {
  let [run, least]: [Run | undefined, number] = [undefined, piece === undefined ? ON_LINE : Infinity];
  for (const each of kilometrage.runs) {
    const distance = piece === undefined || each.piece === piece ? distanceTo(each.segment, at) : Infinity;
    if (distance < least - 0.01) [run, least] = [each, distance];
  }
  if (!run) return undefined;
  const { segment, line, fromKm, toKm } = run;
  const [dx, dy] = headingOf(run);
  const share = clamp(((at[0] - segment[0][0]) * dx + (at[1] - segment[0][1]) * dy) / lengthOf(segment), 0, 1);
  const km = Math.round((fromKm + (toKm - fromKm) * share) * 100) / 100;
  return [onLine(line, `about ${kmText(km)} km`), ...(line ? signalsBeside(kilometrage, line, km) : [])].join(', ');
}

/** The track within a span. One that would be shorter than `least`, as a spot is, is drawn that long about its middle. */
export function strokesOver({ runs }: Kilometrage, { line, fromKm, toKm }: Span, least: number): Stroke[] {
  const touched = runs.filter(
    (run) =>
      (line === ALL_LINES || run.line === line) && run.fromKm <= toKm + HALF_METRE && run.toKm >= fromKm - HALF_METRE,
  );
  return [...Map.groupBy(touched, (run) => run.line).values()].flatMap((own): Stroke[] => {
    const parts = own.map((run): Segment => [pointAtKm(run, fromKm), pointAtKm(run, toKm)]);
    const middleKm = (fromKm + toKm) / 2;
    const middle = own.find((run) => run.toKm >= middleKm) ?? own.at(-1);
    if (!middle || parts.reduce((sum, part) => sum + lengthOf(part), 0) >= least)
      return parts.filter((part) => lengthOf(part) > 0);
    const [[x, y], [dx, dy]] = [pointAtKm(middle, middleKm), headingOf(middle)];
    return [[-least / 2, least / 2].map((along): Point => [x + dx * along, y + dy * along])];
  });
}
