import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { layoutOf } from '../support/story.ts';
import { explore } from './explore.ts';

const LOOP = readFileSync(join(ROOT, 'layouts/template/layout.yaml'), 'utf8');
const JUNCTION = `format: 1
title: Junction
network: artc
location: Junction
lines:
  - { name: Main, speedKmh: 60, from: { km: 0, boundary: West }, to: { km: 4, boundary: East }, draw: [[0, 100], [800, 100]] }
  - { name: Branch, speedKmh: 40, from: { points: P }, to: { km: 4, boundary: North }, draw: [[460, 40], [800, 40]] }
points: [{ name: P, line: Main, km: 2 }]
signals:
  - { name: 1, kind: home, line: Main, km: 1.5, for: down }
  - { name: 2, kind: home, line: Main, km: 2.5, for: up }
  - { name: 4, kind: home, line: Branch, km: 2.5, for: up }
trainTypes: [{ name: Railcar, lengthM: 50, speedKmh: 60, accelerationMs2: 0.6, brakingMs2: 0.7 }]
`;

test.each([
  ['simple junction', JUNCTION],
  // It has a hundred times as many.
  ...(process.env.FIGURES ? [['crossing loop', LOOP]] : []),
])('no state of a %s is unsafe', { timeout: 300_000 }, (name, yaml) => {
  const { states, withTwoTrains, unsafe } = explore(layoutOf(yaml));
  if (process.env.FIGURES) console.log(`The ${name} has ${states} states, ${withTwoTrains} of them with two trains.`);
  expect(unsafe).toBeUndefined();
  expect(withTwoTrains).toBeGreaterThan(1000);
});
