import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { controlTable } from '../../src-main/layout/control-table.ts';
import { loadLayout } from '../../src-main/layout/load.ts';
import { loadDrill } from '../../src-main/training/seeded-drill.ts';
import { KURRABIN } from '../support/files.ts';
import { CROSSING } from '../support/railways.ts';
import { scratch } from '../support/scratch.ts';
import { layoutOf, sitDown } from '../support/story.ts';

const YAML = readFileSync(KURRABIN, 'utf8');
const CSV = readFileSync(KURRABIN.replace('layout.yaml', 'timetable.csv'), 'utf8');
const lineOf = (text: string, words: string) => text.slice(0, text.indexOf(words)).split('\n').length;

describe('the control table', () => {
  const table = controlTable(loadLayout(KURRABIN));

  test('derives points, track circuits and overlaps', () => {
    expect(table.find(({ id }) => id === '3-7')).toMatchObject({
      points: { 51: 'normal', 52: 'normal' },
      tracks: ['DM6T', 'DM7T', '51BT', '52T', 'DM8T'],
      overlaps: [{ points: { 54: 'normal' } }],
      lengthM: 2400,
    });
  });

  test('has no running route into the siding or against the traffic, and no shunt route into a section', () => {
    const exitsOf = (kind: string) => new Set(table.filter((route) => route.kind === kind).map(({ exit }) => exit));
    expect(exitsOf('running')).toEqual(new Set(['7', '9', '8', '10', '202.9', '196.8', 'C204.1']));
    expect(exitsOf('shunt')).toEqual(new Set(['7', '9', '8', '10', '22', 'Grain']));
  });

  test('says of every pair of routes just what the interlocking does', () => {
    const layout = loadLayout(KURRABIN);
    const controlled = table.filter(({ kind }) => kind !== 'automatic');
    const line = ({ kind, entry, exit }) => `${kind === 'shunt' ? 'shunt' : 'route'} ${entry} ${exit}`;
    for (const first of controlled) {
      for (const second of controlled.filter((other) => other !== first)) {
        const desk = sitDown(layout, 'assess');
        desk.work(line(first));
        expect(desk.try(line(second)).done, `${first.id} with ${second.id}`).toBe(!first.conflicts.includes(second.id));
      }
    }
  });
});

describe('a broken layout is named by line, column and cause', () => {
  test.each([
    ['line: Down Main, km: 198.65', 'line: Down Mian, km: 198.65', /no line called "Down Mian". There are: Down Main/],
    ['km: 198.65', 'km: 298.65', /not between the ends of Down Main/],
    ['km: 198.65', 'km: far', /km: expected a number, not "far"/],
    ['km: 198.65, x: 240', 'km: 198.65, x: 24', /x 24 is off Down Main as drawn, or comes before/],
    ['kind: home, line: Down Main', 'kind: hoem, line: Down Main', /kind: expected home, outer-home/],
    [
      'kind: home, line: Down Main',
      'kind: automatic, line: Down Main',
      /automatic signal 3 has points or a crossing in its block/,
    ],
    ['kind: home, line: Down Main', 'line: Down Main', /"kind" is missing/],
    ['subsidiary: true', 'subsidary: true', /no field called "subsidary". The fields here are/],
    ['name: "9"', 'name: "7"', /"7" is used twice/],
    ['from: { points: "52" }', 'from: { points: "25" }', /no points called "25"/],
    ['format: 1', 'format: 2', /needs a newer Signal Desk/],
    ['    traffic: up', '\ttraffic: up', /not valid YAML/],
  ])('%s as %s', (right, wrong, cause) => {
    const broken = () => layoutOf(YAML.replace(right, wrong));
    expect(broken).toThrow(cause);
    expect(broken).toThrow(new RegExp(`test.yaml:${lineOf(YAML, right)}:\\d+: `));
  });

  test('a listed route that does not reach its exit', () => {
    expect(() => layoutOf(`${CROSSING}routes: [{ entry: 3, exit: Wharf }]`)).toThrow(
      /leads to the East boundary, not Wharf/,
    );
  });

  test('an empty file', () => {
    expect(() => layoutOf('')).toThrow(/^test.yaml:1:1: this file is empty/);
  });
});

test('a signal named 41.60 or 007 keeps its name', () => {
  const layout = layoutOf(CROSSING.replace('name: 1,', 'name: 41.60,').replace('name: 3,', 'name: 007,'));
  expect(layout.routes.has('41.60-007')).toBe(true);
});

