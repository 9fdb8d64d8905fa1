/** The permanent record: append, read, verify and copy. Nothing else can be done to it. */
import type Database from 'better-sqlite3';
import { InputError, Untimely } from '../layout/input-error.ts';
import type { Signing } from '../protocol/assessors.ts';
import { isAddition, type DeskEvent, type RecordEntry } from '../protocol/events.ts';
import { headText, type ChainVerdict, type RegisterRow } from '../protocol/review.ts';
import { FIRST_LINK, hashOf, toEntry, type Row } from './chain.ts';
import { copyDatabase, guarded, openDatabase } from './database.ts';
import { deriverFor, noteDerivedTo, type Derive } from './derived-tables.ts';
import type { Signer } from './keys.ts';
import type { Roll } from './roll.ts';
import { SearchIndex, type Page, type Query } from './search.ts';
import { Signatures } from './signatures.ts';
import { verifyRecord } from './verify.ts';

/** Whose entries these are. */
export type Author = Pick<RecordEntry, 'session' | 'trainee' | 'layout'>;

const ROWS_AT_A_TIME = 2000;

export class PermanentRecord {
  readonly file: string;
  readonly #db: Database.Database;
  readonly #close: () => void;
  readonly #migrationsFolder: string;
  readonly #index: SearchIndex;
  readonly #signatures: Signatures;
  readonly #last: Database.Statement<[], Pick<Row, 'seq' | 'hash'>>;
  readonly #insert: Database.Statement<Row>;
  /** Made at the first entry, so that a record whose derived tables are damaged still opens. */
  #derive: Derive | undefined;

  constructor(file: string, migrationsFolder: string, access: 'read' | 'write') {
    const { db, close } = openDatabase(file, migrationsFolder, access);
    this.file = file;
    this.#db = db;
    this.#close = close;
    this.#migrationsFolder = migrationsFolder;
    this.#index = new SearchIndex(db);
    this.#signatures = new Signatures(db);
    this.#last = guarded(file, () => db.prepare('SELECT seq, hash FROM entries ORDER BY seq DESC LIMIT 1'));
    this.#insert = guarded(file, () =>
      db.prepare(
        'INSERT INTO entries VALUES (:seq, :session, :trainee, :layout, :kind, :time_s, :recorded_at, :text, :data, :hash)',
      ),
    );
  }

  get head(): string {
    const { seq, hash } = this.#lastLink();
    return headText(seq, hash);
  }

  get roll(): Roll {
    return guarded(this.file, () => this.#signatures.roll);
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

  /** The signature covers the entry, and its session as that stands. */
  appendSigned(author: Author, event: DeskEvent, signer: Signer): number {
    const entry = { ...author, ...event, text: event.text.toWellFormed(), recordedAt: new Date().toISOString() };
    return this.atomically(() =>
      this.appendDated([{ ...entry, data: { ...entry.data, proof: this.#signatures.prove(entry, signer) } }]),
    );
  }

  /** For entries that were first recorded elsewhere. */
  appendDated(entries: readonly Omit<RecordEntry, 'seq'>[]): number {
    return this.atomically(() => {
      // Read inside the transaction: another desk may be writing to the same file.
      let { seq, hash } = this.#lastLink();
      const derive = (this.#derive ??= deriverFor(this.#db));
      for (const entry of entries) {
        // SQLite would store half of a surrogate pair as something else, and the hash would no longer match.
        const row = {
          seq: ++seq,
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
        // From the row as it is stored, which is what verifying will derive from.
        derive(toEntry(row));
      }
      noteDerivedTo(this.#db, seq);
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
          return Object.assign(row, { outcome: this.outcomeOf(entry) }, this.signingOf(entry));
        }),
    );
  }

  outcomeOf(entry: RecordEntry): string {
    return guarded(this.file, () => this.#index.outcomeOf(entry));
  }

  /** What stands behind a sign-off, or behind the verdict that a session's outcome has. */
  signingOf(entry: RecordEntry): Signing | undefined {
    return guarded(this.file, () => {
      if (entry.kind === 'session') return this.#signatures.ofVerdict(this.#index.decidingEntries(entry.session));
      return entry.kind === 'review' ? this.#signatures.of(entry) : undefined;
    });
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

  /** All of them, unless `most` is given. */
  entriesOf(session: string, after = 0, most = -1): RecordEntry[] {
    return guarded(this.file, () =>
      this.#db
        .prepare<[string, number, number], Row>(
          'SELECT * FROM entries WHERE session = ? AND seq > ? ORDER BY seq LIMIT ?',
        )
        .all(session, after, most),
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
  session(id: string): { session: string; trainee: string; sealed: boolean } {
    const found = guarded(this.file, () => this.#index.state(id));
    if (!found) throw new Untimely(`The record has no one session whose id begins "${id}".`);
    return { session: found.session, trainee: found.trainee, sealed: found.sealed === 1 };
  }

  names(column: 'trainee' | 'layout'): string[] {
    return guarded(this.file, () => this.#index.names(column));
  }

  /** `head` is one that a report or an export carries. */
  verify(head?: string): ChainVerdict {
    return verifyRecord(this.file, this.#migrationsFolder, head);
  }

  backUp(copy: string): void {
    copyDatabase(this.#db, this.file, copy);
  }

  close(): void {
    this.#close();
  }

  #lastLink(): Pick<Row, 'seq' | 'hash'> {
    return guarded(this.file, () => this.#last.get()) ?? { seq: 0, hash: FIRST_LINK };
  }
}
