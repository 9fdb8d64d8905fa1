/** Work on track, failed equipment and signal tests: from the first call to putting everything back. */

import { setAmong } from '../../interlocking/holds.ts';
import { calledLie, followCalled, pointsState } from '../../interlocking/points.ts';
import { groundReport } from '../../knowledge/block.ts';
import { canOf } from '../../knowledge/cans.ts';
import { pathOf } from '../../knowledge/knowledge.ts';
import { dispatcherOf, handsignallerAt, MAINTAINER, officerOf } from '../../knowledge/parties.ts';
import { allBlocks } from '../../knowledge/protection.ts';
import { trainsKnownOn } from '../../knowledge/register.ts';
import { legAt, signalAt, sure, type Path } from '../../layout/model.ts';
import type { Reportable } from '../../protocol/commands.ts';
import { needsTrackBlock, openWaysIn, trainsInside } from '../../rules/blocking-facilities.ts';
import { deskTitle } from '../../rules/rule.ts';
import type { Journey } from './journeys.ts';
import { isFreeToSpeak, mayAskAgain, type Advice, type Seat } from './seat.ts';

function* workAdvice(seat: Seat, journeys: Journey[]): Generator<Advice> {
  const { interlocking, knowledge } = seat;
  for (const { number, tracks, authority } of knowledge.worksites.filter(({ inForce }) => !inForce)) {
    const officer = officerOf(number).name;
    const why = `Every way in to ${authority} must be at STOP and blocked.`;
    const inside = trainsInside(seat, tracks);
    for (const { entry } of openWaysIn(seat, tracks)) {
      // A train that has its route is let through first.
      const set = entry.kind === 'signal' ? setAmong(interlocking, entry.routes) : undefined;
      if (set && journeys.some(({ routes }) => routes.includes(set.route))) continue;
      if (set) yield { command: { type: 'cancel', signal: entry.id }, why, rule: 'worksite-clear' };
      else if (
        entry.kind === 'signal' &&
        !allBlocks(seat).some(({ equipment, name }) => equipment === 'signal' && name === entry.id)
      )
        yield {
          command: { type: 'block', equipment: 'signal', name: entry.id, reason: authority, work: number },
          why,
          rule: 'worksite-clear',
        };
      else if (entry.kind === 'boundary')
        yield {
          command: { type: 'block', equipment: 'track', name: sure(tracks[0]), reason: authority, work: number },
          why,
          rule: 'worksite-clear',
        };
    }
    if (needsTrackBlock(seat, tracks))
      yield {
        command: { type: 'block', equipment: 'track', name: sure(tracks[0]), reason: authority, work: number },
        why,
        rule: 'worksite-clear',
      };
    if (!isFreeToSpeak(seat, officer)) continue;
    yield { command: { type: 'protect', number }, why: 'Every way in is blocked, and no train is inside.' };
    if (inside.length > 0 && !knowledge.spokenTo.has(officer))
      yield { command: { type: 'defer', number }, why: 'A train is between the signals and the work.' };
  }
}

function* faultAdvice(seat: Seat): Generator<Advice> {
  const { layout, interlocking, knowledge } = seat;
  const undetected = (interlocking.detected.size < layout.points.size ? [...layout.points.values()] : []).filter(
    (points) => !interlocking.detected.has(points.id) && pointsState(interlocking, points) === 'undetected',
  );
  const failed: [Reportable, string][] = [
    ...[...knowledge.failedSignals, ...knowledge.affected].map((id): [Reportable, string] => ['signal', id]),
    ...[...knowledge.failedTracks].map((id): [Reportable, string] => ['track', id]),
    ...undetected
      .filter(
        (points) =>
          !groundReport(seat, points)?.clipped ||
          knowledge.ground.get(points.id)?.lie === calledLie(interlocking, points),
      )
      .map(({ id }): [Reportable, string] => ['points', id]),
    ...knowledge.cans
      .filter(({ kind, over }) => kind === 'crossing' && !over)
      .map(({ name }): [Reportable, string] => ['crossing', name]),
  ];
  for (const [equipment, name] of failed) {
    const isDuty =
      equipment === 'signal' && canOf(knowledge, 'signal', name) && layout.network.rules.has('illegal-tell-maintainer');
    if (!isDuty && !knowledge.attending.has(`${equipment} ${name}`) && isFreeToSpeak(seat, MAINTAINER.name))
      yield {
        command: { type: 'report', party: MAINTAINER.name, equipment, name },
        why: 'Nothing is repaired until the maintainer is told.',
      };
  }
  const dispatcher = dispatcherOf(layout).name;
  for (const { name } of knowledge.cans.filter(({ kind, over }) => kind === 'obstruction' && !over)) {
    if (!knowledge.attending.has(`track ${name}`) && isFreeToSpeak(seat, dispatcher))
      yield {
        command: { type: 'report', party: dispatcher, equipment: 'track', name },
        why: 'Someone must be sent to clear it.',
        rule: 'can-report',
      };
  }
}

