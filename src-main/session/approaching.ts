/** Whether a movement is coming to a signal, from the diagram and the timetable. */
import { followCalled } from '../interlocking/points.ts';
import { legAt, type Leg, type Route, type TrainId } from '../layout/model.ts';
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

/** The train that will come to a route's signal first. */
export function trainFor({ layout, interlocking, knowledge }: World, { entry }: Route): TrainId | undefined {
  return [...knowledge.describer]
    .map(([train, { leg }]) => ({
      train,
      legs: followCalled(interlocking, legAt(layout, leg), ({ post }) => post === entry)?.length ?? Infinity,
    }))
    .filter(({ legs }) => legs < Infinity)
    .toSorted(
      (a, b) => a.legs - b.legs || Number(knowledge.shunting.has(b.train)) - Number(knowledge.shunting.has(a.train)),
    )[0]?.train;
}
