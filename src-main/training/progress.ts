/** A trainee's attempts, and each rule against them, from the record's entries about attempts. */

import type { AttemptSummary, RuleProgress } from '../protocol/course.ts';
import type { RecordEntry } from '../protocol/events.ts';
import type { DrillResult } from '../protocol/view.ts';
import { RULES } from '../rules/catalogue.ts';

/** Latest first. */
export function attemptsIn(entries: readonly RecordEntry[]): AttemptSummary[] {
  return [...Map.groupBy(entries, ({ session }) => session)]
    .flatMap(([session, own]): AttemptSummary[] => {
      const begun = own.find(({ data }) => data.stage === 'begun');
      const ended = own.find(({ data }) => data.stage === 'ended')?.data as
        (DrillResult & { met: string[] }) | undefined;
      if (!begun) return [];
      const { title, drill, mode, retryOf } = begun.data as Pick<AttemptSummary, 'title' | 'drill' | 'mode'> & {
        retryOf?: string;
      };
      return [
        {
          session,
          title,
          drill,
          mode,
          begunAt: begun.recordedAt,
          retry: retryOf !== undefined,
          helped: own.some(({ data }) => data.stage === 'hint' || data.stage === 'shown'),
          shown: own.some(({ data }) => data.stage === 'shown'),
          result: ended && {
            passed: ended.passed,
            met: ended.met,
            broken: [...new Set(ended.findings.map(({ rule }) => rule))],
          },
        },
      ];
    })
    .toReversed();
}

/** What the model signaller did is no credit to the trainee. */
export function rulesAgainst(attempts: readonly AttemptSummary[]): RuleProgress[] {
  return RULES.filter(({ id, kind }) => kind === 'gate' || kind === 'duty' || id === 'block-clear').map(
    ({ id, title }) => {
      const isBroken = ({ result }: AttemptSummary): boolean => result?.broken.includes(id) === true;
      const met = attempts.filter(
        (attempt) => isBroken(attempt) || (!attempt.shown && attempt.result?.met.includes(id)),
      );
      const broken = met.filter(isBroken).length;
      return {
        id,
        title,
        met: met.length,
        kept: met.length - broken,
        broken,
        lastSeenAt: met[0]?.begunAt,
        weak: met[0] !== undefined && isBroken(met[0]),
      };
    },
  );
}
