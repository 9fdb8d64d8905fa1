/** What a computer must have for any host to work. Nothing is changed in finding out. */
import { accessSync, constants, existsSync, readdirSync, statfsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileError } from '../layout/text-file.ts';
import { messageOf } from '../protocol/prose.ts';
import { MODEL_FILES, MODEL_FOLDER } from '../recogniser/model-files.ts';
import { openAsItIs, sqliteVersion } from '../records/database.ts';
import { isOnShare } from '../records/network-share.ts';
import { migrationsIn, versionOf } from '../records/schema.ts';
import { documentsFolder } from './documents-folder.ts';
import { defaultRecordFile, MIGRATIONS, ownFolder, RENDERER } from './file-paths.ts';

export interface Check {
  name: string;
  /** With `lacking` the desk can still be worked, and with `broken` it cannot. */
  state: 'ok' | 'lacking' | 'broken';
  detail: string;
}

type Found = [Check['state'], string];

const LEAST_FREE_MIB = 200;

function checked(name: string, failing: Check['state'], look: () => Found): Check {
  try {
    const [state, detail] = look();
    return { name, state, detail };
  } catch (error) {
    return { name, state: failing, detail: messageOf(error) };
  }
}

/** The path, or the folder in which it would be made. Throws if that cannot be written to. */
function writableAt(path: string): string {
  const nearest = existsSync(path) || dirname(path) === path ? path : undefined;
  if (!nearest) return writableAt(dirname(path));
  try {
    readdirSync(nearest);
    accessSync(nearest, constants.W_OK);
    return nearest;
  } catch (error) {
    throw fileError(nearest, error);
  }
}

function record(file: string): Found {
  writableAt(dirname(file));
  if (!existsSync(file)) return ['ok', `${file} will be made at the first launch.`];
  const known = migrationsIn(MIGRATIONS).length;
  const { db, close } = openAsItIs(file, known);
  const isOlder = versionOf(db) < known;
  close();
  accessSync(file, constants.W_OK);
  return ['ok', isOlder ? `${file} will be backed up and brought up to date.` : file];
}

function disk(file: string): Found {
  const folder = writableAt(dirname(file));
  const { bavail, bsize } = statfsSync(folder);
  const freeMib = Math.floor((bavail * bsize) / 2 ** 20);
  if (freeMib < LEAST_FREE_MIB)
    return ['lacking', `Only ${freeMib} MiB is free. The desk stops when it cannot record.`];
  if (isOnShare(folder))
    return [
      'lacking',
      'The record is on a network share, where it is slower and less safe. Name a local file with --db.',
    ];
  return ['ok', `Local, with ${(freeMib / 1024).toFixed(1)} GiB free`];
}

export function machineChecks(named: string | undefined): Check[] {
  const file = named === undefined ? defaultRecordFile() : resolve(named);
  const built = (state: Check['state'], what: string, ...names: string[]): Found =>
    names.every((name) => existsSync(join(RENDERER, name)))
      ? ['ok', 'Built']
      : [state, `${what} is missing from ${RENDERER}. Run "npm run build".`];
  const speech = Object.values(MODEL_FILES).map((name) => join(MODEL_FOLDER, name));
  return [
    checked('node', 'broken', () => ['ok', `${process.version} on ${process.platform} ${process.arch}`]),
    checked('sqlite', 'broken', () => ['ok', sqliteVersion()]),
    checked('desk', 'broken', () => built('broken', 'The desk', 'index.html')),
    checked('speech', 'lacking', () => built('lacking', 'The speech model', ...speech)),
    checked('record', 'broken', () => record(file)),
    checked('disk', 'broken', () => disk(file)),
    checked('railways', 'lacking', () => {
      const folder = ownFolder(file, documentsFolder);
      return ['ok', writableAt(folder) === folder ? folder : `${folder} will be made when it is needed.`];
    }),
  ];
}
