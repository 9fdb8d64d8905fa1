/** What the model signaller would do now, most pressing first. It does the first thing that no rule stands against. */
import { owedNow } from '../rules/catalogue.ts';
import { journeysOf } from '../planning/journeys.ts';
import { divertingAdvice } from './diverting.ts';
import { passingsOf } from './passing.ts';
import { protectingAdvice, tidyingAdvice } from './protecting.ts';
import { plansOf, regulatingAdvice } from './regulating.ts';
import type { Advice, Situation } from './situation.ts';
import { driverAdvice, dutyAdvice, listeningAdvice, ringingOffAdvice } from './talking.ts';

export function* adviceFor(situation: Situation): Generator<Advice> {
  const owed = owedNow(situation);
  yield* dutyAdvice(situation, owed, 'at-once');
  yield* listeningAdvice(situation);
  yield* dutyAdvice(situation, owed, 'first');
  const journeys = journeysOf(situation);
  const plans = plansOf(situation, journeys);
  yield* protectingAdvice(situation, journeys);
  yield* regulatingAdvice(situation, journeys, plans);
  yield* divertingAdvice(situation, journeys);
  yield* dutyAdvice(situation, owed, 'later');
  const passings = passingsOf(
    situation,
    journeys,
    plans.filter(({ journey, hop }) => journey.at === hop.from),
  );
  for (const { advice } of passings) yield* advice;
  yield* driverAdvice(situation, journeys);
  yield* tidyingAdvice(
    situation,
    passings.flatMap(({ path }) => path ?? []),
  );
  yield* ringingOffAdvice(situation);
}
