/** A driver's timetable: stopping, waiting for time, changing ends and forming the next service. */
import { driverOf } from '../knowledge/parties.ts';
import { isRunning, sure, type Leg, type Service, type Track } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { runsForward } from '../layout/single-lines.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg, isPartlyOutside, legsUnder, realLie, turnTrain } from '../railway/trains.ts';
import { endAuthority } from './authorities.ts';
import { endCallWith } from './calls.ts';
import type { Driver, World } from './world.ts';

export const serviceOf = ({ layout }: World, driver: Driver): Service => sure(layout.services.get(driver.service));

/** Which of its remaining calls a train would make at this place. It looks no further than its next reversal. */
export function stopsAt(world: World, driver: Driver, place: string): number | undefined {
  const { calls } = serviceOf(world, driver);
  if (driver.shunt ?? driver.permit?.untilRunM) return undefined;
  for (let index = driver.nextCall; index < calls.length; index++) {
    const call = sure(calls[index]);
    if (call.stops && call.place === place) return index;
    if (call.reverses) break;
  }
  return undefined;
}

/** The way to the next post leads behind a running signal, out against the traffic, or against the lock of a single line. */
function isWrongWay({ interlocking }: World, ahead: Leg[]): boolean {
  const behindSignal = ahead.slice(1).some(({ opposite: { post } }) => post?.kind === 'signal' && isRunning(post));
  const againstTraffic = ahead.some(({ line, direction }) => line.traffic !== 'both' && line.traffic !== direction);
  const againstSection = ahead.some((leg) =>
    leg.track.singleLines.some((singleLine) => {
      const forward = runsForward(singleLine, leg);
      return forward !== undefined && interlocking.directions.get(singleLine.index) === !forward;
    }),
  );
  return againstSection || behindSignal || (againstTraffic && ahead.at(-1)?.post?.kind === 'boundary');
}

const isHandWorked = ({ legs }: Track): boolean =>
  legs.some(({ ways }) => ways.some(({ needs }) => needs?.points.hand));

/** With points ahead and no signal before them, or facing the wrong way, a driver starting from rest has nothing to go by. */
export function takeBearings(world: World, train: Train, driver: Driver): void {
  const { railway } = world;
  const ahead = follow(headLeg(railway, train), realLie(railway), ({ post }) => post !== undefined) ?? [];
  const head = ahead[0]?.track;
  const unsignalled =
    isWrongWay(world, ahead) ||
    ahead.some(
      ({ ways, track }) =>
        ways.some(({ needs }) => needs && !needs.points.hand) ||
        (track.junction && track !== head && !isHandWorked(track)),
    );
  Object.assign(driver, {
    promised: 0,
    running: false,
    restrictedFor: 0,
    held: undefined,
    signObeyed: undefined,
    wayIn: undefined,
  });
  driver.stranded = unsignalled ? {} : undefined;
}

export function changeEnds(world: World, train: Train, driver: Driver): void {
  turnTrain(world.railway, train);
  takeBearings(world, train, driver);
  driver.dwellUntilS = Math.max(driver.dwellUntilS ?? 0, world.nowS + world.layout.settings.changeEndsS);
  sure(world.knowledge.describer.get(train.id)).dueOutS = driver.dwellUntilS;
}

function formNext(world: World, train: Train, driver: Driver, next: string): void {
  world.emit('movement', `${train.number} forms ${next}.`, { train: train.number, event: 'formed', forms: next });
  endCallWith(world, driverOf(train.id));
  train.number = next;
  Object.assign(sure(world.knowledge.describer.get(train.id)), { number: next, nextCall: 0 });
  for (const warrant of world.knowledge.warrants) if (warrant.train === train.id) warrant.trainNumber = next;
  world.knowledge.identified.delete(train.id);
  Object.assign(driver, { service: next, nextCall: 0 });
}

/** Makes the call that is due where the train stands, if there is one. */
export function arrive(world: World, train: Train, driver: Driver, dwellS: number): boolean {
  const service = serviceOf(world, driver);
  const at = legsUnder(world.railway, train)
    .flatMap(({ place }) => (place ? [{ place, index: stopsAt(world, driver, place.name) }] : []))
    .findLast(({ index }) => index !== undefined);
  if (at?.index === undefined) return false;

  const call = sure(service.calls[at.index]);
  driver.nextCall = at.index + 1;
  driver.dwellUntilS = Math.max(driver.dwellUntilS ?? 0, call.departS ?? 0, world.nowS + dwellS);
  Object.assign(sure(world.knowledge.describer.get(train.id)), {
    nextCall: driver.nextCall,
    dueOutS: driver.dwellUntilS,
  });
  if (dwellS > 0) {
    const { name: place, track } = at.place;
    world.emit('movement', `${train.number} arrived at ${place}, track ${track}.`, {
      train: train.number,
      event: 'arrived',
      place,
      track,
      lateS: call.arriveS && Math.max(Math.round(world.nowS - call.arriveS), 0),
    });
  }
  if (call.reverses && !isPartlyOutside(world.railway, train)) {
    if (driver.permit?.begun) endAuthority(world, train.id, 'fulfilled');
    changeEnds(world, train, driver);
  }
  if (driver.nextCall < service.calls.length || service.leavesBy) return true;

  world.emit('movement', `${train.number} has ended its run.`, { train: train.number, event: 'ended' });
  if (service.forms) formNext(world, train, driver, service.forms);
  else driver.finished = true;
  return true;
}
