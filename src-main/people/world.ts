/** All the state of a session: the railway, the desk and the people. Apart from `layout` and `emit` it is plain data. */
import type { Desk } from '../knowledge/knowledge.ts';
import type { PointsId, RouteId, SignalId, TrackId, TrainId } from '../layout/model.ts';
import type { Emit } from '../protocol/events.ts';
import type { Lie } from '../protocol/terms.ts';
import type { CallView } from '../protocol/view.ts';
import type { Railway } from '../railway/railway.ts';

/** Leave for a driver to go on without a PROCEED, as the driver understands it. */
export interface Permit {
  /** The signals that may be passed at STOP. Shunt signals on the way are covered too. */
  signals: SignalId[];
  /** The limit that the signaller gave. Absent where the driver acts under the permissive rule. */
  limit?: string;
  restricted: boolean;
  /** The movement is under way: the first signal is behind, or there was none. */
  begun: boolean;
  /** Stop when the train has run this far in all, and change ends again. */
  untilRunM?: number;
}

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
  /** A repeater or distant at STOP, at which the driver has stopped as its sign says. */
  signObeyed?: SignalId;
  /** Permissive signals passed at STOP, to be reported at the next controlled signal. */
  passedAtStop: string[];
  reported: string[];
  permit?: Permit;
  /** Told that this is a shunting movement. For a limit that faces the other way, how far the train will have run in all. */
  shunt?: { limit: string; untilRunM?: number };
  /** Vehicles left standing have a driver only in name. */
  uncrewed?: true;
  /** Told to stay. A PROCEED lifts that only after the driver has seen STOP. */
  staying?: { sawStop: boolean };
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
    reported: [],
  };
}

export type Party = { role: 'driver'; train: TrainId } | { role: 'neighbour'; name: string } | { role: 'maintainer' };

export const driverOf = (train: TrainId): Party => ({ role: 'driver', train });

export interface GroundJob {
  points: PointsId;
  /** The revision of the desk's knowledge at which it was given. */
  asked: number;
  task: { is: 'inspect' | 'unclip' } | { is: 'clip'; lie: Lie };
}

export type ShuntingTask =
  { is: 'shunt-to'; limit: string } | { is: 'change-ends' } | { is: 'attach' } | { is: 'detach'; lengthM: number };

export interface Report {
  words: string;
  affected?: SignalId;
  /** A signal whose promise the next did not keep. */
  suspect?: SignalId;
  obstructed?: TrackId;
}

/** What the other party is to speak about next. */
export type Topic =
  | { about: 'report'; report: Report }
  | { about: 'shunting'; task: ShuntingTask }
  | { about: 'position'; unprompted: boolean }
  | { about: 'wait' | 'resume' | 'withdrawn' }
  | { about: 'block'; route: RouteId }
  | { about: 'authority'; number: number }
  | { about: 'job'; job: GroundJob }
  | { about: 'ground'; job: GroundJob; lie: Lie; clipped: boolean; timeS: number };

export interface Call extends Omit<CallView, 'role' | 'awaitingReply'> {
  with: Party;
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
  /** Calls in hand, and the last few that have ended. */
  calls: Call[];
  callsMade: number;
  jobs: { job: GroundJob; doneS: number }[];
  /** A drill's choice of what drivers get wrong, used up before chance has a say. */
  readBackErrors: ReadBackError[];
}

/** The driver has repeated an instruction to stay, or it has ended. The desk knows either way. */
export function setStaying({ knowledge }: World, train: TrainId, driver: Driver, staying: boolean): void {
  driver.staying = staying ? { sawStop: false } : undefined;
  if (staying) knowledge.staying.add(train);
  else knowledge.staying.delete(train);
}

/** Uniform in [0, 1): a counter stepped by the golden ratio, through MurmurHash3's finaliser. */
export function chance(world: World): number {
  world.random = (world.random + 0x9e3779b9) | 0;
  let mixed = Math.imul(world.random ^ (world.random >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
}
