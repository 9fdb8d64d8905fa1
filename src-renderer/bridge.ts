/** The window's line to the main process: Electron's preload script if there is one, and otherwise a WebSocket. */
import type { Bridge, Replies, Reply, Request, Update } from '../src-main/protocol/messages.ts';

declare global {
  interface Window {
    signalDesk?: Bridge;
  }
}

export const LINE_LOST =
  'The line to Signal Desk is lost, and the session is paused. All that was answered is in the record. Reload this page, or start the desk again.';

/** Fires `lost` when a WebSocket closes. */
export const line = new EventTarget();

function socketBridge(): Bridge {
  const socket = new WebSocket(`ws://${location.host}/${location.search}`);
  const listeners = new Set<(update: Update) => void>();
  const waiting = new Map<number, (reply: Reply) => void>();
  const settled = new Promise((resolve) => {
    for (const event of ['open', 'close']) socket.addEventListener(event, resolve);
  });
  let sent = 0;

  socket.addEventListener('message', ({ data }: MessageEvent<string>) => {
    const message = JSON.parse(data) as { update: Update } | { id: number; reply: Reply };
    if ('update' in message) return listeners.forEach((listener) => listener(message.update));
    waiting.get(message.id)?.(message.reply);
    waiting.delete(message.id);
  });
  socket.addEventListener('close', () => {
    for (const answer of waiting.values()) answer({ error: LINE_LOST });
    line.dispatchEvent(new Event('lost'));
  });

  return {
    async request(request) {
      await settled;
      if (socket.readyState !== WebSocket.OPEN) return { error: LINE_LOST };
      socket.send(JSON.stringify({ id: ++sent, request }));
      return new Promise((resolve) => waiting.set(sent, resolve));
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export const bridge = window.signalDesk ?? socketBridge();

export async function ask<Asked extends Request>(
  request: Asked,
): Promise<{ result: Replies[Asked['type']] } | { error: string }> {
  return (await bridge.request(request)) as { result: Replies[Asked['type']] } | { error: string };
}
