/** Working a train past a signal that cannot be cleared, and moving one that has no signal to go by. */

import { calledLie, followCalled, pointsLock, pointsState, windingLock } from '../../interlocking/points.ts';
import { blockBeyond, factsOf, farEndOf, isHidden, knownLie } from '../../knowledge/block.ts';
import { canOf, isDisabled } from '../../knowledge/cans.ts';
import { authorityOf } from '../../knowledge/knowledge.ts';
import { MAINTAINER } from '../../knowledge/parties.ts';
import { trainsKnownOn } from '../../knowledge/register.ts';
import {
  isAutomatic,
  isRunning,
  legAt,
  signalAt,
  sure,
  type Path,
  type Route,
  type Signal,
  type SignalId,
  type TrainId,
} from '../../layout/model.ts';
import { pathOver, tonnageBlocks } from '../../layout/paths.ts';
import type { Command, LastTrain, Telling } from '../../protocol/commands.ts';
import { SOURCE_TITLES, type Source } from '../../protocol/terms.ts';
import { unsecured } from '../../rules/movement-path.ts';
import { sourcesOwed, specialsNeeded } from '../../rules/passing-at-stop.ts';
import { isExcused } from '../../rules/rule.ts';
import { failuresIn } from '../../rules/telling-the-driver.ts';
import { serves } from './goals.ts';
import { isFailed, needsWord, othersOn, unheldTrack, type Journey } from './journeys.ts';
import type { Plan } from './regulating.ts';
import { callOf, isFreeToSpeak, mayAskAgain, type Advice, type Seat } from './seat.ts';
import { warningsFor } from './talking.ts';

/** All that the desk can truly say of a block. */
export function tellingFor(seat: Seat, route: Route): Telling {
  const { last, leftComplete, unexplained, unseen, obstructed } = factsOf(seat, route);
  const on = last?.on[0];
  let lastTrain: LastTrain = { is: last ? 'unknown' : 'none' };
  if (last && on) lastTrain = { is: 'in', train: last.number, track: on.id };
  else if (last && leftComplete) lastTrain = { is: 'left', train: last.number };
  const doubtful = unexplained.length + unseen.length + obstructed.length > 0;
  return { lastTrain, failures: failuresIn(seat, route), block: on ? 'occupied' : doubtful ? 'unknown' : 'clear' };
}

function* consulting(seat: Seat, route: Route): Generator<Advice> {
  const { missing, stale } = sourcesOwed(seat, route);
  const last = factsOf(seat, route).last;
  const parties: Partial<Record<Source, string>> = {
    'far-end': farEndOf(route),
    'last-train': last && seat.knowledge.describer.get(last.train)?.number,
  };
  const permissive = route.entry.kind === 'signal' && route.entry.permissive && !route.entry.tonnage;
  for (const source of [...missing, ...stale]) {
    const call = callOf(seat, parties[source] ?? '');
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
function* securing(seat: Seat, { train, described: { number }, stage }: Journey, path: Path): Generator<Advice> {
  const { interlocking } = seat;
  const willReverse = [stage, stage?.next].some((each) => each?.call?.reverses && serves(path, each.call));
  const loose = unsecured(seat, { train, path, willReverse });
  for (const { points, lie } of path.settings) {
    const state = pointsState(interlocking, points);
    const right = knownLie(seat, points) === lie;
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
      !seat.knowledge.awaited.has(points.id) &&
      isFreeToSpeak(seat, MAINTAINER.name)
    )
      yield { command: { type: 'clip', points: points.id, lie }, why, rule };
  }
}

function* specialAuthority(seat: Seat, { train, described: { number } }: Journey, route: Route): Generator<Advice> {
  const [kind] = seat.layout.network.rules.has('pass-authority-source') ? specialsNeeded(route) : [];
  if (!kind || seat.knowledge.warrants.some((each) => each.train === train && each.signal === route.entry.id)) return;
  const limit = (kind === 'spa' ? route.onward.at(-1)?.post : undefined) ?? route.exit;
  const command: Command = {
    type: 'special',
    kind: kind === 'spa' ? kind : 'yard-limits',
    train: number,
    signal: route.entry.id,
    limit: limit.id,
  };
  yield { command, why: "The Signaller's word is not enough at this signal.", rule: 'pass-authority-source' };
}

/** A driver at a failed signal who has not said where they are is asked, or reached through a Handsignaller. */
function* findingDriver(seat: Seat, { described: { number, leg } }: Journey, signal: Signal): Generator<Advice> {
  const { layout, knowledge } = seat;
  if (legAt(layout, leg).track !== signal.approach.track) return;
  const posted = knowledge.handsignallers.get(signal.id);
  const relayed = posted === 'posted' && !callOf(seat, number);
  if (relayed || mayAskAgain(seat, number))
    yield {
      command: { type: 'identify', train: number },
      why: 'The driver must give the train and signal numbers.',
      rule: 'pass-identity',
    };
  if (!posted && isExcused(seat, number) && layout.network.rules.has('pass-handsignaller'))
    yield {
      command: { type: 'handsignaller', signal: signal.id, order: 'post' },
      why: `The driver of ${number} does not answer.`,
    };
}

function* authorising(seat: Seat, journey: Journey, blocks: Route[]): Generator<Advice> {
  const { knowledge } = seat;
  const { number } = journey.described;
  const route = sure(blocks[0]);
  const signal = signalAt(seat.layout, route.entry.id as SignalId);
  yield* securing(seat, journey, route);
  if (knowledge.identified.get(journey.train) !== signal.id) yield* findingDriver(seat, journey, signal);
  if (
    legAt(seat.layout, journey.described.leg).track !== signal.approach.track &&
    knowledge.identified.get(journey.train) !== signal.id
  )
    return;
  for (const block of blocks) yield* consulting(seat, block);
  const call = callOf(seat, number);
  if (call?.awaiting || call?.readBack || knowledge.toldOfTest.has(journey.train)) return;
  yield* warningsFor(seat, journey, route);
  yield* specialAuthority(seat, journey, route);
  const telling = tellingFor(seat, route);
  const unknown = telling.block === 'unknown';
  const command: Command = {
    type: 'authorise',
    train: number,
    signal: signal.id,
    limit: sure(blocks.at(-1)).exit.id,
    telling,
    restricted: telling.block !== 'clear',
    report: unknown && !knowledge.transited.has(route.id),
  };
  yield { command, why: `Signal ${signal.id} cannot be cleared. Tell the driver only what is known.` };
}

/** At a permissive signal the driver stays until the desk has learnt what it can, and for as long as a train is in the block. */
function* informing(seat: Seat, journey: Journey, signal: Signal): Generator<Advice> {
  const { knowledge } = seat;
  const {
    train,
    described: { number },
  } = journey;
  const route = blockBeyond(seat, signal);
  if (!route || knowledge.informed.get(train) === signal.id) return;
  if (!knowledge.staying.has(train) && isFreeToSpeak(seat, number))
    yield {
      command: { type: 'tell', train: number, message: 'wait' },
      why: 'Nothing is yet known of the block ahead.',
    };
  if (isHeldByTrain(seat, train, route)) return;
  yield* consulting(seat, route);
  if (!isFreeToSpeak(seat, number)) return;
  yield* warningsFor(seat, journey, route);
  yield {
    command: { type: 'inform', train: number, signal: signal.id, telling: tellingFor(seat, route) },
    why: 'Tell the driver what is known, and what is not.',
  };
}

/** A train that can move is in the block or its overlap, so the signal will clear when it has gone. */
function isHeldByTrain(seat: Seat, train: TrainId, route: Route): boolean {
  const tracks = [...route.tracks, ...(route.overlaps[0]?.tracks ?? [])].filter((track) => !isHidden(track));
  return othersOn(seat, train, tracks).some((other) => !isDisabled(seat.knowledge, other));
}

function* moving(seat: Seat, journey: Journey): Generator<Advice> {
  const { layout, interlocking } = seat;
  const { number, leg } = journey.described;
  if (!isFreeToSpeak(seat, number)) return;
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
    ({ points, lie }) => knownLie(seat, points) !== lie && pointsLock(interlocking, points, lie),
  );
  const goesOn =
    limit &&
    !trailsWrong &&
    othersOn(seat, journey.train, forward.tracks).length === 0 &&
    !ahead.some(
      ({ track }) =>
        track.singleLines.length > 0 &&
        !trainsKnownOn(seat, track).includes(journey.train) &&
        head.track.singleLines.length === 0,
    );
  yield* securing(seat, journey, goesOn ? forward : pathOver(back));
  if (goesOn) yield { command: { type: 'move', train: number, way: 'forward', limit: limit.id }, why };
  if (overran) yield { command: { type: 'move', train: number, way: 'back', limit: overran.id }, why };
}

