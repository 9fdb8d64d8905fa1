/** What the model signaller would do now, most pressing first. It does the first thing that no rule stands against. */

import { journeysOf } from './journeys.ts';
import { passingsOf } from './passing.ts';
import { protectingAdvice, tidyingAdvice } from './protecting.ts';
import { plansOf, regulatingAdvice } from './regulating.ts';
import type { Advice, Seat } from './seat.ts';
import { driverAdvice, dutyAdvice, listeningAdvice, ringingOffAdvice } from './talking.ts';

export function* adviceFor(seat: Seat): Generator<Advice> {
  yield* listeningAdvice(seat);
  yield* dutyAdvice(seat, true);
  const journeys = journeysOf(seat);
  const plans = plansOf(seat, journeys);
  yield* protectingAdvice(seat, journeys);
  yield* regulatingAdvice(seat, journeys, plans);
  yield* dutyAdvice(seat, false);
  const passings = passingsOf(
    seat,
    journeys,
    plans.filter(({ journey, hop }) => journey.at === hop.from),
  );
  for (const { advice } of passings) yield* advice;
  yield* driverAdvice(seat, journeys);
  yield* tidyingAdvice(
    seat,
    passings.flatMap(({ path }) => path ?? []),
  );
  yield* ringingOffAdvice(seat);
}
