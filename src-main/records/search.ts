/** Keeps the index in step with the entries, and finds entries by it. */
import type Database from 'better-sqlite3';
import { Untimely } from '../layout/input-error.ts';
import { notADate, parseDay } from '../protocol/dates.ts';
import type { EventKind, RecordEntry } from '../protocol/events.ts';
import { REGISTERS, VERDICT_IDS, type Filters } from '../protocol/review.ts';
import { splitWords } from '../protocol/words.ts';
import { toEntry, type Row } from './chain.ts';
import { dateTags, outcomesOf, tag, tagsOf } from './tags.ts';

export interface Query extends Filters {
  kinds?: readonly EventKind[];
  /** Equipment, as "points 52". */
  about?: string;
  /** The first entries of the attempts of one class, or of `any`. */
  inClass?: string;
  /** Leaves out assessments that have not ended. A register still lists them as sessions. */
  unsealed?: boolean;
}

export interface Page {
  before?: number;
  after?: number;
  /** With `after` these are the earliest so many, and otherwise the latest. */
  limit?: number;
}

const anyOf = (terms: string[]): string => `(${terms.join(' OR ')})`;

function dayOf(typed: string): { from: string; to: string } {
  const day = parseDay(typed);
  if (!day) throw new Untimely(notADate(typed));
  return day;
}

/** An authority has several entries, and its register shows the first unless a later one is asked for. */
function stageShown({ register, outcome, rule }: Query): string | undefined {
  if (register === 'sessions') return 'opened';
  return outcome ?? (register === 'authorities' && !rule ? 'issued' : undefined);
}

function tagsWanted(query: Query): string[] {
  const { register, kind, kinds, session, trainee, layout, signal, about, train, rule } = query;
  const kindLists = [kinds, kind && [kind], register && REGISTERS[register].kinds].filter((each) => each !== undefined);
  const outcome = stageShown(query);
  return [
    ...kindLists.map((each) => anyOf(each.map((one) => tag('kind', one)))),
    kindLists.length === 0 && tag('is', 'told'),
    register === 'findings' && tag('is', 'finding'),
    session !== undefined && tag('session', session),
    trainee && tag('trainee', trainee),
    layout && tag('layout', layout),
    signal && tag('about', `signal ${signal}`),
    about && tag('about', about),
    train && tag('train', train),
    query.inClass && tag('class', query.inClass),
    rule && tag('rule', rule),
    outcome && tag('outcome', outcome),
  ].filter((each): each is string => Boolean(each));
}

/** Each word, or phrase in quotes, is only ever text to the index. */
const wordsWanted = (search = ''): string[] =>
  splitWords(search.replaceAll(/\p{Cc}/gu, ' '))
    .filter((word) => /[\p{L}\p{N}]/u.test(word))
    .map((word) => `words: "${word.replaceAll('"', '""')}"`);

const CATCH_UP_BATCH = 5000;

