/** Has long jobs done on other threads, so that they hold up no desk. */
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError, Untimely, type Problem } from '../layout/input-error.ts';
import { ROOT } from '../layout/package-root.ts';
import { doJob, type Job, type JOBS } from './long-jobs.ts';
import { Turns } from './turns.ts';

export type JobReply =
  { result: unknown } | { problems: readonly Problem[] } | { untimely: string } | { failed: unknown };

/** One thread, at which jobs take turns. */
class Lane {
  #thread: Worker | undefined;
  readonly #turns = new Turns();

  take(job: Job, given: unknown[]): Promise<unknown> {
    return this.#turns.take(() => this.#run(job, given));
  }

  async #run(job: Job, given: unknown[]): Promise<unknown> {
    let reply: JobReply;
    try {
      const thread = (this.#thread ??= new Worker(join(ROOT, 'dist', 'main', 'job-thread.js')));
      thread.ref();
      thread.postMessage({ job, given });
      [reply] = (await once(thread, 'message')) as [JobReply];
      thread.unref();
    } catch (error) {
      // A host that cannot run the thread still gets its answer, though the desks wait for it.
      console.error(error);
      void this.#thread?.terminate();
      this.#thread = undefined;
      return doJob(job, given);
    }
    if ('problems' in reply) throw new InputError(...reply.problems);
    if ('untimely' in reply) throw new Untimely(reply.untimely);
    if ('failed' in reply) throw reply.failed;
    return reply.result;
  }
}

/** A trainee's debrief does not queue behind the whole of a large record. */
const [wholeRecord, oneSession] = [new Lane(), new Lane()];

export function aside<Name extends Job>(
  job: Name,
  ...given: Parameters<(typeof JOBS)[Name]>
): Promise<ReturnType<(typeof JOBS)[Name]>> {
  const lane = job === 'verify' || job === 'export' ? wholeRecord : oneSession;
  return lane.take(job, given) as Promise<ReturnType<(typeof JOBS)[Name]>>;
}
