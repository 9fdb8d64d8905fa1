/** Why a train is not moving, as the model signaller sees it. */
import { routeTitle, setAmong } from '../interlocking/holds.ts';
import { automaticAtStop, heldAtStop } from '../interlocking/aspects.ts';
import { trialCopy } from '../interlocking/interlocking.ts';
import { setRoute } from '../interlocking/route-setting.ts';
import { numberOf } from '../knowledge/knowledge.ts';
import { postTitle, type TrainId } from '../layout/model.ts';
import { listed } from '../protocol/prose.ts';
import type { Hop } from '../planning/hops.ts';
import { hopsOn, journeysOf, othersOn, unheldTrack, type Journey } from '../planning/journeys.ts';
import { isSafeMove, isShut } from './regulating.ts';
import type { Situation } from './situation.ts';

const named = ({ knowledge }: Situation, trains: TrainId[]): string =>
  listed([...new Set(trains)].map((train) => numberOf(knowledge, train)));

function wantOf(situation: Situation, journeys: Journey[], journey: Journey, hop: Hop): string {
  const { interlocking } = situation;
  const { route, to, tracks } = hop;
  const way = `the way to ${postTitle(to)}`;
  const others = othersOn(
    situation,
    journey.train,
    unheldTrack(situation, journey.train, hop)?.section?.tracks ?? tracks,
  );
  if (others.length > 0) return `${named(situation, others)} to clear ${way}`;
  if (isShut(situation, journey, hop)) return `a block, work or an obstruction on ${way} to be lifted`;
  if (!isSafeMove(situation, journeys, journey, hop))
    return `somewhere to cross the trains that are coming: on ${way} it would trap them, or be trapped`;
  const held = route && setAmong(interlocking, [route]);
  const locked =
    route &&
    (route.kind === 'automatic'
      ? automaticAtStop(interlocking, route)
      : held
        ? heldAtStop(interlocking, held)
        : setRoute(trialCopy(interlocking), route));
  return locked ? `${routeTitle(route)}: ${locked.why}` : `authority for ${way}`;
}

/** Words that follow "waits for". */
export function waitsFor(situation: Situation, train: TrainId): string {
  const journeys = journeysOf(situation);
  const journey = journeys.find((each) => each.train === train);
  const { at, stage } = journey?.turned ?? journey ?? {};
  const ahead = journey
    ? othersOn(
        situation,
        train,
        journey.legs.map(({ track }) => track),
      )
    : [];
  if (journey?.behind && ahead.length > 0)
    return `${named(situation, ahead)}, which ${new Set(ahead).size > 1 ? 'are' : 'is'} in front of it`;
  if (!journey || !at || !stage || at.kind === 'buffer') return 'a way on, and no signal leads from where it stands';
  const [hop] = hopsOn(situation, at, stage);
  return hop
    ? wantOf(situation, journeys, journey, hop)
    : `a route from ${postTitle(at)}, and none leads to where it is booked`;
}
