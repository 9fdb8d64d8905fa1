/** Whether a movement is coming to a signal, from the diagram and the timetable. */
import { allHeld } from '../interlocking/holds.ts';
import type { Interlocking } from '../interlocking/interlocking.ts';
import { followCalled } from '../interlocking/points.ts';
import { endShuntAspect } from '../interlocking/route-release.ts';
import { isDisabled } from '../knowledge/cans.ts';
import { firstTrainTo } from '../knowledge/line-ahead.ts';
import { legAt, type Leg, type Route, type Service } from '../layout/model.ts';
import { originOf } from './traffic.ts';
import type { World } from './world.ts';

/** Its timetable takes it past the end of these legs, and it neither ends its run nor turns back on them. */
function isBookedBeyond(service: Service | undefined, nextCall: number, legs: Leg[]): boolean {
  if (!service) return false;
  const calls = service.calls.slice(nextCall);
  const last = calls.find(({ reverses }) => reverses) ?? (service.leavesBy || service.forms ? undefined : calls.at(-1));
  return !last || !legs.some(({ place }) => place?.name === last.place);
}

/** `interlocking` has the points as the routes before this one will leave them. */
export function isNeeded(world: World, interlocking: Interlocking, { kind, entry }: Route): boolean {
  const { layout, knowledge, waiting, coming, nowS } = world;
  const soonS = nowS + layout.settings.dueSoonS;
  const legsFrom = (head: Leg): Leg[] | undefined => followCalled(interlocking, head, ({ post }) => post === entry);
  const running = [...knowledge.describer].some(([train, { number, leg, nextCall, dueOutS, ended }]) => {
    const legs = legsFrom(legAt(layout, leg));
    if (!legs || kind === 'shunt' || knowledge.shunting.has(train)) return legs !== undefined;
    const booked = !ended && isBookedBeyond(layout.services.get(number), nextCall, legs);
    return booked && dueOutS <= soonS && !isDisabled(knowledge, train);
  });
  return (
    running ||
    [...waiting, ...coming].some((number) => {
      const origin = originOf(world, number);
      const legs = origin.timeS <= soonS && legsFrom('leg' in origin ? origin.leg : origin.boundary.approach.opposite);
      return legs && (kind === 'shunt' || isBookedBeyond(layout.services.get(number), 0, legs));
    })
  );
}

/** A running signal that was cleared for one train's shunt is no use to another that has got in front of it. */
export function reviewShuntAspects(world: World): void {
  for (const held of world.knowledge.shunting.size > 0 ? allHeld(world.interlocking) : []) {
    const train = held.hold.phase === 'set' ? held.hold.forShunt?.train : undefined;
    if (train !== undefined && (firstTrainTo(world, held.route.entry) ?? train) !== train)
      endShuntAspect(world.interlocking, held);
  }
}
