/** What happens in a session, as the record keeps it. */
import type { RuleKind } from './rule-book.ts';
import type { Citation } from './terms.ts';
import { formatTime } from './time.ts';
import type { DrillResult } from './view.ts';

export const EVENT_KINDS = [
  'session',
  'command',
  'refusal',
  'breach',
  'call',
  'enquiry',
  'blocking',
  'authority',
  'can',
  'warrant',
  'work',
  'decision',
  'form',
  'test',
  'block-working',
  'duty',
  'handover',
  'movement',
  'alarm',
  'incident',
  'fault',
  'indication',
  'drill',
  'attempt',
  'staging',
  'offer',
  'mark',
  'review',
  'import',
  'assessor',
] as const;
export type EventKind = (typeof EVENT_KINDS)[number];

export interface DeskEvent {
  kind: EventKind;
  timeS: number;
  /** One plain line, which needs no engine to be understood. */
  text: string;
  /** Fields by kind; docs/records.md lists them. */
  data: Record<string, unknown>;
}

/** One item of a form, as it was filled in. Without `ticked` it has no box. */
export interface FormItem {
  item: string;
  ticked?: boolean;
  text?: string;
}

/** How a layer reports an event. The session adds the time. */
export type Emit = (kind: EventKind, text: string, data?: Record<string, unknown>) => void;

export interface RecordEntry extends DeskEvent {
  seq: number;
  session: string;
  trainee: string;
  layout: string;
  /** Real time, ISO 8601 in UTC. */
  recordedAt: string;
}

export interface Refusal {
  /** Absent where the command made no sense, such as one naming no real signal. */
  rule?: { id: string; kind: RuleKind; title: string; citations: Citation[] };
  /** Where at the desk the missing step is done. */
  where?: string;
  message: string;
}

export type Outcome = { done: true; message: string } | { done: false; refusal: Refusal };

/** A breach, or a refusal by anything but a lock. */
export const isFinding = ({ kind, data }: DeskEvent): boolean =>
  !data.carried &&
  (kind === 'breach' || (kind === 'refusal' && ['gate', 'duty'].includes((data as Partial<Refusal>).rule?.kind ?? '')));

/** An entry that is added to a session from outside it, perhaps long afterwards. */
export const isAddition = ({ kind }: Pick<DeskEvent, 'kind'>): boolean => kind === 'review' || kind === 'import';

/** One that the railway or the desk gave rise to, as against those about the sitting. */
export const isPlayed = (event: DeskEvent): boolean =>
  !isAddition(event) && !['session', 'attempt', 'mark'].includes(event.kind);

/** What a trainee is not shown of a session that can still be taken up. */
export const CONCEALED: readonly EventKind[] = ['fault', 'breach', 'duty', 'staging', 'mark'];

export function findingOf({ kind, timeS, data }: DeskEvent): DrillResult['findings'][number] {
  const { rule, message } = data as unknown as Required<Refusal>;
  return { rule: rule.id, time: formatTime(timeS), message, refused: kind === 'refusal' };
}
