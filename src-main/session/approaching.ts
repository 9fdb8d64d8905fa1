/** Whether a movement is coming to a signal, from the diagram and the timetable. */
import { allHeld } from '../interlocking/holds.ts';
import { followCalled } from '../interlocking/points.ts';
import { endShuntAspect } from '../interlocking/route-release.ts';
import { legAt, type Leg, type Post, type Route, type TrainId } from '../layout/model.ts';
import { remembered } from '../layout/remembered.ts';
import type { World } from '../people/world.ts';
import { originOf } from './traffic.ts';

export function isNeeded(world: World, { entry }: Route): boolean {
  const { layout, interlocking, knowledge, waiting, coming, nowS } = world;
  const due = [...waiting, ...coming]
    .map((number) => originOf(world, number))
    .filter(({ timeS }) => timeS <= nowS + layout.settings.dueSoonS);
  const heads: Leg[] = [
    ...[...knowledge.describer.values()].map(({ leg }) => legAt(layout, leg)),
    ...due.map((origin) => ('leg' in origin ? origin.leg : origin.boundary.approach.opposite)),
  ];
  return heads.some((head) => followCalled(interlocking, head, ({ post }) => post === entry) !== undefined);
}

const legsLeadingTo = remembered(({ approach }: Post): ReadonlySet<number> => {
  const legs = new Set([approach]);
  for (const leg of legs) for (const { to } of leg.opposite.ways) legs.add(to.opposite);
  return new Set([...legs].map(({ index }) => index));
});

/** The train that will come to a route's signal first. Trains on one track are described in the order that they stand. */
export function trainFor(world: World, { entry }: Route): TrainId | undefined {
  const { layout, interlocking, knowledge, railway, drivers } = world;
  const leading = legsLeadingTo(entry);
  const along = (train: TrainId): number =>
    drivers.get(train)?.uncrewed ? -1 : (railway.trains.get(train)?.headM ?? 0);
  return [...knowledge.describer]
    .filter(([, { leg }]) => leading.has(leg))
    .map(([train, { leg }]) => ({
      train,
      legs: followCalled(interlocking, legAt(layout, leg), ({ post }) => post === entry)?.length ?? Infinity,
    }))
    .filter(({ legs }) => legs < Infinity)
    .toSorted((a, b) => a.legs - b.legs || along(b.train) - along(a.train))[0]?.train;
}

/** A running signal that was cleared for one train's shunt is no use to another that has got in front of it. */
export function reviewShuntAspects(world: World): void {
  for (const held of world.knowledge.shunting.size > 0 ? allHeld(world.interlocking) : []) {
    const train = held.hold.phase === 'set' ? held.hold.forShunt?.train : undefined;
    if (train !== undefined && (trainFor(world, held.route) ?? train) !== train)
      endShuntAspect(world.interlocking, held);
  }
}
