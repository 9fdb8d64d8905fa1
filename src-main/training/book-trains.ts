/** Makes up trains for a railway: one for each way through it, and one for each track that a train can stop on. */
import type { Booking } from '../layout/editing/timetable-table.ts';
import { boundariesOf, sure, type Boundary, type Layout, type Leg, type Service } from '../layout/model.ts';
import { remembered } from '../layout/remembered.ts';
import { formatLongTime } from '../protocol/time.ts';
import { unworkableIn } from './bookings.ts';

const MOST_TRAINS = 16;
const MOST_TRIES = 200;
const APART_S = 240;
/** For speeding up and slowing down. */
const SLACK = 1.4;
const DWELL_S = 120;

/** How long it takes to reach each leg at the speed allowed, by the way with the fewest legs. */
const reachFrom = remembered((start: Leg): Map<Leg, number> => {
  const reached = new Map([[start, 0]]);
  for (const [leg, timeS] of reached)
    for (const { to } of leg.ways) if (!reached.has(to)) reached.set(to, timeS + to.lengthM / to.speedMs);
  return reached;
});

interface Journey {
  from: Boundary;
  to: Boundary;
  stop?: { leg: Leg; reverses: boolean };
}

function* journeysOn(layout: Layout): Generator<Journey> {
  const boundaries = boundariesOf(layout);
  const entrances = boundaries.filter(({ inward }) => inward);
  const exitsFrom = (leg: Leg): Boundary[] => boundaries.filter(({ approach }) => reachFrom(leg).has(approach));
  const tracks = [...Map.groupBy(layout.legs, ({ place }) => place && `${place.name}\n${place.track}`)].flatMap(
    ([name, legs]) => (name ? [legs] : []),
  );
  for (const [index, legs] of tracks.entries()) {
    // The entrances take turns, so that trains cross.
    const turn = index % (entrances.length || 1);
    for (const from of [...entrances.slice(turn), ...entrances.slice(0, turn)]) {
      const leg = legs.find((each) => reachFrom(from.approach.opposite).has(each));
      if (!leg) continue;
      for (const to of exitsFrom(leg)) yield { from, to, stop: { leg, reverses: false } };
      for (const to of exitsFrom(leg).length > 0 ? [] : exitsFrom(leg.opposite))
        yield { from, to, stop: { leg, reverses: true } };
    }
  }
  for (const from of entrances) for (const to of exitsFrom(from.approach.opposite)) yield { from, to };
}

function isWorkable(layout: Layout, { from, to, stop }: Journey): boolean {
  const place = stop?.leg.place;
  const type = { name: '', lengthM: 1, speedMs: 1, accelerationMs2: 1, brakingMs2: 1, emergencyMs2: 1 };
  const service: Service = {
    number: 'T',
    description: '',
    origin: { boundary: from, timeS: 0, type: { ...type, prescribed: false, use: 'traffic' } },
    calls: place ? [{ place: place.name, track: place.track, stops: true, reverses: stop.reverses }] : [],
    leavesBy: to,
  };
  return unworkableIn({ ...layout, services: new Map([[service.number, service]]) }).length === 0;
}

/** They are of the shortest type, and follow any that it already has. */
export function bookTrains(layout: Layout): Booking[] {
  const [type] = layout.file.trainTypes
    .filter(({ use }) => use === 'traffic')
    .toSorted((a, b) => a.lengthM - b.lengthM);
  const served = new Set<string>();
  const journeys: Journey[] = [];
  let tries = 0;
  for (const journey of type ? journeysOn(layout) : []) {
    const way = `${journey.from.id}\n${journey.to.id}`;
    const need = journey.stop ? JSON.stringify(journey.stop.leg.place) : way;
    if (served.has(need)) continue;
    if (journeys.length === MOST_TRAINS || ++tries > MOST_TRIES) break;
    if (!isWorkable(layout, journey)) continue;
    served.add(need).add(way);
    journeys.push(journey);
  }

  const taken = new Set([...layout.services.keys()].map((number) => number.toLowerCase()));
  const firstS = [...layout.services.values()].reduce(
    (latestS, { origin }) => Math.max(latestS, (origin?.timeS ?? 0) + APART_S),
    layout.startS + 60,
  );
  const minute = (timeS: number): string => formatLongTime(Math.ceil(timeS / 60) * 60).slice(0, 5);
  let [lastS, clearS, isCrossing] = [firstS, firstS, false];
  return journeys.flatMap(({ from, to, stop }, index): Booking[] => {
    // Down trains have odd numbers.
    let number = from.approach.opposite.direction === 'down' ? 1 : 2;
    while (taken.has(`t${number}`)) number += 2;
    taken.add(`t${number}`);
    // Two that can cross at a station run together. Any other waits for an empty railway.
    const before = journeys[index - 1];
    isCrossing =
      !isCrossing && !!stop && before?.stop?.leg.place?.name === stop.leg.place?.name && before?.from !== from;
    const [train, enterS] = [`T${number}`, (lastS = isCrossing ? lastS + 60 : clearS)];
    const reach = reachFrom(from.approach.opposite);
    const runningS = reach.get(to.approach) ?? 2 * ((stop && reach.get(stop.leg)) ?? 0);
    clearS = Math.max(clearS, enterS + runningS * SLACK + (stop ? APART_S : 60));
    const arriveS = enterS + 60 + ((stop && reach.get(stop.leg)) ?? 0);
    const call: Booking | undefined = stop && {
      train,
      action: stop.reverses ? 'reverse' : 'stop',
      place: stop.leg.place?.name,
      track: stop.leg.place?.track,
      arrive: minute(arriveS),
      depart: minute(arriveS + DWELL_S),
    };
    return [
      { train, action: 'enter', place: from.id, depart: minute(enterS), type: sure(type).name },
      ...(call ? [call] : []),
      { train, action: 'leave', place: to.id },
    ];
  });
}
