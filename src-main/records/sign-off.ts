/** What an assessor adds to a session. It is always a new entry. */
import { Untimely } from '../layout/input-error.ts';
import { sure } from '../layout/model.ts';
import { findingOf, isAddition, isFinding, type DeskEvent } from '../protocol/events.ts';
import { capitalised } from '../protocol/prose.ts';
import { VERDICTS, type SignOff } from '../protocol/review.ts';
import { formatTime } from '../protocol/time.ts';
import { attemptsIn } from './attempts.ts';
import { checkStillEnrolled } from './enrolment.ts';
import type { Signer } from './keys.ts';
import type { Author, PermanentRecord } from './record.ts';
import { enrolledAs } from './roll.ts';

/** With a `signer` it is signed, and under the name that they enrolled with. */
export const signOff = (record: PermanentRecord, given: SignOff, signer?: Signer): number =>
  record.atomically(() => {
    const enrolled = enrolledAs(record.roll, given.assessor);
    if (signer) checkStillEnrolled(record.roll, signer);
    else if (enrolled)
      throw new Untimely(
        `${enrolled.name} is an enrolled assessor, so a sign-off in that name needs their passphrase.`,
      );
    const { author, event } = entryFor(record, { ...given, assessor: signer?.name ?? given.assessor });
    return signer ? record.appendSigned(author, event, signer) : record.append(author, [event]);
  });

function entryFor(
  record: PermanentRecord,
  { session, assessor, stage, words, entry: seq }: SignOff,
): { author: Author; event: DeskEvent } {
  const entries = record.entriesOf(session).filter((entry) => !isAddition(entry));
  const place = entries.findIndex((entry) => entry.seq === seq);
  const [about, last] = [entries[place], entries.at(-1)];
  const isVerdict = stage !== 'comment' && stage !== 'correction';
  if (!last) throw new Untimely('The record has no such session.');
  if (seq !== undefined && !about) throw new Untimely(`Entry ${seq} is not one of that session's own.`);
  if (stage === 'correction' && !about) throw new Untimely('A correction must name the entry that it corrects.');
  if (!isVerdict && !words) throw new Untimely(`A ${stage} needs some words.`);
  const what = isVerdict ? `Verdict of ${assessor}: ${VERDICTS[stage]}` : `${capitalised(stage)} by ${assessor}`;
  const on = about ? `, on “${about.text}” (${formatTime(about.timeS)})` : '';
  // An entry's number changes when a session is imported, but its place in the session does not.
  const data = {
    stage,
    assessor,
    words,
    place: about && place + 1,
    train: about?.data.train,
    about: about?.data.about,
  };
  return {
    author: { session, trainee: last.trainee, layout: last.layout },
    event: { kind: 'review', timeS: last.timeS, text: `${what}${on}. ${words}`.trim(), data },
  };
}

/** Ends an attempt that its trainee left, so that it can be reviewed and can no longer be taken up. */
export function endLeftAttempt(record: PermanentRecord, session: string): void {
  const entries = record.entriesOf(session);
  const [attempt] = attemptsIn(entries.filter(({ kind }) => kind === 'attempt'));
  if (!attempt || attempt.result) throw new Untimely('That attempt has already ended.');
  const { trainee, layout, timeS } = sure(entries.at(-1));
  const data = {
    stage: 'ended',
    drill: attempt.drill,
    passed: false,
    findings: entries.filter(isFinding).map(findingOf),
    incidents: [],
    met: [],
    objectives: attempt.drill ? [{ text: 'Finish the drill.', met: false }] : [],
  };
  record.append({ session, trainee, layout }, [
    { kind: 'attempt', timeS, text: 'An assessor ended the attempt, which was left unfinished.', data },
  ]);
}
