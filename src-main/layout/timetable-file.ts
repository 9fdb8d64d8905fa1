/** Finds the timetable that lies beside a layout, and turns its bytes into text, whether it is CSV or a workbook. */
import { basename, dirname } from 'node:path';
import { listed } from '../protocol/prose.ts';
import { InputError } from './input-error.ts';
import { besideFile, inAnyCase, LAYOUT_NAME, namesIn } from './file-names.ts';
import { MOST_MIB } from './sheets/grid.ts';
import { workbookText } from './sheets/workbook.ts';
import { readBytes, textOf } from './text-file.ts';
import { isZip } from './zip-file.ts';

/** The last workbook read. Each of a layout's drills asks for it again. */
let latest: { bytes: Buffer; text: string } | undefined;

export function timetableText(path: string, bytes: Buffer): string {
  if (bytes.length > MOST_MIB * 2 ** 20)
    throw new InputError({ file: path, message: `the file is larger than the limit of ${MOST_MIB} MiB.` });
  if (!isZip(bytes)) return textOf(path, bytes);
  if (!latest?.bytes.equals(bytes)) latest = { bytes, text: textOf(path, Buffer.from(workbookText(path, bytes))) };
  return latest.text;
}

export const readTimetableText = (path: string): string => timetableText(path, readBytes(path, MOST_MIB));

const OURS = /^timetable(\.csv|\.xlsx)?\.(csv|xlsx|xlsm|tsv|txt)$/i;
const TABLE = /^[^.~].*\.(csv|tsv|xls[xmb]?|ods|numbers)$/i;

export interface FoundTimetable {
  path?: string;
  /** What is to be said of files beside the layout that look like its timetable, and are not read. */
  unread?: string;
}

export function findTimetable(layout: string, named: string | undefined): FoundTimetable {
  if (named) return { path: inAnyCase(besideFile(layout, named)) };
  const names = namesIn(dirname(layout));
  const rank = (name: string): number =>
    Number(name === 'timetable.csv') + ['timetable.xlsx', 'timetable.csv'].indexOf(name.toLowerCase());
  const [taken] = names.filter((name) => OURS.test(name)).toSorted((a, b) => rank(b) - rank(a));
  // Where a folder holds several layouts, its tables are as likely to be theirs.
  const ownsFolder = LAYOUT_NAME.test(basename(layout));
  const others = names.filter(
    (name) => name !== taken && TABLE.test(name) && (/^time.?table/i.test(name) || (!taken && ownsFolder)),
  );
  const instead = taken ? `, because ${taken} is` : '';
  return {
    path: taken && besideFile(layout, taken),
    unread:
      others.length > 0
        ? `${listed(others.slice(0, 5))} beside this layout ${others.length > 1 ? 'are' : 'is'} not read${instead}. Name the timetable here, as in "timetable: ${others[0]}".`
        : undefined,
  };
}
