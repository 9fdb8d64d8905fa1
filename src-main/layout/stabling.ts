/** What becomes of a train that has ended its run. */
import type { Layout, Leg, Service } from './model.ts';

/** A train of the timetable is put away from these legs, unless they are a siding into which no other is booked. */
export function isPutAwayFrom({ services }: Layout, service: Service, legs: Leg[]): boolean {
  const { line } = legs.at(-1) ?? {};
  if (!service.stables || !line?.siding) return service.stables === true;
  const last = service.calls.at(-1);
  const { name = last?.place, track = last?.track } = legs.findLast(({ place }) => place)?.place ?? {};
  return [...services.values()].some(
    (other) => other !== service && other.calls.some((call) => call.place === name && call.track === track),
  );
}
