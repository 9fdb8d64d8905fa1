/** Taking calls, hearing read-backs, and what drivers are told that no other step tells them. */
import { heldAmong } from '../interlocking/holds.ts';
import { knowsOf, trainsAlreadyAt, trainsComingTo } from '../knowledge/cans.ts';
import type { Can } from '../knowledge/entries.ts';
import { authorityOf, isExcused } from '../knowledge/knowledge.ts';
import { runawaysOf } from '../knowledge/line-ahead.ts';
import { offerInTheWay } from '../knowledge/train-offers.ts';
import { neighboursBeyond } from '../layout/destinations.ts';
import { legAt, type Path, type TrainId } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import type { owedNow } from '../rules/catalogue.ts';
import { pointsFailedUnder, trainsComingToLost } from '../rules/protection.ts';
import { assistanceLacking } from '../rules/trains-in-trouble.ts';
import { cautionedBy, closedBy, isInHours } from '../talk/conditions.ts';
import { CONTROLLER } from '../talk/parties.ts';
import type { Journey } from '../planning/journeys.ts';
import { isFreeToSpeak, keeps, mayAskAgain, type Advice, type Situation } from './situation.ts';

export function* listeningAdvice(situation: Situation): Generator<Advice> {
  for (const { party, state, readBack } of situation.calls) {
    if (state === 'incoming')
      yield { command: { type: 'answer', party }, why: 'The desk is being called.', rule: 'answer-calls' };
    if (readBack !== 'right' && readBack !== 'wrong') continue;
    if (readBack === 'wrong')
      yield { command: { type: 'correct', party }, why: 'The read-back is wrong.', rule: 'pass-read-back' };
    yield { command: { type: 'acknowledge', party }, why: 'The read-back is right.' };
    const isAuthority = situation.knowledge.readBacks.get(party)?.said.is === 'authority';
    yield {
      command: isAuthority ? { type: 'withdraw', train: party } : { type: 'hangup', party },
      why: 'Things have changed since it was given, so it must not be acknowledged.',
    };
  }
  for (const { train, neighbour, way, stage, noRoom } of situation.knowledge.trainOffers) {
    if (way === 'in' && stage === 'offered' && !noRoom && !offerInTheWay(situation, neighbour))
      yield {
        command: { type: 'accept', train },
        why: `${neighbour} offers ${train}, and nothing else is on its way.`,
      };
  }
}

function partyOf(command: Command): string | undefined {
  if (command.type === 'emergency-call') return undefined;
  if (command.type === 'end-can') return command.to?.[0];
  return 'party' in command ? command.party : 'train' in command ? command.train : undefined;
}

type Urgency = 'at-once' | 'first' | 'later';

function urgencyOf({ type }: Command): Urgency {
  if (type === 'emergency-call' || type === 'acknowledge' || type === 'ask') return 'at-once';
  // A block is restored only if no train has a use for its being lifted.
  return type === 'restore' ? 'later' : 'first';
}

export function* dutyAdvice(
  situation: Situation,
  owed: ReturnType<typeof owedNow>,
  urgency: Urgency,
): Generator<Advice> {
  for (const { duty, owing } of owed) {
    const { what, next, missed } = owing;
    if (!next || missed || urgencyOf(next) !== urgency) continue;
    const party = partyOf(next);
    if (party === undefined || isFreeToSpeak(situation, party)) yield { command: next, why: what, rule: duty.id };
  }
}

/** What has yet to be arranged, and what its driver has yet to be warned of, before a train is sent over a path. */
export function warningsFor(situation: Situation, { train, described: { number } }: Journey, path: Path): Advice[] {
  const { layout, knowledge, nowS } = situation;
  const lacking = keeps(situation, 'assist-arranged') ? assistanceLacking(situation, train, path) : undefined;
  const party = lacking?.next && (lacking.next.type === 'method' ? CONTROLLER.name : partyOf(lacking.next));
  if (lacking?.next)
    return party === undefined || isFreeToSpeak(situation, party)
      ? [{ command: lacking.next, why: lacking.what, rule: 'assist-arranged' }]
      : [];
  return knowledge.cans.flatMap((can): Advice[] => {
    const assisting = can.kind.id === 'disabled';
    const tracks = assisting
      ? can.tracks
      : isInHours(can.hours, nowS + layout.settings.dutyS) || isInHours(can.hours, nowS)
        ? cautionedBy(can)
        : [];
    const meets = !can.over && !can.doubt && can.train !== train && path.tracks.some(({ id }) => tracks.includes(id));
    if (!meets || !can.number || knowsOf(can, train, number) || isExcused(situation, number)) return [];
    return [
      {
        command: { type: 'warn', train: number, number: can.number },
        why: assisting
          ? 'A train that assists is first warned where the disabled one is.'
          : `${number} is warned before it is sent to the place.`,
        rule: assisting ? 'pass-assistance' : 'can-warn',
      },
    ];
  });
}

