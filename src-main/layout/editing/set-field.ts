/** Changes one thing that is said of something, and whatever must change with it. */
import type { FormField } from '../../protocol/editing.ts';
import { capitalised } from '../../protocol/prose.ts';
import { Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import type { Network } from '../network.ts';
import { layoutSchema } from '../schema.ts';
import { name as nameSchema } from '../yaml-file.ts';
import { FOLLOWERS, signalAhead, signalName } from './fit.ts';
import { Ground } from './ground.ts';
import { giveKilometrage } from './kilometrages.ts';
import { isNamedForKm, namesOf, postNames, renameControl, renameLabels, renameLine } from './names.ts';
import { renamePoints, renamePost, type Renaming } from './names.ts';
import { discard, type End, type Entry, type Placed, type Plan } from './plan.ts';
import type { Found } from './things.ts';

export interface Outcome {
  made?: Entry[];
  said?: string;
  renaming?: Renaming;
}

function read({ is, label, otherwise }: FormField, typed: string | boolean): string | number | boolean | undefined {
  if (is === 'flag') return (typed === true) === (otherwise === 'true') ? undefined : typed === true;
  const words = String(typed).trim();
  if (words === '' || is !== 'number') return words || undefined;
  const figures = words.replace(/\s*(km\/h|km|m|%)$/i, '').replace(/^(-?\d+),(\d{1,2})$/, '$1.$2');
  if (!/^-?(\d+\.?\d*|\.\d+)$/.test(figures))
    throw new Untimely(`${label}: "${words}" is not a number. Write it as 12.5.`);
  return Number(figures);
}

function checkedName(value: unknown, taken: (string | undefined)[] = [], was = ''): string {
  const { data: name, error } = nameSchema.safeParse(value ?? '');
  if (name === undefined) throw new Untimely(`${capitalised(error?.issues[0]?.message ?? '')}.`);
  if (name.toLowerCase() !== was.toLowerCase() && taken.some((each) => each?.toLowerCase() === name.toLowerCase()))
    throw new Untimely(`Something else is already called ${name}. Give each its own name.`);
  return name;
}

const placeOf = (plan: Plan, stop: Entry): Plan['places'][number] =>
  sure(plan.places.find(({ tracks }) => tracks.some((track) => track === stop)));

function rename(plan: Plan, { kind, entry }: Found, value: unknown): Outcome {
  const key = kind === 'end' ? (entry.buffer ? 'buffer' : 'boundary') : 'name';
  const from = String(entry[key]);
  const among = (names: (string | undefined)[]): string => (entry[key] = checkedName(value, names, from));
  switch (kind) {
    case 'line': {
      const to = among(namesOf(plan.lines));
      renameLine(plan, from, to);
      return { renaming: { column: 'line', from, to } };
    }
    case 'points':
      renamePoints(plan, from, among(namesOf(plan.points)));
      return {};
    case 'end':
    case 'signal':
    case 'sign': {
      const to = among(postNames(plan));
      renamePost(plan, from, to);
      return key === 'boundary' ? { renaming: { column: 'place', from, to, isBoundary: true } } : {};
    }
    case 'stop': {
      const { name: place, tracks } = placeOf(plan, entry);
      return { renaming: { column: 'track', from, to: among(namesOf(tracks)), place } };
    }
    case 'trainTypes':
      return { renaming: { column: 'type', from, to: among(namesOf(plan.trainTypes)) } };
    default:
      among(namesOf(kind === 'sections' ? plan.sections : plan.levelCrossings));
      return {};
  }
}

/** The name of another place moves this track there. Any other renames its whole place. */
function setPlace(plan: Plan, stop: Entry, value: unknown): Outcome {
  const [own, to] = [placeOf(plan, stop), checkedName(value)];
  const other = plan.places.find((place) => place !== own && place.name.toLowerCase() === to.toLowerCase());
  if (!other) {
    const from = own.name;
    renameLabels(plan, from, (own.name = to));
    return { renaming: { column: 'place', from, to } };
  }
  checkedName(stop.name, namesOf(other.tracks));
  const moved = structuredClone(sure(own.tracks.find((track) => track === stop)));
  other.tracks.push(moved);
  discard(own.tracks, (track) => track === stop);
  discard(plan.places, (place) => place === own && own.tracks.length === 0);
  return { made: [moved] };
}

function setEnd(end: Entry, kind: unknown): void {
  const name = end.buffer ?? end.boundary;
  for (const key of ['buffer', 'boundary', 'neighbour', 'exitOnly']) delete end[key];
  end[kind === 'buffer' ? 'buffer' : 'boundary'] = name;
}

function followKind(plan: Plan, network: Network | undefined, signal: Placed, was: unknown): void {
  const kind = String(signal.kind);
  signal.repeats = FOLLOWERS.includes(kind) ? (signal.repeats ?? signalAhead(plan, signal)) : undefined;
  if (!plan.estimateKm || isNamedForKm(kind) === isNamedForKm(String(was))) return;
  const from = String(signal.name);
  renamePost(plan, from, (signal.name = signalName(plan, network, signal)));
}

function checkLimits(plan: Plan, { entry, on }: Found): void {
  const line = plan.lines[Number(on?.split('.')[1])];
  const laid = line && new Ground(plan).of(line);
  const [fromKm, toKm] = [Number(entry.fromKm), Number(entry.toKm)];
  if (fromKm >= toKm)
    throw new Untimely(`It would run from ${fromKm} km back to ${toKm} km. Change the other end first.`);
  if (laid && (fromKm < laid.fromKm || toKm > laid.toKm))
    throw new Untimely(`That is not on ${line.name}, which runs from ${laid.fromKm} km to ${laid.toKm} km.`);
}

/** The layout's own schema says what a field may hold. */
function refuseUnsound(plan: Plan, path: string, { label }: FormField): void {
  const issue = layoutSchema
    .safeParse(plan, { reportInput: true })
    .error?.issues.find((each) => each.path.join('.') === path);
  if (!issue) return;
  if (issue.input === undefined && issue.code !== 'custom') throw new Untimely(`${label} cannot be left empty.`);
  const isNumber = typeof issue.input === 'number';
  const most = isNumber && issue.code === 'too_big' && `it can be at most ${issue.maximum}`;
  const least = isNumber && issue.code === 'too_small' && `it must be at least ${issue.minimum}`;
  throw new Untimely(`${label}: ${most || least || issue.message}.`);
}

export function setField(
  plan: Plan,
  network: Network | undefined,
  thing: Found,
  field: FormField,
  typed: string | boolean,
): Outcome {
  const { id, kind, entry } = thing;
  const value = read(field, typed);
  if (field.key === 'name') return rename(plan, thing, value);
  if (field.key === 'place') return setPlace(plan, entry, value);
  if (field.key === 'ends') {
    setEnd(entry, value);
    return {};
  }

  const [outer = '', inner] = field.key.split('.');
  const [holder, key] = inner ? [(entry[outer] ??= {}) as Entry, inner] : [entry, outer];
  const was = holder[key];
  if (key === 'km' && value === undefined && plan.estimateKm) {
    delete holder.surveyed;
    return { said: 'It is an estimate again, and will follow the others.' };
  }
  if (key === 'km' && value === undefined) throw new Untimely(`${field.label} cannot be left empty.`);
  holder[key] = value;
  refuseUnsound(plan, id === 'railway' ? field.key : `${id}.${field.key}`, field);
  if (inner && Object.values(holder).every((each) => each === undefined)) delete entry[outer];
  if (key === 'km') {
    holder.km = was ?? value;
    return { said: giveKilometrage(plan, holder as Placed | End, Number(value)) };
  }
  if (key === 'fromKm' || key === 'toKm') checkLimits(plan, thing);
  if (key === 'kind' && kind === 'signal') followKind(plan, network, entry as Placed, was);
  if (key === 'control') renameControl(plan, String(was ?? entry.name), String(value ?? entry.name));
  return {};
}
