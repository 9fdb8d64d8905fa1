/** A driver's timetable: stopping, waiting for time, changing ends and forming the next service. */
import { isRunning, sure, type Leg, type Service, type Track, type TrainId } from '../../layout/model.ts';
import { follow } from '../../layout/paths.ts';
import { runsForward } from '../../layout/single-lines.ts';
import type { Train } from '../../railway/railway.ts';
import { headLeg, isPartlyOutside, legsUnder, realLie, turnTrain } from '../../railway/trains.ts';
import { driverOf } from '../../talk/parties.ts';
import type { Driver, People } from '../people.ts';
import { callWith, endCall, ringDesk } from '../telephone.ts';
import { giveUpAuthority } from './authority.ts';
import { trainInReach } from '../../railway/coupling.ts';
import { beginPortions } from './portions.ts';

/** A train that is to join another stands this long for it. */
const JOINING_S = 4 * 3600;

export const serviceOf = ({ layout }: People, driver: Driver): Service => sure(layout.services.get(driver.service));

/** Which of its remaining calls a train would make at this place. It looks no further than its next reversal. */
export function stopsAt(people: People, driver: Driver, place: string): number | undefined {
  const { calls } = serviceOf(people, driver);
  // A shunting movement makes no call, unless that is where it has been sent.
  const limit = driver.shunt && sure(people.layout.posts.get(driver.shunt.limit));
  if (driver.permit?.untilRunM ?? (limit && !limit.approach.track.legs.some((leg) => leg.place?.name === place)))
    return undefined;
  for (let index = driver.nextCall; index < calls.length; index++) {
    const call = sure(calls[index]);
    if (call.stops && call.place === place) return index;
    if (call.reverses) break;
  }
  return undefined;
}

/** The way to the next post leads behind a running signal, out against the traffic, or against the lock of a single line. */
function isWrongWay({ interlocking }: People, ahead: Leg[]): boolean {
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
export function takeBearings(people: People, train: Train, driver: Driver): void {
  const { railway } = people;
  const ahead = follow(headLeg(railway, train), realLie(railway), ({ post }) => post !== undefined) ?? [];
  const head = ahead[0]?.track;
  const unsignalled =
    isWrongWay(people, ahead) ||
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
    last: undefined,
    spokeAt: undefined,
  });
  driver.stranded = unsignalled ? {} : undefined;
}

export function changeEnds(people: People, train: Train, driver: Driver): void {
  turnTrain(people.railway, train);
  takeBearings(people, train, driver);
  driver.dwellUntilS = Math.max(driver.dwellUntilS ?? 0, people.nowS + people.layout.settings.changeEndsS);
  reportTimes(people, train.id, driver);
}

export function reportTimes({ toDesk }: People, train: TrainId, { nextCall, dwellUntilS = 0, finished }: Driver): void {
  toDesk.push({ is: 'timetable', train, nextCall, dueOutS: dwellUntilS, ended: finished });
}

export function endShunt({ toDesk }: People, train: Train, driver: Driver): void {
  if (!driver.shunt) return;
  // The line that it was let into may be occupied, as far as the next signal.
  driver.restrictedFor = Math.max(driver.restrictedFor, 1);
  driver.shunt = undefined;
  toDesk.push({ is: 'shunt-ended', train: train.id });
}

function formNext(people: People, train: Train, driver: Driver, next: string): void {
  people.emit('movement', `${train.number} forms ${next}.`, { train: train.number, event: 'formed', forms: next });
  const call = callWith(people, driverOf(train));
  const unheard = call?.turns.splice(0) ?? [];
  if (call) endCall(people, call);
  train.number = next;
  Object.assign(driver, { service: next, nextCall: 0, spokeAt: undefined });
  people.toDesk.push({ is: 'formed', train: train.id, number: next });
  for (const turn of unheard)
    if ('sinceS' in turn && turn.tidings) ringDesk(people, driverOf(train), turn.tidings, turn.sinceS);
}

/** Another train has stopped it with most of its length outside the platform. */
function hasNoRoom({ railway }: People, train: Train, place: string): boolean {
  const legs = legsUnder(railway, train);
  const insideM = legs.reduce((sum, leg, index) => {
    const underM =
      (index === legs.length - 1 ? train.headM : leg.lengthM) - (index === 0 ? Math.max(train.tailM, 0) : 0);
    return sum + (leg.place?.name === place ? underM : 0);
  }, 0);
  const isFoul = legs.some(({ track }) => track.junction);
  return (insideM < train.type.lengthM / 2 || isFoul) && trainInReach(railway, train) !== undefined;
}

/** Makes the call that is due where the train stands, if there is one. */
export function arrive(people: People, train: Train, driver: Driver, dwellS: number): boolean {
  const service = serviceOf(people, driver);
  const at = legsUnder(people.railway, train)
    .flatMap(({ place }) => (place ? [{ place, index: stopsAt(people, driver, place.name) }] : []))
    .findLast(({ index }) => index !== undefined);
  if (at?.index === undefined) return false;

  const call = sure(service.calls[at.index]);
  if (dwellS > 0 && !call.joins && hasNoRoom(people, train, call.place)) {
    if (!driver.noRoom)
      people.emit('movement', `There is no room for ${train.number} at ${call.place}, track ${at.place.track}.`, {
        train: train.number,
        event: 'no-room',
      });
    driver.noRoom = true;
    return false;
  }
  driver.noRoom = undefined;
  driver.nextCall = at.index + 1;
  driver.dwellUntilS = Math.max(driver.dwellUntilS ?? 0, call.departS ?? 0, people.nowS + dwellS);
  const ends = driver.nextCall === service.calls.length && !service.leavesBy;
  driver.finished = ends && !service.forms;

  if (driver.finished && service.stables)
    driver.putAwayS = driver.dwellUntilS + (call.joins ? JOINING_S : people.layout.settings.stableS);
  beginPortions(people, train, driver, call);
  reportTimes(people, train.id, driver);
  if (ends || call.reverses) endShunt(people, train, driver);
  if (dwellS > 0) {
    const { name: place, track } = at.place;
    people.emit('movement', `${train.number} arrived at ${place}, track ${track}.`, {
      train: train.number,
      event: 'arrived',
      place,
      track,
      lateS: call.arriveS && Math.max(Math.round(people.nowS - call.arriveS), 0),
    });
  }
  if (call.reverses && !isPartlyOutside(people.railway, train)) {
    if (driver.permit?.begun) giveUpAuthority(people, train, driver, 'fulfilled');
    changeEnds(people, train, driver);
  }
  if (!ends) return true;

  people.emit('movement', `${train.number} has ended its run.`, { train: train.number, event: 'ended' });
  if (service.forms) formNext(people, train, driver, service.forms);

  return true;
}
