/** npm run safety:papers [SEEDS]: how many papers on each shipped layout are passed by each habit, and by a script learnt from another. */
import { loadLayout } from '../../src-main/layout/load.ts';
import { paperChoicesSchema } from '../../src-main/protocol/papers.ts';
import { shippedPaths } from '../../src-main/service/library.ts';
import { makePaper } from '../../src-main/training/paper.ts';
import { madeAtOnce } from '../../src-main/training/vetting.ts';
import { HABITS, learntFrom, passes } from './habits.ts';

const seeds = Array.from({ length: Number(process.argv[2] ?? 15) }, (_, index) => index + 1);
const tally = new Map<string, [passed: number, sat: number]>();
function count(what: string, passed: boolean) {
  const [before, sat] = tally.get(what) ?? [0, 0];
  tally.set(what, [before + Number(passed), sat + 1]);
}

for (const layout of shippedPaths('layout').map(loadLayout)) {
  const made = seeds.map((seed) =>
    madeAtOnce(makePaper(layout, seed, paperChoicesSchema.parse({ difficulty: 1 + (seed % 3) }))),
  );
  const papers = made.filter(Boolean);
  for (const paper of made) count('no paper could be made', !paper);
  for (const [habit, signaller] of Object.entries(HABITS))
    for (const paper of papers) count(habit, passes(paper, signaller));
  for (const learnt of papers.slice(0, 5))
    for (const paper of papers.filter((each) => each !== learnt))
      count('a script learnt from another paper', passes(paper, learntFrom(learnt)));
}
for (const [what, [passed, sat]] of tally) console.log(`${what}: ${passed} of ${sat}`);
process.exitCode = Number([...tally.values()].some(([passed, sat]) => passed > sat / 10));
