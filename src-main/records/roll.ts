/** The roll of a site's assessors. It is read from the chain each time, and no table holds it. */
import { z } from 'zod';
import type { Assessor } from '../protocol/assessors.ts';
import type { RecordEntry } from '../protocol/events.ts';
import { samePerson } from '../protocol/person-names.ts';
import { toEntry, type Row } from './chain.ts';
import { isSignedBy, type Stretching } from './keys.ts';

/** The roll's entries have this for their session. An imported session's id is a UUID, so none can add to it. */
export const SITE = 'site';

export interface Enrolment extends Assessor, Stretching {
  seq: number;
  revokedSeq?: number;
}

export interface Roll {
  /** Oldest first, with those since revoked. */
  enrolments: Enrolment[];
  /** Each time that every assessor was revoked with no passphrase. */
  resets: RecordEntry[];
  /** Entries that nobody entitled to had signed. They count for nothing. */
  unsound: number[];
  /** The hash of its last entry. The next is signed over this, so that an old one cannot be played again. */
  last: string;
}

const proof = z.object({ key: z.string(), value: z.string() });
const changeSchema = z.discriminatedUnion('stage', [
  z.object({
    stage: z.literal('enrolled'),
    assessor: z.string(),
    key: z.string(),
    salt: z.string(),
    cost: z.int().min(14).max(20),
    proof,
  }),
  z.object({ stage: z.literal('revoked'), key: z.string(), proof }),
  z.object({ stage: z.literal('reset') }),
]);

export function changeMessage(last: string, entry: Pick<RecordEntry, 'recordedAt' | 'text' | 'data'>): string {
  const { proof: _, ...data } = entry.data;
  return JSON.stringify(['signal-desk roll 1', last, entry.recordedAt, entry.text, data]);
}

export const enrolledNow = ({ enrolments }: Roll): Enrolment[] => enrolments.filter(({ revokedAt }) => !revokedAt);

export const enrolledAs = (roll: Roll, name: string): Enrolment | undefined =>
  enrolledNow(roll).find((each) => samePerson(each.name, name));

/** False if the entry is unsound. */
function apply(roll: Roll, entry: RecordEntry): boolean {
  const change = changeSchema.safeParse(entry.data).data;
  const { seq, recordedAt } = entry;
  const current = enrolledNow(roll);
  const revoke = (enrolments: Enrolment[]): true => {
    for (const each of enrolments) Object.assign(each, { revokedAt: recordedAt, revokedSeq: seq });
    return true;
  };
  if (!change) return false;
  if (change.stage === 'reset') {
    roll.resets.push(entry);
    return revoke(current);
  }
  const by = current.find(({ key }) => key === change.proof.key);
  const entitled = by !== undefined || (current.length === 0 && change.proof.key === change.key);
  if (!entitled || !isSignedBy(change.proof.key, changeMessage(roll.last, entry), change.proof.value)) return false;
  if (change.stage === 'revoked') return revoke(current.filter(({ key }) => key === change.key));
  const { assessor: name, key, salt, cost } = change;
  const afterReset = roll.resets.at(-1)?.recordedAt;
  roll.enrolments.push({ name, key, salt, cost, seq, enrolledAt: recordedAt, enrolledBy: by?.name, afterReset });
  return true;
}

export function rollOf(rows: readonly Row[]): Roll {
  const roll: Roll = { enrolments: [], resets: [], unsound: [], last: '' };
  for (const row of rows) {
    if (!apply(roll, toEntry(row))) roll.unsound.push(row.seq);
    roll.last = row.hash;
  }
  return roll;
}
