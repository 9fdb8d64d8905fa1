/** Bounds on a YAML file. Its tree takes hundreds of times its size in memory, so they are checked before that is built. */
import { CST, Lexer, Parser, type LineCounter } from 'yaml';
import { InputError } from './input-error.ts';

const MOST_MIB = 8;
const MOST_DEPTH = 40;
/** Liverpool Street has about 8,500. */
const MOST_VALUES = 200_000;
/** With the spaces, commas and comments between them. */
const MOST_TOKENS = 6 * MOST_VALUES;
export const MOST_ALIASES = 1000;

const TOO_MANY = `a YAML file may hold at most ${MOST_VALUES} names, numbers and other values`;

function checkSize(file: string, source: string): void {
  if (source.length > MOST_MIB * 2 ** 20)
    throw new InputError({ file, message: `a YAML file may be at most ${MOST_MIB} MiB.` });
  if (source.length <= MOST_VALUES) return;
  let tokens = 0;
  // Commas, dashes and brackets are counted too: each may stand for an empty value, or bring an error of its own.
  const counts = new Map<string, number>();
  for (const token of new Lexer().lex(source)) {
    const kind = token === CST.SCALAR || /^["'[{*]/.test(token) ? 'value' : /^[-,?:\]}]$|^[&!]/.exec(token)?.[0];
    if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (kind && (counts.get(kind) ?? 0) > MOST_VALUES) throw new InputError({ file, message: `${TOO_MANY}.` });
    if (++tokens > MOST_TOKENS)
      throw new InputError({ file, message: `${TOO_MANY}, and ${MOST_TOKENS} pieces of text and punctuation in all.` });
  }
}

/** The document is built from these by recursion, so depth is watched on the parser's own stack. */
export function* boundedTokens(file: string, source: string, lines: LineCounter): Generator<CST.Token> {
  checkSize(file, source);
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const token of new Lexer().lex(source)) {
    yield* parser.next(token);
    if (parser.stack.length > MOST_DEPTH)
      throw new InputError({
        file,
        line: lines.lineStarts.length,
        message: `this is nested more than ${MOST_DEPTH} deep. Look for a bracket that is not closed.`,
      });
  }
  yield* parser.end();
}

/** An alias stands for all that its anchor holds, and a schema goes through that each time. */
export function checkExpanded(file: string, plain: unknown): void {
  const values = [plain];
  for (const value of values) {
    if (typeof value === 'object' && value) for (const inner of Object.values(value)) values.push(inner);
    if (values.length > MOST_VALUES)
      throw new InputError({ file, message: `${TOO_MANY}, counting each time that an alias repeats them.` });
  }
}
