/** The entries in the desk's books. */
import type { Site } from '../layout/kilometrage.ts';
import type { RouteId, SignalId, TrackId, TrainId, TrainType } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import type { CanPart, Check, Lie, Source, Topic } from '../protocol/terms.ts';
import type { Condition, Trouble } from '../talk/conditions.ts';
import type { Instruction } from '../talk/messages.ts';
import type { Colleague, Party } from '../talk/parties.ts';
import type { AuthorityTerms, BlockTerms, Proposal, SpecialProposal, WarrantTerms, WorkTerms } from '../talk/terms.ts';
import type { Wording } from '../protocol/speech.ts';

/** One train's time on one track circuit. */
export type Passage = Readonly<{ train: TrainId; number: string; inS: number; outS?: number }>;

export type Enquiry = Readonly<BlockTerms & { source: Source; timeS: number; revision: number; answer: string }>;

/** `timeS` is when the points were seen. */
export type GroundReport = Readonly<{ lie: Lie; clipped: boolean; timeS: number }>;

export type Worksite = WorkTerms &
  Readonly<{
    /** False while it is only asked for. */
    inForce: boolean;
    /** What the Protection Officer has yet to say, and whether the place that they gave disagrees with its landmark. */
    unsaid: readonly Topic[];
    atOdds: boolean;
    /** The ways in that were closed when it came into force. */
    guarded: readonly RouteId[];
    /** Trains that the Protection Officer has agreed to. */
    admitted: readonly TrainId[];
  }>;

export type Warrant = WarrantTerms & Readonly<{ train: TrainId; trainNumber: string; inForce: boolean }>;

export type BlockWorking = Readonly<{
  number: number;
  signal: SignalId;
  limit: string;
  tracks: readonly TrackId[];
  /** Trains let in, and not yet reported clear. */
  inside: readonly Passage[];
}>;

/** The last test of a signal. */
export type SignalTest = Readonly<{
  /** Absent until the maintainer has reported it. */
  result?: 'passed' | 'failed';
  /** Crews that have been held for it, and not yet told that it is over. */
  held: readonly TrainId[];
  recorded: boolean;
}>;

/** The first train into a block of unknown condition. */
export type FirstTransit = Readonly<{
  train: TrainId;
  number: string;
  block: BlockTerms;
  asked: boolean;
  /** What its driver has reported. */
  report?: string;
}>;

/** What a blocking facility was applied for. */
export type Cause = { can: number } | { work: number };

/** Its `legs` are those that the train has yet to clear. */
export type Authority = AuthorityTerms &
  Readonly<{
    train: TrainId;
    trainNumber: string;
    stage: 'issued' | 'read-back' | 'in-force';
    /** As it was given. */
    words: string;
    wording: Wording;
    /** The train is booked to reverse on this path, so that points behind it come to face it. */
    willReverse: boolean;
    /** Gates that it was let through in assess mode, so that none is counted twice. */
    breached: readonly string[];
  }>;

/** An instruction that has been given, until it is confirmed or its call ends. */
export type ReadBack = Readonly<{ party: Party; said: Instruction; heard?: Instruction; breached: boolean }>;

/** What the signaller has written. A CAN about equipment or a train has no place of its own there. */
export type CanForm = Pick<Trouble, 'beside' | 'speedKmh' | 'hours' | 'lengthM'> &
  Readonly<{ site?: Site; parts: CanPart[]; instructions?: string }>;

/** A Condition Affecting the Network as it was reported, from when the desk first knows of it. It has a number once it is recorded. */
export type Can = Trouble &
  Pick<Condition, 'id' | 'number'> &
  Readonly<{
    train?: TrainId;
    /** When the desk could first have known of it. */
    knownS: number;
    /** Absent where the signaller raised it unprompted. */
    reported?: Readonly<{ by: string }>;
    /** Its place is yet to be established. */
    doubt?: 'vague' | 'at-odds';
    /** It was written down after a call in someone's own words, which may have told of it. */
    hearsay?: boolean;
    /** Since when an affected signal is known not to show STOP when put back, and whether it stays at PROCEED of itself. */
    notAtStopS?: number;
    staysClear?: boolean;
    /** Its cause is reported gone. */
    over: boolean;
    form?: CanForm;
    /** Whoever puts such things right has been told by the desk. */
    attended?: boolean;
    /** Block working has been in force over its place. */
    blockWorked?: boolean;
    endedS?: number;
    /** Those who know that it has ended, by name. */
    passedOn: readonly string[];
    /** Parties, by name. */
    told: readonly string[];
    /** `lax`: the warning allowed more than the report did. */
    warned: readonly Readonly<{ train: TrainId; number: string; timeS: number; lax: boolean; lengthM?: number }>[];
    restrained: readonly TrainId[];
    /** Trains that came to the place. `excused`: the driver had been told to stay, or could not be reached. */
    reachedBy: readonly Readonly<{
      train: TrainId;
      number: string;
      sinceS: number;
      timeS: number;
      excused: boolean;
      authorised: boolean;
      /** It came to track that is closed, and not only to where it must go with care. */
      closed: boolean;
    }>[];
  }>;

/** Special working that the controller has authorised. */
export type Grant = Readonly<{ proposal: Exclude<Proposal, { is: 'method' }>; number: number; timeS: number }>;

/** Pilot staff working over a length of line. */
export type PilotWorking = Readonly<{
  grant: Grant & { proposal: SpecialProposal };
  /** The end that the pilot is at, by the direction of the grant. Absent while they are on the road, or on a train. */
  pilotAt?: 'start' | 'finish';
}>;

export type Overrun = Readonly<{
  train: TrainId;
  number: string;
  signal: SignalId;
  /** Those who are still to be told, by name. */
  untold: readonly Colleague[];
  /** It has since been authorised to move. */
  moved: boolean;
}>;

/** The assurances for one unsignalled movement. */
export type Checklist = Readonly<{ number: number; limit: string; legs: readonly number[]; checks: readonly Check[] }>;

export type Described = Readonly<{
  number: string;
  type: TrainType;
  /** The leg that its front is on, or was last known to be, and since when. */
  leg: number;
  steppedS: number;
  /** Of the trains whose fronts are on one leg, that with the least is furthest on. */
  order: number;
  /** When it came into the area. */
  sinceS: number;
  /** By its arrivals so far: the next call of its timetable, and when it is due away from the last. */
  nextCall: number;
  dueOutS: number;
  /** It has made its last call, and forms no other train. */
  ended: boolean;
}>;

/** A movement whose driver has repeated that it is a shunt. */
export type Shunt = Readonly<{
  limit: string;
  /** The signal that it was let past for that reason alone, until it has done some shunting. */
  favoured?: Readonly<{ signal: string; rule: RuleId }>;
}>;

/** Someone who has rung, until the desk answers or rings back. */
export type Caller = Readonly<{
  party: Party;
  sinceS: number;
  /** They have something to tell, and will ring until it is heard. */
  persistent: boolean;
  gaveUp: boolean;
}>;

/** A train that is being passed between this desk and one that adjoins it, until the far desk has it. */
export type TrainOffer = Readonly<{
  train: string;
  neighbour: string;
  way: 'out' | 'in';
  stage: 'offered' | 'accepted' | 'sent';
  /** A neighbour who would have sent it unasked is holding it, as it has nowhere to go. */
  noRoom?: true;
}>;
