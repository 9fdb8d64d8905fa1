/**
 * Writes a change into YAML text. The parsed document says where each value lies, and only the values that differ are
 * written again, so comments, order, spacing and spelling stay as their author left them.
 */
import { isDeepStrictEqual } from 'node:util';
import { isCollection, isMap, isNode, isScalar, isSeq, parse, parseDocument, visit } from 'yaml';
import type { Node, Pair, YAMLMap, YAMLSeq } from 'yaml';
import { attempt, Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import { keptYaml } from '../yaml-file.ts';
import { planSchema, readPlan, type Entry, type Plan } from './plan.ts';

const isEntry = (value: unknown): value is Entry => !!value && typeof value === 'object' && !Array.isArray(value);
const isNothing = (value: unknown): boolean => value === undefined || (Array.isArray(value) && value.length === 0);
const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

function inline(value: unknown): string {
  if (Array.isArray(value)) {
    const items = value.filter((item) => item !== undefined);
    return `[${items.map(inline).join(', ')}]`;
  }
  if (isEntry(value)) {
    const fields = Object.entries(value).filter(([, each]) => !isNothing(each));
    return `{ ${fields.map(([key, each]) => `${inline(key)}: ${inline(each)}`).join(', ')} }`;
  }
  const isPlain = typeof value === 'string' && /^[\p{L}\d][\p{L}\d .'/-]*$/u.test(value) && parse(value) === value;
  return isPlain ? value : JSON.stringify(value);
}

/** A list of things has a line for each. */
const isListOfEntries = (value: unknown): value is Entry[] => Array.isArray(value) && isEntry(value[0]);

const fieldText = (key: string, value: unknown, indent: string): string =>
  isListOfEntries(value)
    ? `${inline(key)}:${value.map((item) => `\n${indent}  - ${inline(item)}`).join('')}`
    : `${inline(key)}: ${inline(value)}`;

/** An item of a collection, with its new text. It has none if it is to go. */
interface Part {
  start: number;
  end: number;
  text: string | undefined;
}

class Rewriter {
  readonly #source: string;
  /** The place that each item had in its list. */
  readonly #places: WeakMap<object, number>;

  constructor(source: string, places: WeakMap<object, number>) {
    this.#source = source;
    this.#places = places;
  }

  /** The end of its last value, short of any comment or line break after that. */
  endOf(node: Node): number {
    const last = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
    if (last) return this.endOf(isNode(last) ? last : (((last as Pair).value ?? (last as Pair).key) as Node));
    let end = sure(node.range ?? undefined)[1];
    while (/\s/.test(this.#source[end - 1] ?? '')) end--;
    return end;
  }

  #lineStart(offset: number): number {
    return this.#source.lastIndexOf('\n', offset - 1) + 1;
  }

  #lineEnd(offset: number): number {
    const end = this.#source.indexOf('\n', offset);
    return end < 0 ? this.#source.length : end;
  }

  #indentAt(offset: number): string {
    return ' '.repeat(offset - this.#lineStart(offset));
  }

  /** How far `text` replaces. A block takes in the comment on its last line, so that new items go after that. */
  reachOf(node: Node): number {
    return isCollection(node) && !node.flow ? this.#lineEnd(this.endOf(node)) : this.endOf(node);
  }

  text(node: Node, before: unknown, after: unknown): string {
    if (isSame(before, after)) return this.#source.slice(startOf(node), this.reachOf(node));
    if (isMap(node) && isEntry(before) && isEntry(after)) return this.#map(node, before, after);
    if (isSeq(node) && Array.isArray(before) && Array.isArray(after)) return this.#list(node, before, after);
    return inline(after);
  }

  #map(node: YAMLMap, before: Entry, after: Entry): string {
    const indent = this.#indentAt(startOf(node));
    const written = new Set<string>();
    const parts = node.items.map(({ key, value }): Part => {
      const name = isScalar(key) ? (key.source ?? String(key.value)) : '';
      const [start, keyEnd] = [startOf(key as Node), this.endOf(key as Node)];
      const held = value as Node;
      const end = Math.max(this.reachOf(held), keyEnd + 1);
      const [was, now] = [before[name], after[name]];
      written.add(name);
      if (isSame(was, now)) return { start, end, text: this.#source.slice(start, end) };
      if (isNothing(now)) return { start, end, text: undefined };
      if (isNothing(was) || was === null)
        return { start, end, text: node.flow ? `${inline(name)}: ${inline(now)}` : fieldText(name, now, indent) };
      return { start, end, text: this.#source.slice(start, startOf(held)) + this.text(held, was, now) };
    });
    const added = Object.entries(after)
      .filter(([key, value]) => !written.has(key) && !isNothing(value))
      .map(([key, value]) =>
        node.flow
          ? `${inline(key)}: ${inline(value)}`
          : `${indent === '' && isListOfEntries(value) ? '\n' : indent}${fieldText(key, value, indent)}`,
      );
    return node.flow ? this.#flow(node, parts, added) : this.#block(node, parts, added);
  }

  #list(node: YAMLSeq, before: unknown[], after: unknown[]): string {
    const kept = new Map<number, unknown>();
    const added: unknown[] = [];
    for (const [index, item] of after.entries()) {
      const place = isEntry(item) ? this.#places.get(item) : index < node.items.length ? index : undefined;
      if (place === undefined) added.push(item);
      else kept.set(place, item);
    }
    const parts = (node.items as Node[]).map((item, index): Part => {
      const start = node.flow ? startOf(item) : this.#source.lastIndexOf('-', startOf(item) - 1);
      const text = kept.has(index)
        ? this.#source.slice(start, startOf(item)) + this.text(item, before[index], kept.get(index))
        : undefined;
      return { start, end: this.reachOf(item), text };
    });
    const fresh = added.filter((item) => item !== undefined).map(inline);
    const indent = this.#indentAt(startOf(node));
    return node.flow
      ? this.#flow(node, parts, fresh)
      : this.#block(
          node,
          parts,
          fresh.map((item) => `${indent}- ${item}`),
        );
  }

  #flow(node: Node, parts: Part[], added: string[]): string {
    const [start, end] = [startOf(node), this.endOf(node)];
    const items = parts.flatMap(({ text, start: at }, index) =>
      text === undefined ? [] : [{ text, lead: index === 0 ? '' : this.#source.slice(parts[index - 1]?.end, at) }],
    );
    const body = [...items, ...added.map((text) => ({ text, lead: ', ' }))]
      .map(({ text, lead }, index) => (index === 0 ? text : lead + text))
      .join('');
    const [opening, closing] = [parts[0]?.start ?? end - 1, parts.at(-1)?.end ?? end - 1];
    return this.#source.slice(start, opening) + body + this.#source.slice(closing, end);
  }

  /** An item that goes takes its own lines with it, and leaves the comments above it. */
  #block(node: Node, parts: Part[], added: string[]): string {
    let text = '';
    let at = startOf(node);
    for (const { start, end, text: own } of parts) {
      const lead = this.#source.slice(at, start);
      at = this.#lineEnd(end);
      text += own === undefined ? lead.replace(/\n *$/, '') : lead + own + this.#source.slice(end, at);
    }
    return [text, ...added].join('\n').trimStart();
  }
}

const startOf = (node: Node): number => sure(node.range ?? undefined)[0];

function notePlaces(value: unknown, places: WeakMap<object, number>): void {
  if (!value || typeof value !== 'object') return;
  for (const [key, item] of Object.entries(value)) {
    if (Array.isArray(value) && isEntry(item)) places.set(item, Number(key));
    notePlaces(item, places);
  }
}

/** Writes out what each alias stands for, so that one of two that share a value can change. */
function withoutAliases(source: string): string {
  const document = parseDocument(source);
  const found: [start: number, end: number, text: string][] = [];
  visit(document, {
    Alias(_, alias) {
      found.push([startOf(alias), sure(alias.range ?? undefined)[1], inline(alias.toJS(document))]);
    },
  });
  return found.reduceRight((text, [start, end, value]) => text.slice(0, start) + value + text.slice(end), source);
}

const plain = (value: unknown): unknown =>
  JSON.parse(
    JSON.stringify(value, (_, each: unknown) =>
      Array.isArray(each) ? each.filter((item) => item !== undefined) : each,
    ),
  );

/** Has `change` alter the plan in some text, and gives the new text. That is read back, and must say just what was meant. */
export function rewrite<Result>(
  path: string,
  source: string,
  change: (plan: Plan) => Result,
): { text: string; result: Result } {
  const plan = readPlan(path, source);
  const before = structuredClone(plan);
  const places = new WeakMap<object, number>();
  notePlaces(plan, places);
  const result = change(plan);
  const meant = plain(planSchema.parse(plain(plan)));

  for (const prepare of [String, withoutAliases]) {
    const from = prepare(source);
    const root = sure(keptYaml(path, from).document.contents ?? undefined);
    const rewriter = new Rewriter(from, places);
    const text = from.slice(0, startOf(root)) + rewriter.text(root, before, plan) + from.slice(rewriter.reachOf(root));
    const said = attempt(() => readPlan(path, text));
    if (said && isDeepStrictEqual(plain(said), meant)) return { text, result };
  }
  throw new Untimely('That change cannot be written into the file as it is set out. Make it in a text editor.');
}
