/** One session as the record has it. Nothing here runs the railway, so it reads the same whatever has changed since. */
import { Untimely } from '../layout/input-error.ts';
import { sure } from '../layout/model.ts';
import { standingOf, verdictOf } from '../protocol/course.ts';
import type { Diagram } from '../protocol/diagram.ts';
import { isAddition, isFinding, type RecordEntry, type Refusal } from '../protocol/events.ts';
import type { Recording, SessionSummary } from '../protocol/review.ts';
import type { DrillResult, DrillView } from '../protocol/view.ts';
import { attemptsIn } from './attempts.ts';
import { lineOf, Playback } from './playback.ts';
import type { PermanentRecord } from './record.ts';
import { trainGraphOf } from './train-graph.ts';

/** What a session's first entry holds. */
interface Opened {
  title: string;
  desk?: string;
  diagram: Diagram;
  rules: NonNullable<Refusal['rule']>[];
}

export interface RecordedSession {
  opened: Opened;
  /** In the order of their times, without what was added afterwards. */
  entries: RecordEntry[];
  playback: Playback;
  summary: SessionSummary;
  ended?: DrillResult & Pick<DrillView, 'objectives'> & { met: string[] };
}

/** `record` gives the head. */
export function readSession(record: PermanentRecord, session: string): RecordedSession {
  const all = record.entriesOf(session);
  const entries = all.filter((entry) => !isAddition(entry));
  const [first] = entries;
  if (first?.kind !== 'session') throw new Untimely('The record has no such session.');
  const opened = first.data as unknown as Opened;
  const ofAttempt = entries.filter(({ kind }) => kind === 'attempt');
  const [attempt] = attemptsIn(ofAttempt);
  const ended = ofAttempt.find(({ data }) => data.stage === 'ended')?.data as RecordedSession['ended'];
  const summary: SessionSummary = {
    session,
    trainee: first.trainee,
    title: attempt?.title ?? opened.title,
    railway: opened.title,
    desk: opened.desk ?? 'Signaller',
    standing: attempt ? `${standingOf(attempt)}, ${attempt.mode} mode` : 'Simulation',
    begunAt: first.recordedAt,
    verdict: attempt && ended ? verdictOf(attempt, ended.objectives, ended.findings.length) : 'It has not ended.',
    signOffs: all
      .filter(isAddition)
      .toSorted((a, b) => a.recordedAt.localeCompare(b.recordedAt))
      .map((entry) => ({ seq: entry.seq, recordedAt: entry.recordedAt, text: entry.text, ...record.signingOf(entry) })),
    head: record.head,
  };
  return { opened, entries, playback: new Playback(entries), summary, ended };
}

const isHighlight = (entry: RecordEntry): boolean =>
  isFinding(entry) ||
  ['incident', 'mark', 'decision', 'form'].includes(entry.kind) ||
  (entry.kind === 'authority' && entry.data.stage === 'issued') ||
  (entry.kind === 'can' && entry.data.stage === 'declared');

export function recordingOf({ summary, opened: { diagram }, entries }: RecordedSession): Recording {
  return {
    summary,
    diagram,
    startS: sure(entries[0]).timeS,
    endS: sure(entries.at(-1)).timeS,
    highlights: entries.filter(isHighlight).map(lineOf),
    graph: trainGraphOf(diagram, entries),
  };
}

/** Who gave the command that an entry came of, and as what. */
export function giverOf({ entries, summary: { trainee, desk } }: RecordedSession, seq: number): string {
  const by = entries.findLast((entry) => entry.seq < seq && entry.kind === 'command')?.data.by;
  return `${by === 'model' ? 'The model signaller' : by ? 'The shift before' : trainee}, as ${desk}`;
}
