/** Opens the record's SQLite file. One that is not ours, is newer or is damaged is named as such and left untouched. */
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../layout/input-error.ts';
import { fileError, writeNew } from '../layout/text-file.ts';
import { deriveAfresh } from './derived-tables.ts';
import { isOnShare } from './network-share.ts';
import { isDamage, migrationsIn, versionOf } from './schema.ts';

/** "SgDk", in the file's header. */
const APPLICATION_ID = 0x5367446b;
const BUSY_WAIT_MS = 3000;

const MEND =
  'It is left as it is. "signal-desk records rebuild" mends it if its entries are whole; otherwise restore a backup.';

const CAUSES: [code: string, cause: string][] = [
  ['SQLITE_NOTADB', 'this is not an SQLite database. It is left as it is; name another file with --db.'],
  ['SQLITE_CORRUPT', `the database is damaged. ${MEND}`],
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
      message:
        cause ?? `the database cannot be used (${error.message}). ${isDamage(error) ? MEND : 'It is left as it is.'}`,
    });
  }
}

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
export function copyDatabase(db: Database.Database, file: string, copy: string): void {
  writeNew(copy, (draft) => {
    try {
      db.prepare('VACUUM INTO ?').run(resolve(draft));
    } catch (error) {
      // Damage is in what was being read, and any other trouble in what was being written.
      guarded(isDamage(error) ? file : copy, () => {
        throw error;
      });
    }
  });
}

/** All or none. Whatever was derived under the old schema is made afresh. */
function migrate(db: Database.Database, migrations: string[]): void {
  db.transaction(() => {
    // Another program may have got there first.
    if (versionOf(db) === migrations.length) return;
    for (const migration of migrations.slice(versionOf(db))) db.exec(migration);
    deriveAfresh(db);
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

export interface Opened {
  db: Database.Database;
  close: () => void;
}

/** Opens `path` and makes it ready, or else closes it. Errors name `file`, of which `path` may be a copy. */
function connect(
  file: string,
  path: string,
  readonly: boolean,
  prepare: (db: Database.Database) => void,
): Database.Database {
  return guarded(file, () => {
    // An absolute path, so that no name is taken for SQLite's in-memory database.
    const db = new Database(resolve(path), { readonly, timeout: BUSY_WAIT_MS });
    try {
      prepare(db);
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  });
}

/** An entry is on the disk before its command is answered. On macOS a plain fsync leaves it in the drive's cache. */
function makeDurable(db: Database.Database): void {
  db.pragma('synchronous = FULL');
  db.pragma('fullfsync = ON');
}

export function sqliteVersion(): string {
  const db = new Database(':memory:');
  const version = String(db.prepare('SELECT sqlite_version()').pluck().get());
  db.close();
  return version;
}

function isWritable(file: string): boolean {
  try {
    for (const path of [file, dirname(file)]) accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** SQLite reads a record only where it can make files beside it, and an older one must be migrated. So a copy is read. */
function openCopy(file: string, known: number, migrations?: string[]): Opened {
  const folder = mkdtempSync(join(tmpdir(), 'signal-desk-'));
  const path = join(folder, 'record.sqlite');
  const remove = (): void => {
    process.off('exit', remove);
    rmSync(folder, { recursive: true, force: true });
  };
  // A command whose reader stops early exits without closing the record.
  process.on('exit', remove);
  try {
    // The latest entries may still be in the log.
    for (const suffix of ['', '-wal'].filter((each) => existsSync(file + each))) {
      copyFileSync(file + suffix, path + suffix);
      chmodSync(path + suffix, 0o600);
    }
    connect(file, path, false, (db) => {
      checkIdentity(db, file, known, false);
      if (migrations) migrate(db, migrations);
    }).close();
    const db = connect(file, path, true, () => {});
    return { db, close: () => (db.close(), remove()) };
  } catch (error) {
    remove();
    throw error instanceof InputError ? error : fileError(file, error);
  }
}

/** Undefined where it cannot be read in place. */
function openInPlace(file: string, known: number): Opened | undefined {
  checkPath(file, 'read');
  try {
    const db = connect(file, file, true, (opened) => checkIdentity(opened, file, known, false));
    return { db, close: () => db.close() };
  } catch (error) {
    if (isWritable(file)) throw error;
    return undefined;
  }
}

/** To read, under whatever schema it has. */
export const openAsItIs = (file: string, known: number): Opened => openInPlace(file, known) ?? openCopy(file, known);

/** To write to its schema, which need not be sound. */
export function openToMend(file: string, known: number): Database.Database {
  checkPath(file, 'read');
  if (!isWritable(file))
    throw new InputError({ file, message: 'the database cannot be written to. Rebuild a copy of it instead.' });
  return connect(file, file, false, (db) => {
    db.unsafeMode().pragma('writable_schema = ON');
    checkIdentity(db, file, known, false);
    makeDurable(db);
  });
}

/** Under the latest schema. An older record is backed up and migrated, unless it is read-only. */
export function openDatabase(file: string, migrationsFolder: string, access: 'read' | 'write'): Opened {
  const migrations = migrationsIn(migrationsFolder);
  if (access === 'read') {
    const opened = openInPlace(file, migrations.length);
    if (opened && versionOf(opened.db) === migrations.length) return opened;
    opened?.close();
    if (!isWritable(file)) return openCopy(file, migrations.length, migrations);
  }
  checkPath(file, access);
  const db = connect(file, file, false, (opened) => {
    checkIdentity(opened, file, migrations.length, true);
    const version = versionOf(opened);
    if (version > 0 && version < migrations.length) copyDatabase(opened, file, backupName(`${file}.schema-${version}`));
    makeDurable(opened);
    // Two computers cannot share a write-ahead log, and would damage the record by trying.
    opened.pragma(`journal_mode = ${isOnShare(dirname(file)) ? 'TRUNCATE' : 'WAL'}`);
    if (version < migrations.length) migrate(opened, migrations);
  });
  return { db, close: () => db.close() };
}
