/** The hash chain that links each entry to all before it. */
import { createHash } from 'node:crypto';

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

export interface Verdict {
  ok: boolean;
  /** How many entries verified, and the hash of the last of them. */
  entries: number;
  head: string;
  problem?: { seq: number; message: string };
}

export function verifyChain(rows: Iterable<Row>): Verdict {
  let [entries, head] = [0, FIRST_LINK];
  for (const row of rows) {
    const seq = entries + 1;
    if (row.seq !== seq) return { ok: false, entries, head, problem: { seq, message: `Entry ${seq} is missing.` } };
    if (hashOf(head, row) !== row.hash) {
      return {
        ok: false,
        entries,
        head,
        problem: { seq, message: `Entry ${seq} has been changed or moved since it was recorded.` },
      };
    }
    [entries, head] = [seq, row.hash];
  }
  return { ok: true, entries, head };
}
