/** Brings trains onto the railway when they are due. One that has no room waits outside, in its turn. */
import { heldAtStop } from '../interlocking/aspects.ts';
import { heldNear, setAmong, stillHeld } from '../interlocking/holds.ts';
import { followCalled } from '../interlocking/points.ts';
import { enterRoute } from '../interlocking/route-release.ts';
import { setRoute, looksFree } from '../interlocking/route-setting.ts';
import { isLockedAgainst } from '../interlocking/single-lines.ts';
import { enterWarrant } from '../knowledge/changes/authorities.ts';
import { see } from '../knowledge/changes/seen.ts';
import { noteCrossing, enterOffer } from '../knowledge/changes/train-offers.ts';
import type { PilotWorking } from '../knowledge/entries.ts';
import { leadsOver } from '../knowledge/protection.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { pilotWorkingOver, staffHolder } from '../knowledge/special-working.ts';
import { termsOfWarrant, tokenFor, warrantsOver } from '../knowledge/warrants.ts';
import { movementsClash } from '../layout/conflicts.ts';
import {
  legAt,
  sure,
  type Boundary,
  type Leg,
  type Origin,
  type Path,
  type Route,
  type Service,
  type TrainType,
} from '../layout/model.ts';
import { pathOf, pathOver, sectionTrackBeyond } from '../layout/paths.ts';
import { holdsTrains, sendTrain } from '../people/colleagues/neighbours.ts';
import { takeCharge } from '../people/drivers/driving.ts';
import { STEP_S, type Train } from '../railway/railway.ts';
import { footprint, placeTrain } from '../railway/trains.ts';
import type { World } from './world.ts';
import { offerOf } from '../knowledge/train-offers.ts';
import { outlookAt } from '../planning/outlook.ts';
import { hasNoRoomToStart, hasNowhereToGo } from '../planning/room-ahead.ts';

/** An authority keeps a train out of its path, and out of the automatic blocks that lead head on into it. */
const isAuthorisedOver = ({ layout, knowledge }: World, path: Path, onward: Leg[] = []): boolean =>
  [...knowledge.authorities, ...knowledge.warrants]
    .map((authority) => pathOf(layout, authority))
    .some((granted) => movementsClash(path, granted) ?? onward.some(({ opposite }) => granted.legs.includes(opposite)));

const pilotWorkingInto = ({ knowledge }: World, { legs, onward }: Route): PilotWorking | undefined =>
  knowledge.pilotWorking && pilotWorkingOver(knowledge, pathOver([...legs, ...onward]).tracks);

/** The neighbour sends no train without the pilot where there is one, nor into work on track, nor towards token or Train Order territory that another holds or is in. */
function isTerritoryTaken(world: World, route: Route): boolean {
  const beyond = route.exit.kind === 'control-boundary' ? sectionTrackBeyond(route.exit, () => 'normal') : undefined;
  const tracks = [...route.tracks, ...(beyond ? [beyond] : [])].filter(({ section }) => section);
  const working = pilotWorkingInto(world, route);
  if (working && (working.pilotAt !== 'finish' || staffHolder(world.knowledge))) return true;
  if (world.knowledge.worksites.some((work) => work.inForce && leadsOver(route, work.tracks))) return true;
  return (
    warrantsOver(
      world.knowledge,
      tracks.map(({ id }) => id),
    ).length > 0 || tracks.some((track) => trainsKnownOn(world, track).length > 0)
  );
}

function equip(world: World, train: Train, { neighbour, approach, inward }: Boundary): void {
  const { section } = approach.track;
  const grant = pilotWorkingInto(world, sure(inward))?.grant;
  const back = grant?.proposal.legs.map((index) => legAt(world.layout, index).opposite.index).toReversed();
  const staff =
    grant &&
    ({ kind: 'pilot-staff', authorisedAs: grant.number, tracks: grant.proposal.tracks, legs: sure(back) } as const);
  const terms = section?.working === 'token' ? tokenFor(section) : staff;
  sendTrain(world, neighbour, train, terms && termsOfWarrant(enterWarrant(world, terms, train.id)));
}

/** After sending a train into a single line, a neighbour leaves it this long for one that is waiting to come the other way. */
const TURN_ABOUT_S = 900;
/** A neighbour holds a train this long past its time for one that is booked over the single line before it. */
const BOOKED_ORDER_S = 1800;

