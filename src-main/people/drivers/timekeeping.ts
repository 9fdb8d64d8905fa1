/** A driver's timetable: where to stop, changing ends, and telling the desk the times. */
import { isLockedAgainst } from '../../interlocking/single-lines.ts';
import { isRunning, sure, type Leg, type Service, type Track, type TrainId } from '../../layout/model.ts';
import { follow } from '../../layout/paths.ts';
import type { Train } from '../../railway/railway.ts';
import { headLeg, realLie, turnTrain } from '../../railway/trains.ts';
import type { Driver, People } from '../people.ts';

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
  const againstSection = ahead.some((leg) => isLockedAgainst(interlocking, leg));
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
