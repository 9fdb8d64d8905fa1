/** Derives a layout's routes, or reads those that it lists. */
import { knownNames } from './input-error.ts';
import { boundariesOf, isAutomatic, isAside, isRunning, isWorked, postTitle, signalsOf, sure } from './model.ts';
import type { Boundary, Graph, Layout, Leg, Post, Route, RouteId, Signal } from './model.ts';
import { NO_OVERLAP, overlapsOf } from './overlaps.ts';
import { follow, pathOver, pointsAtOdds, everyWay, isSameWay } from './paths.ts';
import type { LayoutFile } from './schema.ts';
import { findSingleLines } from './single-lines.ts';
import { ENDS } from './survey.ts';
import type { Report } from './yaml-file.ts';

const firstLeg = (signal: Signal): Leg => sure(signal.approach.ways[0]).to;
const withTraffic = ({ line, direction }: Leg): boolean => line.traffic === 'both' || line.traffic === direction;
const isShuntSignal = (post: Post | undefined): post is Signal => post?.kind === 'signal' && !isRunning(post);
const endsRunning = ({ post }: Leg): boolean =>
  post !== undefined && post.kind !== 'shunt-limit' && !isShuntSignal(post);
const endsAny = ({ post }: Leg): boolean => post !== undefined;
const endsUncontrolled = ({ post }: Leg): boolean => post !== undefined && post.kind !== 'shunt-limit';

/** Against the traffic a movement may use a junction, but never gets behind a running signal. */
function mayUse(leg: Leg): boolean {
  const behind = leg.opposite.post;
  return withTraffic(leg) || behind?.kind !== 'signal' || !isRunning(behind);
}

function makeRoute(kind: Route['kind'], entry: Signal | Boundary, legs: Leg[], file: LayoutFile): Route {
  const path = pathOver(legs);
  const exit = sure(legs.at(-1)?.post);
  const throughPoints = kind === 'running' && file.settings.overlapThroughPoints;
  const subsidiary = kind === 'shunt' && entry.kind === 'signal' && isRunning(entry);
  return {
    ...path,
    id: `${entry.id}-${exit.id}${subsidiary ? '(S)' : ''}` as RouteId,
    kind,
    entry,
    exit,
    passes: legs
      .slice(0, -1)
      .map(({ post }) => post)
      .filter(isShuntSignal),
    overlaps: kind !== 'shunt' && exit.kind === 'signal' ? overlapsOf(path, exit, throughPoints) : [NO_OVERLAP],
    onward: [],
    claims: [],
    source: [],
  };
}

function deriveRoutes(signal: Signal, file: LayoutFile): Route[] {
  // A running route leads into no siding, but may lead out of one.
  const entersSiding = (legs: Leg[]): boolean =>
    sure(legs.at(-1)).line.siding ||
    legs.some(({ line }, index) => line.siding && legs[index - 1]?.line.siding === false);
  const running = isRunning(signal)
    ? everyWay(firstLeg(signal), endsRunning, (leg) => mayUse(leg) && (!leg.line.siding || signal.approach.line.siding))
        .filter((legs) => !entersSiding(legs))
        .filter((legs) => legs.at(-1)?.post?.kind === 'signal' || withTraffic(sure(legs.at(-1))))
        .map((legs) => makeRoute('running', signal, legs, file))
    : [];
  // A shunt signal is no authority to go into a section.
  const inYard = ({ exit }: Route): boolean =>
    exit.kind !== 'boundary' && !(exit.kind === 'signal' && isAutomatic(exit));
  const shunt =
    !isRunning(signal) || signal.subsidiary
      ? everyWay(firstLeg(signal), endsAny, mayUse)
          .map((legs) => makeRoute('shunt', signal, legs, file))
          .filter(inYard)
      : [];
  return [...running, ...shunt];
}

function automaticRoute(signal: Signal, file: LayoutFile, report: Report): Route[] {
  const legs = follow(firstLeg(signal), () => 'normal', endsUncontrolled);
  const junction = legs?.find(({ track }) => track.junction);
  if (legs && !junction) return [makeRoute('automatic', signal, legs, file)];
  report(
    ['signals', file.signals.findIndex(({ name }) => name === signal.id), 'kind'],
    `automatic signal ${signal.id} has points or a crossing in its block${junction ? `, in track ${junction.track.id}` : ''}. Make it a controlled signal, or put one between.`,
  );
  return [];
}

function inwardRoute(boundary: Boundary, file: LayoutFile): Route[] {
  const first = boundary.approach.opposite;
  const exitOnly = file.lines.some((line) =>
    ENDS.some((end) => line[end].boundary === boundary.id && line[end].exitOnly),
  );
  const legs = withTraffic(first) && !exitOnly ? follow(first, () => 'normal', endsUncontrolled) : undefined;
  boundary.inward = legs && makeRoute('inward', boundary, legs, file);
  return boundary.inward ? [boundary.inward] : [];
}

type ListedRoute = NonNullable<LayoutFile['routes']>[number];

