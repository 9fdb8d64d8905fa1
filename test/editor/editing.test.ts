import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { loadLayout } from '../../src-main/layout/load.ts';
import { Author } from '../support/author.ts';
import { KURRABIN } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { startDesk } from '../support/served.ts';
import { windowAt } from '../support/window.ts';

const MAIN = [
  [0, 200],
  [1200, 200],
];

function crossingLoop(network = 'artc') {
  const author = new Author().begin('Wattle Flat', { blank: { network } });
  author.draw(MAIN);
  author.lay('loop', [600, 160]);
  return author;
}

const template = () => new Author().begin('Mine', {});
const opened = (files: Record<string, string | Buffer>) => new Author().open(scratch(files)('layout.yaml'));
const changedLines = (before: string, after: string) =>
  after.split('\n').filter((line) => !before.split('\n').includes(line));

describe('kilometrages', () => {
  test('the two ends are given: the open line stretches, and the station keeps its length', () => {
    const author = crossingLoop();
    const lengthKm = author.km('52 points') - author.km('51 points');
    author.set('West boundary', 'km', '200');
    author.set('East boundary', 'km', '220,5');
    expect(author.km('52 points') - author.km('51 points')).toBeCloseTo(lengthKm);
    expect(author.km('51 points') - author.km('Signal 1')).toBeCloseTo(0.25);
    expect([author.km('East boundary'), author.thing('East boundary').estimated]).toEqual([220.5, undefined]);
    expect([author.thing('51 points').estimated, author.problems]).toEqual([true, []]);
  });

  test('those that were given stay, and one that is out of order with them is refused', () => {
    const author = crossingLoop();
    author.set('51 points', 'km', '41.2');
    author.set('52 points', 'km', '42.9 km');
    author.set('West boundary', 'km', '30');
    expect(['West boundary', '51 points', '52 points'].map((title) => author.km(title))).toEqual([30, 41.2, 42.9]);
    expect(author.thing('Wattle Flat, track Loop').values).toMatchObject({
      fromKm: expect.stringMatching(/^41\.[34]/),
      toKm: expect.stringMatching(/^42\.[67]/),
    });
    expect(() => author.set('Signal 3', 'km', '44')).toThrow('44 km is out of order');
  });

  test('if they fall from left to right, down and up change places', async () => {
    const author = crossingLoop();
    author.set('West boundary', 'km', '60');
    expect(author.set('East boundary', 'km', '55').said).toContain('rises the other way');
    expect([author.km('West boundary'), author.km('East boundary'), author.thing('Signal 1').values.for]).toEqual([
      60,
      55,
      'up',
    ]);
    expect([author.problems, (await author.trial()).troubles]).toEqual([[], []]);
  });

  test('an automatic signal is named for its kilometrage, and its name follows', () => {
    const author = crossingLoop();
    author.edit({ is: 'fit', fitting: 'signal', kind: 'automatic', at: [80, 185] });
    author.set('West boundary', 'km', '300');
    expect(author.km('Signal 300.2')).toBe(300.2);
  });

  test('in a file that was written by hand, one changes alone', () => {
    const author = template();
    const before = author.text;
    author.set('Signal 1', 'km', '12.05');
    expect(changedLines(before, author.text)).toEqual([
      '  - { name: "1", kind: home, line: Main, km: 12.05, x: 280, for: down }',
    ]);
  });
});

