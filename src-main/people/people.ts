/** The state of everyone away from the desk. They know only what they have seen, and what has reached them. */
import type { Interlocking } from '../interlocking/interlocking.ts';
import type { Layout, SignalId, TrackId, TrainId } from '../layout/model.ts';
import type { Dice } from '../protocol/chance.ts';
import type { Reportable, Telling } from '../protocol/commands.ts';
import type { Emit } from '../protocol/events.ts';
import type { CallView } from '../protocol/view.ts';
import type { Railway } from '../railway/railway.ts';
import type { Condition, Placing, Trouble } from '../talk/conditions.ts';
import type {
  CallEvent,
  DeskMessage,
  Instruction,
  PartyMessage,
  SignalSeen,
  StayReason,
  Tidings,
} from '../talk/messages.ts';
import type { Colleague, Party } from '../talk/parties.ts';
import type { GroundJob, Proposal, TransitPurpose, WorkTerms } from '../talk/terms.ts';
import type { TrainReport } from '../talk/train-reports.ts';
import type { Query } from '../talk/queries.ts';

/** Leave for a driver to go on without a PROCEED, as the driver understands it. */
interface Permit {
  /** The signals that may be passed at STOP. Shunt signals on the way are covered too. */
  signals: SignalId[];
  /** The limit that the signaller gave, and the way there. Absent where the driver acts under the permissive rule. */
  limit?: string;
  legs?: readonly number[];
  restricted: boolean;
  /** The movement is under way: the first signal is behind, or there was none. */
  begun: boolean;
  /** Stop when the train has run this far in all, and change ends again. */
  untilRunM?: number;
  /** The signals that it names are passed whatever they show. */
  disregard?: boolean;
  /** No route is signalled that way, so restricted speed lasts to the limit. */
  unsignalled?: boolean;
  /** It is the driver's own decision, to be reported at the next controlled signal. */
  permissive?: boolean;
}

/** A length of line on which a driver is to report, once the train has been through it or stands at its limit. */
export interface Transit {
  tracks: readonly TrackId[];
  limit?: string;
  entered: boolean;
  /** It has been on the last of the tracks. */
  reachedEnd?: boolean;
  /** For a token, Train Order or special authority, the driver holds these tracks until then. */
  purpose: TransitPurpose;
}

export interface Driver {
  /** The service being worked, and its next call. */
  service: string;
  nextCall: number;
  /** Standing at a timetable stop, or changing ends, until then. */
  dwellUntilS?: number;
  finished: boolean;
  /** Having finished, it is put away then. */
  putAwayS?: number;
  /** The service that is to be coupled to it here, and how long it will wait. */
  awaiting?: { train: string; untilS: number };
  /** It is stopped by a train in its platform, with no room behind that for it. */
  noRoom?: true;
  /** How many signals ahead the last aspect promised would be at PROCEED. */
  promised: number;
  /** How many more signals to pass before restricted speed ends. */
  restrictedFor: number;
  /** The last signal gave a running aspect, so shunt signals on the way will be clear. */
  running: boolean;
  /** Under a LOW SPEED aspect with train stops. */
  lowSpeed?: boolean;
  /** The last signal passed, if that was at PROCEED. */
  last?: SignalSeen;
  /** A post at which the driver has stopped as it requires, and may now go on. */
  signObeyed?: string;
  transits: Transit[];
  /** CAN warnings and Restraint Authorities, as the driver understands them. */
  warnings: Condition[];
  /** A signal whose legal aspect the driver does not understand. */
  doubts?: SignalId;
  /** The last signal that the driver found wrong, to be asked about. */
  foundWrong?: SignalSeen;
  lastBeforeOverrun?: SignalSeen;
  /** A signal that is set for the wrong road, and until when the driver waits at it for an answer. */
  querying?: { signal: SignalId; untilS: number };
  /** The crew has been out to examine the train since then. */
  examiningS?: number;
  /** The way that the crew has taken into an unattended location. */
  wayIn?: number[];
  /** Permissive signals passed at STOP, to be reported at the next controlled signal. */
  passedAtStop: { signal: SignalId; timeS: number }[];
  /** The words of the last few reports. */
  reported: string[];
  /** What the driver has seen, and will report once the train has stopped. */
  toReport?: Tidings;
  permit?: Permit;
  /** The signal named in an authority that the driver misheard, and cannot use. */
  authorisedPast?: string;
  /** Told that this is a shunting movement. For a limit that faces the other way, how far the train will have run in all. */
  shunt?: { limit: string; untilRunM?: number };
  /** Vehicles left standing have a driver only in name. */
  uncrewed?: true;
  /** Told to stay. A PROCEED lifts that only after the driver has seen STOP, and never in a test or an emergency. */
  staying?: { why: StayReason; sawStop: boolean; moving: boolean };
  /** Has no signal to go by, perhaps through overrunning one. */
  stranded?: { overran?: SignalId; told?: true };
  /** Standing at a signal at STOP, or stranded. */
  held?: { signal?: SignalId; callAtS: number; passAtS?: number };
  /** The signal whose number the driver has given the desk, and not yet passed. */
  spokeAt?: SignalId;
  /** The signal at which the signaller can see the train. */
  inSightAt?: SignalId;
}

