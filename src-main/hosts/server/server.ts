/** Serves the desk over HTTP or HTTPS, and its protocol over a WebSocket. `access` says to whom. */
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { isIP, type AddressInfo, type Socket } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { json } from 'node:stream/consumers';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError, Untimely } from '../../layout/input-error.ts';
import { sure } from '../../layout/model.ts';
import type { Tls } from '../../protocol/classroom.ts';
import { BEAT_MS } from '../../protocol/messages.ts';
import { messageOf } from '../../protocol/prose.ts';
import type { Listener } from '../../service/class/admission.ts';
import type { RendererFile } from '../../service/renderer-files.ts';
import type { Access } from './access.ts';
import { certificateFor, hostNamesIn, type Certificate } from './certificate.ts';

export const LOOPBACK = '127.0.0.1';

const MOST_JOIN_BYTES = 1024;
const MOST_CONNECTIONS_AN_ADDRESS = 400;
const REQUEST_MS = 10_000;

/** A name that someone else controls could be pointed at this machine, so only addresses and our own names are taken. */
function isOurHost({ headers }: IncomingMessage, host: string, certificate: Certificate | undefined): boolean {
  const name = URL.parse(`http://${headers.host}`)?.hostname.replaceAll(/^\[|\]$/g, '');
  return (
    name !== undefined &&
    (isIP(name) !== 0 ||
      ['localhost', host.toLowerCase(), hostname().toLowerCase()].includes(name) ||
      certificate?.x509.checkHost(name) !== undefined)
  );
}

/** A browser always sends an origin. A program that has the secret need not. */
const isOurOrigin = ({ headers: { origin, host } }: IncomingMessage, scheme: string): boolean =>
  origin === undefined || origin === `${scheme}://${host}`;

function namesOf(host: string): string[] {
  if (host !== '0.0.0.0' && host !== '::') return [host];
  const own = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  return [
    ...own.filter(({ family, internal }) => family === 'IPv4' && !internal).map(({ address }) => address),
    hostname(),
  ];
}

const say = (response: ServerResponse, status: number, text: string): void =>
  void response
    .writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'X-Content-Type-Options': 'nosniff' })
    .end(text);

function sendFile({ headers, body }: RendererFile, request: IncomingMessage, response: ServerResponse): void {
  if (headers.ETag && request.headers['if-none-match'] === headers.ETag)
    return void response.writeHead(304, headers).end();
  try {
    const bytes = body();
    response.writeHead(200, headers).end(bytes);
  } catch {
    say(response, 500, 'This file has gone from where Signal Desk is installed.');
  }
}

function answerJoin(join: NonNullable<Access['join']>, request: IncomingMessage, response: ServerResponse): void {
  if (!(Number(request.headers['content-length']) <= MOST_JOIN_BYTES))
    return say(response.setHeader('Connection', 'close'), 413, 'That is too long.');
  json(request)
    .then((body) => say(response, 200, JSON.stringify({ key: join(body, request.socket.remoteAddress ?? '') })))
    .catch((error: unknown) =>
      say(
        response,
        200,
        JSON.stringify({ error: error instanceof Untimely ? error.message : 'That request to join cannot be used.' }),
      ),
    );
}

export async function startServer(
  access: Access,
  files: Map<string, RendererFile>,
  host: string,
  port: number,
  tls?: Tls,
): Promise<Listener> {
  const certificate = tls && (await certificateFor(tls, [...new Set([...namesOf(host), 'localhost', LOOPBACK])]));
  const scheme = certificate ? 'https' : 'http';
  const urlOf = (request: IncomingMessage): URL | null =>
    isOurHost(request, host, certificate) && isOurOrigin(request, scheme)
      ? URL.parse(request.url ?? '', 'http://desk')
      : null;

  const limits = {
    requestTimeout: REQUEST_MS,
    headersTimeout: REQUEST_MS,
    connectionsCheckingInterval: REQUEST_MS / 2,
  };
  const server = certificate
    ? createTlsServer({ ...limits, handshakeTimeout: REQUEST_MS, cert: certificate.cert, key: certificate.key })
    : // Importing this module would load Node's whole fetch client too, at every launch.
      process.getBuiltinModule('node:http').createServer(limits);
  server.on('request', (request: IncomingMessage, response: ServerResponse) => {
    const url = urlOf(request);
    if (!url || (url.pathname === '/' && !access.mayLoad(url)))
      return say(response, 403, 'Open the whole address that Signal Desk gave, with any token.');
    if (access.join && request.method === 'POST' && url.pathname === '/join')
      return answerJoin(access.join, request, response);
    const file = request.method === 'GET' || request.method === 'HEAD' ? files.get(url.pathname) : undefined;
    if (file) sendFile(file, request, response);
    else say(response, 404, 'There is nothing here.');
  });
  const counts = new Map<string | undefined, number>();
  // One that is still in its TLS handshake is not among those that the server itself would close.
  const connections = new Set<Socket>();
  server.on('connection', (socket: Socket) => {
    connections.add(socket.once('close', () => connections.delete(socket)));
    const { remoteAddress } = socket;
    const count = (change: number): number =>
      sure(counts.set(remoteAddress, (counts.get(remoteAddress) ?? 0) + change).get(remoteAddress));
    socket.once('close', () => count(-1) === 0 && counts.delete(remoteAddress));
    if (count(1) > MOST_CONNECTIONS_AN_ADDRESS) socket.destroy();
  });

  // Each message waits its turn, so that a burst from one socket does not hold up the rest.
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: access.mostMessageBytes,
    allowSynchronousEvents: false,
  });
  const lines = new WeakMap<WebSocket, { url: URL; silentBeats: number }>();
  server.on('upgrade', (request, socket, head) => {
    const url = urlOf(request);
    const client = url && access.clientAt(url);
    socket.on('error', () => socket.destroy());
    if (!client?.spend() || !url)
      return void socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    sockets.handleUpgrade(request, socket, head, (accepted) => {
      const line = { url, silentBeats: 0 };
      lines.set(accepted, line);
      accepted.on('pong', () => (line.silentBeats = 0));
      client.attend(accepted, url.searchParams.get('window'));
    });
  });

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new InputError({
      file: `${host}:${port}`,
      message: `the desk cannot listen here (${messageOf(error)}). Choose another port or host.`,
    });
  }
  const beating = setInterval(() => {
    for (const socket of sockets.clients) {
      if (++sure(lines.get(socket)).silentBeats > 3) socket.terminate();
      socket.ping();
      socket.send('{"beat":true}');
    }
  }, BEAT_MS);
  // A browser trusts the site's certificate only by a name that is in it.
  const vouched = certificate && tls !== 'self-signed' && host !== LOOPBACK ? hostNamesIn(certificate) : [];
  return {
    addresses: [...new Set([...vouched, ...namesOf(host)])].map(
      (name) =>
        `${scheme}://${isIP(name) === 6 ? `[${name}]` : name}:${(server.address() as AddressInfo).port}/${access.search}`,
    ),
    certificate: certificate && {
      fingerprint: certificate.x509.fingerprint256,
      selfSigned: certificate.x509.verify(certificate.x509.publicKey),
    },
    dropStrangers() {
      for (const socket of sockets.clients) if (!access.clientAt(sure(lines.get(socket)).url)) socket.terminate();
    },
    close() {
      clearInterval(beating);
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      for (const socket of connections) socket.destroy();
    },
  };
}
