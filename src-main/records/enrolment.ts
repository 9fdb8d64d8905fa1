/** Enrolling and revoking assessors. Each is a new entry. */
import { knownNames, Untimely } from '../layout/input-error.ts';
import { PASSPHRASE_LENGTH, type Assessor, type Credentials } from '../protocol/assessors.ts';
import { listed } from '../protocol/prose.ts';
import { freshStretching, signerFrom, type Signer } from './keys.ts';
import type { PermanentRecord } from './record.ts';
import { changeMessage, enrolledAs, enrolledNow, SITE, type Enrolment, type Roll } from './roll.ts';

export const assessorsOf = (record: PermanentRecord): Assessor[] =>
  record.roll.enrolments.map(({ name, key, enrolledAt, enrolledBy, revokedAt, afterReset }) => ({
    name,
    key,
    enrolledAt,
    enrolledBy,
    revokedAt,
    afterReset,
  }));

export const namesOn = (roll: Roll): string[] => enrolledNow(roll).map(({ name }) => name);

export function enrolmentOf(roll: Roll, name: string): Enrolment {
  const found = enrolledAs(roll, name);
  if (!found) throw new Untimely(`No assessor is enrolled as "${name}". ${knownNames(namesOn(roll))}`);
  return found;
}

/** Checks the passphrase. */
export async function signerFor(record: PermanentRecord, { assessor, passphrase }: Credentials): Promise<Signer> {
  const enrolment = enrolmentOf(record.roll, assessor);
  const signer = await signerFrom(enrolment.name, passphrase, enrolment);
  if (signer.key !== enrolment.key) throw new Untimely(`That is not the passphrase of ${enrolment.name}.`);
  return signer;
}

/** A key may have been revoked while its passphrase was being checked. */
export function checkStillEnrolled(roll: Roll, { name, key }: Signer): void {
  if (enrolledAs(roll, name)?.key !== key) throw new Untimely(`${name} is no longer enrolled.`);
}

function addToRoll(record: PermanentRecord, text: string, data: Record<string, unknown>, by?: Signer): number {
  const entry = { recordedAt: new Date().toISOString(), text: text.toWellFormed(), data };
  const proof = by && { key: by.key, value: by.sign(changeMessage(record.roll.last, entry)) };
  return record.appendDated([
    { ...entry, session: SITE, trainee: '', layout: '', kind: 'assessor', timeS: 0, data: { ...data, proof } },
  ]);
}

export function checkMayEnrol(roll: Roll, name: string, vouchedFor: boolean): void {
  const [taken, names] = [enrolledAs(roll, name), namesOn(roll)];
  if (names.length > 0 && !vouchedFor)
    throw new Untimely(`Enrolling another assessor needs the name and passphrase of ${listed(names, 'or')}.`);
  if (taken) throw new Untimely(`${taken.name} is already enrolled. For a new passphrase, revoke them first.`);
}

/** `by` is needed once the site has an assessor. */
export async function enrol(
  record: PermanentRecord,
  { assessor, passphrase }: Credentials,
  by?: Signer,
): Promise<{ seq: number; key: string }> {
  if (passphrase.trim().length < PASSPHRASE_LENGTH.least)
    throw new Untimely(`A passphrase needs at least ${PASSPHRASE_LENGTH.least} characters. A few words will do.`);
  const stretching = freshStretching();
  const own = await signerFrom(assessor, passphrase, stretching);
  return record.atomically(() => {
    checkMayEnrol(record.roll, assessor, by !== undefined);
    if (by) checkStillEnrolled(record.roll, by);
    const text = `${assessor} is enrolled as an assessor, ${by ? `by ${by.name}` : 'at a site that had none'}.`;
    const data = { stage: 'enrolled', assessor, key: own.key, ...stretching, by: by?.name };
    return { seq: addToRoll(record, text, data, by ?? own), key: own.key };
  });
}

/** What they signed before this stays signed. */
export function revoke(record: PermanentRecord, assessor: string, reason: string, by: Signer): number {
  return record.atomically(() => {
    checkStillEnrolled(record.roll, by);
    const { name, key } = enrolmentOf(record.roll, assessor);
    const text = `${name} is revoked as an assessor, by ${by.name}: ${reason}`;
    return addToRoll(record, text, { stage: 'revoked', assessor: name, key, reason, by: by.name }, by);
  });
}

/** For a site where no passphrase is remembered. It takes everyone off the roll, so it cannot be done quietly. */
export function revokeEveryone(record: PermanentRecord, reason: string): number {
  return record.atomically(() => {
    const names = namesOn(record.roll);
    if (names.length === 0) throw new Untimely('No assessor is enrolled, so there is nobody to revoke.');
    const text = `Every assessor (${listed(names)}) is revoked, with no passphrase: ${reason}`;
    return addToRoll(record, text, { stage: 'reset', reason });
  });
}
