/** Sending each train on: choosing its way, and setting the route or issuing the token or order for it. */
import { removeBlock } from '../interlocking/blocking.ts';
import { heldAmong, routeTitle, setAmong } from '../interlocking/holds.ts';
import { trialCopy, type BlockingFacility } from '../interlocking/interlocking.ts';
import { looksFree, meetsFixedOverlap, setRoute } from '../interlocking/route-setting.ts';
import { isKnownDefective } from '../knowledge/block.ts';
import { isDisabled, obstructionsIn } from '../knowledge/cans.ts';
import type { Worksite } from '../knowledge/entries.ts';
import { canOf, type Knowledge } from '../knowledge/knowledge.ts';
import { hasOutlivedCause } from '../knowledge/protection.ts';
import { isHidden } from '../knowledge/register.ts';
import { pilotWorkingOver } from '../knowledge/special-working.ts';
import { deskBeyond, isAccepted, offerOf } from '../knowledge/train-offers.ts';
import { tokenFor } from '../knowledge/warrants.ts';
import { conflictsOf } from '../layout/conflicts.ts';
import { postTitle, sure, type Path, type Route, type SignalId, type TrainId } from '../layout/model.ts';
import { follow, lengthOf, pathOver } from '../layout/paths.ts';
import type { Command } from '../protocol/commands.ts';
import { capitalised } from '../protocol/prose.ts';
import { worksiteBehind } from '../rules/work-on-track.ts';
import { closedBy } from '../talk/conditions.ts';
import { officerOf } from '../talk/parties.ts';
import { countTrapped } from '../planning/deadlock.ts';

import { hopsOf, type Hop } from '../planning/hops.ts';
import {
  hopsOn,
  hopsWorthTaking,
  isFailed,
  isSubsidiaryBeside,
  othersOn,
  runOn,
  travel,
  unheldTrack,
  type Journey,
} from '../planning/journeys.ts';
import { isFreeToSpeak, keeps, mayAskAgain, type Advice, type Situation } from './situation.ts';
import { specialAuthority, unsignalledWayFor } from './special-working.ts';
import { warningsFor } from './talking.ts';
import { leadsToPartner, sharingHop } from './sharing.ts';
import { shuntingAdvice } from './shunting.ts';

/** A train is signalled this far ahead, and this long before it is due away. */
const AHEAD_M = 3000;
const AHEAD_ROUTES = 3;
const AHEAD_S = 25;

/** A train waits for its booked road only if what is in it is due out within this time. */
const WAIT_FOR_BOOKED_S = 180;

export interface Plan {
  journey: Journey;
  hop: Hop;
}

const blocksOn = ({ interlocking }: Situation, { tracks }: Path): BlockingFacility[] =>
  interlocking.blocks.filter(({ equipment, name }) => equipment === 'track' && tracks.some(({ id }) => id === name));

const reachOf = (hop: Hop): Path => (hop.route ? pathOver([...hop.legs, ...hop.route.onward]) : hop);

const worksOn = ({ knowledge }: Situation, hop: Hop): Worksite[] =>
  knowledge.worksites.filter(({ tracks }) => reachOf(hop).tracks.some(({ id }) => tracks.includes(id)));

/** Work, an obstruction or a block shuts it to this train. */
export function isShut(situation: Situation, { described }: Journey, hop: Hop): boolean {
  const reach = reachOf(hop);
  if (worksOn(situation, hop).length > 0)
    return described.type.use === 'traffic' || worksOn(situation, hop).some(({ inForce }) => !inForce);
  return (
    blocksOn(situation, reach).length > 0 ||
    obstructionsIn(situation.knowledge).some((can) => reach.tracks.some(({ id }) => closedBy(can).includes(id)))
  );
}

