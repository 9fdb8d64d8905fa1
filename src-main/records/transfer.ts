/**
 * Whole sessions as one file, to carry to another computer: gzipped JSON Lines. Each row comes with the hash before
 * it, so each can be checked alone, and the last line is a hash of all the others.
 */
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { InputError, Untimely } from '../layout/input-error.ts';
import { sure } from '../layout/model.ts';
import type { SignatureState } from '../protocol/assessors.ts';
import { isAddition, type RecordEntry } from '../protocol/events.ts';
import { counted } from '../protocol/prose.ts';
import { signOffTally } from '../protocol/review.ts';
import { hashOf, toEntry } from './chain.ts';
import type { PermanentRecord } from './record.ts';

const FORMAT = 'signal-desk-sessions';
const MOST_MIB = 500;
/** A session's first entry holds its layout and timetable. */
const MOST_LINE_MIB = 64;

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int(), head: z.string().max(100) });
const sha = z.string().length(64);
const rowSchema = z.strictObject({
  seq: z.int(),
  session: z.uuid(),
  trainee: z.string(),
  layout: z.string(),
  kind: z.string(),
  time_s: z.number(),
  recorded_at: z.iso.datetime(),
  text: z.string(),
  data: z.string().startsWith('{'),
  hash: sha,
  previous: sha,
});

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

export function packSessions(record: PermanentRecord, sessions: string[]): Buffer {
  const lines = [
    { format: FORMAT, version: 1, head: record.head },
    ...sessions.flatMap((session) => record.rowsOf(session)),
  ];
  const size = lines.reduce(
    (sum, line) => sum + ('data' in line ? 1.3 * line.data.length + line.text.length + 350 : 0),
    0,
  );
  if (size > MOST_MIB * 2 ** 20)
    throw new Untimely('That is too much for one file. Export fewer sessions, or use "records backup".');
  const body = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  return gzipSync(`${body}${JSON.stringify({ digest: digestOf(body) })}\n`);
}

/** A line at a time, as the whole may be more than memory can hold as text. */
function* linesOf(bytes: Buffer): Generator<{ bytes: Buffer; isLast: boolean }> {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] ?? 0) <= 0x20) end--;
  for (let from = 0, to = 0; from <= end; from = to + 1) {
    to = bytes.indexOf('\n', from);
    if (to < 0 || to > end) to = end;
    yield { bytes: bytes.subarray(from, to + 1), isLast: to === end };
  }
}

function unpack(file: string, packed: Buffer): { head: string; entries: RecordEntry[] } {
  let line: number | undefined;
  const refuse = (message: string): InputError =>
    new InputError({ file, line, message: `${message} Nothing was imported.` });
  let whole: Buffer;
  try {
    whole = gunzipSync(packed, { maxOutputLength: MOST_MIB * 2 ** 20 });
  } catch {
    throw refuse(
      `this is not a whole file of Signal Desk sessions, of up to ${MOST_MIB} MiB. Export or copy it again.`,
    );
  }
  const read = <Value>(bytes: Buffer, parse: (value: unknown) => Value): Value => {
    try {
      return parse(bytes.length > MOST_LINE_MIB * 2 ** 20 ? undefined : JSON.parse(bytes.toString()));
    } catch {
      throw refuse(
        line === 1 ? 'this is not a file of Signal Desk sessions.' : 'this line is damaged, or the file is cut short.',
      );
    }
  };
  const entries: RecordEntry[] = [];
  const hash = createHash('sha256');
  let [head, digest] = ['', ''];
  for (const { bytes, isLast } of linesOf(whole)) {
    line = (line ?? 0) + 1;
    if (line === 1) {
      const header = read(bytes, (value) => headerSchema.parse(value));
      if (header.version !== 1) throw refuse('a newer Signal Desk wrote this file. Update Signal Desk.');
      head = header.head;
    } else if (!isLast) {
      const { row, entry } = read(bytes, (value) => {
        const parsed = rowSchema.parse(value);
        return { row: parsed, entry: toEntry(parsed) };
      });
      if (hashOf(row.previous, row) !== row.hash)
        throw refuse(`entry ${row.seq} has been changed since it was recorded.`);
      if (entry.kind === 'assessor') throw refuse('an assessor cannot be enrolled or revoked by importing.');
      entries.push(entry);
    }
    if (isLast) digest = read(bytes, (value) => z.object({ digest: sha }).parse(value)).digest;
    else hash.update(bytes);
  }
  line = undefined;
  if (digest !== hash.digest('hex')) throw refuse('entries have been removed, added or moved since it was exported.');
  return { head, entries };
}

const contentOf = ({ kind, trainee, timeS, recordedAt, text, data }: RecordEntry): string =>
  JSON.stringify([kind, trainee, timeS, recordedAt, text, data]);

/** Those that the record lacks. A session may have gone on, or been signed off, since it was last imported. */
function lacking(file: string, held: RecordEntry[], brought: RecordEntry[]): RecordEntry[] {
  const [own, theirs] = [held, brought].map((entries) => entries.filter((entry) => !isAddition(entry))) as [
    RecordEntry[],
    RecordEntry[],
  ];
  const parts = own.some((entry, index) => theirs[index] && contentOf(entry) !== contentOf(theirs[index]));
  const { session, trainee, kind } = sure(brought[0]);
  if (parts || kind !== 'session')
    throw new InputError({
      file,
      message: `${trainee}'s session ${session} ${parts ? 'went differently in this file and in the record' : 'has no beginning'}. Nothing was imported.`,
    });
  const added = new Set(held.filter(isAddition).map(contentOf));
  return [
    ...theirs.slice(own.length),
    ...brought.filter((entry) => entry.kind === 'review' && !added.has(contentOf(entry))),
  ];
}

export interface Imported {
  sessions: number;
  /** Sessions that the record already had whole. */
  known: number;
  entries: number;
  /** The sign-offs that came in, if any did, by what stands behind them here. */
  signOffs?: Partial<Record<SignatureState, number>>;
}

/** All or none. */
export function importSessions(record: PermanentRecord, file: string, bytes: Buffer): Imported {
  const { head, entries } = unpack(file, bytes);
  const counts: Imported = { sessions: 0, known: 0, entries: 0 };
  return record.atomically(() => {
    for (const [session, brought] of Map.groupBy(entries, (entry) => entry.session)) {
      const fresh = lacking(file, record.entriesOf(session), brought);
      const last = fresh.at(-1);
      counts[last ? 'sessions' : 'known']++;
      counts.entries += fresh.length;
      if (!last) continue;
      const before = record.appendDated(fresh) - fresh.length;
      for (const [index, entry] of fresh.entries()) {
        const state = entry.kind === 'review' && record.signingOf({ ...entry, seq: before + index + 1 })?.signature;
        if (state === 'invalid')
          throw new InputError({
            file,
            message: `entry ${entry.seq} is a signed sign-off, but it or ${entry.trainee}'s session is not as it was signed. Nothing was imported.`,
          });
        if (state) counts.signOffs = { ...counts.signOffs, [state]: (counts.signOffs?.[state] ?? 0) + 1 };
      }
      const text = `Imported from ${basename(file)}, whose record's head was ${head}.`;
      record.append(last, [{ kind: 'import', timeS: last.timeS, text, data: { head, entries: fresh.length } }]);
    }
    return counts;
  });
}

export const importedWords = ({ sessions, known, entries, signOffs }: Imported): string =>
  `Verified, and imported ${counted(sessions, 'session')} (${entries} ${entries === 1 ? 'entry' : 'entries'}). The record already had ${known}.${signOffs ? ` ${signOffTally(signOffs)}` : ''}`;
