/** What the desk has seen, been told or written down. Rules judge the signaller on this and the indications alone. */
import type { Interlocking } from '../interlocking/interlocking.ts';
import { pathOver } from '../layout/paths.ts';
import { legAt } from '../layout/model.ts';
import type { Layout, Path, PointsId, RouteId, SignalId, TrackId, TrainId } from '../layout/model.ts';
import type { Spoken } from '../protocol/authority-words.ts';
import type { Lie, Source } from '../protocol/terms.ts';

/** One train's time on one track circuit. */
export interface Passage {
  train: TrainId;
  number: string;
  inS: number;
  outS?: number;
}

export interface Enquiry {
  /** The block that was asked about. */
  route: RouteId;
  source: Source;
  timeS: number;
  revision: number;
  answer: string;
}

export interface GroundReport {
  lie: Lie;
  clipped: boolean;
  /** When the points were seen. */
  timeS: number;
}

export interface Worksite {
  authority: string;
  holder: string;
  tracks: TrackId[];
}

export interface Authority {
  number: number;
  train: TrainId;
  trainNumber: string;
  /** The block that it lets the train into. Absent for a movement that passes no running signal. */
  route?: RouteId;
  limit: string;
  legs: number[];
  /** For a movement to behind a signal: how far to run before changing ends again. */
  runM?: number;
  spoken: Spoken;
  stage: 'issued' | 'read-back' | 'in-force';
  readBack?: { spoken: Spoken; limit: string };
  readBacks: number;
  /** Gates that it was let through in assess mode, so that none is counted twice. */
  breached: string[];
}

export interface Can {
  number: number;
  /** Absent where it covers the whole desk. */
  signal?: SignalId;
  text: string;
}

export interface Knowledge {
  /** Each train on the diagram: its number, and the leg that its front is on. */
  describer: Map<TrainId, { number: string; lengthM: number; leg: number }>;
  /** The last few trains over each track circuit, latest last. */
  register: Map<TrackId, Passage[]>;
  /** Trains that a neighbour has reported arrived complete. */
  arrived: Map<TrainId, { neighbour: string; timeS: number }>;
  /** Counts changes, so that what was learnt can be told from what has happened since. */
  revision: number;
  changedAt: Map<TrackId, number>;
  enquiries: Enquiry[];
  /** For each block, the train that someone has reported out of it complete. */
  reportedComplete: Map<RouteId, TrainId>;
  /** The signal that each driver has said they are standing at. */
  identified: Map<TrainId, SignalId>;
  /** Drivers who have repeated an instruction to stay. */
  staying: Set<TrainId>;
  /** Drivers who have repeated that theirs is a shunting movement. */
  shunting: Set<TrainId>;
  /** Drivers whose last call went unanswered, and who are still waiting. */
  missed: Set<TrainId>;
  /** What has befallen a train, until it is authorised to move again. */
  incidents: Map<TrainId, string>;
  /** Signals that stayed at STOP when the interlocking last asked for PROCEED. */
  failedSignals: Set<SignalId>;
  /** Signals that a driver has reported, until a trainer or a drill puts them right. */
  affected: Set<SignalId>;
  /** Signals that the diagram showed at PROCEED, with a promise for the next, when a train last passed them. */
  showedProceed: Set<SignalId>;
  /** Track circuits on which an obstruction has been reported, until a train has run over them. */
  obstructed: Set<TrackId>;
  /** Where a driver has said that their train is, where the diagram does not show it. */
  reportedOn: Map<TrainId, TrackId[]>;
  /** Track circuits that showed occupied with no train, and have not shown clear since. */
  failedTracks: Set<TrackId>;
  ground: Map<PointsId, GroundReport>;
  /** The revision at which each clip was last asked off. No report on a job given before then holds good. */
  unclipAsked: Map<PointsId, number>;
  worksites: Worksite[];
  /** Those not yet ended. */
  authorities: Authority[];
  authoritiesIssued: number;
  /** Those not yet ended. */
  cans: Can[];
  cansDeclared: number;
}

export interface Desk {
  readonly layout: Layout;
  interlocking: Interlocking;
  knowledge: Knowledge;
}

export function newKnowledge(): Knowledge {
  return {
    describer: new Map(),
    register: new Map(),
    arrived: new Map(),
    revision: 0,
    changedAt: new Map(),
    enquiries: [],
    reportedComplete: new Map(),
    identified: new Map(),
    staying: new Set(),
    shunting: new Set(),
    missed: new Set(),
    incidents: new Map(),
    failedSignals: new Set(),
    affected: new Set(),
    showedProceed: new Set(),
    obstructed: new Set(),
    reportedOn: new Map(),
    failedTracks: new Set(),
    ground: new Map(),
    unclipAsked: new Map(),
    worksites: [],
    authorities: [],
    authoritiesIssued: 0,
    cans: [],
    cansDeclared: 0,
  };
}

export function noteChange(knowledge: Knowledge, track: TrackId): void {
  knowledge.changedAt.set(track, ++knowledge.revision);
}

export const authorityOf = (knowledge: Knowledge, train: TrainId): Authority | undefined =>
  knowledge.authorities.find((authority) => authority.train === train);

export const pathOf = (layout: Layout, { legs }: Authority): Path =>
  pathOver(legs.map((index) => legAt(layout, index)));
