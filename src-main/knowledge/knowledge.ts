/** What the desk has seen, been told or written down. Rules judge the signaller on this and the indications alone. */
import type { BlockingFacility, Interlocking } from '../interlocking/interlocking.ts';
import {
  legAt,
  sure,
  type Layout,
  type Path,
  type PointsId,
  type RouteId,
  type SignalId,
  type TrackId,
  type TrainId,
  type TrainType,
} from '../layout/model.ts';
import { pathOver } from '../layout/paths.ts';
import type { Emit } from '../protocol/events.ts';
import type { LiftPurpose } from '../protocol/terms.ts';
import type {
  Authority,
  BlockWorking,
  Can,
  Cause,
  Described,
  Enquiry,
  FirstTransit,
  GroundReport,
  OpenDuty,
  Passage,
  SignalTest,
  TrainOffer,
  Warrant,
  Worksite,
} from './papers.ts';

export interface Knowledge {
  /** Each train on the diagram: its number, and the leg that its front is on. */
  describer: Map<TrainId, Described>;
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
  /** Those of them who have said that they are standing. */
  stopped: Set<TrainId>;
  /** With no train detection, the signal that the signaller can see each train at or coming up to. */
  inSight: Map<TrainId, SignalId>;
  /** Drivers who have repeated that theirs is a shunting movement. */
  shunting: Set<TrainId>;
  /** Drivers whose last call went unanswered, and who are still waiting. */
  missed: Set<TrainId>;
  /** What has befallen a train, until it is authorised to move again. */
  incidents: Map<TrainId, string>;
  /** Signals that stayed at STOP when the interlocking last asked for PROCEED. */
  failedSignals: Set<SignalId>;
  /** Points that the maintainer has been sent to, and has not yet reported on. */
  awaited: Set<PointsId>;
  /** Drivers who have said that they cannot go on without an authority to move. */
  stranded: Set<TrainId>;
  /** The permissive signal about whose block each driver was last told. */
  informed: Map<TrainId, SignalId>;
  /** When the desk last said anything to each party, by name. */
  spokenTo: Map<string, number>;
  /** Signals that have been queried, rightly or not, and by whom. */
  queried: Map<SignalId, string>;
  /** Those of them that were irregular, until they are certified. */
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
  endedCans: Can[];
  cansKnown: number;
  cansDeclared: number;
  warrants: Warrant[];
  warrantsIssued: number;
  worksKnown: number;
  blockWorkings: BlockWorking[];
  blockWorkingsBegun: number;
  /** By the number of the blocking facility. */
  causes: Map<number, Cause>;
  lifted: (BlockingFacility & { purpose: LiftPurpose })[];
  tests: Map<SignalId, SignalTest>;
  /** Signals that the maintainer is waiting to test. */
  testsWanted: Set<SignalId>;
  /** Equipment that the maintainer has been told of, as "signal 3", until it is put right. */
  attending: Set<string>;
  handsignallers: Map<SignalId, 'coming' | 'posted'>;
  /** Drivers still to be told that a signal was made more restrictive. */
  untold: Map<TrainId, SignalId>;
  /** When each party, by name, last failed to answer. */
  unanswered: Map<string, number>;
  /** Trains still to be given an emergency call, each with the train that overran. */
  endangered: Map<TrainId, string>;
  /** Drivers told of a signal test, and not yet that it is over. */
  toldOfTest: Set<TrainId>;
  firstTransits: FirstTransit[];
  /** Blocks of unknown condition that a first driver has been sent through. */
  transited: Set<RouteId>;
  duties: Map<string, OpenDuty>;
  /** The neighbours who sit at desks of their own, in a class. */
  adjoining: string[];
  offers: TrainOffer[];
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
    stopped: new Set(),
    inSight: new Map(),
    shunting: new Set(),
    missed: new Set(),
    incidents: new Map(),
    failedSignals: new Set(),
    queried: new Map(),
    awaited: new Set(),
    stranded: new Set(),
    informed: new Map(),
    spokenTo: new Map(),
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
    endedCans: [],
    cansKnown: 0,
    cansDeclared: 0,
    warrants: [],
    warrantsIssued: 0,
    worksKnown: 0,
    blockWorkings: [],
    blockWorkingsBegun: 0,
    causes: new Map(),
    lifted: [],
    tests: new Map(),
    testsWanted: new Set(),
    attending: new Set(),
    handsignallers: new Map(),
    untold: new Map(),
    unanswered: new Map(),
    endangered: new Map(),
    toldOfTest: new Set(),
    firstTransits: [],
    transited: new Set(),
    duties: new Map(),
    adjoining: [],
    offers: [],
  };
}

export function noteChange(knowledge: Knowledge, track: TrackId): void {
  knowledge.changedAt.set(track, ++knowledge.revision);
}

export const authorityOf = (knowledge: Knowledge, train: TrainId): Authority | undefined =>
  knowledge.authorities.find((authority) => authority.train === train);

export const pathOf = (layout: Layout, { legs }: { legs: number[] }): Path =>
  pathOver(legs.map((index) => legAt(layout, index)));

export const numberOf = ({ describer }: Knowledge, train: TrainId): string => sure(describer.get(train)).number;

/** The title of whoever is at the controls. */
export function crewTitle({ describer }: Knowledge, train: TrainId): string {
  const { number, type } = sure(describer.get(train));
  return type.use === 'vehicle' ? `Operator of track vehicle ${number}` : `Driver of ${number}`;
}

/** How a layer that writes in the desk's books also reports it. */
export type Recorder = Desk & { emit: Emit };

export function describeTrain(
  { describer }: Knowledge,
  { id, number, type }: { id: TrainId; number: string; type: TrainType },
  leg: number,
  nowS: number,
): void {
  describer.set(id, { sinceS: nowS, nextCall: 0, dueOutS: 0, ...describer.get(id), number, type, leg });
}
