/** A starting signal's subsidiary takes only a shunting movement, so a train that is booked past one is told first. */
import { sure, type Post } from '../layout/model.ts';
import { isStarting } from '../layout/single-lines.ts';
import { serves, stageOf } from '../planning/goals.ts';
import type { Hop } from '../planning/hops.ts';
import { hopsOn, type Journey } from '../planning/journeys.ts';
import { mayAskAgain, type Advice, type Situation } from './situation.ts';

/** The end of the road in which it makes its next call, if it ends, turns back or is put in a siding there. */
function limitFor(situation: Situation, { stage, described }: Journey, first: Hop): Post | undefined {
  const call = stage?.call;
  if (!call) return undefined;
  const hops = new Set([first]);
  for (const hop of hops) {
    const [next] = serves(hop, call) ? [] : hopsOn(situation, hop.to, stage);
    if (next) hops.add(next);
  }
  const last = sure([...hops].at(-1));
  const { calls, leavesBy } = sure(situation.layout.services.get(described.number));
  const endsShunt = call.reverses || (call === calls.at(-1) && !leavesBy) || sure(last.legs.at(-1)).line.siding;
  return serves(last, call) && endsShunt ? last.to : undefined;
}

export function* shuntingAdvice(situation: Situation, journey: Journey, hop: Hop): Generator<Advice> {
  const { layout, knowledge } = situation;
  const { number, nextCall } = journey.described;
  const shunt = knowledge.shunting.get(journey.train);
  if (!hop.route || journey.routes.length > 0) return;
  const needsTelling = hop.route.kind === 'shunt' && isStarting(hop.route);
  // A shunting movement makes no calls on its way, so any that comes first is made first.
  const isNext = (): boolean =>
    stageOf(layout, sure(layout.services.get(number)), nextCall)?.call === journey.stage?.call;
  const limit = needsTelling && isNext() ? limitFor(situation, journey, hop) : undefined;
  if (limit && limit.id !== shunt?.limit && mayAskAgain(situation, number))
    yield {
      command: { type: 'shunt-to', train: number, limit: limit.id },
      why: `Signal ${hop.from.id} is a starting signal, so its subsidiary takes ${number} only as a shunting movement.`,
      rule: 'subsidiary-starting',
    };
  const isUnused = shunt && !shunt.favoured && hop.route.kind === 'running' && isStarting(hop.route);
  if (isUnused && mayAskAgain(situation, number))
    yield {
      command: { type: 'tell', train: number, message: 'resume' },
      why: `${number} can have the running signal, and need not shunt.`,
    };
}
