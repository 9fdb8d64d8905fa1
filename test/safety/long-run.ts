/** Random commands under the monitor, a thousand to a seed: `long-run.ts [how many seeds] [the first seed]`. */
import { randomRun } from './random-run.ts';

const COMMANDS = 1000;
const [seeds = 10_000, first = 1] = process.argv.slice(2).map(Number);
const totals = { commands: 0, carriedOut: 0, signalsPassed: 0, authorities: 0, violations: 0 };
const excuses: Record<string, number> = {};
for (let seed = first; seed < first + seeds; seed++) {
  const { sightings, violations, ...counts } = randomRun(seed, COMMANDS);
  for (const [name, count] of Object.entries({ ...counts, commands: COMMANDS, violations: violations.length }))
    totals[name] += count;
  for (const { excuse } of sightings) {
    const kind = /wrong-side fault|breach|emergency stop|failure|CAN/.exec(excuse ?? '')?.[0];
    if (kind) excuses[kind] = (excuses[kind] ?? 0) + 1;
  }
  for (const violation of violations) console.log(violation);
}
console.log({ ...totals, excuses });
process.exitCode = Number(totals.violations > 0);
