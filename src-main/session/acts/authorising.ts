/** Giving an authority, hearing it back, and putting it in force or cancelling it. */
import { blockBeyond } from '../../knowledge/block.ts';
import { isStale } from '../../knowledge/enquiries.ts';
import { authorityOf, crewTitle } from '../../knowledge/knowledge.ts';
import type { Authority } from '../../knowledge/papers.ts';
import { driverOf } from '../../knowledge/parties.ts';
import { piecesOf, pointsOn } from '../../layout/diagram.ts';
import { postTitle, signalAt, sure, type Leg, type SignalId } from '../../layout/model.ts';
import { pathOver, tonnageBlocks } from '../../layout/paths.ts';
import { endAuthority, recordAuthority } from '../../people/authorities.ts';
import { relayFor } from '../../people/calls.ts';
import { speak } from '../../people/conversation.ts';
import { isHeldByTonnage } from '../../people/holding-back.ts';
import { actOnReadBack } from '../../people/read-back.ts';
import type { World } from '../../people/world.ts';
import { authorityWords } from '../../protocol/authority-words.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { listed } from '../../protocol/prose.ts';
import type { Train } from '../../railway/railway.ts';
import { isPartlyOutside } from '../../railway/trains.ts';
import { PASSING_GATES, passReadBack, sourcesOwed } from '../../rules/passing-at-stop.ts';
import { deskTitle, isBreach, verdictsOn, type Verdict } from '../../rules/rule.ts';
import { MOVING_GATES } from '../../rules/shunting.ts';
import { movementOf, Refused, type Act } from '../judging.ts';
import { postNamed, signalNamed, spelt, trainNamed } from '../names.ts';
import { checkAccepted } from './offering.ts';
import { address, checkNothingPending } from './speaking.ts';
import { unsignalledPath } from './unsignalled-path.ts';

const wordsOf = (world: World, { train, spoken }: Authority): string =>
  authorityWords(crewTitle(world.knowledge, train), deskTitle(world.layout), spoken);

function verdictsFor(world: World, authority: Authority): Verdict[] {
  const movement = movementOf(world, authority);
  const { route } = movement;
  if (!route) return verdictsOn(MOVING_GATES, world, movement);
  const signal = signalAt(world.layout, route.entry.id as SignalId);
  return verdictsOn(PASSING_GATES, world, {
    ...movement,
    route,
    signal,
    number: authority.trainNumber,
    telling: authority.spoken.telling,
    tonnage: authority.spoken.disregard ? tonnageBlocks(signal) : undefined,
  });
}

function issue(
  { world, judge }: Act,
  train: Train,
  legs: Leg[],
  terms: Pick<Authority, 'route' | 'limit' | 'runM' | 'spoken'>,
): string {
  const { knowledge } = world;
  const earlier = authorityOf(knowledge, train.id);
  if (earlier)
    throw new Refused(`${train.number} already has authority ${earlier.number}. Cancel that before giving another.`);
  checkNothingPending(world, driverOf(train.id));
  const authority: Authority = {
    ...terms,
    number: knowledge.authoritiesIssued + 1,
    train: train.id,
    trainNumber: train.number,
    legs: legs.map(({ index }) => index),
    stage: 'issued',
    readBacks: 0,
    breached: [],
  };
  const verdicts = verdictsFor(world, authority);
  judge(verdicts);

  authority.breached = verdicts.filter(isBreach).map(({ rule }) => rule.id);
  knowledge.authoritiesIssued++;
  knowledge.authorities.push(authority);
  const words = wordsOf(world, authority);
  const consulted = knowledge.enquiries
    .filter(({ route }) => route === authority.route)
    .map((enquiry) => ({
      source: enquiry.source,
      timeS: enquiry.timeS,
      answer: enquiry.answer,
      stale: isStale(world, enquiry),
    }));
  recordAuthority(world, authority, 'issued', 'is issued', {
    words,
    telling: terms.spoken.telling,
    restricted: terms.spoken.restricted,
    consulted,
    unconsulted: authority.route && sourcesOwed(world, sure(world.layout.routes.get(authority.route))).missing,
    pieces: piecesOf(legs),
    points: pointsOn(pathOver(legs)),
    broken: authority.breached,
    handsignaller: relayFor(world, driverOf(train.id)) !== undefined,
  });
  speak(world, driverOf(train.id), words, { about: 'authority', number: authority.number });
  return `Authority ${authority.number} given. Listen to the read-back.`;
}

