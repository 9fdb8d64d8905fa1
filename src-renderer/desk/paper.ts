/** What the desk has in a paper: the diagram, the books and the telephone, and nothing that lists the steps. */
import type { Command } from '../../src-main/protocol/commands.ts';
import type { PaperTerms } from '../../src-main/protocol/papers.ts';
import type { SessionInfo } from '../../src-main/protocol/view.ts';
import { isWorded } from '../../src-main/protocol/worded.ts';
import type { Control } from '../diagram/controls.ts';
import type { Composed, Form } from './context.ts';

export const NOT_IN_A_PAPER = 'In a paper you read the books yourself, and say things on a call in your own words.';
export const NO_PAUSES = 'This paper may not be paused.';
export const NO_RULE_BOOK = 'The rule book may not be used in this paper.';

/** Those that a signaller writes in. The others put words together, or lay a procedure out. */
const WRITTEN: (Form['is'] | Composed)[] = [
  'register',
  'work-records',
  'graph',
  'handover',
  'cans',
  'can',
  'end-can',
  'block',
  'history',
  'lift',
  'block-working',
  'log-test',
  'log-block',
  'checklist',
];

export const isPaper = ({ drill }: SessionInfo): boolean => drill?.paper !== undefined;

export const hasForm = (session: SessionInfo, form: Form): boolean =>
  !isPaper(session) || WRITTEN.includes(form.is === 'compose' ? form.what : form.is);

export const hasVerb = (session: SessionInfo, type: Command['type']): boolean =>
  !isPaper(session) || !(isWorded({ type }) || type === 'consult');

/** A paper leaves out what it bars, as even a disabled control would say what could be done. */
export const offeredAt = (session: SessionInfo, controls: Control[]): Control[] =>
  controls.filter(({ form, barred }) => !isPaper(session) || (form ? hasForm(session, form) : barred === undefined));

export const termsWords = ({ pauses, ruleBook }: PaperTerms): string =>
  `${pauses ? 'Each pause is recorded.' : NO_PAUSES} ${ruleBook ? 'Each use of the rule book is recorded.' : NO_RULE_BOOK}`;