describe('fields', () => {
  test.each([
    ['Main', 'speedKmh', 'fast', 'Speed, km/h: "fast" is not a number'],
    ['Main', 'speedKmh', '900', 'it can be at most 400'],
    ['Signal 1', 'name', 'east', 'already called east'],
    ['Signal 1', 'name', '', 'A name cannot be empty'],
    ['Wattle Flat', 'start', 'dawn', '"dawn" is not a time'],
    ['Train type Goods', 'lengthM', '', 'Length, m cannot be left empty'],
    ['Wattle Flat, track Loop', 'toKm', '99', 'That is not on Loop'],
    ['Main', '__proto__', 'x', 'That cannot be said of Main'],
  ])('%s: %s cannot be "%s"', (title, field, value, words) => {
    const author = crossingLoop();
    const before = author.text;
    expect(() => author.set(title, field, value)).toThrow(words);
    expect(author.text).toBe(before);
  });

  test.each(['007', '41.60', 'true', 'null', '1e3', '# 1', 'a: b, [c]', "O'Hare é"])(
    'the name %s stays as typed',
    (name) => {
      const author = crossingLoop();
      author.set('Signal 1', 'name', name);
      expect(loadLayout(author.sketch.path).posts.has(name)).toBe(true);
    },
  );

  test('a new name is used wherever the old one was, in the timetable too, and one undo takes it all back', () => {
    const author = template();
    const timetable = readFileSync(author.beside('timetable.csv'), 'utf8');
    author.set('Loop', 'name', 'Back Road');
    author.set('Station, track Loop', 'name', '2');
    author.set('Station, track 2', 'place', 'Hill, North');
    author.set('Train type Goods', 'name', 'Wheat');
    expect(author.sketch.timetable.rows.slice(0, 2).map((cells) => cells.slice(2, 7).join('|'))).toEqual([
      'West|||08:00|Wheat',
      'Hill, North|2|08:05|08:08|',
    ]);
    expect(author.sketch.census).toContain('2 services');
    for (let count = 0; count < 3; count++) author.edit({ is: 'undo' });
    expect(readFileSync(author.beside('timetable.csv'), 'utf8')).toBe(timetable);
  });

  test.each(['othr', 'arc'])('each kind of signal and sign can be dropped under the rules of %s', (network) => {
    const author = crossingLoop(network);
    const kinds = (thing: string) =>
      author.sketch.forms[thing].find(({ key }) => key === 'kind').choices.map(({ value }) => [thing, value]);
    const broken = [...kinds('signal'), ...kinds('sign')].flatMap(([fitting, kind]) => {
      author.edit({ is: 'fit', fitting, kind, at: [kind === 'co-acting' ? 290 : 120, 185] });
      const problems = author.sketch.problems
        .filter(({ warning }) => !warning)
        .map(({ message }) => `${kind}: ${message}`);
      author.edit({ is: 'undo' });
      return problems;
    });
    expect(broken).toEqual([]);
  });
});

