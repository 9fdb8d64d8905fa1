/** Checks all that a record can show: its chain, its file, what is derived from the chain, and its signatures. It changes nothing. */
import type Database from 'better-sqlite3';
import { type SignatureState } from '../protocol/assessors.ts';
import { realTime } from '../protocol/dates.ts';
import type { RecordEntry } from '../protocol/events.ts';
import { samePerson } from '../protocol/person-names.ts';
import { signOffTally, type ChainVerdict, type Difference } from '../protocol/review.ts';
import { readHead, verifyEntries } from './chain.ts';
import {
  compareReach,
  compareSchema,
  compareSearch,
  compareSearchSettings,
  compareSessions,
} from './compare-derived.ts';
import { guarded, openAsItIs } from './database.ts';
import { deriverFor, noteDerivedTo } from './derived-tables.ts';
import { blankRecord, isDamage, migrationsIn, versionOf } from './schema.ts';
import { Signatures } from './signatures.ts';

/** The first schema had no derived table. */
const DERIVED_FROM_SCHEMA = 2;

/** A part that cannot be read is a finding, and no reason to leave the rest unchecked. */
function checking(part: string, check: () => Difference[]): Difference[] {
  try {
    return check();
  } catch (error) {
    if (!isDamage(error)) throw error;
    return [{ seq: 0, message: `${part} is damaged (${error.message}).` }];
  }
}

function checkIntegrity(db: Database.Database): Difference[] {
  const found = String(db.pragma('integrity_check(1)', { simple: true }));
  return found === 'ok' ? [] : [{ seq: 0, message: `The database is damaged (${found.split('\n').at(-1)}).` }];
}

function checkDerived(db: Database.Database, due: Database.Database, schema: number): Difference[] {
  return [
    ...checking('The database', () => checkIntegrity(db)),
    ...checking('The schema', () => compareSchema(db, due)),
    ...(schema < DERIVED_FROM_SCHEMA
      ? []
      : [
          ...checking('The table indexed', () => compareReach(db, due)),
          ...checking('The table sessions', () => compareSessions(db, due)),
          ...checking('The search index', () => [...compareSearchSettings(db, due), ...compareSearch(db, due)]),
        ]),
  ];
}

function checkSignatures(db: Database.Database, signOffs: RecordEntry[]): { problems: Difference[]; notes: string[] } {
  const signatures = new Signatures(db);
  const { unsound, resets, enrolments } = signatures.roll;
  const problems = unsound.map((seq) => ({
    seq,
    message: `Entry ${seq} changes the roll of assessors, but no enrolled assessor signed it.`,
  }));
  const notes = resets.map(({ seq, recordedAt, text }) => `Entry ${seq}, ${realTime(recordedAt)}: ${text}`);
  const tally: Partial<Record<SignatureState, number>> = {};
  for (const signOff of signOffs) {
    const { seq, data } = signOff;
    const { signature, signatureNote } = signatures.of(signOff);
    tally[signature] = (tally[signature] ?? 0) + 1;
    if (signature === 'invalid')
      problems.push({ seq, message: `The signature of entry ${seq} does not hold for it and its session.` });
    else if (signature !== 'signed' && enrolments.some(({ name }) => samePerson(name, String(data.assessor))))
      notes.push(`Entry ${seq} is a sign-off in the name of ${String(data.assessor)}: ${signatureNote}.`);
  }
  return { problems, notes: [...(signOffs.length > 0 ? [signOffTally(tally)] : []), ...notes] };
}

function verifyOpen(db: Database.Database, migrations: string[], head: string | undefined): ChainVerdict {
  const vouched = head === undefined ? undefined : readHead(head);
  const schema = versionOf(db);
  const due = blankRecord(migrations.slice(0, Math.max(schema, 1)));
  try {
    const derive = schema < DERIVED_FROM_SCHEMA ? undefined : deriverFor(due, schema);
    const signOffs: RecordEntry[] = [];
    const chain = due.transaction(() =>
      verifyEntries(db, vouched, (entry) => {
        derive?.(entry);
        if (entry.kind === 'review') signOffs.push(entry);
      }),
    )();
    if (chain.problem) return { ...chain, problems: [chain.problem], remedy: 'restore' };
    if (derive) noteDerivedTo(due, chain.entries);
    const derived = checkDerived(db, due, schema);
    // Signatures are checked through the indexes, so those must be sound first.
    if (derived.length > 0) return { ...chain, ok: false, problem: derived[0], problems: derived, remedy: 'rebuild' };
    const { problems, notes } = checkSignatures(db, signOffs);
    if (vouched && vouched.seq < chain.entries)
      notes.unshift(
        `That head vouches for entries up to ${vouched.seq}, and not for the ${chain.entries - vouched.seq} since.`,
      );
    return problems.length > 0
      ? { ...chain, ok: false, problem: problems[0], problems, remedy: 'restore', notes }
      : { ...chain, ...(notes.length > 0 && { notes }) };
  } finally {
    due.close();
  }
}

/** `head` is one that a report or an export carries. An older record is checked as it stands, without being migrated. */
export function verifyRecord(file: string, migrationsFolder: string, head?: string): ChainVerdict {
  const migrations = migrationsIn(migrationsFolder);
  const { db, close } = openAsItIs(file, migrations.length);
  try {
    // One transaction, so that all of it is of one moment, whoever is writing.
    return guarded(file, () => verifyOpen(db.exec('BEGIN'), migrations, head));
  } finally {
    close();
  }
}
