/** A driver who can tell that a signal is set for the wrong road stops at it, and asks. */
import { routesTowards } from '../../layout/destinations.ts';
import type { Route, Signal } from '../../layout/model.ts';
import { machineOf } from '../../railway/equipment.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { Train } from '../../railway/railway.ts';
import type { Answer, Tidings } from '../../talk/messages.ts';
import { driverOf } from '../../talk/parties.ts';
import type { Driver, People } from '../people.ts';
import { isReachable } from '../telephone.ts';
import { serviceOf } from './timekeeping.ts';

const isTurnout = ({ settings }: Route): boolean => settings.some(({ turnout }) => turnout);

/** The route that is set, if it cannot take the train where it is booked and another from this signal could. */
export function wrongRouteAt(
  people: People,
  driver: Driver,
  signal: Signal,
): { route: Route; right: Route[]; bookedFor: string } | undefined {
  const { leavesBy, calls } = serviceOf(people, driver);
  if (!leavesBy || signal.routes.length < 2 || driver.shunt || driver.permit) return undefined;
  const right = routesTowards(signal, leavesBy.neighbour);
  const route = signal.routes.find(
    ({ kind, settings }) =>
      kind === 'running' && settings.every(({ points, lie }) => machineOf(people.railway, points.id).lie === lie),
  );
  if (
    !route ||
    right.length === 0 ||
    right.includes(route) ||
    calls.slice(driver.nextCall).some(({ reverses }) => reverses)
  )
    return undefined;
  return { route, right, bookedFor: leavesBy.neighbour };
}

/** From a route indicator, or from a signal that shows a turnout when the booked road has none, or none when it has. */
function couldKnow({ railway }: People, signal: Signal, route: Route, right: Route[]): boolean {
  const showsTurnouts = signal.aspects.some((aspect) => aspect.includes('TURNOUT'));
  return (
    displayOf(railway, signal).route !== undefined ||
    (showsTurnouts && right.every((other) => isTurnout(other) !== isTurnout(route)))
  );
}

/** At a signal in view that shows a running aspect. Gives what there is to tell, when it is first noticed. */
export function checkRoute(
  people: People,
  train: Train,
  driver: Driver,
  signal: Signal,
  canStop: boolean,
): Tidings | undefined {
  const wrong = wrongRouteAt(people, driver, signal);
  const asked = driver.querying?.signal === signal.id;
  if (asked && !wrong) driver.querying = undefined;
  if (
    asked ||
    !wrong ||
    !canStop ||
    !couldKnow(people, signal, wrong.route, wrong.right) ||
    !isReachable(people, driverOf(train))
  )
    return undefined;
  // A PROCEED is an authority all the same, so a driver who gets no answer goes on in the end. That is assumed.
  const { ringS, callAgainS } = people.layout.settings;
  driver.querying = { signal: signal.id, untilS: people.nowS + ringS + callAgainS };
  return { is: 'wrong-route', signal: signal.id, bookedFor: wrong.bookedFor };
}

/** Told to wait for an answer, they wait for it. */
export function awaitRoute({ querying }: Driver): void {
  if (querying && querying.untilS > 0) querying.untilS = Infinity;
}

export function acceptRoute({ querying }: Driver): Answer {
  if (querying) querying.untilS = 0;
  return querying ? { is: 'agreed', phrase: 'diverted' } : { is: 'not-an-instruction' };
}
