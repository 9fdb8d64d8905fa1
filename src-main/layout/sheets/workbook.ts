/** From an Excel workbook to text, which is what a timetable is read from and what the record keeps of it. */
import { posix } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { InputError } from '../input-error.ts';
import { holdsMoreThan } from '../text-file.ts';
import { unzip } from '../zip-file.ts';
import { MOST_CELLS, MOST_MIB, MOST_ROWS, SHEET_MARK } from './grid.ts';
import { numberFormat, plainNumber, type NumberFormat } from './number-formats.ts';
import { BrokenXml, visitXml } from './xml-part.ts';

const MOST_UNPACKED_MIB = 32;
const MOST_SHEETS = 200;
const PARTS = /^xl[\\/](_rels[\\/]|worksheets[\\/])?[^\\/]+\.(xml|rels)$/i;

/** A workbook writes a line break in a cell as _x000D_. */
const oneLine = (text: string): string => text.replaceAll(/(\p{Cc}|_x00[01][\dA-F]_)+/gu, ' ');

function sharedStrings(xml: Buffer | undefined): string[] {
  const strings: string[] = [];
  let [text, inText, inReading] = ['', false, false];
  visitXml(xml, {
    open(name) {
      inText = name === 't' && !inReading;
      inReading ||= name === 'rPh';
    },
    text(more) {
      if (inText) text += more;
    },
    close(name) {
      inText = false;
      inReading &&= name !== 'rPh';
      if (name !== 'si') return;
      strings.push(oneLine(text));
      text = '';
    },
  });
  return strings;
}

/** By the number of a cell's style. */
function formatsIn(xml: Buffer | undefined): (style: number) => NumberFormat {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  let within = '';
  visitXml(xml, {
    open(name, attribute) {
      if (name === 'numFmts' || name === 'cellXfs') within = name;
      if (name === 'numFmt' && within === 'numFmts') codes.set(Number(attribute('numFmtId')), attribute('formatCode'));
      if (name === 'xf' && within === 'cellXfs') ids.push(Number(attribute('numFmtId') ?? 0));
    },
    close(name) {
      if (name === within) within = '';
    },
  });
  const formats = new Map<number, NumberFormat>();
  return (style) => {
    const id = ids[style];
    if (id === undefined) return plainNumber;
    if (!formats.has(id)) formats.set(id, numberFormat(id, codes.get(id)));
    return formats.get(id) ?? plainNumber;
  };
}

interface RawCell {
  type?: string;
  style: number;
  value: string;
  formula?: string;
}

const columnAt = (letters: string): number =>
  Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);

/** Rows and cells need not say where they are: each is then the one after the last. */
function eachCell(xml: Buffer, take: (row: number, column: number, cell: RawCell) => void): void {
  let [row, column, inReading] = [0, 0, false];
  let cell: RawCell | undefined;
  let field: 'value' | 'formula' | undefined;
  visitXml(xml, {
    open(name, attribute) {
      if (name === 'row') [row, column] = [Number(attribute('r')) || row + 1, 0];
      else if (name === 'c') {
        const [, letters, number] = /^([A-Z]{1,3})(\d+)$/.exec(attribute('r') ?? '') ?? [];
        [row, column] = letters ? [Number(number), columnAt(letters)] : [row, column + 1];
        cell = { type: attribute('t'), style: Number(attribute('s') ?? 0), value: '' };
      }
      inReading ||= name === 'rPh';
      field = name === 'f' ? 'formula' : (name === 'v' || name === 't') && !inReading ? 'value' : undefined;
    },
    text(more) {
      if (cell && field) cell[field] = (cell[field] ?? '') + more;
    },
    close(name) {
      field = undefined;
      inReading &&= name !== 'rPh';
      if (name !== 'c' || !cell) return;
      if (!Number.isInteger(row) || row < 1) throw new BrokenXml();
      take(row, column, cell);
      cell = undefined;
    },
  });
}

interface Contents {
  /** Those that are not hidden. */
  sheets: { name: string; xml: Buffer }[];
  strings?: Buffer;
  styles?: Buffer;
}

