/** Working a train past a signal that cannot be cleared, and moving one that has no signal to go by. */
import { calledLie, followCalled, pointsLock, pointsState, windingLock } from '../interlocking/points.ts';
import { blockBeyond, factsOf, farEndOf, isKnownDefective, knownLie, tonnageLengthFor } from '../knowledge/block.ts';
import { isDisabled } from '../knowledge/cans.ts';
import { authorityOf, canOf, isExcused, standingAt } from '../knowledge/knowledge.ts';
import { isHidden, trainsKnownOn } from '../knowledge/register.ts';
import { overrunBy } from '../knowledge/special-working.ts';
import {
  isAutomatic,
  isRunning,
  legAt,
  signalAt,
  sure,
  type Path,
  type Post,
  type Route,
  type Signal,
  type SignalId,
  type TrainId,
} from '../layout/model.ts';
import { pathOf, pathOver } from '../layout/paths.ts';
import type { Command, Failure, LastTrain, Telling } from '../protocol/commands.ts';
import { SOURCE_TITLES, type Source } from '../protocol/terms.ts';
import { unsecured } from '../rules/movement-path.ts';
import { sourcesOwed } from '../rules/passing-at-stop.ts';
import { failuresIn } from '../rules/telling-the-driver.ts';
import { assistanceLacking } from '../rules/trains-in-trouble.ts';
import { CONTROLLER, MAINTAINER } from '../talk/parties.ts';
import { serves } from '../planning/goals.ts';
import { isFailed, needsWord, othersOn, unheldTrack, type Journey } from '../planning/journeys.ts';
import type { Plan } from './regulating.ts';
import { callOf, isFreeToSpeak, keeps, mayAskAgain, type Advice, type Situation } from './situation.ts';
import { checklistFor, specialAuthority, unsignalledWayFor } from './special-working.ts';
import { warningsFor } from './talking.ts';

/** All that the desk can truly say of a block. */
export function tellingFor(situation: Situation, route: Route): Telling {
  const { last, leftComplete, unexplained, unseen, obstructed, lostOn, foundClear } = factsOf(situation, route);
  const on = last?.on[0];
  let lastTrain: LastTrain = { is: last ? 'unknown' : 'none' };
  if (last && on) lastTrain = { is: 'in', train: last.number, track: on.id };
  else if (last && leftComplete) lastTrain = { is: 'left', train: last.number };
  const doubtful = (foundClear ? 0 : unexplained.length) + unseen.length + obstructed.length + lostOn.length > 0;
  const signals = [route.entry, ...route.legs.slice(0, -1).flatMap(({ post }) => post ?? [])]
    .filter((post) => post.kind === 'signal' && isRunning(post) && isKnownDefective(situation, post.id))
    .map(({ id }): Failure => ({ equipment: 'signal', name: id }));
  return {
    lastTrain,
    failures: [...signals, ...failuresIn(situation, route)],
    block: on ? 'occupied' : doubtful ? 'unknown' : 'clear',
  };
}

function* consulting(situation: Situation, route: Route): Generator<Advice> {
  const { missing, stale } = sourcesOwed(situation, route);
  const last = factsOf(situation, route).last;
  const parties: Partial<Record<Source, string>> = {
    'far-end': farEndOf(situation, route),
    'last-train': last && situation.knowledge.describer.get(last.train)?.number,
  };
  const permissive = route.entry.kind === 'signal' && route.entry.permissive && !route.entry.tonnage;
  for (const source of [...missing, ...stale]) {
    const call = callOf(situation, parties[source] ?? '');
    if (call && (call.awaiting || call.readBack)) continue;
    const command: Command = { type: 'consult', source, signal: route.entry.id, limit: route.exit.id };
    yield {
      command,
      why: `Learn what is known of the block from ${SOURCE_TITLES[source]}.`,
      rule: permissive ? 'permissive-information' : 'pass-block-enquiry',
    };
  }
}

const SECURING = 'Securing points for';

