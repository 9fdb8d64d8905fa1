import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files.ts';
import { layoutOf } from './story.ts';

/** A shipped railway with these trains alone, and drivers who make no slips. */
function shipped(id: string, timetable: string[]) {
  const yaml = readFileSync(join(ROOT, 'layouts', id, 'layout.yaml'), 'utf8');
  return layoutOf(yaml.replace('settings: {', 'settings: { readBackErrorRate: 0, vagueCallRate: 0,'), ...timetable);
}

export const wollerton = (...timetable: string[]) => shipped('wollerton', timetable);
export const mullering = (...timetable: string[]) => shipped('mullering', timetable);

/** A plain down line on any network, with these signals and whatever else. */
export function plainLine(network: string, signals: string[], more = '') {
  return `format: 1
title: Plain
network: ${network}
location: Plain
trainTypes: [{ name: Railcar, lengthM: 50, speedKmh: 60, accelerationMs2: 0.6, brakingMs2: 0.7 }]
lines: [{ name: Main, traffic: down, speedKmh: 60, from: { km: 0, boundary: West }, to: { km: 6, boundary: East }, draw: [[0, 0], [800, 0]] }]
settings: { readBackErrorRate: 0, vagueCallRate: 0 }
${more}
signals:
${signals.map((signal) => `  - { line: Main, for: down, ${signal} }`).join('\n')}
`;
}

export const FROM_WEST = 'A,enter,West,,,06:00,Railcar';

export const burrendah = (...timetable: string[]) => shipped('burrendah', timetable);
export const fernleigh = (...timetable: string[]) => shipped('fernleigh', timetable);