function contentsOf(file: string, bytes: Buffer): Contents {
  const entries = [...unzip(file, bytes, PARTS, MOST_UNPACKED_MIB)];
  const parts = new Map(entries.map(([name, xml]) => [name.replaceAll('\\', '/').toLowerCase(), xml]));
  if (!parts.has('xl/workbook.xml'))
    throw new InputError({ file, message: 'this is not an .xlsx workbook. Save it as one, or as CSV.' });
  const linked = new Map<string | undefined, Buffer | undefined>();
  visitXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open(_, attribute) {
      const path = posix.resolve('/xl', attribute('Target') ?? '');
      const part = parts.get(path.slice(1).toLowerCase());
      linked.set(attribute('Id'), part).set(attribute('Type')?.split('/').at(-1), part);
    },
  });
  const sheets = new Map<Buffer, string>();
  visitXml(parts.get('xl/workbook.xml'), {
    open(name, attribute) {
      const xml = name === 'sheet' && !/hidden/i.test(attribute('state') ?? '') && linked.get(attribute('id'));
      if (xml) sheets.set(xml, oneLine(attribute('name') ?? '').slice(0, 100));
    },
  });
  if (sheets.size === 0) throw new BrokenXml();
  if (sheets.size > MOST_SHEETS)
    throw new InputError({ file, message: `a workbook may have at most ${MOST_SHEETS} sheets.` });
  return {
    sheets: [...sheets].map(([xml, name]) => ({ name, xml })),
    strings: linked.get('sharedStrings'),
    styles: linked.get('styles'),
  };
}

const LIMITS = `a timetable may have at most ${MOST_ROWS} rows, ${MOST_CELLS} cells and ${MOST_MIB} MiB of text. Clear any stray cells, or copy the timetable to a new workbook.`;

function textOfSheets(file: string, contents: Contents): string {
  // Counting is many times quicker than parsing.
  const all = contents.sheets.map(({ xml }) => xml.toString('latin1')).join('');
  if (
    holdsMoreThan(all, /<\/(\w+:)?row>/g, MOST_ROWS) ||
    holdsMoreThan(all, /[<:]c[\s/>]/g, 2 * MOST_CELLS) ||
    holdsMoreThan(all, /\/c>/g, MOST_CELLS)
  )
    throw new InputError({ file, message: LIMITS });
  const [strings, formatOf] = [sharedStrings(contents.strings), formatsIn(contents.styles)];
  const written = ({ type, style, value, formula }: RawCell): string => {
    // A formula that no spreadsheet has worked out yet is shown as it is, so that it is named if it is needed.
    if (!value) return formula && type !== 'str' ? oneLine(`=${formula}`) : '';
    if (type === 's') return strings[Number(value)] ?? '#REF!';
    if (type === 'b') return Number(value) ? 'TRUE' : 'FALSE';
    return (type ?? 'n') === 'n' && Number.isFinite(Number(value)) ? formatOf(style)(Number(value)) : oneLine(value);
  };
  const total = { rows: 0, cells: 0, letters: 0 };
  const texts = contents.sheets.map(({ name, xml }) => {
    const rows: string[][] = [];
    eachCell(xml, (row, column, cell) => {
      const text = written(cell).trim();
      if (!text) return;
      total.rows += Math.max(row - rows.length, 0);
      total.cells += Math.max(column - (rows[row - 1]?.length ?? 0), 0);
      total.letters += text.length;
      if (total.rows > MOST_ROWS || total.cells > MOST_CELLS || total.letters > MOST_MIB * 2 ** 20)
        throw new InputError({
          file,
          line: row,
          column,
          message: `the sheet "${name}" reaches to here, and ${LIMITS}`,
        });
      (rows[row - 1] ??= [])[column - 1] = text;
    });
    return `${SHEET_MARK}${name}\n${stringify(Array.from(rows, (cells) => Array.from(cells ?? [])))}`;
  });
  return texts.join('');
}

/** Each sheet that is not hidden, as CSV under a line that names it. */
export function workbookText(file: string, bytes: Buffer): string {
  try {
    return textOfSheets(file, contentsOf(file, bytes));
  } catch (error) {
    if (!(error instanceof BrokenXml)) throw error;
    throw new InputError({ file, message: 'this workbook is damaged. Open it, and save it again as .xlsx or CSV.' });
  }
}
