/** What one desk's long requests cost every other, when that desk is at Liverpool Street, an hour into its morning. */
import { setTimeout as delay } from 'node:timers/promises';
import { parseCommand } from '../src-main/protocol/language.ts';
import { makeFolder } from '../test/support/files.ts';
import { startDesk } from '../test/support/served.ts';
import { windowAt } from '../test/support/window.ts';
import { percentile, report, timedMs } from './figures.ts';

const TURNS = 5;

/** The longest that a window waits for an answer while something else is being done. All desks share the thread that gives it. */
async function longestWaitMs(window, work: () => Promise<unknown>): Promise<number> {
  const state = { done: false };
  const working = work().finally(() => (state.done = true));
  let longestMs = 0;
  while (!state.done) {
    longestMs = Math.max(longestMs, await timedMs(() => window.get({ type: 'class' })));
    await delay(2);
  }
  await working;
  return longestMs;
}

export async function neighbours({ single }) {
  const folder = makeFolder();
  const server = await startDesk(['serve', '--db', folder.path('r.sqlite'), '--open', single]);
  try {
    const [busy, other] = [await windowAt(new URL(server.address)), await windowAt(new URL(server.address))];
    const { id: offer } = (await busy.get({ type: 'offers' })).find(({ own, kind }) => own && kind === 'layout');
    await busy.get({ type: 'hello' });
    await busy.get({ type: 'open', offer, trainee: 'Busy', mode: 'enforce' });
    const { session, view } = busy.seen.screen;
    await busy.get({ type: 'show', on: true });
    while (busy.seen.view.timeS < view.timeS + 3600) await busy.get({ type: 'skip' });
    await busy.get({ type: 'stage', desk: 'local', command: parseCommand('fail signal 54') });
    const filters = { session: session.id };
    const requests = {
      hint: () => ({ type: 'hint' }),
      skip: () => ({ type: 'skip' }),
      'save as drill': (turn: number) => ({ type: 'save-drill', desk: 'local', title: `Saved ${turn}` }),
      'export of CSV': () => ({ type: 'export', format: 'csv', filters }),
      'export of PDF': () => ({ type: 'export', format: 'pdf', filters }),
      'export of sessions': () => ({ type: 'export', format: 'sessions', filters }),
      paper: () => ({ type: 'paper', offer, trainee: 'Busy' }),
    };
    for (const [name, request] of Object.entries(requests)) {
      const waits = [];
      for (let turn = 0; turn < TURNS; turn++) waits.push(await longestWaitMs(other, () => busy.get(request(turn))));
      report(`One desk's ${name}: longest wait at another, median of ${TURNS}`, percentile(waits, 0.5), 'ms', {
        most: 50,
      });
    }
  } finally {
    await server.stop();
    folder.remove();
  }
}
