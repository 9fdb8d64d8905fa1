/** An assessor's key. It is made from the passphrase whenever it is needed, so nothing secret is stored. */
import { createPrivateKey, createPublicKey, randomBytes, scrypt, sign, verify } from 'node:crypto';

/** What a passphrase is stretched with. scrypt's N is 2 to the power of `cost`, its r is 8 and its p is 1. */
export interface Stretching {
  salt: string;
  cost: number;
}

/** Someone whose passphrase is in hand. */
export interface Signer {
  name: string;
  /** The public key. */
  key: string;
  sign(message: string): string;
}

/** 128 MiB for each guess. */
const COST = 17;
/** What PKCS #8 puts before the 32 bytes of an Ed25519 key (RFC 8410). */
const KEY_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

export const freshStretching = (): Stretching => ({ salt: randomBytes(16).toString('base64url'), cost: COST });

export async function signerFrom(name: string, passphrase: string, { salt, cost }: Stretching): Promise<Signer> {
  const seed = await new Promise<Buffer>((resolve, reject) => {
    // Two keyboards may send the same letter in different forms.
    scrypt(passphrase.normalize('NFKC'), salt, 32, { N: 2 ** cost, maxmem: 2 ** (cost + 11) }, (error, bytes) =>
      error ? reject(error) : resolve(bytes),
    );
  });
  const secret = createPrivateKey({ key: Buffer.concat([KEY_PREFIX, seed]), format: 'der', type: 'pkcs8' });
  return {
    name,
    key: String(createPublicKey(secret).export({ format: 'jwk' }).x),
    sign: (message) => sign(null, Buffer.from(message), secret).toString('base64url'),
  };
}

export function isSignedBy(key: string, message: string, signature: string): boolean {
  try {
    const publicKey = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x: key }, format: 'jwk' });
    return verify(null, Buffer.from(message), publicKey, Buffer.from(signature, 'base64url'));
  } catch {
    // It is not a key at all.
    return false;
  }
}
