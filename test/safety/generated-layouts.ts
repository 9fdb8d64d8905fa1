/** Seeded railways: a single or double line through a few stations, each with a loop and perhaps a siding. */
import { stringify } from 'yaml';
import { pickOne } from '../../src-main/protocol/chance.ts';
import { layoutOf } from '../support/story.ts';

export function generatedLayout(seed: number) {
  const dice = { random: seed };
  const one = (...items) => pickOne(dice, items);
  const network = one('artc', 'artc', 'sydney', 'arc');
  const double = network !== 'arc' && one(true, false);
  const [starting, automatic] = network === 'arc' ? ['departure', 'intermediate'] : ['starting', 'automatic'];
  const stations = one(1, 1, 2, 3);
  const endKm = 2 + stations * 5;
  const x = (km: number) => km * 100;
  const main = (name: string, traffic: string, y: number) => ({
    name,
    traffic,
    speedKmh: one(60, 80),
    from: { km: 0, boundary: `${name} West` },
    to: { km: endKm, boundary: `${name} East` },
    draw: [
      [0, y],
      [x(endKm), y],
    ],
  });
  const lines: object[] = double ? [main('Main', 'down', 100), main('Up', 'up', 160)] : [main('Main', 'both', 100)];
  const [points, signals] = [[], []];
  const signal = (kind: string, line: string, km: number, direction: string, more = {}) =>
    signals.push({ name: `S${signals.length + 1}`, kind, line, km, for: direction, ...more });
  for (let station = 0; station < stations; station++) {
    const [west, east] = [2.5 + station * 5, 2.5 + station * 5 + one(0.8, 1.2, 1.6)];
    const [loop, a, b] = [`Loop ${station}`, `A${station}`, `B${station}`];
    points.push({ name: a, line: 'Main', km: west }, { name: b, line: 'Main', km: east });
    lines.push({
      name: loop,
      traffic: double ? 'down' : 'both',
      speedKmh: one(25, 40),
      from: { points: a },
      to: { points: b },
      draw: [
        [x(west) + 10, 60],
        [x(east) - 10, 60],
      ],
    });
    signal('home', 'Main', west - one(0.1, 0.4), 'down', { subsidiary: one(true, false) });
    signal('home', double ? 'Up' : 'Main', east + one(0.1, 0.4), 'up');
    for (const line of ['Main', loop]) signal(starting, line, east - 0.1, 'down');
    for (const line of double ? ['Up'] : ['Main', loop]) signal(starting, line, west + 0.1, 'up');
    if (one(true, false)) {
      const [siding, c] = [`Siding ${station}`, `C${station}`];
      points.push({ name: c, line: loop, km: west + 0.25 });
      lines.push({
        name: siding,
        siding: true,
        speedKmh: 15,
        from: { points: c },
        to: { km: west + 0.65, buffer: siding },
        draw: [
          [x(west) + 35, 20],
          [x(west) + 65, 20],
        ],
      });
      signal('shunt', siding, west + 0.33, 'up');
    }
    if (double && one(true, false)) {
      const [d, e] = [`D${station}a`, `D${station}b`];
      points.push(
        { name: d, control: `D${station}`, line: 'Main', km: east + 0.02 + 0.03 },
        { name: e, control: `D${station}`, line: 'Up', km: east + 0.08 },
      );
      lines.push({ name: `Crossover ${station}`, speedKmh: 25, from: { points: d }, to: { points: e } });
    }
    if (one(true, false))
      for (const direction of ['down', 'up'])
        signal(automatic, double && direction === 'up' ? 'Up' : 'Main', west + 3.2, direction, {
          name: `${direction[0].toUpperCase()}${Math.floor(west + 3.2)}`,
        });
  }
  const file = {
    format: 1,
    title: `Generated ${seed}`,
    network,
    location: 'Nowhere',
    settings: {
      overlapM: one(0, 50, 200, 300),
      overlapThroughPoints: one(true, false),
      pointsS: one(2, 6, 12),
      clearanceM: one(20, 40),
    },
    lines,
    points,
    signals,
    trainTypes: [
      { name: 'Short', lengthM: 40, speedKmh: 80, accelerationMs2: 0.7, brakingMs2: 0.8 },
      { name: 'Long', lengthM: one(300, 700, 1300), speedKmh: 60, accelerationMs2: 0.2, brakingMs2: 0.35 },
    ],
  };
  const ends = [['Main West', 'Main East'], double ? ['Up East', 'Up West'] : ['Main East', 'Main West']];
  const timetable = [0, 1, 2, 3, 4, 5].flatMap((index) => {
    const [from, to] = one(...ends);
    return [
      `T${index},enter,${from},,,06:0${index + Math.floor(index / 2)},${one('Short', 'Short', 'Long')}`,
      `T${index},leave,${to}`,
    ];
  });
  return layoutOf(stringify(file), ...timetable);
}
