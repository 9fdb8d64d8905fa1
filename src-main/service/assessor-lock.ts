/** Once a site has an assessor, each window is locked until one of them unlocks it. */
import { Untimely } from '../layout/input-error.ts';
import type { AssessorAnswers, Request } from '../protocol/messages.ts';
import { samePerson } from '../protocol/person-names.ts';
import { assessorsOf, checkMayEnrol, enrol, namesOn, revoke } from '../records/enrolment.ts';
import type { PermanentRecord } from '../records/record.ts';
import { enrolledNow } from '../records/roll.ts';
import type { Desk } from './desk.ts';
import { isAlwaysOpen, isOpen, type Own } from './open-requests.ts';
import type { PassphraseBrake } from './passphrase-brake.ts';

const LOCKED = "That needs an assessor's passphrase. Unlock this window under Record, or in the trainer's console.";
const NOT_AT_THE_DESK =
  "The record under that name shows once you begin a drill here under it, or with an assessor's passphrase.";

export class AssessorLock {
  readonly #record: PermanentRecord;
  readonly #desk: Desk;
  readonly #brake: PassphraseBrake;
  #sitter: string | undefined;

  constructor(record: PermanentRecord, desk: Desk, brake: PassphraseBrake) {
    this.#record = record;
    this.#desk = desk;
    this.#brake = brake;
  }

  /** To be called after each request, as any may have seated someone. */
  noteSitter(): void {
    this.#sitter = this.#desk.live?.info.trainee ?? this.#sitter;
  }

  forWindow(): { answers: AssessorAnswers; guard: (request: Request) => void } {
    const [record, brake] = [this.#record, this.#brake];
    /** The public key of whoever unlocked it. Revoking that locks it again. */
    let key: string | undefined;
    let locks = 0;
    const unlockedBy = (): string | undefined => enrolledNow(record.roll).find((each) => each.key === key)?.name;
    const isLocked = (): boolean => enrolledNow(record.roll).length > 0 && unlockedBy() === undefined;
    return {
      guard: (request) => {
        if (isAlwaysOpen(request) || !isLocked() || isOpen(request, this.#own())) return;
        throw new Untimely(request.type === 'progress' ? NOT_AT_THE_DESK : LOCKED);
      },
      answers: {
        access: () => {
          const locked = isLocked();
          const trainee = locked ? this.#trainee() : undefined;
          return { assessors: namesOn(record.roll), locked, unlockedBy: unlockedBy(), trainee };
        },
        async unlock(credentials) {
          const before = locks;
          const signer = await brake.signerFor(credentials);
          // It may have been locked again while the passphrase was being checked.
          if (locks === before) key = signer.key;
        },
        lock: () => void ([key, locks] = [undefined, locks + 1]),
        assessors: () => assessorsOf(record),
        async enrol({ by, ...credentials }) {
          const before = locks;
          checkMayEnrol(record.roll, credentials.assessor, by !== undefined);
          const enrolled = await enrol(record, credentials, by && (await brake.signerFor(by)));
          if (!by && locks === before) key = enrolled.key;
        },
        revoke: async ({ assessor, reason, by }) => void revoke(record, assessor, reason, await brake.signerFor(by)),
      },
    };
  }

  /** Whoever last began an attempt at this desk. Taking another's name here leaves an attempt in their record. */
  #trainee(): string | undefined {
    if (this.#sitter !== undefined) return this.#sitter;
    const [latest] = this.#record.list({ kind: 'attempt', outcome: 'begun' }, { limit: 1 });
    if (!latest || latest.data.class !== undefined) return undefined;
    return this.#record.list({ kind: 'import', session: latest.session }).length === 0 ? latest.trainee : undefined;
  }

  #own(): Own {
    const record = this.#record;
    const trainee = this.#trainee();
    const isTrainee = (name: string): boolean => trainee !== undefined && samePerson(name, trainee);
    const session = (id: string | undefined): boolean => id !== undefined && isTrainee(record.session(id).trainee);
    return {
      // A name with nothing recorded under it has nothing to hide.
      name: (name) =>
        name !== undefined && (!name || isTrainee(name) || record.list({ trainee: name }, { limit: 1 }).length === 0),
      session,
      entry: (seq) => session(record.sessionOf(seq)),
    };
  }
}
