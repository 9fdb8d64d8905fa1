/** Verifies on another thread, so that a large record holds up no desk. */
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError, type Problem } from '../layout/input-error.ts';
import { ROOT } from '../layout/package-root.ts';
import type { ChainVerdict } from '../protocol/review.ts';
import { readHead } from '../records/chain.ts';
import { verifyRecord } from '../records/verify.ts';
import { MIGRATIONS } from './file-paths.ts';

/** They take turns, however often the button is pressed. */
let lastTurn: Promise<unknown> = Promise.resolve();

async function onThread(file: string, head: string | undefined): Promise<ChainVerdict> {
  let answer: { verdict: ChainVerdict } | { problems: Problem[] };
  try {
    const thread = new Worker(join(ROOT, 'dist', 'main', 'verify-thread.js'), { workerData: { file, head } });
    [answer] = (await once(thread, 'message')) as [typeof answer];
  } catch (error) {
    // A host that cannot run the thread still gets its answer, though the desks wait for it.
    console.error(error);
    return verifyRecord(file, MIGRATIONS, head);
  }
  if ('problems' in answer) throw new InputError(...answer.problems);
  return answer.verdict;
}

export function verifyAside(file: string, head?: string): Promise<ChainVerdict> {
  // A head that was miscopied is refused at once.
  if (head !== undefined) readHead(head);
  const verdict = lastTurn.then(() => onThread(file, head));
  lastTurn = verdict.catch(() => {});
  return verdict;
}