/** Whether what keeps a train from this hop will soon be gone. */
function isWorthWaitingFor(situation: Situation, journeys: Journey[], journey: Journey, hop: Hop): boolean {
  const stays = ({ train, legs, at, stage, turned, dueOutS }: Journey): boolean =>
    train !== journey.train &&
    at !== undefined &&
    hop.tracks.includes(sure(legs.at(-1)).track) &&
    (!(turned ?? { stage }).stage ||
      dueOutS > situation.nowS + WAIT_FOR_BOOKED_S ||
      situation.nowS > dueOutS + WAIT_FOR_BOOKED_S ||
      !hop.legs.includes(at.approach));
  return !isShut(situation, journey, hop) && !journeys.some(stays);
}

export function isSafeMove(situation: Situation, journeys: Journey[], journey: Journey, hop: Hop): boolean {
  const { bothWays } = hopsOf(situation.layout);
  const moved = { ...journey };
  travel(moved, hop, situation.nowS);
  runOn({ ...situation, knowledge: withWarrantFor(situation, journey, hop) }, moved);
  if (!moved.legs.slice(journey.legs.length).some(({ track }) => bothWays.has(track))) return true;
  // A train that is setting back faces the wrong way for a time, so nothing can be planned round it.
  if (situation.knowledge.authorities.some(({ runM }) => runM)) return false;
  const trapped = countTrapped(
    situation,
    journeys.map((each) => (each === journey ? moved : each)),
    moved.legs,
  );
  return (
    trapped === 0 ||
    (trapped <= countTrapped(situation, journeys, moved.legs) &&
      !journeys.some(
        (other) =>
          other !== journey &&
          other.at &&
          other.legs.some((leg) => moved.legs.includes(leg.opposite) && !journey.legs.includes(leg.opposite)),
      ))
  );
}

/** The token covers its whole section, and an order is given as far as it can be. */
function withWarrantFor(situation: Situation, { train }: Journey, hop: Hop): Knowledge {
  const { knowledge } = situation;
  const section = unheldTrack(situation, train, hop)?.section;
  return section
    ? {
        ...knowledge,
        warrants: [...knowledge.warrants, { ...tokenFor(section), number: 0, train, trainNumber: '', inForce: true }],
      }
    : knowledge;
}

/** At a failed home signal the book allows its subsidiary as well as an authority. That is used where a drill teaches it. */
function subsidiaryFor(situation: Situation, { from, to, route }: Hop): Hop | undefined {
  const { layout, knowledge, practising } = situation;
  if (!practising.includes('subsidiary-home') || route?.kind !== 'running' || from.kind !== 'signal') return undefined;
  if (from.role !== 'home' || !knowledge.failedSignals.has(from.id)) return undefined;
  return hopsOf(layout)
    .from.get(from)
    ?.find((hop) => hop.to === to && hop.route?.kind === 'shunt' && !isFailed(situation, hop.route));
}

/** The hop that a train should take next, if it should take one now. */
function choose(situation: Situation, journeys: Journey[], journey: Journey): Hop | undefined {
  const { train, at, stage } = journey;
  if (!at || !stage || unsignalledWayFor(situation, journey)) return undefined;
  const hops = hopsOn(situation, at, stage);
  const occupants = (hop: Hop): TrainId[] =>
    othersOn(
      situation,
      train,
      hop.tracks.filter((track) => !isHidden(track)),
    );
  // The signal would not clear, and the route would keep the other train from coming in.
  const isFaced = ({ route }: Hop): boolean =>
    route?.overlaps.every(({ legs }) => legs.some(({ opposite }) => situation.fronts.has(opposite.index))) ?? false;
  const isOpen = (hop: Hop): boolean =>
    !isShut(situation, journey, hop) && occupants(hop).length === 0 && !isFaced(hop);
  const isSound = ({ route }: Hop): boolean => !route || !isFailed(situation, route);
  // A train in need of help comes before any other way.
  const assisting = hops.find(
    (hop) => hop.route?.kind === 'running' && occupants(hop).some((other) => isDisabled(situation.knowledge, other)),
  );
  if (assisting) return assisting;
  const ways = hopsWorthTaking(situation, at, stage);
  const joining = ways.filter((hop) => leadsToPartner(situation, journey, hop));
  for (const hop of new Set([...joining, ...ways])) {
    const subsidiary = subsidiaryFor(situation, hop);
    if (subsidiary && isOpen(hop) && isSafeMove(situation, journeys, journey, hop)) return subsidiary;
    if (isSubsidiaryBeside(hops, hop)) continue;

    if (isOpen(hop) && isSafeMove(situation, journeys, journey, hop)) return hop;
    const sharing = !isOpen(hop) && !isShut(situation, journey, hop) && sharingHop(situation, journeys, journey, hop);
    if (sharing && isSound(sharing) && isSafeMove(situation, journeys, journey, sharing)) return sharing;
    if (!isOpen(hop) && isSound(hop) && isWorthWaitingFor(situation, journeys, journey, hop)) return undefined;
  }
  return undefined;
}

