/** A driver who has come to a stand: what they may do unaided, and when they call. */
import { opposingLock } from '../../interlocking/single-lines.ts';
import { isAside, postTitle, sure, type Post, type Signal } from '../../layout/model.ts';
import type { Train } from '../../railway/railway.ts';
import { driverOf } from '../../talk/parties.ts';
import { isInsidePossession } from '../../talk/terms.ts';
import type { Driver, People } from '../people.ts';
import { callWith, isReachable, ringDesk } from '../telephone.ts';
import { setFacingPoints, setTrailingPoints, takeWayIn } from './hand-points.ts';
import { isHeldByTonnage, mayPass, unheldSection } from './holding-back.ts';
import { SHORT_OF_POST_M, viewOfBlock, type Outlook } from './lookout.ts';
import { EXTRA_MINUTE_S } from './whereabouts.ts';

function passUnderPermissiveRule(people: People, train: Train, driver: Driver, signal: Signal): void {
  // A crew that has turned back on a single line knows that trains may be following it in.
  if (signal.routes.some((route) => route.kind === 'automatic' && opposingLock(people.interlocking, route))) return;
  const spoke = driver.spokeAt === signal.id;
  const view = viewOfBlock(people, train, signal, SHORT_OF_POST_M);
  if (!spoke && (view === 'train' || view === 'obstruction')) return;
  if (signal.unattended && !takeWayIn(people, train, driver, signal)) return;
  driver.permit = { signals: [signal.id], restricted: true, begun: false, permissive: !signal.unattended };
}

/** A Protection Officer, or a Handsignaller who has been left to it, lets the train by. */
function isWavedOn(people: People, train: Train, signal: Signal): boolean {
  return (
    people.handsignallers.get(signal.id)?.discretion === true ||
    people.gangs.some(
      ({ work, on, admitted }) => on.length > 0 && admitted.includes(train.id) && isInsidePossession(work, signal),
    )
  );
}

function passIfAllowed(people: People, train: Train, driver: Driver, signal: Signal): void {
  const held = sure(driver.held);
  if (driver.staying || mayPass(driver, signal) || unheldSection(people, driver, signal)) return;
  if (isWavedOn(people, train, signal) && people.nowS >= held.callAtS)
    driver.permit = { signals: [signal.id], restricted: true, begun: false };
  else if (signal.permissive && !isHeldByTonnage(train, signal) && people.nowS >= (held.passAtS ?? Infinity))
    passUnderPermissiveRule(people, train, driver, signal);
}

/** A driver at an unattended location, or who sees the whole block clear past an automatic signal, need not speak. */
function needNotSpeak(people: People, train: Train, driver: Driver, signal: Signal | undefined): boolean {
  if (!signal || driver.staying || unheldSection(people, driver, signal) || isHeldByTonnage(train, signal))
    return false;
  if (signal.unattended || isWavedOn(people, train, signal)) return true;
  return (
    signal.permissive && signal.role === 'automatic' && viewOfBlock(people, train, signal, SHORT_OF_POST_M) === 'clear'
  );
}

/** Held longer than expected, a driver calls, and calls again if nothing comes of it. */
export function waitAt(people: People, train: Train, driver: Driver, post: Post | undefined): void {
  const { callAfterS, callAgainS } = people.layout.settings;
  if (driver.finished) return;
  const signal = post?.kind === 'signal' ? post : undefined;
  // Once the driver has stood here, and said what was found, the last signal's promise is spent.
  if (signal && driver.held?.signal === signal.id) driver.promised = 0;
  if (!driver.held || driver.held.signal !== signal?.id) {
    const atOnce =
      driver.stranded?.overran !== undefined ||
      signal?.unattended === true ||
      (post && unheldSection(people, driver, post));
    driver.held = { signal: signal?.id, callAtS: people.nowS + (atOnce ? 0 : callAfterS) };
    if (signal?.indicated && signal.approach.track.detected)
      people.emit('movement', `${train.number} is standing at signal ${signal.id}.`, {
        train: train.number,
        event: 'stood',
        signal: signal.id,
      });
  }

  const { held } = driver;
  const party = driverOf(train);
  if (signal) passIfAllowed(people, train, driver, signal);
  if (people.nowS < held.callAtS) return;
  held.callAtS = people.nowS + callAgainS;
  if (signal?.unattended) held.passAtS ??= people.nowS + EXTRA_MINUTE_S;
  if (needNotSpeak(people, train, driver, signal) || !isReachable(people, party)) {
    held.passAtS ??= people.nowS + EXTRA_MINUTE_S;
    return;
  }
  // On a call that is already open, the driver speaks up only with something new to say.
  const call = callWith(people, party);
  const isNews = signal
    ? driver.spokeAt !== signal.id || (signal.permissive && held.passAtS === undefined)
    : post !== undefined || (driver.stranded !== undefined && !driver.stranded.told);
  if (
    !call ||
    (call.state === 'open' &&
      call.turns.length === 0 &&
      !call.repeating &&
      isNews &&
      (!driver.staying || driver.stranded))
  )
    ringDesk(people, party);
}

/** How long a crew stands at a post before going on of its own accord. Undefined if it must wait for the desk. */
function haltAt(people: People, train: Train, driver: Driver, post: Post): number | undefined {
  const { signS, handPointsS, boundaryS } = people.layout.settings;
  if (post.kind === 'signal') return isAside(post) ? signS : undefined;
  if (post.kind === 'boundary' || unheldSection(people, driver, post)) return undefined;
  if (post.kind === 'yard-limit-permissive') return signS;
  if (post.kind === 'hand-points')
    return driver.permit?.limit !== post.id && setFacingPoints(people, train, driver, post) ? handPointsS : undefined;
  if (post.kind !== 'control-boundary' || !isReachable(people, driverOf(train))) return undefined;
  people.emit('movement', `${train.number} is at ${postTitle(post)}, getting the next controller's authority.`, {
    train: train.number,
    event: 'boundary',
  });
  return boundaryS;
}

/** Returns whether the crew will go on unaided. */
export function goOnUnaided(people: People, train: Train, driver: Driver, { post, against }: Outlook): boolean {
  const { handPointsS } = people.layout.settings;
  const haltS = post
    ? haltAt(people, train, driver, post)
    : against && setTrailingPoints(people, train, against)
      ? handPointsS
      : undefined;
  if (haltS === undefined) return false;
  driver.signObeyed = post?.id ?? driver.signObeyed;
  driver.dwellUntilS = people.nowS + haltS;
  if (post?.kind !== 'control-boundary') driver.restrictedFor = Math.max(driver.restrictedFor, 1);
  return true;
}
