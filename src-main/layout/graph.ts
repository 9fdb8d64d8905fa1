/** Builds the track graph: directed legs, the ways between them, and what stands beside them. */
import type { Direction } from '../protocol/terms.ts';
import {
  isAside,
  kmhToMs,
  MARKERS,
  signalAt,
  sure,
  type Graph,
  type Leg,
  type Line,
  type Marker,
  type PointsId,
  type Post,
  type Setting,
  type SignalId,
} from './model.ts';
import type { Network } from './network.ts';
import { codeOf, controlOf, type Cutting, type Piece } from './pieces.ts';
import type { LayoutFile } from './schema.ts';
import { makeSignal } from './signal-forms.ts';
import { ENDS, toMetres, type LineEnd, type Mark, type Survey, type SurveyedLine } from './survey.ts';

/** A down leg, and where along its line it ends. */
interface Span {
  down: Leg;
  toM: number;
}

const GRAVITY_MS2 = 9.8;

/** Notes on a track circuit how the desk can know what is on it. */
function watchTrack(graph: Graph, { line, track }: Piece, middleM: number, file: LayoutFile): void {
  const entry = line.sections.find(covering(middleM));
  if (entry && !track.section) {
    track.section = graph.sections.get(entry.name) ?? { id: entry.name, working: entry.working, tracks: [] };
    graph.sections.set(entry.name, track.section);
    track.section.tracks.push(track);
  }
  if (entry || !file.detection || line.entry.undetected.some(covering(middleM))) track.detected = false;
  if (!track.detected || line.entry.unindicated.some(covering(middleM))) track.indicated = false;
}

const covering =
  (atM: number) =>
  ({ fromKm, toKm }: { fromKm: number; toKm: number }): boolean =>
    toMetres(fromKm) < atM && atM < toMetres(toKm);

function layLeg(graph: Graph, line: Line, piece: Piece, fromM: number, toM: number): Leg {
  const { entry, stretches } = piece.line;
  const middleM = (fromM + toM) / 2;
  const local = entry.speeds.filter(covering(middleM));
  const lineKmh = local.length > 0 ? Math.min(...local.map(({ speedKmh }) => speedKmh)) : entry.speedKmh;
  const turnoutKmh = piece.branch?.lie === 'reverse' ? piece.branch.points.turnoutKmh : undefined;
  const grade = entry.grades.find(covering(middleM));
  const stretch = stretches.find((candidate) => candidate.fromM < middleM && middleM < candidate.toM);
  const leg = (direction: Direction): Leg => {
    const made = {
      index: graph.legs.length,
      line,
      direction,
      startKm: (direction === 'down' ? fromM : toM) / 1000,
      lengthM: toM - fromM,
      speedMs: kmhToMs(Math.min(lineKmh, turnoutKmh ?? Infinity)),
      track: piece.track,
      climbMs2: grade?.rises === direction ? GRAVITY_MS2 / grade.oneIn : 0,
      piece: piece.index,
      place: stretch && { name: stretch.place, track: stretch.track },
      post: undefined,
      aside: undefined,
      marker: undefined,
      ways: [] as Leg['ways'],
    } as Leg;
    graph.legs.push(made);
    piece.track.legs.push(made);
    return made;
  };
  const [down, up] = [leg('down'), leg('up')];
  down.opposite = up;
  up.opposite = down;
  return down;
}

function layLine(graph: Graph, surveyed: SurveyedLine, pieces: Piece[], file: LayoutFile): Span[] {
  const { name, traffic, siding, speeds, grades } = surveyed.entry;
  const line = { name, code: codeOf(surveyed), traffic, siding };
  const changes = new Set([
    ...[...speeds, ...grades].flatMap(({ fromKm, toKm }) => [toMetres(fromKm), toMetres(toKm)]),
    ...surveyed.stretches.flatMap(({ fromM, toM }) => [fromM, toM]),
  ]);
  return pieces.flatMap((piece) => {
    graph.tracks.set(piece.track.id, piece.track);
    watchTrack(graph, piece, (piece.fromM + piece.toM) / 2, file);
    const ends = [
      ...[...changes].filter((atM) => atM > piece.fromM && atM < piece.toM).toSorted((a, b) => a - b),
      piece.toM,
    ];
    return ends.map((toM, index) => ({ down: layLeg(graph, line, piece, ends[index - 1] ?? piece.fromM, toM), toM }));
  });
}