export function newDriver(service: string): Driver {
  return {
    service,
    nextCall: 0,
    finished: false,
    promised: 0,
    restrictedFor: 0,
    running: true,
    passedAtStop: [],
    transits: [],
    warnings: [],
    reported: [],
  };
}

/** Work on track, as its Protection Officer has it. */
export interface Gang {
  work: WorkTerms;
  /** The place as they last gave it. */
  told: Placing;
  /** Where they are, once they have been assured of protection. */
  on: readonly TrackId[];
  admitted: TrainId[];
  /** After an emergency call, they keep off the track until then. */
  clearUntilS?: number;
}

/** What someone away from the desk is busy with, and will finish at a time. */
export type Errand = { by: Colleague } & (
  | { is: 'repair'; equipment: Reportable; name: string }
  | { is: 'attend'; trouble: Trouble }
  | { is: 'decide'; proposal: Proposal }
  | { is: 'choose-method'; train: TrainId }
  | { is: 'test'; signal: SignalId }
  | { is: 'take-post'; signal: SignalId; discretion?: true }
  | { is: 'work'; work: number }
  | { is: 'call'; tidings: Tidings; sinceS?: number }
);

/** What the other party is to speak about next. Without a message, it is a driver who is held. */
export type Turn = { answering: DeskMessage } | { tidings?: Tidings; sinceS: number };

export interface Call extends Omit<CallView, 'role' | 'awaitingReply' | 'readBack'> {
  with: Party;
  /** An instruction that has been given and not yet confirmed, and what the party made of it. */
  repeating?: { said: Instruction; heard?: Instruction; readBacks: number };
  /** What the signaller will say once the call is picked up. */
  toSay: DeskMessage[];
  turns: Turn[];
  lastSaid?: PartyMessage;
  /** The desk has said more than its name. */
  hailed?: boolean;
  /** They have been asked to stand by, and will not ring off. */
  standingBy?: boolean;
  /** What they have had to ask about, the words so far, and the rules that those broke. */
  asked?: { query: Query; unfinished: string; conceded: string[] };
  /** What a driver has been told of the block in the trainee's own words, which an authority need not say again. */
  told?: Telling;
  /** It was made only to pass something on, and ends once that is noted. */
  brief?: boolean;
  /** When the party next picks up, replies, gives up or rings off. */
  dueS: number;
}

export type ReadBackError = 'signal' | 'limit' | 'none';

export interface People extends Dice {
  readonly layout: Layout;
  readonly emit: Emit;
  nowS: number;
  railway: Railway;
  interlocking: Interlocking;
  drivers: Map<TrainId, Driver>;
  /** Calls in hand, and the last few that have ended. */
  calls: Call[];
  callsMade: number;
  jobs: { job: GroundJob; doneS: number }[];
  errands: { errand: Errand; doneS: number }[];
  /** Faults that take the maintainer longer than usual, or less long, by what has failed: "signal 3". */
  repairsS: Map<string, number>;
  gangs: Gang[];
  gangsMade: number;
  /** The last number that the controller gave to special working. */
  lastAuthorised: number;
  /** Handsignallers who are at their signals, and whether each has been left to use their own discretion. */
  handsignallers: Map<SignalId, { discretion: boolean }>;
  /** The neighbours' own books: the last trains that each has had or sent, and the CANs that they warn trains of. */
  neighbours: Map<string, { arrivedS: Map<TrainId, number>; sentS: Map<TrainId, number>; conditions: Condition[] }>;
  /** The neighbours who sit at desks of their own, in a class. */
  adjoining: readonly string[];
  /** A drill's choice of what drivers get wrong, used up before chance has a say. */
  readBackErrors: ReadBackError[];
  /** All that has gone to the desk since it last looked. This is the only way that people affect it. */
  toDesk: (CallEvent | TrainReport)[];
}

export function sendOnErrand(people: People, errand: Errand, takesS: number): void {
  people.errands.push({ errand, doneS: people.nowS + takesS });
}
