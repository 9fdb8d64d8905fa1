import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AdmZip from 'adm-zip';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { controlTable } from '../../src-main/layout/control-table.ts';
import { ts2Text } from '../../src-main/layout/ts2/file.ts';
import { importTs2 } from '../../src-main/layout/ts2/import.ts';
import { simulate } from '../../src-main/training/simulate.ts';
import { HAS_TS2, NO_TS2, TS2 } from '../support/files.ts';
import { sitDown } from '../support/story.ts';
import { ts2Maker } from '../support/ts2-maker.ts';

function convert(file) {
  const { layout, notes } = importTs2('made.json', JSON.stringify(file), 'made.csv');
  const table = controlTable(layout);
  const partsOf = (id: string) => table.filter(({ source }) => source.includes(id));
  const conflict = (a: string, b: string) =>
    partsOf(a).some((first) => partsOf(b).some(({ id }) => first.id === id || first.conflicts.includes(id)));
  return { layout, notes: notes.join('\n'), table, partsOf, conflict };
}

/** The items that a route runs over, and how it needs each points item, read straight from the file. */
function trace({ trackItems }, { beginSignal, endSignal, directions }) {
  const [items, lies] = [new Set(), new Map()];
  for (let [from, at] = [beginSignal, trackItems[beginSignal].nextTiId]; at !== endSignal;) {
    const { __type__: type, previousTiId, nextTiId, reverseTiId } = trackItems[at];
    const onward = from === previousTiId ? (directions[at] ? reverseTiId : nextTiId) : previousTiId;
    if (type === 'PointsItem') lies.set(at, [from, onward].includes(reverseTiId));
    if (type !== 'SignalItem') items.add(at);
    [from, at] = [at, onward];
  }
  return { items, lies };
}

