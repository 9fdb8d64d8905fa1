/** What a driver does when told to shunt: to a limit, change ends, attach and detach. */
import { allHeld } from '../interlocking/holds.ts';
import { endShuntAspect } from '../interlocking/route-release.ts';
import { learnCanIsOver } from '../knowledge/cans.ts';
import { driverOf } from '../knowledge/parties.ts';
import { postTitle, sure } from '../layout/model.ts';
import { attach, detach, trainInReach } from '../railway/coupling.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg, isPartlyOutside } from '../railway/trains.ts';
import { endCallWith } from './calls.ts';
import { changeEnds, takeBearings } from './timekeeping.ts';
import { newDriver, setStaying, type Driver, type ShuntingTask, type World } from './world.ts';

/** How far past a signal the rear is drawn, so that the driver can see it after changing ends. */
export const BEHIND_SIGNAL_M = 15;
const LEAST_PORTION_M = 10;

/** A limit that faces the other way is reached when the whole train is behind it. */
export function watchForLimit({ railway }: World, train: Train, { shunt }: Driver): void {
  if (!shunt || shunt.untilRunM !== undefined || headLeg(railway, train).opposite.post?.id !== shunt.limit) return;
  shunt.untilRunM = train.runM - train.headM + train.type.lengthM + BEHIND_SIGNAL_M;
}

export function endShunt(world: World, train: Train, driver: Driver): void {
  // The line that it was let into may be occupied, as far as the next signal.
  if (driver.shunt) driver.restrictedFor = Math.max(driver.restrictedFor, 1);
  driver.shunt = undefined;
  world.knowledge.shunting.delete(train.id);
  for (const held of allHeld(world.interlocking)) {
    if (held.hold.forShunt?.train === train.id) endShuntAspect(world.interlocking, held);
  }
}

function record(world: World, train: Train, event: string, text: string): string {
  sure(world.knowledge.describer.get(train.id)).type = train.type;
  world.emit('movement', `${train.number} ${text}`, { train: train.number, event });
  return `I have ${text.replace(/^has /, '')}`;
}

function attachAhead(world: World, train: Train, driver: Driver): string {
  const met = trainInReach(world.railway, train);
  if (!met || met.other.speedMs > 0 || met.other.wrecked || isPartlyOutside(world.railway, met.other))
    return 'There is nothing standing just ahead of me to attach to.';
  endCallWith(world, driverOf(met.other.id));
  attach(world.railway, train, met.other, met.leg);
  learnCanIsOver(world, 'disabled', met.other.number);
  for (const working of world.knowledge.blockWorkings)
    working.inside = working.inside.filter((each) => each.train !== met.other.id);
  // An assisting train takes over the other's right to the line, and goes on under its own authority.
  for (const warrant of world.knowledge.warrants)
    if (warrant.train === met.other.id) Object.assign(warrant, { train: train.id, trainNumber: train.number });
  driver.watches.push(...sure(world.drivers.get(met.other.id)).watches.filter(({ about }) => 'warrant' in about));
  if (!driver.permit?.begun) takeBearings(world, train, driver);
  return record(
    world,
    train,
    'attached',
    `has attached ${met.other.number}, making ${Math.round(train.type.lengthM)} m.`,
  );
}

function detachRear(world: World, train: Train, driver: Driver, lengthM: number): string {
  if (lengthM < LEAST_PORTION_M || lengthM > train.type.lengthM - LEAST_PORTION_M) {
    return `I cannot leave ${lengthM} m. My train is ${Math.round(train.type.lengthM)} m long.`;
  }
  const rear = detach(world.railway, train, lengthM, `V${world.railway.trainsMade + 1}`);
  world.drivers.set(rear.id, { ...newDriver(driver.service), nextCall: Infinity, finished: true, uncrewed: true });
  return record(world, train, 'detached', `has detached the rear ${lengthM} m, standing secured as ${rear.number}.`);
}

export function doShuntingTask(world: World, train: Train, driver: Driver, task: ShuntingTask): string {
  if (task.is === 'shunt-to') {
    driver.shunt = { limit: task.limit };
    setStaying(world, train.id, driver, false);
    world.knowledge.shunting.add(train.id);
    return `I am to shunt at restricted speed, as the signals allow, no further than ${postTitle(sure(world.layout.posts.get(task.limit)))}.`;
  }
  if (train.speedMs > 0 || train.wrecked || isPartlyOutside(world.railway, train))
    return 'I cannot do that until the whole train is standing in your area.';
  if (driver.permit && !(driver.permit.begun && task.is === 'attach'))
    return 'I cannot do that while I hold an authority. Please cancel it first.';
  if (task.is === 'change-ends') {
    endShunt(world, train, driver);
    setStaying(world, train.id, driver, false);
    changeEnds(world, train, driver);
    driver.restrictedFor = 1;
    return record(world, train, 'reversed', 'has changed ends.');
  }
  setStaying(world, train.id, driver, true);
  return task.is === 'attach' ? attachAhead(world, train, driver) : detachRear(world, train, driver, task.lengthM);
}
