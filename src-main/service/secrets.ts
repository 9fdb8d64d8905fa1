/** The tokens and keys that a browser comes in by. */
import { randomBytes, timingSafeEqual } from 'node:crypto';

export function sameSecret(given: string, secret: string): boolean {
  const [first, second] = [Buffer.from(given), Buffer.from(secret)];
  return first.length === second.length && timingSafeEqual(first, second);
}

export const newSecret = (): string => randomBytes(18).toString('base64url');
