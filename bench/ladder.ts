/** One single line with a crossing loop every six kilometres, of any length. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { formatMinute } from '../src-main/protocol/time.ts';

const APART_KM = 6;
const START_S = 6 * 3600;
const x = (km: number) => Math.round(km * 200);

function loopAt(index: number) {
  const [name, west] = [`Loop ${index}`, 4 + index * APART_KM];
  const signal = (id: string, kind: string, line: string, km: number, direction: string) => ({
    name: `${id}${index}`,
    kind,
    line,
    km: west + km,
    for: direction,
  });
  const draw = [west + 0.1, west + 0.9].map((km) => [x(km), 40]);
  return {
    line: { name, traffic: 'both', speedKmh: 40, from: { points: `W${index}` }, to: { points: `E${index}` }, draw },
    points: [
      { name: `W${index}`, line: 'Main', km: west },
      { name: `E${index}`, line: 'Main', km: west + 1 },
    ],
    signals: [
      signal('DH', 'home', 'Main', -0.5, 'down'),
      signal('UH', 'home', 'Main', 1.5, 'up'),
      signal('DM', 'starting', 'Main', 0.875, 'down'),
      signal('DL', 'starting', name, 0.875, 'down'),
      signal('UM', 'starting', 'Main', 0.125, 'up'),
      signal('UL', 'starting', name, 0.125, 'up'),
    ],
    place: { name, tracks: [{ name: 'Loop', line: name, fromKm: west + 0.25, toKm: west + 0.75 }] },
  };
}

/** Four from each end, whatever its length. */
const eightTrains = () =>
  [0, 1, 2, 3].flatMap((each) =>
    [
      ['D', 'West', 'East'],
      ['U', 'East', 'West'],
    ].flatMap(([way, from, to]) => [
      `${way}${each},enter,${from},,${formatMinute(START_S + each * 1200)},Railcar`,
      `${way}${each},leave,${to}`,
    ]),
  );

/** Two for every five loops, each bound for the far end. */
const trainsThroughout = (loops: number) =>
  Array.from({ length: loops }, (_, index) => index).flatMap((index) => {
    const [facing, to] = { 0: ['down', 'East'], 4: ['up', 'West'] }[index % 5] ?? [];
    return facing ? [`T${index},start,Loop ${index},Loop,06:00,Railcar,${facing}`, `T${index},leave,${to}`] : [];
  });

export function writeLadder(folder: string, loops: number, traffic: 'eight' | 'throughout'): string {
  const all = Array.from({ length: loops }, (_, index) => loopAt(index));
  const endKm = 3 + loops * APART_KM;
  const stem = `ladder-${loops}-${traffic}`;
  const main = {
    name: 'Main',
    traffic: 'both',
    speedKmh: 80,
    from: { km: 0, boundary: 'West' },
    to: { km: endKm, boundary: 'East' },
    draw: [0, endKm].map((km) => [x(km), 100]),
  };
  const rows = traffic === 'eight' ? eightTrains() : trainsThroughout(loops);
  writeFileSync(join(folder, `${stem}.csv`), ['train,action,place,track,depart,type,facing', ...rows].join('\n'));
  const file = {
    format: 1,
    title: `${loops} loops`,
    network: 'artc',
    location: 'Ladder',
    start: formatMinute(START_S),
    timetable: `${stem}.csv`,
    lines: [main, ...all.map(({ line }) => line)],
    points: all.flatMap(({ points }) => points),
    signals: all.flatMap(({ signals }) => signals),
    places: all.map(({ place }) => place),
    trainTypes: [{ name: 'Railcar', lengthM: 50, speedKmh: 80, accelerationMs2: 0.6, brakingMs2: 0.7 }],
  };
  writeFileSync(join(folder, `${stem}.yaml`), stringify(file));
  return join(folder, `${stem}.yaml`);
}
