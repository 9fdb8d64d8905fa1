/** Joining two trains into one, and dividing one into two. */
import { sure, type Leg } from '../layout/model.ts';
import { lengthOf } from '../layout/paths.ts';
import type { Railway, Train } from './railway.ts';
import { firstTrainAhead, headLeg, isUnder, legsUnder, placeTrain, standOn, endsChanged } from './trains.ts';

/** A train that has stopped short of another is near enough to ease up and couple. */
const COUPLING_REACH_M = 15;
/** Left between the two portions of a divided train. */
const PARTED_M = 1;

export function trainInReach(railway: Railway, train: Train): { other: Train; leg: Leg } | undefined {
  const met = firstTrainAhead(railway, train, COUPLING_REACH_M);
  return met && met.distanceM <= COUPLING_REACH_M && isUnder(met.other, met.leg) ? met : undefined;
}

/** The far end of the other train becomes the front of this one. */
export function attach(railway: Railway, train: Train, other: Train, metOn: Leg): void {
  const sameWay = other.legs.includes(metOn.index);
  const under = legsUnder(railway, other);
  const head = sameWay ? sure(under.at(-1)) : sure(under[0]).opposite;
  train.type = { ...train.type, lengthM: train.type.lengthM + other.type.lengthM };
  standOn(railway, train, { head, headM: sameWay ? other.headM : head.lengthM - Math.max(other.tailM, 0) });
  railway.happenings.push({ is: 'turned', train });
  takeOff(railway, other);
}

/** Couples a train that stands at either end of this one, which goes on facing as it does. Says whether it was in reach. */
export function couple(railway: Railway, train: Train, other: Train): boolean {
  const ahead = trainInReach(railway, train);
  if (ahead?.other === other) attach(railway, train, other, ahead.leg);
  else if (trainInReach(railway, { ...train, ...endsChanged(railway, train) })?.other === other) {
    train.type = { ...train.type, lengthM: train.type.lengthM + other.type.lengthM };
    standOn(railway, train, { head: headLeg(railway, train), headM: train.headM });
    takeOff(railway, other);
  } else return false;
  return true;
}

export function takeOff(railway: Railway, train: Train): void {
  standOn(railway, train, undefined);
  railway.trains.delete(train.id);
  railway.happenings.push({ is: 'absorbed', train });
}

/** Leaves the rear of a train standing, as a train of its own. */
export function detach(railway: Railway, train: Train, lengthM: number, number: string): Train {
  const under = legsUnder(railway, train);
  const cutM = train.tailM + lengthM - PARTED_M;
  const index = under.findIndex((_, each) => lengthOf(under.slice(0, each + 1)) >= cutM);
  const rear = placeTrain(
    railway,
    number,
    { ...train.type, lengthM: lengthM - PARTED_M },
    sure(under[index]),
    cutM - lengthOf(under.slice(0, index)),
  );
  train.type = { ...train.type, lengthM: train.type.lengthM - lengthM };
  standOn(railway, train, { head: headLeg(railway, train), headM: train.headM });
  return rear;
}
