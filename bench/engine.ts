/** The railway with no screen and no record. */
import { BIN } from '../test/support/files.ts';
import { apart, percentile, report } from './figures.ts';

const probe = (layout: string, hours: number) => apart('--expose-gc', 'bench/probe.ts', layout, String(hours));
const total = (hours, part: string) => hours.reduce((sum, hour) => sum + hour[part], 0);

export function engine({ single, tenfold }) {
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
      { least: 10_000 },
    );
  }
  const day = probe(single, 24);
  const [one, ten] = [day.slice(0, 4), probe(tenfold, 4)];
  report('Tenfold railway, first 4 h: train movements', total(ten, 'movements') / total(one, 'movements'), 'times');
  report('Tenfold railway, first 4 h: time', total(ten, 'ms') / total(one, 'ms'), 'times', { most: 12 });
  report('Tenfold railway, first 4 h: live heap', ten[3].mib / one[3].mib, 'times', { most: 12 });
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
