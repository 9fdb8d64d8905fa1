/** The things that messages are about, in the terms that both ends of a call share, and the words for each. */
import { siteWords, type Site } from '../layout/kilometrage.ts';
import {
  postTitle,
  sure,
  type Layout,
  type PointsId,
  type Route,
  type RouteId,
  type Signal,
  type SignalId,
  type TrackId,
  type TrainId,
} from '../layout/model.ts';
import { tonnageLength } from '../layout/paths.ts';
import { routeAt } from '../layout/unsignalled-routes.ts';
import type { Spoken } from '../protocol/authority-words.ts';
import type { Failable } from '../protocol/faults.ts';
import {
  METHOD_TITLES,
  WARRANT_TITLES,
  type Assurance,
  type Lie,
  type Method,
  type WarrantKind,
  type WorkKind,
} from '../protocol/terms.ts';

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
  /** The number that the controller gave it. */
  readonly authorisedAs?: number;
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

export interface WorkTerms extends Site {
  readonly number: number;
  readonly kind: WorkKind;
  /** As it is spoken: "Track Occupancy Authority 14". */
  readonly authority: string;
  readonly holder: string;
  /** The Protection Officer's own name, and what the work is. */
  readonly officer?: string;
  readonly purpose?: string;
  /** How long the Protection Officer expects to need. Work that the desk inherits outlasts the session. */
  readonly minutes?: number;
}

/** The line from a signal to a limit: one block, or all those of a tonnage signal. */
export interface BlockTerms {
  readonly route: RouteId;
  readonly limit: string;
}

export interface NumberedTrain {
  train: TrainId;
  number: string;
}

/** Special working over a length of line, as it is put to the controller. */
export type SpecialProposal = Readonly<{
  is: 'spa' | 'pilot-staff';
  for: NumberedTrain;
  signal: SignalId;
  limit: string;
  legs: readonly number[];
  tracks: readonly TrackId[];
  assurances: readonly Assurance[];
}>;

/** What is for the controller to decide. */
export type Proposal =
  | SpecialProposal
  | Readonly<{ is: 'occupancy'; work: WorkTerms; assurances: readonly Assurance[] }>
  | Readonly<{ is: 'method'; for: NumberedTrain; method: Method }>;

export function proposalWords(layout: Layout, proposal: Proposal): string {
  if (proposal.is === 'method') return `${proposal.for.number} ${METHOD_TITLES[proposal.method]}`;
  if (proposal.is === 'occupancy') return `${proposal.work.authority} ${siteWords(proposal.work)}`;
  const limits = `from signal ${proposal.signal} to ${postCalled(layout, proposal.limit)}`;
  return proposal.is === 'spa'
    ? `a Special Proceed Authority for ${proposal.for.number}, ${limits}`
    : `pilot staff working ${limits}`;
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
  const route = routeAt(layout, id);
  return route.exit.id === limit || route.entry.kind !== 'signal' ? route : (tonnageLength(route.entry) ?? route);
}

export const warrantName = ({ kind, section, ...numbers }: WarrantTerms): string =>
  kind === 'token'
    ? `the token for the ${section} section`
    : `${WARRANT_TITLES[kind]} ${numbers.authorisedAs ?? numbers.number}`;

/** With its limits. */
export function warrantWords(layout: Layout, warrant: WarrantTerms): string {
  const { signal, limit } = warrant;
  const from = signal ? ` from signal ${signal}` : '';
  return `${warrantName(warrant)}${limit === undefined ? '' : `, to proceed${from} to ${postCalled(layout, limit)}`}`;
}

export const worksiteWords = (work: WorkTerms): string => `${work.authority} held by ${work.holder} ${siteWords(work)}`;

/** A signal with a possession or an occupancy on both sides of it. */
export const isInsidePossession = ({ kind, tracks }: WorkTerms, { approach }: Signal): boolean =>
  kind !== 'worksite' &&
  [approach, ...approach.ways.map(({ to }) => to)].every(({ track }) => tracks.includes(track.id));

export function jobWords({ points, task }: GroundJob): string {
  if (task.is === 'clip') return `clip and lock ${points} points ${task.lie}`;
  return task.is === 'inspect' ? `see how ${points} points lie` : `take the clip off ${points} points`;
}
