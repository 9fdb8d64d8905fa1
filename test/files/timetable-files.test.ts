/** Timetables as railways and spreadsheets keep them. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-main/layout/input-error.ts';
import { loadLayout } from '../../src-main/layout/load.ts';
import { readTimetable } from '../../src-main/layout/timetable.ts';
import { pathOf } from '../../src-main/service/library.ts';
import { scratch } from '../support/scratch.ts';
import { layoutOf } from '../support/story.ts';
import { AS_CLEAN, beside, CLEAN, LOOP, readCsv } from '../support/timetables.ts';

const SILENTLY_CLEAN = { trains: AS_CLEAN, said: '' };
const starting = (time: string) => LOOP.replace('08:00', time);

describe('finding it', () => {
  test.each(['Timetable.CSV', 'timetable.csv.csv', 'timetable.txt'])('%s is read', (name) => {
    expect(beside({ [name]: CLEAN })).toEqual(SILENTLY_CLEAN);
  });

  test.each([
    [{ 'Summer WTT.csv': CLEAN }, /Summer WTT.csv beside this layout is not read. Name the timetable/],
    [{ 'timetable.ods': '' }, /timetable.ods beside this layout is not read/],
    [{ 'timetable.csv': CLEAN, 'timetable.xlsx': '' }, /timetable.xlsx .* not read, because timetable.csv is/],
  ])('one that is not read is named', (files, why) => {
    expect(beside(files).said).toMatch(why);
  });

  test.each(['layout.yml', 'Layout.YAML', 'layout.yaml.txt'])('%s is the layout of its folder', (name) => {
    const folder = scratch({ [name]: LOOP })();
    expect(folder.endsWith(loadLayout(pathOf(folder, 'layout')).id)).toBe(true);
  });
});

describe('headings', () => {
  test.each([
    'Train No,Action,Location,Platform,Arrival,Departure,Train Type',
    'Train No.,Activity,Station,Road,ETA,ETD,Consist',
    'Run #,Event,Timing point,Plat.,Arr.,Dep.,Stock',
    'headcode,action,loc,pf,arrival_time (hh:mm),departureTime,type',
  ])('%s', (headings) => {
    expect(readCsv(CLEAN.replace(/.*/, headings))).toEqual(SILENTLY_CLEAN);
  });

  const withColumn = (heading: string) => CLEAN.replaceAll('\n', ',80 t\n').replace('80 t', heading);

  test.each(['Formation', 'Limit', 'Facility', 'Line speed', 'Next service', 'constructor'])(
    "the trainer's own %s is named, and not refused",
    (heading) => {
      const { trains, said } = readCsv(withColumn(heading));
      expect(trains).toEqual(AS_CLEAN);
      expect(said).toContain(`the column "${heading}" is passed over`);
    },
  );

  test('a train above the headings is named', () => {
    expect(readCsv(`G9,enter,West,,,07:00,Goods\n${CLEAN}`).said).toContain(':1: this row is above the headings');
  });

  test('a # says that it is meant', () => {
    expect(readCsv(withColumn('# Load'))).toEqual(SILENTLY_CLEAN);
  });

  test('a heading that is not known is named before the rows that miss it', () => {
    expect(() => readCsv(CLEAN.replace('place', 'Whereabouts'))).toThrow(/^.*:1:3: the column "Whereabouts"/);
  });
});

