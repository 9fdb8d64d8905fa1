/** What drivers say. The desk learns each thing only as it is said. */
import { shownBy } from '../interlocking/interlocking.ts';
import { trainsShownOn } from '../knowledge/block.ts';
import { learn } from '../knowledge/enquiries.ts';
import { authorityOf } from '../knowledge/knowledge.ts';
import { passagesThrough } from '../knowledge/register.ts';
import { isRunning, sure, type Route, type TrainId } from '../layout/model.ts';
import { displayWords } from '../protocol/lamps.ts';
import { listed } from '../protocol/prose.ts';
import { formatMinute } from '../protocol/time.ts';
import { displayOf } from '../railway/lamps.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg, legsUnder } from '../railway/trains.ts';
import { deskTitle } from '../rules/rule.ts';
import { seesTrainAhead, signalInSight } from './signals-ahead.ts';
import { readSignal } from './reading-signals.ts';
import { hearReport } from './reports.ts';
import { readBack } from './read-back.ts';
import { setStaying, chance, type Driver, type Topic, type World } from './world.ts';
import { doShuntingTask, endShunt } from './shunting.ts';

/** ANSG 608, Permissive signals: the extra wait of a driver who has not spoken to the Signaller. */
export const EXTRA_MINUTE_S = 60;

export function gaveUpCalling(world: World, train: TrainId): void {
  const held = world.drivers.get(train)?.held;
  if (!held) return;
  held.passAtS ??= world.nowS + EXTRA_MINUTE_S;
  world.knowledge.missed.add(train);
}

function whereabouts(world: World, train: Train): string {
  const { line, place, track } = headLeg(world.railway, train);
  return `${train.speedMs > 0 ? 'running' : 'standing'} on the ${line.name}${place ? ` at ${place.name}` : ''}, on track ${track.id}`;
}

function position(world: World, train: Train, driver: Driver, unprompted: boolean): string {
  const signal = train.speedMs === 0 ? signalInSight(world, train) : undefined;
  if (train.wrecked) return `We have had an accident and cannot move. I am ${whereabouts(world, train)}.`;
  if (driver.stranded) {
    const { overran } = driver.stranded;
    const why = overran ? `I have passed signal ${overran} at STOP` : 'I have no signal to go by';
    return `${why}. I am ${whereabouts(world, train)}, and need your authority to move.`;
  }
  if (!signal)
    return `I am ${whereabouts(world, train)}${seesTrainAhead(world, train) ? ', behind another train' : ''}.${driver.staying ? ' I am staying here, as you told me to.' : ''}`;
  const heard = authorityOf(world.knowledge, train.id);
  const misheard = heard?.stage === 'in-force' && !driver.permit ? heard.readBack?.spoken.movement : undefined;
  if (misheard && 'signal' in misheard) {
    world.knowledge.identified.set(train.id, signal.id);
    return `My authority is to pass signal ${misheard.signal}, but I am standing at signal ${signal.id}. Please cancel it and give me another.`;
  }
  if (unprompted && !signal.permissive && chance(world) < world.layout.settings.vagueCallRate) {
    return 'I have been standing at a signal at STOP for some time now.';
  }
  world.knowledge.identified.set(train.id, signal.id);
  const { aspect, irregular, whole } = readSignal(world, signal);
  // A driver held by a signal that the diagram shows at PROCEED has told the desk that something is wrong with it.
  if (irregular || (aspect === 'STOP' && shownBy(world.interlocking, signal.id) !== 'STOP'))
    world.knowledge.affected.add(signal.id);
  const standing = `I am standing at ${isRunning(signal) ? '' : 'shunt '}signal ${signal.id}, which shows ${whole ? aspect : displayWords(displayOf(world.railway, signal))}.`;
  if (!signal.permissive || aspect !== 'STOP' || driver.staying || !driver.held) return standing;
  driver.held.passAtS = world.nowS + EXTRA_MINUTE_S;
  return `${standing} It is permissive, so unless you tell me to stay I will pass it at restricted speed.`;
}

function blockReport(world: World, train: Train, route: Route): string {
  const { knowledge } = world;
  const on = route.tracks.filter((track) => legsUnder(world.railway, train).some((leg) => leg.track === track));
  const outS = passagesThrough(knowledge, route).find((passage) => passage.train === train.id)?.outS;
  const report =
    on.length > 0
      ? `${train.number} is still in that block, ${train.speedMs > 0 ? 'running' : 'standing'} on ${listed(on.map(({ id }) => id))}.`
      : `${train.number} left that block complete${outS === undefined ? '' : ` at ${formatMinute(outS)}`}. I saw no obstruction.`;
  knowledge.reportedOn.set(
    train.id,
    on.filter((track) => !trainsShownOn(world.interlocking, track).includes(train.id)).map(({ id }) => id),
  );
  if (on.length === 0) knowledge.reportedComplete.set(route.id, train.id);
  learn(world, route, 'last-train', `Its driver says: ${report}`);
  return report;
}

export function driverSays(world: World, train: Train, topic: Topic): string | undefined {
  const driver = sure(world.drivers.get(train.id));
  const opening = `${deskTitle(world.layout)}, this is the Driver of ${train.number}.`;
  switch (topic.about) {
    case 'position':
      return `${opening} ${position(world, train, driver, topic.unprompted)}`;
    case 'shunting':
      return `${opening} ${doShuntingTask(world, train, driver, topic.task)}`;
    case 'report':
      return `${opening} ${hearReport(world, topic.report)}`;
    case 'wait':
      setStaying(world, train.id, driver, true);
      driver.promised = 0;
      return `${opening} I am to ${train.speedMs > 0 ? 'stop and ' : ''}stay until the signal clears afresh, or you tell me otherwise.`;
    case 'resume':
      endShunt(world, train, driver);
      setStaying(world, train.id, driver, false);
      return `${opening} The instruction to stay is lifted, and I am to obey the signals.`;
    case 'withdrawn':
      return `${opening} My authority is cancelled, and I will not move on it.`;
    case 'block':
      return `${opening} ${blockReport(world, train, sure(world.layout.routes.get(topic.route)))}`;
    case 'authority':
      return readBack(world, train, topic.number);
    case 'job':
    case 'ground':
      return undefined;
  }
}
