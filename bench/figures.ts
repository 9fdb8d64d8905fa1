/** Measuring, and saying what was measured. */
import { spawnSync } from 'node:child_process';

export const percentile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];

export async function timedMs(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

const rounded = (value: number): string => value.toLocaleString('en-AU', { maximumSignificantDigits: 3 });

export function report(what: string, value: number, unit: string, target?: { most: number } | { least: number }): void {
  const met = target && ('most' in target ? value <= target.most : value >= target.least);
  const against = target ? `${met ? 'meets' : 'MISSES'} ${rounded('most' in target ? target.most : target.least)}` : '';
  console.log(`${what.padEnd(72)} ${`${rounded(value)} ${unit}`.padEnd(20)} ${against}`);
}

/** Runs a script in a process of its own, which prints JSON. */
export function apart(...args: string[]) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}
