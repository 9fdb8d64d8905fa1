/**
 * A layout file as it is being edited. It is read only as strictly as drawing it needs, so that a railway with problems
 * can still be seen and put right. Fields that are not named here are carried along as they are.
 */
import { z } from 'zod';
import { keptYaml, numeric, parseYaml, text } from '../yaml-file.ts';

const number = numeric(z.number());
const point = z.tuple([number, number]);
const word = text.transform((value) => value.toLowerCase());
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default(() => []);
const surveyed = z.boolean().optional();

const placed = z.looseObject({ line: text, km: number, x: number.optional(), at: point.optional(), surveyed });
const named = placed.extend({ name: text });
const post = named.extend({ kind: word.optional(), for: word.optional(), repeats: text.optional() });
const stretch = z.looseObject({ fromKm: number, toKm: number });
const namedStretch = stretch.extend({ name: text, line: text });

const end = z.looseObject({
  km: number.optional(),
  surveyed,
  buffer: text.optional(),
  boundary: text.optional(),
  points: text.optional(),
  join: text.optional(),
});

const line = z.looseObject({
  name: text,
  traffic: word.optional(),
  from: end,
  to: end,
  speeds: list(stretch),
  grades: list(stretch),
  undetected: list(stretch),
  unindicated: list(stretch),
  draw: list(z.tuple([number, number, z.literal('gap').optional()])),
});

export const planSchema = z.looseObject({
  title: text.optional(),
  location: text.optional(),
  network: text.optional(),
  timetable: text.optional(),
  estimateKm: z.boolean().optional(),
  lines: list(line),
  points: list(named.extend({ control: text.optional(), opens: word.optional() })),
  crossings: list(z.looseObject({ first: placed, second: placed })),
  levelCrossings: list(named),
  signals: list(post),
  signs: list(post),
  sections: list(namedStretch),
  joints: list(placed),
  places: list(z.looseObject({ name: text, tracks: list(namedStretch) })),
  routes: list(
    z.looseObject({ id: text.optional(), entry: text, exit: text, points: z.record(z.string(), word).optional() }),
  ),
  preset: list(z.looseObject({ route: text })),
  trainTypes: list(z.looseObject({ name: text })),
  platforms: list(z.looseObject({ x: number, y: number, width: number, height: number })),
  labels: list(z.looseObject({ text, at: point })),
  scenery: list(z.array(point)),
  tracing: z.looseObject({ picture: text, at: point, width: number }).optional(),
});

export type Plan = z.output<typeof planSchema>;
export type Line = Plan['lines'][number];
export type End = Line['from'];
export type Placed = z.output<typeof placed>;
export type Stretch = z.output<typeof stretch>;
export type Entry = Record<string, unknown>;

export const STRETCHES = ['speeds', 'grades', 'undetected', 'unindicated'] as const;
export const PLACED = ['points', 'signals', 'signs', 'levelCrossings', 'joints'] as const;

export const readPlan = (path: string, source: string): Plan =>
  parseYaml(path, keptYaml(path, source).source, planSchema).value;

export const placedIn = (plan: Plan): Placed[] => [
  ...PLACED.flatMap((key): Placed[] => plan[key]),
  ...plan.crossings.flatMap(({ first, second }) => [first, second]),
];

export const stopsIn = (plan: Plan): Plan['sections'] => plan.places.flatMap(({ tracks }) => tracks);

export const stretchesOn = (plan: Plan, on: Line): Stretch[] => [
  ...STRETCHES.flatMap((key) => on[key]),
  ...[...plan.sections, ...stopsIn(plan)].filter((each) => each.line === on.name),
];

/** Takes items out of a list where it stands. */
export function discard<Item>(items: Item[], isGone: (item: Item) => boolean): void {
  for (let index = items.length - 1; index >= 0; index--) if (isGone(items[index] as Item)) items.splice(index, 1);
}

export const newLine = (fields: Pick<Line, 'name' | 'from' | 'to' | 'draw'> & Entry): Line => ({
  ...fields,
  speeds: [],
  grades: [],
  undetected: [],
  unindicated: [],
});
