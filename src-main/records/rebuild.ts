/** Remakes everything in the database but the entries, from the entries. It reads no page of what it replaces. */
import { renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import type Database from 'better-sqlite3';
import { InputError } from '../layout/input-error.ts';
import { verifyEntries } from './chain.ts';
import { backupName, guarded, openToMend } from './database.ts';
import { deriveAfresh } from './derived-tables.ts';
import { bearsOn, blankRecord, isImplied, migrationsIn, schemaOf, type SchemaObject } from './schema.ts';

const isEntries = ({ type, name }: SchemaObject): boolean => type === 'table' && name === 'entries';

/** Page for page, damage and all, as it may be evidence. */
async function keepAsFound(db: Database.Database, copy: string): Promise<void> {
  const draft = `${copy}.${process.pid}.part`;
  try {
    // In one step, or it would begin again whenever a desk wrote.
    await db.backup(resolve(draft), { progress: () => 2 ** 31 - 1 });
    renameSync(draft, copy);
  } finally {
    rmSync(draft, { force: true });
  }
}

function remake(db: Database.Database, own: SchemaObject[], version: number): void {
  // DROP would walk the damaged pages. Struck from the schema, they are left behind by VACUUM.
  db.transaction(() => {
    for (const object of schemaOf(db).filter((each) => bearsOn(own, each) && !isEntries(each)))
      db.prepare('DELETE FROM sqlite_schema WHERE type = ? AND name = ?').run(object.type, object.name);
    db.prepare("UPDATE sqlite_schema SET sql = ? WHERE name = 'entries'").run(own.find(isEntries)?.sql);
    // This tells any other program that has the file open.
    db.pragma(`schema_version = ${Number(db.pragma('schema_version', { simple: true })) + 1}`);
  }).immediate();
  db.pragma('writable_schema = RESET');
  // Before any page is taken from the list of free ones, which may be damaged too.
  db.exec('VACUUM');
  db.transaction(() => {
    for (const object of own) if (!isEntries(object) && !isImplied(object)) db.exec(String(object.sql));
    deriveAfresh(db);
    db.pragma(`user_version = ${version}`);
  }).immediate();
}

/** Gives the name of a copy of the file as it was found. If it is stopped part way, running it again finishes it. */
export async function rebuildRecord(file: string, migrationsFolder: string): Promise<string> {
  const migrations = migrationsIn(migrationsFolder);
  const blank = blankRecord(migrations);
  const own = schemaOf(blank);
  blank.close();
  const db = openToMend(file, migrations.length);
  try {
    const { problem } = guarded(file, () => verifyEntries(db));
    if (problem)
      throw new InputError({
        file,
        message: `nothing was rebuilt, because the entries themselves do not verify. ${problem.message} Keep this file, and restore a backup.`,
      });
    const copy = backupName(`${file}.before-rebuild`);
    await keepAsFound(db, copy).catch((error: unknown) =>
      guarded(copy, () => {
        throw error;
      }),
    );
    guarded(file, () => remake(db, own, migrations.length));
    return copy;
  } finally {
    db.close();
  }
}
