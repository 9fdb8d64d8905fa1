/** Names the cause of a YAML error where it is a habit of typing, or the work of a word processor. */
import { isMap, isScalar, type Document } from 'yaml';

const SLIPS: [RegExp, string][] = [
  [/^```/, 'this line is the fence of a block of code, and was copied with it. Take it out'],
  [
    /^\s*[–—−‐‑•·▪*]\s/u,
    'this item begins with a dash or bullet from a word processor. Type a plain hyphen in its place',
  ],
  [
    /^[ -]*[\u00a0\u2000-\u200b\u202f\u3000]|:[\u00a0\u202f]/u,
    'this line has a no-break space, as text copied from a web page or Word does. Type its spaces again',
  ],
  [/[:[,-]\s*[“„‘][^”’]*([,[\]{}#]|:\s)/u, 'curly quotes do not hold text together. Type straight ones in their place'],
  [
    /[:[,]\s*("[^"”]*”|“[^"”]*"|'[^'’]*’\s*([,\]}]|$))/u,
    'one of these quotes is curly. Type straight ones in their place',
  ],
];

/** The first of these lines that has a slip. Lines count from 1. */
export function slipIn(
  lines: readonly string[],
  numbers: number[],
): { line: number; column: number; message: string } | undefined {
  for (const line of numbers) {
    const text = (lines[line - 1] ?? '').slice(0, 2000);
    // What is properly quoted, or a comment, may hold anything.
    const bare = text.replaceAll(/(?<=[:[,-]\s*)"[^"]*"(?=\s*([,\]}#]|$))|(^|\s)#.*/g, ({ length }) =>
      'x'.repeat(length),
    );
    for (const [pattern, message] of SLIPS) {
      const at = bare.search(pattern);
      if (at >= 0) return { line, column: at + bare.slice(at).search(/[^ :[,-]/) + 1, message: `${message}.` };
    }
  }
  return undefined;
}

const numberSlip = (written: string): string =>
  /^[1-9]\d{0,2},\d{3}$/.test(written)
    ? `${written} has a comma in it. Write it as ${written.replace(',', '')}, or as ${written.replace(',', '.')} if that is a decimal comma`
    : `${written} has a decimal comma. Write it as ${written.replace(',', '.')}`;

/** Why text is not a number, if it looks like one. */
export function notANumber(text: string): string | undefined {
  if (/^-?\d+,\d+$/.test(text)) return numberSlip(text);
  if (/^[–—−]\s?[\d.]+$/.test(text)) return `${text} begins with a dash from a word processor. Type a plain hyphen`;
  return /^-?[\d.]+ ?(k?m|km\/h|kph|s|mins?)$/i.test(text)
    ? `write ${parseFloat(text)} alone, with no unit`
    : undefined;
}

/** Between braces a comma ends a value, and what follows it is taken for a field with nothing in it. */
export function strayComma(
  document: Document,
  source: string,
  path: readonly PropertyKey[],
  field: string,
): string | undefined {
  const map = document.getIn(path, true);
  if (!isMap(map) || !map.flow) return undefined;
  const index = map.items.findIndex(({ key }) => isScalar(key) && String(key.value) === field);
  const [before, stray] = [map.items[index - 1], map.items[index]];
  if (!isScalar(before?.value) || !isScalar(stray?.key) || stray.value !== null) return undefined;
  const written = source.slice(before.value.range?.[0], stray.key.range?.[1]);
  if (field.includes(':')) return undefined;
  return /^-?\d+,\d+$/.test(written)
    ? numberSlip(written)
    : `the comma ends the text, and leaves "${field}" over. Put quotes round any text that holds a comma`;
}
