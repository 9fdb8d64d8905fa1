/** Which signals a train is at or coming to. */
import { sure, type Leg, type Signal } from '../../layout/model.ts';
import { follow, lengthOf } from '../../layout/paths.ts';
import type { Train } from '../../railway/railway.ts';
import { firstTrainAhead, headLeg, legBeyond, realLie } from '../../railway/trains.ts';
import type { People } from '../people.ts';
import { brakingDistanceM, isInsideRoute, SHORT_OF_POST_M } from './lookout.ts';
import { readSignal } from './reading-signals.ts';

/** The signals ahead of a train within a distance, as far as the first at STOP. */
export function signalsAhead(people: People, train: Train, withinM: number): Signal[] {
  const { railway } = people;
  const signals: Signal[] = [];
  let distanceM = -train.headM;
  for (let leg: Leg | undefined = headLeg(railway, train); leg; leg = legBeyond(railway, leg)) {
    distanceM += leg.lengthM;
    if (distanceM > withinM) break;
    if (leg.post?.kind !== 'signal') continue;
    signals.push(leg.post);
    if (readSignal(people, leg.post).aspect === 'STOP') break;
  }
  return signals;
}

/** The crewed trains that are standing at a signal, or closely approaching it. */
export const trainsNear = (people: People, signal: Signal): Train[] =>
  [...people.railway.trains.values()].filter(
    (train) =>
      !people.drivers.get(train.id)?.uncrewed &&
      signalsAhead(people, train, Math.max(people.layout.settings.sightingM, brakingDistanceM(train))).includes(signal),
  );

const distanceToTrainAhead = ({ railway, layout }: People, train: Train): number =>
  firstTrainAhead(railway, train, layout.settings.sightingM)?.distanceM ?? Infinity;

export const seesTrainAhead = (people: People, train: Train): boolean =>
  distanceToTrainAhead(people, train) <= people.layout.settings.sightingM;

/** The signal that a train is at or coming to, unless another train stands between. */
export function signalInSight(people: People, train: Train): Signal | undefined {
  return signalsAhead(
    people,
    train,
    Math.min(people.layout.settings.sightingM, distanceToTrainAhead(people, train) + 0.01),
  )[0];
}

/** The next signal, if the last promised that it would be at PROCEED and the train will be too fast to stop on sight of it. */
export function trustedSignal(people: People, train: Train): Signal | undefined {
  const { railway } = people;
  const { sightingM } = people.layout.settings;
  const { promised, running } = sure(people.drivers.get(train.id));
  const legs = follow(headLeg(railway, train), realLie(railway), ({ post }) => post !== undefined) ?? [];
  const signal = legs.at(-1)?.post;
  if (signal?.kind !== 'signal' || (promised === 0 && !(running && isInsideRoute(signal)))) return undefined;
  const unsightedM = Math.max(lengthOf(legs) - train.headM - sightingM, 0);
  const reachedMs = Math.sqrt(train.speedMs ** 2 + 2 * train.type.accelerationMs2 * unsightedM);
  const speedMs = Math.min(reachedMs, train.type.speedMs, Math.max(...legs.map((leg) => leg.speedMs)));
  return brakingDistanceM({ ...train, speedMs }) > sightingM - SHORT_OF_POST_M ? signal : undefined;
}
