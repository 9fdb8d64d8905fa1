/** How a driver answers each thing that the desk can say. */
import { endWarrant, warrantName } from '../knowledge/warrants.ts';
import { signalAt, sure } from '../layout/model.ts';
import type { Train } from '../railway/railway.ts';
import { RESTRAINT_ID, takeWarrant } from './instructions.ts';
import { readSignal } from './reading-signals.ts';
import { doShuntingTask, endShunt } from './shunting.ts';
import { watchBlock } from './watches.ts';
import { blockReport, position } from './whereabouts.ts';
import { setStaying, type Driver, type Topic, type World } from './world.ts';

function takeToken(world: World, train: Train, number: number): string | undefined {
  const warrant = world.knowledge.warrants.find((each) => each.number === number);
  if (warrant) takeWarrant(world, warrant);
  return warrant && `I have ${warrantName(warrant)}, for ${train.number}.`;
}

function giveBack(world: World, train: Train, driver: Driver): string {
  const unused = driver.watches.findLast(({ about, entered }) => 'warrant' in about && !entered);
  if (!unused || !('warrant' in unused.about)) return 'I hold nothing that I have not begun to use.';
  if (train.speedMs > 0) return 'I am moving, and cannot give it back until I have stopped.';
  driver.watches = driver.watches.filter((watch) => watch !== unused);
  endWarrant(world, unused.about.warrant, 'cancelled');
  return 'I give it back, and will not move on it.';
}

function obey(world: World, driver: Driver): string {
  const { doubts } = driver;
  if (!doubts || readSignal(world, signalAt(world.layout, doubts)).irregular)
    return 'I will obey any aspect of this network. Anything else I must treat as STOP.';
  driver.doubts = undefined;
  if (!world.knowledge.affected.has(doubts)) world.knowledge.queried.delete(doubts);
  return `Signal ${doubts} shows a legal aspect, and I am to obey it.`;
}

function agreeToReport({ layout, knowledge }: World, train: Train, driver: Driver): string {
  const transit = knowledge.firstTransits.findLast((each) => each.train === train.id && !each.asked);
  if (!transit) return 'I have no authority into a block of unknown condition.';
  transit.asked = true;
  watchBlock(driver, sure(layout.routes.get(transit.route)));
  return 'I am to report the condition of the block, and when I have left it.';
}

function agreeToStay(world: World, train: Train, driver: Driver, why?: 'test' | 'emergency'): void {
  setStaying(world, train.id, driver, true, why);
  if (train.speedMs === 0) world.knowledge.stopped.add(train.id);
  else sure(driver.staying).toReport = true;
  driver.promised = 0;
  world.knowledge.untold.delete(train.id);
  if (why !== 'test') return;
  world.knowledge.toldOfTest.add(train.id);
  // It is held for a test to come, and is owed no word about one that is over.
  for (const test of world.knowledge.tests.values())
    if (test.result) test.standing = test.standing.filter((other) => other !== train.id);
}

export function driverSays(world: World, train: Train, topic: Topic): string | undefined {
  const driver = sure(world.drivers.get(train.id));
  switch (topic.about) {
    case 'position':
      return position(world, train, driver, topic.unprompted);
    case 'shunting':
      return doShuntingTask(world, train, driver, topic.task);
    case 'wait':
      agreeToStay(world, train, driver);
      return `${train.speedMs > 0 ? 'I am to stop, and' : 'I am standing, and am to'} stay until the signal clears afresh, or you tell me otherwise.`;
    case 'emergency':
      agreeToStay(world, train, driver, 'emergency');
      return `${train.speedMs > 0 ? 'I am stopping now' : 'I am standing'}, and will not move until you tell me to.`;
    case 'testing':
      agreeToStay(world, train, driver, 'test');
      return 'The signal is to be tested. I am not to move, whatever it shows, until you tell me.';
    case 'tested':
      if (driver.staying?.why === 'test') setStaying(world, train.id, driver, false);
      return 'The test is over, and I am to obey the signal.';
    case 'changed':
      driver.promised = 0;
      world.knowledge.untold.delete(train.id);
      return 'The signal ahead is now more restrictive. I am ready to stop at it.';
    case 'resume':
      // A signal cleared for the shunt would go back in the face of a train that is moving.
      if (train.speedMs === 0) endShunt(world, train, driver);
      setStaying(world, train.id, driver, false);
      driver.warnings = driver.warnings.filter(({ id }) => id !== RESTRAINT_ID);
      return `The instruction to stay is lifted, and I am to obey the signals.${driver.shunt ? ' I am on the move, so I am still shunting.' : ''}`;
    case 'obey':
      return obey(world, driver);
    case 'report-block':
      return agreeToReport(world, train, driver);
    case 'informed':
      return 'Understood. If I pass the signal, I will go at restricted speed all the same.';
    case 'withdrawn':
      return 'My authority is cancelled, and I will not move on it.';
    case 'token':
      return takeToken(world, train, topic.number);
    case 'take-back':
      return giveBack(world, train, driver);
    case 'block':
      return blockReport(world, train, sure(world.layout.routes.get(topic.route)));
    default:
      return 'That is not a matter for me.';
  }
}
