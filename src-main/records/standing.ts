/** How a session stands, as its entries leave it. A row of `sessions` is one of these. */
import type { RecordEntry } from '../protocol/events.ts';
import { VERDICT_IDS } from '../protocol/review.ts';

export interface Standing extends Record<'standing' | 'outcome' | 'verdict', string | null> {
  session: string;
  trainee: string;
  layout: string;
  sealed: number;
  /** When the verdict was recorded. */
  judged: string;
}

export const isVerdict = ({ kind, data }: RecordEntry): boolean =>
  kind === 'review' && VERDICT_IDS.some((each) => each === data.stage);

export function standingAfter(before: Standing | undefined, entry: RecordEntry): Standing {
  const { session, trainee, layout, kind, recordedAt } = entry;
  const { stage, mode, passed, drill, retryOf } = entry.data;
  const now = before ?? {
    session,
    trainee,
    layout,
    sealed: 0,
    standing: null,
    outcome: null,
    verdict: null,
    judged: '',
  };
  if (isVerdict(entry) && recordedAt >= now.judged) return { ...now, verdict: String(stage), judged: recordedAt };
  if (kind !== 'attempt') return now;
  // As in a report, the first beginning and the first ending are the ones that count.
  if (stage === 'begun' && now.outcome === null) {
    const standing = retryOf ? 'retry' : drill && mode === 'assess' ? 'assessment' : 'practice';
    return { ...now, sealed: Number(mode === 'assess'), standing, outcome: 'not-ended' };
  }
  if (stage === 'ended' && (now.outcome ?? 'not-ended') === 'not-ended')
    return { ...now, sealed: 0, outcome: drill ? (passed ? 'passed' : 'not-yet-passed') : 'ended' };
  return stage === 'shown' && now.standing !== 'retry' ? { ...now, standing: 'demonstration' } : now;
}

export function standingWords(entries: readonly RecordEntry[]): string {
  const { standing, outcome, verdict } = entries.reduce<Standing | undefined>(standingAfter, undefined) ?? {};
  return [standing, outcome, verdict].filter(Boolean).join('; ').replaceAll('-', ' ');
}
