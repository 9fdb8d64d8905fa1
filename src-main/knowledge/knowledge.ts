/**
 * What the desk has seen, been told or written down. Rules judge the signaller on this and the indications alone.
 * It is read-only everywhere but in `changes/`.
 */
import type { BlockingFacility, Interlocking } from '../interlocking/interlocking.ts';
import {
  sure,
  type Layout,
  type PointsId,
  type RouteId,
  type SignalId,
  type TrackId,
  type TrainId,
} from '../layout/model.ts';
import type { Emit } from '../protocol/events.ts';
import type { LiftPurpose, Method, Source } from '../protocol/terms.ts';
import type { SignalSeen, StayReason } from '../talk/messages.ts';
import {
  CONTROLLER,
  driverOf,
  handsignallerAt,
  MAINTAINER,
  MANAGER,
  neighbourAt,
  neighboursOf,
  officerOf,
  PILOT,
  type Colleague,
  type Crew,
  type Party,
} from '../talk/parties.ts';
import type { Proposal } from '../talk/terms.ts';
import type {
  Authority,
  BlockWorking,
  Caller,
  Can,
  Cause,
  Checklist,
  Described,
  Enquiry,
  FirstTransit,
  Grant,
  GroundReport,
  Overrun,
  Passage,
  PilotWorking,
  ReadBack,
  Shunt,
  SignalTest,
  TrainOffer,
  Warrant,
  Worksite,
} from './entries.ts';

