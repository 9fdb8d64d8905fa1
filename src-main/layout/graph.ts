/** Builds the track graph: directed legs, the ways between them, and what stands beside them. */
import type { Direction, Lie } from '../protocol/terms.ts';
import {
  isAside,
  kmhToMs,
  signalAt,
  sure,
  type Graph,
  type Leg,
  type Line,
  type Points,
  type PointsId,
  type Post,
  type SignalId,
} from './model.ts';
import { codeOf, controlOf, type Cutting, type Piece } from './pieces.ts';
import type { Network } from './network.ts';
import type { LayoutFile } from './schema.ts';
import { makeSignal } from './signal-forms.ts';
import { ENDS, toMetres, type LineEnd, type Mark, type Survey, type SurveyedLine } from './survey.ts';

/** A down leg, and where along its line it ends. */
interface Span {
  down: Leg;
  toM: number;
}

function layLeg(graph: Graph, line: Line, piece: Piece, fromM: number, toM: number): Leg {
  const { entry, stretches } = piece.line;
  const middleM = (fromM + toM) / 2;
  const local = entry.speeds.filter(({ fromKm, toKm }) => toMetres(fromKm) < middleM && middleM < toMetres(toKm));
  const lineKmh = local.length > 0 ? Math.min(...local.map(({ speedKmh }) => speedKmh)) : entry.speedKmh;
  const turnoutKmh = piece.branch?.lie === 'reverse' ? piece.branch.points.turnoutKmh : undefined;
  if (entry.unindicated.some(({ fromKm, toKm }) => toMetres(fromKm) < middleM && middleM < toMetres(toKm)))
    piece.track.indicated = false;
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
      piece: piece.index,
      place: stretch && { name: stretch.place, track: stretch.track },
      post: undefined,
      aside: undefined,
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

function layLine(graph: Graph, surveyed: SurveyedLine, pieces: Piece[]): Span[] {
  const { name, traffic, siding, speeds } = surveyed.entry;
  const line = { name, code: codeOf(surveyed), traffic, siding };
  const changes = new Set([
    ...speeds.flatMap(({ fromKm, toKm }) => [toMetres(fromKm), toMetres(toKm)]),
    ...surveyed.stretches.flatMap(({ fromM, toM }) => [fromM, toM]),
  ]);
  return pieces.flatMap((piece) => {
    graph.tracks.set(piece.track.id, piece.track);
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

function joinAtPoints(toe: Leg, heel: Leg, points: Points, lie: Lie, turnout: boolean): void {
  toe.ways.push({ to: heel, needs: { points, lie, facing: true, turnout } });
  heel.opposite.ways.push({ to: toe.opposite, needs: { points, lie, facing: false, turnout: false } });
}

function postOf(mark: Mark, before: Leg, after: Leg, file: LayoutFile, network: Network): Post | undefined {
  const facing = (direction: Direction): Leg => (direction === 'down' ? before : after.opposite);
  if (mark.is === 'sign') {
    return {
      kind: mark.sign.kind === 'stop' ? 'stop-sign' : 'shunt-limit',
      id: mark.sign.name,
      approach: facing(mark.sign.for),
    };
  }
  return mark.is === 'signal' ? makeSignal(mark.signal, facing(mark.signal.for), file, network) : undefined;
}

export function buildGraph(survey: Survey, cutting: Cutting, file: LayoutFile, network: Network): Graph {
  const graph: Graph = { legs: [], tracks: new Map(), points: new Map(), posts: new Map() };
  const spans = new Map([...cutting.byLine].map(([line, pieces]) => [line, layLine(graph, line, pieces)]));
  /** The leg that runs towards a line's end. */
  const towards = ({ line, end }: LineEnd): Leg =>
    end === 'to' ? sure(spans.get(line)?.at(-1)).down : sure(spans.get(line)?.[0]).down.opposite;
  const stand = (post: Post | undefined): void => {
    if (!post) return;
    if (post.kind === 'signal' && isAside(post)) post.approach.aside = post;
    else post.approach.post = post;
    graph.posts.set(post.id, post);
  };

  const layPoints = (name: string, before: Leg, after: Leg): void => {
    const { entry, opens, branch } = sure(survey.points.get(name));
    const id = controlOf(entry) as PointsId;
    const points = graph.points.get(id) ?? { id, tracks: [], routes: [] };
    graph.points.set(id, points);
    points.tracks.push(before.track);
    const [toe, heel] = opens === 'down' ? [before, after] : [after.opposite, before.opposite];
    joinAtPoints(toe, heel, points, entry.catch ? 'reverse' : 'normal', false);
    if (branch) joinAtPoints(toe, towards(branch).opposite, points, 'reverse', true);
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
  for (const { name, repeats } of file.signals) {
    if (!repeats) continue;
    const follower = signalAt(graph, name as SignalId);
    follower.repeats = signalAt(graph, repeats as SignalId);
    follower.repeats.repeatedBy.push(follower);
  }
  return graph;
}
