/** The permanent record: append, list and verify. Nothing else can be done to it. */
import type Database from 'better-sqlite3';
import type { DeskEvent, EventKind, RecordEntry } from '../protocol/events.ts';
import { FIRST_LINK, hashOf, verifyChain, type Row, type Verdict } from './chain.ts';
import { guarded, openDatabase } from './database.ts';

/** Whose entries these are. */
export type Author = Pick<RecordEntry, 'session' | 'trainee' | 'layout'>;

export interface Query {
  kinds?: readonly EventKind[];
  session?: string;
  trainee?: string;
  train?: string;
  /** Equipment, as "signal 3". */
  about?: string;
  before?: number;
  /** Only the latest this many. */
  limit?: number;
  /** Sessions that can still be taken up, whose faults, duties and breaches their trainee must not see. */
  concealed?: readonly string[];
}

const CLAUSES: Record<Exclude<keyof Query, 'limit'>, string> = {
  kinds: 'kind IN (SELECT value FROM json_each(:kinds))',
  session: 'session = :session',
  trainee: 'trainee = :trainee COLLATE NOCASE',
  train: "(data ->> 'train') = :train COLLATE NOCASE",
  about: "EXISTS (SELECT 1 FROM json_each(data, '$.about') WHERE value = :about COLLATE NOCASE)",
  before: 'seq < :before',
  concealed: "NOT (session IN (SELECT value FROM json_each(:concealed)) AND kind IN ('fault', 'breach', 'duty'))",
};

function toEntry({
  seq,
  session,
  trainee,
  layout,
  kind,
  time_s: timeS,
  recorded_at: recordedAt,
  text,
  data,
}: Row): RecordEntry {
  return {
    seq,
    session,
    trainee,
    layout,
    kind: kind as EventKind,
    timeS,
    recordedAt,
    text,
    data: JSON.parse(data) as RecordEntry['data'],
  };
}

export class PermanentRecord {
  readonly file: string;
  readonly #db: Database.Database;
  readonly #append: (author: Author, events: readonly DeskEvent[]) => number;

  constructor(file: string, migrationsFolder: string, access: 'read' | 'write') {
    const db = openDatabase(file, migrationsFolder, access);
    this.file = file;
    this.#db = db;
    const { last, insert } = guarded(file, () => ({
      last: db.prepare<[], Pick<Row, 'seq' | 'hash'>>('SELECT seq, hash FROM entries ORDER BY seq DESC LIMIT 1'),
      insert: db.prepare<Row>(
        'INSERT INTO entries VALUES (:seq, :session, :trainee, :layout, :kind, :time_s, :recorded_at, :text, :data, :hash)',
      ),
    }));
    const append = db.transaction((author: Author, events: readonly DeskEvent[]): number => {
      // Read inside the transaction: another desk may be writing to the same file.
      let { seq, hash } = last.get() ?? { seq: 0, hash: FIRST_LINK };
      const recordedAt = new Date().toISOString();
      // SQLite would store half of a surrogate pair as something else, and the hash would no longer match.
      const names = {
        session: author.session,
        trainee: author.trainee.toWellFormed(),
        layout: author.layout.toWellFormed(),
      };
      for (const { kind, timeS, text, data } of events) {
        const row = {
          seq: ++seq,
          ...names,
          kind,
          time_s: timeS,
          recorded_at: recordedAt,
          text: text.toWellFormed(),
          data: JSON.stringify(data),
        };
        hash = hashOf(hash, row);
        insert.run({ ...row, hash });
      }
      return seq;
    });
    this.#append = (author, events) => append.immediate(author, events);
  }

  /** All or none, and on the disk when it returns. Gives the number of the last entry. */
  append(author: Author, events: readonly DeskEvent[]): number {
    return guarded(this.file, () => this.#append(author, events));
  }

  /** Oldest first. */
  list({ limit = -1, ...query }: Query): RecordEntry[] {
    const given = Object.entries({
      ...query,
      kinds: query.kinds && JSON.stringify(query.kinds),
      concealed: query.concealed && JSON.stringify(query.concealed),
    }).filter(([, value]) => value !== undefined);
    const where = ['TRUE', ...given.map(([key]) => CLAUSES[key as keyof typeof CLAUSES])].join(' AND ');
    const rows = guarded(this.file, () =>
      this.#db
        .prepare<object, Row>(`SELECT * FROM entries WHERE ${where} ORDER BY seq DESC LIMIT :limit`)
        .all({ ...Object.fromEntries(given), limit }),
    );
    return rows.toReversed().map(toEntry);
  }

  verify(): Verdict {
    return guarded(this.file, () =>
      verifyChain(this.#db.prepare<[], Row>('SELECT * FROM entries ORDER BY seq').iterate()),
    );
  }

  close(): void {
    this.#db.close();
  }
}
