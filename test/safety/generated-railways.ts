/** Seeded railways with a timetable that can be worked, made of the arrangements that real ones have. */
import { stringify } from 'yaml';
import { pickOne } from '../../src-main/protocol/chance.ts';
import { formatMinute } from '../../src-main/protocol/time.ts';

const STRETCH_KM = 5;
const x = (km: number) => Math.round(km * 200);
const rounded = (km: number) => Math.round(km * 1000) / 1000;

/** A line that is worked both ways, from West to a boundary, a terminus or a balloon loop. */
class Plan {
  lines = [];
  points = [];
  signals = [];

  places = [];
  /** In order from West: where a train can be booked to stop, and the boundaries that it can turn off to. */
  stations: { name: string; sharing: boolean; km: number }[] = [];
  branches: { name: string; triangle: boolean; km: number }[] = [];
  features = new Set<string>();
  one;
  kinds;

  constructor(one, network: string) {
    this.one = one;
    this.kinds = network === 'arc' ? ['departure', 'intermediate'] : ['starting', 'automatic'];
  }

  signal(kind: string, line: string, km: number, direction: string, more = {}) {
    this.signals.push({ name: `S${this.signals.length + 1}`, kind, line, km: rounded(km), for: direction, ...more });
  }

  turnout(line: string, km: number, more = {}) {
    this.points.push({ name: `P${this.points.length + 1}`, line, km: rounded(km), ...more });
    return { points: this.points.at(-1).name };
  }

  /** A second road between two sets of points on the main line. */
  beside(name: string, west: number, east: number, y: number) {
    const draw = [
      [x(west) + 10, y],
      [x(east) - 10, y],
    ];
    this.lines.push({
      name,
      traffic: 'both',
      speedKmh: 40,
      from: this.turnout('Main', west),
      to: this.turnout('Main', east),
      draw,
    });
  }

  loop(km: number) {
    const [name, west, east] = [`Station ${this.stations.length + 1}`, km + 1, km + this.one(1.9, 2.2, 2.6)];
    const [loop, sharing] = [`${name} Loop`, this.one(true, false)];
    this.beside(loop, west, east, 60);
    this.signal('home', 'Main', west - this.one(0.1, 0.4), 'down', { subsidiary: sharing });
    this.signal('home', 'Main', east + this.one(0.1, 0.4), 'up', { subsidiary: sharing });
    const tracks = ['Main', loop].map((line, index) => {
      this.signal(this.kinds[0], line, east - 0.1, 'down');
      this.signal(this.kinds[0], line, west + 0.1, 'up');
      return { name: String(index + 1), line, fromKm: rounded(west + 0.12), toKm: rounded(east - 0.12) };
    });
    this.places.push({ name, tracks });
    this.stations.push({ name, sharing, km });
  }

  /** Those for the two directions do not stand back to back. */
  automatics(km: number) {
    for (const direction of ['down', 'up'])
      for (const along of this.one([1], [2.2], [0.6, 2.5], [1.4, 3.3])) {
        const at = km + along + (direction === 'up' ? this.one(0, 0.35, 0.7) : 0);
        this.signal(this.kinds[1], 'Main', at, direction, { name: `${direction[0].toUpperCase()}${Math.floor(at)}` });
      }
  }

  /** Two ways between the same two signals. */
  bypass(km: number) {
    this.beside(`Bypass ${km}`, km + 1, km + 1.6, 60);
    this.signal('home-starting', 'Main', km + 0.7, 'down');
    this.signal('home-starting', 'Main', km + 1.9, 'up');
  }

  junction(km: number, triangle = false) {
    const name = `Branch ${this.branches.length + 1}`;
    const draw = [
      [x(km + 1.4), 200],
      [x(km + 1.4), 500],
    ];
    this.lines.push({
      name,
      traffic: 'both',
      speedKmh: 40,
      from: this.turnout('Main', km + 1),
      to: { km: km + 5, boundary: name },
      draw,
    });
    if (triangle)
      this.lines.push({
        name: `${name} Fork`,
        traffic: 'both',
        speedKmh: 40,
        from: { ...this.turnout('Main', km + 2, { opens: 'up' }), km: km + 1.2 },
        to: this.turnout(name, km + 2, { at: [x(km + 1.4), 300] }),
      });
    this.signal('home-starting', 'Main', km + 0.6, 'down');
    this.signal('home-starting', 'Main', km + 2.4, 'up');
    this.signal('home-starting', name, km + 2.4, 'up');
    this.branches.push({ name, triangle, km });
  }