/** The blocks that a train held at an automatic signal needs an authority into, if it needs one. */
function automaticBlocks(seat: Seat, { train, described }: Journey, signal: Signal): Route[] {
  const tonnage = described.type.prescribed ? tonnageBlocks(signal) : [];
  const blocks = tonnage.length > 0 ? tonnage : signal.routes;
  return blocks.some((block) => isHeldByTrain(seat, train, block)) ? [] : blocks;
}

/** Trains that are being worked past a signal, and the points that they need left alone. */
export function passingsOf(
  seat: Seat,
  journeys: Journey[],
  plans: Plan[],
): { journey: Journey; advice: Advice[]; path?: Path }[] {
  const { layout, knowledge } = seat;
  const hops = new Map(plans.map(({ journey, hop }) => [journey, hop]));
  return journeys.flatMap((journey) => {
    const { train } = journey;
    const at = knowledge.identified.get(train);
    const signal = at && signalAt(layout, at);
    const hop = hops.get(journey);
    if (
      authorityOf(knowledge, train) ||
      knowledge.endangered.size > 0 ||
      canOf(knowledge, 'disabled', journey.described.number)
    )
      return [];
    if (knowledge.stranded.has(train))
      return [{ journey, advice: [...moving(seat, journey)], path: pathOver(journey.legs) }];
    if (signal && isAutomatic(signal)) {
      const absolute = !signal.permissive || (journey.described.type.prescribed && signal.tonnage !== undefined);
      const blocks = absolute ? automaticBlocks(seat, journey, signal) : [];
      return [
        {
          journey,
          advice: absolute
            ? blocks.length > 0
              ? [...authorising(seat, journey, blocks)]
              : []
            : [...informing(seat, journey, signal)],
        },
      ];
    }
    const route = hop?.route;
    if (!hop || route?.kind !== 'running' || unheldTrack(seat, train, hop) || journey.routes.length > 0) return [];
    if (
      !isFailed(seat, route) &&
      othersOn(
        seat,
        train,
        route.tracks.filter((track) => !isHidden(track)),
      ).length === 0
    )
      return [];
    const permissive = route.entry.kind === 'signal' && route.entry.permissive;
    if (permissive) return signal ? [{ journey, advice: [...informing(seat, journey, signal)] }] : [];
    return [{ journey, advice: [...authorising(seat, journey, [route])], path: route }];
  });
}
