/** The built `serve` and its class, over TLS on loopback. */
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { startDesk } from '../support/served.ts';
import { windowAt } from '../support/window.ts';

async function served(...args: string[]) {
  const server = await startDesk(['serve', '--db', scratch()('r.sqlite'), ...args]);
  onTestFinished(() => server.stop());
  return new URL(server.address);
}

/** What a browser shows with its warning. */
async function certificateAt({ hostname, port }: URL) {
  const socket = connect({ host: hostname, port: Number(port), rejectUnauthorized: false });
  await once(socket, 'secureConnect');
  const certificate = socket.getPeerX509Certificate();
  socket.destroy();
  return certificate;
}

async function ask(url: URL, options: object, body?: object) {
  const [response] = await once(
    request(url, { ...options, method: body ? 'POST' : 'GET' }).end(body && JSON.stringify(body)),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

async function siteCertificate(options = {}) {
  const path = scratch();
  const made = await generate([{ name: 'commonName', value: 'desk.example' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: 'desk.example' },
          { type: 7, ip: '127.0.0.1' },
        ],
      },
    ],
    ...options,
  });
  writeFileSync(path('cert.pem'), made.cert);
  writeFileSync(path('key.pem'), made.private);
  return { cert: path('cert.pem'), key: path('key.pem'), ca: made.cert };
}

test('a class with a certificate made on the spot shows its fingerprint, and is joined only over TLS', async () => {
  const trainer = await windowAt(await served());
  await trainer.get({ type: 'open-class', beyondLoopback: false, port: 0, tls: 'self-signed' });
  const { open } = await trainer.get({ type: 'class' });
  const address = new URL(open.addresses[0]);
  const certificate = await certificateAt(address);
  expect([address.protocol, open.certificate]).toEqual([
    'https:',
    { fingerprint: certificate.fingerprint256, selfSigned: true },
  ]);

  const ca = certificate.toString();
  const { key } = JSON.parse((await ask(new URL('join', address), { ca }, { code: open.code, name: 'Ana' })).text);
  const ana = await windowAt(new URL(`?key=${key}`, address), 1, { ca });
  await ana.get({ type: 'hello' });
  expect((await trainer.get({ type: 'class' })).desks).toHaveLength(1);

  const plain = address.origin.replace('https', 'http');
  await expect(fetch(plain)).rejects.toThrow();
  await expect(once(new WebSocket(`wss://${address.host}/?key=${key}`, { ca, origin: plain }), 'open')).rejects.toThrow(
    '403',
  );
});

test("serve takes the site's certificate, and answers to the names in it", async () => {
  const { cert, key, ca } = await siteCertificate();
  const url = await served('--cert', cert, '--key', key);
  expect((await certificateAt(url)).fingerprint256).toBe(new X509Certificate(ca).fingerprint256);
  const statusAs = async (Host: string) =>
    (await ask(url, { ca, servername: 'desk.example', headers: { Host } })).status;
  expect([await statusAs('desk.example'), await statusAs('elsewhere.example')]).toEqual([200, 403]);
  await (await windowAt(url, 1, { ca })).get({ type: 'hello' });
});

test('serve --tls makes a certificate, and a browser that has the model is not sent it again', async () => {
  const url = await served('--tls');
  const ca = (await certificateAt(url)).toString();
  const tokens = new URL('/speech/tokens.json', url);
  const { headers } = await ask(tokens, { ca });
  expect((await ask(tokens, { ca, headers: { 'If-None-Match': headers.etag } })).status).toBe(304);
});

test('a certificate that cannot be used is refused with the cause, and the trainer can try again', async () => {
  const [good, old] = [
    await siteCertificate(),
    await siteCertificate({ notBeforeDate: new Date('2020-01-01'), notAfterDate: new Date('2020-02-01') }),
  ];
  const trainer = await windowAt(await served());
  const open = (cert: string, key: string) =>
    trainer.ask({ type: 'open-class', beyondLoopback: false, port: 0, tls: { cert, key } });
  expect((await open(`${good.cert}x`, good.key)).error).toContain('there is no such file');
  expect((await open(good.key, good.key)).error).toContain('this is not a certificate');
  expect((await open(good.cert, good.cert)).error).toContain('this is not a private key');
  expect((await open(good.cert, old.key)).error).toContain('this is not the key of');
  expect((await open(old.cert, old.key)).error).toContain('expired');
  expect((await open(good.cert, good.key)).error).toBeUndefined();
  expect(signalDesk(['serve', '--cert', good.cert])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--key'),
  });
});
