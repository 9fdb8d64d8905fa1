/** How a route frees: by cancelling, under approach locking, and section by section behind a train. */
import {
  isRunning,
  kmhToMs,
  sure,
  type Leg,
  type Post,
  type Route,
  type Signal,
  type Track,
  type TrainId,
} from '../layout/model.ts';
import { lengthOf } from '../layout/paths.ts';
import { addHold, heldAmong, holdChanged, removeHold, setAmong, setForShunt, type Held } from './holds.ts';
import { shownBy, type Interlocking } from './interlocking.ts';
import { calledLie } from './points.ts';
import { freeIfEmpty } from './single-lines.ts';

function release(interlocking: Interlocking, held: Held): void {
  removeHold(interlocking, held);
  for (const { singleLine } of held.route.claims) freeIfEmpty(interlocking, singleLine);
}

function releaseAfter(interlocking: Interlocking, { hold, route }: Held, delayS: number): void {
  hold.releaseAtS = interlocking.nowS + delayS;
  interlocking.timed.add(route.id);
}

/**
 * Whether anything shows in rear of a signal, back to where a driver could have read an aspect that depends on it:
 * two blocks, or three behind a signal that can show MEDIUM. A signal at STOP holds back what is behind it.
 */
function isApproached(interlocking: Interlocking, signal: Signal, blocks: number): boolean {
  const seen = new Set<Leg>();
  let passed = 0;
  for (let leg: Leg | undefined = signal.approach; leg && !seen.has(leg);) {
    if (interlocking.occupied.has(leg.track.id)) return true;
    seen.add(leg);
    leg = leg.opposite.ways.find(({ needs }) => !needs || calledLie(interlocking, needs.points) === needs.lie)?.to
      .opposite;
    const rear = leg?.post;
    if (rear?.kind !== 'signal' || !isRunning(rear)) continue;
    if (
      shownBy(interlocking, rear.id) === 'STOP' ||
      ++passed >= blocks + Number(rear.aspects.includes('MEDIUM') && blocks > 1)
    )
      return false;
  }
  return false;
}

export function cancelRoute(interlocking: Interlocking, held: Held): void {
  const { hold, route } = held;
  const { approachRunningS, approachShuntS } = interlocking.layout.settings;
  const shunt = route.kind === 'shunt';
  interlocking.repeating.delete(route.id);
  if (
    interlocking.layout.network.rules.has('approach-locking') &&
    hold.cleared &&
    route.entry.kind === 'signal' &&
    isApproached(interlocking, route.entry, shunt ? 1 : 2)
  ) {
    hold.phase = 'cancelled';
    releaseAfter(interlocking, held, shunt ? approachShuntS : approachRunningS);
    holdChanged(interlocking, route);
  } else release(interlocking, held);
}

/** A running route is no longer for a shunt. Its signal goes back to proving the block, or to STOP if nothing can. */
export function endShuntAspect(interlocking: Interlocking, held: Held): void {
  setForShunt(interlocking, held, undefined);
  if (held.hold.phase === 'set' && [...held.route.legs, ...held.route.onward].some(({ track }) => !track.detected))
    cancelRoute(interlocking, held);
}

function routesFrom(post: Post): Route[] {
  if (post.kind === 'signal') return post.routes;
  return post.kind === 'boundary' && post.inward ? [post.inward] : [];
}

/** The describer has stepped a train past a post. The route from it is now that train's, even if it was cancelled. */
export function enterRoute(interlocking: Interlocking, post: Post, train: TrainId): void {
  for (const { hold, route } of heldAmong(interlocking, post.kind === 'signal' ? post.routesPast : [])) {
    if (hold.train === train && post.kind === 'signal') hold.past = [...hold.past, post.id];
    holdChanged(interlocking, route);
  }
  const routes = routesFrom(post);
  const held =
    setAmong(interlocking, routes) ?? heldAmong(interlocking, routes).find(({ hold }) => hold.phase === 'cancelled');
  if (!held) return;
  const { hold, route } = held;
  hold.phase = 'entered';
  hold.train = train;
  hold.releaseAtS = undefined;
  holdChanged(interlocking, route);
  // The train's own hold covers all that the next one needs, so nothing can be in the way.
  if (interlocking.repeating.has(route.id)) addHold(interlocking, route, hold.overlap);
}

const heldBy = (interlocking: Interlocking, track: Track, train: TrainId): Held[] =>
  heldAmong(interlocking, track.routes).filter(({ hold }) => hold.train === train);

/** A train on the last track circuit of its route is taken to have stopped once it has had time to. */
export function timeToStand(interlocking: Interlocking, track: Track, train: TrainId): void {
  const { overlapReleaseS, restrictedKmh } = interlocking.layout.settings;
  for (const held of heldBy(interlocking, track, train)) {
    if (held.route.tracks.at(-1) !== track || held.hold.releaseAtS !== undefined) continue;
    const lengthM = lengthOf(held.route.legs.filter((leg) => leg.track === track));
    releaseAfter(interlocking, held, overlapReleaseS + Math.ceil(lengthM / kmhToMs(restrictedKmh)));
  }
}

/** Frees what is behind a train. One that has backed out of its route is on none of it, so all of it frees. */
export function releaseBehind(interlocking: Interlocking, track: Track, train: TrainId): void {
  for (const held of heldBy(interlocking, track, train)) {
    const { hold, route } = held;
    const from = route.tracks.findIndex(
      ({ id }, index) => index >= hold.from && interlocking.described.get(id)?.includes(train),
    );
    if (from < 0) release(interlocking, held);
    else if (from > hold.from) {
      hold.from = from;
      holdChanged(interlocking, route);
    }
  }
}

export function releaseTimed(interlocking: Interlocking): void {
  for (const id of interlocking.timed) {
    if (interlocking.holds.get(id)?.every(({ releaseAtS = 0 }) => releaseAtS > interlocking.nowS)) continue;
    const running = heldAmong(interlocking, [sure(interlocking.layout.routes.get(id))]).filter(
      ({ hold }) => hold.releaseAtS !== undefined,
    );
    for (const held of running) if (sure(held.hold.releaseAtS) <= interlocking.nowS) release(interlocking, held);
    if (running.length === 0) interlocking.timed.delete(id);
  }
}
