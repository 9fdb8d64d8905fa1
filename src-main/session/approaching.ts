/** Whether a movement is coming to a signal, from the diagram and the timetable. */
import { calledLie } from '../interlocking/points.ts';
import { legAt, type Leg, type Route } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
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
  return heads.some(
    (head) =>
      follow(
        head,
        (points) => calledLie(interlocking, points),
        ({ post }) => post === entry,
      ) !== undefined,
  );
}
