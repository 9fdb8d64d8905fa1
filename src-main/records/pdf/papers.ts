/** The things that are printed: an authority, a form and an assessment report. */
import { realTime } from '../../protocol/dates.ts';
import { isFinding, type EventKind } from '../../protocol/events.ts';
import { capitalised, counted } from '../../protocol/prose.ts';
import {
  markOf,
  trainingNote,
  type AuthorityCase,
  type FilledForm,
  type Line,
  type RuleVerdict,
  type SessionSummary,
} from '../../protocol/review.ts';
import { formatTime } from '../../protocol/time.ts';
import type { RecordedSession } from '../recorded-session.ts';
import { drawCase } from './diagram.ts';
import { drawItems } from './form.ts';
import { INKS, Paper, type Row } from './paper.ts';
import { whatWentWrong } from '../../protocol/what-went-wrong.ts';

const timed = ({ timeS, text }: Line): Row => [formatTime(timeS), text];

const cited = ({ citations }: RuleVerdict): string =>
  citations.map(({ standing, text }) => `[${standing}] ${text}`).join('; ');

function finish(paper: Paper, { signOffs }: SessionSummary): Buffer {
  paper.section(
    'Sign-off of the session',
    // On a row of its own, with a label that an assessor's words cannot imitate.
    signOffs.flatMap(({ recordedAt, text, signature, signatureNote }): Row[] => [
      [realTime(recordedAt), text],
      ...(signatureNote
        ? [['Signature', capitalised(signatureNote), signature === 'signed' ? INKS.quiet : INKS.red] satisfies Row]
        : []),
    ]),
    'No assessor has added anything.',
  );
  return paper.finish();
}

export type Section = [heading: string, rows: Row[], none?: string];

/** A form's items where there are no boxes to draw them in. */
export const itemRows = ({ items }: FilledForm): Row[] =>
  items.map((filled) => {
    const { label, item, text, ticked } = filled;
    const words = [label && `${label}.`, text ? `${item}:` : item, text?.replaceAll('\n', '; ')];
    return [markOf(filled), words.filter(Boolean).join(' '), ticked === false ? INKS.quiet : undefined];
  });

export const historySections = ({ history }: FilledForm): Section[] =>
  history.map(({ heading, lines, none }) => [heading, lines.map(timed), none]);

/** The parts of a case that are words, as the page and the command line both give them. */
export const caseSections = (found: AuthorityCase): Section[] => [
  ['The request', found.request.map(timed), 'Nothing had been said with the driver.'],
  ['Refused on the way', found.refused.map(timed)],
  [
    'Sources on the block ahead',
    found.sources.map(({ title, timeS, answer, missed }) =>
      timeS === undefined ? [title, answer, missed ? INKS.red : INKS.quiet] : [title, `${formatTime(timeS)} ${answer}`],
    ),
  ],
  [
    'Points',
    found.points.map(({ name, needed, shown }) => [name, `Needed ${needed}. Shown ${shown}.`]),
    'None lie in its path.',
  ],
  ['Blocking facilities', found.blocks.map((text) => ['', text]), 'None was applied.'],
  ["The controller's decision", found.decisions.map(timed)],
  ...found.forms.map((form): Section => [form.heading, [['', trainingNote(form), INKS.quiet], ...itemRows(form)]]),
  ['The words, and the read-back', found.words.map(timed), 'The call was not answered.'],
  ['How it went', found.stages.map(timed)],
  [
    'Each rule',
    found.verdicts.map((verdict) =>
      verdict.breach
        ? ['BROKEN', `The rule “${verdict.title}”. ${verdict.breach}\n${cited(verdict)}`, INKS.red]
        : ['Kept', `${verdict.title}. ${cited(verdict)}`],
    ),
  ],
];

export function authorityPaper(found: AuthorityCase): Buffer {
  const paper = new Paper(found.heading, found.summary);
  paper.rows([
    ['Given by', `${found.givenBy}, at ${formatTime(found.timeS)} by the desk's clock. Entry ${found.seq}.`],
    ['Outcome', `${found.ending}. ${counted(found.verdicts.filter(({ breach }) => breach).length, 'rule')} broken.`],
  ]);
  drawCase(paper, found);
  for (const section of caseSections(found)) paper.section(...section);
  return finish(paper, found.summary);
}

export function formPaper(form: FilledForm, summary: SessionSummary): Buffer {
  const paper = new Paper(form.heading, summary);
  paper.rows([
    ['Filled in by', `${form.filledBy}, at ${formatTime(form.timeS)} by the desk's clock. Entry ${form.seq}.`],
  ]);
  paper.heading(trainingNote(form));
  drawItems(paper, form.items);
  for (const section of historySections(form)) paper.section(...section);
  return finish(paper, summary);
}

export function reportPaper({ entries, summary, opened, ended }: RecordedSession): Buffer {
  const paper = new Paper(`${/^\w+/.exec(summary.standing)?.[0]} report`, summary);
  const findings = entries.filter(isFinding);
  const broken = findings.map(({ data }) => (data.rule as RuleVerdict).id);
  const ofKind = (kind: EventKind): Row[] => entries.filter((entry) => entry.kind === kind).map(timed);
  paper.rows([['Result', summary.verdict]]);
  paper.section(
    'Objectives',
    (ended?.objectives ?? []).map(({ text, met }) => (met ? ['Met', text] : ['NOT MET', text, INKS.red])),
  );
  paper.section(
    'Findings',
    findings.map(({ kind, timeS, data }) => {
      const rule = data.rule as RuleVerdict;
      return [
        formatTime(timeS),
        `${whatWentWrong(rule, String(data.message)).heading}. ${kind === 'refusal' ? 'Refused under' : 'Broke'} the rule “${rule.title}”. ${String(data.message)}\n${cited(rule)}`,
        INKS.red,
      ];
    }),
    'No rule was broken.',
  );
  paper.section('Incidents', ofKind('incident'));
  paper.section(
    'Authorities',
    entries.filter(({ kind, data }) => kind === 'authority' && data.stage !== 'read-back').map(timed),
  );
  paper.section('Decisions and forms', entries.filter(({ kind }) => kind === 'decision' || kind === 'form').map(timed));
  paper.section(
    'Taken up again',
    entries
      .filter(({ data }) => data.stage === 'resumed')
      .map(({ timeS, recordedAt }) => [
        formatTime(timeS),
        `It had been left, and was taken up on ${realTime(recordedAt)}.`,
      ]),
  );
  paper.section("The trainer's marks", ofKind('mark'));
  paper.section(
    'Rules met and kept',
    opened.rules
      .filter(({ id }) => ended?.met.includes(id) && !broken.includes(id))
      .map((rule) => [rule.id, `${rule.title}. ${cited(rule)}`]),
  );
  return finish(paper, summary);
}