export type Knowledge = Readonly<{
  // Trains.
  /** Each train on the diagram: its number, and the leg that its front is on. */
  describer: ReadonlyMap<TrainId, Described>;
  /** The last few trains over each track circuit, latest last. */
  register: ReadonlyMap<TrackId, readonly Passage[]>;
  /** Trains that a neighbour has reported arrived complete. */
  arrived: ReadonlyMap<TrainId, { neighbour: string; timeS: number }>;
  /** Trains that have dropped off the diagram, each with the track circuit that it must be on. */
  vanished: ReadonlyMap<TrainId, TrackId>;
  /** Where a driver has said that their train is, where the diagram does not show it. */
  reportedOn: ReadonlyMap<TrainId, readonly TrackId[]>;
  /** With no train detection, the signal that the signaller can see each train at or coming up to. */
  inSight: ReadonlyMap<TrainId, SignalId>;
  /** What has befallen a train, until it is authorised to move again. */
  incidents: ReadonlyMap<TrainId, string>;
  /** Trains that have overrun and are not known to have stopped, each with the trains that it endangers. */
  runaways: ReadonlyMap<TrainId, readonly TrainId[]>;

  overruns: readonly Overrun[];
  /** How the controller has chosen to move each train that has overrun, or is disabled. */
  methods: ReadonlyMap<TrainId, Method>;

  // What drivers have said, and been told.
  /** The signal ahead whose number each driver has given, and whether they said that they are standing at it. */
  identified: ReadonlyMap<TrainId, { signal: SignalId; standing: boolean }>;
  /** Drivers who have said that they are held, at a signal that they did not name or behind another train. */
  heldBy: ReadonlyMap<TrainId, 'signal' | 'train'>;
  /** Drivers who have spoken from a permissive signal that they take to be at STOP, and when they first rang. */
  atPermissive: ReadonlyMap<TrainId, { signal: SignalId; sinceS: number }>;
  /** The permissive signal about whose block each driver was last told. */
  informed: ReadonlyMap<TrainId, SignalId>;
  /** Drivers who have repeated an instruction to stay. */
  staying: ReadonlyMap<TrainId, StayReason>;
  /** Those of them who have said that they are standing. */
  stopped: ReadonlySet<TrainId>;
  /** Drivers whose read-back of it has not been confirmed, and whether the desk has since told them to go on. */
  unconfirmed: ReadonlyMap<TrainId, { sentOn: boolean }>;
  shunting: ReadonlyMap<TrainId, Shunt>;
  /** Drivers who have said that they cannot go on without an authority to move. */
  stranded: ReadonlySet<TrainId>;
  /** When each driver replied to being told that the signal ahead would be made more restrictive. */
  forewarned: ReadonlyMap<TrainId, number>;
  /** Drivers still to be told that a signal was made more restrictive. */
  untold: ReadonlyMap<TrainId, SignalId>;
  /** Drivers who have said that a signal looks wrong, with as much as they have since said of it. */
  unclear: ReadonlyMap<TrainId, Partial<SignalSeen> & { sinceS: number }>;
  /** The signal at which each driver has asked whether the route is theirs. */
  routeQueried: ReadonlyMap<TrainId, SignalId>;
  /** Disabled crews who know that help is coming. */
  toldOfHelp: ReadonlySet<TrainId>;

  // The telephone. Parties go by name.
  callers: ReadonlyMap<string, Caller>;
  readBacks: ReadonlyMap<string, ReadBack>;
  /** When the desk last said anything to each party, and when each last failed to answer. */
  spokenTo: ReadonlyMap<string, number>;
  unanswered: ReadonlyMap<string, number>;
  /** Those still to be given an emergency call, each with the train that overran. */
  endangered: ReadonlyMap<string, { party: Party; overran: string }>;
  /** The last words of an emergency or a read-back, which other callers must wait for. */
  urgent?: { party: string; timeS: number };
  /** When someone last rang with words of their own. */
  hearsayS?: number;

  // Blocks.
  /** Counts changes, so that what was learnt can be told from what has happened since. */
  revision: number;
  changedAt: ReadonlyMap<TrackId, number>;
  enquiries: readonly Enquiry[];
  /** The desk's own sources that have been read whole, and when. One that is still in view has no `revision`, and never goes stale. */
  read: ReadonlyMap<Source, { timeS: number; revision?: number }>;
  /** For each track circuit, the train last reported out of it complete, and whether its driver saw it clear. */
  reportedComplete: ReadonlyMap<TrackId, { train: TrainId; sawClear: boolean }>;
  firstTransits: readonly FirstTransit[];
  /** Blocks of unknown condition that a first driver has been sent through. */
  transited: ReadonlySet<RouteId>;

  // Equipment.
  /** Signals that stayed at STOP when last asked for PROCEED, and those whose subsidiary did. */
  failedSignals: ReadonlySet<SignalId>;
  failedSubsidiaries: ReadonlySet<SignalId>;
  /** Signals that have been queried, rightly or not, and by whom. */
  queried: ReadonlyMap<SignalId, string>;
  /** Those of them that were irregular, until they are certified. */
  affected: ReadonlySet<SignalId>;
  /** Signals that are reported with a lamp out, and can still be obeyed. */
  partial: ReadonlySet<SignalId>;
  /** Signals that the diagram showed at PROCEED when a train last passed them, and whether that promised the next. */
  showedProceed: ReadonlyMap<SignalId, { promising: boolean }>;
  /** Track circuits that have shown occupied with no train, since when, and not clear again. */
  failedTracks: ReadonlyMap<TrackId, number>;
  /** Track circuits on which a train has dropped off the diagram, until they are put right. */
  blindTracks: ReadonlySet<TrackId>;
  ground: ReadonlyMap<PointsId, GroundReport>;
  /** Points that the maintainer has been sent to, and has not yet reported on. */
  awaited: ReadonlySet<PointsId>;
  /** The job by which each clip was last asked off. No report on an earlier job holds good. */
  unclipAsked: ReadonlyMap<PointsId, number>;
  /** Equipment that someone is putting right, as "signal 3". */
  attending: ReadonlySet<string>;
  tests: ReadonlyMap<SignalId, SignalTest>;
  /** Signals that the maintainer is waiting to test. */
  testsWanted: ReadonlySet<SignalId>;

  // What is in force.
  authorities: readonly Authority[];
  /** The path of each train's last authority, once its front is past the limit. Its rear may be on the points yet. */
  drawingClear: ReadonlyMap<TrainId, readonly number[]>;
  cans: readonly Can[];
  endedCans: readonly Can[];
  warrants: readonly Warrant[];
  worksites: readonly Worksite[];
  /** What the controller is thinking over, what they have authorised that is yet to be issued, and when they last refused. */
  sought: readonly Proposal[];
  grants: readonly Grant[];
  refusedS?: number;
  pilotWorking?: PilotWorking;
  checklists: ReadonlyMap<TrainId, Checklist>;
  blockWorkings: readonly BlockWorking[];
  handsignallers: ReadonlyMap<SignalId, 'coming' | 'posted'>;
  /** By the number of the blocking facility. */
  causes: ReadonlyMap<number, Cause>;
  lifted: readonly (BlockingFacility & { purpose: LiftPurpose })[];
  /** The neighbours who sit at desks of their own, in a class. */
  adjoining: readonly string[];
  trainOffers: readonly TrainOffer[];
  /** The last number given to each. */
  numbered: Readonly<
    Record<'authority' | 'can' | 'condition' | 'warrant' | 'blockWorking' | 'job' | 'checklist', number>
  >;
}>;