describe('the file', () => {
  const BY_HAND = `\uFEFF# Wharf, as at 1974
format: 1
title: 'Wharf'   # not the goods yard
network: artc
location: Wharf
signals:
    # The only one.
    -   name: 007
        for: Down   # towards the port
        kind: home
        km: 1.60
        line: Main
lines:
- name: Main
  from: {km: 0, boundary: West}
  to:
    km: 4
    boundary: East   # the port
  draw:
  - [0, 100]
  - [800, 100]
# The end.
`.replaceAll('\n', '\r\n');

  test("keeps its author's notes, order, spelling and line ends", () => {
    const author = opened({ 'layout.yaml': BY_HAND });
    author.set('Signal 007', 'kind', 'starting');
    expect(author.text).toBe(BY_HAND.replace('kind: home', 'kind: starting'));
    author.lay('branch', [500, 60]);
    const kept = author.text.split('\r\n').filter((line) => line && BY_HAND.includes(`${line}\r\n`));
    expect(kept).toEqual(BY_HAND.split('\r\n').filter((line) => line && !line.includes('kind: home')));
    expect(author.text).not.toMatch(/[^\r]\n/);
    expect(author.sketch.census).toContain('1 points');
  });

  test('of two lines that share a value by an alias, one can change', () => {
    const yaml = `format: 1
title: Twins
network: artc
location: Twins
lines:
  - { name: A, speedKmh: &fast 80, from: { km: 0, boundary: W }, to: { km: 1, boundary: E }, draw: [[0, 0], [400, 0]] }
  - { name: B, speedKmh: *fast, from: { km: 0, boundary: X }, to: { km: 1, boundary: F }, draw: [[0, 60], [400, 60]] }
`;
    const author = opened({ 'layout.yaml': yaml });
    author.set('A', 'speedKmh', '60');
    expect(['A', 'B'].map((name) => author.thing(name).values.speedKmh)).toEqual(['60', '80']);
  });

  test('an outside edit is picked up, and is neither written over nor undone', () => {
    const author = crossingLoop();
    const outside = author.text.replace('speedKmh: 80, from', 'speedKmh: 90, from');
    writeFileSync(author.sketch.path, outside);
    expect(() => author.set('Signal 1', 'name', '11')).toThrow('changed in another program');
    expect([author.look().thing('Main').values.speedKmh, author.sketch.canUndo]).toEqual(['90', false]);
    expect(() => author.edit({ is: 'undo' })).toThrow('changed in another program');
    expect(author.text).toBe(outside);
    expect(author.ask({ type: 'sketch', offer: author.offer, stamp: author.sketch.stamp })).toEqual({ result: null });
  });

  test('when the program is killed, every change that was answered is there, and can still be undone', async () => {
    const db = scratch()('r.sqlite');
    const desk = await startDesk(['serve', '--db', db]);
    const window = await windowAt(new URL(`${desk.address}&window=w`));
    const offer = await window.get({ type: 'new-railway', name: 'Crash', blank: { network: 'artc' } });
    let sketch = await window.get({ type: 'sketch', offer });
    for (const edit of [
      { is: 'draw', corners: MAIN, signalled: true },
      { is: 'lay', piece: 'loop', at: [600, 160], reach: 0, signalled: true },
    ])
      ({ sketch } = await window.get({ type: 'edit', offer, stamp: sketch.stamp, edit }));
    await desk.stop('SIGKILL');
    const author = new Author(db).open(sketch.path);
    expect(author.sketch.census).toContain('6 signals');
    expect(author.edit({ is: 'undo' }).sketch.census).toContain('0 signals');
  });

  test('one that is shipped, a drill, or not YAML is shown and not changed', () => {
    const author = template();
    const drill = author.beside('drills/first-drill.yaml');
    const refusal = (path: string) => expect(() => author.open(path).edit({ is: 'lay-out' }));
    refusal(KURRABIN).toThrow('Make a copy');
    refusal(drill).toThrow('This is a drill');
    expect(author.sketch.diagram.posts).not.toEqual([]);
    refusal(scratch({ 'layout.yaml': 'lines: [' })('layout.yaml')).toThrow('cannot be drawn');
    expect(author.sketch.problems).toMatchObject([{ line: 1, warning: false }]);
  });

  test.skipIf(process.getuid?.() === 0)('one that is read-only is not replaced', () => {
    const author = crossingLoop();
    chmodSync(author.sketch.path, 0o444);
    expect(() => author.look().set('Main', 'speedKmh', '60')).toThrow('read-only');
  });

  test('once an assessor is enrolled, a change needs their passphrase', async () => {
    const author = crossingLoop();
    const credentials = { assessor: 'Sam', passphrase: 'a long enough passphrase' };
    await author.ask({ type: 'enrol', ...credentials });
    await author.ask({ type: 'lock' });
    expect(() => author.look().set('Main', 'speedKmh', '60')).toThrow('passphrase');
    await author.ask({ type: 'unlock', ...credentials });
    expect(author.set('Main', 'speedKmh', '60').sketch.canUndo).toBe(true);
  });

  test('only a picture is taken for tracing, or given to a window', () => {
    const author = crossingLoop();
    expect(() => author.edit({ is: 'trace', name: 'plan.pdf', base64: btoa('%PDF-1.4') })).toThrow('take a screenshot');
    writeFileSync(author.sketch.path, `${author.text}tracing: { picture: layout.yaml, at: [0, 0], width: 100 }\n`);
    expect(author.ask({ type: 'tracing', offer: author.offer }).error).toContain('not a PNG');
  });
});

