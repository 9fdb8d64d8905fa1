/** Copies things to another part of the diagram. Track joins whatever it comes down on, and everything gets a new name. */
import type { Point } from '../../protocol/diagram.ts';
import { plus } from '../../protocol/plane.ts';
import { Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import type { Network } from '../network.ts';
import { drawTrack } from './draw-track.ts';
import { placingPost, signalName } from './fit.ts';
import { Ground, kmAt, pointAtKm, spotOn, written, type Laid, type Mark } from './ground.ts';
import { addStop } from './lay-piece.ts';
import { freshName, namesOf, pointsNumber, postNumber } from './names.ts';
import { stopsIn, type Entry, type Line, type Placed, type Plan } from './plan.ts';
import { labelsOf, platformsAt } from './trimmings.ts';

/** How near to a line a copy must come down. */
const NEAR = 25;

function copyMark(plan: Plan, network: Network | undefined, { item, list, at }: Mark, by: Point): Placed | undefined {
  if (list === 'crossings' || (list === 'points' && !item.catch)) return undefined;
  const spot = new Ground(plan).spotNear(plus(at, by), NEAR);
  if (!spot)
    throw new Untimely('Part of the copy would be beside no line. Point at where it is to go, and paste again.');
  const { x: _x, surveyed: _surveyed, control: _control, tonnage: _tonnage, ...kept } = structuredClone(item);
  const copy: Placed = { ...kept, ...placingPost(spot, item.for as string | undefined) };
  const names = {
    signals: () => signalName(plan, network, copy),
    signs: () => postNumber(plan, item.for === 'up' ? 'up' : 'down', 'S'),
    points: () => pointsNumber(plan),
    levelCrossings: () => freshName(String(item.name), namesOf(plan.levelCrossings)),
    joints: () => undefined,
  };
  copy.name = names[list]();
  (plan[list] as Placed[]).push(copy);
  return copy;
}

function copyLine(plan: Plan, { line, corners }: Laid, by: Point): Line {
  const count = plan.lines.length;
  const { line: made } = drawTrack(
    plan,
    corners.map(({ at }) => plus(at, by)),
    {
      name: line.name.startsWith('Crossover ') ? undefined : line.name.replace(/ \d+$/, ''),
      deadEnd:
        (line.from.buffer ?? line.to.buffer) !== undefined && (line.from.boundary ?? line.to.boundary) === undefined,
    },
  );
  if (plan.lines.length > count) for (const key of ['traffic', 'speedKmh', 'siding']) made[key] = line[key];
  return made;
}

export function copy(plan: Plan, network: Network | undefined, entries: readonly Entry[], by: Point): Entry[] {
  const chosen = new Set<unknown>(entries);
  const before = new Ground(plan);
  const lines = before.lines.filter(({ line }) => chosen.has(line));
  const stops = stopsIn(plan).filter((stop) => chosen.has(stop) || chosen.has(before.named(stop.line)?.line));
  const platforms = new Set([
    ...plan.platforms.filter((each) => chosen.has(each)),
    ...stops.flatMap((stop) => platformsAt(plan, before, stop)),
  ]);
  const lineLabels = lines.flatMap((laid) => labelsOf(plan, laid));
  const labels = plan.labels.filter((label) => chosen.has(label) && !lineLabels.includes(label));

  // A line comes after any that it leaves.
  const depthOf = ({ line }: Laid, left = lines.length): number => {
    const hosts = lines.filter((other) =>
      other.marks.some(
        ({ item, list }) => list === 'points' && [line.from.points, line.to.points].includes(String(item.name)),
      ),
    );
    return left === 0
      ? 0
      : Math.max(0, ...hosts.map((host) => (host.line === line ? 0 : 1 + depthOf(host, Math.min(left - 1, 4)))));
  };
  const made: Entry[] = lines.toSorted((a, b) => depthOf(a) - depthOf(b)).map((laid) => copyLine(plan, laid, by));

  const renamed = new Map<unknown, unknown>();
  for (const { line, marks } of before.lines)
    for (const mark of marks.filter(({ item }) => chosen.has(item) || chosen.has(line))) {
      const item = copyMark(plan, network, mark, by);
      if (item) made.push(item);
      if (mark.list === 'signals') renamed.set(mark.item.name, item?.name);
    }
  for (const item of made) if (item.repeats) item.repeats = renamed.get(item.repeats) ?? item.repeats;

  const ground = new Ground(plan);
  for (const stop of stops.filter(({ line }) => before.named(line))) {
    const ends = [stop.fromKm, stop.toKm].map((km) => plus(pointAtKm(sure(before.named(stop.line)), km), by));
    const laid = ground.spotNear(sure(ends[0]), NEAR)?.laid;
    if (!laid) throw new Untimely('The copy would be beside no line. Point at where it is to go, and paste again.');
    const kms = ends.map((at) => kmAt(laid, spotOn(laid, at).along));
    made.push(addStop(plan, laid.line, Math.min(...kms), Math.max(...kms), stop.name));
  }
  for (const platform of platforms) {
    const [x, y] = written(plus([platform.x, platform.y], by));
    made.push(sure(plan.platforms[plan.platforms.push({ ...platform, x, y }) - 1]));
  }
  for (const label of labels)
    made.push(sure(plan.labels[plan.labels.push({ ...label, at: written(plus(label.at, by)) }) - 1]));
  if (made.length === 0) throw new Untimely('Points are copied with the line that leaves them. Select that too.');
  return made;
}
