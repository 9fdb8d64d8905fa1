/** The railway's clock stands still in a test until the test moves it, so that no test races it. */
import type { Page } from '@playwright/test';

/** For the server's environment. */
export const HELD_CLOCK = { NODE_OPTIONS: `--import ${new URL('held-clock.js', import.meta.url).href}` };

/** For `addInitScript`. It lets a test wait until the window has had, and drawn, all that the server has sent. */
export function watchLine() {
  let socket: WebSocket;
  let sent = 0;
  window.WebSocket = class extends WebSocket {
    send(message) {
      [socket, sent] = [this, sent + 1];
      super.send(message);
    }
  };
  // The server answers in order, and its answer to an empty message has no id, so the desk ignores it.
  const echo = () =>
    new Promise((resolve) => {
      const over = new AbortController();
      const done = () => resolve(over.abort());
      socket.addEventListener('message', ({ data }) => data.startsWith('{"reply"') && done(), over);
      socket.addEventListener('close', done, over);
      socket.send('');
    });
  const turn = () => scheduler.postTask(() => {}, { priority: 'background' });
  window.caughtUp = async () => {
    // What it draws may have it ask for more.
    for (let before; before !== sent && socket?.readyState === WebSocket.OPEN; await turn()) {
      before = sent + 1;
      await echo();
      await turn();
    }
  };
}

export const caughtUp = (page: Page) => page.evaluate(() => window.caughtUp?.());