  triangle(km: number) {
    this.junction(km, true);
  }

  /** Each of these gives the far end of the main line. */
  boundary(km: number) {
    return { km: km + 2, boundary: 'East' };
  }

  terminus(km: number) {
    const draw = [
      [x(km + 1) + 10, 60],
      [x(km + 1.6), 60],
    ];
    this.lines.push({
      name: 'Bay',
      traffic: 'both',
      speedKmh: 25,
      from: this.turnout('Main', km + 1),
      to: { km: km + 1.6, buffer: 'Two' },
      draw,
    });
    this.signal('home', 'Main', km + 0.7, 'down', { subsidiary: true });
    const tracks = ['Main', 'Bay'].map((line, index) => {
      this.signal(this.kinds[0], line, km + 1.1, 'up');
      return { name: String(index + 1), line, fromKm: km + 1.12, toKm: km + 1.59 };
    });
    this.places.push({ name: 'Terminus', tracks });
    return { km: km + 1.6, buffer: 'One' };
  }

  balloon(km: number) {
    this.signal('home', 'Main', km + 0.6, 'down');
    this.signal('home', 'Main', km + 2.4, 'down');
    this.signal(this.kinds[0], 'Main', km + 3.6, 'down');
    this.places.push({ name: 'Loader', tracks: [{ name: '1', line: 'Main', fromKm: km + 1.3, toKm: km + 2.35 }] });
    return { km: km + 4, ...this.turnout('Main', km + 1, { opens: 'down', at: [x(km + 1), 100] }) };
  }
}

/** The rows of the workings that a railway allows. Each is given its number, and the time that it comes in. */
function workingsOn({ stations, branches, one }: Plan, end: string, endKm: number) {
  const time = (atS: number, km = 0, afterMin = 0) => formatMinute(atS + km * 70 + afterMin * 60);
  const enter = (train: string, from: string, atS: number, type = 'Unit') =>
    `${train},enter,${from},,,${time(atS)},${type}`;
  const anyType = () => one('Unit', 'Unit', 'Freight');
  const workings = {};
  const callingAt = (train: string, list) =>
    list.filter(() => one(true, false)).map(({ name }) => `${train},stop,${name}`);
  if (end === 'boundary')
    workings['through'] = (train: string, atS: number) => {
      const [from, to, order] = one(['West', 'East', stations], ['East', 'West', stations.toReversed()]);
      return [enter(train, from, atS, anyType()), ...callingAt(train, order), `${train},leave,${to}`];
    };
  if (end === 'balloon')
    workings['round the balloon'] = (train: string, atS: number) => [
      enter(train, 'West', atS, anyType()),
      `${train},stop,Loader,1,,${time(atS, endKm, 8)}`,
      `${train},leave,West`,
    ];
  if (branches.length > 0)
    workings['branch'] = (train: string, atS: number) => {
      const { name, triangle } = one(...branches);
      const ends = [name, triangle && end === 'boundary' ? one('West', 'East') : 'West'];
      const [from, to] = one(ends, ends.toReversed());
      return [enter(train, from, atS, anyType()), `${train},leave,${to}`];
    };
  const turning = [...stations, ...(end === 'terminus' ? [{ name: 'Terminus', sharing: true, km: endKm }] : [])];
  const sharing = turning.filter((each) => each.sharing);
  const back = (train: string, at: string, departs: string) => [
    `${train},stop,${at},,${departs}`,
    `${train},leave,West`,
  ];
  const platformOf = (places) => {
    const { name, km } = one(...places);
    return [`${name},${one(1, 2)}`, km];
  };
  workings['turning back'] = (train: string, atS: number) => {
    const [at, km] = platformOf(turning);
    return [
      enter(train, 'West', atS),
      `${train},reverse,${at},,,,${train}R`,
      ...back(`${train}R`, at, time(atS, km, 9)),
    ];
  };
  workings['ending its run'] = (train: string, atS: number) => [
    enter(train, 'West', atS),
    `${train},stop,${platformOf(turning)[0]}`,
  ];
  workings['dividing'] = (train: string, atS: number) => {
    const [at, km] = platformOf(turning);
    return [
      enter(train, 'West', atS, 'Pair'),
      `${train},divide,${at},,,Unit,${train}B`,
      `${train},reverse,${at},,,,${train}A`,
      `${train}B,reverse,${at},,${time(atS, km, 8)}`,
      `${train}B,leave,West`,
      ...back(`${train}A`, at, time(atS, km, 14)),
    ];
  };
  if (sharing.length === 0) return workings;
  workings['joining'] = (train: string, atS: number) => {
    const [at, km] = platformOf(sharing);
    return [
      enter(train, 'West', atS),
      `${train},reverse,${at},,${time(atS, km, 18)}`,
      `${train},leave,West`,
      enter(`${train}J`, 'West', atS + 360),
      `${train}J,join,${at},,,,${train}`,
    ];
  };
  workings['sharing'] = (train: string, atS: number) => {
    const [at, km] = platformOf(sharing);
    return [
      enter(train, 'West', atS),
      `${train},reverse,${at},${time(atS, km, 3)},${time(atS, km, 26)}`,
      `${train},leave,West`,
      enter(`${train}S`, 'West', atS + 360),
      `${train}S,reverse,${at},${time(atS, km, 9)},${time(atS, km, 19)}`,
      `${train}S,leave,West`,
    ];
  };
  return workings;
}

