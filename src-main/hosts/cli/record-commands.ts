/** records list and records verify. */
import { EVENT_KINDS, type EventKind } from '../../protocol/events.ts';
import { counted } from '../../protocol/prose.ts';
import { formatTime } from '../../protocol/time.ts';
import { PermanentRecord } from '../../records/record.ts';
import { defaultRecordFile, MIGRATIONS } from '../places.ts';
import { print, printJson, printList } from './output.ts';

interface Options {
  db?: string;
  json?: boolean;
}

interface Filters {
  kind?: EventKind;
  trainee?: string;
  session?: string;
  train?: string;
  signal?: string;
  limit?: number;
}

function reading<Result>(file: string | undefined, read: (record: PermanentRecord) => Result): Result {
  const record = new PermanentRecord(file ?? defaultRecordFile(), MIGRATIONS, 'read');
  try {
    return read(record);
  } finally {
    record.close();
  }
}

export function listRecords({ db, json, kind, trainee, session, train, signal, limit }: Options & Filters): void {
  const kinds = kind ? [kind] : EVENT_KINDS.filter((each) => each !== 'indication');
  const entries = reading(db, (record) =>
    record.list({ kinds, trainee, session, train, about: signal && `signal ${signal}`, limit }),
  );
  const flat = entries.map(({ data, ...entry }) => ({ ...data, time: formatTime(entry.timeS), ...entry }));
  if (flat.length === 0 && !json) return print('No entry matches.');
  printList(flat, json, (entry) => [
    String(entry.seq),
    entry.recordedAt,
    entry.time,
    entry.trainee,
    entry.kind,
    entry.text,
  ]);
}

export function verifyRecords({ db, json }: Options): void {
  const verdict = reading(db, (record) => record.verify());
  process.exitCode = verdict.ok ? 0 : 1;
  if (json) printJson(verdict);
  else if (verdict.problem)
    print(`The record does not verify. ${verdict.problem.message} The ${verdict.entries} before it are sound.`);
  else print(`The record verifies: ${counted(verdict.entries, 'link')} in the chain, ending in ${verdict.head}`);
}
