/** What the migrations make, which is all that a record's database should hold. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';

export interface SchemaObject {
  type: string;
  name: string;
  tbl_name: string;
  sql: string | null;
}

/** The SQL of each, in order. A schema's number is how many of them it has had. */
export const migrationsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .toSorted()
    .map((name) => readFileSync(join(folder, name), 'utf8'));

/** An empty record. SQLite keeps it in memory until it is large, and removes it when it is closed. */
export function blankRecord(migrations: readonly string[]): Database.Database {
  const db = new Database('');
  for (const migration of migrations) db.exec(migration);
  return db;
}

/** In the order in which they were made. */
export const schemaOf = (db: Database.Database): SchemaObject[] =>
  db.prepare<[], SchemaObject>('SELECT type, name, tbl_name, sql FROM sqlite_schema ORDER BY rowid').all();

/** SQLite itself makes these, for a primary key or for the full-text index. */
export const isImplied = ({ name, sql }: SchemaObject): boolean => sql === null || name.startsWith('search_');

/** Whether it is, or hangs on, one of the record's own tables. Any other table is the user's business. */
export const bearsOn = (own: readonly SchemaObject[], { name, tbl_name: table }: SchemaObject): boolean =>
  own.some((each) => [name.toLowerCase(), table.toLowerCase()].includes(each.name));

export const versionOf = (db: Database.Database): number => Number(db.pragma('user_version', { simple: true }));

/** A spoilt page, or a table or column that is not as the migrations made it. A full disk or a lock is not. */
export const isDamage = (error: unknown): error is Error =>
  error instanceof Database.SqliteError && /^SQLITE_(CORRUPT|ERROR|CONSTRAINT)/.test(error.code);
