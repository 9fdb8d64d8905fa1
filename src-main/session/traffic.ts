/** Brings trains onto the railway when they are due. One that has no room waits outside, in its turn. */
import { heldAtStop } from '../interlocking/aspects.ts';
import { heldNear, setAmong, stillHeld } from '../interlocking/holds.ts';
import { enterRoute } from '../interlocking/route-release.ts';
import { setRoute } from '../interlocking/route-setting.ts';
import { pathOf } from '../knowledge/knowledge.ts';
import { movementsClash } from '../layout/conflicts.ts';
import {
  sure,
  type Boundary,
  type Leg,
  type Origin,
  type Path,
  type Service,
  type TrainType,
} from '../layout/model.ts';
import { pathOver } from '../layout/paths.ts';
import { takeCharge } from '../people/driver.ts';
import type { World } from '../people/world.ts';
import { footprint, placeTrain } from '../railway/trains.ts';

/** An authority keeps a train out of its path, and out of the automatic blocks that lead head on into it. */
const isAuthorisedOver = ({ layout, knowledge }: World, path: Path, onward: Leg[] = []): boolean =>
  knowledge.authorities
    .map((authority) => pathOf(layout, authority))
    .some((granted) => movementsClash(path, granted) ?? onward.some(({ opposite }) => granted.legs.includes(opposite)));

function enterAt(world: World, service: Service, type: TrainType, boundary: Boundary): boolean {
  const { interlocking } = world;
  const route = sure(boundary.inward);
  // The neighbour goes by the track circuits that they can see, and by word of mouth past one that has failed.
  const room = [route, ...route.overlaps].every(({ tracks }) =>
    tracks.every(({ id }) => !interlocking.described.has(id)),
  );
  if (!room || isAuthorisedOver(world, route, route.onward) || setRoute(interlocking, route)) return false;
  const lock = heldAtStop(interlocking, sure(setAmong(interlocking, [route])))?.lock;
  if (lock === 'route-points' || lock === 'blocked-control') return false;

  const train = placeTrain(world.railway, service.number, type, boundary.approach.opposite, 0);
  enterRoute(interlocking, boundary, train.id);
  takeCharge(world, train, service, 'outside');
  world.emit('movement', `${service.number} came in from ${boundary.neighbour}.`, {
    train: service.number,
    event: 'entered',
    boundary: boundary.id,
  });
  return true;
}

function appearAt(world: World, service: Service, type: TrainType, leg: Leg, headM: number): boolean {
  const { railway, interlocking } = world;
  const under = pathOver(footprint(railway, type.lengthM, leg, headM).legs);
  const entered = heldNear(interlocking, under).some(
    (held) => held.hold.phase !== 'set' && movementsClash(under, stillHeld(held)),
  );
  if (entered || isAuthorisedOver(world, under) || under.tracks.some(({ id }) => railway.trainsOn.has(id)))
    return false;
  takeCharge(world, placeTrain(railway, service.number, type, leg, headM), service, 'rest');
  world.emit('movement', `${service.number} is standing on track ${leg.track.id}.`, {
    train: service.number,
    event: 'started',
    track: leg.track.id,
  });
  return true;
}

export const originOf = ({ layout }: Pick<World, 'layout'>, number: string): Origin =>
  sure(layout.services.get(number)?.origin);

export function admitTrains(world: World): void {
  const { coming, waiting, layout } = world;
  while (coming.length > 0 && originOf(world, sure(coming.at(-1))).timeS <= world.nowS)
    waiting.push(sure(coming.pop()));
  if (waiting.length === 0) return;

  const tried = new Set<Boundary>();
  world.waiting = waiting.filter((number) => {
    const service = sure(layout.services.get(number));
    const origin = originOf(world, number);
    if ('leg' in origin) return !appearAt(world, service, origin.type, origin.leg, origin.headM);
    if (tried.has(origin.boundary)) return true;
    tried.add(origin.boundary);
    return !enterAt(world, service, origin.type, origin.boundary);
  });
}