/** Sets the points of a path, and secures those that face the movement or, if it will reverse there, all of them. */
function* securing(
  situation: Situation,
  { train, described: { number }, stage }: Journey,
  path: Path,
): Generator<Advice> {
  const { interlocking } = situation;
  const willReverse = [stage, stage?.next].some((each) => each?.call?.reverses && serves(path, each.call));
  const loose = unsecured(situation, { train, path, willReverse });
  for (const { points, lie } of path.settings) {
    const state = pointsState(interlocking, points);
    const right = knownLie(situation, points) === lie;
    if (state === 'moving' || (right && !loose.includes(points))) continue;
    const rule = right ? 'pass-facing-secured' : 'pass-points-set';
    const why = `${points.id} points must lie ${lie}${loose.includes(points) ? ', and be secured' : ''}.`;
    const movable = calledLie(interlocking, points) !== lie && !pointsLock(interlocking, points, lie);
    if (movable) yield { command: { type: 'points', points: points.id, lie }, why, rule };
    else if (right && state === 'detected')
      yield {
        command: { type: 'block', equipment: 'points', name: points.id, lie, reason: `${SECURING} ${number}` },
        why,
        rule,
      };
    else if (
      !windingLock(interlocking, points, lie) &&
      !situation.knowledge.awaited.has(points.id) &&
      isFreeToSpeak(situation, MAINTAINER.name)
    )
      yield { command: { type: 'clip', points: points.id, lie }, why, rule };
  }
}

/** A train that is coming to a signal at STOP is taken to average no less than this. */
const APPROACH_MS = 10;

/**
 * A driver at a failed signal is left to stop and call. One who does not name the signal is asked, and so is one whose
 * call is overdue. One who does not answer is reached through a Handsignaller.
 */
function* findingDriver(situation: Situation, { train, described }: Journey, signal: Signal): Generator<Advice> {
  const { layout, knowledge, nowS } = situation;
  const { number, leg, steppedS, sinceS, dueOutS } = described;
  const front = legAt(layout, leg);
  const isVague = knowledge.heldBy.get(train) === 'signal';
  if (front.track !== signal.approach.track && !isVague) return;
  const origin = layout.services.get(number)?.origin;
  const startedHere = steppedS === sinceS && !(origin && 'boundary' in origin);
  const runS = startedHere ? 0 : front.lengthM / APPROACH_MS;
  const isOverdue = nowS > Math.max(steppedS + runS, dueOutS) + 1.5 * layout.settings.callAfterS;
  const posted = knowledge.handsignallers.get(signal.id);
  const relayed = posted === 'posted' && !callOf(situation, number);
  if (relayed || (isVague && isFreeToSpeak(situation, number)) || (isOverdue && mayAskAgain(situation, number)))
    yield {
      command: { type: 'identify', train: number },
      why: 'The driver must give the train and signal numbers.',
      rule: 'pass-identity',
    };
  if (!posted && isExcused(situation, number) && layout.network.rules.has('pass-handsignaller'))
    yield {
      command: { type: 'handsignaller', signal: signal.id, order: 'post' },
      why: `The driver of ${number} does not answer.`,
    };
}

function* authorising(situation: Situation, journey: Journey, route: Route): Generator<Advice> {
  const { knowledge } = situation;
  const { number } = journey.described;

  const signal = signalAt(situation.layout, route.entry.id as SignalId);
  yield* securing(situation, journey, route);
  if (standingAt(knowledge, journey.train) !== signal.id) yield* findingDriver(situation, journey, signal);
  if (
    legAt(situation.layout, journey.described.leg).track !== signal.approach.track &&
    standingAt(knowledge, journey.train) !== signal.id
  )
    return;
  yield* consulting(situation, route);
  const call = callOf(situation, number);
  if (call?.awaiting || call?.readBack || knowledge.staying.get(journey.train) === 'test') return;
  if (standingAt(knowledge, journey.train) !== signal.id) return;
  yield* warningsFor(situation, journey, route);
  yield* specialAuthority(situation, journey, route);
  yield* checklistFor(situation, journey, { path: route, route }, route.exit);
  const telling = tellingFor(situation, route);
  const unknown = telling.block === 'unknown';
  const command: Command = {
    type: 'authorise',
    train: number,
    signal: signal.id,
    limit: route.exit.id,
    telling,
    restricted: telling.block !== 'clear' || telling.failures?.some(({ equipment }) => equipment !== 'signal'),
    report: unknown && !knowledge.transited.has(route.id),
  };
  yield {
    command,
    why: `${route.unsignalled ? 'No route leads there' : `Signal ${signal.id} cannot be cleared`}. Tell the driver only what is known.`,
  };
}

