/** Reads YAML against a schema, and keeps the way back from any value to its line and column. */
import { Composer, isMap, isNode, isScalar, LineCounter, visit } from 'yaml';
import type { Document, ErrorCode, Scalar } from 'yaml';
import { z } from 'zod';
import { listed, messageOf } from '../protocol/prose.ts';
import { parseTime } from '../protocol/time.ts';
import { InputError, type Problem } from './input-error.ts';
import { sure } from './model.ts';
import { boundedTokens, checkExpanded, MOST_ALIASES } from './yaml-limits.ts';
import { notANumber, slipIn, strayComma } from './yaml-slips.ts';

export type Path = readonly PropertyKey[];

/** Notes a problem at a place in the file, so that all of them can be shown at once. */
export type Report = (path: Path, message: string) => void;

export interface YamlFile<Value> {
  value: Value;
  /** Those of the items that were left out of `value`. */
  problems: Problem[];
  problemAt(path: Path, message: string): Problem;
}

export const text = z
  .union([z.string(), z.number()], 'expected a name or some text')
  .transform((value) => String(value).trim());

export const name = text.pipe(
  z
    .string()
    .min(1, 'a name cannot be empty')
    .max(60, 'a name can have at most 60 characters')
    .regex(
      /^[^"“”\p{Cc}]*$/u,
      'a name cannot hold a line break or a double quote. If its quotes are curly, leave them out',
    ),
);

export const numeric = <Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> =>
  z.preprocess((value) => (typeof value === 'string' && /^[-+]?[\d.]+$/.test(value) ? Number(value) : value), schema);

/** One of a few words, in any letter case. */
export const keyword = <const Word extends string>(words: readonly [Word, ...Word[]]): z.ZodType<Word> =>
  z.preprocess((value) => (typeof value === 'string' ? value.toLowerCase() : value), z.enum(words));

export const time = text.transform((value, context) => {
  const timeS = parseTime(value);
  if (timeS === undefined) context.addIssue(`"${value}" is not a time. Write it as 07:05 or 07:05:30`);
  return timeS ?? 0;
});

export const formatVersion = numeric(
  z.literal(1, { error: 'this version of Signal Desk reads "format: 1". A higher format needs a newer Signal Desk' }),
);

/** Quotes that a word processor has curled, round the whole of a value. An apostrophe may stand inside them. */
const CURLED = /^(?:[“„]([^“”]*)[”“]|‘([^‘]*)’)$/u;

/** 41.60 and 007 are names as often as numbers, so they stay as typed until a schema says which. */
function keepSpelling(document: Document): void {
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'number' && node.source !== String(node.value)) node.value = node.source;
      else if (typeof node.value === 'string' && node.type === 'PLAIN') node.value = node.value.replace(CURLED, '$1$2');
    },
  });
}

function offsetOf(document: Document, path: Path): number {
  for (let depth = path.length; depth > 0; depth--) {
    const parent = document.getIn(path.slice(0, depth - 1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path[depth - 1])?.key
      : document.getIn(path.slice(0, depth), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return document.contents?.range?.[0] ?? 0;
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    const tight = issue.keys.find((key) => key.includes(':'));
    if (tight) return `put a space after the colon in "${tight}"`;
    const known =
      issue.inst instanceof z.ZodObject ? `. The fields here are ${listed(Object.keys(issue.inst.shape))}` : '';
    return `there is no field called ${listed(
      issue.keys.slice(0, 5).map((key) => `"${key}"`),
      'or',
    )}${known}`;
  }
  if (issue.code === 'invalid_value') return `expected ${listed(issue.values.map(String), 'or')}`;
  if (issue.code !== 'invalid_type') return undefined;
  const slip = issue.expected === 'number' && typeof issue.input === 'string' && notANumber(issue.input);
  if (slip) return slip;
  const kinds: Record<string, string> = {
    object: 'fields written as "name: value"',
    array: 'a list',
    tuple: 'a list such as [10, 20]',
    boolean: 'true or false',
  };
  const found = typeof issue.input === 'string' ? `, not "${issue.input}"` : '';
  return `expected ${kinds[issue.expected] ?? `a ${issue.expected}`}${found}`;
}

const SYNTAX_HINTS: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: ' Indent with spaces.',
  UNEXPECTED_TOKEN: ' Put quotes round any text that begins with a bracket or a brace.',
  BLOCK_AS_IMPLICIT_KEY: ' Check the indent, and put quotes round any text that holds a colon.',
  BAD_INDENT: ' Line it up with the item above, and check that each bracket is closed.',
};

const isEmpty = ({ contents }: Document): boolean => !contents || (isScalar(contents) && contents.value === null);

/** The library's own check takes the square of the number of keys. */
function repeatedKey(document: Document): Scalar | undefined {
  let found: Scalar | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      found ??= items
        .map(({ key }) => key)
        .filter((key) => isScalar(key))
        .find(({ value }) => seen.size === seen.add(value).size);
    },
  });
  return found;
}

