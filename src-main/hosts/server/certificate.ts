/** The certificate of a listener that uses TLS: the site's own, or one made on the spot. */
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { InputError } from '../../layout/input-error.ts';
import { readBytes, textOf } from '../../layout/text-file.ts';
import type { Tls } from '../../protocol/classroom.ts';

export interface Certificate {
  /** Both are PEM. */
  cert: string;
  key: string;
  x509: X509Certificate;
}

const DAY_MS = 24 * 3600 * 1000;
const LASTS_DAYS = 30;

/** Its key is never written down, so it ends with the listener. */
async function madeFor(names: string[]): Promise<Certificate> {
  const { generate } = await import('selfsigned');
  const { cert, private: key } = await generate([{ name: 'commonName', value: 'Signal Desk' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    // A trainee's clock may be behind.
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + LASTS_DAYS * DAY_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'keyUsage', digitalSignature: true, critical: true },
      { name: 'extKeyUsage', serverAuth: true },
      {
        name: 'subjectAltName',
        altNames: names.map((name) => (isIP(name) ? { type: 7, ip: name } : { type: 2, value: name })),
      },
    ],
  });
  return { cert, key, x509: new X509Certificate(cert) };
}

function readPem<Read>(file: string, what: string, parse: (pem: string) => Read): [pem: string, read: Read] {
  const bytes = readBytes(file, 1);
  try {
    const pem = textOf(file, bytes);
    return [pem, parse(pem)];
  } catch {
    throw new InputError({ file, message: `this is not ${what}. Ask whoever issued the certificate for one.` });
  }
}

function readFrom(certFile: string, keyFile: string): Certificate {
  const [cert, x509] = readPem(certFile, 'a certificate in PEM form', (pem) => new X509Certificate(pem));
  const [key, keyObject] = readPem(keyFile, 'a private key in PEM form with no passphrase', createPrivateKey);
  if (!x509.checkPrivateKey(keyObject))
    throw new InputError({
      file: keyFile,
      message: `this is not the key of ${certFile}. Give the two that were made together.`,
    });
  if (x509.validToDate.getTime() < Date.now())
    throw new InputError({ file: certFile, message: `this certificate expired on ${x509.validTo}. Renew it.` });
  return { cert, key, x509 };
}

/** `names` are the ways to this computer, for a certificate that is made. */
export const certificateFor = async (tls: Tls, names: string[]): Promise<Certificate> =>
  tls === 'self-signed' ? madeFor(names) : readFrom(tls.cert, tls.key);

/** The host names that it vouches for, less any with a wildcard. */
export const hostNamesIn = ({ x509 }: Certificate): string[] =>
  (x509.subjectAltName ?? '').split(', ').flatMap((entry) => /^DNS:([\w.-]+)$/.exec(entry)?.[1] ?? []);
