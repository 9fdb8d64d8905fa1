/** Anything that can be taken out of the record as a file. */
import { Untimely } from '../layout/input-error.ts';
import type { ExportFormat } from '../protocol/review.ts';
import { authorityCase } from './authority-case.ts';
import { filledForm } from './filled-form.ts';
import { authorityPaper, formPaper, reportPaper } from './pdf/papers.ts';
import type { PermanentRecord } from './record.ts';
import { readSession } from './recorded-session.ts';
import { SITE } from './roll.ts';
import type { Query } from './search.ts';
import { csvLines, jsonLines } from './tables.ts';
import { packSessions } from './transfer.ts';

export const EXTENSIONS: Record<ExportFormat, string> = {
  csv: 'csv',
  jsonl: 'jsonl',
  pdf: 'pdf',
  sessions: 'sdsessions',
};

function paperFor(
  record: PermanentRecord,
  { session }: Query,
  entry: number | undefined,
): { name: string; bytes: Buffer } {
  const id = entry === undefined ? session : record.sessionOf(entry);
  if (id === undefined)
    throw new Untimely(
      'A PDF is of one thing. Name an entry of an authority, a CAN or a form, or a session for its report.',
    );
  const found = readSession(record, id);
  const kind = found.entries.find(({ seq }) => seq === entry)?.kind;
  if (entry === undefined) return { name: `report-${id.slice(0, 8)}`, bytes: reportPaper(found) };
  if (kind === 'can' || kind === 'form')
    return { name: `${kind}-entry-${entry}`, bytes: formPaper(filledForm(found, entry), found.summary) };
  if (kind !== 'authority') throw new Untimely(`Entry ${entry} is not about an authority, a CAN or a form.`);
  return { name: `authority-entry-${entry}`, bytes: authorityPaper(authorityCase(found, entry)) };
}

/** Whole sessions: each that has an entry which matches. */
function sessionsFor(record: PermanentRecord, query: Query): string[] {
  const { register, kind, signal, train, rule, outcome, search } = query;
  const narrowed = register ?? kind ?? signal ?? train ?? rule ?? outcome ?? search;
  const sessions = new Set<string>();
  for (const entry of record.each(narrowed ? query : { ...query, kind: 'session' })) sessions.add(entry.session);
  sessions.delete(SITE);
  if (sessions.size === 0) throw new Untimely('No session matches, so there is nothing to export.');
  return [...sessions];
}

export function exportOf(
  record: PermanentRecord,
  format: ExportFormat,
  query: Query,
  entry?: number,
): { name: string; parts: Iterable<string | Buffer> } {
  const named = (stem: string, parts: Iterable<string | Buffer>): ReturnType<typeof exportOf> => ({
    name: `${stem}.${EXTENSIONS[format]}`,
    parts,
  });
  if (format === 'sessions') return named('signal-desk', [packSessions(record, sessionsFor(record, query))]);
  if (format !== 'pdf')
    return named(query.register ?? 'record', (format === 'csv' ? csvLines : jsonLines)(record, query));
  const { name, bytes } = paperFor(record, query, entry);
  return named(name, [bytes]);
}
