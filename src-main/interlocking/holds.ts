/** Which routes are held, and what each still holds. */
import { routesNear } from '../layout/conflicts.ts';
import { postTitle, sure, type Path, type Route, type SignalId } from '../layout/model.ts';
import { NO_OVERLAP } from '../layout/overlaps.ts';
import { remembered } from '../layout/remembered.ts';
import { unsettle, type Hold, type Interlocking } from './interlocking.ts';

export interface Held {
  hold: Hold;
  route: Route;
}

export function heldAmong({ holds }: Interlocking, routes: Iterable<Route>): Held[] {
  const found: Held[] = [];
  for (const route of routes) {
    const own = holds.get(route.id);
    if (own) for (const hold of own) found.push({ hold, route });
  }
  return found;
}

export const allHeld = (interlocking: Interlocking): Held[] =>
  heldAmong(
    interlocking,
    [...interlocking.holds.keys()].map((id) => sure(interlocking.layout.routes.get(id))),
  );

export const heldNear = (interlocking: Interlocking, ...paths: [Path, ...Path[]]): Held[] =>
  heldAmong(interlocking, routesNear(...paths));

/** The one of these routes that is set and waiting for its train. */
export const setAmong = (interlocking: Interlocking, routes: Iterable<Route>): Held | undefined =>
  heldAmong(interlocking, routes).find(({ hold }) => hold.phase === 'set');

export function stillHeld({ hold, route }: Held): Path {
  if (hold.from === 0) return route;
  const tracks = route.tracks.slice(hold.from);
  return {
    tracks,
    legs: route.legs.filter(({ track }) => tracks.includes(track)),
    settings: route.settings.filter(({ trackIndex }) => trackIndex >= hold.from),
  };
}

export const overlapOf = ({ hold, route }: Held): Path => route.overlaps[hold.overlap ?? -1] ?? NO_OVERLAP;

export const routeTitle = ({ entry, exit }: Route): string =>
  `the route from ${postTitle(entry)} to ${postTitle(exit)}`;

export function holdChanged(interlocking: Interlocking, route: Route): void {
  interlocking.reheld.add(route.id);
  for (const signal of signalsNear(route)) interlocking.unsettled.add(signal);
}

/** The signals whose aspects may turn on how a route is held. */
const signalsNear = remembered((route: Route): SignalId[] => [
  ...new Set(
    [...routesNear(route, ...route.overlaps)].flatMap(({ entry, passes }) =>
      [...passes, ...(entry.kind === 'signal' ? [entry] : [])].map(({ id }) => id),
    ),
  ),
]);

export function setRepeating(interlocking: Interlocking, route: Route, on: boolean): void {
  if (on) interlocking.repeating.add(route.id);
  else interlocking.repeating.delete(route.id);
  unsettle(interlocking, [route]);
}

export function addHold(interlocking: Interlocking, route: Route, overlap: number | undefined): Hold {
  const hold: Hold = { route: route.id, phase: 'set', from: 0, overlap, cleared: false, past: [] };
  interlocking.holds.set(route.id, [...(interlocking.holds.get(route.id) ?? []), hold]);
  holdChanged(interlocking, route);
  return hold;
}

export function removeHold(interlocking: Interlocking, { hold, route }: Held): void {
  const others = interlocking.holds.get(route.id)?.filter((other) => other !== hold) ?? [];
  if (others.length > 0) interlocking.holds.set(route.id, others);
  else interlocking.holds.delete(route.id);
  holdChanged(interlocking, route);
}

export function setForShunt(interlocking: Interlocking, { hold, route }: Held, forShunt: Hold['forShunt']): void {
  hold.forShunt = forShunt;
  holdChanged(interlocking, route);
}
