/** Keeps the diamond crossings true to the drawing, and makes one into a bridge. */
import type { Point } from '../../protocol/diagram.ts';
import { apart, meeting, straightsOf } from '../../protocol/plane.ts';
import { Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import { ELBOW, Ground, placing, spotOn, strokesOf, written, type Laid } from './ground.ts';
import { discard, type Line, type Placed, type Plan } from './plan.ts';

/** Lines also touch where one of them ends, and that is no crossing. */
export function crossingsOf(first: Laid, second: Laid): Point[] {
  const [mine, theirs] = [strokesOf(first), strokesOf(second)];
  const ends = [...mine, ...theirs].flatMap((stroke) => [sure(stroke[0]), sure(stroke.at(-1))]);
  const found: Point[] = [];
  for (const one of straightsOf(mine))
    for (const other of straightsOf(theirs)) {
      const at = meeting(one, other);
      if (at && ![...ends, ...found].some((each) => apart(each, at) < ELBOW)) found.push(at);
    }
  return found;
}

/** Gives a diamond to each place where one of these lines crosses another, and gives the sides of the new ones. */
export function addDiamonds(plan: Plan, lines: readonly Line[]): Placed[] {
  const made: Placed[] = [];
  let ground = new Ground(plan);
  for (const line of lines)
    for (const other of plan.lines)
      for (const at of line === other ? [] : crossingsOf(ground.of(line), ground.of(other))) {
        const isListed = ground
          .of(line)
          .marks.some((mark) => mark.list === 'crossings' && apart(mark.at, at) < 4 * ELBOW);
        if (isListed) continue;
        const sideOn = (on: Line): Placed => placing(spotOn(ground.of(on), at), () => true);
        const [first, second] = [sideOn(other), sideOn(line)];
        plan.crossings.push({ first, second });
        made.push(first, second);
        ground = new Ground(plan);
      }
  return made;
}

/** The line that was drawn second is broken where it passes under the first. */
export function makeBridge(plan: Plan, crossing: Plan['crossings'][number]): void {
  const ground = new Ground(plan);
  const [laid, mark] = [ground.named(crossing.second.line), ground.markOf(crossing.second)];
  if (!laid || !mark) throw new Untimely('This diamond is not on the diagram.');
  const { line, polyline, corners } = laid;
  let along = 0;
  const before = corners.filter(({ at }, index) => (along += apart(corners[index - 1]?.at ?? at, at)) < mark.along);
  const [near, far] = [-10, 10].map((by) => written(polyline.pointAt(mark.along + by)));
  line.draw.splice(before.length - Number(line.from.points !== undefined), 0, sure(near), [...sure(far), 'gap']);
  discard(plan.crossings, (each) => each === crossing);
}
