/** The line to the main process over a WebSocket. When it drops it is made again, and what was not answered is sent again. */
import {
  BEAT_MS,
  REPLACED,
  type Bridge,
  type Reply,
  type Request,
  type Update,
} from '../src-main/protocol/messages.ts';

export type LineState = 'up' | 'lost' | 'replaced';

const RETRY_MS = 1500;
/** A command is not held longer than this for a line that is down: it would no longer be what was meant. */
const HOLD_MS = 4000;

/** `search` carries the secret that lets it in. */
export function socketBridge(search: string, onState: (state: LineState) => void): Bridge {
  // The server knows a repeated message by this name and the message's number.
  const window = [...crypto.getRandomValues(new Uint32Array(4))].join('-');
  const listeners = new Set<(update: Update) => void>();
  const unanswered = new Map<number, { request: Request; sentMs: number; answer: (reply: Reply) => void }>();
  const opened = new EventTarget();
  let socket: WebSocket;
  let sent = 0;

  const connect = (): void => {
    const own = (socket = new WebSocket(`${location.origin.replace('http', 'ws')}/${search}&window=${window}`));
    const ended = new AbortController();
    let silence: number | undefined;
    const drop = (replaced: boolean): void => {
      ended.abort();
      clearTimeout(silence);
      own.close();
      onState(replaced ? 'replaced' : 'lost');
      if (!replaced) setTimeout(connect, RETRY_MS);
    };
    const listen = (): void => {
      clearTimeout(silence);
      silence = self.setTimeout(() => drop(false), 4 * BEAT_MS);
    };
    listen();
    own.addEventListener(
      'open',
      () => {
        for (const [id, { request, sentMs }] of unanswered)
          own.send(JSON.stringify({ id, request, late: Date.now() - sentMs > HOLD_MS }));
        opened.dispatchEvent(new Event('open'));
        onState('up');
      },
      ended,
    );
    own.addEventListener(
      'message',
      ({ data }: MessageEvent<string>) => {
        const { update, id = 0, reply } = JSON.parse(data) as { update?: Update; id?: number; reply?: Reply };
        listen();
        if (update) for (const listener of listeners) listener(update);
        if (reply) unanswered.get(id)?.answer(reply);
        unanswered.delete(id);
      },
      ended,
    );
    own.addEventListener('close', ({ code }) => drop(code === REPLACED), ended);
  };
  connect();

  const isUp = (): boolean => socket.readyState === WebSocket.OPEN;
  return {
    async request(request) {
      if (!isUp())
        await new Promise((resolve) => {
          opened.addEventListener('open', resolve, { once: true });
          setTimeout(resolve, HOLD_MS);
        });
      if (!isUp()) return { error: 'That was not sent, because the line to Signal Desk is down.' };
      socket.send(JSON.stringify({ id: ++sent, request }));
      return new Promise((answer) => unanswered.set(sent, { request, sentMs: Date.now(), answer }));
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
