/** Papers: assessments that are made afresh from a seed, and the skills that they test. */
import { z } from 'zod';

export const SKILL_TITLES = {
  signalling: 'Routes, signals and sections',
  passing: 'Passing signals at STOP',
  illegal: 'Illegal indications and signal tests',
  cans: 'Conditions Affecting the Network',
  work: 'Work on track and blocking',
  emergencies: 'Overruns, failed trains and special working',
  talking: 'Safety communication',
} as const;
export type Skill = keyof typeof SKILL_TITLES;
export const SKILLS = Object.keys(SKILL_TITLES) as [Skill, ...Skill[]];

/** Every paper has trains to signal and calls to take. These are the skills that decide what goes wrong. */
export const PAPER_SKILLS = ['passing', 'illegal', 'cans', 'work', 'emergencies'] as const satisfies Skill[];
export type PaperSkill = (typeof PAPER_SKILLS)[number];

export const DIFFICULTIES = [1, 2, 3] as const;
export const DIFFICULTY_TITLES = { 1: 'A quiet shift', 2: 'An ordinary shift', 3: 'A hard shift' } as const;

/** What a trainer chooses. No skills means any. */
export const paperChoicesSchema = z.strictObject({
  difficulty: z.literal(DIFFICULTIES).default(2),
  skills: z.array(z.enum(PAPER_SKILLS)).max(PAPER_SKILLS.length).default([]),
  /** Whether the trainee may pause, and open the rule book. */
  pauses: z.boolean().default(true),
  ruleBook: z.boolean().default(true),
});
export type PaperChoices = z.output<typeof paperChoicesSchema>;

/** What a window is told of the paper that it has. */
export type PaperTerms = Pick<PaperChoices, 'pauses' | 'ruleBook'>;
