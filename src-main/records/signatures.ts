/** Signs a sign-off, and says what stands behind one. */
import { createHash } from 'node:crypto';
import type Database from 'better-sqlite3';
import { z } from 'zod';
import type { Signing } from '../protocol/assessors.ts';
import { realTime } from '../protocol/dates.ts';
import type { RecordEntry } from '../protocol/events.ts';
import { samePerson } from '../protocol/person-names.ts';
import { VERDICTS } from '../protocol/review.ts';
import type { Row } from './chain.ts';
import { isSignedBy, type Signer } from './keys.ts';
import { rollOf, SITE, type Roll } from './roll.ts';
import { isVerdict } from './standing.ts';

/** It is over the sign-off and the first so many of the session's own `entries`. */
const proofSchema = z.strictObject({ key: z.string(), entries: z.int().positive(), value: z.string() });
type Proof = z.infer<typeof proofSchema>;

const OWN_ENTRIES = "FROM entries WHERE session = ? AND kind NOT IN ('review', 'import')";
const ROLL_ENTRIES = `FROM entries WHERE session = '${SITE}' AND kind = 'assessor'`;

export class Signatures {
  readonly #db: Database.Database;
  #roll: { upTo: unknown; roll: Roll } | undefined;
  /** Sign-offs whose proof has held. Checking one reads the whole of its session. */
  readonly #held = new Set<string>();

  constructor(db: Database.Database) {
    this.#db = db;
  }

  /** As it is now, whichever program last changed it. */
  get roll(): Roll {
    const upTo = this.#db.prepare(`SELECT hash ${ROLL_ENTRIES} ORDER BY seq DESC LIMIT 1`).pluck().get();
    if (!this.#roll || this.#roll.upTo !== upTo)
      this.#roll = { upTo, roll: rollOf(this.#db.prepare<[], Row>(`SELECT * ${ROLL_ENTRIES} ORDER BY seq`).all()) };
    return this.#roll.roll;
  }

  prove(signOff: Omit<RecordEntry, 'seq'>, signer: Signer): Proof {
    const entries = this.#lengthOf(signOff.session);
    return { key: signer.key, entries, value: signer.sign(this.#message(signOff, entries)) };
  }

  of(signOff: RecordEntry): Signing {
    const { seq, session, data } = signOff;
    const named = this.roll.enrolments.filter(({ name }) => samePerson(name, String(data.assessor)));
    if (data.proof === undefined) {
      const signatureNote = named.some((each) => each.seq < seq)
        ? 'UNSIGNED, though in the name of an assessor enrolled here'
        : 'unsigned';
      return { signature: 'unsigned', signatureNote };
    }
    const proof = proofSchema.safeParse(data.proof).data;
    const length = this.#lengthOf(session);
    if (!proof || proof.entries > length || !this.#holds(signOff, proof))
      return { signature: 'invalid', signatureNote: 'INVALID signature: this or its session is not as it was signed' };
    const enrolment = named.findLast(({ key }) => key === proof.key);
    if (!enrolment) {
      const signatureNote = `key not enrolled here${named.length > 0 ? ', though the name is' : ''}`;
      return { signature: 'unenrolled', signatureNote };
    }
    const { name, revokedAt, revokedSeq = Infinity, afterReset } = enrolment;
    // Its own date is only what the signer's clock said, so it is the order in this record that counts.
    if (revokedSeq < seq)
      return { signature: 'revoked', signatureNote: 'key revoked before this came into the record' };
    const signatureNote = [
      `signed by ${name}`,
      proof.entries < length && 'but the session has gone on since',
      afterReset && `enrolled after the reset of ${realTime(afterReset)}`,
      revokedAt && `revoked since, on ${realTime(revokedAt)}`,
    ]
      .filter(Boolean)
      .join(', ');
    return { signature: proof.entries < length ? 'outdated' : 'signed', signatureNote };
  }

  /** That of the latest verdict among a session's entries. It does not hide a signed one that it overrules. */
  ofVerdict(entries: readonly RecordEntry[]): Signing | undefined {
    const verdicts = entries.filter(isVerdict).toSorted((a, b) => a.recordedAt.localeCompare(b.recordedAt));
    const latest = verdicts.pop();
    const signing = latest && this.of(latest);
    if (!signing || signing.signature === 'signed') return signing;
    const signed = verdicts.findLast((each) => this.of(each).signature === 'signed')?.data;
    if (!signed || signed.stage === latest.data.stage) return signing;
    const verdict = VERDICTS[signed.stage as keyof typeof VERDICTS].toLowerCase();
    return { ...signing, signatureNote: `${signing.signatureNote}; ${String(signed.assessor)} had signed: ${verdict}` };
  }

  #holds(signOff: RecordEntry, { key, entries, value }: Proof): boolean {
    const whole = createHash('sha256').update(JSON.stringify(signOff)).digest('base64');
    if (this.#held.has(whole) || isSignedBy(key, this.#message(signOff, entries), value)) this.#held.add(whole);
    return this.#held.has(whole);
  }

  #lengthOf(session: string): number {
    return Number(this.#db.prepare(`SELECT count(*) ${OWN_ENTRIES}`).pluck().get(session));
  }

  /** It leaves out entries' numbers and hashes, which change when a session is imported. */
  #message(
    { session, trainee, layout, timeS, recordedAt, text, data }: Omit<RecordEntry, 'seq'>,
    entries: number,
  ): string {
    const content = createHash('sha256');
    const rows = this.#db
      .prepare(`SELECT trainee, layout, kind, time_s, recorded_at, text, data ${OWN_ENTRIES} ORDER BY seq LIMIT ?`)
      .raw()
      .iterate(session, entries);
    for (const row of rows) content.update(JSON.stringify(row));
    const { proof: _, ...said } = data;
    const signOff = [trainee, layout, timeS, recordedAt, text, said];
    return JSON.stringify(['signal-desk sign-off 1', session, entries, content.digest('hex'), ...signOff]);
  }
}
