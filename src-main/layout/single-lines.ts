/** Finds the sections that trains use both ways, where one end must lock out the other. */
import { isAutomatic, isRunning, postTitle, sure, type Leg, type Route, type SingleLine } from './model.ts';

const isControlled = ({ post }: Leg): boolean => post?.kind === 'signal' && isRunning(post) && !isAutomatic(post);

/** The plain line on from a leg, as far as a junction or a controlled signal that faces either way. */
function plainLineFrom(start: Leg): Leg[] {
  const legs = new Set([start]);
  for (let leg = start; ;) {
    const next = leg.ways[0]?.to;
    if (!next || next.track.junction || isControlled(leg) || isControlled(next.opposite) || legs.has(next))
      return [...legs];
    legs.add((leg = next));
  }
}

/** Whether a leg runs forward along a single line. Undefined if it is not on it. */
export function runsForward({ forward }: SingleLine, leg: Leg): boolean | undefined {
  return forward.has(leg) || (forward.has(leg.opposite) ? false : undefined);
}

/** The routes that would lock a single line against a train on this leg. */
export const routesAgainst = (leg: Leg): Route[] =>
  leg.track.singleLines.flatMap((line) =>
    line.routes.filter(({ claims }) =>
      claims.some(({ singleLine, forward }) => singleLine === line && runsForward(line, leg) === !forward),
    ),
  );

export const isStarting = ({ entry }: Route): boolean =>
  entry.kind === 'signal' && (entry.role === 'starting' || entry.role === 'home-starting');

/** A leg of this route that is out in a section, if it goes into one. */
function legInSection(route: Route): Leg | undefined {
  if (route.kind === 'inward') return route.legs[0];
  const { kind, exit } = route;
  // A starting signal with another ahead of it is not yet the way out.
  const isInner = exit.kind === 'signal' && exit.role === 'starting';
  const leavesYard = kind === 'automatic' || exit.kind === 'boundary' || (isStarting(route) && !isInner);
  return kind !== 'shunt' && leavesYard ? route.legs.findLast(({ track }) => !track.junction) : undefined;
}

function nameOf(legs: Leg[]): string {
  const boundary = [legs[0]?.opposite.post, legs.at(-1)?.post].find((post) => post?.kind === 'boundary');
  return `the single line ${boundary ? `to ${postTitle(boundary)}` : `on ${sure(legs[0]).line.name}`}`;
}

/** Also gives each route its claims, and each track circuit its single lines. */
export function findSingleLines(routes: Route[]): SingleLine[] {
  const run = new Set(routes.filter(({ kind }) => kind !== 'shunt').flatMap(({ legs }) => legs));
  const singleLines: SingleLine[] = [];
  const byLeg = new Map<Leg, SingleLine>();

  for (const seed of routes.map(legInSection)) {
    if (!seed || seed.track.junction || byLeg.has(seed)) continue;
    const legs = plainLineFrom(sure(plainLineFrom(seed.opposite).at(-1)).opposite);
    // With no train detection, a token or a Train Order does this job.
    if (!legs.some((leg) => run.has(leg) && run.has(leg.opposite)) || legs.some(({ track }) => !track.detected))
      continue;
    const tracks = legs.map(({ track }) => track);
    const singleLine = { index: singleLines.length, name: nameOf(legs), forward: new Set(legs), tracks, routes: [] };
    singleLines.push(singleLine);
    for (const leg of legs) byLeg.set(leg, singleLine).set(leg.opposite, singleLine);
  }

  for (const route of routes) {
    for (const leg of [...route.legs, ...route.onward]) {
      const singleLine = byLeg.get(leg);
      if (!singleLine || singleLine.routes.includes(route)) continue;
      route.claims.push({ singleLine, forward: singleLine.forward.has(leg) });
      singleLine.routes.push(route);
      // A train in the automatic blocks that lead to a single line is already on its way in.
      if (route.kind === 'automatic' && !route.legs.includes(leg)) singleLine.tracks.push(...route.tracks);
    }
  }
  for (const singleLine of singleLines) {
    singleLine.tracks = [...new Set(singleLine.tracks)];
    for (const track of singleLine.tracks) track.singleLines.push(singleLine);
  }
  return singleLines;
}
