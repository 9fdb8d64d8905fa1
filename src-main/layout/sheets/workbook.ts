/** From an Excel workbook to text, which is what a timetable is read from and what the record keeps of it. */
import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import AdmZip from 'adm-zip';
import { stringify } from 'csv-stringify/sync';
import { DAY_S, formatLongTime } from '../../protocol/time.ts';
import { InputError } from '../input-error.ts';
import { unzip } from '../zip-file.ts';
import { MOST_CELLS, MOST_ROWS, SHEET_MARK } from './grid.ts';

const MOST_UNPACKED_MIB = 32;
const MOST_WAIT_S = 30;
const PARTS =
  /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\d*\.xml|styles\d*\.xml|worksheets\/[^/]+)$/i;

type Value = string | number | boolean | Date | null;
type Answer = { sheets: { sheet: string; data: Value[][] }[] } | { error: string };

/** The library answers only by promise, and a layout is read in one turn, so it runs on a thread that is waited for. */
const THREAD = `
  const { library, bytes, port, done } = process.getBuiltinModule('node:worker_threads').workerData;
  Promise.resolve()
    .then(() => process.getBuiltinModule('node:module').createRequire(library)(library)(new Blob([bytes])))
    .then((sheets) => port.postMessage({ sheets }), (error) => port.postMessage({ error: String(error?.message) }))
    .finally(() => { Atomics.store(done, 0, 1); Atomics.notify(done, 0); });
`;

function askLibrary(bytes: Buffer): Answer {
  const library = createRequire(import.meta.url).resolve('read-excel-file/universal');
  const done = new Int32Array(new SharedArrayBuffer(4));
  const { port1, port2: port } = new MessageChannel();
  const thread = new Worker(THREAD, {
    eval: true,
    execArgv: [],
    workerData: { library, bytes, port, done },
    transferList: [port],
    resourceLimits: { maxOldGenerationSizeMb: 512 },
  });
  thread.on('error', console.error);
  Atomics.wait(done, 0, 0, MOST_WAIT_S * 1000);
  const answer = receiveMessageOnPort(port1)?.message as Answer | undefined;
  port1.close();
  void thread.terminate();
  return answer ?? { error: `it took more than ${MOST_WAIT_S} seconds` };
}

/** The library fills in every cell above and to the left of the last, so one stray value could take all memory. */
function checkExtent(file: string, parts: Iterable<string>): void {
  let cells = 0;
  for (const xml of parts) {
    let [rows, columns] = [0, 0];
    for (const [, letters = '', row] of xml.matchAll(/<(?:\w+:)?c\s(?:[^<>]*\s)?r=["']([A-Z]+)(\d+)[^<>]*[^/]>/g)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        letters.split('').reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
      );
      if (rows > MOST_ROWS || cells + rows * columns > MOST_CELLS)
        throw new InputError({
          file,
          message: `a sheet reaches to cell ${letters}${row}, and a timetable may have at most ${MOST_ROWS} rows and ${MOST_CELLS} cells. Clear any stray cells, or copy the timetable to a new workbook.`,
        });
    }
    cells += rows * columns;
  }
}

/** Excel counts days from here, and a time alone is part of the first. */
const DAY_NOUGHT_MS = Date.UTC(1899, 11, 30);

function written(value: Value): string {
  if (value instanceof Date) {
    const sinceS = Math.round((value.getTime() - DAY_NOUGHT_MS) / 1000);
    if (sinceS >= 0 && sinceS < 2 * DAY_S) return formatLongTime(sinceS);
    return new Date(DAY_NOUGHT_MS + sinceS * 1000).toJSON()?.slice(0, 19).replace('T', ' ') ?? '#####';
  }
  if (typeof value !== 'number') return String(value ?? '').replaceAll(/\p{Cc}+/gu, ' ');
  // Excel takes the train number 1E23 for a number.
  const [, digit, power] = /^(\d)\.0+e\+(\d\d)$/.exec(value.toExponential(9)) ?? [];
  return power ? `${digit}E${power}` : String(Number(value.toPrecision(12)));
}

function hiddenIn(workbook: string): Set<number> {
  const tags = workbook.match(/<(?:\w+:)?sheet\s[^<>]*>/g) ?? [];
  return new Set([...tags.keys()].filter((index) => /\sstate=["'](hidden|veryHidden)/.test(tags[index] ?? '')));
}

/** Each sheet that is not hidden, as CSV under a line that names it. */
export function workbookText(file: string, bytes: Buffer): string {
  const parts = new Map([...unzip(file, bytes, PARTS, MOST_UNPACKED_MIB)].map(([name, xml]) => [name, String(xml)]));
  const workbook = parts.get('xl/workbook.xml');
  if (!workbook) throw new InputError({ file, message: 'this is not an .xlsx workbook. Save it as one, or as CSV.' });
  checkExtent(file, parts.values());
  const checked = new AdmZip();
  // The library takes a cell such as #REF! for an empty one, which would lose a time in silence.
  for (const [name, xml] of parts)
    checked.addFile(name, Buffer.from(xml.replaceAll(/(<(?:\w+:)?c\s[^<>]*\bt=["'])e\b/g, '$1str'))).header.method = 0;
  const answer = askLibrary(checked.toBuffer());
  if ('error' in answer)
    throw new InputError({
      file,
      message: `this workbook cannot be read: ${answer.error}. Save it again, or save it as CSV.`,
    });
  const hidden = hiddenIn(workbook);
  return answer.sheets
    .filter((_, index) => !hidden.has(index))
    .map(({ sheet, data }) => `${SHEET_MARK}${written(sheet)}\n${stringify(data.map((row) => row.map(written)))}`)
    .join('');
}
