/** The `records` commands that keep the roll of assessors. */
import { Untimely } from '../../layout/input-error.ts';
import { assessorName, enrolmentWords, reasonSchema } from '../../protocol/assessors.ts';
import {
  assessorsOf,
  checkMayEnrol,
  enrol,
  enrolmentOf,
  revoke,
  revokeEveryone,
  signerFor,
} from '../../records/enrolment.ts';
import type { Signer } from '../../records/keys.ts';
import type { PermanentRecord } from '../../records/record.ts';
import { withExistingRecord, withRecord } from '../../service/record-access.ts';
import { badOption, print, printJson, printTable, type RecordOptions } from './output.ts';
import { passphraseOf } from './passphrase.ts';

type Vouched = RecordOptions & { by?: string; passphraseFile?: string };

/** The name is checked before its passphrase is asked for. */
export async function askSigner(record: PermanentRecord, assessor: string, file: string | undefined): Promise<Signer> {
  const { name } = enrolmentOf(record.roll, assessor);
  return signerFor(record, { assessor, passphrase: await passphraseOf(name, 'enrolled', file) });
}

export const listAssessors = ({ db, json }: RecordOptions): Promise<void> =>
  withRecord(db, 'read', (record) => {
    const assessors = assessorsOf(record);
    if (json) printJson(assessors);
    else if (assessors.length === 0) print('No assessor is enrolled.');
    else printTable(assessors.map((each) => [each.name, each.key, enrolmentWords(each)]));
  });

export function enrolAssessor(options: Vouched & { assessor: string; newPassphraseFile?: string }): Promise<void> {
  const { db, json, by, passphraseFile, newPassphraseFile } = options;
  const assessor = assessorName.safeParse(options.assessor).data;
  if (!assessor) throw badOption('--assessor')('give a name of up to 80 characters.');
  return withRecord(db, 'write', async (record) => {
    checkMayEnrol(record.roll, assessor, by !== undefined);
    const signer = by === undefined ? undefined : await askSigner(record, by, passphraseFile);
    const passphrase = await passphraseOf(assessor, 'new', newPassphraseFile);
    const enrolled = await enrol(record, { assessor, passphrase }, signer);
    if (json) printJson(enrolled);
    else print(`Enrolled, as entry ${enrolled.seq} of ${record.file}. The public key is ${enrolled.key}`);
  });
}

export function revokeAssessor(
  options: Vouched & { assessor?: string; everyone?: boolean; reason: string },
): Promise<void> {
  const { db, json, assessor, by, everyone, passphraseFile } = options;
  const reason = reasonSchema.safeParse(options.reason).data;
  if (!reason) throw badOption('--reason')('give a reason of up to 300 characters.');
  if (assessor === undefined && !everyone)
    throw new Untimely('Name an --assessor, or give --everyone if no passphrase is remembered.');
  return withExistingRecord(db, async (record) => {
    const name = assessor === undefined ? undefined : enrolmentOf(record.roll, assessor).name;
    const seq =
      name === undefined
        ? revokeEveryone(record, reason)
        : revoke(record, name, reason, await askSigner(record, by ?? name, passphraseFile));
    if (json) printJson({ seq });
    else print(`Revoked, as entry ${seq}. What was signed before it stays signed.`);
  });
}
