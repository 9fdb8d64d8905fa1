/** The `records` commands. */
import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, knownNames, Untimely } from '../../layout/input-error.ts';
import { readBytes, writeNew } from '../../layout/text-file.ts';
import { realTime } from '../../protocol/dates.ts';
import { listed } from '../../protocol/prose.ts';
import {
  EXPORT_FORMATS,
  REGISTERS,
  signOffSchema,
  verdictWords,
  type ChainVerdict,
  type ExportFormat,
  type Filters,
  type SignOff,
} from '../../protocol/review.ts';
import { formatTime } from '../../protocol/time.ts';
import { authorityCase } from '../../records/authority-case.ts';
import { backupName } from '../../records/database.ts';
import { exportOf, EXTENSIONS } from '../../records/export.ts';
import { caseSections } from '../../records/pdf/papers.ts';
import { PermanentRecord } from '../../records/record.ts';
import { readSession } from '../../records/recorded-session.ts';
import type { Query } from '../../records/search.ts';
import { signOff } from '../../records/sign-off.ts';
import { flatEntry } from '../../records/tables.ts';
import { importedWords, importSessions } from '../../records/transfer.ts';
import { RULES } from '../../rules/catalogue.ts';
import { sameName } from '../../session/names.ts';
import { defaultRecordFile, MIGRATIONS } from '../../service/file-paths.ts';
import { print, printJson, printTable } from './output.ts';

interface Options {
  db?: string;
  json?: boolean;
}

type Filtering = Options & Filters & { date?: string };

async function using(
  file: string | undefined,
  access: 'read' | 'write',
  work: (record: PermanentRecord) => unknown,
): Promise<void> {
  const record = new PermanentRecord(file ?? defaultRecordFile(), MIGRATIONS, access);
  try {
    await work(record);
  } finally {
    record.close();
  }
}

const queryOf = (record: PermanentRecord, { session, date, from = date, to = date, ...filters }: Filtering): Query => ({
  ...filters,
  session: session && record.session(session).session,
  from,
  to,
});

/** A slip in a name would otherwise read as an all clear. */
function checkNames(record: PermanentRecord, { register, layout, trainee, rule, outcome }: Filters): void {
  const outcomes = (register ? [REGISTERS[register]] : Object.values(REGISTERS)).flatMap((each) => each.outcomes);
  for (const [what, given, known] of [
    ['layout in the record', layout, record.names('layout')],
    ['trainee in the record', trainee, record.names('trainee')],
    ['rule', rule, RULES.map(({ id }) => id)],
    ['outcome', outcome, [...new Set(outcomes)]],
  ] as const) {
    if (given !== undefined && known.length > 0 && !known.some((each) => sameName(each, given)))
      throw new Untimely(`There is no ${what} called "${given}". ${knownNames(known)}`);
  }
}

export const listRecords = (options: Filtering & { limit?: number; before?: number }): Promise<void> =>
  using(options.db, 'read', (record) => {
    const entries = record.list(queryOf(record, options), options);
    if (entries.length === 0) checkNames(record, options);
    if (options.json)
      return printJson(entries.map((entry) => ({ ...flatEntry(entry), outcome: record.outcomeOf(entry) })));
    if (entries.length === 0) return print('No entry matches.');
    printTable(
      entries.map((entry) => {
        const { seq, recordedAt, session, timeS, trainee, kind, text } = entry;
        return [
          String(seq),
          realTime(recordedAt),
          session.slice(0, 8),
          formatTime(timeS),
          trainee,
          options.register ? record.outcomeOf(entry) : kind,
          text,
        ];
      }),
    );
  });

export const showCase = (seq: number, { db, json }: Options): Promise<void> =>
  using(db, 'read', (record) => {
    const found = authorityCase(readSession(record, record.sessionOf(seq)), seq);
    const { diagram: _, ...rest } = found;
    if (json) return printJson(rest);
    printTable([[found.heading], [`${found.givenBy}, ${realTime(found.recordedAt)}. ${found.ending}.`]]);
    for (const [heading, rows, none] of caseSections(found)) {
      if (rows.length === 0 && none === undefined) continue;
      print('', heading);
      printTable(rows.length > 0 ? rows.map(([label, text]) => ['', label, text]) : [['', none ?? '']]);
    }
  });

export const exportRecords = ({
  out,
  format: named,
  entry,
  ...options
}: Filtering & { out?: string; format?: ExportFormat; entry?: number }): Promise<void> =>
  using(options.db, 'read', async (record) => {
    const format =
      named ??
      (out === undefined
        ? 'csv'
        : EXPORT_FORMATS.find((each) => `.${EXTENSIONS[each]}` === extname(out).toLowerCase()));
    if (!format)
      throw new InputError({
        file: out ?? '',
        message: `its name does not tell the format. Add --format ${listed(EXPORT_FORMATS, 'or')}.`,
      });
    if (out === undefined && (format === 'pdf' || format === 'sessions'))
      throw new Untimely('That format is not text. Name a file with --out.');
    const { parts } = exportOf(record, format, queryOf(record, options), entry);
    if (out === undefined) return pipeline(parts, process.stdout, { end: false });
    writeNew(out, (draft) => {
      const file = openSync(draft, 'w');
      try {
        for (const part of parts) writeFileSync(file, part);
      } finally {
        closeSync(file);
      }
    });
    if (options.json) printJson({ out, format, head: record.head });
    else print(`Wrote ${out}.`);
  });

export function importRecords(file: string, { db, json }: Options): Promise<void> {
  const bytes = readBytes(file, MOST_IMPORT_MIB);
  return using(db, 'write', (record) => {
    const counts = importSessions(record, file, bytes);
    if (json) printJson(counts);
    else print(importedWords(counts));
  });
}

const MOST_IMPORT_MIB = 200;

export function signRecords({
  db,
  json,
  verdict,
  correction,
  comment,
  entry,
  session,
  assessor,
}: Options &
  Pick<SignOff, 'entry' | 'assessor'> & {
    session?: string;
    verdict?: SignOff['stage'];
    correction?: string;
    comment?: string;
  }): Promise<void> {
  const file = db ?? defaultRecordFile();
  if (!existsSync(file))
    throw new InputError({ file, message: 'there is no record here. Name another file with --db.' });
  return using(db, 'write', (record) => {
    const id = session ? record.session(session).session : entry && record.sessionOf(entry);
    const stage = verdict ?? (correction === undefined ? 'comment' : 'correction');
    const given = signOffSchema.safeParse({ session: id, assessor, stage, words: correction ?? comment ?? '', entry });
    if (!given.success)
      throw new Untimely(
        'Name a --session or an --entry, an --assessor of up to 80 characters, and words of up to 4,000.',
      );
    const seq = signOff(record, given.data);
    if (json) printJson({ seq });
    else print(`Added as entry ${seq}.`);
  });
}

function report(verdict: ChainVerdict, json: boolean | undefined, more: object = {}): void {
  process.exitCode = verdict.ok ? 0 : 1;
  if (json) printJson({ ...verdict, ...more });
  else print(verdictWords(verdict));
}

export const verifyRecords = ({ db, json, head }: Options & { head?: string }): Promise<void> =>
  using(db, 'read', (record) => report(record.verify(head), json));

export async function backUpRecords(
  named: string | undefined,
  { db, json, out = named }: Options & { out?: string },
): Promise<void> {
  const copy = out ?? backupName(db ?? defaultRecordFile());
  await using(db, 'read', (record) => record.backUp(copy));
  if (!json) print(`Copied to ${copy}.`);
  await using(copy, 'read', (record) => report(record.verify(), json, { out: copy }));
}
