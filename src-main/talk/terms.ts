/** The things that messages are about, in the terms that both ends of a call share, and the words for each. */
import {
  postTitle,
  sure,
  type Layout,
  type Leg,
  type PointsId,
  type Route,
  type RouteId,
  type Signal,
  type SignalId,
  type TrackId,
} from '../layout/model.ts';
import { tonnageLength } from '../layout/paths.ts';
import type { Spoken } from '../protocol/authority-words.ts';
import type { Failable } from '../protocol/faults.ts';
import { listed } from '../protocol/prose.ts';
import {
  CAN_PLACES,
  WARRANT_TITLES,
  type CanKind,
  type Lie,
  type WarrantKind,
  type WorkKind,
} from '../protocol/terms.ts';

/** A Condition Affecting the Network. */
export interface Condition {
  /** The same for as long as the desk knows of it, whether or not it has been recorded and numbered. */
  readonly id: number;
  readonly number?: number;
  readonly kind: CanKind | 'emergency';
  /** The signal, track circuit, crossing or train. Empty for an emergency stop of every signal. */
  readonly name: string;
  readonly tracks: readonly TrackId[];
  readonly speedKmh?: number;
  readonly instructions?: string;
}

/** A token, a Train Order or a special authority: one train's sole right to a length of line. */
export interface WarrantTerms {
  readonly number: number;
  readonly kind: WarrantKind;
  readonly tracks: readonly TrackId[];
  /** A token is for a section. The others run along these legs to a limit, and a special authority from a signal. */
  readonly section?: string;
  readonly legs: readonly number[];
  readonly limit?: string;
  readonly signal?: SignalId;
}

/** Leave to pass a signal at STOP, or to move with no signal to go by. */
export interface AuthorityTerms {
  readonly number: number;
  /** The block that it lets the train into. Absent for a movement that passes no running signal. */
  readonly route?: RouteId;
  readonly limit: string;
  readonly legs: readonly number[];
  /** For a movement to behind a signal: how far to run before changing ends again. */
  readonly runM?: number;
  readonly spoken: Spoken;
}

export interface WorkTerms {
  readonly number: number;
  readonly kind: WorkKind;
  /** As it is spoken: "Track Occupancy Authority 14". */
  readonly authority: string;
  readonly holder: string;
  readonly tracks: readonly TrackId[];
  /** How long the Protection Officer expects to need. Work that the desk inherits outlasts the session. */
  readonly minutes?: number;
}

/** The line from a signal to a limit: one block, or all those of a tonnage signal. */
export interface BlockTerms {
  readonly route: RouteId;
  readonly limit: string;
}

export interface GroundJob {
  /** Later jobs have higher numbers. */
  readonly number: number;
  readonly points: PointsId;
  readonly task: { is: 'inspect' | 'unclip' } | { is: 'clip'; lie: Lie };
}

export type ShuntingTask =
  { is: 'shunt-to'; limit: string } | { is: 'change-ends' } | { is: 'attach' } | { is: 'detach'; lengthM: number };

/** Why a driver reports having gone through a length of line. */
export type TransitPurpose = { warrant: WarrantTerms } | { block: BlockTerms } | { blockWorking: number };

export const equipmentTitle = (equipment: Failable, name: string): string =>
  equipment === 'points' ? `${name} points` : `${equipment} ${name}`;

export const postCalled = (layout: Layout, id: string): string => postTitle(sure(layout.posts.get(id)));

export const blockTitle = ({ entry, exit }: Pick<Route, 'entry' | 'exit'>): string =>
  `the block from ${postTitle(entry)} to ${postTitle(exit)}`;

export const termsOfBlock = ({ id, exit }: Route): BlockTerms => ({ route: id, limit: exit.id });

export function blockIn(layout: Layout, { route: id, limit }: BlockTerms): Route {
  const route = sure(layout.routes.get(id));
  return route.exit.id === limit || route.entry.kind !== 'signal' ? route : (tonnageLength(route.entry) ?? route);
}

export function conditionWords({ kind, name, tracks, speedKmh }: Omit<Condition, 'id'>): string {
  switch (kind) {
    case 'emergency':
      return `emergency stop of ${name ? `signal ${name}` : 'every controlled signal'}`;
    case 'signal':
      return `signal ${name} is affected, and is to be treated as at STOP`;
    case 'crossing':
      return `the level crossing at ${name} is faulty`;
    case 'disabled':
      return `${name} is disabled${tracks.length > 0 ? ` on track ${listed(tracks)}` : ''}`;
    case 'obstruction':
      return `track ${name} is obstructed`;
    case 'speed':
      return `speed is limited to ${speedKmh} km/h on track ${name}`;
  }
}

/** The equipment or train that a CAN is about, as the record lists it. */
export const subjectOfCan = ({ kind, name }: Pick<Condition, 'kind' | 'name'>): string[] =>
  name ? [`${kind === 'emergency' ? 'signal' : CAN_PLACES[kind]} ${name}`] : [];

/** A train that goes from one leg to the next comes to the place. */
export function comesTo({ kind, name, tracks }: Omit<Condition, 'id'>, leg: Leg, next: Leg): boolean {
  if (kind === 'signal') return leg.post?.id === name || leg.aside?.id === name;
  const inside = tracks.includes(leg.track.id);
  return tracks.includes(next.track.id) && leg.track !== next.track && inside === (kind === 'crossing');
}

export const warrantName = ({ kind, number, section }: WarrantTerms): string =>
  kind === 'token' ? `the token for the ${section} section` : `${WARRANT_TITLES[kind]} ${number}`;

/** With its limits. */
export function warrantWords(layout: Layout, warrant: WarrantTerms): string {
  const { signal, limit } = warrant;
  const from = signal ? ` from signal ${signal}` : '';
  return `${warrantName(warrant)}${limit === undefined ? '' : `, to proceed${from} to ${postCalled(layout, limit)}`}`;
}

export const worksiteWords = ({ authority, holder, tracks }: WorkTerms): string =>
  `${authority} held by ${holder} on ${listed(tracks)}`;

/** A signal with a possession or an occupancy on both sides of it. */
export const isInsidePossession = ({ kind, tracks }: WorkTerms, { approach }: Signal): boolean =>
  kind !== 'worksite' &&
  [approach, ...approach.ways.map(({ to }) => to)].every(({ track }) => tracks.includes(track.id));

export function jobWords({ points, task }: GroundJob): string {
  if (task.is === 'clip') return `clip and lock ${points} points ${task.lie}`;
  return task.is === 'inspect' ? `see how ${points} points lie` : `take the clip off ${points} points`;
}
