/** The permanent record: append, read, verify and copy. Nothing else can be done to it. */
import type Database from 'better-sqlite3';
import { InputError, Untimely } from '../layout/input-error.ts';
import { isAddition, type DeskEvent, type RecordEntry } from '../protocol/events.ts';
import { headText, type ChainVerdict, type RegisterRow } from '../protocol/review.ts';
import { FIRST_LINK, hashOf, readHead, toEntry, verifyChain, type Row } from './chain.ts';
import { copyDatabase, guarded, openDatabase } from './database.ts';
import { SearchIndex, type Page, type Query } from './search.ts';

/** Whose entries these are. */
export type Author = Pick<RecordEntry, 'session' | 'trainee' | 'layout'>;

const ROWS_AT_A_TIME = 2000;

export class PermanentRecord {
  readonly file: string;
  readonly #db: Database.Database;
  readonly #index: SearchIndex;
  readonly #last: Database.Statement<[], Pick<Row, 'seq' | 'hash'>>;
  readonly #insert: Database.Statement<Row>;

  constructor(file: string, migrationsFolder: string, access: 'read' | 'write') {
    const db = openDatabase(file, migrationsFolder, access);
    this.file = file;
    this.#db = db;
    this.#index = new SearchIndex(db);
    this.#last = guarded(file, () => db.prepare('SELECT seq, hash FROM entries ORDER BY seq DESC LIMIT 1'));
    this.#insert = guarded(file, () =>
      db.prepare(
        'INSERT INTO entries VALUES (:seq, :session, :trainee, :layout, :kind, :time_s, :recorded_at, :text, :data, :hash)',
      ),
    );
    if (!db.readonly) guarded(file, () => this.#index.catchUp());
  }

  get head(): string {
    const { seq, hash } = this.#lastLink();
    return headText(seq, hash);
  }

  /** All or none, and on the disk when it returns. Gives the number of the last entry. */
  append(author: Author, events: readonly DeskEvent[]): number {
    const recordedAt = new Date().toISOString();
    return this.appendDated(events.map((event) => ({ ...author, ...event, recordedAt })));
  }

  /** The same, unless the session has gone on since entry `last`: two desks must not write two histories into one. */
  appendAfter(last: number, author: Author, events: readonly DeskEvent[]): number {
    return this.atomically(() => {
      if (this.entriesOf(author.session, last).every(isAddition)) return this.append(author, events);
      throw new InputError({ file: this.file, message: 'This session has gone on at another desk. Leave it here.' });
    });
  }

  /** For entries that were first recorded elsewhere. */
  appendDated(entries: readonly Omit<RecordEntry, 'seq'>[]): number {
    return this.atomically(() => {
      // Read inside the transaction: another desk may be writing to the same file.
      let { seq, hash } = this.#lastLink();
      const numbered = entries.map((entry) => ({ ...entry, seq: ++seq }));
      for (const entry of numbered) {
        // SQLite would store half of a surrogate pair as something else, and the hash would no longer match.
        const row = {
          seq: entry.seq,
          session: entry.session,
          trainee: entry.trainee.toWellFormed(),
          layout: entry.layout.toWellFormed(),
          kind: entry.kind,
          time_s: entry.timeS,
          recorded_at: entry.recordedAt,
          text: entry.text.toWellFormed(),
          data: JSON.stringify(entry.data),
        };
        hash = hashOf(hash, row);
        this.#insert.run({ ...row, hash });
      }
      this.#index.add(numbered);
      return seq;
    });
  }

  /** Nobody else writes while this runs, and all that it appends is kept, or none. */
  atomically<Result>(work: () => Result): Result {
    return guarded(this.file, () => this.#db.transaction(work).immediate());
  }

  /** Oldest first. Changes of indication are left out unless their kind is asked for. */
  list(query: Query, page: Page = {}): RecordEntry[] {
    return guarded(this.file, () => this.#index.find(query, page)).map(toEntry);
  }

  /** Every match, oldest first, without holding them all. It stops at the entry that was last when it began. */
  *each(query: Query): Generator<RecordEntry & { hash: string }> {
    const before = this.#lastLink().seq + 1;
    for (let after: number | undefined = 0; after !== undefined;) {
      const page: Page = { after, before, limit: ROWS_AT_A_TIME };
      const rows = guarded(this.file, () => this.#index.find(query, page));
      for (const row of rows) yield { ...toEntry(row), hash: row.hash };
      after = rows[ROWS_AT_A_TIME - 1]?.seq;
    }
  }

  /** A page of a register, latest first. */
  register(query: Query, page: Page): RegisterRow[] {
    return guarded(this.file, () =>
      this.#index
        .find(query, page, true)
        .toReversed()
        .map(toEntry)
        .map((entry) => {
          const { data: _, ...row } = entry;
          return Object.assign(row, { outcome: this.outcomeOf(entry) });
        }),
    );
  }

  outcomeOf(entry: RecordEntry): string {
    return guarded(this.file, () => this.#index.outcomeOf(entry));
  }

  /** The whole of one session, each row with the hash that it follows on from. It does not rely on the index. */
  rowsOf(session: string): (Row & { previous: string })[] {
    return guarded(this.file, () =>
      this.#db
        .prepare<[string, string], Row & { previous: string }>(
          `SELECT *, coalesce((SELECT hash FROM entries AS before WHERE before.seq = entries.seq - 1), ?) AS previous
           FROM entries WHERE session = ? ORDER BY seq`,
        )
        .all(FIRST_LINK, session),
    );
  }

  entriesOf(session: string, after = 0): RecordEntry[] {
    return guarded(this.file, () =>
      this.#db
        .prepare<[string, number], Row>('SELECT * FROM entries WHERE session = ? AND seq > ? ORDER BY seq')
        .all(session, after),
    ).map(toEntry);
  }

  sessionOf(seq: number): string {
    const found = guarded(this.file, () =>
      this.#db.prepare<[number], string>('SELECT session FROM entries WHERE seq = ?').pluck().get(seq),
    );
    if (!found) throw new Untimely(`The record has no entry ${seq}.`);
    return found;
  }

  /** `id` may be the beginning of one. */
  session(id: string): { session: string; sealed: boolean } {
    const found = guarded(this.file, () => this.#index.state(id));
    if (!found) throw new Untimely(`The record has no one session whose id begins "${id}".`);
    return { session: found.session, sealed: found.sealed === 1 };
  }

  names(column: 'trainee' | 'layout'): string[] {
    return guarded(this.file, () => this.#index.names(column));
  }

  /** `head` is one that a report or an export carries. */
  verify(head?: string): ChainVerdict {
    const vouched = head === undefined ? undefined : readHead(head);
    return guarded(this.file, () =>
      verifyChain(this.#db.prepare<[], Row>('SELECT * FROM entries ORDER BY seq').iterate(), vouched),
    );
  }

  backUp(copy: string): void {
    copyDatabase(this.#db, copy);
  }

  close(): void {
    this.#db.close();
  }

  #lastLink(): Pick<Row, 'seq' | 'hash'> {
    return guarded(this.file, () => this.#last.get()) ?? { seq: 0, hash: FIRST_LINK };
  }
}
