/** What an assessor may ask of the record. An assessment that has not ended is sealed, as its trainee may be the one asking. */
import { resolve } from 'node:path';
import { Untimely } from '../layout/input-error.ts';
import type { ReviewAnswers } from '../protocol/messages.ts';
import { verdictLines } from '../protocol/review.ts';
import { authorityCase } from '../records/authority-case.ts';
import { readHead } from '../records/chain.ts';
import { backupName } from '../records/database.ts';

import { rebuildRecord } from '../records/rebuild.ts';
import type { PermanentRecord } from '../records/record.ts';
import { readSession, recordingOf, type RecordedSession } from '../records/recorded-session.ts';
import { endLeftAttempt, signOff } from '../records/sign-off.ts';
import { importedWords, importSessions } from '../records/transfer.ts';
import { RULES } from '../rules/catalogue.ts';
import { aside } from './aside.ts';
import { MIGRATIONS } from './file-paths.ts';
import type { PassphraseBrake } from './passphrase-brake.ts';

/** `beingSat` gives the sessions that are at a desk now. */
export function reviewAnswers(
  record: PermanentRecord,
  brake: PassphraseBrake,
  beingSat: () => string[],
): ReviewAnswers {
  const unsealed = (id: string): string => {
    const { session, sealed } = record.session(id);
    if (sealed) throw new Untimely('That assessment has not ended, so it cannot be reviewed yet.');
    return session;
  };
  let latest: RecordedSession | undefined;
  const read = (id: string): RecordedSession => (latest = readSession(record, unsealed(id)));

  return {
    register: ({ filters, before, limit }) => record.register({ ...filters, unsealed: true }, { before, limit }),
    names: () => ({
      trainees: record.names('trainee'),
      layouts: record.names('layout'),
      rules: RULES.map(({ id }) => id).toSorted(),
    }),
    case: ({ entry }) => authorityCase(read(record.sessionOf(entry)), entry),
    recording: ({ session }) => recordingOf(read(session)),
    still: ({ session, at }) => (latest?.summary.session === session ? latest : read(session)).playback.still(at),
    async 'sign-off'({ passphrase, ...given }) {
      const session = unsealed(given.session);
      const signer = passphrase ? await brake.signerFor({ assessor: given.assessor, passphrase }) : undefined;
      signOff(record, { ...given, session }, signer);
    },
    'end-attempt'({ session }) {
      if (beingSat().includes(session)) throw new Untimely('That attempt is at a desk now. End it there.');
      endLeftAttempt(record, session);
    },
    verify({ head }) {
      // A head that was miscopied is refused at once.
      if (head !== undefined) readHead(head);
      return aside('verify', record.file, head);
    },
    async rebuild() {
      if (beingSat().length > 0) throw new Untimely('Rebuilding would hold up the desks. Leave every session first.');
      const out = resolve(await rebuildRecord(record.file, MIGRATIONS));
      return { ...(await aside('verify', record.file)), out };
    },
    export({ format, filters, entry }) {
      if (format === 'pdf') unsealed(entry === undefined ? (filters.session ?? '') : record.sessionOf(entry));
      return aside('export', record.file, format, { ...filters, unsealed: true }, entry);
    },
    import: ({ name, base64 }) => importedWords(importSessions(record, name, Buffer.from(base64, 'base64'))),
    async 'back-up'() {
      const copy = backupName(record.file);
      record.backUp(copy);
      const verdict = await aside('verify', copy);
      if (!verdict.ok) throw new Untimely([`Copied to ${resolve(copy)}.`, ...verdictLines(verdict)].join(' '));
      return `Copied to ${resolve(copy)}. The copy verifies.`;
    },
  };
}
