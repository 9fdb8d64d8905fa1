/** From an entry to an exit, however far: the chain of routes between them. */
import { sure, type Post, type Route, type Signal } from '../layout/model.ts';
import { lengthOf } from '../layout/paths.ts';
import type { Interlocking } from './interlocking.ts';
import { looksFree } from './route-setting.ts';
import { goesVia } from '../layout/routes.ts';

const REVERSE_COST_M = 10_000;
const LOCKED_COST_M = 10_000_000;

function costOf(interlocking: Interlocking, route: Route): number {
  const reversed = route.settings.filter(({ lie }) => lie === 'reverse').length;
  return lengthOf(route.legs) + reversed * REVERSE_COST_M + (looksFree(interlocking, route) ? 0 : LOCKED_COST_M);
}

function cheapestChain(
  interlocking: Interlocking,
  entry: Signal,
  exit: Post,
  usable: (route: Route) => boolean,
  via: string | undefined,
): Route[] | undefined {
  const open = [{ at: entry as Post, chain: [] as Route[], cost: 0 }];
  const [short, beyond] = [new Set<Post>(), new Set<Post>()];
  while (open.length > 0) {
    const { at, chain, cost } = sure(open.sort((a, b) => b.cost - a.cost).pop());
    const hasGoneVia = via === undefined || chain.some((route) => goesVia(route, via));
    if (at === exit && chain.length > 0) {
      if (hasGoneVia) return chain;
      continue;
    }
    const visited = hasGoneVia ? beyond : short;
    if (at.kind !== 'signal' || visited.has(at)) continue;
    visited.add(at);
    for (const route of at.routes.filter(usable)) {
      open.push({ at: route.exit, chain: [...chain, route], cost: cost + costOf(interlocking, route) });
    }
  }
  return undefined;
}

/** Running routes where there are any, unless `shunt` asks for a shunt or subsidiary aspect at the entry. */
export function findRoutes(
  interlocking: Interlocking,
  entry: Signal,
  exit: Post,
  shunt: boolean,
  via?: string,
): Route[] | undefined {
  const search = (usable: (route: Route) => boolean) => cheapestChain(interlocking, entry, exit, usable, via);
  const running = shunt ? undefined : search(({ kind }) => kind !== 'shunt');
  // Past its first signal, a movement takes a subsidiary aspect only where no running route serves.
  const ownAspect = (route: Route): boolean =>
    route.entry === entry
      ? route.kind === 'shunt'
      : route.kind !== 'shunt' ||
        route.exit === exit ||
        (route.entry.kind === 'signal' && route.entry.role === 'shunt');
  // Where there is no shunt aspect, a shunting movement may be given a single running route.
  const direct = (route: Route): boolean =>
    route.kind === 'running' &&
    route.entry === entry &&
    route.exit === exit &&
    interlocking.layout.network.rules.has('running-signal-shunt');
  return running ?? search(ownAspect) ?? search(shunt ? direct : () => true);
}
