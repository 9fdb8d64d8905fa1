/** What the desk comes to know from its indications.  */
import { shownBy } from '../../interlocking/interlocking.ts';
import {
  isAside,
  signalAt,
  sure,
  type Boundary,
  type Leg,
  type Signal,
  type SignalId,
  type Track,
  type TrainId,
} from '../../layout/model.ts';
import { promiseOf } from '../../layout/reading-lamps.ts';
import type { Aspect } from '../../protocol/terms.ts';
import { cautionedBy, closedBy, comesTo, isInHours } from '../../talk/conditions.ts';
import type { TrainReport } from '../../talk/train-reports.ts';
import type { BlockWorking } from '../entries.ts';
import { authorityOf, isExcused, numberOf, type Desk, type Knowledge, type Recorder } from '../knowledge.ts';
import { endAuthority, endWarrant, release } from './authorities.ts';
import { learnOfCan, learnOfIncident, learnOfOverrun, learnOfSignal } from './conditions.ts';
import { edit, noteChange } from './edit.ts';
import { countIn } from './protection.ts';
import {
  describeTrain,
  forgetTrain,
  KEPT_BY_NAME,
  lookForTrain,
  noteArrival,
  seeTrainEnter,
  seeTrainLeave,
  seeTrainTurn,
  type Followed,
} from './register.ts';
import { noteCrossing } from './train-offers.ts';

/** What the diagram, the describer or an alarm shows. */
export type Indication =
  | TrainReport
  | { is: 'described'; train: Followed; leg: number }
  /** `from` is absent for a train that has come in, or been put together. `calling`: the desk is ringing it in vain. */
  | { is: 'entered'; train: Followed; leg: Leg; from?: Leg; calling: boolean }
  | { is: 'left'; train: TrainId; track: Track; stillHidden: boolean }
  | { is: 'turned'; train: TrainId; leg: number }
  | { is: 'absorbed'; train: TrainId }
  /** A track circuit that it was or is on does not show it, or shows it again. */
  | { is: 'unsighted'; train: TrainId }
  | { is: 'entered-block-working'; train: Followed; working: BlockWorking }
  | { is: 'gone'; train: TrainId; boundary: Boundary }
  | { is: 'incident'; train: TrainId; what: string; wreck?: true }
  /** A track circuit has gone from clear to occupied, or back. */
  | { is: 'track-changed'; track: Track }
  /** The describer has caught up with it. */
  | { is: 'track-settled'; track: Track }
  | { is: 'signal'; signal: Signal; asked: Aspect; shown: Aspect }
  | { is: 'crossing-failed'; crossing: string };

export const THE_ALARM = 'the alarm';

function seeSignal(desk: Desk, signal: Signal, asked: Aspect, shown: Aspect): void {
  const knowledge = edit(desk.knowledge);
  const failed = signal.subsidiary && asked === 'SHUNT' ? knowledge.failedSubsidiaries : knowledge.failedSignals;
  if (shown === 'STOP' && asked !== 'STOP' && signal.indicated) failed.add(signal.id);
  else if (shown !== 'STOP') failed.delete(signal.id);
  if (shown !== 'STOP' && asked === 'STOP' && signal.indicated)
    learnOfSignal(desk, signal.id, THE_ALARM, { finding: 'illegal', notAtStop: true, staysClear: true });
}

function seeTrackSettle(desk: Desk, track: Track): void {
  const { interlocking } = desk;
  const knowledge = edit(desk.knowledge);
  const { id } = track;
  const occupied = interlocking.occupied.has(id);
  if (occupied && !interlocking.described.has(id) && !knowledge.failedTracks.has(id))
    knowledge.failedTracks.set(id, interlocking.nowS);
  if (!occupied && knowledge.failedTracks.delete(id))
    for (const route of track.routes) knowledge.transited.delete(route.id);
}

const isUnderTest = ({ tests }: Knowledge, signal: SignalId): boolean =>
  tests.has(signal) && !tests.get(signal)?.result;

