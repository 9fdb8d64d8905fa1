/**
 * What an entry can be found by. Every filter is a tag in the full-text index, so any mixture of filters is one
 * intersection, however large the record.
 */
import { hash } from 'node:crypto';
import { isFinding, type DeskEvent, type RecordEntry, type Refusal } from '../protocol/events.ts';

type Field =
  'kind' | 'session' | 'trainee' | 'layout' | 'train' | 'about' | 'rule' | 'outcome' | 'date' | 'class' | 'is';

/** Most of an entry's tags are those of the entry before it. */
const recent = new Map<string, string>();
const MOST_RECENT = 10_000;

/** One word to the index, whatever the value holds. It ends in a figure, so that it is not taken for English and stemmed. */
export function tag(field: Field, value: string): string {
  const key = `${field} ${value}`;
  if (recent.size >= MOST_RECENT) recent.clear();
  const word = recent.get(key) ?? `${hash('sha1', key.normalize('NFC').toLowerCase()).slice(0, 14)}0`;
  recent.set(key, word);
  return word;
}

/** The lengths of an ISO time that name its month, its day and its hour. */
const DATE_PARTS = [7, 10, 13] as const;

export function outcomesOf({ kind, data }: DeskEvent): string[] {
  if (kind === 'refusal' || kind === 'breach') return [kind === 'refusal' ? 'refused' : kind];
  const breached = Array.isArray(data.broken) && data.broken.length > 0 && 'breach';
  return [data.result ?? data.stage ?? data.event, breached].filter((each) => typeof each === 'string');
}

/** `person` stands for the trainee's name. */
export function tagsOf(entry: RecordEntry, person: string): string {
  const { kind, session, layout, recordedAt, data } = entry;
  const fields = { ...(data.command as object | undefined), ...data } as DeskEvent['data'];
  const tags = (field: Field, ...values: unknown[]): string[] =>
    values.flat().flatMap((value) => (typeof value === 'string' ? tag(field, value) : []));
  return [
    ...tags('kind', kind),
    ...tags('session', session),
    ...tags('trainee', person),
    ...tags('layout', layout),
    ...tags(
      'date',
      DATE_PARTS.map((length) => recordedAt.slice(0, length)),
    ),
    ...tags('is', kind !== 'indication' && 'told', isFinding(entry) && 'finding', data.carried === true && 'carried'),
    ...tags('train', fields.train, fields.party, fields.equipment === 'train' && fields.name),
    ...tags('about', data.about, typeof data.signal === 'string' && `signal ${data.signal}`),
    ...tags('rule', (data as Partial<Refusal>).rule?.id, data.duty, data.broken),
    ...tags('class', data.class, data.class !== undefined && 'any'),
    ...tags('outcome', outcomesOf(entry)),
  ].join(' ');
}

/** The fewest months, days and hours that cover the time from one moment up to another. */
export function dateTags(from: string, to: string): string[] {
  const tags: string[] = [];
  for (let at = new Date(`${from.slice(0, 13)}:00Z`); at.toISOString() < to;) {
    const [year, month, day, hour] = [at.getUTCFullYear(), at.getUTCMonth(), at.getUTCDate(), at.getUTCHours()];
    const steps = [
      day === 1 && hour === 0 && new Date(Date.UTC(year, month + 1)),
      hour === 0 && new Date(Date.UTC(year, month, day + 1)),
    ];
    const part = steps.findIndex((next) => next && next.toISOString() <= to);
    tags.push(tag('date', at.toISOString().slice(0, DATE_PARTS.at(part))));
    at = steps[part] || new Date(Date.UTC(year, month, day, hour + 1));
  }
  return tags;
}
