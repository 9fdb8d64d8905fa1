/** Work on track, failed equipment and signal tests: from the first call to putting everything back. */
import { setAmong } from '../interlocking/holds.ts';
import { calledLie, followCalled, pointsState } from '../interlocking/points.ts';
import { groundReport } from '../knowledge/block.ts';
import { hasGrounds, isDisabled } from '../knowledge/cans.ts';
import { authorityOf, canOf, standingAt } from '../knowledge/knowledge.ts';
import { allBlocks } from '../knowledge/protection.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { occupancyGrantFor } from '../knowledge/special-working.ts';
import { legAt, signalAt, sure, type Path } from '../layout/model.ts';
import { pathOf } from '../layout/paths.ts';
import { routeAt } from '../layout/unsignalled-routes.ts';
import type { Reportable } from '../protocol/commands.ts';
import { ASSURANCES } from '../protocol/terms.ts';
import { needsTrackBlock, openWaysIn, trainsInside } from '../rules/blocking-facilities.ts';
import { nameOfCan } from '../rules/can-form.ts';
import { trainsMeetingTest } from '../rules/protection.ts';
import { attenderOf, deskTitle, handsignallerAt, MAINTAINER, officerOf } from '../talk/parties.ts';
import type { Journey } from '../planning/journeys.ts';
import { isFreeToSpeak, keeps, mayAskAgain, type Advice, type Situation } from './situation.ts';
import { endingPilotStaff, maySeek } from './special-working.ts';

