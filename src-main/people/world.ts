/** All the state of a session: the railway, the desk and the people. Apart from `layout` and `emit` it is plain data. */
import type { Desk } from '../knowledge/knowledge.ts';
import type { Can, Worksite } from '../knowledge/papers.ts';
import type { Colleague, Party } from '../knowledge/parties.ts';
import type { PointsId, RouteId, SignalId, TrackId, TrainId } from '../layout/model.ts';
import type { Reportable, Tell } from '../protocol/commands.ts';
import type { Emit } from '../protocol/events.ts';
import type { CanKind, Lie } from '../protocol/terms.ts';
import type { CallView } from '../protocol/view.ts';
import type { Railway } from '../railway/railway.ts';

/** Leave for a driver to go on without a PROCEED, as the driver understands it. */
interface Permit {
  /** The signals that may be passed at STOP. Shunt signals on the way are covered too. */
  signals: SignalId[];
  /** The limit that the signaller gave. Absent where the driver acts under the permissive rule. */
  limit?: string;
  restricted: boolean;
  /** The movement is under way: the first signal is behind, or there was none. */
  begun: boolean;
  /** Stop when the train has run this far in all, and change ends again. */
  untilRunM?: number;
  /** The signals that it names are passed whatever they show. */
  disregard?: boolean;
  /** It is the driver's own decision, to be reported at the next controlled signal. */
  permissive?: boolean;
}

/** A length of line on which a driver is to report, once the train has been through it or stands at its limit. */
export interface Watch {
  tracks: TrackId[];
  limit?: string;
  entered: boolean;
  /** For a token, Train Order or special authority, the driver holds these tracks until then. */
  about: { warrant: number } | { block: RouteId } | { blockWorking: number };
}

/** A CAN warning or Restraint Authority, as the driver understands it. */
export type Warning = Pick<Can, 'id' | 'kind' | 'name' | 'tracks'> & { speedKmh?: number };

export interface Driver {
  /** The service being worked, and its next call. */
  service: string;
  nextCall: number;
  /** Standing at a timetable stop, or changing ends, until then. */
  dwellUntilS?: number;
  finished: boolean;
  /** How many signals ahead the last aspect promised would be at PROCEED. */
  promised: number;
  /** How many more signals to pass before restricted speed ends. */
  restrictedFor: number;
  /** The last signal gave a running aspect, so shunt signals on the way will be clear. */
  running: boolean;
  /** Under a LOW SPEED aspect with train stops. */
  lowSpeed?: boolean;
  /** The last running signal passed at PROCEED, and what it showed. */
  last?: { signal: SignalId; words: string };
  /** A post at which the driver has stopped as it requires, and may now go on. */
  signObeyed?: string;
  watches: Watch[];
  warnings: Warning[];
  /** A signal whose legal aspect the driver does not understand. */
  doubts?: SignalId;
  /** The way that the crew has taken into an unattended location. */
  wayIn?: number[];
  /** Permissive signals passed at STOP, to be reported at the next controlled signal. */
  passedAtStop: string[];
  reported: string[];
  permit?: Permit;
  /** Told that this is a shunting movement. For a limit that faces the other way, how far the train will have run in all. */
  shunt?: { limit: string; untilRunM?: number };
  /** Vehicles left standing have a driver only in name. */
  uncrewed?: true;
  /** Told to stay. A PROCEED lifts that only after the driver has seen STOP, and never in a test or an emergency. */
  staying?: { sawStop: boolean; why?: 'test' | 'emergency'; toReport?: boolean };
  /** Has no signal to go by, perhaps through overrunning one. */
  stranded?: { overran?: SignalId };
  /** Standing at a signal at STOP, or stranded. */
  held?: { signal?: SignalId; callAtS: number; passAtS?: number };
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
    watches: [],
    warnings: [],
    reported: [],
  };
}

export interface GroundJob {
  points: PointsId;
  /** The revision of the desk's knowledge at which it was given. */
  asked: number;
  task: { is: 'inspect' | 'unclip' } | { is: 'clip'; lie: Lie };
}

export type ShuntingTask =
  { is: 'shunt-to'; limit: string } | { is: 'change-ends' } | { is: 'attach' } | { is: 'detach'; lengthM: number };

