/** Making a call of the timetable, and forming the next service after the last. */
import { sure } from '../../layout/model.ts';
import { trainInReach } from '../../railway/coupling.ts';
import type { Train } from '../../railway/railway.ts';
import { isPartlyOutside, legsUnder } from '../../railway/trains.ts';
import { driverOf } from '../../talk/parties.ts';
import type { Driver, People } from '../people.ts';
import { callWith, endCall, ringDesk } from '../telephone.ts';
import { giveUpAuthority } from './authority.ts';
import { beginPortions } from './portions.ts';
import { changeEnds, endShunt, reportTimes, serviceOf, stopsAt } from './timekeeping.ts';

/** A train that is to join another stands this long for it. */
const JOINING_S = 4 * 3600;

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
    .flatMap(({ place, line }) => (place ? [{ place, line, index: stopsAt(people, driver, place.name) }] : []))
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
  if (ends || call.reverses || at.line.siding) endShunt(people, train, driver);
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
    people.toDesk.push({ is: 'turned-back', train: train.id, leg: sure(train.legs.at(-1)) });
  }
  if (!ends) return true;

  people.emit('movement', `${train.number} has ended its run.`, { train: train.number, event: 'ended' });
  if (service.forms) formNext(people, train, driver, service.forms);

  return true;
}
