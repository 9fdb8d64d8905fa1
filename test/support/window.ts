/** A window's end of the protocol, over a real socket on loopback. */
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { parseCommand } from '../../src-main/protocol/language.ts';

export async function windowAt(url: URL, firstId = 1, options = {}) {
  const socket = new WebSocket(url.href.replace('http', 'ws'), { origin: url.origin, ...options });
  const received = [];
  const waiting = new Map();
  const seen = { screen: undefined, view: undefined };
  socket.on('message', (data: Buffer) => {
    const message = JSON.parse(data.toString());
    const { update } = message;
    received.push(message);
    waiting.get(message.id)?.(message.reply);
    if (update)
      Object.assign(
        seen,
        update.type === 'view' ? { view: { ...seen.view, ...update.view } } : { screen: update, view: update.view },
      );
  });
  socket.on('close', () => waiting.forEach((answer) => answer({ lost: true })));
  await once(socket, 'open');
  socket.on('error', () => {});
  let id = firstId - 1;
  const ask = (request) =>
    new Promise<any>((answer) => {
      if (socket.readyState !== WebSocket.OPEN) return answer({ lost: true });
      waiting.set(++id, answer);
      socket.send(JSON.stringify({ id, request }));
    });
  /** It must be answered without an error. */
  const get = async (request) => {
    const reply = await ask(request);
    if (!('result' in reply)) throw new Error(`${JSON.stringify(request).slice(0, 200)}: ${JSON.stringify(reply)}`);
    return reply.result;
  };
  const listingIdOf = async (title: string) =>
    (await get({ type: 'offers' })).find((offer) => offer.title === title).id;
  return {
    socket,
    received,
    seen,
    ask,
    get,
    listingIdOf,
    async sitDown(title: string, mode: string) {
      await get({ type: 'hello' });
      await get({ type: 'open', offer: await listingIdOf(title), trainee: 'Pat', mode });
    },
    command: (command) => ask({ type: 'command', command }),
    type: (line: string) => get({ type: 'command', command: parseCommand(line) }),
  };
}

export const joinClass = async (address: string, body: object) =>
  (await fetch(`${address}join`, { method: 'POST', body: JSON.stringify(body) })).json() as Promise<any>;

export async function traineeIn({ addresses: [address], code }, name: string) {
  const { key } = await joinClass(address, { code, name });
  const url = new URL(`${address}?key=${key}&window=w`);
  const window = await windowAt(url);
  await window.get({ type: 'hello' });
  return { ...window, url };
}
