/** Finds entries by the derived tables. */
import type Database from 'better-sqlite3';
import { Untimely } from '../layout/input-error.ts';
import { notADate, parseDay } from '../protocol/dates.ts';
import type { EventKind, RecordEntry } from '../protocol/events.ts';
import { personKey } from '../protocol/person-names.ts';
import { REGISTERS, type Filters } from '../protocol/review.ts';
import { toEntry, type Row } from './chain.ts';
import { wordsWanted } from './search-words.ts';
import { standingWords, type Standing } from './standing.ts';
import { dateTags, outcomesOf, tag } from './tags.ts';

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
    trainee && tag('trainee', personKey(trainee)),
    layout && tag('layout', layout),
    signal && tag('about', `signal ${signal}`),
    about && tag('about', about),
    train && tag('train', train),
    query.inClass && tag('class', query.inClass),
    rule && tag('rule', rule),
    outcome && tag('outcome', outcome),
  ].filter((each): each is string => Boolean(each));
}

export class SearchIndex {
  readonly #db: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(db: Database.Database) {
    this.#db = db;
  }

  /** Oldest first. `bare` leaves out the diagram and rule book that a session's first entry holds. */
  find(query: Query, { before = Number.MAX_SAFE_INTEGER, after, limit = -1 }: Page, bare = false): Row[] {
    const [from, to] = [query.from ? dayOf(query.from).from : '', query.to ? dayOf(query.to).to : '~'];
    if (from >= to) throw new Untimely(`${query.from} is after ${query.to}. Put the earlier date first.`);
    const dates = (query.from ?? query.to) ? this.#datesBetween(from, to) : undefined;
    const words = wordsWanted(query.search);
    if (!words || dates?.length === 0 || query.kinds?.length === 0) return [];
    // Tags are looked for only among tags: anyone can say a word that is spelt like one.
    const tags = [...tagsWanted(query), ...(dates ? [anyOf(dates)] : [])];
    const wanted = [...tags.map((each) => `tags: ${each}`), ...words].join(' AND ');
    // What a retry copied is in the registers once already.
    const match =
      query.register && query.register !== 'everything' ? `(${wanted}) NOT tags: ${tag('is', 'carried')}` : wanted;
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
    if (kind === 'session') return standingWords(this.decidingEntries(session));
    if (kind !== 'authority' || data.stage !== 'issued') return outcomesOf(entry).join(', ');
    const stages = this.#prepared(
      "SELECT * FROM entries WHERE kind = 'authority' AND session = ? AND data ->> 'number' = ? ORDER BY seq",
    )
      .all(session, data.number)
      .map((row) => outcomesOf(toEntry(row as Row)));
    return [stages.at(-1)?.[0], stages.flat().find((each) => each === 'breach')].filter(Boolean).join(', ');
  }

  /** Those that decide a session's standing, result and verdict. */
  decidingEntries(session: string): RecordEntry[] {
    return this.#prepared("SELECT * FROM entries WHERE session = ? AND kind IN ('attempt', 'review') ORDER BY seq")
      .all(session)
      .map((row) => toEntry(row as Row));
  }

  /** By its id, or by enough of the beginning of that to tell it from any other. */
  state(id: string): Standing | undefined {
    const found = this.#prepared("SELECT * FROM sessions WHERE session BETWEEN ? AND ? || '~' LIMIT 2").all(
      id,
      id,
    ) as Standing[];
    return found.length === 1 || found[0]?.session === id ? found[0] : undefined;
  }

  /** Each person once. Of the ways that a name was typed, it has the commonest, and then the shortest. */
  names(column: 'trainee' | 'layout'): string[] {
    const typed = this.#prepared(
      `SELECT ${column} FROM sessions GROUP BY 1 ORDER BY count(*), length(${column}) DESC, 1 DESC`,
    )
      .pluck()
      .all() as string[];
    const names = new Map(typed.map((name) => [column === 'trainee' ? personKey(name) : name, name]));
    return [...names.values()].toSorted((a, b) => a.localeCompare(b, 'en-AU'));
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
