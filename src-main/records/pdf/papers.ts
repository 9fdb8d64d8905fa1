/** The three things that are printed: an authority, a CAN form and an assessment report. */
import { Untimely } from '../../layout/input-error.ts';
import { realTime } from '../../protocol/dates.ts';
import { isFinding, type EventKind, type RecordEntry } from '../../protocol/events.ts';
import { capitalised, counted, listed } from '../../protocol/prose.ts';
import type { AuthorityCase, Line, RuleVerdict, SessionSummary } from '../../protocol/review.ts';
import { CAN_PARTS, PART_TITLES, type CanPart } from '../../protocol/terms.ts';
import { formatTime } from '../../protocol/time.ts';
import { giverOf, type RecordedSession } from '../recorded-session.ts';
import { drawCase } from './diagram.ts';
import { INKS, Paper, type Row } from './paper.ts';

const timed = ({ timeS, text }: Line): Row => [formatTime(timeS), text];

const cited = ({ citations }: RuleVerdict): string =>
  citations.map(({ standing, text }) => `[${standing}] ${text}`).join('; ');

function finish(paper: Paper, { signOffs }: SessionSummary): Buffer {
  paper.section(
    'Sign-off of the session',
    signOffs.map(({ recordedAt, text }) => [realTime(recordedAt), text]),
    'No assessor has added anything.',
  );
  return paper.finish();
}

/** The parts of a case that are words, as the page and the command line both give them. */
export const caseSections = (found: AuthorityCase): [heading: string, rows: Row[], none?: string][] => [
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

/** `seq` is any of the CAN's entries. */
export function canPaper(session: RecordedSession, seq: number): Buffer {
  const { entries, summary } = session;
  const number = entries.find((entry) => entry.seq === seq)?.data.number;
  const own = entries.filter(({ kind, data }) => kind === 'can' && number !== undefined && data.number === number);
  const at = (...stages: string[]): RecordEntry[] => own.filter(({ data }) => stages.includes(String(data.stage)));
  const [declared, latest] = [at('declared')[0], at('declared', 'amended').at(-1)];
  if (!declared || !latest) throw new Untimely(`Entry ${seq} is about a CAN that was not on a form at the time.`);
  const {
    ticked,
    instructions,
    tracks = [],
    speedKmh,
    reportedBy,
  } = latest.data as {
    ticked?: CanPart[];
    instructions?: string;
    tracks?: string[];
    speedKmh?: number;
    reportedBy?: string;
  };
  const paper = new Paper(`Condition Affecting the Network: CAN ${String(number)}`, summary);
  paper.section('The condition', [
    ['Issued by', `${giverOf(session, declared.seq)}, at ${formatTime(declared.timeS)}. Entry ${declared.seq}.`],
    ['Reported by', reportedBy ?? 'The desk itself'],
    ['Condition', capitalised(latest.text.replace(/^CAN \d+ \w+[:.] /, ''))],
    ['Extent', listed(tracks) || 'No track is named.'],
    ['Speed', speedKmh ? `${speedKmh} km/h` : 'None is given.'],
  ]);
  paper.section(
    'Parts of the form',
    (ticked ? CAN_PARTS : []).map((part): Row =>
      ticked?.includes(part)
        ? ['☑ Applies', `${PART_TITLES[part]}${part === 'instructions' ? `: ${instructions ?? ''}` : ''}`]
        : ['Struck out', PART_TITLES[part], INKS.quiet],
    ),
  );
  paper.section('Amendments', at('amended').map(timed));
  paper.section('Warned, and read back', at('warned', 'restrained').map(timed), 'No driver read it back.');
  paper.section('Others told', at('told').map(timed));
  paper.section('Its end', at('ended').map(timed), 'It was still open at the last entry.');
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
        `${kind === 'refusal' ? 'Refused under' : 'Broke'} the rule “${rule.title}”. ${String(data.message)}\n${cited(rule)}`,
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
