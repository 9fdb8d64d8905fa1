/** The thread that verify-aside.ts starts. */
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../layout/input-error.ts';
import { verifyRecord } from '../records/verify.ts';
import { MIGRATIONS } from './file-paths.ts';

const { file, head } = workerData as { file: string; head?: string };
try {
  parentPort?.postMessage({ verdict: verifyRecord(file, MIGRATIONS, head) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  parentPort?.postMessage({ problems: error.problems });
}