function joinPlain(from: Leg, to: Leg): void {
  from.ways.push({ to });
  to.opposite.ways.push({ to: from.opposite });
}

function joinAtPoints(toe: Leg, heel: Leg, needs: Omit<Setting, 'facing'>): void {
  toe.ways.push({ to: heel, needs: { ...needs, facing: true } });
  heel.opposite.ways.push({ to: toe.opposite, needs: { ...needs, facing: false, turnout: false } });
}

function postOf(mark: Mark, before: Leg, after: Leg, file: LayoutFile, network: Network): Post | Marker | undefined {
  const facing = (direction: Direction): Leg => (direction === 'down' ? before : after.opposite);
  if (mark.is === 'sign') return { kind: mark.sign.kind, id: mark.sign.name, approach: facing(mark.sign.for) };
  return mark.is === 'signal' ? makeSignal(mark.signal, facing(mark.signal.for), file, network) : undefined;
}

const isMarker = (post: Post | Marker): post is Marker => MARKERS.some((kind) => kind === post.kind);

export function buildGraph(survey: Survey, cutting: Cutting, file: LayoutFile, network: Network): Graph {
  const graph: Graph = { legs: [], tracks: new Map(), points: new Map(), posts: new Map(), sections: new Map() };
  const spans = new Map([...cutting.byLine].map(([line, pieces]) => [line, layLine(graph, line, pieces, file)]));
  /** The leg that runs towards a line's end. */
  const towards = ({ line, end }: LineEnd): Leg =>
    end === 'to' ? sure(spans.get(line)?.at(-1)).down : sure(spans.get(line)?.[0]).down.opposite;
  const stand = (post: Post | Marker | undefined): void => {
    if (!post) return;
    if (isMarker(post)) return void (post.approach.marker = post);
    if (post.kind === 'signal' && isAside(post)) post.approach.aside = post;
    else post.approach.post = post;
    graph.posts.set(post.id, post);
  };

  const layPoints = (name: string, before: Leg, after: Leg): void => {
    const { entry, opens, branch } = sure(survey.points.get(name));
    const id = controlOf(entry) as PointsId;
    const points = graph.points.get(id) ?? { id, hand: entry.hand, splitEnds: [], tracks: [], routes: [] };
    if (entry.splitDetection) points.splitEnds.push(name);
    graph.points.set(id, points);
    points.tracks.push(before.track);
    const [toe, heel] = opens === 'down' ? [before, after] : [after.opposite, before.opposite];
    joinAtPoints(toe, heel, { points, end: name, lie: entry.catch ? 'reverse' : 'normal', turnout: false });
    if (branch) joinAtPoints(toe, towards(branch).opposite, { points, end: name, lie: 'reverse', turnout: true });
    if (entry.hand) stand({ kind: 'hand-points', id: name, approach: toe });
  };

  for (const [line, lineSpans] of spans) {
    const marksAt = Map.groupBy(line.marks, ({ atM }) => atM);
    for (const [index, { down: before, toM }] of lineSpans.entries()) {
      const after = lineSpans[index + 1]?.down;
      if (!after) break;
      const marks = marksAt.get(toM) ?? [];
      const points = marks.find((mark) => mark.is === 'points');
      if (points) layPoints(points.points.name, before, after);
      else joinPlain(before, after);
      for (const mark of marks) {
        stand(postOf(mark, before, after, file, network));
        if (mark.is === 'joint' && mark.levelCrossing)
          for (const { track } of [before, after]) track.levelCrossings.push(mark.levelCrossing);
      }
    }
    for (const end of ENDS) {
      const { buffer, boundary, neighbour } = line.entry[end];
      const approach = towards({ line, end });
      if (buffer) stand({ kind: 'buffer', id: buffer, approach });
      if (boundary) stand({ kind: 'boundary', id: boundary, neighbour: neighbour ?? boundary, approach });
    }
  }
  for (const [first, second] of survey.joins) joinPlain(towards(first), towards(second).opposite);
  for (const { name, repeats, tonnage } of file.signals) {
    if (tonnage) signalAt(graph, name as SignalId).tonnage = signalAt(graph, tonnage as SignalId);
    if (!repeats) continue;
    const follower = signalAt(graph, name as SignalId);
    follower.repeats = signalAt(graph, repeats as SignalId);
    follower.repeats.repeatedBy.push(follower);
  }
  return graph;
}
