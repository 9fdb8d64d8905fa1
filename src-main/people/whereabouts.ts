/** What a driver says of where the train is. The desk learns each thing only as it is said. */

import { shownBy } from '../interlocking/interlocking.ts';
import { learn } from '../knowledge/enquiries.ts';
import { authorityOf } from '../knowledge/knowledge.ts';
import { passagesThrough, trainsShownOn } from '../knowledge/register.ts';
import { isRunning, postTitle, sure, type Post, type Route, type Signal, type TrainId } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { chance } from '../protocol/chance.ts';
import { displayWords } from '../protocol/lamps.ts';
import { listed } from '../protocol/prose.ts';
import { formatMinute } from '../protocol/time.ts';
import { displayOf } from '../railway/lamps.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg, legsUnder, realLie } from '../railway/trains.ts';
import { aspectTaken, isHeldByTonnage, unheldSection } from './holding-back.ts';
import { hearOfSignal } from './news.ts';
import { readSignal } from './reading-signals.ts';
import { newsOfLamps } from './reports.ts';
import { seesTrainAhead, signalInSight } from './signals-ahead.ts';
import type { Driver, World } from './world.ts';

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

export function position(world: World, train: Train, driver: Driver, unprompted: boolean): string {
  const signal = train.speedMs === 0 ? signalInSight(world, train) : undefined;
  if (train.wrecked) return `We have had an accident and cannot move. I am ${whereabouts(world, train)}.`;
  if (driver.stranded) {
    world.knowledge.stranded.add(train.id);
    const { overran } = driver.stranded;
    const why = overran ? `I have passed signal ${overran} at STOP` : 'I have no signal to go by';
    return `${why}. I am ${whereabouts(world, train)}, and need your authority to move.`;
  }
  const { post } = headLeg(world.railway, train);
  if (
    driver.held &&
    !driver.held.signal &&
    post &&
    post.kind !== 'signal' &&
    post.kind !== 'boundary' &&
    !seesTrainAhead(world, train) &&
    !driver.staying
  ) {
    const needs = needsWords(world, driver, post);
    sure(world.knowledge.describer.get(train.id)).leg = post.approach.index;
    if (!needs) world.knowledge.stranded.add(train.id);
    return `I am standing at ${postTitle(post)}. ${needs ?? 'I need your authority to go on.'}`;
  }
  if (!signal)
    return `I am ${whereabouts(world, train)}${seesTrainAhead(world, train) ? ', behind another train' : ''}.${driver.staying ? ' I am staying here, as you told me to.' : ''}`;
  const heard = authorityOf(world.knowledge, train.id);
  const misheard = heard?.stage === 'in-force' && !driver.permit ? heard.readBack?.spoken.movement : undefined;
  if (misheard && 'signal' in misheard) {
    world.knowledge.identified.set(train.id, signal.id);
    return `My authority is to pass signal ${misheard.signal}, but I am standing at signal ${signal.id}. Please cancel it and give me another.`;
  }
  const needs = needsWords(world, driver, signal);
  if (unprompted && !needs && !signal.permissive && chance(world) < world.layout.settings.vagueCallRate) {
    return 'I have been standing at a signal at STOP for some time now.';
  }
  world.knowledge.identified.set(train.id, signal.id);
  return atSignal(world, train, driver, signal, needs);
}

function needsWords(world: World, driver: Driver, post: Post): string | undefined {
  const section = unheldSection(world, driver, post);
  return (
    section &&
    (section.working === 'token' ? `I need the token for the ${section.id} section.` : 'I need a Train Order to go on.')
  );
}

function atSignal(world: World, train: Train, driver: Driver, signal: Signal, needs: string | undefined): string {
  const { aspect, irregular, whole } = readSignal(world, signal);
  const news = newsOfLamps(world, signal);
  // A driver held by a signal that the diagram shows at PROCEED has told the desk that something is wrong with it.
  const atOdds = aspect === 'STOP' && signal.indicated && shownBy(world.interlocking, signal.id) !== 'STOP';
  if (irregular || atOdds) hearOfSignal(world, irregular ? news : { ...news, finding: 'irregular' }, train.number);
  const shows = whole && driver.doubts !== signal.id ? aspect : displayWords(displayOf(world.railway, signal));
  const standing = `I am standing at ${isRunning(signal) ? '' : 'shunt '}signal ${signal.id}, which shows ${shows}.`;
  if (needs) return `${standing} ${needs}`;
  if (isHeldByTonnage(train, signal) && aspect !== 'CLEAR')
    return `${standing} It is a tonnage signal, and mine is a prescribed train.`;
  if (!signal.permissive || aspectTaken(world, train, driver, signal) !== 'STOP' || driver.staying || !driver.held)
    return standing;
  driver.held.passAtS = world.nowS + EXTRA_MINUTE_S;
  return `${standing} It is permissive, so unless you tell me to stay I will pass it at restricted speed.`;
}

const isShortOf = ({ railway }: World, train: Train, { entry }: Route): boolean =>
  follow(headLeg(railway, train), realLie(railway), ({ post, track }) => post === entry || track.indicated)?.at(-1)
    ?.post === entry;

export function blockReport(world: World, train: Train, route: Route): string {
  const { knowledge } = world;
  const on = route.tracks.filter((track) => legsUnder(world.railway, train).some((leg) => leg.track === track));
  const outS = passagesThrough(knowledge, route).find((passage) => passage.train === train.id)?.outS;
  const report =
    on.length > 0
      ? `${train.number} is still in that block, ${train.speedMs > 0 ? 'running' : 'standing'} on ${listed(on.map(({ id }) => id))}.`
      : isShortOf(world, train, route)
        ? `${train.number} has not come to that block yet.`
        : `${train.number} left that block complete${outS === undefined ? '' : ` at ${formatMinute(outS)}`}. I saw no obstruction.`;
  knowledge.reportedOn.set(
    train.id,
    on.filter((track) => !trainsShownOn(world.interlocking, track).includes(train.id)).map(({ id }) => id),
  );
  if (on.length === 0 && !isShortOf(world, train, route)) knowledge.reportedComplete.set(route.id, train.id);
  learn(world, route, 'last-train', `Its driver says: ${report}`);
  return report;
}
