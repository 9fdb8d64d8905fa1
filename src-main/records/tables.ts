/** Entries as CSV and as JSON Lines, a line at a time. */
import { stringify } from 'csv-stringify/sync';
import type { RecordEntry, Refusal } from '../protocol/events.ts';
import { formatTime } from '../protocol/time.ts';
import { asText } from './csv-text.ts';
import type { PermanentRecord } from './record.ts';
import type { Query } from './search.ts';

/** As `records list --json` gives it. */
export const flatEntry = (record: PermanentRecord, entry: RecordEntry): Record<string, unknown> => {
  // An imported entry cannot say of itself that it is signed.
  const {
    data: { signature: _, signatureNote: __, ...data },
    ...columns
  } = entry;
  return { ...data, time: formatTime(entry.timeS), ...columns, ...record.signingOf(entry) };
};

export function* jsonLines(record: PermanentRecord, query: Query): Generator<string> {
  const chainHead = record.head;
  for (const entry of record.each(query)) yield `${JSON.stringify({ ...flatEntry(record, entry), chainHead })}\n`;
}

/** By this computer's clock, in the one form that Excel reads alike in every country. */
const localTime = (iso: string): string => new Date(iso).toLocaleString('sv-SE');

const HEADINGS = [
  'entry',
  'recorded',
  'trainee',
  'layout',
  'desk time',
  'kind',
  'train',
  'signal',
  'rule',
  'outcome',
  'text',
  'words',
  'session',
  'hash',
  'chain head',
  'signature',
];

export function* csvLines(record: PermanentRecord, query: Query): Generator<string> {
  const line = (cells: unknown[]): string =>
    stringify([cells], { record_delimiter: 'windows', quoted_match: /[\r\n]/ });
  const { head } = record;
  // Without the byte-order mark, Excel reads UTF-8 as Windows-1252.
  yield `\ufeff${line(HEADINGS)}`;
  for (const entry of record.each(query)) {
    const { seq, recordedAt, trainee, layout, timeS, kind, text, session, hash, data } = entry;
    const rule = (data as Partial<Refusal>).rule?.id ?? data.duty ?? (data.broken as string[] | undefined)?.join(' ');
    yield line([
      seq,
      localTime(recordedAt),
      ...[trainee, layout].map(asText),
      formatTime(timeS),
      ...[kind, data.train, data.signal, rule, record.outcomeOf(entry), text, data.words, session, hash, head].map(
        asText,
      ),
      asText(record.signingOf(entry)?.signatureNote),
    ]);
  }
}
