/** Labels and platforms are only drawn, so it is where they lie that says what they belong to. */
import { apart } from '../../protocol/plane.ts';
import { kmAt, spotOn, type Ground, type Laid } from './ground.ts';
import type { Plan } from './plan.ts';

const BESIDE = 30;

export const labelsOf = (plan: Plan, laid: Laid): Plan['labels'] =>
  plan.labels.filter(({ text, at }) => text === laid.line.name && apart(spotOn(laid, at).at, at) < 2 * BESIDE);

export function platformsAt(plan: Plan, ground: Ground, stop: Plan['sections'][number]): Plan['platforms'] {
  const laid = ground.named(stop.line);
  return plan.platforms.filter(({ x, y, width, height }) => {
    const spot = laid && ground.spotNear([x + width / 2, y + height / 2], BESIDE, [laid]);
    const km = spot ? kmAt(spot.laid, spot.along) : NaN;
    return km >= stop.fromKm && km <= stop.toKm;
  });
}