function seePassing(desk: Recorder, { train, on, ...passed }: Extract<TrainReport, { is: 'passed' }>): void {
  const knowledge = edit(desk.knowledge);
  const signal = signalAt(desk.layout, passed.signal);
  const shown = shownBy(desk.interlocking, signal.id);
  if (shown === 'STOP') knowledge.showedProceed.delete(signal.id);
  else knowledge.showedProceed.set(signal.id, { promising: promiseOf(signal, shown) > 0 });
  if (isAside(signal)) return;

  const number = numberOf(knowledge, train);
  if (signal.indicated || signal.unattended)
    desk.emit(
      'movement',
      `${number} ${signal.unattended ? 'reports passing' : 'passed'} signal ${signal.id} at ${shown}.`,
      {
        train: number,
        event: 'passed',
        signal: signal.id,
        aspect: shown,
        authority: on === 'authority' ? authorityOf(knowledge, train)?.number : undefined,
        about: [`signal ${signal.id}`],
      },
    );
  for (const book of ['identified', 'atPermissive', 'informed', 'forewarned', 'routeQueried'] as const)
    knowledge[book].delete(train);
  if (!knowledge.affected.has(signal.id)) knowledge.queried.delete(signal.id);
  // An authority whose confirmation never reached the driver is no use once the signal is behind.
  const { movement } = authorityOf(knowledge, train)?.spoken ?? {};
  if (on === 'aspect' && movement && 'signal' in movement && movement.signal === signal.id)
    endAuthority(desk, train, 'lapsed');
  if (!signal.indicated) return;
  if (on === 'overrun') learnOfOverrun(desk, train, signal);
  // A train has run past a signal that the diagram shows at STOP, and nothing has tripped: its lamps were at PROCEED.
  else if (on === 'aspect' && shown === 'STOP' && !isUnderTest(knowledge, signal.id))
    learnOfSignal(desk, signal.id, THE_ALARM, { finding: 'illegal', notAtStop: true, staysClear: true });
}

/** Nobody is faulted for a train that had been told to stay, or could not be reached. */
function seePlacesReached(desk: Desk, { train, leg, from, calling }: Extract<Indication, { is: 'entered' }>): void {
  const { knowledge } = desk;
  for (const can of from ? knowledge.cans : []) {
    const tracks = [...closedBy(can), ...cautionedBy(can)];
    const applies = !can.over && !can.doubt && can.train !== train.id && isInHours(can.hours, desk.interlocking.nowS);
    if (!applies || !comesTo(can, tracks, sure(from), leg) || can.reachedBy.some((each) => each.train === train.id))
      continue;
    edit(can).reachedBy.push({
      train: train.id,
      number: train.number,
      sinceS: Math.max(can.knownS, sure(knowledge.describer.get(train.id)).sinceS),
      timeS: desk.interlocking.nowS,
      excused: calling || isExcused(desk, train.number) || knowledge.staying.has(train.id),
      authorised: authorityOf(knowledge, train.id) !== undefined,
      closed: closedBy(can).includes(leg.track.id),
    });
  }
}

function seeAttached(desk: Desk, train: TrainId, other: TrainId): void {
  const { knowledge } = desk;
  for (const can of knowledge.cans) if (can.train === other) edit(can).over = true;
  for (const working of knowledge.blockWorkings)
    edit(working).inside = working.inside.filter((each) => each.train !== other);
  for (const warrant of knowledge.warrants)
    if (warrant.train === other) Object.assign(warrant, { train, trainNumber: numberOf(knowledge, train) });
}

function seeFormed(desk: Desk, train: TrainId, number: string): void {
  const knowledge = edit(desk.knowledge);
  for (const book of KEPT_BY_NAME) knowledge[book].delete(numberOf(knowledge, train));
  Object.assign(sure(knowledge.describer.get(train)), { number, nextCall: 0 });
  for (const held of [...knowledge.warrants, ...knowledge.authorities])
    if (held.train === train) edit(held).trainNumber = number;
  knowledge.identified.delete(train);
}