function isDesksTurn(
  { layout, interlocking, knowledge, sentAtS, nowS }: World,
  boundary: Boundary,
  dueInS: number,
): boolean {
  if (knowledge.adjoining.includes(boundary.neighbour)) return false;
  const hasJustSent = nowS <= (sentAtS.get(boundary.id) ?? -Infinity) + TURN_ABOUT_S;
  const leadsThere = ({ exit, onward }: Route): boolean => (onward.at(-1)?.post ?? exit) === boundary;
  return [...knowledge.describer.values()].some(({ number, leg, nextCall, dueOutS }) => {
    const service = layout.services.get(number);
    if (service?.leavesBy !== boundary) return false;
    const isWaiting = hasJustSent && dueOutS <= nowS && !service.calls.slice(nextCall).some(({ stops }) => stops);
    const isBookedFirst = nowS <= dueInS + BOOKED_ORDER_S && (service.calls.at(-1)?.departS ?? Infinity) < dueInS;
    if (!isWaiting && !isBookedFirst) return false;
    const next = followCalled(interlocking, legAt(layout, leg), ({ post }) => post?.kind === 'signal')?.at(-1)?.post;
    return next?.kind === 'signal' && next.routes.some(leadsThere);
  });
}

/** A neighbour who is holding a train looks for room this often. */
const LOOK_FOR_ROOM_S = 10;

/** The neighbour asks once about a train that has nowhere to go, and holds it unless the desk accepts it. */
function isHeldForRoom(world: World, service: Service, type: TrainType, boundary: Boundary): boolean {
  const { neighbour } = boundary;
  const { number: train } = service;
  const stage = offerOf(world, train)?.stage ?? 'offered';
  if (stage !== 'offered') return false;
  if (world.askedAbout.includes(train) && world.nowS % LOOK_FOR_ROOM_S !== 0) return true;
  if (!hasNowhereToGo(outlookAt(world, world.nowS), service, type, boundary)) return false;
  if (!world.askedAbout.includes(train)) {
    world.askedAbout = [...world.askedAbout.filter((each) => world.waiting.includes(each)), train];
    enterOffer(world, { train, neighbour, way: 'in', stage, noRoom: true });
  }
  return true;
}

function enterAt(world: World, service: Service, type: TrainType, boundary: Boundary): boolean {
  const { interlocking } = world;
  const route = sure(boundary.inward);
  // The neighbour goes by the track circuits that they can see, and by word of mouth past one that has failed.
  const room = [route, ...route.overlaps].every(({ tracks }) =>
    tracks.every(({ id }) => !interlocking.described.has(id)),
  );
  if (
    !room ||
    isDesksTurn(world, boundary, sure(service.origin).timeS) ||
    isTerritoryTaken(world, route) ||
    (type.use === 'traffic' &&
      holdsTrains(
        world,
        boundary.neighbour,
        [...route.legs, ...route.onward].map(({ track }) => track),
      )) ||
    isAuthorisedOver(world, route, route.onward) ||
    (looksFree(interlocking, route) && isHeldForRoom(world, service, type, boundary)) ||
    setRoute(interlocking, route)
  )
    return false;
  const lock = heldAtStop(interlocking, sure(setAmong(interlocking, [route])))?.lock;
  if (lock === 'route-points' || lock === 'blocked-control') return false;

  const train = placeTrain(world.railway, service.number, type, boundary.approach.opposite, 0);
  world.sentAtS.set(boundary.id, world.nowS);
  enterRoute(interlocking, boundary, train.id);
  see(world, { is: 'described', train, leg: sure(train.legs[0]) });
  takeCharge(world, train, service, () => equip(world, train, boundary));
  world.emit('movement', `${service.number} came in from ${boundary.neighbour}.`, {
    train: service.number,
    event: 'entered',
    boundary: boundary.id,
  });
  noteCrossing(world, service.number, boundary.neighbour, 'in');
  return true;
}

/** Trains that stand ready as the shift begins, and a drill's own, are where their author put them. */
function isHeldFromStarting(world: World, service: Service, type: TrainType, leg: Leg, under: Path): boolean {
  const { layout, interlocking, nowS } = world;
  const { timeS } = sure(service.origin);
  if (!service.stables || timeS <= layout.startS) return false;
  if (nowS >= timeS + STEP_S && nowS % LOOK_FOR_ROOM_S !== 0) return true;
  return isLockedAgainst(interlocking, leg) || hasNoRoomToStart(outlookAt(world, nowS), service, type, leg, under);
}

function appearAt(world: World, service: Service, type: TrainType, leg: Leg, headM: number): boolean {
  const { railway, interlocking } = world;
  const under = pathOver(footprint(railway, type.lengthM, leg, headM).legs);
  const entered = heldNear(interlocking, under).some(
    (held) => held.hold.phase !== 'set' && movementsClash(under, stillHeld(held)),
  );
  if (entered || isAuthorisedOver(world, under) || under.tracks.some(({ id }) => railway.trainsOn.has(id)))
    return false;
  if (isHeldFromStarting(world, service, type, leg, under)) return false;
  const train = placeTrain(railway, service.number, type, leg, headM);
  see(world, { is: 'described', train, leg: leg.index });
  takeCharge(world, train, service);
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
