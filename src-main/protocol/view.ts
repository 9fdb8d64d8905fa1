/** What the desk shows: indications and what the signaller has been told. Never the hidden state. */
import type { CommandOf } from './commands.ts';
import type { Diagram } from './diagram.ts';
import type { Extent } from './extents.ts';
import type {
  Aspect,
  CanSubject,
  ClockRate,
  Equipment,
  Lie,
  LiftPurpose,
  Mode,
  Role,
  Source,
  WorkKind,
} from './terms.ts';
import type { Wording } from './speech.ts';
import type { PaperTerms } from './papers.ts';

export interface SignalView {
  aspect: Aspect;
  /** The route set from it. */
  route?: string;
  /** Why it is at STOP although a route is set. */
  why?: string;
  auto?: true;
  /** It stayed at STOP when asked to clear, or at PROCEED when put back. */
  failed?: true;
  /** A driver has reported it. */
  affected?: true;
  /** When the approach locking of a cancelled route ends. */
  releaseAtS?: number;
}

export interface PointsView {
  called: Lie;
  state: 'detected' | 'moving' | 'undetected';
  locked?: true;
  /** The last report from the ground, while it holds good. */
  ground?: { lie: Lie; clipped: boolean };
  /** With split detection, the one end that has lost it. */
  lostEnd?: string;
  /** Only where the hidden state is shown. */
  faulty?: true;
}

export interface DescribedTrain {
  train: string;
  /** The piece of the diagram that holds the number, and whether the train runs the way its strokes do. */
  piece: number;
  forward: boolean;
  /** The signal that it will meet next. */
  signal?: string;
  /** It is on a line with no train detection, so the diagram does not show it. */
  undetected?: true;
}

export interface Indications {
  occupied: string[];
  /** Those of them that have shown occupied with no train, and not clear since. */
  unexplained: string[];
  /** Pieces held by a route, and by an overlap. */
  routed: number[];
  overlap: number[];
  /** Interlocked level crossings that have failed. */
  crossings: string[];
  signals: [name: string, SignalView][];
  points: [name: string, PointsView][];
  trains: DescribedTrain[];
}

export interface CallView {
  id: number;
  /** The name that commands use for the party. */
  party: string;
  role: Role;
  title: string;
  state: 'incoming' | 'outgoing' | 'open' | 'ended';
  awaitingReply: boolean;
  emergency: boolean;
  /** A message has been read back, and waits to be acknowledged or corrected. */
  readBack: boolean;
  /** A line from the desk has its `wording` and, if it is the trainee's own, what it was `taken` as, in plain words. */
  lines: { timeS: number; from: 'desk' | 'party'; text: string; wording?: Wording; taken?: string[] }[];
}

export interface BlockView {
  number: number;
  equipment: Equipment;
  name: string;
  reason: string;
  holder: string;
  /** The CAN or work that it was applied for: "CAN 2". */
  linked?: string;
  /** What it has been taken off for, for a time. */
  lifted?: LiftPurpose;
}

export interface AuthorityView {
  number: number;
  train: string;
  signal?: string;
  limit: string;
  stage: 'issued' | 'read-back' | 'in-force';
  pieces: number[];
  words: string;
  readBack?: string;
}

export interface CanView {
  number: number;
  text: string;
  timeS: number;
  endedS?: number;
  tracks: string[];
  /** Absent for an emergency stop, which has no form. */
  form?: Omit<CommandOf<'can'>, 'type'> & {
    /** For a CAN on the line, its limits as the form has them. `name` is then the first track circuit. */
    extent?: Extent;
  };
  /** Who made the report, by the name that commands use. */
  reportedBy?: string;
  /** Those who have read its warning back, and the others who have been told. */
  warned: { train: string; timeS: number }[];
  told: string[];
  /** Those who have been told that it has ended. */
  passedOn: string[];
}

/** One line of the handover sheet. */
export interface InForce {
  kind:
    | 'can'
    | 'authority'
    | 'warrant'
    | 'work'
    | 'request'
    | 'block'
    | 'lifted'
    | 'block-working'
    | 'handsignaller'
    | 'test'
    | 'offer'
    | 'offered'
    | 'stay'
    | 'sought'
    | 'granted'
    | 'method'
    | 'checklist'
    | 'pilot';
  text: string;
  number?: number;
  /** The train or the signal that it is about. */ name?: string;
  workKind?: WorkKind;
  /** The limits of special working. */
  line?: { signal: string; limit: string };
  /** The driver's read-back of an instruction to stay has yet to be confirmed. */
  unconfirmed?: true;
}