export class SearchIndex {
  readonly #db: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(db: Database.Database) {
    this.#db = db;
  }

  /** To be called inside the transaction that adds the entries. */
  add(entries: readonly RecordEntry[]): void {
    for (const entry of entries) {
      const { seq, kind, text, data } = entry;
      const words =
        kind === 'indication' ? '' : `${text} ${kind !== 'call' && typeof data.words === 'string' ? data.words : ''}`;
      this.#prepared('INSERT INTO search (rowid, words, tags) VALUES (?, ?, ?)').run(seq, words, tagsOf(entry));
      if (kind === 'session' || kind === 'attempt' || kind === 'review') this.#noteSession(entry);
    }
    if (entries.length > 0) this.#prepared('UPDATE indexed SET seq = ?').run(entries.at(-1)?.seq);
  }

  /** Indexes what was recorded before there was an index. */
  catchUp(): void {
    const behind = this.#prepared(
      `SELECT * FROM entries WHERE seq > (SELECT seq FROM indexed) ORDER BY seq LIMIT ${CATCH_UP_BATCH}`,
    );
    const batch = this.#db.transaction(() => this.add((behind.all() as Row[]).map(toEntry)));
    while (behind.get()) batch.immediate();
  }

  /** Oldest first. `bare` leaves out the diagram and rule book that a session's first entry holds. */
  find(query: Query, { before = Number.MAX_SAFE_INTEGER, after, limit = -1 }: Page, bare = false): Row[] {
    const [from, to] = [query.from ? dayOf(query.from).from : '', query.to ? dayOf(query.to).to : '~'];
    if (from >= to) throw new Untimely(`${query.from} is after ${query.to}. Put the earlier date first.`);
    const dates = (query.from ?? query.to) ? this.#datesBetween(from, to) : undefined;
    if (dates?.length === 0 || query.kinds?.length === 0) return [];
    const wanted = [...tagsWanted(query), ...(dates ? [anyOf(dates)] : []), ...wordsWanted(query.search)].join(' AND ');
    // What a retry copied is in the registers once already.
    const match =
      query.register && query.register !== 'everything' ? `(${wanted}) NOT ${tag('is', 'carried')}` : wanted;
    const ofSession = query.register === 'sessions' ? query.outcome : undefined;
    const rows = this.#prepared(
      `SELECT seq, session, trainee, layout, kind, time_s, recorded_at, text,
         ${bare ? "iif(kind = 'session', '{}', data) AS data" : 'data, hash'}
       FROM search CROSS JOIN entries ON seq = search.rowid
       WHERE search MATCH :match AND search.rowid < :before AND search.rowid > :after
         AND recorded_at >= :from AND recorded_at < :to
         AND (:ofSession IS NULL OR EXISTS (SELECT 1 FROM sessions
           WHERE sessions.session = entries.session AND :ofSession IN (standing, outcome, verdict)))
         ${query.unsealed ? `AND (${bare ? "kind = 'session' OR" : ''} NOT EXISTS (SELECT 1 FROM sessions WHERE sessions.session = entries.session AND sealed))` : ''}
       ORDER BY search.rowid ${after === undefined ? 'DESC' : ''} LIMIT :limit`,
    ).all({ match, before, after: after ?? 0, from, to, limit, ofSession: ofSession ?? null }) as Row[];
    return after === undefined ? rows.toReversed() : rows;
  }

  /** For an authority, how it has ended; for a session, its result; and for anything else, its own stage. */
  outcomeOf(entry: RecordEntry): string {
    const { kind, session, data } = entry;
    if (kind === 'session') {
      const { standing, outcome, verdict } = this.state(session) ?? {};
      return [standing, outcome, verdict].filter(Boolean).join('; ').replaceAll('-', ' ');
    }
    if (kind !== 'authority' || data.stage !== 'issued') return outcomesOf(entry).join(', ');
    const stages = this.#prepared(
      "SELECT * FROM entries WHERE kind = 'authority' AND session = ? AND data ->> 'number' = ? ORDER BY seq",
    )
      .all(session, data.number)
      .map((row) => outcomesOf(toEntry(row as Row)));
    return [stages.at(-1)?.[0], stages.flat().find((each) => each === 'breach')].filter(Boolean).join(', ');
  }

  /** By its id, or by enough of the beginning of that to tell it from any other. */
  state(
    id: string,
  ): ({ session: string; sealed: number } & Record<'standing' | 'outcome' | 'verdict', string | null>) | undefined {
    const found = this.#prepared("SELECT * FROM sessions WHERE session BETWEEN ? AND ? || '~' LIMIT 2").all(
      id,
      id,
    ) as NonNullable<ReturnType<SearchIndex['state']>>[];
    return found.length === 1 || found[0]?.session === id ? found[0] : undefined;
  }

  names(column: 'trainee' | 'layout'): string[] {
    return this.#prepared(`SELECT DISTINCT ${column} FROM sessions ORDER BY 1 COLLATE NOCASE`)
      .pluck()
      .all() as string[];
  }

  #noteSession({
    session,
    trainee,
    layout,
    kind,
    recordedAt,
    data: { stage, mode, passed, drill, retryOf },
  }: RecordEntry): void {
    const set = (columns: string, ...values: unknown[]): unknown =>
      this.#prepared(`UPDATE sessions SET ${columns} WHERE session = ?`).run(...values, session);
    this.#prepared('INSERT OR IGNORE INTO sessions (session, trainee, layout) VALUES (?, ?, ?)').run(
      session,
      trainee,
      layout,
    );
    const standing = retryOf ? 'retry' : drill && mode === 'assess' ? 'assessment' : 'practice';
    if (kind === 'attempt' && stage === 'begun')
      set("sealed = ?, standing = ?, outcome = 'not-ended'", Number(mode === 'assess'), standing);
    if (kind === 'attempt' && stage === 'shown') set("standing = iif(standing = 'retry', standing, 'demonstration')");
    if (kind === 'attempt' && stage === 'ended')
      set('sealed = 0, outcome = ?', drill ? (passed ? 'passed' : 'not-yet-passed') : 'ended');
    if (kind === 'review' && VERDICT_IDS.some((each) => each === stage))
      set('verdict = iif(judged > ?, verdict, ?), judged = max(judged, ?)', recordedAt, stage, recordedAt);
  }

  #datesBetween(from: string, to: string): string[] {
    const [first, last] = ['min', 'max'].map(
      (end) => this.#prepared(`SELECT ${end}(substr(recorded_at, 1, 13)) FROM entries`).pluck().get() as string | null,
    );
    if (!first || !last) return [];
    const [earliest, latest] = [`${first}:00:00.000Z`, `${last}:59:59.999Z`];
    return dateTags(from > earliest ? from : earliest, to < latest ? to : latest);
  }

  #prepared(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
