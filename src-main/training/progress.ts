/** Each rule against a trainee's attempts. */
import type { AttemptSummary, RuleProgress } from '../protocol/course.ts';
import { RULES } from '../rules/catalogue.ts';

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
