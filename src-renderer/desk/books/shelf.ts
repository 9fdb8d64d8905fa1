/** The books and forms that this desk has. */
import type { SessionInfo } from '../../../src-main/protocol/view.ts';
import type { Form } from '../context.ts';
import { hasForm } from '../paper.ts';

export const methodTitle = ({ controller }: SessionInfo): string =>
  controller ? 'Propose how a train is moved' : 'Decide how a train is moved';

export const hasMethods = ({ rules }: SessionInfo): boolean =>
  rules.includes('overrun-report') || rules.includes('assist-arranged');

export function booksOf(session: SessionInfo): [label: string, form: Form][] {
  const { rules, drill, inClass } = session;
  const isFreePlay = !drill && !inClass;
  const books: [label: string, form: Form, offered?: boolean][] = [
    ['CANs', { is: 'cans' }],
    ['New CAN form', { is: 'can' }],
    ['Make a report', { is: 'compose', what: 'report' }],
    ['Ask the controller', { is: 'compose', what: 'seek' }, rules.includes('special-authorised')],
    [methodTitle(session), { is: 'compose', what: 'method' }, hasMethods(session)],
    ['Unsignalled movement checklist', { is: 'compose', what: 'checklist' }, rules.includes('unsignalled-checklist')],
    ['Block working', { is: 'compose', what: 'block-working' }],
    ['Record a signal test', { is: 'compose', what: 'log-test' }],
    ['Record a block report', { is: 'compose', what: 'log-block' }],
    ['Train graph', { is: 'graph' }],
    ['Train register', { is: 'register' }],
    ['Work on track records', { is: 'work-records' }],
    ['Handover sheet', { is: 'handover' }],
    ['Practice: a condition', { is: 'condition' }, isFreePlay],
    ['Practice: work on track', { is: 'work' }, isFreePlay],
  ];
  return books
    .filter(([, form, offered = true]) => offered && hasForm(session, form))
    .map(([label, form]) => [label, form]);
}