/** At a permissive signal the driver stays until the desk has learnt what it can, and for as long as a train is in the block. */
function* informing(situation: Situation, journey: Journey, signal: Signal): Generator<Advice> {
  const { knowledge } = situation;
  const {
    train,
    described: { number },
  } = journey;
  const route = blockBeyond(situation, signal);
  if (!route || !knowledge.atPermissive.has(train)) return;
  if (knowledge.informed.get(train) === signal.id)
    return yield* isFreeToSpeak(situation, number) ? warningsFor(situation, journey, route) : [];
  if (!knowledge.staying.has(train) && isFreeToSpeak(situation, number))
    yield {
      command: { type: 'tell', train: number, message: 'wait' },
      why: 'Nothing is yet known of the block ahead.',
      rule: 'permissive-tell',
    };
  if (isHeldByTrain(situation, train, route)) return;
  yield* consulting(situation, route);
  if (!isFreeToSpeak(situation, number)) return;
  yield* warningsFor(situation, journey, route);
  if (keeps(situation, 'assist-arranged') && assistanceLacking(situation, train, route)) return;
  yield {
    command: { type: 'inform', train: number, signal: signal.id, telling: tellingFor(situation, route) },
    why: 'Tell the driver what is known, and what is not.',
    rule: 'permissive-tell',
  };
}

/** A train that can move is in the block or its overlap, so the signal will clear when it has gone. */
function isHeldByTrain(situation: Situation, train: TrainId, route: Route): boolean {
  const tracks = [...route.tracks, ...(route.overlaps[0]?.tracks ?? [])].filter((track) => !isHidden(track));
  return othersOn(situation, train, tracks).some((other) => !isDisabled(situation.knowledge, other));
}

/** How to move a train that has no signal to go by, and the line that that needs. */
function moving(situation: Situation, journey: Journey): { advice: Advice[]; path: Path } {
  const { layout, interlocking } = situation;
  const { number, leg } = journey.described;
  const head = legAt(layout, leg);
  const ahead =
    followCalled(
      interlocking,
      head,
      (each) =>
        each.post !== undefined &&
        each.post.kind !== 'shunt-limit' &&
        (each !== head || !needsWord(each.post)) &&
        (each.post.kind !== 'signal' || isRunning(each.post)),
    ) ?? [];
  const back =
    followCalled(
      interlocking,
      head.opposite,
      ({ opposite: { post } }) => post?.kind === 'signal' && isRunning(post) && post.approach !== head,
    ) ?? [];
  const [limit, overran] = [ahead.at(-1)?.post, back.at(-1)?.opposite.post];
  const why = `${number} has no signal to go by.`;
  const forward = pathOver(ahead);
  const trailsWrong = forward.settings.some(
    ({ points, lie }) => knownLie(situation, points) !== lie && pointsLock(interlocking, points, lie),
  );
  const goesOn =
    limit &&
    !trailsWrong &&
    othersOn(situation, journey.train, forward.tracks).length === 0 &&
    !ahead.some(
      ({ track }) =>
        track.singleLines.length > 0 &&
        !trainsKnownOn(situation, track).includes(journey.train) &&
        head.track.singleLines.length === 0,
    );
  const canGoBack = overran !== undefined && othersOn(situation, journey.train, pathOver(back).tracks).length === 0;
  const chosen = overrunBy(situation.knowledge, journey.train) && situation.knowledge.methods.get(journey.train);
  const way = goesOn && !(chosen === 'back' && canGoBack) ? 'forward' : 'back';
  const path = way === 'forward' ? forward : pathOver(back);
  const advice = [...securing(situation, journey, path)];
  if (chosen && chosen !== way && mayAskAgain(situation, CONTROLLER.name))
    advice.push({
      command: { type: 'method', train: number, method: way },
      why: `${number} cannot be moved the way that the controller chose.`,
      rule: 'overrun-report',
    });
  if (
    !chosen &&
    overrunBy(situation.knowledge, journey.train)?.untold.length === 0 &&
    layout.network.rules.has('overrun-report') &&
    mayAskAgain(situation, CONTROLLER.name)
  )
    advice.push({
      command: { type: 'report', party: CONTROLLER.name, equipment: 'train', name: number },
      why: `The controller has yet to say how ${number} is moved.`,
      rule: 'overrun-report',
    });
  if (!isFreeToSpeak(situation, number)) return { advice, path };
  const moveTo = (each: 'forward' | 'back', over: Path, to: Post): Advice[] =>
    (chosen ?? each) === each
      ? [
          ...checklistFor(situation, journey, { path: over }, to),
          { command: { type: 'move', train: number, way: each, limit: to.id }, why },
        ]
      : [];
  if (way === 'forward') advice.push(...moveTo(way, forward, sure(limit)));
  // Setting back is the second choice, unless the checklist for going on is already made out.
  if (overran && (way === 'back' || !situation.knowledge.checklists.has(journey.train)))
    advice.push(...moveTo('back', pathOver(back), overran));
  return { advice, path };
}

