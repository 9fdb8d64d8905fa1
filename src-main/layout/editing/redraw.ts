/** Has a plan laid out automatically. */
import type { Point } from '../../protocol/diagram.ts';
import { minus, plus } from '../../protocol/plane.ts';
import { isUndrawn, layOut } from '../laying-out/lay-out.ts';
import { Ground, kmAt, pointAtKm, written } from './ground.ts';
import type { Plan } from './plan.ts';

/** A plan with no drawing is given the one that a desk would show. */
export function drawIfUndrawn(plan: Plan): void {
  if (!isUndrawn(plan)) return;
  const labels = layOut(plan);
  if (plan.labels.length === 0) plan.labels.push(...labels);
}

/** What is only drawn goes with the track that it was nearest to. */
export function layOutAfresh(plan: Plan): void {
  const before = new Ground(structuredClone(plan));
  const names = new Map(layOut(plan).map(({ text, at }) => [text, at]));
  const after = new Ground(plan);
  const shiftAt = (at: Point): Point => {
    const was = before.spotNear(at, Infinity);
    const laid = was && after.named(was.laid.line.name);
    return was && laid ? minus(pointAtKm(laid, kmAt(was.laid, was.along)), was.at) : [0, 0];
  };
  for (const label of plan.labels) label.at = names.get(label.text) ?? written(plus(label.at, shiftAt(label.at)));
  for (const platform of plan.platforms) {
    const { x, y, width, height } = platform;
    [platform.x, platform.y] = written(plus([x, y], shiftAt([x + width / 2, y + height / 2])));
  }
  plan.scenery = plan.scenery.map((stroke) => stroke.map((at) => written(plus(at, shiftAt(stroke[0] ?? at)))));
}
