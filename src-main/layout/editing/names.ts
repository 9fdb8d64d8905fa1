/** Names for new things, and changing a name wherever it is used. */
import type { Direction } from '../../protocol/terms.ts';
import type { Network } from '../network.ts';
import { placedIn, stopsIn, type Plan } from './plan.ts';

const lowered = (names: (string | undefined)[]): Set<string> =>
  new Set(names.flatMap((name) => name?.toLowerCase() ?? []));

/** Signals, signs, buffer stops and boundaries share these. */
export const postNames = (plan: Plan): (string | undefined)[] => [
  ...[...plan.signals, ...plan.signs, ...plan.points.filter(({ hand }) => hand)].map(({ name }) => name),
  ...plan.lines.flatMap(({ from, to }) => [from.buffer, from.boundary, to.buffer, to.boundary]),
];

/** "Loop", or else "Loop 2". */
export function freshName(stem: string, names: (string | undefined)[]): string {
  const taken = lowered(names);
  let name = stem;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem} ${count}`;
  return name;
}

export const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

function freshNumber(plan: Plan, first: number, step: number, prefix = ''): string {
  const taken = lowered([...postNames(plan), ...plan.points.flatMap(({ name, control }) => [name, control])]);
  let number = first;
  while (taken.has(`${prefix}${number}`.toLowerCase())) number += step;
  return `${prefix}${number}`;
}

export const pointsNumber = (plan: Plan): string => freshNumber(plan, 51, 1);

/** Down signals have odd numbers, and up signals even. */
export const postNumber = (plan: Plan, facing: Direction, prefix = ''): string =>
  freshNumber(plan, facing === 'down' ? 1 : 2, 2, prefix);

export const isNamedForKm = (kind: string | undefined): boolean =>
  ['automatic', 'intermediate', 'distant', 'approach'].includes(kind ?? '');

/** The name that its kilometrage gives a signal. The second is for when that is taken. */
export function kmNames(network: Network | undefined, km: number, facing: string | undefined): string[] {
  const letter = facing === 'down' ? 'D' : 'U';
  return network?.rules.has('marker-plates')
    ? [`${letter}${Math.floor(km)}`, `${letter}${km.toFixed(1)}`, `${letter}${km.toFixed(2)}`]
    : [km.toFixed(1), `${letter}${km.toFixed(1)}`, `${letter}${km.toFixed(2)}`];
}

export function kmName(plan: Plan, network: Network | undefined, km: number, facing: string | undefined): string {
  const taken = lowered(postNames(plan));
  const names = kmNames(network, km, facing);
  return names.find((name) => !taken.has(name.toLowerCase())) ?? freshName(names[0] ?? '', postNames(plan));
}

/** A name that the timetable uses has changed. A track's is changed only at its place. */
export interface Renaming {
  column: 'place' | 'track' | 'type' | 'line';
  from: string;
  to: string;
  place?: string;
  isBoundary?: boolean;
}

export function renameLine(plan: Plan, from: string, to: string): void {
  for (const item of [...placedIn(plan), ...plan.sections, ...stopsIn(plan)]) if (item.line === from) item.line = to;
  renameLabels(plan, from, to);
}

export function renameLabels(plan: Plan, from: string, to: string): void {
  for (const label of plan.labels) {
    if (label.text === from) label.text = to;
    else if (label.text === from.toUpperCase()) label.text = to.toUpperCase();
  }
}

/** Its uses: the entry that has the name is left to the caller. */
export function renamePost(plan: Plan, from: string, to: string): void {
  for (const entry of [...plan.signals, ...plan.routes])
    for (const key of ['repeats', 'tonnage', 'entry', 'exit']) if (String(entry[key]) === from) entry[key] = to;
  for (const preset of plan.preset) {
    if (plan.routes.some(({ id }) => id === preset.route)) continue;
    if (preset.route.startsWith(`${from}-`)) preset.route = to + preset.route.slice(from.length);
    else if (preset.route.endsWith(`-${from}`)) preset.route = preset.route.slice(0, -from.length) + to;
  }
}

export function renameControl(plan: Plan, from: string, to: string): void {
  for (const route of plan.routes)
    if (route.points && from in route.points)
      route.points = Object.fromEntries(
        Object.entries(route.points).map(([name, lie]) => [name === from ? to : name, lie]),
      );
}

export function renamePoints(plan: Plan, from: string, to: string): void {
  for (const end of plan.lines.flatMap((line) => [line.from, line.to])) if (end.points === from) end.points = to;
  renameControl(plan, from, to);
}