export function plansOf(situation: Situation, journeys: Journey[]): Plan[] {
  return journeys
    .filter(
      ({ behind, legs, routes, dueOutS, misrouted }) =>
        !behind &&
        (misrouted ??
          (routes.length < AHEAD_ROUTES && lengthOf(legs.slice(1)) < AHEAD_M && dueOutS <= situation.nowS + AHEAD_S)),
    )
    .toSorted((a, b) => a.routes.length - b.routes.length || a.dueOutS - b.dueOutS)
    .flatMap((journey) => [choose(situation, journeys, journey) ?? []].flat().map((hop) => ({ journey, hop })));
}

function* warrantAdvice(situation: Situation, { journey: { train, described }, hop }: Plan): Generator<Advice> {
  const section = unheldTrack(situation, train, hop)?.section;
  const { number } = described;
  if (!section || !isFreeToSpeak(situation, number)) return;
  const why = `${number} is going into the ${section.id} section.`;
  if (section.working === 'token') return yield { command: { type: 'token', train: number, section: section.id }, why };
  const line = follow(
    sure(hop.legs[0]),
    () => 'normal',
    ({ post, ways }) => post !== undefined && !ways.some(({ to }) => to.track.section === section),
  );
  const limit = line?.at(-1)?.post;
  if (limit) yield { command: { type: 'order', train: number, limit: limit.id }, why };
}

/** Cancels a route that is set for no train, or the wrong way for this one, and stands in the way. */
function* clearingAdvice(
  situation: Situation,
  journeys: Journey[],
  { journey, hop }: Plan,
  route: Route,
): Generator<Advice> {
  const { number } = journey.described;
  const inTheWay = heldAmong(situation.interlocking, [
    ...conflictsOf(route),
    ...(route.entry.kind === 'signal' ? route.entry.routes : []),
  ]).filter(
    (held) =>
      held.hold.phase === 'set' &&
      held.route !== route &&
      held.route.kind !== 'inward' &&
      !journeys.some(({ routes }) => routes.includes(held.route)),
  );
  for (const { route: other } of inTheWay) {
    const waiting = journeys.find(({ at, behind }) => at === other.entry && !behind);
    if (waiting && waiting !== journey && isFailed(situation, other)) continue;
    yield {
      command: { type: 'cancel', signal: other.entry.id, alter: true },
      why: `${capitalised(routeTitle(other))} is in the way of ${number}.`,
    };
    const isFacing = hop.from === other.entry && journey.routes.length === 0;
    if (isFacing && !situation.knowledge.staying.has(journey.train) && isFreeToSpeak(situation, number))
      yield {
        command: { type: 'tell', train: number, message: 'wait' },
        why: 'Its route is to be altered.',
        rule: situation.layout.network.rules.has('restrict-standing') ? 'restrict-standing' : 'restrict-crew-told',
      };
  }
}

