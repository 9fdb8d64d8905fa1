/** What a trainee's attempts show of each skill, and the words in which the screen, the page and the command line say it. */
import type { AttemptSummary, RuleProgress } from './course.ts';
import { realTime } from './dates.ts';
import { DIFFICULTY_TITLES, type Skill } from './papers.ts';
import { counted } from './prose.ts';

export const EVIDENCE_TITLES = {
  paper: 'Shown in a paper',
  lesson: 'Shown in a lesson',
  faulted: 'Not yet: a rule was broken last time',
  practised: 'Practised, not yet unaided',
  none: 'Has not come up yet',
} as const;

export interface SkillEvidence {
  skill: Skill;
  title: string;
  /** The national unit that it bears on. */
  unit: string;
  standing: keyof typeof EVIDENCE_TITLES;
  /** How many papers and lessons showed it unaided, and in how many attempts of any kind a rule of it was broken. */
  papers: number;
  lessons: number;
  faulted: number;
  /** Real times, ISO 8601 in UTC. */
  unaidedAt?: string;
  inPaperAt?: string;
  faultedAt?: string;
  rules: RuleProgress[];
}

export interface TraineeReport {
  trainee: string;
  /** Of the record's chain, when the report was made. */
  head: string;
  skills: SkillEvidence[];
  /** Latest first. */
  attempts: AttemptSummary[];
}

export const WHAT_COUNTS =
  'Unaided means a whole lesson or paper in assess mode, with no hint, model signaller or retry, every objective met, and no rule of that skill broken. A paper is the strongest evidence, as it tells nothing of what is coming.';

export const WHAT_IT_IS_NOT =
  'This is evidence from a simulator. A unit is named only because the skill bears on it: nothing here is an assessment of competence in that unit.';

export const resultWords = ({ drill, result }: AttemptSummary): string =>
  !result ? 'Not ended' : !drill ? 'Ended' : result.passed ? 'Passed' : 'Not yet passed';

/** A paper's difficulty, and the help that was taken in it. */
export function paperWords({ difficulty, pauses, ruleBookUses }: NonNullable<AttemptSummary['paper']>): string {
  const title = (DIFFICULTY_TITLES as Partial<Record<number, string>>)[difficulty] ?? `Difficulty ${difficulty}`;
  return `${title}; ${counted(pauses, 'pause')}; ${counted(ruleBookUses, 'use')} of the rule book`;
}

export function evidenceWords({ papers, lessons, faulted, unaidedAt, faultedAt }: SkillEvidence): string {
  return [
    unaidedAt &&
      `Unaided in ${counted(papers, 'paper')} and ${counted(lessons, 'lesson')}, last on ${realTime(unaidedAt)}.`,
    faultedAt && `A rule was broken in ${counted(faulted, 'attempt')}, last on ${realTime(faultedAt)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function attemptsWords(attempts: readonly AttemptSummary[]): string {
  const papers = attempts.filter(({ paper, retry }) => paper && !retry);
  const passed = papers.filter(({ result, shown }) => result?.passed && !shown).length;
  return `${counted(attempts.length, 'attempt')} in all. ${counted(papers.length, 'paper')} begun, and ${passed} passed.`;
}
