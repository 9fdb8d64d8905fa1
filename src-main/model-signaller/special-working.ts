/** Getting the controller's authority for special working, and the checklist for an unsignalled movement. */
import { lineBeyond, tracksCommitted } from '../knowledge/block.ts';
import { leadsOver } from '../knowledge/protection.ts';
import { endAt, pilotWorkingOver, spaGrantFor, staffHolder } from '../knowledge/special-working.ts';
import { isWorked, signalAt, type Leg, type Post, type Route } from '../layout/model.ts';
import { ASSURANCES, CHECKS } from '../protocol/terms.ts';
import type { Movement } from '../rules/movement-path.ts';
import { specialsNeeded } from '../rules/passing-at-stop.ts';
import { isChecked, needsChecklist } from '../rules/unsignalled-movements.ts';
import { CONTROLLER, PILOT } from '../talk/parties.ts';
import { isFailed, type Journey } from '../planning/journeys.ts';
import { isFreeToSpeak, type Advice, type Situation } from './situation.ts';

/** One request at a time, and not again straight after a refusal. */
export function maySeek(situation: Situation): boolean {
  const { layout, knowledge, nowS } = situation;
  return (
    layout.network.rules.has('special-authorised') &&
    knowledge.sought.length === 0 &&
    nowS >= (knowledge.refusedS ?? -Infinity) + layout.settings.callAgainS &&
    isFreeToSpeak(situation, CONTROLLER.name)
  );
}

const countBoundFor = ({ layout, knowledge }: Situation, limit: string): number =>
  [...knowledge.describer.values()].filter(({ number }) => layout.services.get(number)?.leavesBy?.id === limit).length;

/** One train gets a Special Proceed Authority. For more, pilot staff working is asked for. */
export function* specialAuthority(
  situation: Situation,
  { train, described: { number } }: Journey,
  route: Route,
): Generator<Advice> {
  const { layout, knowledge } = situation;
  const working = pilotWorkingOver(knowledge, tracksCommitted(route));
  const [needed] = layout.network.rules.has('pass-authority-source') ? specialsNeeded(route) : [];
  if (!(needed ?? working) || knowledge.warrants.some((each) => each.train === train && each.signal === route.entry.id))
    return;
  const signal = route.entry.id;
  const limit = ((needed === 'yard-limits' ? undefined : route.onward.at(-1)?.post) ?? route.exit).id;
  const kind = working ? 'pilot-staff' : needed === 'spa' ? needed : 'yard-limits';
  const rule = 'special-authorised';

  if (kind === 'spa' && !spaGrantFor(knowledge, train, signal, limit) && maySeek(situation))
    yield {
      command: {
        type: 'seek',
        kind: countBoundFor(situation, limit) > 1 && !knowledge.pilotWorking ? 'pilot-staff' : kind,
        train: number,
        signal,
        limit,
        assurances: ASSURANCES,
      },
      why: 'The controller authorises special working, against your assurances.',
      rule,
    };
  if (working?.pilotAt && working.pilotAt !== endAt(working, route.entry) && isFreeToSpeak(situation, PILOT.name))
    yield { command: { type: 'pilot', end: signal }, why: `${number} needs the pilot, who is at the other end.`, rule };
  yield {
    command: { type: 'special', kind, train: number, signal, limit },
    why: working
      ? 'No train goes in without the pilot and the staff.'
      : "The Signaller's word is not enough at this signal.",
    rule: 'pass-authority-source',
  };
}

export function* endingPilotStaff(situation: Situation): Generator<Advice> {
  const { layout, knowledge } = situation;
  const proposal = knowledge.pilotWorking?.grant.proposal;
  if (!proposal || staffHolder(knowledge) || !isFreeToSpeak(situation, CONTROLLER.name)) return;
  const isStillFailed = signalAt(layout, proposal.signal).routes.some(
    (route) => leadsOver(route, proposal.tracks) && isFailed(situation, route),
  );
  if (!isStillFailed || countBoundFor(situation, proposal.limit) === 0)
    yield { command: { type: 'end-pilot-staff' }, why: 'No more trains need the pilot.' };
}

export function checklistFor(
  situation: Situation,
  { train, described }: Journey,
  movement: Pick<Movement, 'path' | 'route'>,
  limit: Post,
): Advice[] {
  const { layout, knowledge } = situation;
  const isRecorded =
    knowledge.checklists.get(train)?.limit === limit.id &&
    knowledge.checklists.get(train)?.checks.length === CHECKS.length;
  if (
    !layout.network.rules.has('unsignalled-checklist') ||
    !needsChecklist(movement) ||
    (isRecorded && (!movement.route || isChecked(knowledge, train, movement.path)))
  )
    return [];
  return [
    {
      command: { type: 'checklist', train: described.number, limit: limit.id, checks: CHECKS },
      why: 'The assurances are recorded before an unsignalled movement.',
      rule: 'unsignalled-checklist',
    },
  ];
}

/** Where a drill teaches it: the way to a booked road that no route from this signal leads to. */
export function unsignalledWayFor(situation: Situation, { at, stage, routes }: Journey): Route | undefined {
  const { layout, practising } = situation;
  const call = stage?.call;
  if (
    !practising.includes('unsignalled-checklist') ||
    !call?.track ||
    routes.length > 0 ||
    at?.kind !== 'signal' ||
    !isWorked(at)
  )
    return undefined;
  const isBookedRoad = ({ place }: Leg): boolean => place?.name === call.place && place.track === call.track;
  const signalled = new Set<Post>([at]);
  for (const post of signalled) for (const { exit } of post.kind === 'signal' ? post.routes : []) signalled.add(exit);
  if ([...signalled].some((post) => post.kind === 'signal' && post.routes.some(({ legs }) => legs.some(isBookedRoad))))
    return undefined;
  return [...layout.posts.values()]
    .flatMap((limit) => lineBeyond(situation, at, limit) ?? [])
    .filter(({ unsignalled, legs }) => unsignalled && legs.some(isBookedRoad))
    .toSorted((a, b) => a.legs.length - b.legs.length)[0];
}
