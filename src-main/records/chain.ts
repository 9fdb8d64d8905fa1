/** The hash chain that links each entry to all before it. */
import { createHash } from 'node:crypto';
import type Database from 'better-sqlite3';
import { Untimely } from '../layout/input-error.ts';
import type { EventKind, RecordEntry } from '../protocol/events.ts';
import type { ChainVerdict } from '../protocol/review.ts';
import { isDamage } from './schema.ts';

export interface Row {
  seq: number;
  session: string;
  trainee: string;
  layout: string;
  kind: string;
  time_s: number;
  recorded_at: string;
  text: string;
  data: string;
  hash: string;
}

const COLUMNS = 'seq,session,trainee,layout,kind,time_s,recorded_at,text,data,hash';

export const FIRST_LINK = '0'.repeat(64);

export function hashOf(previous: string, row: Omit<Row, 'hash'>): string {
  const fields = [
    previous,
    row.seq,
    row.session,
    row.trainee,
    row.layout,
    row.kind,
    row.time_s,
    row.recorded_at,
    row.text,
    row.data,
  ];
  return createHash('sha256').update(JSON.stringify(fields)).digest('hex');
}

/** `vouched` is a head from a report or an export, which the chain must pass through. `visit` is given each sound entry. */
export function verifyEntries(
  db: Database.Database,
  vouched?: { seq: number; hash: string },
  visit?: (entry: RecordEntry) => void,
): ChainVerdict {
  let [entries, head] = [0, FIRST_LINK];
  const failed = (seq: number, message: string): ChainVerdict => ({
    ok: false,
    entries,
    head,
    problem: { seq, message },
  });
  try {
    const rows = db.prepare<[], Row>('SELECT * FROM entries NOT INDEXED ORDER BY seq');
    if (
      rows
        .columns()
        .map(({ name }) => name)
        .join() !== COLUMNS
    )
      return failed(1, 'The columns of the table of entries have been changed.');
    for (const row of rows.iterate()) {
      const seq = entries + 1;
      if (row.seq !== seq) return failed(seq, `Entry ${seq} is missing.`);
      if (hashOf(head, row) !== row.hash)
        return failed(seq, `Entry ${seq} has been changed or moved since it was recorded.`);
      if (seq === vouched?.seq && row.hash !== vouched.hash)
        return failed(
          seq,
          `Entry ${seq} does not have that head: the chain has been rewritten at or before it, or the head is from another record.`,
        );
      if (!row.data.startsWith('{')) return failed(seq, `Entry ${seq} was not written by Signal Desk.`);
      visit?.(toEntry(row));
      [entries, head] = [seq, row.hash];
    }
  } catch (error) {
    if (!isDamage(error) && !(error instanceof SyntaxError)) throw error;
    return failed(entries + 1, `The database is damaged at entry ${entries + 1} (${error.message}).`);
  }
  return vouched && vouched.seq > entries
    ? failed(
        entries + 1,
        `It ends at entry ${entries}, but that head is of entry ${vouched.seq}: the end has been cut off, or the head is from another record.`,
      )
    : { ok: true, entries, head };
}

export function readHead(text: string): { seq: number; hash: string } {
  // A head that is copied from a page may come with a line break in it.
  const [, seq, hash] = /^(\d{1,15}):([\da-f]{64})$/.exec(text.replaceAll(/\s/g, '').toLowerCase()) ?? [];
  if (!hash)
    throw new Untimely("A head is an entry's number, a colon and 64 letters and figures. Copy the whole of it.");
  return { seq: Number(seq), hash };
}

export function toEntry({
  seq,
  session,
  trainee,
  layout,
  kind,
  time_s: timeS,
  recorded_at: recordedAt,
  text,
  data,
}: Omit<Row, 'hash'>): RecordEntry {
  return {
    seq,
    session,
    trainee,
    layout,
    kind: kind as EventKind,
    timeS,
    recordedAt,
    text,
    data: JSON.parse(data) as RecordEntry['data'],
  };
}