export interface Desk {
  readonly layout: Layout;
  interlocking: Interlocking;
  knowledge: Knowledge;
}

/** A desk whose books are being written in, and where to report that. */
export type Recorder = Desk & { emit: Emit };

export function newKnowledge(adjoining: readonly string[]): Knowledge {
  return {
    describer: new Map(),
    register: new Map(),
    arrived: new Map(),
    vanished: new Map(),
    reportedOn: new Map(),
    inSight: new Map(),
    incidents: new Map(),
    runaways: new Map(),
    overruns: [],
    methods: new Map(),
    unclear: new Map(),
    routeQueried: new Map(),
    toldOfHelp: new Set(),
    partial: new Set(),
    sought: [],
    grants: [],
    checklists: new Map(),
    identified: new Map(),
    heldBy: new Map(),
    atPermissive: new Map(),
    informed: new Map(),
    staying: new Map(),
    stopped: new Set(),
    unconfirmed: new Map(),
    shunting: new Map(),
    stranded: new Set(),
    forewarned: new Map(),
    untold: new Map(),
    callers: new Map(),
    readBacks: new Map(),
    spokenTo: new Map(),
    unanswered: new Map(),
    endangered: new Map(),
    revision: 0,
    changedAt: new Map(),
    enquiries: [],
    read: new Map(),
    reportedComplete: new Map(),
    firstTransits: [],
    transited: new Set(),
    failedSignals: new Set(),
    failedSubsidiaries: new Set(),
    queried: new Map(),
    affected: new Set(),
    showedProceed: new Map(),
    failedTracks: new Map(),
    blindTracks: new Set(),
    ground: new Map(),
    awaited: new Set(),
    unclipAsked: new Map(),
    attending: new Set(),
    tests: new Map(),
    testsWanted: new Set(),
    authorities: [],
    drawingClear: new Map(),
    cans: [],
    endedCans: [],
    warrants: [],
    worksites: [],
    blockWorkings: [],
    handsignallers: new Map(),
    causes: new Map(),
    lifted: [],
    adjoining,
    trainOffers: [],
    numbered: { authority: 0, can: 0, condition: 0, warrant: 0, blockWorking: 0, job: 0, checklist: 0 },
  };
}

export const authorityOf = (knowledge: Knowledge, train: TrainId): Authority | undefined =>
  knowledge.authorities.find((authority) => authority.train === train);

export const canOf = ({ cans }: Knowledge, kind: string, name: string): Can | undefined =>
  cans.find((can) => can.kind.id === kind && can.name === name && !can.over);

export const numberOf = ({ describer }: Knowledge, train: TrainId): string => sure(describer.get(train)).number;

export const crewOf = ({ describer }: Knowledge, id: TrainId): Crew => driverOf({ ...sure(describer.get(id)), id });

/** The signal at which a driver has said that they are standing. */
export function standingAt({ identified }: Knowledge, train: TrainId): SignalId | undefined {
  const given = identified.get(train);
  return given?.standing ? given.signal : undefined;
}

/** Someone who has just failed to answer need not be tried again for a while. */
export const isExcused = ({ layout, interlocking, knowledge }: Desk, party: string): boolean =>
  interlocking.nowS < (knowledge.unanswered.get(party) ?? -Infinity) + layout.settings.callAgainS;

/** Everyone but the drivers whom the desk can call. */
export function colleaguesOf({ layout, knowledge }: Desk): Colleague[] {
  const { controller, manager } = layout.network;
  return [
    ...(controller ? [CONTROLLER] : []),
    ...(manager ? [MANAGER] : []),
    ...neighboursOf(layout).map(neighbourAt),
    MAINTAINER,
    ...knowledge.worksites.map(({ number }) => officerOf(number)),
    ...[...knowledge.handsignallers.keys()].map(handsignallerAt),
    ...(knowledge.pilotWorking ? [PILOT] : []),
  ];
}

/** The desk as it would be, for judging an act before it has any effect. */
export const supposing = (desk: Desk, changes: Partial<Knowledge>): Desk => ({
  layout: desk.layout,
  interlocking: desk.interlocking,
  knowledge: { ...desk.knowledge, ...changes },
});