describe('times', () => {
  const arriving = (time: string) => readCsv(CLEAN.replace('08:05', time).replace('08:08', ''));

  test.each([
    ['8.05', '08:05'],
    ['805', '08:05'],
    ['8 05', '08:05'],
    ['8h05', '08:05'],
    ['0805 hrs', '08:05'],
    ['08:05½', '08:05:30'],
    ['8:05a', '08:05'],
    ['8.05pm', '20:05'],
    ['8:05:00 PM', '20:05'],
    ['0.3368', '08:05'],
    ['0.336805555555556', '08:05'],
    ['1/01/1900 8:05', '08:05'],
    ['30/12/1899 08:05:00', '08:05'],
    ['2026-03-02T08:05:00', '08:05'],
    ['25:10:00', '25:10'],
  ])('%s is %s', (written, meant) => {
    expect(arriving(written)).toEqual({ trains: [AS_CLEAN[0].replace('08:05 08:08', meant), AS_CLEAN[1]], said: '' });
  });

  test.each([
    ['8.1', '08:10', /"8.1" is read as 08:10/],
    ['08:05H', '08:05:30', /taking H for half a minute/],
    ['08:05x', '08:05', /The mark "x" is passed over/],
  ])('%s is %s, and says so', (written, meant, why) => {
    const { trains, said } = arriving(written);
    expect(trains[0]).toContain(`Loop ${meant};`);
    expect(said).toMatch(why);
  });

  test.each(['8:65', 'soon', '#####', '10'])('%s is refused', (written) => {
    expect(() => arriving(written)).toThrow(`timetable.csv:3:5: "${written}" is not a time`);
  });

  test('after midnight, where a spreadsheet has made 10 of 0010', () => {
    const { trains, said } = readCsv(CLEAN.replaceAll('08:0', '1'), starting('00:05'));
    expect(trains[0]).toBe('G1 Goods West 00:10; stop Siding Creek Loop 00:15 00:18; East');
    expect(said).toContain('"10" is read as 00:10');
  });

  test.each(['13:00', '13:45', '12:30'])('1:30 at a start of %s is probably afternoon', (start) => {
    expect(readCsv(CLEAN.replaceAll('08:0', '1:3'), starting(start)).said).toMatch(/:2:6: .* write 13:30 or add pm/);
  });

  test('a night shift has no such doubt', () => {
    const { trains, said } = readCsv(CLEAN.replaceAll('08:0', '01:3'), starting('22:00'));
    expect([trains[0].slice(0, 19), said]).toEqual(['G1 Goods West 25:30', '']);
  });

  test('a train enters at its departure, where it has both', () => {
    expect(readCsv(CLEAN.replace(',,08:03', ',08:01,08:03'))).toEqual(SILENTLY_CLEAN);
  });
});

test.each([
  ['1.00E+23', '1E23'],
  ['2-Mar', 'a number that looks like a date'],
])('the train number %s is named', (number, typed) => {
  expect(readCsv(CLEAN.replaceAll('G1', number)).said).toContain(`${number} is what Excel makes of ${typed}.`);
});

test.each(['14.5', '"14,5"', '14.500 km', '1.45E+01'])('a train starts at km %s', (km) => {
  const csv = `train,action,type,facing,line,km\nA,start,Railcar,up,Main,${km}`;
  expect(layoutOf(LOOP, `A,start,,,,,Railcar,,up,Main,${km}`).services.get('A').origin.headM).toBe(1500);
  expect(() => readCsv(csv.replace(km, 'about 14'))).toThrow(':2:6: "about 14" is not a kilometrage');
});

test('ditto marks do not swallow the rows between them', () => {
  const csv = CLEAN.replace('G1,stop', '",stop').replace('P2,stop', '",stop');
  expect(() => readCsv(csv)).toThrow(':3: a double quote here runs on');
});

test("joining and dividing, in a railway's words", () => {
  const { trains } = readCsv(`Train No;Activity;Location;Plat;Arr;Dep;Consist;Next working
A;Enters;West;;;8.00;Goods;
;Splits;Siding Ck;Loop;8.05;8.10;Railcar;B
;Exits;East;;;;;
B;Stops;Siding Ck;Loop;;8.30;;
;Exits;East;;;;;
C;Enters;West;;;8.15;Railcar;
;Attaches;Siding Ck;;8.20;;;B`);
  expect(trains).toEqual([
    'A Goods West 08:00; stop Siding Creek Loop 08:05 08:10 divides B; East',
    'B; stop Siding Creek Loop 08:30; East',
    'C Railcar West 08:15; stop Siding Creek Loop 08:20 joins B',
  ]);
});

