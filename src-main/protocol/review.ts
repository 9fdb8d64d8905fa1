/** The record as an assessor reads it: registers, one authority's case, and a session played back. */
import { z } from 'zod';
import { assessorName, SIGNATURE_STATES, type SignatureState, type Signing } from './assessors.ts';
import type { Diagram } from './diagram.ts';
import { EVENT_KINDS, type EventKind, type FormItem, type RecordEntry, type Refusal } from './events.ts';
import type { TrainGraph } from './train-graph.ts';
import type { Shown } from './view.ts';

export const REGISTERS = {
  authorities: {
    title: 'Authorities',
    kinds: ['authority'],
    outcomes: ['fulfilled', 'cancelled', 'lapsed', 'overrun', 'corrected', 'breach'],
  },
  cans: { title: 'CANs', kinds: ['can'], outcomes: ['declared', 'amended', 'told', 'warned', 'restrained', 'ended'] },
  blocking: {
    title: 'Blocking facilities',
    kinds: ['blocking'],
    outcomes: ['applied', 'lifted', 'restored', 'removed'],
  },
  tests: { title: 'Signal tests', kinds: ['test'], outcomes: ['begun', 'passed', 'failed', 'certified'] },
  warrants: {
    title: 'Tokens and orders',
    kinds: ['warrant'],
    outcomes: ['issued', 'in-force', 'fulfilled', 'cancelled', 'lapsed'],
  },
  forms: { title: 'Forms', kinds: ['form'], outcomes: [] },
  decisions: { title: 'Decisions', kinds: ['decision'], outcomes: ['authorised', 'refused', 'ended'] },
  movements: {
    title: 'Train movements',
    kinds: ['movement'],
    outcomes: ['entered', 'stood', 'passed', 'arrived', 'left', 'ended', 'misrouted'],
  },
  calls: { title: 'Calls', kinds: ['call'], outcomes: ['said', 'emergency', 'incoming', 'outgoing'] },
  refusals: { title: 'Refusals', kinds: ['refusal'], outcomes: [] },
  findings: { title: 'Findings', kinds: ['breach', 'refusal'], outcomes: ['breach', 'refused'] },
  sessions: {
    title: 'Sessions',
    kinds: ['session'],
    outcomes: [
      'assessment',
      'practice',
      'retry',
      'demonstration',
      'passed',
      'not-yet-passed',
      'not-ended',
      'competent',
      'not-yet-competent',
    ],
  },
  everything: { title: 'Everything', kinds: undefined, outcomes: [] },
} satisfies Record<string, { title: string; kinds: EventKind[] | undefined; outcomes: string[] }>;
export type Register = keyof typeof REGISTERS;
export const REGISTER_IDS = Object.keys(REGISTERS) as [Register, ...Register[]];

const term = z.string().trim().min(1).max(200).optional();

/** The same on the screen and on the command line. */
export const filtersSchema = z.strictObject({
  register: z.enum(REGISTER_IDS).optional(),
  kind: z.enum(EVENT_KINDS).optional(),
  session: term,
  trainee: term,
  layout: term,
  signal: term,
  train: term,
  rule: term,
  outcome: term,
  /** Dates as they were typed. Both days are included. */
  from: term,
  to: term,
  search: term,
});
export type Filters = z.infer<typeof filtersSchema>;

export const VERDICTS = { competent: 'Competent', 'not-yet-competent': 'Not yet competent' } as const;
export const VERDICT_IDS = Object.keys(VERDICTS) as [keyof typeof VERDICTS, ...(keyof typeof VERDICTS)[]];

export const signOffSchema = z.strictObject({
  session: z.string().max(200),
  assessor: assessorName,
  stage: z.enum(['comment', 'correction', ...VERDICT_IDS]),
  words: z.string().trim().max(4000),
  /** The entry that it is about. */
  entry: z.int().positive().optional(),
});
export type SignOff = z.infer<typeof signOffSchema>;

