/** Deletes things, and mends what they leave behind. */
import { apart } from '../../protocol/plane.ts';
import { ENDS } from '../survey.ts';
import { Ground, written } from './ground.ts';
import { freshName, postNames } from './names.ts';
import { discard, PLACED, STRETCHES, stopsIn, type Entry, type Placed, type Plan } from './plan.ts';
import { labelsOf, platformsAt } from './trimmings.ts';

export function remove(plan: Plan, entries: readonly Entry[]): void {
  const ground = new Ground(plan);
  const gone = new Set<unknown>(entries);
  const postsBefore = postNames(plan);
  const pointsNamed = (name: string | undefined): Placed | undefined => plan.points.find((each) => each.name === name);
  const isLineGone = (name: string): boolean => gone.has(ground.named(name)?.line);

  // A crossover is nothing without either of its ends.
  for (let count = -1; count !== gone.size;) {
    count = gone.size;
    for (const points of plan.points) if (isLineGone(points.line)) gone.add(points);
    for (const line of plan.lines) {
      const ends = ENDS.map((side) => pointsNamed(line[side].points));
      if (line.draw.length === 0 && ends.some((points) => gone.has(points))) gone.add(line);
      if (gone.has(line)) for (const points of ends) if (points) gone.add(points);
    }
  }
  for (const laid of ground.lines) if (gone.has(laid.line)) for (const label of labelsOf(plan, laid)) gone.add(label);
  for (const stop of stopsIn(plan))
    if (gone.has(stop) || isLineGone(stop.line)) for (const each of platformsAt(plan, ground, stop)) gone.add(each);

  const lostJoins = plan.lines.filter((line) => gone.has(line)).flatMap(({ from, to }) => [from.join, to.join]);
  for (const { line, corners, fromKm, toKm, marks, polyline } of ground.lines.filter((laid) => !gone.has(laid.line)))
    for (const side of ENDS) {
      const { points, join } = line[side];
      const [km, name] = [side === 'from' ? fromKm : toKm, freshName(`${line.name.slice(0, 50)} End`, postNames(plan))];
      if (join && lostJoins.includes(join)) line[side] = { km, boundary: name };
      if (!points || !gone.has(pointsNamed(points))) continue;
      line[side] = { km, buffer: name };
      // It now stops half way down its slope, or half way to whatever stands on that.
      const [end, next] = side === 'from' ? corners : corners.toReversed();
      const inwards = (along: number): number => (side === 'from' ? along : polyline.length - along);
      const room = end && next && Math.min(apart(end.at, next.at), ...marks.map(({ along }) => inwards(along)));
      const at = room === undefined ? undefined : written(polyline.pointAt(inwards(room / 2)));
      if (at) line.draw = side === 'from' ? [at, ...line.draw] : [...line.draw, at];
    }

  const isGone = (item: Entry): boolean => gone.has(item) || (typeof item.line === 'string' && isLineGone(item.line));
  for (const key of [...PLACED, 'sections', 'lines', 'platforms', 'labels', 'trainTypes'] as const)
    discard<Entry>(plan[key], isGone);
  discard(plan.crossings, (crossing) => [crossing, crossing.first, crossing.second].some(isGone));
  for (const line of plan.lines) for (const key of STRETCHES) discard(line[key], isGone);
  discard(plan.places, ({ tracks }) => tracks.length > 0 && tracks.every(isGone));
  for (const { tracks } of plan.places) discard(tracks, isGone);
  if (gone.has(plan.tracing)) delete plan.tracing;

  const left = new Set(postNames(plan));
  const isLost = (name: unknown): boolean => postsBefore.includes(String(name)) && !left.has(String(name));
  discard(plan.signals, ({ repeats }) => isLost(repeats));
  for (const signal of plan.signals) if (isLost(signal.tonnage)) delete signal.tonnage;
  const lostRoutes = plan.routes.filter(({ entry, exit }) => isLost(entry) || isLost(exit));
  discard(plan.routes, (route) => lostRoutes.includes(route));
  discard(
    plan.preset,
    ({ route }) =>
      lostRoutes.some(({ id }) => id === route) ||
      postsBefore.some((name) => isLost(name) && (route.startsWith(`${name}-`) || route.endsWith(`-${name}`))),
  );
}