export function generatedRailway(seed: number) {
  const dice = { random: seed };
  const one = (...items) => pickOne(dice, items);
  const network = one('artc', 'artc', 'sydney', 'arc');
  const plan = new Plan(one, network);
  const stretches = [
    'loop',
    ...[1, 2, 3]
      .slice(one(0, 1, 2))
      .map(() => one('loop', 'automatics', 'automatics', 'bypass', 'junction', 'triangle')),
  ];
  for (const [index, stretch] of stretches.entries()) plan[stretch](2 + index * STRETCH_KM);
  const [end, endKm] = [
    one('boundary', 'boundary', 'terminus', 'terminus', 'balloon'),
    2 + stretches.length * STRETCH_KM,
  ];
  const to = plan[end](endKm);
  const round = [
    [x(endKm + 2.5), 180],
    [x(endKm + 1.2), 180],
  ];
  const draw = [[0, 100], [x(end === 'balloon' ? endKm + 2.5 : to.km), 100], ...(end === 'balloon' ? round : [])];
  const main = { name: 'Main', traffic: 'both', speedKmh: one(70, 100), from: { km: 0, boundary: 'West' }, to, draw };
  const unit = { speedKmh: 90, accelerationMs2: 0.7, brakingMs2: 0.8 };
  const { lines, points, signals, places } = plan;
  const file = {
    format: 1,
    title: `Generated ${seed}`,
    network,
    location: 'Nowhere',
    start: '06:00',
    settings: { overlapM: one(0, 50, 200, 300), overlapThroughPoints: one(true, false) },
    lines: [main, ...lines],
    points,
    signals,
    places,
    trainTypes: [
      { name: 'Unit', lengthM: 50, ...unit },
      { name: 'Pair', lengthM: 100, ...unit },
      { name: 'Freight', lengthM: one(300, 600), speedKmh: 60, accelerationMs2: 0.2, brakingMs2: 0.35 },
    ],
  };
  const workings = workingsOn(plan, end, endKm);
  const everyS = one(300, 600, 1200);
  const kinds = [0, 1, 2, 3, 4].map(() => one(...Object.keys(workings), Object.keys(workings)[0]));
  const rows = kinds.flatMap((kind, index) => workings[kind](`T${index}`, 6 * 3600 + 60 + index * everyS));
  return { yaml: stringify(file, { aliasDuplicateObjects: false }), rows, features: [...stretches, end, ...kinds] };
}
