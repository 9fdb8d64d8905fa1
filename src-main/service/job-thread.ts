/** A thread that aside.ts starts. */
import { parentPort } from 'node:worker_threads';
import { InputError, Untimely } from '../layout/input-error.ts';
import type { JobReply } from './aside.ts';
import { doJob, type Job } from './long-jobs.ts';

function replyTo(job: Job, given: unknown[]): JobReply {
  try {
    return { result: doJob(job, given) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    return error instanceof Untimely ? { untimely: error.message } : { failed: error };
  }
}

parentPort?.on('message', ({ job, given }: { job: Job; given: unknown[] }) =>
  parentPort?.postMessage(replyTo(job, given)),
);
