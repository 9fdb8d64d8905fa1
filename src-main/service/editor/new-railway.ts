/** A new railway to draw: an empty one, or a copy of another. */
import { writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { rewrite } from '../../layout/editing/rewrite.ts';
import { besideFile } from '../../layout/file-names.ts';
import { knownNames, Untimely } from '../../layout/input-error.ts';
import { shippedNetworks } from '../../layout/network.ts';
import { readBytes, writeNew } from '../../layout/text-file.ts';
import { titleFrom } from '../own-files.ts';
import { RailwayFiles } from './railway-files.ts';

const blank = (
  title: string,
  network: string,
): string => `# A line that begins with # is a note. The editor keeps notes as they are.
format: 1
title: ${title}
network: ${network}
location: ${title}
start: "08:00"
estimateKm: true # Those that are not "surveyed" follow those that are.

trainTypes:
  - { name: Railcar, lengthM: 50, speedKmh: 80, accelerationMs2: 0.6, brakingMs2: 0.7 }
  - { name: Passenger, lengthM: 160, speedKmh: 100, accelerationMs2: 0.5, brakingMs2: 0.7 }
  - { name: Goods, lengthM: 500, speedKmh: 60, accelerationMs2: 0.15, brakingMs2: 0.3 }
`;

function written(path: string, content: string | Buffer): string {
  writeNew(path, (draft) => writeFileSync(draft, content));
  return path;
}

/** Each gives the path of the new layout. */
export function writeBlank(folder: string, name: string, network: string): string {
  const known = shippedNetworks().map(({ id }) => id);
  if (!known.includes(network)) throw new Untimely(`There is no network called "${network}". ${knownNames(known)}`);
  return written(join(folder, 'layout.yaml'), blank(JSON.stringify(titleFrom(name) || 'My railway'), network));
}

export function copyRailway(from: string, folder: string, name: string): string {
  const { text, plan, timetable, picture } = new RailwayFiles(from);
  if (text === undefined || !plan) throw new Untimely('Only a layout that can be drawn can be copied.');
  const beside = [timetable ?? [], picture ?? []].flat().map((path) => [basename(path), readBytes(path, 64)] as const);
  const copy = rewrite(from, text, (own) => {
    own.title = titleFrom(name) || own.title;
    if (own.timetable && timetable) own.timetable = basename(timetable);
    if (own.tracing && picture) own.tracing.picture = basename(picture);
    if (own.network && /\.ya?ml$/i.test(own.network)) own.network = resolve(besideFile(from, own.network));
  });
  const path = written(join(folder, 'layout.yaml'), copy.text);
  for (const [file, bytes] of beside) written(join(folder, file), bytes);
  return path;
}
