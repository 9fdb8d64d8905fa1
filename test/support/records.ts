/** Small records, made and read without starting a program. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { ROOT } from './files.ts';
import { scratch } from './scratch.ts';

export const RELEASED = gunzipSync(readFileSync(join(ROOT, 'test/fixtures/record-0.1.0.sqlite.gz')));

/** The first release's record, under its own schema. */
export const releasedRecord = () => scratch({ 'r.sqlite': RELEASED })('r.sqlite');

export function openRecord(file = scratch()('r.sqlite'), access: 'read' | 'write' = 'write') {
  const record = new PermanentRecord(file, MIGRATIONS, access);
  onTestFinished(() => record.close());
  return record;
}

/** As another program would, with nothing to stop it. */
export function fromOutside(file: string, sql: string | ((db: Database.Database) => unknown)) {
  const db = new Database(file).unsafeMode();
  try {
    return typeof sql === 'string' ? db.exec(sql) : sql(db);
  } finally {
    db.close();
  }
}

/** A session in which these words were said. */
export function said(record: PermanentRecord, trainee: string, ...lines: string[]) {
  const session = randomUUID();
  record.append({ session, trainee, layout: 'base' }, [
    { kind: 'session', timeS: 0, text: 'Opened.', data: { stage: 'opened' } },
    ...lines.map((text) => ({ kind: 'call' as const, timeS: 1, text, data: { event: 'said' } })),
  ]);
  return session;
}
