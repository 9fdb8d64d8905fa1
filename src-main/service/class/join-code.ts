/** The code that lets a trainee in, and the guard against guessing it. */
import { randomInt } from 'node:crypto';
import { Untimely } from '../../layout/input-error.ts';
import { sameSecret } from '../secrets.ts';

/** None that is mistaken for another when read off a board. */
const SYMBOLS = 'ABCDEFGHJKMNPQRSTUVWXYZ23456789';
const LENGTH = 8;
const WRONG_TRIES = 8;
const LOCK_OUT_MS = 60_000;
const MOST_ADDRESSES = 10_000;

export class JoinCode {
  readonly #code = Array.from({ length: LENGTH }, () => SYMBOLS[randomInt(SYMBOLS.length)]).join('');
  readonly #wrong = new Map<string, { count: number; untilMs: number }>();

  get text(): string {
    return `${this.#code.slice(0, LENGTH / 2)}-${this.#code.slice(LENGTH / 2)}`;
  }

  /** An address that has run out of tries is refused even the right code, so that trying teaches it nothing. */
  check(typed: string, address: string): void {
    const nowMs = Date.now();
    for (const [each, { untilMs }] of this.#wrong) if (untilMs <= nowMs) this.#wrong.delete(each);
    const { count = 0 } = this.#wrong.get(address) ?? {};
    if (count >= WRONG_TRIES || this.#wrong.size >= MOST_ADDRESSES)
      throw new Untimely('Too many wrong codes have been tried. Wait a minute.');
    if (sameSecret(typed.toUpperCase().replaceAll(/[\s-]/g, ''), this.#code)) return;
    this.#wrong.set(address, { count: count + 1, untilMs: nowMs + LOCK_OUT_MS });
    throw new Untimely('That is not the code of this class.');
  }
}
