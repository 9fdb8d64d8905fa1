import { expect, test } from 'vitest';
import { simulate } from '../../src-main/training/simulate.ts';
import { layoutOf } from '../support/story.ts';
import { generatedRailway } from './generated-railways.ts';

/** Besides the first few, these once came to a deadlock. */
const SEEDS = process.env.RAILWAYS
  ? Array.from({ length: Number(process.env.RAILWAYS) }, (_, index) => index + 1)
  : [1, 2, 3, 4, 6, 8, 18, 20, 28, 32, 33, 44, 49, 53, 61, 73, 129];

test.each(SEEDS)('the model signaller works generated railway %i under the monitor', (seed) => {
  const { yaml, rows } = generatedRailway(seed);
  const layout = layoutOf(yaml, ...rows);
  expect(simulate(layout, { hours: 5, seed, faults: false }, () => {})).toMatchObject({
    stuck: [],
    unsafe: [],
    findings: 0,
    trainsCompleted: layout.services.size,
  });
});

test('those railways have every arrangement and working among them', () => {
  const arrangements = ['loop', 'automatics', 'bypass', 'junction', 'triangle', 'terminus', 'balloon'];
  const workings = ['through', 'branch', 'turning back', 'ending its run', 'dividing', 'joining', 'sharing'];
  expect(SEEDS.flatMap((seed) => generatedRailway(seed).features)).toEqual(
    expect.arrayContaining([...arrangements, ...workings]),
  );
});
