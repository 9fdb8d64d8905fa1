/** Taking calls, hearing read-backs, and what drivers are told that no other step tells them. */
import { heldAmong } from '../../interlocking/holds.ts';
import { knowsOf, trainsComingTo } from '../../knowledge/cans.ts';
import { offerInTheWay } from '../../knowledge/offers.ts';
import { legAt, signalAt, type Path } from '../../layout/model.ts';
import type { Command } from '../../protocol/commands.ts';
import { owedNow } from '../../rules/catalogue.ts';
import { isExcused } from '../../rules/rule.ts';
import type { Journey } from './journeys.ts';
import { isFreeToSpeak, mayAskAgain, type Advice, type Seat } from './seat.ts';

export function* listeningAdvice(seat: Seat): Generator<Advice> {
  const check = (party: string, right: boolean): Advice[] => [
    ...(right
      ? []
      : [
          {
            command: { type: 'correct' as const, party },
            why: 'The read-back is wrong.',
            rule: 'pass-read-back' as const,
          },
        ]),
    { command: { type: 'acknowledge', party }, why: 'The read-back is right.' },
  ];
  for (const { party, state, readBack } of seat.calls) {
    if (state === 'incoming') yield { command: { type: 'answer', party }, why: 'The desk is being called.' };
    if (readBack !== 'right' && readBack !== 'wrong') continue;
    yield* check(party, readBack === 'right');
    yield { command: { type: 'hangup', party }, why: 'Things have changed, so it must not be acknowledged.' };
  }
  for (const { train, neighbour, way, stage } of seat.knowledge.offers) {
    if (way === 'in' && stage === 'offered' && !offerInTheWay(seat, neighbour))
      yield {
        command: { type: 'accept', train },
        why: `${neighbour} offers ${train}, and nothing else is on its way.`,
      };
  }
  for (const { trainNumber: train, stage, spoken, readBack } of seat.knowledge.authorities) {
    if (stage !== 'read-back') continue;
    yield* check(train, JSON.stringify(readBack?.spoken) === JSON.stringify(spoken));
    yield { command: { type: 'withdraw', train }, why: 'Things have changed since the authority was given.' };
  }
}

function partyOf(command: Command): string | undefined {
  if (command.type === 'emergency-call') return undefined;
  return 'party' in command ? command.party : 'train' in command ? command.train : undefined;
}

export function* dutyAdvice(seat: Seat, urgent: boolean): Generator<Advice> {
  for (const {
    duty,
    owing: { what, next, missed },
  } of owedNow(seat)) {
    // A block is restored only if no train has a use for its being lifted.
    if (!next || missed || (duty.id !== 'blocking-restore') !== urgent) continue;
    const party = partyOf(next);
    if (party === undefined || isFreeToSpeak(seat, party)) yield { command: next, why: what, rule: duty.id };
  }
}

/** What a driver who can be reached has yet to be warned of, before being sent over a path. */
export function warningsFor(seat: Seat, { train, described: { number } }: Journey, { tracks }: Path): Advice[] {
  return seat.knowledge.cans.flatMap((can): Advice[] => {
    const assisting = can.kind === 'disabled';
    const meets =
      (assisting || can.kind === 'speed' || can.kind === 'crossing') &&
      !can.over &&
      tracks.some(({ id }) => can.tracks.includes(id));
    if (!meets || !can.number || knowsOf(can, train, number) || isExcused(seat, number)) return [];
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

/** Whether anything is left for which a driver was told to stay. */
function mustStay(seat: Seat, { train, at, stage }: Journey): boolean {
  const { layout, interlocking, knowledge } = seat;
  const standsAt = knowledge.identified.get(train);
  const signal = standsAt && signalAt(layout, standsAt);
  const obstructed = knowledge.cans.some(
    (can) =>
      can.kind === 'obstruction' &&
      !can.over &&
      (trainsComingTo(seat, can).includes(train) || can.reachedBy.some((each) => each.train === train)),
  );
  const overrunning = [...knowledge.incidents.keys()].some(
    (other) => other === train || (knowledge.endangered.size > 0 && !knowledge.staying.has(other)),
  );
  const altering =
    at?.kind === 'signal' &&
    stage &&
    heldAmong(interlocking, at.routes).some(({ hold }) => hold.phase === 'set') &&
    interlocking.shown.has(at.id);
  const uninformed =
    signal?.permissive === true &&
    !signal.tonnage &&
    knowledge.informed.get(train) !== signal.id &&
    !interlocking.shown.has(signal.id);
  const testing =
    knowledge.toldOfTest.has(train) &&
    (knowledge.testsWanted.size > 0 || [...knowledge.tests.values()].some(({ result }) => !result));
  return obstructed || overrunning || Boolean(altering) || uninformed || testing || knowledge.endangered.size > 0;
}

export function* driverAdvice(seat: Seat, journeys: Journey[]): Generator<Advice> {
  const { knowledge } = seat;
  for (const journey of journeys) {
    const {
      train,
      described: { number, leg },
    } = journey;
    if (!isFreeToSpeak(seat, number)) continue;
    const legal = [...knowledge.queried].find(
      ([signal]) => !knowledge.affected.has(signal) && journey.legs.some(({ post }) => post?.id === signal),
    );
    if (legal && !journey.behind && mayAskAgain(seat, number))
      yield {
        command: { type: 'tell', train: number, message: 'obey' },
        why: 'What the driver describes is an aspect of this network, and agrees with the diagram.',
      };
    const { track } = legAt(seat.layout, leg);
    const assists = knowledge.cans.some(
      (can) =>
        can.kind === 'disabled' &&
        !can.over &&
        can.train !== train &&
        can.tracks.includes(track.id) &&
        knowsOf(can, train, number),
    );
    if (assists && mayAskAgain(seat, number))
      yield {
        command: { type: 'attach', train: number },
        why: 'Once it has drawn up, it can attach the disabled train.',
      };
    if (knowledge.staying.has(train) && !mustStay(seat, journey) && mayAskAgain(seat, number))
      yield { command: { type: 'tell', train: number, message: 'resume' }, why: `${number} has no more need to stay.` };
    const lost = knowledge.missed.has(train) || (knowledge.incidents.has(train) && !knowledge.stranded.has(train));
    if (lost && mayAskAgain(seat, number))
      yield { command: { type: 'identify', train: number }, why: `Find out where ${number} is standing.` };
  }
}

const RING_OFF_S = 15;

export function* ringingOffAdvice({ calls, nowS, knowledge }: Seat): Generator<Advice> {
  for (const { party, state, awaiting, readBack, lastWordS } of calls) {
    const pending = knowledge.authorities.some(
      ({ trainNumber, stage }) => trainNumber === party && stage !== 'in-force',
    );
    if (state === 'open' && !awaiting && !readBack && !pending && nowS >= lastWordS + RING_OFF_S)
      yield { command: { type: 'hangup', party }, why: 'There is no more to say.' };
  }
}