interface Composed {
  source: string;
  document: Document.Parsed;
  second: Document.Parsed | undefined;
  lineCounter: LineCounter;
}

function compose(file: string, source: string): Composed {
  const lineCounter = new LineCounter();
  const composer = new Composer({ uniqueKeys: false, logLevel: 'error' });
  const [first, second] = composer.compose(boundedTokens(file, source, lineCounter), true, source.length);
  return { source, document: sure(first), second, lineCounter };
}

let edited: Composed | undefined;

/** For the file that is being edited, which is read many times over: it is parsed once. Its tree is not to be changed. */
export const keptYaml = (file: string, source: string): Composed =>
  edited?.source === source ? edited : (edited = compose(file, source));

/** A faulty item of a `sparable` list is reported and left out, and the rest of the file is still given. */
export function parseYaml<Schema extends z.ZodType>(
  file: string,
  source: string,
  schema: Schema,
  sparable: readonly string[] = [],
): YamlFile<z.output<Schema>> {
  const { document, second, lineCounter } = edited?.source === source ? edited : compose(file, source);
  const problemAtOffset = (offset: number, message: string): Problem => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: Math.max(col, 1), message };
  };
  let lines: string[] | undefined;
  /** A slip may upset the parser only on a later line, or be reported where its list begins. */
  const orSlip = (problem: Problem, offsets = [0]): Problem => {
    const near = offsets.map((offset) => (problem.line ?? 1) + offset);
    return { ...problem, ...slipIn((lines ??= source.split('\n')), near) };
  };
  const [syntax] = document.errors;
  if (syntax) {
    const message = `this is not valid YAML: ${syntax.message}.${SYNTAX_HINTS[syntax.code] ?? ''}`;
    const problem = problemAtOffset(syntax.pos[0], message);
    throw new InputError(syntax.code === 'TAB_AS_INDENT' ? problem : orSlip(problem, [0, -1, 1]));
  }
  if (second && !isEmpty(second))
    throw new InputError(problemAtOffset(second.range[0], 'a second document begins here. Take out the "---".'));
  if (isEmpty(document)) throw new InputError(problemAtOffset(0, 'this file is empty. Save or copy it again.'));
  const repeated = repeatedKey(document);
  if (repeated)
    throw new InputError(
      problemAtOffset(repeated.range?.[0] ?? 0, `"${String(repeated.value)}" is given twice. Keep one.`),
    );

  let plain: unknown;
  try {
    keepSpelling(document);
    plain = document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    const cause = /alias count/.test(messageOf(error))
      ? `its aliases are expanded more than the limit of ${MOST_ALIASES} times. Write some of them out`
      : messageOf(error);
    throw new InputError({ file, message: `this is not usable YAML: ${cause}.` });
  }
  checkExpanded(file, plain);
  const problemAt = (path: Path, message: string): Problem => problemAtOffset(offsetOf(document, path), message);
  const parsed = schema.safeParse(plain, { error: explain, reportInput: true });
  if (parsed.success) return { value: parsed.data, problemAt, problems: [] };

  const { issues } = parsed.error;
  const problems = issues.slice(0, 50).map((issue) => {
    const field = issue.path.findLast((key) => typeof key === 'string');
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : issue.path;
    if (field && issue.input === undefined && issue.code !== 'custom')
      return problemAt(path, `"${field}" is missing. Add it here.`);
    const stray = issue.code === 'unrecognized_keys' && strayComma(document, source, issue.path, issue.keys[0] ?? '');
    const problem = problemAt(path, `${field ? `${field}: ` : ''}${stray || issue.message}.`);
    return issue.code === 'unrecognized_keys' || issue.code === 'invalid_type' ? orSlip(problem) : problem;
  });
  const rest = { ...(plain as Record<string, unknown>) };
  const kept = new Map<PropertyKey, number[]>();
  for (const list of sparable) {
    const items = rest[list];
    if (!Array.isArray(items)) continue;
    const faulty = new Set(issues.filter(({ path }) => path[0] === list).map(({ path }) => path[1]));
    kept.set(
      list,
      [...items.keys()].filter((index) => !faulty.has(index)),
    );
    rest[list] = items.filter((_, index) => !faulty.has(index));
  }
  const spared = sparable.length > 0 ? schema.safeParse(rest) : parsed;
  if (!spared.success) throw new InputError(...problems);
  const asWritten = ([list = '', index, ...deeper]: Path): Path =>
    index === undefined ? [list] : [list, kept.get(list)?.[Number(index)] ?? index, ...deeper];
  return { value: spared.data, problemAt: (path, message) => problemAt(asWritten(path), message), problems };
}
