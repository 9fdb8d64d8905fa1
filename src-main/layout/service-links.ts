/** How one service leads to another: by forming it, joining it, or dividing. */
import { DAY_S } from '../protocol/time.ts';
import type { Service, TrainType } from './model.ts';

/** Checks the services that this one names, and spells them as they spell themselves. `byNumber` is in lower case. */
export function linkService(
  service: Service,
  byNumber: ReadonlyMap<string, Service>,
  formed: Set<Service>,
  fail: (message: string) => void,
): void {
  const form = (number: string): string => {
    const next = byNumber.get(number.toLowerCase());
    if (!next || next.origin)
      fail(`${service.number} forms "${number}", which must have rows of its own, and no "enter" or "start" row.`);
    else if (formed.has(next))
      fail(
        `${service.number} forms ${next.number}, and so does another train. For two that couple, give one a "join" row.`,
      );
    if (next) formed.add(next);
    return next?.number ?? number;
  };
  if (service.forms) service.forms = form(service.forms);
  for (const call of service.calls) {
    if (call.divides) call.divides.forms = form(call.divides.forms);
    if (!call.joins) continue;
    const other = byNumber.get(call.joins.toLowerCase());
    const met = other?.calls.find(({ place, stops, joinedBy }) => place === call.place && stops && !joinedBy);
    if (other && other !== service && met) {
      Object.assign(call, { joins: other.number, track: call.track ?? met.track });
      Object.assign(met, { joinedBy: service.number, track: met.track ?? call.track });
    } else fail(`${service.number} joins "${call.joins}", which must be another train that stops at ${call.place}.`);
  }
}

export interface Working {
  service: Service;
  /** As it begins. */
  type: TrainType;
  /** The one that it comes of. */
  after?: Service;
}

/** Every service that runs, each after the one that it comes of. */
export function workingsOf(services: ReadonlyMap<string, Service>): Working[] {
  const workings = new Map<Service, Working>();
  for (const service of services.values())
    if (service.origin) workings.set(service, { service, type: service.origin.type });
  for (const { service: after, type } of workings.values()) {
    let leftM = type.lengthM;
    const add = (number: string | undefined, lengthM: number): void => {
      const service = services.get(number ?? '');
      if (service && !workings.has(service)) workings.set(service, { service, type: { ...type, lengthM }, after });
    };
    for (const { divides } of after.calls) {
      const lengthM = divides ? (divides.lengthM ?? leftM / 2) : 0;
      add(divides?.forms, lengthM);
      leftM -= lengthM;
    }
    add(after.forms, leftM);
  }
  return [...workings.values()];
}

const timesOf = ({ origin, calls }: Service): number[] => [
  ...(origin ? [origin.timeS] : []),
  ...calls.flatMap(({ arriveS, departS }) => [arriveS ?? [], departS ?? []].flat()),
];

/** A service formed by one that ends near midnight may be timed wholly in the next day. */
export function carryPastMidnight(services: ReadonlyMap<string, Service>): void {
  const latest = new Map<Service | undefined, number>();
  for (const { service, after } of workingsOf(services)) {
    const beforeS = latest.get(after) ?? 0;
    const shiftS = (timesOf(service)[0] ?? beforeS) < beforeS - DAY_S / 2 ? DAY_S : 0;
    for (const call of service.calls) {
      if (call.arriveS !== undefined) call.arriveS += shiftS;
      if (call.departS !== undefined) call.departS += shiftS;
    }
    latest.set(service, timesOf(service).at(-1) ?? beforeS);
  }
}