function* testAdvice(seat: Seat): Generator<Advice> {
  const { layout, knowledge } = seat;
  for (const signal of knowledge.testsWanted) {
    if (
      knowledge.authorities.some(
        ({ route, train }) =>
          layout.routes.get(route ?? '')?.entry.id === signal && knowledge.identified.get(train) === signal,
      )
    )
      continue;
    for (const [train, { number, leg, dueOutS }] of knowledge.describer) {
      const waitsThere =
        dueOutS > seat.nowS &&
        followCalled(seat.interlocking, legAt(layout, leg), ({ post }) => post !== undefined)?.at(-1)?.post?.id ===
          signal;
      if (
        (waitsThere || knowledge.identified.get(train) === signal) &&
        !knowledge.toldOfTest.has(train) &&
        isFreeToSpeak(seat, number)
      )
        yield {
          command: { type: 'tell', train: number, message: 'testing' },
          why: `${number} is standing at the signal to be tested.`,
          rule: 'test-standing',
        };
    }
    if (isFreeToSpeak(seat, MAINTAINER.name))
      yield { command: { type: 'test', signal }, why: 'The signal must be tested before it is certified.' };
  }
}

export function* protectingAdvice(seat: Seat, journeys: Journey[]): Generator<Advice> {
  yield* workAdvice(seat, journeys);
  yield* faultAdvice(seat);
  yield* testAdvice(seat);
}

/** Takes off whatever has done its job. `needed` are the paths that trains are being worked over. */
export function* tidyingAdvice(seat: Seat, needed: Path[]): Generator<Advice> {
  const { layout, interlocking, knowledge } = seat;
  const inUse = [...needed, ...knowledge.authorities.map((authority) => pathOf(layout, authority))].flatMap(
    ({ settings }) => settings,
  );
  for (const { number, equipment, name, holder } of interlocking.blocks) {
    const wanted = inUse.some(({ points, lie }) => points.id === name && calledLie(interlocking, points) === lie);
    if (equipment === 'points' && holder === deskTitle(layout) && !wanted && !knowledge.causes.has(number))
      yield { command: { type: 'unblock', number }, why: `No movement needs ${name} points secured now.` };
  }
  for (const [points, { clipped }] of knowledge.ground) {
    if (
      clipped &&
      !inUse.some((setting) => setting.points.id === points) &&
      !knowledge.awaited.has(points) &&
      mayAskAgain(seat, MAINTAINER.name)
    )
      yield { command: { type: 'unclip', points }, why: 'No movement needs the clip now.' };
  }
  for (const { number, kind, over, reported } of knowledge.cans) {
    const done = kind === 'emergency' ? knowledge.untold.size === 0 : over || !reported;
    if (number && done) yield { command: { type: 'end-can', number }, why: 'Its cause has gone.' };
  }
  for (const { number, inside, tracks } of knowledge.blockWorkings) {
    if (
      inside.length === 0 &&
      !knowledge.cans.some((can) => can.kind === 'signal' && can.tracks.some((id) => tracks.includes(id)))
    )
      yield { command: { type: 'end-block-working', number }, why: 'The signals can be trusted again.' };
  }
  for (const signal of knowledge.handsignallers.keys()) {
    const { track } = signalAt(layout, signal).approach;
    if (trainsKnownOn(seat, track).length === 0 && isFreeToSpeak(seat, handsignallerAt(signal).name))
      yield { command: { type: 'handsignaller', signal, order: 'recall' }, why: 'No train needs them now.' };
  }
}