interface DutyView {
  rule: string;
  what: string;
  where: string;
  dueS?: number;
  late: boolean;
}

interface EnquiryView {
  signal: string;
  limit: string;
  source: Source;
  timeS: number;
  answer: string;
  stale: boolean;
}

export interface TimetableView {
  train: string;
  description: string;
  lengthM?: number;
  from: string;
  timeS?: number;
  calls: string;
  to: string;
  status: 'due' | 'waiting' | 'running';
  /** The signal that a running train will meet next. */
  signal?: string;
}

export interface DrillResult {
  passed: boolean;
  /** `refused`: the gate stopped it, in enforce mode. */
  findings: { rule: string; time: string; message: string; refused: boolean }[];
  incidents: string[];
}

export interface DrillView {
  objectives: { text: string; met: boolean }[];
  result?: DrillResult;
}

export interface Hint {
  /** As it would be typed. Absent if the thing to do is to wait. */
  line?: string;
  why: string;
}

export interface DeskView {
  timeS: number;
  rate: ClockRate;
  /** Whose the clock is: the trainee's, or the trainer's while they hold it or while desks adjoin. */
  clock: 'own' | 'held' | 'shared';
  indications: Indications;
  calls: CallView[];
  /** Trains whose drivers rang, had no answer, and are still waiting. */
  missed: string[];
  blocks: BlockView[];
  authorities: AuthorityView[];
  enquiries: EnquiryView[];
  /** Open ones, and the latest that have ended. */
  cans: CanView[];
  inForce: InForce[];
  /** Empty in assess mode. */
  duties: DutyView[];
  /** Everyone who can be called. */
  parties: { name: string; role: Role; title: string }[];
  /** Where the train register has each train that the diagram does not show. */
  unseen: { train: string; where: string; sinceS: number; inSightOf?: string }[];
  alarms: string[];
  incidents: string[];
  timetable: TimetableView[];
  /** The train numbers in the register. */
  registered: string[];
  /** The book that lies open, and so counts as read. */
  openBook: 'register' | 'work' | null;
  drill: DrillView | null;
  /** In a guided drill, the next step. While the model signaller has the desk, its last. */
  hint: Hint | null;
  showing: boolean;
  /** The trainer wants the other party's words listened to. A window that cannot speak them shows them after all. */
  transcriptHidden: boolean;
  /** The latest entry of the record. */
  recordedTo: number;
  /** Why the session has stopped itself, if it has. */
  halted: string | null;
}

/** A kind of CAN that the network has, and which of the form's particulars go with it. */
export interface CanKindView {
  id: string;
  title: string;
  subject: CanSubject;
  hasSpeed: boolean;
  hasHours: boolean;
}

export interface SessionInfo {
  id: string;
  /** The offer that it was opened from. */
  offer?: string;
  title: string;
  /** "Signaller at Kurrabin". */
  desk: string;
  network: string;
  networkId: string;
  /** The job title of the controller above the desk. Absent where the desk is the controller. */
  controller?: string;
  /** The ids of the rules that apply. */
  rules: string[];
  conditions: CanKindView[];
  mode: Mode;
  trainee: string;
  inClass: boolean;
  /** The neighbours who sit at desks of their own. */
  adjoining: string[];
  /** With `ownWords`, no menu or command will speak for the trainee. */
  drill: { title: string; briefing: string; ownWords: boolean; paper?: PaperTerms } | null;
  diagram: Diagram;
}

/** All that a diagram draws at one moment. */
export interface Shown extends Pick<DeskView, 'indications' | 'blocks'> {
  cans: Pick<CanView, 'tracks' | 'endedS' | 'form'>[];
}

export function pointsWords({ called, state, ground, lostEnd }: PointsView): string {
  const shown = {
    detected: called,
    moving: `moving to ${called}`,
    undetected: `no detection${lostEnd ? ` at ${lostEnd}` : ''}`,
  }[state];
  return ground ? `${shown}; ${ground.clipped ? 'clipped' : 'seen'} ${ground.lie}` : shown;
}

/** A part of the indications, an item in it, and its new state; null when it has gone out. */
export type IndicationChange = [part: keyof Indications, item: string | number, state: unknown];
