/** From a timetable's text to sheets of cells, as spreadsheets save them: any delimiter, a title, empty rows. */
import { CsvError, parse } from 'csv-parse/sync';
import { InputError, type Problem } from '../input-error.ts';
import { holdsMoreThan } from '../text-file.ts';
import { columnOf } from './headings.ts';

export const MOST_MIB = 16;
export const MOST_ROWS = 100_000;
export const MOST_CELLS = 1_500_000;
/** As in Excel, which may save a comma for each. */
const MOST_COLUMNS = 16_384;
const MOST_LINE = 100_000;

/** In the text made of a workbook, this begins the line that names each sheet. */
export const SHEET_MARK = '\f\f';

export interface Spot {
  sheet?: string;
  line: number;
  column?: number;
}

export interface Cell extends Spot {
  text: string;
}

export interface Sheet {
  name?: string;
  delimiter: string;
  /** Those that are not empty. */
  rows: { line: number; cells: string[] }[];
}

/** Says something of a place in the timetable. */
export type Remark = (at: Spot, message: string) => void;

export const problemAt = (file: string, { sheet, line, column }: Spot, message: string): Problem => ({
  file,
  line,
  column,
  message: sheet === undefined ? message : `on the sheet "${sheet}", ${message}`,
});

const DELIMITERS = [',', ';', '\t', '|'];

/** The one that parts the most headings on a line, and the line. Failing that, the commonest. */
function findHeadings(lines: string[]): { delimiter: string; index: number } {
  const tries = lines.slice(0, 50).flatMap((text, index) =>
    DELIMITERS.filter((delimiter) => text.includes(delimiter)).map((delimiter) => {
      const cells = text.split(delimiter);
      const known = new Set(cells.slice(0, 100).flatMap((cell) => columnOf(cell) ?? []));
      return { delimiter, index, known: known.size + Number(known.has('train')), cells: cells.length };
    }),
  );
  const best = tries.toSorted((a, b) => b.known - a.known || b.cells - a.cells)[0];
  return { delimiter: best?.delimiter ?? ',', index: best?.index ?? 0 };
}

function sheetOf(file: string, text: string, name?: string): Sheet {
  const lines = text.split('\n');
  const refuseAt = (found: number, message: string): void => {
    if (found >= 0) throw new InputError(problemAt(file, { sheet: name, line: found + 1 }, message));
  };
  refuseAt(
    lines.findIndex(({ length }) => length > MOST_LINE),
    `a row may have at most ${MOST_LINE} characters.`,
  );
  const { delimiter, index } = name === undefined ? findHeadings(lines) : { delimiter: ',', index: 0 };
  refuseAt(
    lines.findIndex((line) => line.length >= MOST_COLUMNS && line.split(delimiter).length > MOST_COLUMNS),
    `a row may have at most ${MOST_COLUMNS} columns.`,
  );
  // A title may open a quote that it never closes.
  const closed = lines.map((line, at) =>
    at < index && line.split('"').length % 2 === 0 ? line.replaceAll('"', '') : line,
  );
  const rows: Sheet['rows'] = [];
  const read = (trim: boolean): unknown =>
    parse(closed.join('\n'), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim,
      on_record(raw: string[], { lines: line }) {
        // A lone quote, typed for ditto, takes all up to the next one for a single cell.
        const swallowed = raw.find(
          (cell) => /^[\n,;\t|]/.test(cell) && cell.includes('\n') && cell.includes(delimiter),
        );
        if (swallowed)
          refuseAt(
            line - swallowed.split('\n').length,
            'a double quote here runs on over the rows below. Take it out.',
          );
        const cells = raw.map((cell) => cell.trim().replace(/^="(.*)"$/, '$1'));
        if (cells.some(Boolean)) rows.push({ line, cells });
        return null;
      },
    });
  try {
    try {
      read(true);
    } catch {
      // The parser cannot trim a cell that goes on after its quotes, as "Ghan" timetable does.
      rows.length = 0;
      read(false);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'A double quote is opened and never closed' : error.message;
    throw new InputError({ file, line: (rows.at(-1)?.line ?? 0) + 1, message: `this is not valid CSV. ${cause}.` });
  }
  return { name, delimiter, rows };
}

export function sheetsOf(file: string, text: string): Sheet[] {
  if (holdsMoreThan(text, /\n/g, MOST_ROWS) || holdsMoreThan(text, /[,;\t|]/g, MOST_CELLS))
    throw new InputError({ file, message: `a timetable may have at most ${MOST_ROWS} rows and ${MOST_CELLS} cells.` });
  if (!text.startsWith(SHEET_MARK)) return [sheetOf(file, text)];
  return text
    .split(SHEET_MARK)
    .slice(1)
    .map((part) => sheetOf(file, part.slice(part.indexOf('\n') + 1), part.slice(0, part.indexOf('\n'))));
}