describe('a working timetable', () => {
  test.each([
    [
      'down trains, then up trains',
      `Down trains,,Monday to Friday
Train No.,,G1
Consist,,Goods
West,dep,08.00
Siding Creek,arr,08.05
,plat,Loop
,dep,08.08
East,arr,08.12

Up trains
Train No.,,P2
Consist,,Railcar
East,dep,08.03
Siding Creek,arr,08.06
,plat,Main
,dep,08.07
West,arr,08.11`,
    ],
    [
      'up trains read from the bottom, beside distances',
      `km,Train,G1,P2
,Type,Goods,Railcar
10.00,WEST,0800,0811
13.00,Siding Ck arr,0805,0806
,Platform,Loop,Main
13.00,SIDING CREEK dep,0808,0807
16.00,EAST,0812,0803`,
    ],
    [
      'the places between the down trains and the up',
      `G1,,Train,P2
Goods,,Type,Railcar
8:00,d,West,8:11
8:05,a,Siding Creek,8:07
Loop,Plat,,Main
8:08,d,,8:06
8:12,a,East,8:03`,
    ],
    [
      'two columns for each train',
      `Train,G1,,P2,
Type,Goods,,Railcar,
,Arr,Dep,Arr,Dep
West,,8:00,8:11,
Siding Creek,8:05,8:08,8:06,8:07
Road,Loop,,Main,
East,8:12,,,8:03`,
    ],
    [
      'types above the numbers, and several things in a cell',
      `Type,Goods
Train,G1
West,8:00
Siding Creek,8:05/8:08 (Loop)
East,8:12
Type,Railcar
Train,P2
East,8:03
Siding Creek,0806 - 0807 Main
West,8:11`,
    ],
    [
      'headings over two rows',
      `Train,Location,Booked,,Road,Type
No,,Arr,Dep,,
G1,West,,8:00,,Goods
G1,Siding Creek,8:05,8:08,Loop,
G1,East,8:12,,,
P2,East,,8:03,,Railcar
P2,Siding Creek,8:06,8:07,Main,
P2,West,8:11,,,`,
    ],
    [
      'a row for each train, with places over Arr and Dep',
      `Train,Type,West,Siding Creek,,,East
,,,Arr,Dep,Road,
G1,Goods,8:00,8:05,8:08,Loop,8:12
P2,Railcar,8:11,8:06,8:07,Main,8:03`,
    ],
    [
      'a row for each train',
      `Train,Type,West,Siding Creek arr,Siding Creek plat,Siding Creek dep,East
G1,Goods,8:00,8:05,Loop,8:08,8:12
P2,Railcar,8:11,8:06,Main,8:07,8:03`,
    ],
    [
      'a row for each call, with no actions',
      `Train,Location,Road,Arr,Dep,Type
G1,West,,,8:00,Goods
,Siding Creek,Loop,8:05,8:08,
,East,,8:12,,
P2,East,,,8:03,Railcar
,Siding Creek,Main,8:06,8:07,
,West,,8:11,,`,
    ],
    [
      "GTFS's stop times, in any order",
      `trip_id,arrival_time,departure_time,stop_id,stop_sequence,platform,type
G1,08:05:00,08:08:00,Siding Creek,2,Loop,
G1,08:00:00,08:00:00,West,1,,Goods
G1,08:12:00,08:12:00,East,3,,
P2,08:03:00,08:03:00,East,1,,Railcar
P2,08:06:00,08:07:00,Siding Creek,2,Main,
P2,08:11:00,08:11:00,West,3,,`,
    ],
  ])('%s', (_, csv) => {
    expect(readCsv(csv)).toEqual(SILENTLY_CLEAN);
  });

  test('passes, half minutes, and a train that turns back as another', () => {
    const { trains, said } = readCsv(`Train No.,,W501,W503,W505,W506
Consist,,Railcar,Goods,Railcar,
West,dep,09.00,09.30,10.00,10.25
Siding Creek,arr,09.05½,..,10.05,
,dep,09.06,09/37,,10.20
East,arr,09.11,09.44,,
Forms,,,,W506,`);
    expect(trains).toEqual([
      'W501 Railcar West 09:00; stop Siding Creek 09:05:30 09:06; East',
      'W503 Goods West 09:30; pass Siding Creek 09:37; East',
      'W505 Railcar West 10:00; reverse Siding Creek 10:05; forms W506',
      'W506; stop Siding Creek 10:20; West',
    ]);
    expect(said).toBe('');
  });

  test('places beyond the railway, rows of other things and a missing type are named', () => {
    const { trains, said } = readCsv('Train,G1\nDays,MWF\nCity,7:10\nWest,8:00\nSiding Creek,8:05\nEast,8:12');
    expect(trains).toEqual(['G1 Railcar West 08:00; stop Siding Creek 08:05; East']);
    for (const words of ['"Days" and "MWF" here are passed over', 'times at "City" are passed over', 'run as Railcar'])
      expect(said).toContain(words);
  });

  test('a row for each run, from one place to another', () => {
    expect(
      readCsv('Train,Type,From,Dep,To,Arr\nG1,Goods,West,8:00,East,8:12\nP2,Railcar,East,9:00,Siding Ck,9:05'),
    ).toEqual({
      trains: ['G1 Goods West 08:00; East', 'P2 Railcar East 09:00; stop Siding Creek 09:05'],
      said: '',
    });
  });

  test("a place may have a heading's word for its name", () => {
    const csv = 'Train,G1\nType,Goods\nWest,8:00\nStation (arr),8:05\nStation (dep),8:08\nEast,8:12';
    expect(readCsv(csv, LOOP.replace('Siding Creek', 'Station')).trains).toEqual([
      'G1 Goods West 08:00; stop Station 08:05 08:08; East',
    ]);
  });

  test('a slip is named at its cell', () => {
    expect(() => readCsv('Train,G1,G3\nWest,8:00,9:00\nSiding Creek,8:05,9:75\nEast,8:12,9:12')).toThrow(
      /timetable.csv:3:3: "9:75" is not a time/,
    );
  });

  test('one for another railway is refused', () => {
    expect(() => readCsv('trip_id,departure_time,stop_id\nW5,23:55:00,2790141')).toThrow(
      /none of the places here is on this railway: "2790141". There are: Siding Creek/,
    );
  });
});