function listedRoute(
  listed: ListedRoute,
  graph: Graph,
  file: LayoutFile,
  fail: (field: string, message: string) => undefined,
): Route | undefined {
  const [entry, exit] = [graph.posts.get(listed.entry), graph.posts.get(listed.exit)];
  if (entry?.kind !== 'signal' || isAside(entry)) {
    return fail(
      'entry',
      `there is no signal called "${listed.entry}". ${knownNames(signalsOf(graph).map(({ id }) => id))}`,
    );
  }
  if (!exit)
    return fail(
      'exit',
      `there is nothing called "${listed.exit}" to end a route at. ${knownNames(graph.posts.keys())}`,
    );
  const lies = new Map(Object.entries(listed.points));
  const unknown = [...lies.keys()].find((name) => !graph.points.has(name));
  if (unknown) return fail('points', `there are no points called "${unknown}". ${knownNames(graph.points.keys())}`);

  const kind = isAutomatic(entry) ? 'automatic' : (listed.kind ?? (isRunning(entry) ? 'running' : 'shunt'));
  if (kind === 'running' ? !isRunning(entry) : kind === 'shunt' && isRunning(entry) && !entry.subsidiary) {
    return fail('kind', `signal ${entry.id} has no ${kind} aspect. Change the kind of the route or of the signal.`);
  }
  const legs = follow(
    firstLeg(entry),
    ({ id }) => lies.get(id) ?? 'normal',
    (leg) => leg.post === exit || endsRunning(leg),
  );
  const reached = legs?.at(-1)?.post;
  if (!legs || reached !== exit) {
    return fail(
      'exit',
      `with the points as listed, the way from signal ${entry.id} leads to ${reached ? postTitle(reached) : 'no signal'}, not ${exit.id}.`,
    );
  }
  const route = makeRoute(kind, entry, legs, file);
  const odd =
    pointsAtOdds(route, route) ??
    route.settings.find(({ points, lie }) => (lies.get(points.id) ?? lie) !== lie)?.points;
  if (odd) return fail('points', `this route needs points ${odd.id} to lie both ways.`);
  return { ...route, id: (listed.id ?? route.id) as RouteId, source: listed.source };
}

function onwardOf(route: Route): Leg[] {
  const blocks = new Set<Route>();
  for (let { exit } = route; exit.kind === 'signal' && isAutomatic(exit);) {
    const [block] = exit.routes;
    if (!block || blocks.has(block)) break;
    blocks.add(block);
    exit = block.exit;
  }
  return [...blocks].flatMap(({ legs }) => legs);
}

/** Gives a route a name of its own, and tells everything that it touches about it. */
function register(route: Route, routes: Map<string, Route>): void {
  const stem = route.id;
  for (let copy = 2; routes.has(route.id); copy++) route.id = `${stem}/${copy}` as RouteId;
  routes.set(route.id, route);
  const paths = [route, ...route.overlaps];
  for (const track of new Set(paths.flatMap(({ tracks }) => tracks))) track.routes.push(route);
  for (const points of new Set(paths.flatMap(({ settings }) => settings.map((setting) => setting.points))))
    points.routes.push(route);
  if (route.exit.kind === 'signal') route.exit.routesTo.push(route);
  for (const signal of route.passes) signal.routesPast.push(route);
}

/** Whether a route goes by way of something: a line, a track circuit or points reversed. Its id names it outright. */
export function goesVia({ id, legs, settings }: Route, name: string): boolean {
  const names = [
    id,
    ...legs.flatMap(({ line, track }) => [line.name, track.id]),
    ...settings.flatMap(({ points, lie }) => (lie === 'reverse' ? points.id : [])),
  ];
  return names.some((each) => each.toLowerCase() === name.toLowerCase());
}

function nameAlternatives({ routes }: Signal): void {
  for (const alike of Map.groupBy(routes, ({ kind, exit }) => `${kind} ${exit.id}`).values())
    for (const route of alike.length > 1 ? alike : []) {
      const names = [...route.legs.map(({ line }) => line.name), ...route.tracks.map(({ id }) => id)];
      route.via = names.find((name) => !alike.some((other) => other !== route && goesVia(other, name))) ?? route.id;
    }
}

export function buildRoutes(file: LayoutFile, graph: Graph, report: Report): Pick<Layout, 'routes' | 'singleLines'> {
  const signals = signalsOf(graph);
  const listed = (file.routes ?? []).flatMap(
    (each, index) =>
      listedRoute(each, graph, file, (field, message) => {
        report(['routes', index, field], message);
      }) ?? [],
  );
  const listedFrom = Map.groupBy(listed, ({ entry }) => entry);
  const isListed = ({ entry, kind, legs }: Route): boolean =>
    listedFrom.get(entry)?.some((other) => other.kind === kind && isSameWay(other.legs, legs)) ?? false;
  const derives = file.deriveRoutes ?? !listed.some(({ source }) => source.length > 0);
  const derived = new Set(
    (derives ? signals.filter(isWorked) : [])
      .flatMap((signal) => deriveRoutes(signal, file))
      .filter((route) => !isListed(route)),
  );
  const controlled = [...listed, ...derived];
  const automatic = signals.filter(isAutomatic).flatMap((signal) => {
    const block = automaticRoute(signal, file, report);
    return listedFrom.has(signal) ? [] : block;
  });
  const all = [...controlled, ...automatic, ...boundariesOf(graph).flatMap((boundary) => inwardRoute(boundary, file))];

  for (const route of all) if (route.entry.kind === 'signal') route.entry.routes.push(route);
  for (const route of all) route.onward = onwardOf(route);
  const singleLines = findSingleLines(all);
  const intoSection = (route: Route): boolean =>
    derived.has(route) && route.kind === 'shunt' && route.claims.length > 0;

  const routes = new Map<string, Route>();
  for (const signal of signals) signal.routes = signal.routes.filter((route) => !intoSection(route));
  for (const singleLine of singleLines) singleLine.routes = singleLine.routes.filter((route) => !intoSection(route));
  for (const route of all) if (!intoSection(route)) register(route, routes);
  signals.forEach(nameAlternatives);
  return { routes, singleLines };
}
