/** Whether a train sent onto a single line would have anywhere to go, or would only face those that must come out by it. */
import { sure, type Boundary, type Service, type TrainId, type TrainType } from '../layout/model.ts';
import { countTrapped } from './deadlock.ts';
import { stageOf } from './goals.ts';

import { journeysOf, runOn, travel, type Journey } from './journeys.ts';
import type { Outlook } from './outlook.ts';

const NOT_YET_IN = -1 as TrainId;

export function hasNowhereToGo(outlook: Outlook, service: Service, type: TrainType, boundary: Boundary): boolean {
  const { layout, knowledge, nowS } = outlook;
  const route = sure(boundary.inward);
  if (knowledge.describer.size === 0 || route.claims.length === 0) return false;
  const { number } = service;
  const leg = sure(route.legs[0]).index;
  const times = { steppedS: nowS, sinceS: nowS, order: nowS + 1, dueOutS: 0 };
  const sent: Journey = {
    train: NOT_YET_IN,
    described: { number, type, leg, nextCall: 0, ended: false, ...times },
    legs: [],
    routes: [],
    stage: stageOf(layout, service, 0),
    dueOutS: 0,
    behind: false,
  };
  travel(sent, route, nowS);
  runOn(outlook, sent);
  const journeys = journeysOf(outlook);
  const trapped = countTrapped(outlook, [...journeys, sent], sent.legs);
  // One that would only have to wait, with nobody to face, is the desk's affair.
  return trapped > 1 && trapped > countTrapped(outlook, journeys, sent.legs);
}
