/** Writes the tables that are derived from the entries: `search`, `sessions` and `indexed`. Nothing else does. */
import type Database from 'better-sqlite3';
import type { RecordEntry } from '../protocol/events.ts';
import { personKey } from '../protocol/person-names.ts';
import { toEntry, type Row } from './chain.ts';
import { searchable } from './search-words.ts';
import { standingAfter, type Standing } from './standing.ts';
import { tagsOf } from './tags.ts';

/** Before this schema, names and words went into `search` as they were typed. */
const FOLDED_FROM_SCHEMA = 3;
const ROWS_AT_A_TIME = 2000;

/** To be called inside the transaction that adds the entry. */
export type Derive = (entry: RecordEntry) => void;

/** `schema` is given only to check an older record as it stands. */
export function deriverFor(db: Database.Database, schema = Infinity): Derive {
  const addWords = db.prepare('INSERT INTO search (rowid, words, tags) VALUES (?, ?, ?)');
  const standing = db.prepare<[string], Standing>('SELECT * FROM sessions WHERE session = ?');
  const setStanding = db.prepare<Standing>(
    'REPLACE INTO sessions VALUES (:session, :trainee, :layout, :sealed, :standing, :outcome, :verdict, :judged)',
  );
  const folded = schema >= FOLDED_FROM_SCHEMA;
  return (entry) => {
    const { seq, session, trainee, kind, text, data } = entry;
    const words =
      kind === 'indication' ? '' : `${text} ${kind !== 'call' && typeof data.words === 'string' ? data.words : ''}`;
    addWords.run(seq, folded ? searchable(words) : words, tagsOf(entry, folded ? personKey(trainee) : trainee));
    if (kind === 'session' || kind === 'attempt' || kind === 'review')
      setStanding.run(standingAfter(standing.get(session), entry));
  };
}

export const noteDerivedTo = (db: Database.Database, seq: number): void =>
  void db.prepare('UPDATE indexed SET seq = ?').run(seq);

/** Empties them, and fills them from every entry. To be called inside a transaction. */
export function deriveAfresh(db: Database.Database): void {
  db.exec(`INSERT INTO search (search) VALUES ('delete-all'); DELETE FROM sessions; DELETE FROM indexed`);
  const derive = deriverFor(db);
  const after = db.prepare<[number], Row>(`SELECT * FROM entries WHERE seq > ? ORDER BY seq LIMIT ${ROWS_AT_A_TIME}`);
  let last = 0;
  for (let rows = after.all(last); rows.length > 0; rows = after.all(last))
    for (const row of rows) {
      derive(toEntry(row));
      last = row.seq;
    }
  db.prepare('INSERT INTO indexed VALUES (?)').run(last);
}