describe('any file in the format', () => {
  test('a route past an automatic signal comes out in parts, and items may point either way', () => {
    const ts2 = ts2Maker();
    ts2.row('E1 L1 S1 -L2 S2 L3 S3 -L4 B1 E2');
    ts2.route('r', 'S1', 'S3', {}, 2);
    const { layout, partsOf } = convert(ts2.file);
    expect(partsOf('r').map(({ id, kind }) => `${id} ${kind}`)).toEqual(['S1-S2 running', 'S2-S3 automatic']);
    expect(sitDown(layout).signal('S1')).toMatchObject({ aspect: 'CLEAR', auto: true });
  });

  test('a signal that is run past and begins routes of its own is a shunt signal', () => {
    const ts2 = ts2Maker();
    ts2.row('E1 L1 S1 L2 S2 P1 L3 B1 E2');
    ts2.row('L4 B2 E3');
    ts2.link('P1.r L4.p');
    ts2.route('through', 'S1', 'B1');
    ts2.route('shunt', 'S2', 'B2', { P1: 1 });
    const { partsOf, conflict } = convert(ts2.file);
    expect([...partsOf('through'), ...partsOf('shunt')].map(({ kind }) => kind)).toEqual(['running', 'shunt']);
    expect(conflict('through', 'shunt')).toBe(true);
  });

  test('routes that cross, or need paired points both ways, conflict; others do not', () => {
    const ts2 = ts2Maker();
    for (const n of [1, 2, 3, 4]) {
      ts2.row(`Ea${n} La${n} Sa${n} Lb${n} P${n} Lc${n} B${n} Eb${n}`);
      ts2.row(`Ld${n} Bd${n} Ed${n}`);
      ts2.link(`P${n}.r Ld${n}.p`);
      ts2.route(`straight${n}`, `Sa${n}`, `B${n}`);
      ts2.route(`turnout${n}`, `Sa${n}`, `Bd${n}`, { [`P${n}`]: 1 });
    }
    ts2.file.trackItems.Ld1.conflictTiId = 'Lc2';
    ts2.file.trackItems.P3.pairedTiId = 'P4';
    const { conflict } = convert(ts2.file);
    expect([conflict('turnout1', 'straight2'), conflict('turnout3', 'straight4')]).toEqual([true, true]);
    expect([
      conflict('straight1', 'straight2'),
      conflict('turnout1', 'turnout2'),
      conflict('turnout3', 'turnout4'),
    ]).toEqual([false, false, false]);
  });

  test('repeated and empty names, a ring, and a route that ends at the back of a signal', () => {
    const ts2 = ts2Maker();
    ts2.row('S1 L1 S2 L2 -S3 L3 S4 L4');
    ts2.link('L4.n S1.p');
    Object.assign(ts2.file.trackItems.S1, { name: 'A "1"' });
    Object.assign(ts2.file.trackItems.S2, { name: 'a 1' });
    Object.assign(ts2.file.trackItems.S4, { name: null });
    ts2.route('1', 'S1', 'S2');
    ts2.route('2', 'S2', 'S3');
    ts2.route('3', 'S4', 'S1');
    const { table, notes } = convert(ts2.file);
    expect(table.filter(({ source }) => source.length > 0).map(({ id }) => id)).toEqual([
      'A 1-a 1/2',
      'a 1/2-S3R',
      'S4-A 1',
    ]);
    expect(notes).toContain('signal S3R is added');
  });

  test('what cannot be carried over is listed', () => {
    const ts2 = ts2Maker();
    ts2.row('E1 L1 S1 L2 S2 L3');
    ts2.file.trackItems.L3.nextTiId = 'gone';
    ts2.route('lost', 'S2', 'S1');
    ts2.file.services.idle = { lines: [] };
    ts2.file.trains.push({
      serviceCode: 'X',
      trainTypeCode: 'none',
      trainHead: { trackItem: 'L1', previousTI: 'E1', positionOnTI: 5 },
    });
    const { notes } = convert(ts2.file);
    for (const words of [
      'Item L3 links to item gone',
      'Route lost is left out',
      'no train type "none"',
      'No train works 1 service',
    ])
      expect(notes).toContain(words);
  });

  test.each([
    ['{\n"trackItems": {\n"1": 2,,', /^made.json:3: this is not valid JSON/],
    ['{\n"a": NaN,\n"trackItems": {}\n}', /^made.json:2: /],
    ['{"routes": {}}', /^made.json: trackItems: /],
    ['{"trackItems": {"7": {"__type__": "LineItem", "realLength": "far"}}}', /^made.json: trackItems.7.realLength: /],
    ['{"trackItems": {}}', /nothing to import/],
  ])('a broken file: %s', (text, cause) => {
    expect(() => importTs2('made.json', text, 'made.csv')).toThrow(cause);
  });

  test('however items are wired together, every route that can be followed comes out', () => {
    let routes = 0;
    const wiring = fc.tuple(
      fc.array(fc.constantFrom('L', 'L', 'S', 'S', 'S', 'P', 'P', 'B', 'E'), { minLength: 8, maxLength: 30 }),
      fc.infiniteStream(fc.nat(9999)),
    );
    const check = ([kinds, stream]) => {
      const random = (count: number) => stream.next().value % count;
      const ts2 = ts2Maker();
      const ids = ['S', ...kinds].map((kind, index) => `${kind}${index}`);
      for (const id of ids) ts2.row(id);
      const ports = ids.flatMap(
        (id) => ({ E: ['p'], P: ['p', 'n', 'r'] })[id[0]]?.map((port) => `${id}.${port}`) ?? [`${id}.p`, `${id}.n`],
      );
      while (ports.length > 2) ts2.link([0, 1].map(() => ports.splice(random(ports.length), 1)).join(' '));
      for (let count = 0; count < 3; count++)
        ts2.file.trackItems[ids[random(ids.length)]][count ? 'conflictTiId' : 'pairedTiId'] = ids[random(ids.length)];
      const signals = ids.filter((id) => /^[SB]/.test(id));
      for (let id = 0; id < 30; id++) {
        ts2.route(
          `r${id}`,
          signals[random(signals.length)],
          signals[random(signals.length)],
          Object.fromEntries(ids.filter((each) => each[0] === 'P').map((each) => [each, random(2)])),
          random(3),
        );
      }
      const { notes, partsOf, layout } = convert(ts2.file);
      for (const id of Object.keys(ts2.file.routes)) {
        expect(partsOf(id).length > 0, id).toBe(!notes.includes(`Route ${id} is left out`));
        routes += Number(partsOf(id).length > 0);
      }
      sitDown(layout).work('wait 10');
    };
    fc.assert(fc.property(wiring, check), {
      seed: 7,
      numRuns: 100 * Number(process.env.RUNS ?? 1),
      endOnFailure: true,
    });
    expect(routes).toBeGreaterThan(300);
  });
});

