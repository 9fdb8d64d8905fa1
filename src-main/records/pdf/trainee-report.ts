/** The trainer's report on one trainee, as it is printed. */
import { standingOf, type AttemptSummary, type RuleProgress } from '../../protocol/course.ts';
import { realTime } from '../../protocol/dates.ts';
import {
  attemptsWords,
  EVIDENCE_TITLES,
  evidenceWords,
  paperWords,
  resultWords,
  WHAT_COUNTS,
  WHAT_IT_IS_NOT,
  type TraineeReport,
} from '../../protocol/evidence.ts';
import { INKS, Paper, type Row } from './paper.ts';
import type { Section } from './papers.ts';

function attemptRow(attempt: AttemptSummary): Row {
  const { begunAt, title, paper, session } = attempt;
  const words = [title, resultWords(attempt), standingOf(attempt), paper && paperWords(paper)];
  return [realTime(begunAt), `${words.filter(Boolean).join('. ')}. Session ${session.slice(0, 8)}.`];
}

function ruleRow({ title, met, kept, unaidedAt, inPaperAt, weak }: RuleProgress): Row {
  const shown = unaidedAt
    ? `Last kept unaided on ${realTime(unaidedAt)}${unaidedAt === inPaperAt ? ', in a paper' : ''}.`
    : 'Never yet unaided.';
  return [
    `Kept ${kept} of ${met}`,
    `${title}. ${shown}${weak ? ' Broken last time.' : ''}`,
    weak ? INKS.red : undefined,
  ];
}

/** As the page and the command line both give it. */
export const reportSections = ({ skills, attempts }: TraineeReport): Section[] => [
  [
    'What this is',
    [
      ['Attempts', attemptsWords(attempts)],
      ['What counts', WHAT_COUNTS],
      ['Its limits', WHAT_IT_IS_NOT],
    ],
  ],
  ['Skills', skills.map((each) => [each.title, `${EVIDENCE_TITLES[each.standing]}. ${evidenceWords(each)}`.trimEnd()])],
  ['Papers', attempts.filter(({ paper }) => paper).map(attemptRow), 'No paper has been begun.'],
  ...skills.map(({ title, unit, rules }): Section => [
    title,
    [['Bears on', unit], ...rules.filter(({ met }) => met > 0).map(ruleRow)],
  ]),
  ['Lessons and free play', attempts.filter(({ paper }) => !paper).map(attemptRow), 'None has been begun.'],
];

export function traineeReportPaper(report: TraineeReport): Buffer {
  const paper = new Paper("Trainer's report", report);
  for (const section of reportSections(report)) paper.section(...section);
  return paper.finish();
}