test.each([
  ['rows', 'a\n'.repeat(100_001)],
  ['cells', ','.repeat(1_500_001)],
])('too many %s are refused', (_, csv) => {
  expect(() => readCsv(CLEAN + csv)).toThrow(/at most 100000 rows and 1500000 cells/);
});

test.each([
  [`${CLEAN}${'x'.repeat(100_001)}`, /:8: a row may have at most 100000 characters/],
  [`${CLEAN}${'x,'.repeat(16_384)}`, /:8: a row may have at most 16384 columns/],
  [`${'West,8:00\n'.repeat(100)}${'8:05,'.repeat(2500)}`, /a sheet may have at most 250000 cells/],
])('a sheet of too great a shape is refused: %#', (csv, why) => {
  expect(() => readCsv(csv)).toThrow(why);
});

test('whatever is put in a table, it is read or refused by name, and never left empty in silence', () => {
  const layout = layoutOf(LOOP);
  const tables = [
    CLEAN,
    'Train,,G1,P2\nType,,Goods,Railcar\nWest,d,8:00,8:11\nSiding Creek,a,8:05,8:06\nEast,a,8:12,8:03',
  ];
  const words =
    ',Train,Arr,Dep,Type,From,To,Forms,Road,km,West,Siding Creek,Loop,G1,9:00,0.5,9:00/9:05,..,pm,|,",#,join'.split(
      ',',
    );
  const changes = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.constantFrom(...words)), { maxLength: 8 });
  const check = (table: string, changed: [number, number, string][]) => {
    const rows = table.split('\n').map((line) => line.split(','));
    for (const [row, column, word] of changed) (rows[row] ??= [])[column] = word;
    try {
      const { services, warnings } = readTimetable('t.csv', rows.join('\n'), layout.file, layout);
      expect(services.size + warnings.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  fc.assert(fc.property(fc.constantFrom(...tables), changes, check), {
    seed: 3,
    numRuns: 300 * Number(process.env.RUNS ?? 1),
  });
});
