/** Long work is done in short slices, between which every desk is served. */
import { setImmediate } from 'node:timers/promises';
import type { Making } from '../training/vetting.ts';

const SLICE_MS = 5;

export async function madeInSlices<Result>(making: Making<Result>): Promise<Result> {
  for (;;) {
    await setImmediate();
    for (const untilMs = performance.now() + SLICE_MS; performance.now() < untilMs;) {
      const step = making.next();
      if (step.done) return step.value;
    }
  }
}
