/** A checked layout: a graph of track, with all that is derived from it. Nothing here changes in a session. */
import type { Diagram } from '../protocol/diagram.ts';
import type { Form, Sight } from '../protocol/lamps.ts';
import { SIGN_TITLES, type Aspect, type Direction, type Lie, type SignKind, type Working } from '../protocol/terms.ts';
import type { Problem } from './input-error.ts';
import type { Network } from './network.ts';
import type { Designation, LayoutFile, Settings } from './schema.ts';

type Id<Kind> = string & { readonly of: Kind };
export type SignalId = Id<'signal'>;
export type PointsId = Id<'points'>;
export type TrackId = Id<'track'>;
export type RouteId = Id<'route'>;
/** A train keeps its id when it forms another service and takes a new number. */
export type TrainId = number & { readonly of: 'train' };

export interface Line {
  name: string;
  /** What a route indicator shows for it. */
  code: string;
  traffic: Direction | 'both';
  siding: boolean;
}

/** A track circuit. */
export interface Track {
  id: TrackId;
  /** It holds points or a flat crossing. */
  junction: boolean;
  /** The diagram shows it. */
  indicated: boolean;
  /** It has train detection. Without that it is only a named length of line, which the train register speaks for. */
  detected: boolean;
  section?: Section;
  levelCrossings: string[];
  legs: Leg[];
  /** The routes that run over it, or may take their overlap over it. */
  routes: Route[];
  singleLines: SingleLine[];
}

export interface Section {
  id: string;
  working: Working;
  tracks: Track[];
}

/** One control, and the ends that it works together. */
export interface Points {
  id: PointsId;
  /** Worked by the train crew. The interlocking and the diagram know nothing of how they lie. */
  hand: boolean;
  /** The ends that are detected apart. */
  splitEnds: string[];
  tracks: Track[];
  routes: Route[];
}

/** How points must lie for a train to go from one leg to the next. */
export interface Setting {
  points: Points;
  lie: Lie;
  facing: boolean;
  /** The name of the end that the train goes over. */
  end: string;
  /** The train leaves the straight here. */
  turnout: boolean;
}

/** A length of track with nothing along it, taken in one direction. */
export interface Leg {
  index: number;
  opposite: Leg;
  line: Line;
  direction: Direction;
  startKm: number;
  lengthM: number;
  speedMs: number;
  track: Track;
  /** What its rising grade takes from a train's acceleration. */
  climbMs2: number;
  /** The piece of the diagram that draws it. */
  piece: number;
  place?: { name: string; track: string };
  /** What stands at its far end, facing it. */
  post?: Post;
  /** A signal there that ends no block: one that follows another, or is not in use. */
  aside?: Signal;
  /** A sign there that stops no train. */
  marker?: Marker;
  ways: { to: Leg; needs?: Setting }[];
}

export type SignalRole = Exclude<Designation, 'departure' | 'intermediate' | 'approach'>;

export interface Signal {
  kind: 'signal';
  id: SignalId;
  /** What it does, and what its network calls that. */
  role: SignalRole;
  designation: Designation;
  form: Form;
  /** Those that it is fitted for, least restrictive first. */
  aspects: Aspect[];
  subsidiary: boolean;
  permissive: boolean;
  /** The diagram shows its aspect. */
  indicated: boolean;
  unattended: boolean;
  /** The words on its instruction sign. */
  instruction?: string;
  aSign: boolean;
  /** For a tonnage signal, the signal before the overlap point that affects it. */
  tonnage?: Signal;
  marked?: Sight['marked'];
  trainStop: boolean;
  routeIndicator: boolean;
  arrow: boolean;
  plate?: Sight['plate'];
  overlapM: number;
  repeats?: Signal;
  repeatedBy: Signal[];
  /** The leg that ends at it. */
  approach: Leg;
  routes: Route[];
  /** The routes that end at it, and those that run past it. */
  routesTo: Route[];
  routesPast: Route[];
}

/** A sign that can stop a train, the toe of hand points, or a buffer stop. */
export interface Limit {
  kind: Exclude<SignKind, Marker['kind']> | 'hand-points' | 'buffer';
  id: string;
  approach: Leg;
}

export const MARKERS = ['landmark', 'location', 'yard-limit', 'yard-limit-departure'] as const;

export interface Marker {
  kind: (typeof MARKERS)[number];
  id: string;
  approach: Leg;
}

export interface Boundary {
  kind: 'boundary';
  id: string;
  neighbour: string;
  approach: Leg;
  /** How the neighbour sends a train in, if trains can come this way. */
  inward?: Route;
}

/** Anything that a route can end at. Posts share one set of names. */
export type Post = Signal | Limit | Boundary;

/** A way over the railway, with what it needs. */
export interface Path {
  legs: Leg[];
  tracks: Track[];
  /** Each with the index in `tracks` of the track circuit that it lies in. */
  settings: (Setting & { trackIndex: number })[];
}

