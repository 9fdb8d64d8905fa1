/** The railway with no screen and no record. */
import { BIN } from '../test/support/files.ts';
import { dirname } from 'node:path';
import { writeLadder } from './ladder.ts';
import { apart, percentile, report } from './figures.ts';

const probe = (layout: string, hours: number) => apart('--expose-gc', 'bench/probe.ts', layout, String(hours));
const total = (hours, part: string) => hours.reduce((sum, hour) => sum + hour[part], 0);

/** A connected railway, and one ten times as long. */
function tenfold(folder: string) {
  for (const [traffic, words, loops, hours] of [
    ['eight', 'the same eight trains', 10, 3],
    ['throughout', 'trains throughout', 20, 1],
  ] as const) {
    const [one, ten] = [loops, 10 * loops].map((each) => probe(writeLadder(folder, each, traffic), hours));
    const what = `${10 * loops} loops against ${loops}, ${words}`;
    report(`${what}: movements`, total(ten, 'movements') / total(one, 'movements'), 'times');
    report(`${what}: time`, total(ten, 'ms') / total(one, 'ms'), 'times', { most: 12 });
    report(`${what}: live heap`, ten.at(-1).mib / one.at(-1).mib, 'times', { most: 12 });
  }
}

export function engine({ single }) {
  for (const hours of [1, 24]) {
    const runs = [1, 2, 3].map(() => apart(BIN, 'simulate', single, '--hours', String(hours), '--json'));
    const [{ simulatedSeconds, trainsCompleted, trainsStuck }] = runs;
    const wallS = percentile(
      runs.map(({ wallSeconds }) => wallSeconds),
      0.5,
    );
    report(
      `simulate Liverpool Street, ${hours} h (${trainsCompleted} trains, ${trainsStuck} stuck)`,
      simulatedSeconds / wallS,
      'times real',
      { least: 12_000 },
    );
  }
  tenfold(dirname(single));
  const day = probe(single, 24);
  // The two hours have much the same traffic.
  const [early, late] = [day[1], day[16]];
  report(
    `A step in the 17th hour (${late.movements} movements) against the 2nd (${early.movements})`,
    late.ms / early.ms,
    'times',
    { most: 1.1 },
  );
  for (const hour of [1, 8, 18]) report(`Live heap after ${hour} h`, day[hour - 1].mib, 'MiB');
}
