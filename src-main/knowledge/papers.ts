/** The entries in the desk's books. */
import type { RouteId, SignalId, TrackId, TrainId, TrainType } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import type { Spoken } from '../protocol/authority-words.ts';
import type { Command } from '../protocol/commands.ts';
import type { CanKind, CanPart, Lie, Source, WarrantKind, WorkKind } from '../protocol/terms.ts';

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
  number: number;
  kind: WorkKind;
  /** As it is spoken: "Track Occupancy Authority 14". */
  authority: string;
  holder: string;
  tracks: TrackId[];
  /** False while it is only asked for. */
  inForce: boolean;
  /** How long the Protection Officer expects to need. Work that the desk inherits outlasts the session. */
  minutes?: number;
  /** Trains that the Protection Officer has agreed to. */
  admitted: TrainId[];
}

/** A token, a Train Order or a special authority: one train's sole right to a length of line. */
export interface Warrant {
  number: number;
  kind: WarrantKind;
  train: TrainId;
  trainNumber: string;
  tracks: TrackId[];
  /** A token is for a section. The others run along these legs to a limit, and a special authority from a signal. */
  section?: string;
  legs: number[];
  limit?: string;
  signal?: SignalId;
  inForce: boolean;
}

export interface BlockWorking {
  number: number;
  signal: SignalId;
  limit: string;
  tracks: TrackId[];
  /** Trains let in, and not yet reported clear. */
  inside: Passage[];
}

/** The last test of a signal. */
export interface SignalTest {
  /** Absent until the maintainer has reported it. */
  result?: 'passed' | 'failed';
  /** Crews that were standing at it. */
  standing: TrainId[];
  recorded: boolean;
}

/** The first train into a block of unknown condition. */
export interface FirstTransit {
  train: TrainId;
  number: string;
  route: RouteId;
  asked: boolean;
  /** What its driver has reported. */
  report?: string;
}

export interface OpenDuty {
  /** The command that would do it. */
  next?: Command;
  rule: RuleId;
  what: string;
  dueS?: number;
  late: boolean;
  /** Its moment has gone, and it can no longer be done. */
  missed: boolean;
}

/** What a blocking facility was applied for. */
export type Cause = { can: number } | { work: number };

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

/** A Condition Affecting the Network, from when the desk first knows of it. It has a number once it is recorded. */
export interface Can {
  id: number;
  kind: CanKind | 'emergency';
  /** The signal, track circuit, crossing or train. Empty for an emergency stop of every signal. */
  name: string;
  tracks: TrackId[];
  train?: TrainId;
  knownS: number;
  /** Absent where the signaller raised it unprompted. */
  reported?: { by: string; speedKmh?: number };
  /** An affected signal is known not to show STOP when put back, or to stay at PROCEED of itself. */
  notAtStop?: boolean;
  staysClear?: boolean;
  /** Its cause is reported gone. */
  over: boolean;
  number?: number;
  form?: { speedKmh?: number; parts: CanPart[]; instructions?: string };
  endedS?: number;
  /** Parties, by name. */
  told: string[];
  warned: { train: TrainId; number: string; timeS: number }[];
  restrained: TrainId[];
  /** Trains that came to the place, and whether there had been time to warn them. */
  reachedBy: { train: TrainId; number: string; inTime: boolean }[];
}

export interface Described {
  number: string;
  type: TrainType;
  /** The leg that its front is on, or was last known to be. */
  leg: number;
  /** When it came into the area. */
  sinceS: number;
  /** By its arrivals so far: the next call of its timetable, and when it is due away from the last. */
  nextCall: number;
  dueOutS: number;
}

/** A train that is being passed between this desk and one that adjoins it, until the far desk has it. */
export interface TrainOffer {
  train: string;
  neighbour: string;
  way: 'out' | 'in';
  stage: 'offered' | 'accepted' | 'sent';
}
