/** Trains as bodies with length: where they stand, how they move over the graph, and what they can hit. */
import { sitesTogether, siteWords, spotOn, stretchOn, type Site } from '../layout/kilometrage.ts';
import {
  legAt,
  postTitle,
  sure,
  type Leg,
  type Points,
  type Track,
  type TrainId,
  type TrainType,
} from '../layout/model.ts';
import { wayOn } from '../layout/paths.ts';
import type { Lie } from '../protocol/terms.ts';
import { machineOf } from './equipment.ts';
import { blockageOn, defectOf, type Hazard } from './hazards.ts';
import { STEP_S, type Railway, type Train } from './railway.ts';

export const headLeg = (railway: Railway, train: Train): Leg => legAt(railway.layout, train.legs.at(-1));

export const legsUnder = (railway: Railway, train: Train): Leg[] =>
  train.legs.map((index) => legAt(railway.layout, index));

export const realLie =
  (railway: Railway) =>
  (points: Points): Lie | undefined =>
    machineOf(railway, points.id).lie;

/** The leg that a train would run onto next. Undefined at the end of the line, or at points that are not set for it. */
export function legBeyond(railway: Railway, leg: Leg): Leg | undefined {
  for (const { to, needs } of leg.ways) if (!needs || machineOf(railway, needs.points.id).lie === needs.lie) return to;
  return undefined;
}

function enter(railway: Railway, train: Train, leg: Leg): void {
  train.legs.push(leg.index);
  const trains = railway.trainsOn.get(leg.track.id) ?? [];
  if (!trains.includes(train.id)) railway.trainsOn.set(leg.track.id, [...trains, train.id]);
  railway.happenings.push({ is: 'entered', train, leg });
}

function leave(railway: Railway, train: Train, track: Track): void {
  if (legsUnder(railway, train).some((leg) => leg.track === track)) return;
  const others = sure(railway.trainsOn.get(track.id)).filter((id) => id !== train.id);
  if (others.length > 0) railway.trainsOn.set(track.id, others);
  else railway.trainsOn.delete(track.id);
  railway.happenings.push({ is: 'left', train, track });
}

function leaveRearLeg(railway: Railway, train: Train): void {
  const { track, lengthM } = legAt(railway.layout, train.legs.shift());
  train.tailM -= lengthM;
  leave(railway, train, track);
}

/** The legs under a train whose front is at this place, rear first. */
export function footprint(railway: Railway, lengthM: number, head: Leg, headM: number): { legs: Leg[]; tailM: number } {
  const legs = [head];
  let tailM = headM - lengthM;
  while (tailM < 0) {
    const behind = wayOn(sure(legs[0]).opposite, realLie(railway))?.to.opposite;
    if (!behind) break;
    legs.unshift(behind);
    tailM += behind.lengthM;
  }
  return { legs, tailM };
}

/** Stands a train with its front at a place, or takes it off the railway. */
export function standOn(railway: Railway, train: Train, place: { head: Leg; headM: number } | undefined): void {
  const before = new Set(legsUnder(railway, train).map(({ track }) => track));
  const { legs, tailM } = place
    ? footprint(railway, train.type.lengthM, place.head, place.headM)
    : { legs: [], tailM: 0 };
  Object.assign(train, { legs: [], tailM, headM: place?.headM ?? 0 });
  for (const leg of legs) enter(railway, train, leg);
  for (const track of before) leave(railway, train, track);
}

export function placeTrain(railway: Railway, number: string, type: TrainType, head: Leg, headM: number): Train {
  const id = ++railway.trainsMade as TrainId;
  const train: Train = { id, number, type, legs: [], headM, tailM: 0, speedMs: 0, runM: 0, wrecked: false };
  railway.trains.set(id, train);
  standOn(railway, train, { head, headM });
  return train;
}

export function isPartlyOutside(railway: Railway, train: Train): boolean {
  const comingIn = train.tailM < 0 && legAt(railway.layout, train.legs[0]).opposite.post?.kind === 'boundary';
  return comingIn || train.headM > headLeg(railway, train).lengthM;
}

/** How a train would stand with its rear as its front. */
export function endsChanged(railway: Railway, train: Train): Pick<Train, 'legs' | 'headM' | 'tailM'> {
  const legs = legsUnder(railway, train);
  return {
    headM: sure(legs[0]).lengthM - Math.max(train.tailM, 0),
    tailM: sure(legs.at(-1)).lengthM - train.headM,
    legs: legs.toReversed().map(({ opposite }) => opposite.index),
  };
}

export function turnTrain(railway: Railway, train: Train): void {
  Object.assign(train, endsChanged(railway, train));
  railway.happenings.push({ is: 'turned', train });
}

export const isUnder = (train: Train, leg: Leg): boolean =>
  train.legs.includes(leg.index) || train.legs.includes(leg.opposite.index);

const liesAhead = (train: Train, leg: Leg): boolean =>
  leg.ways.some(({ to }) => to.track === leg.track && (isUnder(train, to) || liesAhead(train, to)));

function nearEndOn(other: Train, leg: Leg): number | undefined {
  if (other.legs.includes(leg.index)) return other.legs[0] === leg.index ? Math.max(other.tailM, 0) : 0;
  if (isUnder(other, leg)) return other.legs.at(-1) === leg.opposite.index ? Math.max(leg.lengthM - other.headM, 0) : 0;
  // A train on another arm of the same points or crossing stands foul of this one.
  return leg.track.junction && !liesAhead(other, leg) && !liesAhead(other, leg.opposite) ? 0 : undefined;
}