function isHeldByCan(situation: Situation, train: TrainId, can: Can): boolean {
  const tracks = closedBy(can);
  if (can.over || can.train === train || tracks.length === 0) return !can.over && can.train === train;
  const near = [...trainsComingTo(situation, can, tracks), ...trainsAlreadyAt(situation, can, tracks)];
  return (
    can.reported !== undefined &&
    (near.includes(train) || can.reachedBy.some((each) => each.train === train && each.closed))
  );
}

/** Whether anything is left for which a driver was told to stay. */
function mustStay(situation: Situation, { train, at, stage }: Journey): boolean {
  const { interlocking, knowledge } = situation;
  const obstructed = knowledge.cans.some((can) => isHeldByCan(situation, train, can));
  const overrunning = knowledge.incidents.has(train) || runawaysOf(situation).length > 0;
  const lostAhead = [...knowledge.vanished].some(([lost, track]) =>
    trainsComingToLost(situation, lost, track).includes(train),
  );
  const authority = authorityOf(knowledge, train);
  const unproved = authority !== undefined && pointsFailedUnder(situation, authority) !== undefined;
  const altering =
    at?.kind === 'signal' &&
    stage &&
    heldAmong(interlocking, at.routes).some(({ hold }) => hold.phase === 'set') &&
    interlocking.shown.has(at.id);
  const permissive = knowledge.atPermissive.get(train)?.signal;
  const uninformed = permissive && knowledge.informed.get(train) !== permissive && !interlocking.shown.has(permissive);
  const testing =
    knowledge.staying.get(train) === 'test' &&
    (knowledge.testsWanted.size > 0 ||
      [...knowledge.tests.values()].some(({ result, held }) => !result || held.includes(train)));
  return Boolean(
    obstructed ||
    overrunning ||
    lostAhead ||
    unproved ||
    altering ||
    uninformed ||
    testing ||
    knowledge.endangered.size > 0,
  );
}

/** The route that its driver has queried is still the one that is set. */
function isOnlyWay({ layout, knowledge }: Situation, { train, routes: [route], described }: Journey): boolean {
  const neighbour = layout.services.get(described.number)?.leavesBy?.neighbour ?? '';
  return (
    route !== undefined &&
    route.entry.id === knowledge.routeQueried.get(train) &&
    !neighboursBeyond(route.exit).has(neighbour)
  );
}

export function* driverAdvice(situation: Situation, journeys: Journey[]): Generator<Advice> {
  const { knowledge } = situation;
  for (const journey of journeys) {
    const {
      train,
      described: { number, leg },
    } = journey;
    if (!isFreeToSpeak(situation, number)) continue;
    const legal = [...knowledge.queried].find(
      ([signal]) => !knowledge.affected.has(signal) && journey.legs.some(({ post }) => post?.id === signal),
    );
    if (legal && !journey.behind && mayAskAgain(situation, number))
      yield {
        command: { type: 'tell', train: number, message: 'obey' },
        why: 'What the driver describes is an aspect of this network, and agrees with the diagram.',
      };
    if (
      knowledge.routeQueried.has(train) &&
      !journey.misrouted &&
      journey.routes.length > 0 &&
      !knowledge.staying.has(train) &&
      mayAskAgain(situation, number) &&
      isOnlyWay(situation, journey)
    )
      yield {
        command: { type: 'tell', train: number, message: 'diverted' },
        why: `${number} has no other way that it can go.`,
      };
    const { track } = legAt(situation.layout, leg);
    const assists = knowledge.cans.some(
      (can) =>
        can.kind.id === 'disabled' &&
        !can.over &&
        can.train !== train &&
        can.tracks.includes(track.id) &&
        knowsOf(can, train, number),
    );
    if (assists && knowledge.heldBy.get(train) === 'train' && mayAskAgain(situation, number))
      yield {
        command: { type: 'attach', train: number },
        why: 'It has drawn up, and can attach the disabled train.',
      };
    if (knowledge.staying.has(train) && !mustStay(situation, journey) && mayAskAgain(situation, number))
      yield { command: { type: 'tell', train: number, message: 'resume' }, why: `${number} has no more need to stay.` };
    const authority = authorityOf(knowledge, train);
    if (authority && knowledge.stopped.has(train) && pointsFailedUnder(situation, authority))
      yield { command: { type: 'withdraw', train: number }, why: 'Its points must be secured afresh.' };
    const lost =
      (knowledge.incidents.has(train) && knowledge.stopped.has(train) && !knowledge.stranded.has(train)) ||
      (knowledge.vanished.has(train) && !knowledge.reportedOn.has(train));
    if (lost && mayAskAgain(situation, number))
      yield { command: { type: 'identify', train: number }, why: `Find out where ${number} is standing.` };
  }
}

const RING_OFF_S = 15;

export function* ringingOffAdvice({ calls, nowS }: Situation): Generator<Advice> {
  for (const { party, state, awaiting, readBack, isHeld, lastWordS } of calls) {
    if (state !== 'open' || awaiting || readBack || nowS < lastWordS + RING_OFF_S) continue;
    yield isHeld
      ? { command: { type: 'tell', train: party, message: 'held' }, why: 'A driver who has called is given an answer.' }
      : { command: { type: 'hangup', party }, why: 'There is no more to say.' };
  }
}
