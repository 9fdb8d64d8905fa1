/** Opening the record, and searching and exporting it with no window. */
import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { InputError, knownNames, Untimely } from '../layout/input-error.ts';
import { writeNew } from '../layout/text-file.ts';
import type { RecordEntry } from '../protocol/events.ts';
import { samePerson } from '../protocol/person-names.ts';
import { REGISTERS, type Filters } from '../protocol/review.ts';
import { PermanentRecord } from '../records/record.ts';
import type { Query } from '../records/search.ts';
import { RULES } from '../rules/catalogue.ts';
import { sameName } from '../session/looking-up.ts';
import { defaultRecordFile, MIGRATIONS } from './file-paths.ts';

/** With no file, it is the user's own record. */
export const openRecord = (file: string | undefined, access: 'read' | 'write'): PermanentRecord =>
  new PermanentRecord(file ?? defaultRecordFile(), MIGRATIONS, access);

export async function withRecord(
  file: string | undefined,
  access: 'read' | 'write',
  work: (record: PermanentRecord) => unknown,
): Promise<void> {
  const record = openRecord(file, access);
  try {
    await work(record);
  } finally {
    record.close();
  }
}

/** To write to a record, where a slip in its name must not begin a new one. */
export function withExistingRecord(
  named: string | undefined,
  work: (record: PermanentRecord) => unknown,
): Promise<void> {
  const file = named ?? defaultRecordFile();
  if (!existsSync(file))
    throw new InputError({ file, message: 'there is no record here. Name another file with --db.' });
  return withRecord(file, 'write', work);
}

/** `date` stands for both ends of the range, and `session` may be the beginning of an id. */
export type Search = Filters & { date?: string };

export const queryOf = (
  record: PermanentRecord,
  { session, date, from = date, to = date, ...filters }: Search,
): Query => ({
  ...filters,
  session: session && record.session(session).session,
  from,
  to,
});

/** A slip in a name would otherwise read as an all clear. */
function checkNames(record: PermanentRecord, { register, layout, trainee, rule, outcome }: Filters): void {
  const outcomes = (register ? [REGISTERS[register]] : Object.values(REGISTERS)).flatMap((each) => each.outcomes);
  for (const [what, given, known, same] of [
    ['layout in the record', layout, record.names('layout'), sameName],
    ['trainee in the record', trainee, record.names('trainee'), samePerson],
    ['rule', rule, RULES.map(({ id }) => id), sameName],
    ['outcome', outcome, [...new Set(outcomes)], sameName],
  ] as const) {
    if (given !== undefined && known.length > 0 && !known.some((each) => same(each, given)))
      throw new Untimely(`There is no ${what} called "${given}". ${knownNames(known)}`);
  }
}

export function findEntries(
  record: PermanentRecord,
  search: Search & { limit?: number; before?: number },
): RecordEntry[] {
  const entries = record.list(queryOf(record, search), search);
  if (entries.length === 0) checkNames(record, search);
  return entries;
}

/** A part at a time, as an export may be larger than memory. */
export function writeExport(out: string, parts: Iterable<string | Uint8Array>): void {
  writeNew(out, (draft) => {
    const file = openSync(draft, 'w');
    try {
      for (const part of parts) writeFileSync(file, part);
    } finally {
      closeSync(file);
    }
  });
}
