/** What the timetable has crews do with no word from the desk: join two trains, divide one, and put one away. */
import { sure, type TimetableCall } from '../../layout/model.ts';
import { isPutAwayFrom } from '../../layout/stabling.ts';
import { couple, detach, takeOff } from '../../railway/coupling.ts';
import type { Train } from '../../railway/railway.ts';
import { headLeg, legsUnder } from '../../railway/trains.ts';
import { driverOf } from '../../talk/parties.ts';
import { newDriver, type Driver, type People } from '../people.ts';
import { callWith } from '../telephone.ts';
import { LEAST_PORTION_M } from './shunting.ts';
import { reportTimes, serviceOf, takeBearings } from './timekeeping.ts';

const COUPLING_S = 60;
/** A train waits this long past its time for the one that is to join it. */
const WAIT_FOR_PORTION_S = 1800;

/** Does what a call asks for, besides stopping. */
export function beginPortions(
  people: People,
  train: Train,
  driver: Driver,
  { divides, joinedBy }: TimetableCall,
): void {
  const { railway, nowS } = people;
  if (joinedBy) driver.awaiting = { train: joinedBy, untilS: sure(driver.dwellUntilS) + WAIT_FOR_PORTION_S };
  const lengthM = divides && (divides.lengthM ?? train.type.lengthM / 2);
  if (!lengthM || lengthM < LEAST_PORTION_M || lengthM > train.type.lengthM - LEAST_PORTION_M) return;
  const rear = detach(railway, train, lengthM, divides.forms);
  const crew = { ...newDriver(divides.forms), dwellUntilS: nowS + COUPLING_S };
  people.drivers.set(rear.id, crew);
  takeBearings(people, rear, crew);
  driver.dwellUntilS = Math.max(sure(driver.dwellUntilS), nowS + COUPLING_S);
  people.toDesk.push(
    { is: 'shunted', train: train.id, type: train.type },
    { is: 'parted', train: rear.id, number: rear.number, type: rear.type, leg: headLeg(railway, rear).index },
  );
  people.emit('movement', `${train.number} has divided, and its rear forms ${rear.number}.`, {
    train: train.number,
    event: 'divided',
    forms: rear.number,
  });
}

/** Keeps a train in its platform until the other has come, and couples them. */
export function awaitPortion(people: People, train: Train, driver: Driver): void {
  const { railway, drivers, nowS } = people;
  const { train: number, untilS } = sure(driver.awaiting);
  const other = [...railway.trains.values()].find((each) => each.number === number);
  const joined = other?.speedMs === 0 && drivers.get(other.id)?.finished && couple(railway, train, other);
  if (joined) {
    people.toDesk.push({ is: 'shunted', train: train.id, type: train.type, attached: other.id });
    people.emit('movement', `${number} has joined ${train.number}, making ${Math.round(train.type.lengthM)} m.`, {
      train: train.number,
      event: 'attached',
      joined: number,
    });
  }
  if (joined || nowS >= untilS) driver.awaiting = undefined;
  if (nowS >= untilS || (driver.dwellUntilS ?? 0) > nowS + COUPLING_S / (joined ? 1 : 2)) return;
  driver.dwellUntilS = nowS + COUPLING_S;
  reportTimes(people, train.id, driver);
}

/** A train that has ended its run, and been left alone for long enough, goes to a yard that the diagram does not show. */
export function putAway(people: People, train: Train, driver: Driver): boolean {
  const { railway, layout, nowS } = people;
  const isBusy =
    train.speedMs > 0 ||
    (driver.shunt ??
      driver.permit ??
      driver.staying ??
      railway.faults.train.get(train.id) ??
      callWith(people, driverOf(train)));
  if (isBusy) driver.putAwayS = nowS + layout.settings.stableS;
  if (nowS < sure(driver.putAwayS)) return false;
  driver.putAwayS = undefined;
  if (!isPutAwayFrom(layout, serviceOf(people, driver), legsUnder(railway, train))) return false;
  people.emit('movement', `${train.number} has been put away, and is off the diagram.`, {
    train: train.number,
    event: 'stabled',
  });
  takeOff(railway, train);
  return true;
}
