/** Serves the desk over HTTP, and its protocol over a WebSocket. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { isIP, type AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { WebSocketServer, type WebSocket } from 'ws';
import { z } from 'zod';
import { InputError } from '../../layout/input-error.ts';
import { messageOf } from '../../protocol/prose.ts';
import type { DeskService } from '../desk-service.ts';
import type { RendererFile } from '../renderer-files.ts';

const MAX_MESSAGE_BYTES = 64 * 1024;
/** A window this far behind has stopped reading. */
const MAX_BACKLOG_BYTES = 16 * 2 ** 20;

const envelope = z.object({ id: z.int(), request: z.unknown() });

export interface RunningServer {
  /** With the token. */
  address: string;
  close(): void;
}

function attend(socket: WebSocket, service: DeskService): void {
  const send = (message: object): void => {
    if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
    else socket.send(JSON.stringify(message));
  };
  socket.on(
    'close',
    service.subscribe((update) => send({ update })),
  );
  socket.on('error', () => socket.terminate());
  socket.on('message', (data: Buffer) => {
    let message: z.infer<typeof envelope>;
    try {
      message = envelope.parse(JSON.parse(data.toString()));
    } catch {
      return send({ reply: { error: 'A message must be JSON, with a whole number "id" and a "request".' } });
    }
    send({ id: message.id, reply: service.handle(message.request) });
  });
}

/** A name that someone else controls could be pointed at this machine, so only addresses and our own names are taken. */
function isOurHost({ headers }: IncomingMessage, host: string): boolean {
  const name = URL.parse(`http://${headers.host}`)?.hostname.replaceAll(/^\[|\]$/g, '');
  return (
    name !== undefined &&
    (isIP(name) !== 0 || ['localhost', host.toLowerCase(), hostname().toLowerCase()].includes(name))
  );
}

function sameToken(given: string, token: string): boolean {
  const [first, second] = [Buffer.from(given), Buffer.from(token)];
  return first.length === second.length && timingSafeEqual(first, second);
}

export async function startServer(
  service: DeskService,
  files: Map<string, RendererFile>,
  host: string,
  port: number,
): Promise<RunningServer> {
  const token = randomBytes(18).toString('base64url');
  const urlOf = (request: IncomingMessage): URL | null =>
    isOurHost(request, host) ? URL.parse(request.url ?? '', 'http://desk') : null;
  const hasToken = (url: URL): boolean => sameToken(url.searchParams.get('token') ?? '', token);

  const server = createServer((request, response) => {
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
    const url = urlOf(request);
    if (!url || (url.pathname === '/' && !hasToken(url)))
      return refuse(403, 'Open the whole address that Signal Desk printed, with its token.');
    const file = request.method === 'GET' || request.method === 'HEAD' ? files.get(url.pathname) : undefined;
    if (file) response.writeHead(200, file.headers).end(file.body);
    else refuse(404, 'There is nothing here.');
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) => {
    const url = urlOf(request);
    const { origin, host: asked } = request.headers;
    socket.on('error', () => socket.destroy());
    // A browser always sends an origin. A program that has the token need not.
    if (url && hasToken(url) && (origin === undefined || origin === `http://${asked}`)) {
      sockets.handleUpgrade(request, socket, head, (accepted) => attend(accepted, service));
    } else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new InputError({
      file: `${host}:${port}`,
      message: `the desk cannot listen here (${messageOf(error)}). Choose another --port or --host.`,
    });
  }
  const shown = host === '0.0.0.0' || host === '::' ? hostname() : isIP(host) === 6 ? `[${host}]` : host;
  return {
    address: `http://${shown}:${(server.address() as AddressInfo).port}/?token=${token}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