/** Lifts the blocks that protect work or an obstruction, for a train that is going round it, or in by agreement. */
function* liftingAdvice(
  situation: Situation,
  { journey: { train, described }, hop }: Plan,
  route: Route,
): Generator<Advice> {
  const { interlocking, knowledge } = situation;
  const { number } = described;
  if (keeps(situation, 'asb-protecting-signal') && worksiteBehind(situation, route.entry)) return;
  const works = worksOn(situation, hop);
  const unasked = works.find(({ admitted }) => !admitted.includes(train));
  if (unasked) {
    if (mayAskAgain(situation, officerOf(unasked.number).name))
      yield {
        command: { type: 'admit', train: number, number: unasked.number },
        why: `${number} goes in only if the Protection Officer agrees.`,
        rule: 'blocking-removal',
      };
    return;
  }
  const blocks = [
    ...interlocking.blocks.filter(
      ({ equipment, name }) => equipment === 'signal' && [route.entry, ...route.passes].some(({ id }) => id === name),
    ),
    ...blocksOn(situation, reachOf(hop)),
  ];
  const [first] = blocks;
  if (
    !first ||
    !blocks.every((block) => knowledge.causes.has(block.number) && !hasOutlivedCause(situation, block)) ||
    isKnownDefective(situation, route.entry.id as SignalId)
  )
    return;
  const trial = trialCopy(interlocking);
  for (const block of blocks) removeBlock(trial, block.number);
  if (setRoute(trial, route)) return;
  yield {
    command: { type: 'lift', number: first.number, purpose: works.length > 0 ? 'work-train' : 'route' },
    why: `${number} can go to ${postTitle(hop.to)} safely.`,
  };
}

export function* regulatingAdvice(situation: Situation, journeys: Journey[], plans: Plan[]): Generator<Advice> {
  const { interlocking, knowledge } = situation;
  let routed = false;
  for (const plan of plans) {
    const { journey, hop } = plan;
    // A route that has been set since the plans were made may have taken this train's way, or made it unsafe.
    if (routed && choose(situation, journeys, journey) !== hop) continue;
    const { route } = hop;
    const { number } = journey.described;
    // A token is handed over at the signal, and a route is set for it only when it can be had.
    const unheld = unheldTrack(situation, journey.train, hop);
    if (unheld && othersOn(situation, journey.train, sure(unheld.section).tracks).length > 0) continue;
    if (unheld) yield* warrantAdvice(situation, plan);
    if (unheld || !route || route.kind === 'automatic') continue;
    const party = deskBeyond(situation, route);
    if (party && !isAccepted(situation, number, party)) {
      if (!offerOf(situation, number) && mayAskAgain(situation, party))
        yield {
          command: { type: 'offer', train: number, party },
          why: `${party} must accept ${number} before it is signalled there.`,
        };
      continue;
    }
    if (setAmong(interlocking, [route])) continue;
    const isSharing = route.kind === 'shunt' && sharingHop(situation, journeys, journey, hop) === hop;
    const shown = route.tracks.filter((track) => !isHidden(track));
    if (
      canOf(knowledge, 'signal', route.entry.id) ??
      (!isSharing && othersOn(situation, journey.train, shown).length > 0)
    )
      continue;
    if (looksFree(interlocking, route)) {
      // A token or a warning is read back before the signal clears, as the driver may start at once.
      if (knowledge.warrants.some(({ train, inForce }) => train === journey.train && !inForce)) continue;
      const warnings = warningsFor(situation, journey, route);
      if (warnings.length > 0 && !isFreeToSpeak(situation, number)) continue;
      yield* warnings;
      if (
        knowledge.pilotWorking &&
        pilotWorkingOver(knowledge, reachOf(hop).tracks) &&
        !isFailed(situation, route) &&
        isFreeToSpeak(situation, number)
      )
        yield* specialAuthority(situation, journey, route);
      const command: Command = {
        type: 'route',
        entry: route.entry.id,
        exit: route.exit.id,
        shunt: route.kind === 'shunt' || undefined,
        via: route.via,
      };
      // A refused command costs a copy of the whole interlocking.
      if (!meetsFixedOverlap(interlocking, route))
        yield { command, why: `${number} needs a route from signal ${route.entry.id} to ${postTitle(route.exit)}.` };
      if (setAmong(interlocking, [route])) {
        runOn(situation, journey);
        routed = true;
        continue;
      }
      yield* shuntingAdvice(situation, journey, hop);
    } else if (interlocking.blocks.length > 0) yield* liftingAdvice(situation, plan, route);
    yield* clearingAdvice(situation, journeys, plan, route);
  }
}
