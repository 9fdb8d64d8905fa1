/** Taking back a route that would send a train the wrong way, or keep it out, while that can still be done. */
import { routeTitle, setAmong } from '../interlocking/holds.ts';
import { sure, type Route } from '../layout/model.ts';
import { routesAgainst } from '../layout/single-lines.ts';
import { journeysDue } from '../planning/due-trains.ts';
import { hopsOf, type Hop } from '../planning/hops.ts';
import { isAstray, type Journey } from '../planning/journeys.ts';
import { capitalised } from '../protocol/prose.ts';
import type { Advice, Situation } from './situation.ts';

/** A route that stands set is taken back this long before a train that it would mislead is due in. */
const FORESIGHT_S = 180;

/** It is set from the start, or sets itself, and so was not chosen for any train. */
const isStanding = ({ layout, interlocking }: Situation, route: Route): boolean =>
  interlocking.repeating.has(route.id) || layout.preset.some((each) => each.route === route);

/** The routes that would mislead a train from where it is held. */
function misleading(situation: Situation, { at, stage, wrongRoute }: Journey): Route[] {
  const hops = at ? (hopsOf(situation.layout).from.get(at) ?? []) : [];
  const willSet = (hop: Hop): boolean => !!hop.route && situation.interlocking.repeating.has(hop.route.id);
  return hops
    .filter((hop) => hop.route === wrongRoute || (stage && willSet(hop) && isAstray(situation, stage, hop)))
    .flatMap(({ route }) => route ?? []);
}

/** It does not wait until the right route can be set: by then the train may be running on the wrong one. */
export function* divertingAdvice(situation: Situation, journeys: Journey[]): Generator<Advice> {
  const { layout, interlocking } = situation;
  if (interlocking.repeating.size === 0 && !layout.preset.some(({ route }) => setAmong(interlocking, [route]))) return;
  const due = journeysDue(situation, FORESIGHT_S);
  for (const journey of [...journeys, ...due]) {
    const routes = [
      ...misleading(situation, journey),
      ...(due.includes(journey) ? routesAgainst(sure(journey.legs[0])) : []),
    ];
    for (const route of routes.filter((each) => isStanding(situation, each))) {
      const signal = route.entry.id;
      const why = `${capitalised(routeTitle(route))} would keep ${journey.described.number} from going where it is booked.`;
      const isWanted = journeys.some((other) => other.routes.includes(route));
      if (!isWanted && setAmong(interlocking, [route])) yield { command: { type: 'cancel', signal, alter: true }, why };
      if (interlocking.repeating.has(route.id)) yield { command: { type: 'auto', signal, on: false }, why };
    }
  }
}
