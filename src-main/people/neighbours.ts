/** The signallers beyond the desk's boundaries, who know what has come to them and what they have sent. */
import { factsOf } from '../knowledge/block.ts';
import { learn } from '../knowledge/enquiries.ts';
import { sure, type RouteId } from '../layout/model.ts';
import { formatMinute } from '../protocol/time.ts';
import type { World } from './world.ts';

export function neighbourSays(world: World, name: string, block: RouteId): string {
  const { knowledge } = world;
  const route = sure(world.layout.routes.get(block));
  const { last } = factsOf(world, route);
  const arrival = last && knowledge.arrived.get(last.train);
  const arrivedHere = last !== undefined && arrival?.neighbour === name;
  if (arrivedHere) knowledge.reportedComplete.set(route.id, last.train);

  const lastTrain = arrivedHere
    ? `${last.number} came to me complete at ${formatMinute(arrival.timeS)}.`
    : last
      ? `${last.number} has not come to me, so I cannot say that it is complete.`
      : 'I have had no train through it.';
  const report = `${lastTrain} I have no report of an obstruction in that block.`;
  learn(world, route, 'far-end', `${name} says: ${report}`);
  return report;
}
