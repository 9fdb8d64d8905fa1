/** Attempts, from the record's entries about them. */
import type { AttemptSummary } from '../protocol/course.ts';
import type { RecordEntry } from '../protocol/events.ts';
import type { DrillResult, DrillView } from '../protocol/view.ts';

/** Latest first. */
export function attemptsIn(entries: readonly RecordEntry[]): AttemptSummary[] {
  return [...Map.groupBy(entries, ({ session }) => session)]
    .flatMap(([session, own]): AttemptSummary[] => {
      const begun = own.find(({ data }) => data.stage === 'begun');
      const ended = own.find(({ data }) => data.stage === 'ended')?.data as
        (DrillResult & Partial<DrillView> & Pick<NonNullable<AttemptSummary['result']>, 'met' | 'speech'>) | undefined;
      if (!begun) return [];
      const { title, drill, mode, retryOf } = begun.data as Pick<AttemptSummary, 'title' | 'drill' | 'mode'> & {
        retryOf?: string;
      };
      const paper = begun.data.paper as { difficulty: number } | undefined;
      const count = (stage: string): number => own.filter(({ data }) => data.stage === stage).length;
      return [
        {
          session,
          title,
          drill,
          mode,
          begunAt: begun.recordedAt,
          inClass: begun.data.class !== undefined,
          network: begun.data.network as string | undefined,
          paper: paper && { difficulty: paper.difficulty, pauses: count('paused'), ruleBookUses: count('rule-book') },
          retry: retryOf !== undefined,
          helped: own.some(({ data }) => data.stage === 'hint' || data.stage === 'shown'),
          shown: own.some(({ data }) => data.stage === 'shown'),
          result: ended && {
            passed: ended.passed,
            complete: ended.objectives?.every(({ met }) => met) ?? ended.passed,
            speech: ended.speech,
            met: ended.met,
            broken: [...new Set(ended.findings.map(({ rule }) => rule))],
          },
        },
      ];
    })
    .toReversed();
}