function seeGone(desk: Recorder, train: TrainId, { id, neighbour }: Boundary): void {
  const { knowledge } = desk;
  const number = numberOf(knowledge, train);
  endAuthority(desk, train, 'fulfilled');
  noteArrival(desk, train, neighbour);
  for (const warrant of knowledge.warrants)
    if (warrant.train === train) endWarrant(desk, warrant.number, 'fulfilled', neighbour);
  for (const can of knowledge.cans) if (can.train === train) edit(can).over = true;
  forgetTrain(desk, train);
  const booked = desk.layout.services.get(number)?.leavesBy?.neighbour ?? neighbour;
  const bookedFor = booked === neighbour ? undefined : booked;
  desk.emit(
    'movement',
    `${number} left for ${neighbour}, complete.${bookedFor ? ` It was booked for ${bookedFor}.` : ''}`,
    { train: number, event: 'left', boundary: id, bookedFor },
  );
  noteCrossing(desk, number, neighbour, 'out');
}

function seeWorking(desk: Recorder, report: Exclude<TrainReport, { is: 'parted' }>): void {
  const knowledge = edit(desk.knowledge);
  const { train } = report;
  const described = knowledge.describer.get(train);
  const shunt = knowledge.shunting.get(train);
  if (!described) return;
  switch (report.is) {
    case 'passed':
      return seePassing(desk, report);
    case 'authority-ended':
      return endAuthority(desk, train, report.ending);
    case 'timetable':
      Object.assign(described, { nextCall: report.nextCall, dueOutS: report.dueOutS, ended: report.ended });
      return;
    case 'formed':
      return seeFormed(desk, train, report.number);
    case 'shunted':
      edit(described).type = report.type;
      if (shunt) edit(shunt).favoured = undefined;
      return report.attached && seeAttached(desk, train, report.attached);
    // That is for the interlocking alone.
    case 'turned-back':
      return;
    case 'shunt-ended':
      return void knowledge.shunting.delete(train);
    case 'moved-off':
      knowledge.stranded.delete(train);
      knowledge.heldBy.delete(train);
      return void knowledge.stopped.delete(train);
    case 'released':
      return release(knowledge, train);
    case 'in-sight':
      if (report.signal) knowledge.inSight.set(train, report.signal);
      else knowledge.inSight.delete(train);
  }
}

export function see(desk: Recorder, indication: Indication): void {
  const knowledge = edit(desk.knowledge);
  switch (indication.is) {
    case 'described':
      return describeTrain(desk, indication.train, indication.leg);
    case 'parted':
      return describeTrain(desk, { ...indication, id: indication.train }, indication.leg);
    case 'entered':
      seeTrainEnter(desk, indication.train, indication.leg);
      return seePlacesReached(desk, indication);
    case 'left':
      return seeTrainLeave(desk, indication.train, indication.track, indication.stillHidden);
    case 'turned':
      seeTrainTurn(desk, indication.train, indication.leg);
      knowledge.atPermissive.delete(indication.train);
      return void knowledge.identified.delete(indication.train);
    case 'absorbed':
      endAuthority(desk, indication.train, 'cancelled');
      return forgetTrain(desk, indication.train);
    case 'gone':
      return seeGone(desk, indication.train, indication.boundary);
    case 'incident':
      if (indication.wreck) knowledge.runaways.delete(indication.train);
      return learnOfIncident(desk, indication.train, indication.what, { wreck: indication.wreck });
    case 'track-changed':
      return noteChange(knowledge, indication.track.id);
    case 'track-settled':
      return seeTrackSettle(desk, indication.track);
    case 'signal':
      return seeSignal(desk, indication.signal, indication.asked, indication.shown);
    case 'crossing-failed':
      return void learnOfCan(desk, 'crossing', indication.crossing, THE_ALARM);
    case 'unsighted':
      return lookForTrain(desk, indication.train);
    case 'entered-block-working':
      return countIn(desk, indication.working, indication.train);
    default:
      return seeWorking(desk, indication);
  }
}
