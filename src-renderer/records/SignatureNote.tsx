import type { ReactNode } from 'react';
import type { Signing } from '../../src-main/protocol/assessors.ts';

/** What stands behind a sign-off. Its frame is something that an assessor's words cannot imitate. */
export function SignatureNote({ signature, signatureNote }: Partial<Signing>): ReactNode {
  return (
    signature && (
      <span className="signature" data-signature={signature}>
        {signatureNote}
      </span>
    )
  );
}
