/** The controller's decisions and the forms that an authority rested on. */
import type { RecordEntry } from '../protocol/events.ts';
import type { AuthorityCase } from '../protocol/review.ts';
import { filledForm, isUnderDecision, warrantOfForm } from './filled-form.ts';
import { lineOf } from './playback.ts';
import type { RecordedSession } from './recorded-session.ts';

const ASSISTING: unknown[] = ['rear', 'front'];

/** `ahead` are the trains in its path, one of which it may have been sent to assist. */
export function papersOf(
  session: RecordedSession,
  issued: RecordEntry,
  ahead: string[],
): Pick<AuthorityCase, 'decisions' | 'forms'> {
  const before = session.entries.filter(({ seq }) => seq < issued.seq);
  const own = before.filter(({ data }) => data.train === issued.data.train);
  const since = (isStart: (entry: RecordEntry) => boolean, among = own): RecordEntry[] =>
    among.slice(among.findLastIndex(isStart) + 1);
  const sinceAuthorised = since(({ kind, data }) => kind === 'authority' && data.stage === 'in-force');
  const sinceMoved = since(({ kind, data }) => kind === 'movement' && data.event === 'passed', sinceAuthorised);

  const latestStages = new Map(own.filter(({ kind }) => kind === 'warrant').map(({ data }) => [data.number, data]));
  const held = [...latestStages.values()].filter(({ stage }) => stage === 'in-force');
  const checklist = sinceAuthorised.findLast(({ data }) => data.form === 'NRF 012');
  const isHeld = (form: RecordEntry): boolean =>
    held.some(({ number, authorisedAs }) =>
      form.data.form === 'NRF 010'
        ? authorisedAs === form.data.number
        : number === warrantOfForm(before, form)?.data.number,
    );
  const decisions = before.filter(({ kind }) => kind === 'decision');
  const assists = ahead.map((train) =>
    decisions.findLast(
      ({ data }) => data.train === train && data.stage === 'authorised' && ASSISTING.includes(data.of),
    ),
  );
  return {
    decisions: decisions
      .filter(
        (entry) =>
          sinceMoved.includes(entry) ||
          assists.includes(entry) ||
          held.some(({ authorisedAs }) => isUnderDecision(entry, authorisedAs)),
      )
      .map(lineOf),
    forms: before
      .filter((entry) => entry.kind === 'form' && (entry === checklist || isHeld(entry)))
      .map(({ seq }) => filledForm(session, seq)),
  };
}
