/** What the command line prints. */
import { InputError } from '../../layout/input-error.ts';

/** Every `records` command takes these. */
export interface RecordOptions {
  db?: string;
  json?: boolean;
}

/** Puts the name of an option to a complaint about its value. */
export const badOption =
  (option: string) =>
  (message: string): InputError =>
    new InputError({ file: option, message });

export const print = (...lines: string[]): void => void process.stdout.write(`${lines.join('\n')}\n`);

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

/** A user's text must not be able to move the cursor or start a line of its own. */
const plain = (text: string): string => text.replaceAll(/\p{Cc}/gu, ' ');

export function printTable(rows: string[][]): void {
  const widths =
    rows[0]?.map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0)) ?? [];
  for (const row of rows)
    print(
      row
        .map((cell, column) => plain(cell).padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    );
}

export function printList<Item>(items: Item[], json: boolean | undefined, toRow: (item: Item) => string[]): void {
  if (json) printJson(items);
  else printTable(items.map(toRow));
}
