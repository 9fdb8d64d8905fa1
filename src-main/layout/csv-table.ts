/** Reads a table of text as spreadsheets save it: any delimiter, a title above the header, empty rows, any case. */
import { CsvError, parse } from 'csv-parse/sync';
import { listed } from '../protocol/prose.ts';
import { InputError } from './input-error.ts';

export interface Row<Column extends string> {
  line: number;
  cells: Record<Column, string>;
  /** The headings, in the file's order. */
  headings?: string[];
}

const DELIMITERS = [',', ';', '\t', '|'];

function findHeader(lines: string[], required: readonly string[]): { line: number; delimiter: string } | undefined {
  for (const [index, text] of lines.slice(0, 50).entries()) {
    const delimiter = DELIMITERS.find((candidate) => {
      const cells = text.split(candidate).map((cell) => cell.replaceAll('"', '').trim().toLowerCase());
      return required.every((column) => cells.includes(column));
    });
    if (delimiter) return { line: index + 1, delimiter };
  }
  return undefined;
}

export function readTable<Column extends string>(
  file: string,
  text: string,
  columns: readonly Column[],
  required: readonly Column[],
): Row<Column>[] {
  const lines = text.split('\n');
  const header = findHeader(lines, required);
  if (!header)
    throw new InputError({
      file,
      line: 1,
      message: `no header row was found. It needs the columns ${listed(required)}.`,
    });

  const records: { line: number; cells: string[] }[] = [];
  try {
    parse('\n'.repeat(header.line - 1) + lines.slice(header.line - 1).join('\n'), {
      delimiter: header.delimiter,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells: string[], { lines: line }) {
        if (cells.some((cell) => cell.trim())) records.push({ line, cells: cells.map((cell) => cell.trim()) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError({
      file,
      line: (records.at(-1)?.line ?? header.line) + 1,
      message: `this is not valid CSV. ${error.message}.`,
    });
  }

  const [titles, ...body] = records;
  const names = titles?.cells.map((title) => title.toLowerCase()) ?? [];
  // A column of the user's own is passed over. One that is nearly ours is more likely a slip, which would lose its values.
  for (const [index, name] of names.entries()) {
    const meant = columns.find((column) =>
      column === name
        ? names.indexOf(name) < index
        : !names.includes(column) &&
          !columns.some((other) => other === name) &&
          column.slice(0, 2) === name.slice(0, 2),
    );
    if (meant)
      throw new InputError({
        file,
        line: header.line,
        message: `the column "${name}" is repeated, or is a slip for "${meant}". The columns are ${listed(columns)}.`,
      });
  }
  return body.map(({ line, cells }) => {
    const stray = cells.find((cell, index) => cell && !names[index]);
    if (stray)
      throw new InputError({
        file,
        line,
        message: `"${stray}" is under no heading. Put quotes round any text that holds "${header.delimiter}".`,
      });
    return {
      line,
      headings: names,
      cells: Object.fromEntries(columns.map((column) => [column, cells[names.indexOf(column)] ?? ''])) as Record<
        Column,
        string
      >,
    };
  });
}
