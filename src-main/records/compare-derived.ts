/** Compares a record's schema and derived tables with those made afresh from its entries. Each difference is a sentence. */
import type Database from 'better-sqlite3';
import { counted } from '../protocol/prose.ts';
import type { Difference } from '../protocol/review.ts';
import { bearsOn, isImplied, schemaOf, type SchemaObject } from './schema.ts';
import type { Standing } from './standing.ts';

const MOST_NAMED = 5;

export type Compare = (held: Database.Database, due: Database.Database) => Difference[];

const difference = (message: string, seq = 0): Difference => ({ seq, message });

/** Line endings are those of the system that made the record. */
const definition = (object: SchemaObject): string =>
  `${object.type} ${object.tbl_name} ${isImplied(object) ? '' : object.sql?.replaceAll(/\s+/g, ' ')}`;

export const compareSchema: Compare = (held, due) => {
  const [found, wanted] = [schemaOf(held), schemaOf(due)];
  const like = (object: SchemaObject, among: SchemaObject[]): SchemaObject | undefined =>
    among.find(({ name, type }) => name === object.name && type === object.type);
  return [
    ...wanted.flatMap((object) => {
      const same = like(object, found);
      if (same && definition(same) === definition(object)) return [];
      return difference(`The ${object.type} ${object.name} ${same ? 'has been redefined' : 'is missing'}.`);
    }),
    // An index that someone has added can change no answer, and the integrity check covers it.
    ...found
      .filter((object) => object.type !== 'index' && bearsOn(wanted, object) && !like(object, wanted))
      .map(({ type, name }) => difference(`The ${type} ${name} is not Signal Desk's.`)),
  ];
};

export const compareReach: Compare = (held, due) => {
  const [found, [last]] = [held, due].map((db) => db.prepare('SELECT seq FROM indexed').pluck().all()) as [
    number[],
    [number],
  ];
  const [reach = 0] = found;
  if (found.length !== 1) return [difference(`The table indexed has ${counted(found.length, 'row')}, and not one.`)];
  if (reach === last) return [];
  const meaning =
    reach > last
      ? 'Entries may have been cut off the end: look for them in a backup first.'
      : 'Something else may have added the later ones: read them before trusting them.';
  const message = `Signal Desk last wrote entry ${reach}, by the table indexed, but the record ends at entry ${last}. ${meaning}`;
  return [difference(message, Math.max(Math.min(reach, last), 0) + 1)];
};

export const compareSessions: Compare = (held, due) => {
  const [found, wanted] = [held, due].map(
    (db) =>
      new Map(
        db
          .prepare<[], Standing>('SELECT * FROM sessions')
          .all()
          .map((row) => [row.session, row]),
      ),
  ) as [Map<string, Standing>, Map<string, Standing>];
  const messages = [...new Set([...wanted.keys(), ...found.keys()])].flatMap((session) => {
    const [is, should] = [found.get(session), wanted.get(session)];
    if (!should) return `The table sessions has a session ${JSON.stringify(session)} that no entry has.`;
    const whose = `${should.trainee}'s session ${session.slice(0, 8)}`;
    if (!is) return `The table sessions lacks ${whose}.`;
    const columns = (Object.keys(should) as (keyof Standing)[]).filter((column) => is[column] !== should[column]);
    const values = (row: Standing): string =>
      columns.map((column) => `${column} ${JSON.stringify(row[column] ?? undefined) ?? 'none'}`).join(', ');
    return columns.length > 0
      ? `The table sessions gives ${whose} ${values(is)}, but its entries give ${values(should)}.`
      : [];
  });
  const more = messages.length - MOST_NAMED;
  return [
    ...messages.slice(0, MOST_NAMED),
    ...(more > 0 ? [`The table sessions differs for ${counted(more, 'more session')}.`] : []),
  ].map((message) => difference(message));
};

/** Where a word or tag stands is one number: the entry times this, plus twice its place, plus one for a tag. */
const PLACES_AN_ENTRY = 2 ** 32;

function vocabularyOf(db: Database.Database): { terms: string[]; placesOf: (term: string) => string } {
  db.exec(`CREATE VIRTUAL TABLE temp.terms USING fts5vocab (main, search, row);
           CREATE VIRTUAL TABLE temp.places USING fts5vocab (main, search, instance)`);
  const places = db
    .prepare<[string], string | null>(
      `SELECT group_concat(doc * ${PLACES_AN_ENTRY} + offset * 2 + (col = 'tags')) FROM temp.places WHERE term = ?`,
    )
    .pluck();
  return {
    terms: db.prepare<[], string>('SELECT term FROM temp.terms').pluck().all(),
    placesOf: (term) => places.get(term) ?? '',
  };
}

/** Each term is looked up as a search would look it up: one can be lost to searches and still be there to a scan. */
export const compareSearch: Compare = (held, due) => {
  const [found, wanted] = [vocabularyOf(held), vocabularyOf(due)];
  const entries = new Set<number>();
  for (const term of new Set([...wanted.terms, ...found.terms])) {
    const [is, should] = [found.placesOf(term), wanted.placesOf(term)];
    if (is === should) continue;
    const unmatched = new Set(should.split(','));
    for (const place of is.split(',')) if (!unmatched.delete(place)) unmatched.add(place);
    for (const place of unmatched) if (place) entries.add(Math.floor(Number(place) / PLACES_AN_ENTRY));
    // The same places in another order would still mislead a search.
    if (unmatched.size === 0) entries.add(0);
  }
  if (entries.size === 0) return [];
  const seqs = [...entries].toSorted((a, b) => a - b);
  const more = seqs.length > MOST_NAMED ? ` and ${seqs.length - MOST_NAMED} more` : '';
  const which = `${seqs.length === 1 ? 'entry' : 'entries'} ${seqs.slice(0, MOST_NAMED).join(', ')}${more}`;
  return [difference(`The search index is wrong about ${which}, so a register or a filter may be.`, seqs[0])];
};

export const compareSearchSettings: Compare = (held, due) => {
  const [found, wanted] = [held, due].map((db) => JSON.stringify(db.prepare('SELECT * FROM search_config').all()));
  return found === wanted ? [] : [difference("The search index's settings have been changed.")];
};
