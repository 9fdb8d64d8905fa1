/** The journeys of trains that the timetable shows, and the diagram does not yet. */
import { followCalled } from '../interlocking/points.ts';
import { sure, type Leg, type Service, type TrainType } from '../layout/model.ts';
import { stageOf } from './goals.ts';
import { NOT_YET_IN, runOn, travel, type Journey } from './journeys.ts';
import type { Outlook } from './outlook.ts';

/** How far it would get if it came in now, over these legs. */
export function journeyIn(outlook: Outlook, service: Service, type: TrainType, legs: Leg[]): Journey {
  const { layout, nowS } = outlook;
  const times = { steppedS: nowS, sinceS: nowS, order: nowS + 1, dueOutS: 0 };
  const journey: Journey = {
    train: NOT_YET_IN,
    described: { number: service.number, type, leg: sure(legs[0]).index, nextCall: 0, ended: false, ...times },
    legs: [],
    routes: [],
    stage: stageOf(layout, service, 0),
    dueOutS: 0,
    behind: false,
  };
  travel(journey, { legs }, nowS);
  return runOn(outlook, journey);
}

/** One that has not come this long after its time is left until it does. */
const OVERDUE_S = 60;

export function journeysDue(outlook: Outlook, withinS: number): Journey[] {
  const { layout, interlocking, knowledge, nowS } = outlook;
  const due: Journey[] = [];
  for (const service of layout.services.values()) {
    const { origin } = service;
    if (!origin || origin.timeS < nowS - OVERDUE_S || origin.timeS > nowS + withinS) continue;
    if ([...knowledge.describer.values()].some(({ number }) => number === service.number)) continue;
    const legs =
      'boundary' in origin
        ? origin.boundary.inward?.legs
        : followCalled(interlocking, origin.leg, ({ post }) => post !== undefined);
    if (legs) due.push(journeyIn(outlook, service, origin.type, legs));
  }
  return due;
}