describe('files as people save them read like clean ones', () => {
  const read = (yaml, csv) => {
    const layout = loadLayout(scratch({ 'layout.yaml': yaml, 'timetable.csv': csv })('layout.yaml'));
    const services = [...layout.services.values()].map(({ number, calls, origin, forms, leavesBy }) => [
      number,
      calls,
      origin?.timeS,
      forms,
      leavesBy?.id,
    ]);
    return [layout.title, controlTable(layout), services];
  };
  const titled = YAML.replace('title: Kurrabin Junction', 'title: Café Junction');
  const plain = CSV.replaceAll(';', '');

  test.each([
    ['Notepad', `\ufeff${titled.replaceAll('\n', '\r\n')}`, `\ufeff${CSV.replaceAll('\n', '\r\n')}`],
    [
      'UTF-16 with tabs',
      Buffer.from(`\ufeff${titled}`, 'utf16le'),
      Buffer.from(`\ufeff${CSV.replaceAll(',', '\t')}`, 'utf16le'),
    ],
    ['Windows-1252 with semicolons', Buffer.from(titled, 'latin1'), plain.replaceAll(',', ';')],
    [
      'a title, empty rows and capitals',
      titled,
      `Summer timetable,,\n\n${CSV.toUpperCase().replaceAll('\nKX', '\n,,,\nKX')}`,
    ],
    [
      'keywords in capitals, and a column of remarks',
      titled.replace('artc', 'ARTC').replace('kind: home', 'kind: Home'),
      CSV.replace('description', 'description,remarks'),
    ],
    [
      'times written other ways',
      titled,
      CSV.replace('06:00', '600').replace('06:04,', '6:04 AM,').replace('06:03', '06:03:00'),
    ],
  ])('%s', (_, yaml, csv) => {
    expect(read(yaml, csv)).toEqual(read(titled, CSV));
  });

  test('but what cannot be told is not guessed', () => {
    expect(() => read(Buffer.concat([Buffer.from(titled), Buffer.from([0x23, 0xe9])]), CSV)).toThrow(
      /layout.yaml:3: .*Save the file as UTF-8/,
    );
  });
});

describe('timetables', () => {
  const timetable = (...rows: string[]) => layoutOf(YAML, ...rows);

  test.each([
    ['A,enter,Ellerby,,,06:00,Railcar', /no boundary that trains enter by called "Ellerby". There are: From Ellerby/],
    ['A,enter,To Ellerby,,,06:00,Railcar', /no boundary that trains enter by/],
    ['A,enter,From Ellerby,,,06:61,Railcar', /"06:61" is not a time/],
    ['A,enter,From Ellerby,,,06:00,Tram', /no train type called "Tram"/],
    ['A,halt,Kurrabin', /action "halt" is unknown/],
    ['A,stop,Kurrabin,9', /no track at Kurrabin called "9"/],
    ['A,stop,Kurrabin,1', /A never appears/],
    ['A,stop,Kurrabin,1,,,,B', /A forms "B", which must have rows of its own/],
  ])('%s', (row, cause) => {
    expect(() => timetable(row)).toThrow(cause);
    expect(() => timetable(row)).toThrow(/^test.csv:2:(\d:)? /);
  });

  test('a run past midnight, and the service that it forms, go on into the next day', () => {
    const { services } = timetable(
      'A,enter,From Ellerby,,,23:58,Railcar',
      'A,stop,Kurrabin,2,00:02,,,B',
      'B,stop,Kurrabin,2,,00:10',
    );
    expect([services.get('A').calls[0].arriveS, services.get('B').calls[0].departS]).toEqual([86_520, 87_000]);
  });
});

describe('a broken drill is named by line and cause', () => {
  const source = readFileSync(KURRABIN.replace('layout.yaml', 'drills/home-signal-failure.yaml'), 'utf8').replace(
    '../layout.yaml',
    JSON.stringify(KURRABIN),
  );

  test.each([
    ['fail signal 3', 'fail signal 33', /no signal called "33"/],
    [
      'fail signal 3 nothing-clears',
      'route 3 7',
      /an event is a fail, repair, condition, request, call, add or delay command/,
    ],
    ['when: KP21 passes 3', 'when: KP12 passes 3', /no train called "KP12"/],
    ['when: KX23 authorised 3', 'when: KX23 authorized 3', /Expected enters, .*not "authorized"/],
    ['from: From Ellerby', 'from: Ellerby', /no boundary that trains enter by called "Ellerby"/],
    ['type: [Railcar, Express]', 'type: [Railcar, Expres]', /no train type called "Expres"/],
    ['minutes: 40', 'settings: { repairs: 5 }', /repairs/],
  ])('%s as %s', (right, wrong, cause) => {
    const broken = () => loadDrill(scratch({ 'drill.yaml': source.replace(right, wrong) })('drill.yaml'));
    expect(broken).toThrow(cause);
    expect(broken).toThrow(new RegExp(`drill.yaml:${lineOf(source, right)}:`));
  });
});