/** The line that a train held at an absolute automatic signal needs an authority over, once no train is in it. */
function automaticBlock(situation: Situation, { train }: Journey, signal: Signal): Route | undefined {
  const block = tonnageLengthFor(situation.knowledge, signal, train) ?? signal.routes[0];
  return block && !isHeldByTrain(situation, train, block) ? block : undefined;
}

/** Trains that are being worked past a signal, and the points that they need left alone. */
export function passingsOf(
  situation: Situation,
  journeys: Journey[],
  plans: Plan[],
): { journey: Journey; advice: Advice[]; path?: Path }[] {
  const { layout, knowledge } = situation;
  const hops = new Map(plans.map(({ journey, hop }) => [journey, hop]));
  return journeys.flatMap((journey) => {
    const { train } = journey;
    const at = standingAt(knowledge, train);
    const signal = at && signalAt(layout, at);
    const hop = hops.get(journey);
    if (
      authorityOf(knowledge, train) ||
      knowledge.endangered.size > 0 ||
      canOf(knowledge, 'disabled', journey.described.number)
    )
      return [];
    if (knowledge.stranded.has(train)) return [{ journey, ...moving(situation, journey) }];
    const unsignalled = journey.behind ? undefined : unsignalledWayFor(situation, journey);
    // Of two that need the same points, the one that came in first goes first.
    const isSecond =
      unsignalled &&
      journeys.slice(0, journeys.indexOf(journey)).some((other) => {
        const authority = authorityOf(knowledge, other.train);
        const path = authority ? pathOf(layout, authority) : unsignalledWayFor(situation, other);
        return path?.tracks.some((track) => unsignalled.tracks.includes(track));
      });
    if (unsignalled)
      return isSecond
        ? []
        : [{ journey, advice: [...authorising(situation, journey, unsignalled)], path: unsignalled }];
    if (signal && isAutomatic(signal)) {
      const absolute = !signal.permissive || (journey.described.type.prescribed && signal.tonnage !== undefined);
      if (!absolute) return [{ journey, advice: [...informing(situation, journey, signal)] }];
      const block = automaticBlock(situation, journey, signal);
      return block ? [{ journey, advice: [...authorising(situation, journey, block)] }] : [];
    }
    const route = hop?.route;
    if (!hop || route?.kind !== 'running' || unheldTrack(situation, train, hop) || journey.routes.length > 0) return [];
    if (
      !isFailed(situation, route) &&
      othersOn(
        situation,
        train,
        route.tracks.filter((track) => !isHidden(track)),
      ).length === 0
    )
      return [];
    const permissive = route.entry.kind === 'signal' && route.entry.permissive;
    if (permissive) return signal ? [{ journey, advice: [...informing(situation, journey, signal)] }] : [];
    return [{ journey, advice: [...authorising(situation, journey, route)], path: route }];
  });
}
