/** Makes the diagram that a window draws and the record keeps. */
import type {
  Diagram,
  DiagramPiece,
  DiagramPoints,
  DiagramPost,
  DiagramRoute,
  Point,
  PostKind,
} from '../protocol/diagram.ts';
import type { DrawnLine } from './drawing.ts';
import { hasOneKilometrage } from './kilometrage.ts';
import {
  postTitle,
  sure,
  type Graph,
  type Leg,
  type Marker,
  type Path,
  type Post,
  type Route,
  type Signal,
  type SignalRole,
} from './model.ts';
import { levelCrossingsOn } from './paths.ts';
import { controlOf, type Cutting, type Piece } from './pieces.ts';
import type { Designation, LayoutFile } from './schema.ts';
import { toMetres, type Survey, type SurveyedLine } from './survey.ts';

const JOINT_GAP = 1.5;
const POINTS_GAP = 11;
const RUN_OFF = 9;

const SIGNAL_KINDS: Partial<Record<SignalRole, PostKind>> = {
  automatic: 'automatic',
  shunt: 'shunt',
  repeater: 'repeater',
  'co-acting': 'repeater',
  distant: 'repeater',
  'not-in-use': 'not-in-use',
};
const PLATES: Partial<Record<Designation, string>> = {
  repeater: 'R',
  'co-acting': 'C',
  distant: 'D',
  approach: '▲',
  intermediate: '■',
};

type Drawn = Map<SurveyedLine, DrawnLine>;

function drawPiece({ line, fromM, toM, track, branch }: Piece, cutting: Cutting, drawn: Drawn): DiagramPiece {
  const { polyline, along } = sure(drawn.get(line));
  const length = along(toM) - along(fromM);
  const gapAt = (atM: number): number =>
    track.detected && cutting.joints.get(line)?.some((joint) => joint.atM === atM)
      ? Math.min(JOINT_GAP, length / 16)
      : 0;
  const [from, to] = [along(fromM) + gapAt(fromM), along(toM) - gapAt(toM)];
  const piece: DiagramPiece = {
    track: track.id,
    strokes: polyline.strokes(from, to),
    ...(!track.detected ? { undetected: true } : !track.indicated && { unindicated: true }),
  };
  if (!branch || branch.points.hand) return piece;
  const gap = Math.min(POINTS_GAP, length * 0.55);
  const parted = branch.end === 'from' ? polyline.strokes(from + gap, to) : polyline.strokes(from, to - gap);
  return { ...piece, branch: { points: controlOf(branch.points), lie: branch.lie, parted } };
}

function drawPoints(survey: Survey, drawn: Drawn): DiagramPoints[] {
  return [...survey.points.values()]
    .filter(({ entry }) => !entry.hand)
    .map(({ entry, opens }) => {
      const { polyline, along } = sure(drawn.get(sure(survey.lines.get(entry.line))));
      const place = along(toMetres(entry.km));
      const at = polyline.pointAt(place);
      const [dx, dy] = polyline.headingAt(place, opens === 'down' ? 1 : -1);
      const tip: Point = [at[0] + (dx - dy) * RUN_OFF, at[1] + (dy + dx) * RUN_OFF];
      return { name: entry.name, points: controlOf(entry), at, ...(entry.catch && { runOff: [at, tip] }) };
    });
}

function kindOf(post: Post | Marker): PostKind {
  if (post.kind !== 'signal') return post.kind;
  return post.unattended ? 'unattended' : (SIGNAL_KINDS[post.role] ?? 'controlled');
}

function plateOf({ tonnage, unattended, permissive, role, designation, instruction }: Signal): string | undefined {
  if (tonnage || unattended) return tonnage ? 'T' : 'U';
  if (permissive) return role === 'automatic' ? 'A' : 'P';
  return PLATES[designation] ?? (role === 'automatic' && instruction === 'absolute' ? 'A' : undefined);
}

function drawPost(post: Post | Marker, side: 'left' | 'right', survey: Survey, drawn: Drawn): DiagramPost {
  const { line, direction, opposite } = post.approach;
  const { polyline, along } = sure(drawn.get(sure(survey.lines.get(line.name))));
  const place = along(toMetres(opposite.startKm));
  const designation = post.kind === 'signal' ? post.designation : post.kind;
  const signal = post.kind === 'signal' ? post : undefined;
  return {
    name: post.id,
    kind: kindOf(post),
    title: postTitle(post),
    designation,
    at: polyline.pointAt(place),
    heading: polyline.headingAt(place, direction === 'down' ? 1 : -1),
    side,
    subsidiary: signal?.subsidiary ?? false,
    permissive: signal?.permissive ?? false,
    plate: signal && plateOf(signal),
    ...(signal?.tonnage && { tonnage: signal.tonnage.id }),
  };
}

export const piecesOf = (legs: readonly Leg[]): number[] => [...new Set(legs.map(({ piece }) => piece))];

export const pointsOn = ({ settings }: Pick<Path, 'settings'>): DiagramRoute['points'] =>
  [...Map.groupBy(settings, (setting) => setting.points.id)].map(([name, ends]) => ({
    name,
    lie: sure(ends[0]).lie,
    facing: ends.some(({ facing }) => facing),
  }));

export function drawRoute({ id, entry, exit, kind, via, legs, tracks, settings, passes }: Route): DiagramRoute[] {
  if (kind === 'inward') return [];
  const ids = (items: { id: string }[]): string[] => items.map((item) => item.id);
  return [
    {
      id,
      entry: entry.id,
      exit: exit.id,
      kind,
      ...(via && { via }),
      pieces: piecesOf(legs),
      tracks: ids(tracks),
      points: pointsOn({ settings }),
      passes: ids(passes),
      crossings: levelCrossingsOn({ tracks }),
    },
  ];
}

export function makeDiagram(
  file: LayoutFile,
  survey: Survey,
  cutting: Cutting,
  drawn: Drawn,
  graph: Graph,
  routes: Route[],
): Diagram {
  const inKm = hasOneKilometrage(graph.legs);
  const lines = new Map(graph.legs.map(({ piece, line }) => [piece, line.name]));
  const sides = new Map(file.signals.map(({ name, side }) => [name, side]));
  return {
    pieces: cutting.pieces.map((piece, index) => ({
      ...drawPiece(piece, cutting, drawn),
      line: lines.get(index),
      ...(inKm && { km: [piece.fromM / 1000, piece.toM / 1000] as const }),
    })),
    points: drawPoints(survey, drawn),
    sections: [...graph.sections.values()].map(({ id, working }) => ({ name: id, working })),
    posts: [...graph.posts.values(), ...graph.legs.flatMap(({ marker }) => marker ?? [])].map((post) => ({
      ...drawPost(
        post,
        sides.get(post.id) === 'right' || post.kind === 'hand-points' ? 'right' : 'left',
        survey,
        drawn,
      ),
      ...(inKm && { km: post.approach.opposite.startKm }),
    })),
    routes: routes.flatMap(drawRoute),
    levelCrossings: file.levelCrossings.map(({ name, line, km }) => {
      const { polyline, along } = sure(drawn.get(sure(survey.lines.get(line))));
      return { name, at: polyline.pointAt(along(toMetres(km))), heading: polyline.headingAt(along(toMetres(km)), 1) };
    }),
    platforms: file.platforms,
    labels: file.labels,
    scenery: file.scenery,
  };
}
