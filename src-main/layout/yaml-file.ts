/** Reads YAML against a schema, and keeps the way back from any value to its line and column. */
import { isMap, isNode, isScalar, LineCounter, parseDocument, visit, type Document } from 'yaml';
import { z } from 'zod';
import { listed, messageOf } from '../protocol/prose.ts';
import { parseTime } from '../protocol/time.ts';
import { InputError, type Problem } from './input-error.ts';

export type Path = readonly PropertyKey[];

/** Notes a problem at a place in the file, so that all of them can be shown at once. */
export type Report = (path: Path, message: string) => void;

export interface YamlFile<Value> {
  value: Value;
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
    .regex(/^[^"“”\p{Cc}]*$/u, 'a name cannot hold a double quote or a line break'),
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

/** 41.60 and 007 are names as often as numbers, so they stay as typed until a schema says which. */
function keepSpelling(document: Document): void {
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'number' && node.source !== String(node.value)) node.value = node.source;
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
    const known =
      issue.inst instanceof z.ZodObject ? `. The fields here are ${listed(Object.keys(issue.inst.shape))}` : '';
    return `there is no field called ${listed(
      issue.keys.map((key) => `"${key}"`),
      'or',
    )}${known}`;
  }
  if (issue.code === 'invalid_value') return `expected ${listed(issue.values.map(String), 'or')}`;
  if (issue.code !== 'invalid_type') return undefined;
  const kinds: Record<string, string> = {
    object: 'fields written as "name: value"',
    array: 'a list',
    tuple: 'a list such as [10, 20]',
    boolean: 'true or false',
  };
  const found = typeof issue.input === 'string' ? `, not "${issue.input}"` : '';
  return `expected ${kinds[issue.expected] ?? `a ${issue.expected}`}${found}`;
}

export function parseYaml<Schema extends z.ZodType>(
  file: string,
  source: string,
  schema: Schema,
): YamlFile<z.output<Schema>> {
  const lineCounter = new LineCounter();
  const problemAtOffset = (offset: number, message: string): Problem => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: Math.max(col, 1), message };
  };
  const document = parseDocument(source, { lineCounter, prettyErrors: false });
  const [syntax] = document.errors;
  if (syntax) throw new InputError(problemAtOffset(syntax.pos[0], `this is not valid YAML: ${syntax.message}.`));

  let plain: unknown;
  try {
    keepSpelling(document);
    plain = document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    throw new InputError({ file, message: `this is not usable YAML: ${messageOf(error)}.` });
  }
  const problemAt = (path: Path, message: string): Problem => problemAtOffset(offsetOf(document, path), message);
  const parsed = schema.safeParse(plain, { error: explain, reportInput: true });
  if (parsed.success) return { value: parsed.data, problemAt };

  throw new InputError(
    ...parsed.error.issues.slice(0, 50).map((issue) => {
      const field = issue.path.findLast((key) => typeof key === 'string');
      const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : issue.path;
      if (field && issue.input === undefined && issue.code !== 'custom')
        return problemAt(path, `"${field}" is missing. Add it here.`);
      return problemAt(path, `${field ? `${field}: ` : ''}${issue.message}.`);
    }),
  );
}
