/** A trainee's course: their attempts, what each one teaches afterwards, and the quiz. */
import type { Diagram } from './diagram.ts';
import type { DeskEvent, Refusal } from './events.ts';
import type { SkillEvidence } from './evidence.ts';
import type { Skill } from './papers.ts';
import type { Sight } from './lamps.ts';
import { counted, listed } from './prose.ts';
import type { Mode } from './terms.ts';
import type { DeskView, DrillView, Hint, Indications, Shown } from './view.ts';
import type { MarkedCall } from './speech.ts';

export interface AttemptSummary {
  session: string;
  title: string;
  drill?: string;
  mode: Mode;
  /** Real time, ISO 8601 in UTC. */
  begunAt: string;
  inClass: boolean;
  /** Absent in the records of earlier releases. */
  network?: string;
  /** It is a paper: its difficulty, and how often the trainee paused it and opened the rule book. */
  paper?: { difficulty: number; pauses: number; ruleBookUses: number };
  /** It was taken up from part way through another attempt. */
  retry: boolean;
  /** A hint was asked for, or the model signaller did some of it. */
  helped: boolean;
  /** The model signaller did some of it. */
  shown: boolean;
  /** Absent while it can still be taken up. */
  result?: {
    passed: boolean;
    /** Every objective was met, whatever rules were broken. */
    complete: boolean;
    met: string[];
    broken: string[];
    /** The Speech rules that the trainee's own words were marked under. Absent in the records of earlier releases. */
    speech?: { met: string[]; faulted: string[] };
  };
}

/** Only a whole drill in assess mode is an assessment. */
export const isAssessment = ({ drill, mode, retry, helped }: AttemptSummary): boolean =>
  drill !== undefined && mode === 'assess' && !retry && !helped;

/** Counts of attempts. */
export interface RuleProgress {
  id: string;
  title: string;
  skill: Skill;
  met: number;
  kept: number;
  broken: number;
  lastSeenAt?: string;
  /** When it was last kept unaided, and when that was last in a paper. */
  unaidedAt?: string;
  inPaperAt?: string;
  /** It was broken the last time that it was met. */
  weak: boolean;
}

export interface Progress {
  /** Latest first. */
  attempts: AttemptSummary[];
  rules: RuleProgress[];
  skills: SkillEvidence[];
  /** The id of the network whose course it is: the one chosen, or else the one last worked. */
  network?: string;
  /** The offers of the lessons that are passed, and of the one to take next on that network. */
  passed: string[];
  next?: string;
}

/** The hidden state. */
export interface Truth {
  indications: Indications;
  facts: string[];
  sights: Sight[];
}

/** The desk at one moment, and the railway as it really was. */
export interface Scene extends Pick<DeskView, 'timeS' | 'indications' | 'blocks' | 'cans'> {
  knew: string[];
  /** `steps` are the hint's commands in plain words. */
  model: Hint & { steps: string[] };
  truth: Truth;
}

/** Worst first. The order is ours: no railway ranks its rules. */
export const GRAVITIES = ['harm', 'danger', 'procedure', 'wording'] as const;
export type Gravity = (typeof GRAVITIES)[number];

/** One way that things went, as they really were. */
export interface Version {
  frames: Shown[];
  lines: { timeS: number; text: string }[];
}

export interface Comparison {
  /** Of each frame. */
  times: number[];
  harmS: number;
  was: Version;
  avoided: Version;
}

export interface FindingDetail {
  timeS: number;
  rule: NonNullable<Refusal['rule']>;
  message: string;
  gravity: Gravity;
  /** What went wrong, and the rest of the message. */
  heading: string;
  account: string;
  did: string;
  /** Absent if this version no longer plays the session as it was recorded. */
  scene?: Scene;
}

export interface Debrief {
  attempt: AttemptSummary;
  trainee: string;
  verdict: string;
  lesson?: string;
  objectives: DrillView['objectives'];
  /** Things that fail nobody. */
  notes: string[];
  findings: FindingDetail[];
  calls: MarkedCall[];
  timeline: (Pick<DeskEvent, 'kind' | 'timeS' | 'text'> & { finding?: number })[];
  diagram: Diagram;
}

export interface Question {
  sight: Sight;
  night: boolean;
  options: string[];
  answer: string;
  why: string;
}

export function standingOf(attempt: AttemptSummary): string {
  if (isAssessment(attempt)) return attempt.paper ? 'Assessment: a paper' : 'Assessment';
  if (attempt.retry) return 'Practice: a retry';
  return attempt.shown ? 'Demonstration' : attempt.helped ? 'Practice, with hints' : 'Practice';
}

export function verdictOf({ drill }: AttemptSummary, objectives: DrillView['objectives'], findings: number): string {
  const unmet = objectives.filter(({ met }) => !met).length;
  const reasons = [
    findings > 0 && `${counted(findings, 'finding')} against the rules`,
    unmet > 0 && `${counted(unmet, 'objective')} not met`,
  ].filter((reason) => reason !== false);
  if (!drill) return `Free play, with ${reasons[0] ?? 'no finding'}.`;
  return reasons.length > 0
    ? `Not yet passed: ${listed(reasons)}.`
    : 'Passed: every objective met, and no rule broken.';
}