export function authorise(act: Act, command: CommandOf<'authorise'>): string {
  const { world } = act;
  const train = trainNamed(world, command.train);
  const [signal, limit] = [signalNamed(world.layout, command.signal), postNamed(world.layout, command.limit)];
  const tonnage = isHeldByTonnage(train, signal) ? tonnageBlocks(signal) : undefined;
  const route = tonnage ? (limit === signal.tonnage ? tonnage[0] : undefined) : blockBeyond(world, signal, limit);
  if (!route) {
    const limits = [...new Set((tonnage?.slice(-1) ?? signal.routes).map(({ exit }) => postTitle(exit)))];
    throw new Refused(
      `An authority ends where the block does, or before a tonnage signal's overlap point. From signal ${signal.id} that is ${listed(limits, 'or') || 'nowhere, as it has no route'}.`,
    );
  }
  checkAccepted(world, route, train.id);
  const spoken = {
    movement: { signal: signal.id },
    limit: postTitle(limit),
    alsoPass: route.passes.map(({ id }) => `shunt signal ${id}`),
    telling: spelt(world, command.telling),
    restricted: command.restricted ?? false,
    report: command.report,
    disregard: tonnage !== undefined,
  };
  return issue(
    act,
    train,
    (tonnage ?? [route]).flatMap(({ legs }) => legs),
    { route: route.id, limit: limit.id, spoken },
  );
}

export function move(act: Act, { way, ...command }: CommandOf<'move'>): string {
  const { world } = act;
  const [train, limit] = [trainNamed(world, command.train), postNamed(world.layout, command.limit)];
  if (train.speedMs > 0) throw new Refused(`${train.number} is moving. Tell the driver to stay first.`);
  if (way === 'back' && isPartlyOutside(world.railway, train))
    throw new Refused(`Part of ${train.number} is beyond the boundary, so it cannot set back.`);
  const { legs, runM } = unsignalledPath(world, train, way, limit);
  const alsoPass = legs
    .slice(0, -1)
    .flatMap(({ post }) =>
      post && post.kind !== 'hand-points' ? [`${post.kind === 'signal' ? 'shunt ' : ''}${postTitle(post)}`] : [],
    );
  const spoken = {
    movement: { way },
    limit: `${runM ? 'behind ' : ''}${postTitle(limit)}`,
    alsoPass,
    telling: {},
    restricted: true,
  };
  return issue(act, train, legs, { limit: limit.id, runM, spoken });
}

function authorityNamed(world: World, name: string): { train: Train; authority: Authority } {
  const train = trainNamed(world, name);
  const authority = authorityOf(world.knowledge, train.id);
  if (!authority) throw new Refused(`${train.number} has no authority.`);
  return { train, authority };
}

function unacknowledged(world: World, name: string): { train: Train; authority: Authority } {
  const found = authorityNamed(world, name);
  if (found.authority.stage === 'in-force')
    throw new Refused(`Authority ${found.authority.number} is already in force.`);
  return found;
}

/** The first train into a block of unknown condition is to report on it. */
function noteFirstTransit({ knowledge }: World, { train, trainNumber: number, route, spoken }: Authority): void {
  const isFirst = route && spoken.telling.block === 'unknown' && !knowledge.transited.has(route);
  if (!route || !(isFirst || spoken.report)) return;
  knowledge.transited.add(route);
  knowledge.firstTransits.push({ train, number, route, asked: spoken.report ?? false });
}

export function acknowledgeAuthority({ world, judge }: Act, name: string): string {
  const { train, authority } = unacknowledged(world, name);
  // The railway may have changed while the driver was speaking, so every gate is asked again.
  const fresh = verdictsFor(world, authority).filter(({ rule }) => !authority.breached.includes(rule.id));
  const verdicts = [...verdictsOn([passReadBack], world, authority), ...fresh];
  judge(verdicts);
  authority.stage = 'in-force';
  address(world, driverOf(train.id), 'That is correct.');
  recordAuthority(world, authority, 'in-force', 'is in force', {
    words: wordsOf(world, authority),
    broken: verdicts.filter(isBreach).map(({ rule }) => rule.id),
  });
  actOnReadBack(world, train, authority);
  noteFirstTransit(world, authority);
  return `Authority ${authority.number} is in force.`;
}

export function correctAuthority({ world }: Act, name: string): string {
  const { train, authority } = unacknowledged(world, name);
  if (!authority.readBack) throw new Refused('The driver has not repeated the authority yet. Wait for the read-back.');
  authority.stage = 'issued';
  authority.readBack = undefined;
  recordAuthority(world, authority, 'corrected', 'is given again');
  speak(world, driverOf(train.id), `That is not correct. I say again. ${wordsOf(world, authority)}`, {
    about: 'authority',
    number: authority.number,
  });
  return `Authority ${authority.number} given again. Listen to the read-back.`;
}

export function withdraw({ world }: Act, command: CommandOf<'withdraw'>): string {
  const { train, authority } = authorityNamed(world, command.train);
  if (train.speedMs > 0)
    throw new Refused(
      `${train.number} is moving. Tell the driver to stay, and cancel the authority once the train has stopped.`,
    );
  const driver = sure(world.drivers.get(train.id));
  if (driver.permit?.begun) driver.stranded = {};
  address(world, driverOf(train.id), `Authority ${authority.number} is cancelled. Do not move on it.`, {
    about: 'withdrawn',
  });
  endAuthority(world, train.id, 'cancelled');
  return `Authority ${authority.number} is cancelled.`;
}