/** What the desk learns from a report, once it is heard. */
export type News =
  | {
      is: 'signal';
      signal: SignalId;
      finding: 'legal' | 'irregular' | 'illegal';
      showsStop: boolean;
      staysClear?: boolean;
    }
  /** A signal whose promise the next did not keep. */
  | { is: 'suspect'; signal: SignalId }
  | { is: 'condition'; kind: CanKind; name: string; speedKmh?: number }
  | { is: 'put-right'; equipment: Reportable; name: string }
  | { is: 'through'; train: TrainId; number: string; about: Watch['about']; at?: string }
  | { is: 'repaired' | 'posted'; signal: SignalId }
  | { is: 'tested'; signal: SignalId; passed: boolean }
  | { is: 'stopped'; train: TrainId }
  | { is: 'overran'; train: TrainId; signal: SignalId }
  | { is: 'work-wanted'; work: Worksite }
  | { is: 'work-done'; work: number };

export interface Report {
  words: string;
  news?: News;
  emergency?: boolean;
}

/** What takes effect only when it has been read back and acknowledged. */
export type Instruction =
  | { is: 'warrant'; number: number; limit: string; tracks: TrackId[] }
  | { is: 'warning'; warning: Warning }
  | { is: 'restraint'; signal: SignalId }
  | { is: 'assurance'; work: number; tracks: TrackId[] };

/** What someone away from the desk is busy with, and will finish at a time. */
export type Errand =
  | { is: 'repair'; by: Colleague; equipment: Reportable; name: string }
  | { is: 'test'; by: Colleague; signal: SignalId }
  | { is: 'call'; by: Colleague; report: Report };

/** What the other party is to speak about next. */
export type Topic =
  | { about: 'report'; report: Report }
  | { about: 'shunting'; task: ShuntingTask }
  | { about: 'position'; unprompted: boolean }
  | { about: Tell | 'withdrawn' | 'emergency' | 'informed' | 'take-back' | 'instruction' | 'chat' }
  | { about: 'token'; number: number }
  | { about: 'told'; equipment: Reportable; name: string }
  | { about: 'admit'; train: TrainId; work: number }
  | { about: 'defer'; work: number }
  | { about: 'hand'; signal: SignalId; order: 'post' | 'recall' | 'discretion' }
  | { about: 'block'; route: RouteId }
  | { about: 'authority'; number: number }
  | { about: 'job'; job: GroundJob }
  | { about: 'ground'; job: GroundJob; lie: Lie; clipped: boolean; timeS: number };

export interface Call extends Omit<CallView, 'role' | 'awaitingReply' | 'readBack'> {
  with: Party;
  /** An instruction that has been given and not yet acknowledged, and what the party made of it. */
  instruction?: { said: Instruction; heard?: Instruction; readBacks: number; breached: boolean };
  /** What the signaller will say once the call is picked up. */
  toSay: string[];
  toHear: Topic[];
  /** When the party next picks up, replies, gives up or rings off. */
  dueS: number;
}

export type ReadBackError = 'signal' | 'limit' | 'none';

export interface World extends Desk {
  readonly emit: Emit;
  nowS: number;
  /** The seeded generator's state. */
  random: number;
  railway: Railway;
  drivers: Map<TrainId, Driver>;
  /** Services not yet due, soonest last, and those that are due and waiting for room. */
  coming: string[];
  waiting: string[];
  /** Services that come when an adjoining desk sends them, soonest first. */
  expected: string[];
  /** When the neighbour at each boundary last sent a train in. */
  sentAtS: Map<string, number>;
  /** Calls in hand, and the last few that have ended. */
  calls: Call[];
  callsMade: number;
  jobs: { job: GroundJob; doneS: number }[];
  errands: { errand: Errand; doneS: number }[];
  /** Signals whose Handsignaller has been told to use their own discretion. */
  delegated: Set<SignalId>;
  /** A drill's choice of what drivers get wrong, used up before chance has a say. */
  readBackErrors: ReadBackError[];
}

/** The driver has repeated an instruction to stay, or it has ended. The desk knows either way. */
export function setStaying(
  { knowledge }: World,
  train: TrainId,
  driver: Driver,
  staying: boolean,
  why?: 'test' | 'emergency',
): void {
  driver.staying = staying ? { sawStop: false, why } : undefined;
  knowledge.stopped.delete(train);
  if (why !== 'test') knowledge.toldOfTest.delete(train);
  if (staying) knowledge.staying.add(train);
  else knowledge.staying.delete(train);
}

export function sendOnErrand(world: World, errand: Errand, takesS: number): void {
  world.errands.push({ errand, doneS: world.nowS + takesS });
}
