/** A driver who has come to a stand: what they may do unaided, and when they call. */
import { opposingLock } from '../interlocking/single-lines.ts';
import { driverOf } from '../knowledge/parties.ts';
import { possessionAround } from '../knowledge/protection.ts';
import { isAside, postTitle, sure, type Post, type Signal } from '../layout/model.ts';
import type { Train } from '../railway/railway.ts';
import { callWith, isReachable, ringDesk } from './calls.ts';
import { setFacingPoints, setTrailingPoints, takeWayIn } from './hand-points.ts';
import { isHeldByTonnage, mayPass, unheldSection } from './holding-back.ts';
import { SHORT_OF_POST_M, viewOfBlock, type Outlook } from './lookout.ts';
import { EXTRA_MINUTE_S } from './whereabouts.ts';
import type { Driver, World } from './world.ts';

function passUnderPermissiveRule(world: World, train: Train, driver: Driver, signal: Signal): void {
  // A crew that has turned back on a single line knows that trains may be following it in.
  if (signal.routes.some((route) => route.kind === 'automatic' && opposingLock(world.interlocking, route))) return;
  const spoke = world.knowledge.identified.get(train.id) === signal.id;
  const view = viewOfBlock(world, train, signal, SHORT_OF_POST_M);
  if (!spoke && (view === 'train' || view === 'obstruction')) return;
  if (signal.unattended && !takeWayIn(world, train, driver, signal)) return;
  driver.permit = { signals: [signal.id], restricted: true, begun: false, permissive: !signal.unattended };
}

/** A Protection Officer, or a Handsignaller who has been left to it, lets the train by. */
function isWavedOn(world: World, train: Train, signal: Signal): boolean {
  return world.delegated.has(signal.id) || possessionAround(world, signal)?.admitted.includes(train.id) === true;
}

function passIfAllowed(world: World, train: Train, driver: Driver, signal: Signal): void {
  const held = sure(driver.held);
  if (driver.staying || mayPass(driver, signal) || unheldSection(world, driver, signal)) return;
  if (isWavedOn(world, train, signal) && world.nowS >= held.callAtS)
    driver.permit = { signals: [signal.id], restricted: true, begun: false };
  else if (signal.permissive && !isHeldByTonnage(train, signal) && world.nowS >= (held.passAtS ?? Infinity))
    passUnderPermissiveRule(world, train, driver, signal);
}

/** A driver at an unattended location, or who sees the whole block clear past an automatic signal, need not speak. */
function needNotSpeak(world: World, train: Train, driver: Driver, signal: Signal | undefined): boolean {
  if (!signal || driver.staying || unheldSection(world, driver, signal) || isHeldByTonnage(train, signal)) return false;
  if (signal.unattended || isWavedOn(world, train, signal)) return true;
  return (
    signal.permissive && signal.role === 'automatic' && viewOfBlock(world, train, signal, SHORT_OF_POST_M) === 'clear'
  );
}

/** Held longer than expected, a driver calls, and calls again if nothing comes of it. */
export function waitAt(world: World, train: Train, driver: Driver, post: Post | undefined): void {
  const { callAfterS, callAgainS } = world.layout.settings;
  if (driver.finished) return;
  const signal = post?.kind === 'signal' ? post : undefined;
  if (!driver.held || driver.held.signal !== signal?.id) {
    const atOnce =
      driver.stranded?.overran !== undefined ||
      signal?.unattended === true ||
      (post && unheldSection(world, driver, post));
    driver.held = { signal: signal?.id, callAtS: world.nowS + (atOnce ? 0 : callAfterS) };
    if (signal?.indicated && signal.approach.track.detected)
      world.emit('movement', `${train.number} is standing at signal ${signal.id}.`, {
        train: train.number,
        event: 'stood',
        signal: signal.id,
      });
  }
  const { held } = driver;
  const party = driverOf(train.id);
  if (signal) passIfAllowed(world, train, driver, signal);
  if (world.nowS < held.callAtS) return;
  held.callAtS = world.nowS + callAgainS;
  if (signal?.unattended) held.passAtS ??= world.nowS + EXTRA_MINUTE_S;
  if (needNotSpeak(world, train, driver, signal) || !isReachable(world, party)) {
    held.passAtS ??= world.nowS + EXTRA_MINUTE_S;
    return;
  }
  // On a call that is already open, the driver speaks up only with something new to say.
  const call = callWith(world, party);
  const isNews = signal
    ? world.knowledge.identified.get(train.id) !== signal.id || (signal.permissive && held.passAtS === undefined)
    : post !== undefined || (driver.stranded !== undefined && !world.knowledge.stranded.has(train.id));
  if (
    !call ||
    (call.state === 'open' &&
      call.toHear.length === 0 &&
      !call.instruction &&
      isNews &&
      (!driver.staying || driver.stranded))
  )
    ringDesk(world, party, { about: 'position', unprompted: true });
}

/** How long a crew stands at a post before going on of its own accord. Undefined if it must wait for the desk. */
function haltAt(world: World, train: Train, driver: Driver, post: Post): number | undefined {
  const { signS, handPointsS, boundaryS } = world.layout.settings;
  if (post.kind === 'signal') return isAside(post) ? signS : undefined;
  if (post.kind === 'boundary' || unheldSection(world, driver, post)) return undefined;
  if (post.kind === 'yard-limit-permissive') return signS;
  if (post.kind === 'hand-points')
    return driver.permit?.limit !== post.id && setFacingPoints(world, train, driver, post) ? handPointsS : undefined;
  if (post.kind !== 'control-boundary' || !isReachable(world, driverOf(train.id))) return undefined;
  world.emit('movement', `${train.number} is at ${postTitle(post)}, getting the next controller's authority.`, {
    train: train.number,
    event: 'boundary',
  });
  return boundaryS;
}

/** Returns whether the crew will go on unaided. */
export function goOnUnaided(world: World, train: Train, driver: Driver, { post, against }: Outlook): boolean {
  const { handPointsS } = world.layout.settings;
  const haltS = post
    ? haltAt(world, train, driver, post)
    : against && setTrailingPoints(world, train, against)
      ? handPointsS
      : undefined;
  if (haltS === undefined) return false;
  driver.signObeyed = post?.id ?? driver.signObeyed;
  driver.dwellUntilS = world.nowS + haltS;
  if (post?.kind !== 'control-boundary') driver.restrictedFor = Math.max(driver.restrictedFor, 1);
  return true;
}