/** The first other train that `train` would meet on a leg, from `fromM` along it. */
export function trainAhead(
  railway: Railway,
  train: Train,
  leg: Leg,
  fromM: number,
): { other: Train; atM: number } | undefined {
  let nearest: { other: Train; atM: number } | undefined;
  for (const id of railway.trainsOn.get(leg.track.id) ?? []) {
    if (id === train.id) continue;
    const other = sure(railway.trains.get(id));
    const atM = nearEndOn(other, leg);
    if (atM !== undefined && atM >= fromM - 1e-6 && atM < (nearest?.atM ?? Infinity)) nearest = { other, atM };
  }
  return nearest;
}

/** The first other train on the legs that begin within a distance of a train's front. */
export function firstTrainAhead(
  railway: Railway,
  train: Train,
  withinM: number,
): { other: Train; leg: Leg; distanceM: number } | undefined {
  let startM = -train.headM;
  for (let leg: Leg | undefined = headLeg(railway, train); leg && startM < withinM; leg = legBeyond(railway, leg)) {
    const ahead = trainAhead(railway, train, leg, -startM);
    if (ahead) return { other: ahead.other, leg, distanceM: startM + ahead.atM };
    startM += leg.lengthM;
  }
  return undefined;
}

/** Where its front is. */
export const siteOfFront = (railway: Railway, train: Train): Site =>
  spotOn(railway.layout, headLeg(railway, train), train.headM);

/** From its rear to its front. */
export function siteOfTrain(railway: Railway, train: Train): Site {
  const legs = legsUnder(railway, train);
  const parts = legs.map((leg, index) =>
    stretchOn(
      railway.layout,
      leg,
      index === 0 ? Math.max(train.tailM, 0) : 0,
      index === legs.length - 1 ? Math.min(train.headM, leg.lengthM) : leg.lengthM,
    ),
  );
  return sitesTogether(parts);
}

/** A turnout taken at more than this many times its speed derails a train. */
const DERAILING_OVERSPEED = 1.5;

function wreck(railway: Railway, train: Train, how: string): void {
  train.wrecked = true;
  train.speedMs = 0;
  railway.happenings.push({ is: 'wrecked', train, how });
}

function wreckOn(railway: Railway, train: Train, hazard: Hazard): void {
  train.wreckedBy = hazard;
  wreck(railway, train, `${hazard.kind.consequence} ${siteWords(siteOfFront(railway, train))}`);
}

/** Moves the front on, and returns how far it got. */
function advanceHead(railway: Railway, train: Train, distanceM: number): number {
  let leftM = distanceM;
  for (;;) {
    const leg = headLeg(railway, train);
    const ahead = trainAhead(railway, train, leg, train.headM);
    const blockage = blockageOn(railway, leg, train.headM);
    const endM = Math.min(
      ahead?.atM ?? (leg.post?.kind === 'boundary' ? Infinity : leg.lengthM),
      blockage?.fromM ?? Infinity,
    );
    if (train.headM + leftM <= endM) {
      train.headM += leftM;
      return distanceM;
    }
    leftM -= endM - train.headM;
    train.headM = endM;
    const next = legBeyond(railway, leg);
    const tooFast =
      next &&
      train.speedMs > next.speedMs * DERAILING_OVERSPEED &&
      leg.ways.find(({ to, needs }) => to === next && needs?.turnout)?.needs;
    if (endM === blockage?.fromM) wreckOn(railway, train, blockage.hazard);
    else if (tooFast && !ahead)
      wreck(
        railway,
        train,
        `derailed on ${tooFast.points.id} points at ${Math.round(train.speedMs * 3.6)} km/h, where the limit is ${Math.round(next.speedMs * 3.6)}`,
      );
    else if (ahead) {
      wreck(railway, train, `collided with ${ahead.other.number} on track ${leg.track.id}`);
      wreck(railway, ahead.other, `was struck by ${train.number} on track ${leg.track.id}`);
    } else if (!next) {
      wreck(
        railway,
        train,
        leg.post?.kind === 'buffer'
          ? `ran into ${postTitle(leg.post)}`
          : `ran onto ${leg.ways[0]?.needs?.points.id} points, which were not set for it`,
      );
    }
    if (train.wrecked || !next) return distanceM - leftM;
    if (leg.marker) railway.happenings.push({ is: 'passed', train, post: leg.marker });
    if (leg.aside) railway.happenings.push({ is: 'passed', train, post: leg.aside });
    if (leg.post) railway.happenings.push({ is: 'passed', train, post: leg.post });
    train.headM = 0;
    enter(railway, train, next);
  }
}

/** Runs a train for one step at this speed. */
export function runTrain(railway: Railway, train: Train, speedMs: number): void {
  if (train.wrecked) return;
  train.speedMs = speedMs;
  if (speedMs === 0) return;
  const movedM = advanceHead(railway, train, speedMs * STEP_S);
  train.runM += movedM;
  train.tailM += movedM;
  const defect = defectOf(railway, train);
  if (defect && !train.wrecked && train.runM >= (defect.failsAtM ?? Infinity)) wreckOn(railway, train, defect);
  const { post } = headLeg(railway, train);
  while (train.legs.length > 0 && train.tailM >= legAt(railway.layout, train.legs[0]).lengthM)
    leaveRearLeg(railway, train);
  if (train.legs.length === 0 && post?.kind === 'boundary') {
    railway.trains.delete(train.id);
    railway.happenings.push({ is: 'gone', train, boundary: post });
  }
}
