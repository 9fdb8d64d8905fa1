/** A ts2 simulation file (format 0.7), read as leniently as its own editor writes it. */
import { z } from 'zod';
import { listed, messageOf } from '../../protocol/prose.ts';
import { InputError } from '../input-error.ts';
import { holdsMoreThan, readBytes, textOf } from '../text-file.ts';
import { isZip, unzip } from '../zip-file.ts';

const MOST_MIB = 32;
/** Liverpool Street has about 76,000. */
const MOST_VALUES = 1_000_000;

export const TS2_NAME = /\.(json|ts2|zip)$/i;

/** ts2 keeps a simulation as JSON, or as a .ts2 file, which is a zip of that. */
export function ts2Text(file: string, bytes = readBytes(file, MOST_MIB)): string {
  if (!isZip(bytes)) return textOf(file, bytes);
  const entries = [...unzip(file, bytes, /(^|\/)[^./][^/]*\.json$/i, MOST_MIB)];
  const own = entries.filter(([name]) => /(^|\/)simulation\.json$/i.test(name));
  const found =
    own.length > 0 ? own : entries.filter(([, json]) => entries.length === 1 || json.includes('"trackItems"'));
  if (found.length === 1 && found[0]) return textOf(file, found[0][1]);
  const names = listed(found.slice(0, 5).map(([name]) => name));
  throw new InputError({
    file,
    message: names
      ? `this holds more than one simulation: ${names}. Unpack it, and give one of them.`
      : 'this zip file holds no ts2 simulation, which is a .json file.',
  });
}

const word = z
  .union([z.string(), z.number()])
  .nullish()
  .transform((value) => String(value ?? '').trim());
const amount = z.coerce
  .number()
  .nullish()
  .transform((value) => value ?? 0);
const listOf = <Item extends z.ZodType>(item: Item) =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
const mapOf = <Item extends z.ZodType>(item: Item) =>
  z
    .record(z.string(), item)
    .nullish()
    .transform((items) => new Map(Object.entries(items ?? {})));

const item = z.object({
  __type__: z.string(),
  name: word,
  previousTiId: word,
  nextTiId: word,
  reverseTiId: word,
  pairedTiId: word,
  conflictTiId: word,
  placeCode: word,
  trackCode: word,
  signalType: word,
  reverse: z.coerce.boolean().optional(),
  realLength: amount,
  maxSpeed: amount,
  ...(Object.fromEntries(
    (['x', 'y', 'xf', 'yf', 'xn', 'yn', 'xr', 'yr'] as const).map((key) => [key, amount]),
  ) as Record<'x' | 'y' | 'xf' | 'yf' | 'xn' | 'yn' | 'xr' | 'yr', typeof amount>),
});

const schema = z.object({
  options: z.object({ title: word, currentTime: word, defaultMaxSpeed: amount }).prefault({}),
  trackItems: z
    .record(z.string(), item)
    .transform(
      (items) => new Map(Object.entries(items).map(([id, { __type__: type, ...rest }]) => [id, { id, type, ...rest }])),
    ),
  routes: mapOf(z.object({ beginSignal: word, endSignal: word, directions: mapOf(amount), initialState: amount })),
  trainTypes: mapOf(
    z.object({ length: amount, maxSpeed: amount, stdAccel: amount, stdBraking: amount, emergBraking: amount }),
  ),
  services: mapOf(
    z.object({
      description: word,
      plannedTrainType: word,
      lines: listOf(
        z.object({
          placeCode: word,
          trackCode: word,
          mustStop: z.coerce.boolean().optional(),
          scheduledArrivalTime: word,
          scheduledDepartureTime: word,
        }),
      ),
      postActions: listOf(z.object({ actionCode: word, actionParam: word })),
    }),
  ),
  trains: listOf(
    z.object({
      serviceCode: word,
      trainTypeCode: word,
      appearTime: word,
      trainHead: z.object({ trackItem: word, previousTI: word, positionOnTI: amount }),
    }),
  ),
});

export type Ts2File = z.output<typeof schema>;
export type Item = Ts2File['trackItems'] extends Map<string, infer Value> ? Value : never;

/** Notes something that could not be carried over as it stood. */
export type Note = (text: string) => void;

/** V8 gives either the position of a JSON error or the text around it. */
function positionOf(message: string, text: string): number {
  const position = /position (\d+)/.exec(message)?.[1];
  const [, token = '', around] = /token '(.+?)', \.{0,3}"(.*)"\.{0,3} is not valid/s.exec(message) ?? [];
  if (position) return Number(position);
  return around ? text.indexOf(around) + around.indexOf(token) : text.length;
}

export function parseTs2(file: string, text: string): Ts2File {
  if (holdsMoreThan(text, /[,[{]/g, MOST_VALUES))
    throw new InputError({ file, message: `a ts2 simulation may hold at most ${MOST_VALUES} values.` });
  if (!text.trim()) throw new InputError({ file, message: 'this file is empty. Save or copy it again.' });
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const line = text.slice(0, positionOf(messageOf(error), text)).split('\n').length;
    const cause = messageOf(error).replace(/,? (in JSON at|\.{0,3}".*is not valid JSON).*/s, '');
    throw new InputError({
      file,
      line,
      message: `this is not valid JSON (${cause}). Give the .ts2 or .json file of a ts2 simulation.`,
    });
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  throw new InputError(
    ...parsed.error.issues.slice(0, 10).map(({ path, message }) => ({
      file,
      message: `${path.join('.') || 'the whole file'}: ${message}. This is not as a ts2 simulation (format 0.7) has it.`,
    })),
  );
}

const MOST_NAME = 60;

export type NameGiver = (wanted: string, id: string) => string;

/** Hands out names that a layout accepts, none twice. One is cut only where it is longer than a layout allows. */
export function nameGiver(note?: Note, most = MOST_NAME): NameGiver {
  const copies = new Map<string, number>();
  const clean = (text: string): string => text.replaceAll(/["“”„‘\p{Cc}\s]+/gu, ' ').trim();
  return (wanted, id) => {
    const stem = clean(wanted) || clean(id) || 'X';
    const fitted = (suffix: string): string => stem.slice(0, most - suffix.length).trim() + suffix;
    let name = fitted('');
    const first = name.toLowerCase();
    while (copies.has(name.toLowerCase())) {
      copies.set(first, (copies.get(first) ?? 1) + 1);
      name = fitted(`/${copies.get(first)}`);
    }
    copies.set(name.toLowerCase(), 1);
    if (!name.startsWith(stem)) note?.(`"${stem}" is called ${name}, because a name has at most ${most} characters.`);
    return name;
  };
}

export const titleCase = (text: string): string =>
  text === text.toUpperCase()
    ? text.toLowerCase().replaceAll(/(?<![\p{L}'])\p{L}/gu, (letter) => letter.toUpperCase())
    : text;