export const EXPORT_FORMATS = ['csv', 'jsonl', 'pdf', 'sessions'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface RegisterRow extends Omit<RecordEntry, 'data'>, Partial<Signing> {
  outcome: string;
}

export type Line = Pick<RecordEntry, 'seq' | 'kind' | 'timeS' | 'text'>;

export interface SessionSummary {
  session: string;
  trainee: string;
  title: string;
  railway: string;
  desk: string;
  /** "Assessment", "Practice". */
  standing: string;
  begunAt: string;
  verdict: string;
  signOffs: (Pick<RecordEntry, 'seq' | 'recordedAt' | 'text'> & Partial<Signing>)[];
  /** The chain's head when this was read. */
  head: string;
}

export type RuleVerdict = NonNullable<Refusal['rule']> & { breach?: string };

export interface FilledItem extends FormItem {
  /** Its number, where the published form's numbering is known. */
  label?: string;
  /** It is a particular of the item before it. */
  detail?: boolean;
}

export interface FilledForm {
  seq: number;
  /** The published form that it follows: "NRF 005". */
  form: string;
  heading: string;
  timeS: number;
  filledBy: string;
  items: FilledItem[];
  /** `none` is said where there are no lines. */
  history: { heading: string; lines: Line[]; none?: string }[];
}

export const trainingNote = ({ form }: FilledForm): string =>
  `A training form after ${form}. It is not the railway's own form.`;

export const markOf = ({ ticked }: FormItem): string => (ticked === undefined ? '' : ticked ? 'Ticked' : 'Struck out');

export interface AuthorityCase {
  summary: SessionSummary;
  seq: number;
  heading: string;
  timeS: number;
  recordedAt: string;
  givenBy: string;
  /** What the driver had said since coming to a stand. */
  request: Line[];
  /** What was refused about this train, from its last movement until the authority was settled. */
  refused: Line[];
  /** One that is `missed` was there to be consulted, and was not. */
  sources: { title: string; timeS?: number; missed: boolean; answer: string }[];
  points: { name: string; needed: string; shown: string }[];
  blocks: string[];
  /** What the controller decided about this movement, and the forms that it was made under. */
  decisions: Line[];
  forms: FilledForm[];
  /** From the giving of it to its acknowledgement or lapse. */
  words: Line[];
  stages: Line[];
  ending: string;
  verdicts: RuleVerdict[];
  diagram: Diagram;
  shown: Shown;
  path: number[];
}

export interface Recording {
  summary: SessionSummary;
  diagram: Diagram;
  startS: number;
  endS: number;
  /** What an assessor will want to jump to. */
  highlights: Line[];
  graph: TrainGraph;
}

export interface Still {
  timeS: number;
  shown: Shown;
  /** The latest entries, oldest first. */
  lines: Line[];
  /** The entries that a step goes to. */
  previous?: number;
  next?: number;
}

/** `seq` is 0 where it is not about any one entry. */
export interface Difference {
  seq: number;
  message: string;
}

export interface ChainVerdict {
  ok: boolean;
  /** How many entries verified, and the hash of the last of them. */
  entries: number;
  head: string;
  /** The first of `problems`. */
  problem?: Difference;
  problems?: Difference[];
  remedy?: keyof typeof REMEDIES;
  /** What a reader should know, though it fails nothing. */
  notes?: string[];
}

/** The verdict on a copy, or on a record that has been rebuilt, and the file that was written. */
export type VerdictWithCopy = ChainVerdict & { out: string };

const REMEDIES = {
  rebuild:
    'The chain of entries holds. Rebuild, on the screen or with "signal-desk records rebuild", remakes the rest from it. Then make again any export taken since it last verified.',
  restore: 'Rebuilding cannot mend this. Keep this file, and restore a backup that verifies.',
};

const SIGNATURE_TITLES: Record<SignatureState, string> = {
  signed: 'signed',
  unsigned: 'unsigned',
  unenrolled: 'by a key not enrolled here',
  revoked: 'by a revoked key',
  outdated: 'signed before the session went on',
  invalid: 'invalid',
};

export function signOffTally(tally: Partial<Record<SignatureState, number>>): string {
  const states = SIGNATURE_STATES.filter((state) => tally[state]);
  return `Sign-offs: ${states.map((state) => `${tally[state]} ${SIGNATURE_TITLES[state]}`).join(', ')}.`;
}

/** A head is written as the number of the last entry, and its hash. */
export const headText = (entries: number, hash: string): string => `${entries}:${hash}`;

export function verdictLines({ entries, head, problems = [], remedy, notes = [] }: ChainVerdict): string[] {
  const [first, ...rest] = problems.map(({ message }) => message);
  const verdict = first
    ? `The record does not verify. ${first}`
    : `The record verifies: ${entries} ${entries === 1 ? 'entry' : 'entries'}. The chain's head is ${headText(entries, head)}`;
  return [verdict, ...rest, ...(remedy ? [REMEDIES[remedy]] : []), ...notes];
}

export const rebuiltWords = (copy: string): string =>
  `Rebuilt from the entries. The file as it was found is kept as ${copy}.`;

/** For a window to save. */
export interface Download {
  name: string;
  base64: string;
}
