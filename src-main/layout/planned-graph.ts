/** The timetable as a train graph. Where it gives no time, the train is taken to run at the speed allowed. */
import { emptyGraph, spanOf, type Run, type TrainGraph } from '../protocol/train-graph.ts';
import { sure, type Layout, type Leg, type Service, type TimetableCall } from './model.ts';
import { remembered } from './remembered.ts';

/** For a stop that is given no length. */
const LEAST_STOP_S = 30;

/** Where a leg ends. One that is not drawn has no place. */
function endOf({ diagram }: Layout, leg: Leg): number | undefined {
  const piece = sure(diagram.pieces[leg.piece]);
  return piece.km ? leg.opposite.startKm : spanOf(piece)?.[leg.direction === 'down' ? 1 : 0];
}

/** For each leg that a train can run to from the end of this one, the leg before it. The nearest come first. */
const waysFrom = remembered((start: Leg): Map<Leg, Leg | undefined> => {
  const reached = new Map<Leg, Leg | undefined>([[start, undefined]]);
  for (const [leg] of reached) for (const { to } of leg.ways) if (!reached.has(to)) reached.set(to, leg);
  return reached;
});

/** The legs after `start`, as far as the first that is sought. */
function legsTo(start: Leg, isSought: (leg: Leg) => boolean): Leg[] | undefined {
  const ways = waysFrom(start);
  for (const [end] of ways) {
    if (!isSought(end)) continue;
    const legs: Leg[] = [];
    for (let leg = end; leg !== start; leg = sure(ways.get(leg))) legs.push(leg);
    return legs.toReversed();
  }
  return undefined;
}

/** A train stops at the far end of its platform. */
function endsCall({ place, track }: TimetableCall): (leg: Leg) => boolean {
  const isThere = (leg: Leg): boolean => leg.place?.name === place && (!track || leg.place.track === track);
  return (leg) => isThere(leg) && !leg.ways.some(({ to }) => isThere(to));
}

interface Standing {
  leg: Leg;
  timeS: number;
  place: number | undefined;
  speedMs: number;
}

function runOf(layout: Layout, { number, calls, leavesBy }: Service, from: Standing): [Run, Standing] {
  const at = { ...from };
  const points: Run['points'] = [];
  const plot = (timeS: number): void => {
    at.timeS = Math.max(at.timeS, timeS);
    if (at.place !== undefined) points.push([Math.round(at.timeS), at.place]);
  };
  /** Gives the time that it takes. A train may have to change ends first. */
  const runTo = (isSought: (leg: Leg) => boolean, mayStay: boolean): number | undefined => {
    if (mayStay && (isSought(at.leg) || isSought(at.leg.opposite))) return 0;
    const legs = legsTo(at.leg, isSought) ?? legsTo(at.leg.opposite, isSought);
    if (!legs) return undefined;
    at.leg = legs.at(-1) ?? at.leg;
    at.place = endOf(layout, at.leg);
    return legs.reduce((sum, { lengthM, speedMs }) => sum + lengthM / Math.min(speedMs, at.speedMs), 0);
  };
  plot(at.timeS);
  for (const [index, call] of calls.entries()) {
    const { arriveS, departS, stops } = call;
    const runningS = runTo(endsCall(call), index === 0);
    if (runningS === undefined) continue;
    const soonestS = at.timeS + runningS;
    plot(arriveS ?? (stops ? Math.min(soonestS, departS ?? Infinity) : (departS ?? soonestS)));
    if (stops) plot(departS ?? at.timeS + LEAST_STOP_S);
  }
  const leavingS = leavesBy && runTo((leg) => leg === leavesBy.approach, false);
  if (leavingS !== undefined) plot(at.timeS + leavingS);
  return [{ train: number, points }, at];
}

/** The run of a train that comes in or starts, and those of all that it forms. */
export function plannedRuns(layout: Layout, first: Service): Run[] {
  const { origin } = first;
  if (!origin) return [];
  const { timeS, type } = origin;
  const leg = 'leg' in origin ? origin.leg : origin.boundary.approach.opposite;
  const place = endOf(layout, 'leg' in origin ? leg : leg.opposite);
  const waiting = new Map<Service, Standing>([[first, { leg, place, timeS, speedMs: type.speedMs }]]);
  const runs: Run[] = [];
  for (const [service, from] of waiting) {
    const [run, at] = runOf(layout, service, from);
    runs.push(run);
    const follow = (number: string | undefined, standing: Standing): unknown => {
      const formed = number && layout.services.get(number);
      return formed && !waiting.has(formed) && waiting.set(formed, standing);
    };
    follow(service.forms, at);
    for (const [index, { divides }] of service.calls.entries()) {
      if (!divides) continue;
      const front = { ...service, calls: service.calls.slice(0, index + 1), leavesBy: undefined };
      follow(divides.forms, runOf(layout, front, from)[1]);
    }
  }
  return runs;
}

/** With no train on it. Its distance is marked by the places of the timetable, and then by signals. */
export function bareGraphOf(layout: Layout): TrainGraph {
  const graph = emptyGraph(layout.diagram);
  const places = [...Map.groupBy(layout.legs, ({ place }) => place?.name)].flatMap(([name, legs]) => {
    const ends = legs.flatMap((leg) => endOf(layout, leg) ?? []);
    return name && ends.length > 0 ? { name, place: ends.reduce((sum, end) => sum + end) / ends.length } : [];
  });
  return { ...graph, posts: [...places, ...graph.posts] };
}

export const plannedGraphOf = (layout: Layout): TrainGraph => ({
  ...bareGraphOf(layout),
  planned: [...layout.services.values()].flatMap((service) => plannedRuns(layout, service)),
});