describe('drawing', () => {
  test('a problem is marked at its thing', () => {
    const author = crossingLoop();
    author.to('remove', ['Signal 2']);
    expect(author.sketch.problems).toMatchObject([
      { thing: author.thing('52 points').id, at: [800, 200], warning: true },
    ]);
  });

  test('a signal that is dragged past another takes a kilometrage in its new order', () => {
    const author = crossingLoop();
    author.to('move', ['Signal 2'], { by: [-700, 0] });
    expect(author.km('Signal 2')).toBeLessThan(author.km('Signal 1'));
  });

  test('a line drawn across another makes a diamond, which can be made a bridge', () => {
    const author = new Author().begin();
    author.draw(MAIN);
    author.draw([
      [200, 80],
      [500, 80],
      [740, 320],
      [1000, 320],
    ]);
    const conflicts = () => author.sketch.routes.flatMap((route) => route.conflicts).length;
    const asDiamond = conflicts();
    author.edit({ is: 'bridge', thing: author.thing('Diamond of Main and Main 2').id });
    expect(conflicts()).toBeLessThan(asDiamond);
    expect(author.problems).toEqual([]);
  });

  test('both roads of a terminus are stopping places', () => {
    const author = new Author().begin();
    author.draw(MAIN);
    author.set('East boundary', 'ends', 'buffer');
    author.lay('dead-end', [800, 160], 400);
    expect(author.sketch.timetable.stops.map(({ track }) => track)).toEqual(['Refuge', 'Main']);
  });

  test('deleting a loop takes its points, signals and stopping place with it', () => {
    const author = crossingLoop();
    author.to('remove', ['Loop']);
    expect([author.sketch.census, author.text]).toEqual([
      expect.stringContaining('4 signals, 0 points'),
      expect.not.stringContaining('Loop'),
    ]);
  });

  test('a whole station is copied further along the line', async () => {
    const author = new Author().begin();
    author.draw([
      [0, 200],
      [2400, 200],
    ]);
    author.lay('loop', [600, 160]);
    const things = author.sketch.things.filter(({ at, title }) => at && at[0] > 250 && at[0] < 950 && title !== 'Main');
    author.edit({ is: 'copy', things: things.map(({ id }) => id), by: [1200, 0] });
    expect([author.sketch.census, author.problems]).toEqual([expect.stringContaining('12 signals, 4 points'), []]);
    expect(author.sketch.timetable.stops.map(({ place, track }) => `${place}: ${track}`).toSorted()).toEqual([
      'Wattle Flat 2: Loop',
      'Wattle Flat 2: Main',
      'Wattle Flat: Loop',
      'Wattle Flat: Main',
    ]);
    expect(await author.trial()).toMatchObject({ completed: 4, troubles: [] });
  });
});

