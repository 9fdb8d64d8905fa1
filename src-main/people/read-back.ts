/** A driver repeats an authority, now and then wrongly, and acts on what they repeated. */
import { authorityOf, crewTitle } from '../knowledge/knowledge.ts';
import type { Authority } from '../knowledge/papers.ts';
import { isRunning, postTitle, signalAt, sure, type Post, type Route, type SignalId } from '../layout/model.ts';
import { tonnageBlocks } from '../layout/paths.ts';
import { readBackWords } from '../protocol/authority-words.ts';
import { pickOne } from '../protocol/chance.ts';
import type { Train } from '../railway/railway.ts';
import { deskTitle } from '../rules/rule.ts';
import { endAuthority, recordAuthority } from './authorities.ts';
import { nextSlip } from './instructions.ts';
import { signalInSight } from './signals-ahead.ts';
import { changeEnds } from './timekeeping.ts';
import { watchBlock } from './watches.ts';
import { setStaying, type World } from './world.ts';

const exitsBeyond = (post: Post): Post[] =>
  post.kind === 'signal' ? post.routes.filter(({ kind }) => kind !== 'shunt').map(({ exit }) => exit) : [];

/** The slips are ones that a driver could make: a signal or a limit close by. */
function asHeard(world: World, authority: Authority, route: Route): NonNullable<Authority['readBack']> {
  const { spoken, limit } = authority;
  const error = nextSlip(world, authority.readBacks);
  const pick = (posts: Post[]): Post | undefined => pickOne(world, posts);
  const nearby = [...exitsBeyond(route.exit), ...exitsBeyond(route.entry)].filter(
    (post) => post !== route.exit && post !== route.entry,
  );
  if (error === 'signal') {
    const behind = route.entry.kind === 'signal' ? route.entry.routesTo.map(({ entry }) => entry) : [];
    const signal = pick(
      [...nearby, ...behind].filter((post) => post.kind === 'signal' && isRunning(post) && post !== route.entry),
    );
    if (signal) return { limit, spoken: { ...spoken, movement: { signal: signal.id } } };
  }
  const wrongLimit = error === 'none' ? undefined : pick(nearby);
  return wrongLimit ? { limit: wrongLimit.id, spoken: { ...spoken, limit: postTitle(wrongLimit) } } : { limit, spoken };
}

export function readBack(world: World, train: Train, number: number): string | undefined {
  const authority = authorityOf(world.knowledge, train.id);
  if (authority?.number !== number || authority.stage !== 'issued') return undefined;
  const route = authority.route && sure(world.layout.routes.get(authority.route));
  if (train.speedMs > 0 || train.wrecked || (route && signalInSight(world, train) !== route.entry)) {
    endAuthority(world, train.id, 'lapsed');
    return `This is the ${crewTitle(world.knowledge, train.id)}. I cannot take that authority: I am not ${route ? `standing at ${postTitle(route.entry)}` : 'ready to move'}.`;
  }
  authority.readBack = route ? asHeard(world, authority, route) : { spoken: authority.spoken, limit: authority.limit };
  authority.readBacks++;
  authority.stage = 'read-back';
  const words = readBackWords(crewTitle(world.knowledge, train.id), deskTitle(world.layout), authority.readBack.spoken);
  recordAuthority(world, authority, 'read-back', 'has been read back', { words });
  return words;
}

/** The signaller has acknowledged the read-back, right or wrong. */
export function actOnReadBack(world: World, train: Train, authority: Authority): void {
  const driver = sure(world.drivers.get(train.id));
  const { spoken, limit: heardLimit } = authority.readBack ?? authority;
  const { limit, runM } = authority;
  setStaying(world, train.id, driver, false);
  world.knowledge.incidents.delete(train.id);
  world.knowledge.stranded.delete(train.id);
  driver.doubts = undefined;

  if ('way' in spoken.movement) {
    if (spoken.movement.way === 'back') changeEnds(world, train, driver);
    driver.permit = { signals: [], limit, restricted: true, begun: true, untilRunM: runM && train.runM + runM };
    Object.assign(driver, { stranded: undefined, restrictedFor: 1, promised: 0, running: false });
    return;
  }
  const signal = signalAt(world.layout, spoken.movement.signal as SignalId);
  // A driver with another signal's number in mind has no authority for this one, and soon says so.
  if (signal !== signalInSight(world, train)) {
    world.knowledge.identified.delete(train.id);
    if (driver.held) driver.held.callAtS = world.nowS + world.layout.settings.callAfterS;
    return;
  }
  const tooFar = exitsBeyond(sure(world.layout.posts.get(limit))).some(({ id }) => id === heardLimit);
  const between = spoken.disregard ? tonnageBlocks(signal).map(({ entry }) => entry.id as SignalId) : [];
  if (spoken.report) watchBlock(driver, sure(world.layout.routes.get(sure(authority.route))));
  const { block, failures = [] } = spoken.telling;
  driver.permit = {
    signals: [signal.id, ...between, ...(tooFar ? [limit as SignalId] : [])],
    limit,
    disregard: spoken.disregard,
    // ANSG 608, Speed of travel: up to normal speed, as the Signaller's information allows.
    restricted: spoken.restricted || block !== 'clear' || failures.some(({ equipment }) => equipment !== 'signal'),
    begun: false,
  };
}
