/** Each rule, and each skill, against a trainee's attempts. They are given latest first. */
import { sure } from '../layout/model.ts';
import { isAssessment, type AttemptSummary, type RuleProgress } from '../protocol/course.ts';
import type { SkillEvidence } from '../protocol/evidence.ts';
import { SKILL_TITLES, SKILLS, type Skill } from '../protocol/papers.ts';
import { RULES } from '../rules/catalogue.ts';
import { rulesOf, SKILL_RULES } from './skills.ts';

/** A fault of speech fails nobody, but it is evidence all the same. */
const broke = ({ result }: AttemptSummary, id: string): boolean =>
  [result?.broken, result?.speech?.faulted].some((ids) => ids?.includes(id));

/** What the model signaller did is no credit to the trainee. */
const met = ({ result, shown }: AttemptSummary, id: string): boolean =>
  !shown && [result?.met, result?.speech?.met].some((ids) => ids?.includes(id));

/** An attempt that was given up early shows nothing, however few rules it broke. */
const isUnaided = (attempt: AttemptSummary): boolean => isAssessment(attempt) && attempt.result?.complete === true;

export function rulesAgainst(attempts: readonly AttemptSummary[]): RuleProgress[] {
  return RULES.flatMap(({ id, title }) => {
    const skill = SKILLS.find((each) => rulesOf(each).includes(id));
    if (!skill) return [];
    const arose = attempts.filter((attempt) => broke(attempt, id) || met(attempt, id));
    const kept = arose.filter((attempt) => !broke(attempt, id));
    const unaided = kept.filter(isUnaided);
    return [
      {
        id,
        title,
        skill,
        met: arose.length,
        kept: kept.length,
        broken: arose.length - kept.length,
        lastSeenAt: arose[0]?.begunAt,
        unaidedAt: unaided[0]?.begunAt,
        inPaperAt: unaided.find(({ paper }) => paper)?.begunAt,
        weak: arose[0] !== kept[0],
      },
    ];
  });
}

function evidenceOf(skill: Skill, attempts: readonly AttemptSummary[], rules: RuleProgress[]): SkillEvidence {
  const { calledForBy, unit } = SKILL_RULES[skill];
  const faulted = attempts.filter((attempt) => rulesOf(skill).some((id) => broke(attempt, id)));
  const clean = attempts.filter(
    (attempt) =>
      !faulted.includes(attempt) &&
      (calledForBy.length === 0 ? attempt.result && !attempt.shown : calledForBy.some((id) => met(attempt, id))),
  );
  const unaided = clean.filter(isUnaided);
  const papers = unaided.filter(({ paper }) => paper);
  // What was shown before the latest fault no longer stands.
  const since = (some: AttemptSummary[]): boolean =>
    some.length > 0 && (!faulted[0] || attempts.indexOf(sure(some[0])) < attempts.indexOf(faulted[0]));
  const standings = [
    ['paper', since(papers)],
    ['lesson', since(unaided)],
    ['practised', since(clean)],
    ['faulted', faulted.length > 0],
  ] as const;
  return {
    skill,
    title: SKILL_TITLES[skill],
    unit,
    standing: standings.find(([, holds]) => holds)?.[0] ?? 'none',
    papers: papers.length,
    lessons: unaided.length - papers.length,
    faulted: faulted.length,
    unaidedAt: unaided[0]?.begunAt,
    inPaperAt: papers[0]?.begunAt,
    faultedAt: faulted[0]?.begunAt,
    rules: rules.filter((rule) => rule.skill === skill),
  };
}

export function skillsShownBy(attempts: readonly AttemptSummary[]): SkillEvidence[] {
  const rules = rulesAgainst(attempts);
  return SKILLS.map((skill) => evidenceOf(skill, attempts, rules));
}
