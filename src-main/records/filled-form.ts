/** A form as it was filled in, and what came of it, from the entries alone. */
import { Untimely } from '../layout/input-error.ts';
import type { FormItem, RecordEntry } from '../protocol/events.ts';
import type { FilledForm } from '../protocol/review.ts';
import { canForm } from './can-form.ts';
import { lineOf } from './playback.ts';
import { giverOf, type RecordedSession } from './recorded-session.ts';

export const isOnForm = ({ kind }: Pick<RecordEntry, 'kind'>): boolean => kind === 'can' || kind === 'form';

/** The controller's numbers run in one series, so a number names one decision and all that was issued under it. */
export const isUnderDecision = ({ kind, data }: RecordEntry, number: unknown): boolean =>
  number !== undefined && (kind === 'decision' ? data.number : kind === 'warrant' && data.authorisedAs) === number;

/** The form of a Special Proceed Authority is filled in as its warrant comes into force. */
export const warrantOfForm = (entries: RecordEntry[], form: RecordEntry): RecordEntry | undefined =>
  form.data.form === 'NRF 005'
    ? entries.findLast(({ seq, kind, data }) => seq < form.seq && kind === 'warrant' && data.train === form.data.train)
    : undefined;

/** A checklist lasts until an authority for its train is in force, or another checklist is recorded. */
function authorityAfter(entries: RecordEntry[], checklist: RecordEntry): RecordEntry[] {
  const later = entries.filter(({ seq, data }) => seq > checklist.seq && data.train === checklist.data.train);
  const spent = later.find(
    ({ kind, data }) => data.form === 'NRF 012' || (kind === 'authority' && data.stage === 'in-force'),
  );
  const numbers = later
    .filter(({ seq, kind, data }) => kind === 'authority' && data.stage === 'issued' && seq < (spent?.seq ?? Infinity))
    .map(({ data }) => data.number);
  return later.filter(({ kind, data }) => kind === 'authority' && numbers.includes(data.number));
}

function historyOf(entries: RecordEntry[], form: RecordEntry): RecordEntry[] {
  const warrant = warrantOfForm(entries, form)?.data;
  switch (form.data.form) {
    case 'NRF 005':
      return entries.filter(
        (entry) =>
          isUnderDecision(entry, warrant?.authorisedAs) ||
          (entry.kind === 'warrant' && entry.data.number === warrant?.number),
      );
    case 'NRF 010':
      return entries.filter((entry) => isUnderDecision(entry, form.data.number));
    case 'NRF 002':
      return entries.filter(({ kind, data }) => kind === 'work' && data.number === form.data.number);
    case 'NRF 012':
      return authorityAfter(entries, form);
    default:
      return [];
  }
}

/** `seq` is a `form` entry, or any of a CAN's entries. */
export function filledForm(session: RecordedSession, seq: number): FilledForm {
  const entry = session.entries.find((each) => each.seq === seq);
  if (!entry || !isOnForm(entry)) throw new Untimely(`Entry ${seq} is not about a form.`);
  if (entry.kind === 'can') return canForm(session, entry);
  const { form, title, number, items } = entry.data as {
    form: string;
    title: string;
    number: number;
    items: FormItem[];
  };
  return {
    seq,
    form,
    heading: `${title} ${number}`,
    timeS: entry.timeS,
    filledBy: giverOf(session, seq),
    items: [{ item: 'Number', text: String(number) }, ...items],
    history: [
      {
        heading: 'How it went',
        lines: historyOf(session.entries, entry).map(lineOf),
        none: 'Nothing more is recorded of it.',
      },
    ],
  };
}
