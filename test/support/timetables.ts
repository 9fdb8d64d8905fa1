/** A crossing loop, and what it makes of the files beside it. */
import { basename } from 'node:path';
import { problemText } from '../../src-main/layout/input-error.ts';
import { loadLayout } from '../../src-main/layout/load.ts';
import { formatLongTime } from '../../src-main/protocol/time.ts';
import { scratch } from './scratch.ts';

export const LOOP = `format: 1
title: Base
network: artc
location: Base
start: "08:00"
lines:
  - { name: Main, speedKmh: 80, from: { km: 10, boundary: West }, to: { km: 16, boundary: East }, draw: [[0, 150], [1200, 150]] }
  - { name: Loop, speedKmh: 35, from: { points: "21" }, to: { points: "22" }, draw: [[460, 80], [740, 80]] }
points:
  - { name: "21", line: Main, km: 12.5, x: 400 }
  - { name: "22", line: Main, km: 13.5, x: 800 }
signals:
  - { name: "1", kind: home, line: Main, km: 12.1, x: 280, for: down }
  - { name: "3", kind: starting, line: Main, km: 13.38, x: 710, for: down, overlapM: 50 }
  - { name: "5", kind: starting, line: Loop, km: 13.38, x: 700, for: down, overlapM: 50 }
  - { name: "2", kind: home, line: Main, km: 13.9, x: 920, for: up }
  - { name: "4", kind: starting, line: Main, km: 12.62, x: 490, for: up, overlapM: 50 }
  - { name: "6", kind: starting, line: Loop, km: 12.62, x: 500, for: up, overlapM: 50 }
places:
  - name: Siding Creek
    tracks:
      - { name: Main, line: Main, fromKm: 12.7, toKm: 13.3 }
      - { name: Loop, line: Loop, fromKm: 12.7, toKm: 13.3 }
trainTypes:
  - { name: Railcar, lengthM: 50, speedKmh: 80, accelerationMs2: 0.6, brakingMs2: 0.7 }
  - { name: Goods, lengthM: 500, speedKmh: 60, accelerationMs2: 0.15, brakingMs2: 0.3 }
`;

export const CLEAN = `train,action,place,track,arrive,depart,type
G1,enter,West,,,08:00,Goods
G1,stop,Siding Creek,Loop,08:05,08:08,
G1,leave,East,,,,
P2,enter,East,,,08:03,Railcar
P2,stop,Siding Creek,Main,08:06,08:07,
P2,leave,West,,,,
`;

export const AS_CLEAN = [
  'G1 Goods West 08:00; stop Siding Creek Loop 08:05 08:08; East',
  'P2 Railcar East 08:03; stop Siding Creek Main 08:06 08:07; West',
];

const clock = (timeS?: number) => timeS !== undefined && formatLongTime(timeS).replace(/:00$/, '');
const words = (...parts: unknown[]) => parts.filter(Boolean).join(' ');

function told({ number, origin, calls, leavesBy, forms }) {
  const made = calls.map(({ stops, reverses, joins, divides, place, track, arriveS, departS }) =>
    words(
      reverses ? 'reverse' : stops ? 'stop' : 'pass',
      place,
      track,
      clock(arriveS),
      clock(departS),
      joins && `joins ${joins}`,
      divides && `divides ${divides.forms}`,
    ),
  );
  const start = words(number, origin?.type.name, origin?.boundary?.id ?? origin?.leg.direction, clock(origin?.timeS));
  return [start, ...made, leavesBy?.id, forms && `forms ${forms}`].filter(Boolean).join('; ');
}

export function beside(files: Record<string, string | Buffer>, yaml = LOOP) {
  const { services, warnings } = loadLayout(scratch({ 'layout.yaml': yaml, ...files })('layout.yaml'));
  return {
    trains: [...services.values()].map(told),
    said: warnings.map((warning) => problemText({ ...warning, file: basename(warning.file) })).join('\n'),
  };
}

export const readCsv = (csv: string, yaml = LOOP) => beside({ 'timetable.csv': csv }, yaml);