function* workAdvice(situation: Situation, journeys: Journey[]): Generator<Advice> {
  const { interlocking, knowledge } = situation;
  for (const work of knowledge.worksites.filter(({ inForce }) => !inForce)) {
    const { number, tracks, authority, unsaid, atOdds } = work;
    const officer = officerOf(number).name;
    const topic = unsaid[0] ?? (atOdds ? 'where' : undefined);
    if (topic && isFreeToSpeak(situation, officer))
      yield {
        command: { type: 'ask', party: officer, topic },
        why: atOdds
          ? 'The place and the signal that they gave do not agree.'
          : 'Work on track starts with who, what and where.',
        rule: 'worksite-located',
      };
    if (topic && keeps(situation, 'worksite-located')) continue;
    const why = `Every way in to ${authority} must be at STOP and blocked.`;
    const inside = trainsInside(situation, tracks);
    for (const { entry } of openWaysIn(situation, tracks)) {
      // A train that has its route is let through first.
      const set = entry.kind === 'signal' ? setAmong(interlocking, entry.routes) : undefined;
      if (set && journeys.some(({ routes }) => routes.includes(set.route))) continue;
      if (set) yield { command: { type: 'cancel', signal: entry.id }, why, rule: 'worksite-clear' };
      else if (
        entry.kind === 'signal' &&
        !allBlocks(situation).some(({ equipment, name }) => equipment === 'signal' && name === entry.id)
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
    if (needsTrackBlock(situation, tracks))
      yield {
        command: { type: 'block', equipment: 'track', name: sure(tracks[0]), reason: authority, work: number },
        why,
        rule: 'worksite-clear',
      };
    if (work.kind === 'occupancy' && !occupancyGrantFor(knowledge, number) && maySeek(situation))
      yield {
        command: { type: 'seek-occupancy', number, assurances: ASSURANCES },
        why: 'The controller authorises a Track Occupancy Authority.',
        rule: 'special-authorised',
      };
    if (!isFreeToSpeak(situation, officer)) continue;
    yield { command: { type: 'protect', number }, why: 'Every way in is blocked, and no train is inside.' };
    if (inside.length > 0 && !knowledge.spokenTo.has(officer))
      yield { command: { type: 'defer', number }, why: 'A train is between the signals and the work.' };
  }
}

function* faultAdvice(situation: Situation): Generator<Advice> {
  const { layout, interlocking, knowledge } = situation;
  const undetected = (interlocking.detected.size < layout.points.size ? [...layout.points.values()] : []).filter(
    (points) => !interlocking.detected.has(points.id) && pointsState(interlocking, points) === 'undetected',
  );
  const failed: [Reportable, string][] = [
    ...[...knowledge.failedSignals, ...knowledge.failedSubsidiaries, ...knowledge.affected, ...knowledge.partial].map(
      (id): [Reportable, string] => ['signal', id],
    ),
    ...[...knowledge.failedTracks.keys(), ...knowledge.blindTracks].map((id): [Reportable, string] => ['track', id]),
    ...undetected
      .filter(
        (points) =>
          !groundReport(situation, points)?.clipped ||
          knowledge.ground.get(points.id)?.lie === calledLie(interlocking, points),
      )
      .map(({ id }): [Reportable, string] => ['points', id]),
    ...knowledge.cans
      .filter(({ kind, over }) => kind.id === 'crossing' && !over)
      .map(({ name }): [Reportable, string] => ['crossing', name]),
  ];
  for (const [equipment, name] of failed) {
    const isDuty =
      equipment === 'signal' && canOf(knowledge, 'signal', name) && layout.network.rules.has('illegal-tell-maintainer');
    if (!isDuty && !knowledge.attending.has(`${equipment} ${name}`) && isFreeToSpeak(situation, MAINTAINER.name))
      yield {
        command: { type: 'report', party: MAINTAINER.name, equipment, name },
        why: 'Nothing is repaired until the maintainer is told.',
      };
  }
  for (const can of knowledge.cans.filter(
    ({ kind, over, attended, doubt }) =>
      !over && !attended && !doubt && kind.subject !== 'signal' && kind.subject !== 'crossing',
  )) {
    const party = attenderOf(layout, can.kind)?.name;
    if (party && isFreeToSpeak(situation, party))
      yield {
        command: { type: 'report', party, equipment: can.kind.subject, name: nameOfCan(can) },
        why: 'Someone must be sent to put it right.',
        rule: 'can-report',
      };
  }
}

function* testAdvice(situation: Situation): Generator<Advice> {
  const { layout, knowledge } = situation;
  for (const signal of knowledge.testsWanted) {
    if (
      knowledge.authorities.some(
        ({ route, train }) =>
          route && routeAt(layout, route).entry.id === signal && standingAt(knowledge, train) === signal,
      )
    )
      continue;
    const meeting = trainsMeetingTest(situation, signalAt(layout, signal));
    // One that is behind a train held at the signal can neither come up nor go by.
    const queued = [...knowledge.describer.keys()].some((train) => standingAt(knowledge, train) === signal)
      ? meeting
      : [];
    for (const [train, { number, leg, dueOutS }] of knowledge.describer) {
      const waitsThere =
        dueOutS > situation.nowS &&
        followCalled(situation.interlocking, legAt(layout, leg), ({ post }) => post !== undefined)?.at(-1)?.post?.id ===
          signal;
      if (
        (waitsThere || queued.includes(train) || standingAt(knowledge, train) === signal) &&
        !(knowledge.staying.get(train) === 'test') &&
        isFreeToSpeak(situation, number)
      )
        yield {
          command: { type: 'tell', train: number, message: 'testing' },
          why: `${number} is standing at the signal to be tested.`,
          rule: 'test-standing',
        };
    }
    // A train that is on its way there is let come up, or go by, first. The gates look after one that is close.
    const isComing = meeting.some((train) => standingAt(knowledge, train) !== signal && !isDisabled(knowledge, train));
    if (!isComing && isFreeToSpeak(situation, MAINTAINER.name))
      yield { command: { type: 'test', signal }, why: 'The signal must be tested before it is certified.' };
  }
}

export function* protectingAdvice(situation: Situation, journeys: Journey[]): Generator<Advice> {
  yield* workAdvice(situation, journeys);
  yield* faultAdvice(situation);
  yield* testAdvice(situation);
}

/** Takes off whatever has done its job. `needed` are the paths that trains are being worked over. */
export function* tidyingAdvice(situation: Situation, needed: Path[]): Generator<Advice> {
  const { layout, interlocking, knowledge } = situation;
  const inUse = [...needed, ...knowledge.authorities.map((authority) => pathOf(layout, authority))].flatMap(
    ({ settings }) => settings,
  );
  for (const { number, equipment, name, holder } of interlocking.blocks) {
    const wanted =
      inUse.some(({ points, lie }) => points.id === name && calledLie(interlocking, points) === lie) ||
      layout.points
        .get(name)
        ?.tracks.some((track) => trainsKnownOn(situation, track).some((train) => authorityOf(knowledge, train)));
    if (equipment === 'points' && holder === deskTitle(layout) && !wanted && !knowledge.causes.has(number))
      yield { command: { type: 'unblock', number }, why: `No movement needs ${name} points secured now.` };
  }
  for (const [points, { clipped }] of knowledge.ground) {
    if (
      clipped &&
      !inUse.some((setting) => setting.points.id === points) &&
      !knowledge.awaited.has(points) &&
      mayAskAgain(situation, MAINTAINER.name)
    )
      yield { command: { type: 'unclip', points }, why: 'No movement needs the clip now.' };
  }
  for (const can of knowledge.cans) {
    const { number } = can;
    const done = can.kind.id === 'emergency' ? knowledge.untold.size === 0 : !hasGrounds(situation, can);
    if (number && done) yield { command: { type: 'end-can', number }, why: 'Its cause has gone.' };
  }
  for (const { number, inside, tracks } of knowledge.blockWorkings) {
    if (
      inside.length === 0 &&
      !knowledge.cans.some((can) => can.kind.id === 'signal' && can.tracks.some((id) => tracks.includes(id)))
    )
      yield { command: { type: 'end-block-working', number }, why: 'The signals can be trusted again.' };
  }
  yield* endingPilotStaff(situation);
  for (const signal of knowledge.handsignallers.keys()) {
    const { track } = signalAt(layout, signal).approach;
    if (trainsKnownOn(situation, track).length === 0 && isFreeToSpeak(situation, handsignallerAt(signal).name))
      yield { command: { type: 'handsignaller', signal, order: 'recall' }, why: 'No train needs them now.' };
  }
}