describe('services', () => {
  const HALT = 'Saint Bartholomew by the Marsh Junction';
  const call = (placeCode: string, mustStop: boolean, scheduledArrivalTime = '', scheduledDepartureTime = '') => ({
    placeCode,
    mustStop,
    scheduledArrivalTime,
    scheduledDepartureTime,
  });
  const turning = (actionParam: string) => [{ actionCode: 'SET_SERVICE', actionParam }, { actionCode: 'REVERSE' }];

  function running(services, trains = ['A'], appearTime = '06:01:00') {
    const ts2 = ts2Maker();
    ts2.row('E1 L1 S1 L2 S2 L3 S3 L4 E2');
    ts2.route('1', 'S1', 'S2');
    ts2.route('2', 'S2', 'S3');
    ts2.add('Place', 'H', { name: HALT, placeCode: 'H' });
    Object.assign(ts2.file.trackItems.L2, { placeCode: 'H', trackCode: '1' });
    const trainHead = { trackItem: 'L1', previousTI: 'E1', positionOnTI: 5 };
    Object.assign(ts2.file, {
      services,
      trainTypes: { T: { length: 50 } },
      trains: trains.map((serviceCode) => ({ serviceCode, trainTypeCode: 'T', appearTime, trainHead })),
    });
    return convert(ts2.file);
  }

  test('one whose last call is a pass runs on and leaves, whatever its closing actions', () => {
    const { layout, notes } = running({
      A: { lines: [call('H', false, '', '06:03:00')], postActions: turning('B') },
      B: { lines: [call('H', true, '', '06:30:00')] },
    });
    const said = [];
    const result = simulate(layout, { hours: 1, seed: 1, faults: false }, (events) => said.push(...events));
    expect(result).toMatchObject({ trainsCompleted: 1, trainsStuck: 0, violations: 0, unworkable: [] });
    expect(said.map(({ data }) => data?.event).filter((event) => /^(arrived|left)$/.test(event))).toEqual(['left']);
    expect(notes).toContain('Service A passes its last place, so it runs on');
  });

  test('00:00:00 is no time, and a long name is whole', () => {
    const { layout } = running({ A: { lines: [call('H', true, '00:00:00', '06:03:00')] } }, ['A'], '00:00:00');
    expect(layout.services.get('A')).toMatchObject({
      origin: { timeS: 6 * 3600 },
      calls: [{ place: HALT, arriveS: undefined, departS: 6 * 3600 + 180 }],
    });
  });

  test('a number that must be cut is noted, and so is a service that two trains form', () => {
    const stopping = { lines: [call('H', true)], postActions: turning('B') };
    const long = 'X'.repeat(40);
    const { notes } = running({ A: stopping, [long]: stopping, B: { lines: [call('H', true)] } }, ['A', long]);
    expect(notes).toContain('a name has at most 30 characters');
    expect(notes).toContain('another train already forms B');
  });
});

describe('a zipped simulation', () => {
  const JSON_TEXT = '{"trackItems":{}}';
  const zipped = (...names: string[]) => {
    const zip = new AdmZip();
    for (const name of names) zip.addFile(name, Buffer.from(JSON_TEXT));
    return zip.toBuffer();
  };
  /** Written by Python's zipfile with bzip2, as ts2's editor writes one. */
  const BZIPPED =
    'UEsDBC4AAAAMAGCEmF2+uhkIOQAAABEAAAAPAAAAc2ltdWxhdGlvbi5qc29uQlpoOTFBWSZTWdMg+sIAAAadgBAAABAAICoKHAogADEA0AFGTA9RQk3BVoE5njRdyRThQkNMg+sIUEsBAi4DLgAAAAwAYISYXb66GQg5AAAAEQAAAA8AAAAAAAAAAAAAAIABAAAAAHNpbXVsYXRpb24uanNvblBLBQYAAAAAAQABAD0AAABmAAAAAAA=';

  test.each([
    ['by ts2', Buffer.from(BZIPPED, 'base64')],
    ['by a Mac', zipped('UK/drain.json', '__MACOSX/UK/._drain.json', 'UK/README.md')],
  ])('%s opens', (_, bytes) => {
    expect(ts2Text('made.ts2', bytes)).toBe(JSON_TEXT);
  });

  test('with none, two, or more than it declares, is refused', () => {
    expect(() => ts2Text('made.zip', zipped('notes.txt'))).toThrow(/holds no ts2 simulation/);
    expect(() => ts2Text('made.zip', zipped('a.json', 'b.json'))).toThrow(
      /more than one simulation: a.json and b.json/,
    );
    const bytes = Buffer.from(BZIPPED, 'base64');
    bytes.writeUInt32LE(5, bytes.indexOf('PK\x01\x02') + 24);
    expect(() => ts2Text('made.ts2', bytes)).toThrow(/damaged/);
  });
});

describe.each([
  ['drain.json', 22],
  ['liverpool-st.json', 119],
])('%s', (name, routeCount) => {
  const load = () => JSON.parse(readFileSync(join(TS2, name), 'utf8'));

  test('every route comes out, and two conflict if they share or cross an item', ({ skip }) => {
    skip(!HAS_TS2, NO_TS2);
    const file = load();
    const { partsOf, conflict, table } = convert(file);
    const traces = Object.entries(file.routes).map(([id, route]) => ({ id, ...trace(file, route) }));
    expect(traces.filter(({ id }) => partsOf(id).length === 1)).toHaveLength(routeCount);
    expect(table.filter(({ kind, source }) => kind !== 'automatic' && source.length !== 1)).toEqual([]);
    for (const a of traces) {
      for (const b of traces) {
        const meet = [...a.items].some((item) => b.items.has(item) || b.items.has(file.trackItems[item].conflictTiId));
        expect(conflict(a.id, b.id), `${a.id} with ${b.id}`).toBe(meet);
      }
    }
  });

  test('its routes are set at the start', ({ skip }) => {
    skip(!HAS_TS2, NO_TS2);
    const { layout } = convert(load());
    const desk = sitDown(layout);
    expect(layout.preset.filter(({ route }) => desk.signal(route.entry.id).route !== route.id)).toEqual([]);
  });
});
