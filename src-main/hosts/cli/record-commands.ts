/** The `records` commands. */
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, Untimely } from '../../layout/input-error.ts';
import { readBytes } from '../../layout/text-file.ts';
import { withSigning } from '../../protocol/assessors.ts';
import { realTime } from '../../protocol/dates.ts';
import { listed } from '../../protocol/prose.ts';
import {
  EXPORT_FORMATS,
  rebuiltWords,
  signOffSchema,
  trainingNote,
  verdictLines,
  type ChainVerdict,
  type ExportFormat,
  type SignOff,
} from '../../protocol/review.ts';
import { formatTime } from '../../protocol/time.ts';
import { authorityCase } from '../../records/authority-case.ts';
import { backupName } from '../../records/database.ts';
import { exportOf, EXTENSIONS } from '../../records/export.ts';
import { filledForm, isOnForm } from '../../records/filled-form.ts';
import { caseSections, historySections, itemRows, type Section } from '../../records/pdf/papers.ts';
import { rebuildRecord } from '../../records/rebuild.ts';
import { enrolledAs } from '../../records/roll.ts';
import { readSession } from '../../records/recorded-session.ts';
import { signOff } from '../../records/sign-off.ts';
import { flatEntry } from '../../records/tables.ts';
import { importedWords, importSessions } from '../../records/transfer.ts';
import { verifyRecord } from '../../records/verify.ts';
import { defaultRecordFile, MIGRATIONS } from '../../service/file-paths.ts';
import {
  findEntries,
  queryOf,
  withExistingRecord,
  withRecord,
  writeExport,
  type Search,
} from '../../service/record-access.ts';
import { askSigner } from './assessor-commands.ts';
import { print, printJson, printTable, type RecordOptions } from './output.ts';

type Filtering = RecordOptions & Search;

export const listRecords = (options: Filtering & { limit?: number; before?: number }): Promise<void> =>
  withRecord(options.db, 'read', (record) => {
    const entries = findEntries(record, options);
    if (options.json)
      return printJson(entries.map((entry) => ({ ...flatEntry(record, entry), outcome: record.outcomeOf(entry) })));
    if (entries.length === 0) return print('No entry matches.');
    printTable(
      entries.map((entry) => {
        const { seq, recordedAt, session, timeS, trainee, kind, text } = entry;
        const signing = record.signingOf(entry);
        return [
          String(seq),
          realTime(recordedAt),
          session.slice(0, 8),
          formatTime(timeS),
          trainee,
          options.register
            ? withSigning(record.outcomeOf(entry), signing)
            : withSigning(kind, kind === 'review' ? signing : undefined),
          text,
        ];
      }),
    );
  });

export function printSections(sections: Section[]): void {
  for (const [heading, rows, none] of sections) {
    if (rows.length === 0 && none === undefined) continue;
    print('', heading);
    printTable(rows.length > 0 ? rows.map(([label, text]) => ['', label, text]) : [['', none ?? '']]);
  }
}

export const showEntry = (seq: number, { db, json }: RecordOptions): Promise<void> =>
  withRecord(db, 'read', (record) => {
    const session = readSession(record, record.sessionOf(seq));
    if (session.entries.some((entry) => entry.seq === seq && isOnForm(entry))) {
      const form = filledForm(session, seq);
      if (json) return printJson({ summary: session.summary, ...form });
      printTable([[form.heading], [`${form.filledBy}, at ${formatTime(form.timeS)}.`]]);
      return printSections([[trainingNote(form), itemRows(form)], ...historySections(form)]);
    }
    const found = authorityCase(session, seq);
    const { diagram: _, ...rest } = found;
    if (json) return printJson(rest);
    printTable([[found.heading], [`${found.givenBy}, ${realTime(found.recordedAt)}. ${found.ending}.`]]);
    printSections(caseSections(found));
  });

export const exportRecords = ({
  out,
  format: named,
  entry,
  ...options
}: Filtering & { out?: string; format?: ExportFormat; entry?: number }): Promise<void> =>
  withRecord(options.db, 'read', async (record) => {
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
    writeExport(out, parts);
    if (options.json) printJson({ out, format, head: record.head });
    else print(`Wrote ${out}.`);
  });

export function importRecords(file: string, { db, json }: RecordOptions): Promise<void> {
  const bytes = readBytes(file, MOST_IMPORT_MIB);
  return withRecord(db, 'write', (record) => {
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
  passphraseFile,
}: RecordOptions &
  Pick<SignOff, 'entry' | 'assessor'> & {
    session?: string;
    verdict?: SignOff['stage'];
    correction?: string;
    comment?: string;
    passphraseFile?: string;
  }): Promise<void> {
  return withExistingRecord(db, async (record) => {
    const id = session ? record.session(session).session : entry && record.sessionOf(entry);
    const stage = verdict ?? (correction === undefined ? 'comment' : 'correction');
    const given = signOffSchema.safeParse({ session: id, assessor, stage, words: correction ?? comment ?? '', entry });
    if (!given.success)
      throw new Untimely(
        'Name a --session or an --entry, an --assessor of up to 80 characters, and words of up to 4,000.',
      );
    // Whoever names a file means to sign, and must hear if they are not enrolled.
    const signer =
      passphraseFile !== undefined || enrolledAs(record.roll, assessor)
        ? await askSigner(record, assessor, passphraseFile)
        : undefined;
    const seq = signOff(record, given.data, signer);
    if (json) printJson(signer ? { seq, signature: 'signed' } : { seq });
    else print(`Added as entry ${seq}.`, signer ? `It is signed by ${signer.name}.` : 'It is unsigned.');
  });
}

function report(verdict: ChainVerdict, json: boolean | undefined, more: object = {}): void {
  process.exitCode = verdict.ok ? 0 : 1;
  if (json) printJson({ ...verdict, ...more });
  else printTable(verdictLines(verdict).map((line) => [line]));
}

export const verifyRecords = ({ db = defaultRecordFile(), json, head }: RecordOptions & { head?: string }): void =>
  report(verifyRecord(db, MIGRATIONS, head), json);

export async function rebuildRecords({ db = defaultRecordFile(), json }: RecordOptions): Promise<void> {
  const out = await rebuildRecord(db, MIGRATIONS);
  if (!json) print(rebuiltWords(out));
  report(verifyRecord(db, MIGRATIONS), json, { out });
}

export async function backUpRecords(
  named: string | undefined,
  { db, json, out = named }: RecordOptions & { out?: string },
): Promise<void> {
  const copy = out ?? backupName(db ?? defaultRecordFile());
  await withRecord(db, 'read', (record) => record.backUp(copy));
  if (!json) print(`Copied to ${copy}.`);
  report(verifyRecord(copy, MIGRATIONS), json, { out: copy });
}
