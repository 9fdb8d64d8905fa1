/** A few kilometrages are given, and the rest follow. */
import { Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import { Ground, interpolate, toTheMetre } from './ground.ts';
import { placedIn, stopsIn, stretchesOn, type End, type Placed, type Plan, type Stretch } from './plan.ts';

type Measured = Placed | End;

/** When a length is stretched, things this near together keep their distance, so a signal stays by its points. */
const RIGID_KM = 0.3;

const measuredIn = (plan: Plan): Measured[] =>
  [...placedIn(plan), ...plan.lines.flatMap(({ from, to }) => [from, to])].filter(({ km }) => km !== undefined);

/** A kilometrage that nobody gave, which the editor may change as it needs. */
export const isEstimated = (plan: Plan, item: Measured): boolean => plan.estimateKm === true && !item.surveyed;

function remap(plan: Plan, items: Measured[], moved: (km: number) => number): void {
  for (const item of items) item.km = toTheMetre(moved(sure(item.km)));
  for (const stretch of plan.lines.flatMap((line) => stretchesOn(plan, line))) {
    const ends = [stretch.fromKm, stretch.toKm].map((km) => toTheMetre(moved(km)));
    [stretch.fromKm, stretch.toKm] = [Math.min(...ends), Math.max(...ends)];
  }
}

const OPPOSITES: Record<string, string> = { down: 'up', up: 'down' };

/** Makes it rise the other way. Everything stays where it is drawn, so down and up change places. */
export function turnKilometrage(plan: Plan, aboutKm?: number): void {
  const items = measuredIn(plan);
  const all = items.map(({ km }) => sure(km));
  const sum = aboutKm === undefined ? Math.min(...all) + Math.max(...all) : 2 * aboutKm;
  remap(plan, items, (km) => sum - km);
  for (const line of plan.lines) {
    [line.from, line.to] = [line.to, line.from];
    line.draw = line.draw
      .map(([x, y], index, corners): (typeof corners)[number] => (corners[index + 1]?.[2] ? [x, y, 'gap'] : [x, y]))
      .toReversed();
  }
  for (const entry of [...placedIn(plan), ...plan.lines, ...plan.lines.flatMap(({ grades }) => grades)])
    for (const key of ['for', 'opens', 'traffic', 'rises'])
      entry[key] &&= OPPOSITES[entry[key] as string] ?? entry[key];
}

/** From each old kilometrage to its new one, through those that are fixed. */
function spread(fixed: [number, number][], all: number[], stops: Stretch[]): [number, number][] {
  return fixed.flatMap(([from, to], index): [number, number][] => {
    const [nextFrom, nextTo] = fixed[index + 1] ?? [];
    if (nextFrom === undefined || nextTo === undefined) return [[from, to]];
    const steps = [from, ...all.filter((km) => km > from && km < nextFrom), nextFrom];
    const anywhere = steps
      .slice(1)
      .map((km, at) => km - sure(steps[at]))
      .map((lengthKm) => (lengthKm > RIGID_KM ? lengthKm : 0));
    // A station keeps its length while there is open line to stretch instead.
    const open = anywhere.map((each, at) =>
      stops.some(({ fromKm, toKm }) => fromKm < sure(steps[at + 1]) && sure(steps[at]) < toKm) ? 0 : each,
    );
    const gives = open.some(Boolean) && nextTo - to > nextFrom - from ? open : anywhere;
    const [more, give] = [nextTo - to - (nextFrom - from), gives.reduce((sum, each) => sum + each, 0)];
    // It shrinks evenly, unless the long lengths can easily take it.
    if (give === 0 || more < -give / 3) return [[from, to]];
    let taken = 0;
    return steps.slice(0, -1).map((km, at) => [km, to + km - from + (more * (taken += gives[at - 1] ?? 0)) / give]);
  });
}

/** Those on which something does not come in the order in which it is drawn. */
export function linesOutOfOrder(plan: Plan): string[] {
  return new Ground(plan).lines
    .filter(
      ({ fromKm, toKm, marks }) =>
        fromKm >= toKm ||
        marks.some(
          ({ item, along }, index) =>
            item.km <= fromKm || item.km >= toKm || along < (marks[index - 1]?.along ?? 0) - 1,
        ),
    )
    .map(({ line }) => line.name);
}

/** Gives words for what else it did, if anything. */
export function giveKilometrage(plan: Plan, item: Measured, km: number): string | undefined {
  const others = measuredIn(plan).filter((each) => each !== item);
  const given = [...new Set(others.filter((each) => !isEstimated(plan, each)).map((each) => sure(each.km)))];
  const agrees = (each: number): boolean => (each - sure(item.km)) * (each - km) > 0;
  const [only] = given;
  const isFromAfar = only !== undefined && given.length === 1 && Math.abs(only - sure(item.km)) > RIGID_KM;
  const turns = plan.estimateKm === true && isFromAfar && only !== km && !agrees(only);
  if (turns) turnKilometrage(plan, only);

  const wereOut = linesOutOfOrder(plan);
  const follows = plan.estimateKm === true && given.every(agrees);
  if (follows) {
    const fixed = [...given.map((each): [number, number] => [each, each]), [sure(item.km), km] as [number, number]];
    const all = [...new Set(others.map((each) => sure(each.km)))].toSorted((a, b) => a - b);
    const pairs = spread(
      fixed.toSorted((a, b) => a[0] - b[0]),
      all,
      stopsIn(plan),
    );
    remap(plan, others, (each) => interpolate(pairs, each, 1));
  }
  item.km = km;
  if (plan.estimateKm) item.surveyed = true;
  const out = linesOutOfOrder(plan).find((name) => !wereOut.includes(name));
  if (out)
    throw new Untimely(
      `${km} km is out of order with the kilometrages on either side of it on ${out}. Change those first, or drag it to its place.`,
    );
  if (turns) return 'The kilometrage now rises the other way, so down and up have changed places.';
  return follows ? 'The kilometrages that you have not given have followed.' : undefined;
}
