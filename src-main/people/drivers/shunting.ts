/** What a driver does when told to shunt: to a limit, change ends, attach and detach. */
import { sure, type TrainId } from '../../layout/model.ts';
import { attach, detach, trainInReach } from '../../railway/coupling.ts';
import type { Train } from '../../railway/railway.ts';
import { headLeg, isPartlyOutside } from '../../railway/trains.ts';
import type { Answer } from '../../talk/messages.ts';
import { driverOf } from '../../talk/parties.ts';
import type { ShuntingTask } from '../../talk/terms.ts';
import { newDriver, type Driver, type People } from '../people.ts';
import { endCallWith } from '../telephone.ts';
import { agreeToStay } from './instructions.ts';
import { changeEnds, endShunt, takeBearings } from './timekeeping.ts';

/** How far past a signal the rear is drawn, so that the driver can see it after changing ends. */
export const BEHIND_SIGNAL_M = 15;
export const LEAST_PORTION_M = 10;

/** A limit that faces the other way is reached when the whole train is behind it. */
export function watchForLimit({ railway }: People, train: Train, { shunt }: Driver): void {
  if (!shunt || shunt.untilRunM !== undefined || headLeg(railway, train).opposite.post?.id !== shunt.limit) return;
  shunt.untilRunM = train.runM - train.headM + train.type.lengthM + BEHIND_SIGNAL_M;
}

function shunted(people: People, train: Train, event: string, done: string, attached?: TrainId): Answer {
  people.toDesk.push({ is: 'shunted', train: train.id, type: train.type, attached });
  people.emit('movement', `${train.number} has ${done}.`, { train: train.number, event });
  return { is: 'shunted', done, standingBy: event !== 'reversed' };
}

function attachAhead(people: People, train: Train, driver: Driver): Answer {
  const met = trainInReach(people.railway, train);
  if (!met || met.other.speedMs > 0 || met.other.wrecked || isPartlyOutside(people.railway, met.other))
    return { is: 'cannot', why: 'nothing-ahead' };
  const { other } = met;
  endCallWith(people, driverOf(other));
  attach(people.railway, train, other, met.leg);
  // An assisting train takes over the other's right to the line, and goes on under its own authority.
  driver.transits.push(...sure(people.drivers.get(other.id)).transits.filter(({ purpose }) => 'warrant' in purpose));
  if (!driver.permit?.begun) takeBearings(people, train, driver);
  const done = `attached ${other.number}, making ${Math.round(train.type.lengthM)} m`;
  return shunted(people, train, 'attached', done, other.id);
}

function detachRear(people: People, train: Train, driver: Driver, lengthM: number): Answer {
  if (lengthM < LEAST_PORTION_M || lengthM > train.type.lengthM - LEAST_PORTION_M)
    return { is: 'cannot-detach', lengthM, trainM: train.type.lengthM };
  const rear = detach(people.railway, train, lengthM, `V${people.railway.trainsMade + 1}`);
  people.drivers.set(rear.id, { ...newDriver(driver.service), nextCall: Infinity, finished: true, uncrewed: true });
  return shunted(people, train, 'detached', `detached the rear ${lengthM} m, standing secured as ${rear.number}`);
}

export function doShuntingTask(people: People, train: Train, driver: Driver, task: ShuntingTask): Answer {
  if (task.is === 'shunt-to') {
    Object.assign(driver, { shunt: { limit: task.limit }, staying: undefined });
    return { is: 'will-shunt', limit: task.limit };
  }
  if (train.speedMs > 0 || train.wrecked || isPartlyOutside(people.railway, train))
    return { is: 'cannot', why: 'not-standing' };
  if (driver.permit && !(driver.permit.begun && task.is === 'attach')) return { is: 'cannot', why: 'has-authority' };
  if (task.is === 'change-ends') {
    endShunt(people, train, driver);
    driver.staying = undefined;
    changeEnds(people, train, driver);
    driver.restrictedFor = 1;
    return shunted(people, train, 'reversed', 'changed ends');
  }
  const answer =
    task.is === 'attach' ? attachAhead(people, train, driver) : detachRear(people, train, driver, task.lengthM);
  if (answer.is === 'shunted') agreeToStay(train, driver, 'wait');
  return answer;
}
