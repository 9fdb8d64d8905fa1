/** Opens the record's SQLite file. One that is not ours, is newer or is damaged is named as such and left untouched. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../layout/input-error.ts';
import { fileError, writeNew } from '../layout/text-file.ts';

/** "SgDk", in the file's header. */
const APPLICATION_ID = 0x5367446b;
const BUSY_WAIT_MS = 3000;

const CAUSES: [code: string, cause: string][] = [
  ['SQLITE_NOTADB', 'this is not an SQLite database. It is left as it is; name another file with --db.'],
  ['SQLITE_CORRUPT', 'the database is damaged. It is left as it is; restore a backup, or name another file with --db.'],
  ['SQLITE_BUSY', 'another program has the database locked. Close that program and try again.'],
  ['SQLITE_FULL', 'the disk is full. Free some space and try again.'],
  ['SQLITE_IOERR', 'the disk could not be read or written, and may be full. Check it, and try again.'],
  ['SQLITE_READONLY', 'the database cannot be written to. Check its permissions and its folder’s.'],
  ['SQLITE_CANTOPEN', 'the database cannot be opened. Check the path and its permissions.'],
];

/** Runs database work, and turns SQLite's failures into messages that name the file. */
export function guarded<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Database.SqliteError)) throw error;
    const cause = CAUSES.find(([code]) => error.code.startsWith(code))?.[1];
    throw new InputError({
      file,
      message: cause ?? `the database cannot be used (${error.message}). It is left as it is.`,
    });
  }
}

const versionOf = (db: Database.Database): number => Number(db.pragma('user_version', { simple: true }));

function checkIdentity(db: Database.Database, file: string, known: number, mayBeEmpty: boolean): void {
  const empty = db.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0 && versionOf(db) === 0;
  if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID && !(empty && mayBeEmpty)) {
    throw new InputError({
      file,
      message: 'this database is not a Signal Desk record. It is left as it is; name another file with --db.',
    });
  }
  if (versionOf(db) > known) {
    throw new InputError({
      file,
      message: `a newer Signal Desk wrote this record (schema ${versionOf(db)}; this one knows up to ${known}). It is left as it is; update Signal Desk.`,
    });
  }
}

export const backupName = (file: string): string => `${file}.${new Date().toISOString().replaceAll(/\D/g, '')}.backup`;

/** A copy as the database stood at one moment, whoever is writing to it. It has its name only once it is whole. */
export function copyDatabase(db: Database.Database, copy: string): void {
  writeNew(copy, (draft) => guarded(copy, () => db.prepare('VACUUM INTO ?').run(resolve(draft))));
}

function migrate(db: Database.Database, file: string, migrations: string[]): void {
  const version = versionOf(db);
  if (version > 0 && version < migrations.length) copyDatabase(db, backupName(`${file}.schema-${version}`));
  db.pragma('journal_mode = WAL');
  // An entry is on the disk before its command is answered.
  db.pragma('synchronous = FULL');
  if (version === migrations.length) return;
  db.transaction(() => {
    for (const migration of migrations.slice(versionOf(db))) db.exec(readFileSync(migration, 'utf8'));
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

function checkPath(file: string, access: 'read' | 'write'): void {
  if (existsSync(file)) {
    if (statSync(file).isDirectory())
      throw new InputError({ file, message: 'this is a folder. Name a database file with --db.' });
  } else if (access === 'read') {
    throw new InputError({
      file,
      message: 'there is no record here. Open the desk to begin one, or name another file with --db.',
    });
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw fileError(file, error);
  }
}

export function openDatabase(file: string, migrationsFolder: string, access: 'read' | 'write'): Database.Database {
  const migrations = readdirSync(migrationsFolder)
    .filter((name) => name.endsWith('.sql'))
    .toSorted()
    .map((name) => join(migrationsFolder, name));
  checkPath(file, access);
  return guarded(file, () => {
    // An absolute path, so that no name is taken for SQLite's in-memory database.
    const db = new Database(resolve(file), { readonly: access === 'read', timeout: BUSY_WAIT_MS });
    try {
      checkIdentity(db, file, migrations.length, access === 'write');
      if (access === 'write') migrate(db, file, migrations);
      if (versionOf(db) === migrations.length) return db;
      // An older record is brought up to date before it is read.
      db.close();
      return openDatabase(file, migrationsFolder, 'write');
    } catch (error) {
      db.close();
      throw error;
    }
  });
}
