/** Signalling that can be worked, but that a signal engineer would query. The tests are our own rules of thumb. */
import { formatTime } from '../protocol/time.ts';
import {
  isAside,
  isRunning,
  kmhToMs,
  postTitle,
  type Graph,
  type Leg,
  type Post,
  type Route,
  type Service,
  type Signal,
} from './model.ts';
import { follow, lengthOf } from './paths.ts';
import type { LayoutFile } from './schema.ts';
import type { Report } from './yaml-file.ts';

/** Points that a train can reach from a boundary or a buffer stop without passing a signal or a sign that stops it. */
function unprotectedPoints({ posts }: Graph): Map<string, string> {
  const found = new Map<string, string>();
  for (const post of posts.values()) {
    if (post.kind !== 'buffer' && !(post.kind === 'boundary' && post.inward)) continue;
    for (const leg of follow(
      post.approach.opposite,
      () => 'normal',
      (each) => each.post !== undefined || each.ways.some(({ needs }) => needs),
    ) ?? []) {
      const needs = leg.post ? undefined : leg.ways.find((way) => way.needs)?.needs;
      if (needs && !needs.points.hand) found.set(needs.end, postTitle(post));
    }
  }
  return found;
}

/** From where a driver is first warned to the signal at STOP, against what the worst train needs at line speed. */
function shortBraking({ settings, trainTypes }: LayoutFile, route: Route, entry: Signal): string | undefined {
  const warnedEarlier = entry.routesTo
    .filter(({ kind }) => kind !== 'shunt')
    .map(({ entry: rear, legs }) => (rear.kind === 'signal' && rear.aspects.includes('MEDIUM') ? lengthOf(legs) : 0));
  const roomM = settings.sightingM + lengthOf(route.legs) + (warnedEarlier.length > 0 ? Math.min(...warnedEarlier) : 0);
  const lineMs = Math.min(entry.approach.speedMs, ...route.legs.map(({ speedMs }) => speedMs));
  const [worst] = trainTypes
    .map(({ name, speedKmh, brakingMs2 }) => {
      const speedMs = Math.min(kmhToMs(speedKmh), lineMs);
      return { name, speedMs, needsM: speedMs ** 2 / (2 * brakingMs2) };
    })
    .toSorted((a, b) => b.needsM - a.needsM);
  return worst && worst.needsM > roomM
    ? `a driver who sights signal ${entry.id} has ${Math.round(roomM)} m to stop at ${postTitle(route.exit)}, but ${worst.name} needs ${Math.round(worst.needsM)} m from ${Math.round(worst.speedMs * 3.6)} km/h. Move the signals apart, lower the speed, or give the signal in rear "medium: true".`
    : undefined;
}

/** The first post that each train meets, of those that start inside the area. */
function postsStartedAt(services: Iterable<Service>): Set<Post | undefined> {
  const heads = new Set([...services].flatMap(({ origin }) => (origin && 'leg' in origin ? origin.leg : [])));
  const firstPost = (head: Leg): Post | undefined =>
    follow(
      head,
      () => 'normal',
      ({ post }) => post !== undefined,
    )?.at(-1)?.post;
  return new Set([...heads].map(firstPost));
}

export function warnOfSignalling(file: LayoutFile, graph: Graph, services: Iterable<Service>, warn: Report): void {
  const startedAt = postsStartedAt(services);
  const unprotected = unprotectedPoints(graph);
  for (const [index, { name }] of file.points.entries()) {
    const from = unprotected.get(name);
    if (from)
      warn(
        ['points', index],
        `no signal protects ${name} points from a train that comes from ${from}. Put a signal before them, or make them hand points.`,
      );
  }
  for (const [index, { name }] of file.signals.entries()) {
    const signal = graph.posts.get(name);
    if (signal?.kind !== 'signal' || isAside(signal) || signal.unattended) continue;
    const { approach, routes } = signal;
    // A train may come to it by turning back, so a route either way over its line will do.
    const isReached = (leg: Leg): boolean =>
      !leg.track.detected || leg.track.routes.some(({ legs }) => legs.includes(leg) || legs.includes(leg.opposite));
    const behind =
      follow(
        approach.opposite,
        () => 'normal',
        (leg) => leg.post !== undefined || leg.ways.length !== 1 || isReached(leg),
      ) ?? [];
    const reached = startedAt.has(signal) || [approach, ...behind].some(isReached);
    if (!reached)
      warn(
        ['signals', index],
        `no route reaches signal ${name}. Check its "for", and the "traffic" of the lines that lead to it.`,
      );
    else if (routes.length + signal.routesPast.length === 0)
      warn(
        ['signals', index],
        `no route leads on from signal ${name}, so it can never clear. Check its "for", and the "traffic" of the lines beyond it.${isRunning(signal) ? '' : ' A shunt signal cannot lead into a section: use a starting signal there.'}`,
      );
    // A signal that can show only STOP and CLEAR leaves the warning to a distant or a sign.
    const warns = signal.aspects.includes('CAUTION');
    const short = routes
      .filter(({ kind, exit }) => warns && kind !== 'shunt' && exit.kind === 'signal')
      .map((route) => shortBraking(file, route, signal))
      .find(Boolean);
    if (short) warn(['signals', index], short);
  }
}

/** Enough to show that something is amiss, without burying the rest. */
const MOST_OF_TIMETABLE = 8;

export function warnOfTimetable(
  { places }: LayoutFile,
  { legs }: Graph,
  services: Iterable<Service>,
  warn: Report,
): void {
  const lengths = new Map<string, number>();
  for (const { line, direction, lengthM } of legs)
    if (direction === 'down') lengths.set(line.name, (lengths.get(line.name) ?? 0) + lengthM);
  const found: string[] = [];
  for (const { number, origin, calls } of services) {
    let latestS = origin && 'boundary' in origin ? origin.timeS : 0;
    for (const { place, track, stops, arriveS, departS } of calls) {
      for (const timeS of [arriveS ?? [], departS ?? []].flat()) {
        if (timeS < latestS)
          found.push(
            `${number} is booked at ${place} at ${formatTime(timeS)}, which is before its ${formatTime(latestS)}. Put its times in order.`,
          );
        latestS = timeS;
      }
      const line = places.find(({ name }) => name === place)?.tracks.find(({ name }) => name === track)?.line ?? '';
      const lineM = lengths.get(line) ?? Infinity;
      if (
        stops &&
        origin &&
        origin.type.lengthM > lineM &&
        !legs.some((leg) => leg.line.name === line && leg.post?.kind === 'boundary')
      )
        found.push(
          `${number} is ${origin.type.lengthM} m long, and is booked to stop on ${line}, which is ${Math.round(lineM)} m. Give it another track.`,
        );
    }
  }
  for (const message of found.slice(0, MOST_OF_TIMETABLE)) warn(['timetable'], message);
}