describe('the timetable', () => {
  const OWN =
    'Winter book\r\n\r\nTrain;Action;Place;Crew;Depart;Type\r\nG1; enter ;West;"Lee\nand Ng";0800;Goods\r\n\r\nG1;leave;East;;;\r\n';

  test("is changed in place, and keeps its title, its delimiter and the trainer's own column", () => {
    const author = template();
    writeFileSync(author.beside('timetable.csv'), OWN);
    const { columns } = author.look().sketch.timetable;
    const row = columns.map(({ is }) => ({ train: 'G1', action: 'stop', place: 'Station', track: 'Loop' })[is] ?? '');
    author.edit({ is: 'rows', row: 1, count: 0, rows: [row] });
    author.edit({ is: 'cell', row: 2, column: 3, value: 'a; b' });
    expect(readFileSync(author.beside('timetable.csv'), 'utf8').replaceAll('\r\n', '\n')).toBe(
      'Winter book\n\nTrain;Action;Place;Crew;Depart;Type;track\nG1; enter ;West;"Lee\nand Ng";0800;Goods\nG1;stop;Station;;;;Loop\n\nG1;leave;East;"a; b";;;\n',
    );
    expect(author.sketch.graph.planned).toMatchObject([{ train: 'G1' }]);
  });

  test('a slip is marked on its row, and the diagram and control table stay', () => {
    const author = template();
    author.edit({ is: 'cell', row: 4, column: 3, value: 'Lop' });
    expect(author.sketch.problems).toMatchObject([{ row: 4, message: expect.stringContaining('"Lop"') }]);
    expect(author.sketch.routes).toHaveLength(8);
  });

  test('a workbook is never written to: a change goes to a copy', async () => {
    const author = crossingLoop();
    const bytes = await writeWorkbook([
      ['Train', 'Location', 'Dep', 'Type'],
      ['7', 'West', '8:05', 'Goods'],
      ['7', 'East', '8:15', ''],
    ]).toBuffer();
    author.edit({ is: 'timetable', name: '../../WTT.xlsx', base64: bytes.toString('base64') });
    expect(author.sketch.timetable).toMatchObject({ file: 'wtt.xlsx', isCopy: true });
    expect(author.edit({ is: 'cell', row: 0, column: 5, value: '8:10' }).said).toContain('wtt.xlsx is left as it was');
    expect(readFileSync(author.beside('wtt.xlsx'))).toEqual(bytes);
    expect(loadLayout(author.sketch.path).services.get('7').origin.timeS).toBe(8 * 3600 + 600);
    author.edit({ is: 'undo' });
    expect([author.sketch.timetable.file, existsSync(author.beside('timetable.csv'))]).toEqual(['wtt.xlsx', false]);
  });

  test('on double line, it can name the next Signaller for either boundary', () => {
    const author = new Author().begin();
    author.draw(MAIN, 'down');
    author.draw(
      [
        [0, 260],
        [1200, 260],
      ],
      'up',
    );
    author.to('set', ['West boundary', 'Up Main West boundary'], { field: 'neighbour', value: 'Ash' });
    author.to('set', ['East boundary', 'Up Main East boundary'], { field: 'neighbour', value: 'Elm' });
    author.lay('crossover', [600, 220], -1);
    const csv = 'Train,Location,Dep,Type\n1,Ash,8:05,Goods\n1,Elm,8:15\n2,Elm,8:05,Goods\n2,Ash,8:15\n';
    author.edit({ is: 'timetable', name: 'book.csv', base64: btoa(csv) });
    expect([author.problems, author.sketch.timetable.rows.map((cells) => cells[2])]).toEqual([
      [],
      ['West', 'East', 'Up Main East', 'Up Main West'],
    ]);
  });

  test('made-up trains can be booked, and one cancelled', () => {
    const author = crossingLoop();
    expect(author.edit({ is: 'book-trains' }).said).toBe('2 trains booked.');
    author.edit({ is: 'cancel-train', train: 'T1' });
    expect([[...loadLayout(author.sketch.path).services.keys()], author.problems]).toEqual([['T2'], []]);
  });

  test('a trial says where a train is stuck', async () => {
    const author = template();
    author.set('Loop', 'traffic', 'up');
    author.set('Main', 'traffic', 'down');
    author.edit({ is: 'cancel-train', train: 'P2' });
    author.set('Signal 3', 'kind', 'shunt');
    author.set('East boundary', 'ends', 'buffer');
    author.edit({ is: 'cell', row: 2, column: 2, value: 'West' });
    const { completed, troubles } = await author.trial();
    expect([completed, troubles]).toEqual([0, expect.arrayContaining([expect.stringMatching(/^G1 is stuck on Main/)])]);
  });
});
