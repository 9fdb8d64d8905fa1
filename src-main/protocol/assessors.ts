/** A site's assessors, and what stands behind a sign-off. */
import { z } from 'zod';
import { realTime } from './dates.ts';
import { personKey } from './person-names.ts';

export const assessorName = z
  .string()
  .trim()
  .max(80)
  .refine((name) => personKey(name) !== '', 'A name needs something that can be seen.');

export const PASSPHRASE_LENGTH = { least: 10, most: 1000 };
export const passphraseSchema = z.string().max(PASSPHRASE_LENGTH.most);

export const credentialsSchema = z.strictObject({ assessor: assessorName, passphrase: passphraseSchema });
export type Credentials = z.infer<typeof credentialsSchema>;

export const reasonSchema = z.string().trim().min(1).max(300);

/** One enrolment. A name that was revoked and enrolled again has two. */
export interface Assessor {
  name: string;
  /** The public key. */
  key: string;
  enrolledAt: string;
  /** Absent where the site had no assessor to ask. */
  enrolledBy?: string;
  revokedAt?: string;
  /** When the site's assessors were last revoked with no passphrase, if that was before this enrolment. */
  afterReset?: string;
}

export const enrolmentWords = ({ enrolledAt, enrolledBy, afterReset, revokedAt }: Assessor): string =>
  [
    `Enrolled ${realTime(enrolledAt)}${enrolledBy ? `, by ${enrolledBy}` : ''}.`,
    afterReset && `That was after the reset of ${realTime(afterReset)}.`,
    revokedAt && `Revoked ${realTime(revokedAt)}.`,
  ]
    .filter(Boolean)
    .join(' ');

/** What one window may see. */
export interface Access {
  /** Those enrolled now. With none, nothing is locked. */
  assessors: string[];
  locked: boolean;
  unlockedBy?: string;
  /** The trainee whose own records are open while it is locked. */
  trainee?: string;
}

export const SIGNATURE_STATES = ['signed', 'unsigned', 'unenrolled', 'revoked', 'outdated', 'invalid'] as const;
export type SignatureState = (typeof SIGNATURE_STATES)[number];

/** It goes wherever a sign-off or a verdict goes. */
export interface Signing {
  signature: SignatureState;
  /** The same, for a reader. */
  signatureNote: string;
}

export const withSigning = (text: string, { signatureNote }: Partial<Signing> = {}): string =>
  signatureNote ? `${text} [${signatureNote}]` : text;