export interface Route extends Path {
  id: RouteId;
  /** Signals and points give no such route. It is the path of an authority, and the interlocking knows nothing of it. */
  unsignalled?: true;
  /** An `inward` route is the neighbour's, from a boundary to the first signal. */
  kind: 'running' | 'shunt' | 'automatic' | 'inward';
  entry: Signal | Boundary;
  exit: Post;
  /** Shunt signals on the way, which clear with it. */
  passes: Signal[];
  /** One for each way through facing points. Never empty, though an overlap may be. */
  overlaps: Path[];
  /** The automatic blocks beyond, into which it commits a train. */
  onward: Leg[];
  claims: Claim[];
  /** Where several routes join its entry and exit: a name that picks this one out. */
  via?: string;
  source: string[];
}

/** A length of line worked both ways, one way at a time. */
export interface SingleLine {
  index: number;
  name: string;
  /** Its legs in one of the two directions, which a claim calls forward. */
  forward: Set<Leg>;
  /** Its own track circuits, and those of automatic blocks that lead into it. */
  tracks: Track[];
  routes: Route[];
}

interface Claim {
  singleLine: SingleLine;
  forward: boolean;
}

export interface TrainType {
  name: string;
  lengthM: number;
  speedMs: number;
  accelerationMs2: number;
  brakingMs2: number;
  emergencyMs2: number;
  prescribed: boolean;
  use: 'traffic' | 'work' | 'vehicle';
}

export interface TimetableCall {
  place: string;
  track?: string;
  stops: boolean;
  arriveS?: number;
  departS?: number;
  reverses: boolean;
  /** It is coupled there to that service, which goes on with both. */
  joins?: string;
  joinedBy?: string;
  /** It leaves its rear there, as that service. With no length, that is half of it. */
  divides?: { forms: string; lengthM?: number };
}

export type Origin = { timeS: number; type: TrainType } & ({ boundary: Boundary } | { leg: Leg; headM: number });

export interface Service {
  number: string;
  description: string;
  /** Absent where another service forms this one. */
  origin?: Origin;
  calls: TimetableCall[];
  leavesBy?: Boundary;
  forms?: string;
  /** It is put away some time after it ends. A drill's own trains stay where the drill leaves them. */
  stables?: true;
}

export interface Graph {
  legs: Leg[];
  tracks: Map<string, Track>;
  points: Map<string, Points>;
  posts: Map<string, Post>;
  sections: Map<string, Section>;
}

/** The texts that a layout was read from, so that a session can be taken up again whatever has become of the files. */
export interface LayoutSource {
  path: string;
  text: string;
  timetable?: { path: string; text: string };
}

export interface Layout extends Graph {
  id: string;
  title: string;
  summary: string;
  grade: number;
  source: LayoutSource;
  file: LayoutFile;
  network: Network;
  electrified: boolean;
  /** What `check` has to say of a layout that is usable. */
  warnings: Problem[];
  location: string;
  startS: number;
  settings: Settings;
  routes: Map<string, Route>;
  singleLines: SingleLine[];
  preset: { route: Route; auto: boolean }[];
  services: Map<string, Service>;
  diagram: Diagram;
}

export const kmhToMs = (speedKmh: number): number => speedKmh / 3.6;

export const isAside = ({ role }: Signal): boolean => ['repeater', 'co-acting', 'distant', 'not-in-use'].includes(role);
export const isRunning = (signal: Signal): boolean => signal.role !== 'shunt';
export const isAutomatic = (signal: Signal): boolean => signal.role === 'automatic';
/** It has a control at the desk. */
export const isWorked = (signal: Signal): boolean => !isAutomatic(signal) && !isAside(signal) && !signal.unattended;

export const signalsOf = (graph: Graph): Signal[] => [...graph.posts.values()].filter((post) => post.kind === 'signal');

export const legAt = (graph: Graph, index: number | undefined): Leg => sure(graph.legs[index ?? -1]);

export const boundariesOf = (graph: Graph): Boundary[] =>
  [...graph.posts.values()].filter((post) => post.kind === 'boundary');

/** For what must exist, such as the object behind an id that came from the layout itself. */
export function sure<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('An invariant of the railway model does not hold.');
  return value;
}

export function signalAt(graph: Graph, id: SignalId): Signal {
  const post = graph.posts.get(id);
  return sure(post?.kind === 'signal' ? post : undefined);
}

/** As it is spoken. */
export function postTitle({ kind, id }: Post | Marker): string {
  if (kind === 'signal') return `signal ${id}`;
  if (kind === 'buffer') return `buffer stop ${id}`;
  if (kind === 'boundary') return `the ${id} boundary`;
  return kind === 'hand-points' ? `${id} hand points` : `${SIGN_TITLES[kind]} ${id}`;
}
