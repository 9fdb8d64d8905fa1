/** Checks the passphrases that windows give, and slows anyone who guesses. One count serves every window and every name. */
import { Untimely } from '../layout/input-error.ts';
import type { Credentials } from '../protocol/assessors.ts';
import { counted } from '../protocol/prose.ts';
import { enrolmentOf, signerFor } from '../records/enrolment.ts';
import type { Signer } from '../records/keys.ts';
import type { PermanentRecord } from '../records/record.ts';

const FREE_TRIES = 5;
/** It doubles with each wrong try after those. */
const FIRST_WAIT_MS = 30_000;
const LONGEST_WAIT_MS = 15 * 60_000;

export class PassphraseBrake {
  readonly #record: PermanentRecord;
  #wrong = 0;
  #waitMs = 0;

  constructor(record: PermanentRecord) {
    this.#record = record;
  }

  /** It goes by the time that has passed, so setting the computer's clock does not release it. */
  tick(elapsedMs: number): void {
    this.#waitMs = Math.max(this.#waitMs - elapsedMs, 0);
  }

  /** While the brake is on even the right passphrase is refused, so that trying teaches nothing. */
  async signerFor(credentials: Credentials): Promise<Signer> {
    if (this.#waitMs > 0)
      throw new Untimely(
        `Too many wrong passphrases have been tried. Wait ${counted(Math.ceil(this.#waitMs / 1000), 'second')}.`,
      );
    enrolmentOf(this.#record.roll, credentials.assessor);
    // A try is wrong until it proves right, so that many sent at once gain nothing.
    if (++this.#wrong >= FREE_TRIES)
      this.#waitMs = Math.min(FIRST_WAIT_MS * 2 ** (this.#wrong - FREE_TRIES), LONGEST_WAIT_MS);
    const signer = await signerFor(this.#record, credentials);
    [this.#wrong, this.#waitMs] = [0, 0];
    return signer;
  }
}
