/** Small railways, each with a shape that Kurrabin Junction lacks. */
const head = (title: string) => `
format: 1
title: ${title}
network: artc
location: ${title}
trainTypes: [{ name: Railcar, lengthM: 50, speedKmh: 80, accelerationMs2: 0.6, brakingMs2: 0.7 }]
`;

const automatics = (names: string[]) =>
  names
    .map((name, index) => `  - { name: ${name}, kind: automatic, line: Main, km: ${index + 1}, for: down }`)
    .join('\n');

export const SIX_SIGNALS = `${head('Plain')}
lines:
  - { name: Main, traffic: down, speedKmh: 80, from: { km: 0, boundary: West }, to: { km: 8, boundary: East }, draw: [[0, 0], [800, 0]] }
signals:
${automatics(['A', 'B', 'C', 'D', 'E', 'F'])}
`;

export const RING = `${head('Ring')}
lines:
  - { name: Main, traffic: down, speedKmh: 60, from: { km: 0, join: seam }, to: { km: 5, join: seam }, draw: [[0, 0], [300, 0], [300, 200], [0, 200], [0, 0]] }
signals:
${automatics(['A', 'B', 'C', 'D'])}
`;

/** Trains come in, go round the balloon, and leave the way that they came. */
export const BALLOON = `${head('Balloon')}
lines:
  - { name: Main, speedKmh: 60, from: { km: 0, boundary: West }, to: { km: 5, points: P }, draw: [[0, 0], [500, 0], [500, 100], [300, 100]] }
points: [{ name: P, line: Main, km: 2, at: [200, 0], opens: down }]
signals:
  - { name: IN, kind: home, line: Main, km: 1.5, for: down }
  - { name: OUT, kind: starting, line: Main, km: 4.5, for: down }
`;

/** Two lines cross on the flat. Past signal 3, facing points lie inside the overlap; shunt signal S stands inside route 1-3. */
export const CROSSING = `${head('Crossing')}
lines:
  - { name: Main, traffic: down, speedKmh: 60, from: { km: 0, boundary: West }, to: { km: 4, boundary: East }, draw: [[0, 100], [800, 100]] }
  - { name: Spur, traffic: down, speedKmh: 40, from: { points: P }, to: { km: 4, boundary: Wharf }, draw: [[660, 140], [800, 140]] }
  - { name: Cross, traffic: down, speedKmh: 60, from: { km: 0, boundary: North }, to: { km: 3, boundary: South }, draw: [[300, 0], [300, 200]] }
points: [{ name: P, line: Main, km: 3.1 }]
crossings: [{ first: { line: Main, km: 1.5 }, second: { line: Cross, km: 1.5 } }]
signals:
  - { name: 1, kind: home, line: Main, km: 1, for: down }
  - { name: S, kind: shunt, line: Main, km: 2.2, for: down }
  - { name: 3, kind: starting, line: Main, km: 3, for: down }
  - { name: 5, kind: home, line: Cross, km: 1, for: down }
`;
