/** Coming to know of a Condition Affecting the Network or an incident, and keeping its form. */
import { sure, type Signal, type SignalId, type Track, type TrackId, type TrainId } from '../../layout/model.ts';
import type { DeskEvent } from '../../protocol/events.ts';
import { capitalised } from '../../protocol/prose.ts';
import { CAN_PARTS, type CanKind } from '../../protocol/terms.ts';
import { deskTitle, officerOf, partyTitle, type Crew, type Party } from '../../talk/parties.ts';
import { subjectOfCan, type Condition } from '../../talk/terms.ts';
import { canTitle, canWords } from '../cans.ts';
import type { Can } from '../entries.ts';
import { canOf, crewOf, numberOf, type Desk, type Recorder } from '../knowledge.ts';
import { endangeredBy } from '../line-ahead.ts';
import { tracksKnownUnder } from '../register.ts';
import { edit, nextNumber, noteChange } from './edit.ts';

function extentOf(desk: Desk, kind: Can['kind'], name: string, train: TrainId | undefined): Track[] {
  const { tracks, posts } = desk.layout;
  switch (kind) {
    case 'emergency':
      return [];
    case 'signal': {
      const post = sure(posts.get(name));
      return post.approach.ways.map(({ to }) => to.track);
    }
    case 'crossing':
      return [...tracks.values()].filter(({ levelCrossings }) => levelCrossings.includes(name));
    case 'disabled':
      return tracksKnownUnder(desk, sure(train));
    case 'obstruction':
    case 'speed':
      return [sure(tracks.get(name))];
  }
}

function newCan(desk: Desk, kind: Can['kind'], name: string, knownS = desk.interlocking.nowS): Can {
  const { knowledge } = desk;
  const train =
    kind === 'disabled' ? [...knowledge.describer].find(([, { number }]) => number === name)?.[0] : undefined;
  const can = {
    id: nextNumber(knowledge, 'condition'),
    kind,
    name,
    tracks: extentOf(desk, kind, name, train).map(({ id }) => id),
    train,
    knownS,
    over: false,
    told: [],
    warned: [],
    restrained: [],
    reachedBy: [],
  };
  edit(knowledge).cans.push(can);
  return can;
}

/** The desk has been told of a condition, or its own equipment has shown one. */
export function learnOfCan(
  desk: Desk,
  kind: CanKind,
  name: string,
  by: string,
  { speedKmh, sinceS }: { speedKmh?: number; sinceS?: number } = {},
): Can {
  const can = edit(canOf(desk.knowledge, kind, name) ?? newCan(desk, kind, name, sinceS));
  if (kind === 'obstruction' && !can.reported) noteChange(desk.knowledge, name as TrackId);
  can.reported ??= { by, speedKmh };
  if (!can.told.includes(by)) can.told.push(by);
  return can;
}

export function learnCanIsOver({ knowledge }: Desk, kind: CanKind, name: string): void {
  const can = canOf(knowledge, kind, name);
  if (can) edit(can).over = true;
  if (can && kind === 'obstruction') noteChange(knowledge, name as TrackId);
}

export interface SignalTrouble {
  /** `irregular`: it shows nothing that can be read. `illegal`: it shows what it should not. */
  finding: 'legal' | 'irregular' | 'illegal';
  notAtStop?: boolean;
  staysClear?: boolean;
  sinceS?: number;
}

export function learnOfSignal(desk: Desk, signal: SignalId, by: string, trouble: SignalTrouble): void {
  const knowledge = edit(desk.knowledge);
  const { finding, notAtStop, staysClear, sinceS } = trouble;
  knowledge.queried.set(signal, by);
  if (finding === 'legal') return;
  knowledge.affected.add(signal);
  if (finding === 'irregular' && !desk.layout.network.irregularIsAffected) return;
  const can = edit(learnOfCan(desk, 'signal', signal, by, { sinceS }));
  if (notAtStop) can.notAtStopS ??= sinceS ?? desk.interlocking.nowS;
  can.staysClear ||= staysClear;
}

export function learnOfIncident(desk: Recorder, train: TrainId, what: string, data: DeskEvent['data']): void {
  const number = numberOf(desk.knowledge, train);
  const text = `${number} ${what}.`;
  edit(desk.knowledge).incidents.set(train, text);
  desk.emit('incident', text, { train: number, ...data });
}

export function learnOfOverrun(desk: Recorder, train: TrainId, signal: Signal): void {
  const knowledge = edit(desk.knowledge);
  const overran = numberOf(knowledge, train);
  learnOfIncident(desk, train, `passed signal ${signal.id} at STOP without authority`, {
    signal: signal.id,
    about: [`signal ${signal.id}`],
  });
  const { trains, works } = endangeredBy(desk, train, signal);
  knowledge.runaways.set(train, [...new Set([...(knowledge.runaways.get(train) ?? []), ...trains])]);
  knowledge.stopped.delete(train);
  // A driver who has already had an emergency call, and not been released, needs no second.
  const crews = [train, ...trains].filter((each) => knowledge.staying.get(each) !== 'emergency');
  for (const party of [...crews.map((each) => crewOf(knowledge, each)), ...works.map(officerOf)])
    knowledge.endangered.set(party.name, { party, overran });
}

export function recordCanForm(desk: Recorder, kind: CanKind, name: string, form: NonNullable<Can['form']>): string {
  const { layout, interlocking, knowledge } = desk;
  const can = edit(
    knowledge.cans.findLast((each) => each.kind === kind && each.name === name) ?? newCan(desk, kind, name),
  );
  const stage = can.number === undefined ? 'declared' : 'amended';
  can.number ??= nextNumber(knowledge, 'can');
  can.hearsay ||= interlocking.nowS <= (knowledge.hearsayS ?? -Infinity) + layout.settings.dutyS;
  // Those who were given another speed have not been told of this one.
  if (can.form && can.form.speedKmh !== form.speedKmh) {
    can.warned = can.warned.filter(({ speedKmh }) => speedKmh === form.speedKmh);
    can.told = can.told.filter((party) => party === can.reported?.by);
  }
  can.form = form;

  const text = `CAN ${can.number} ${stage === 'declared' ? 'recorded' : stage}: ${canWords(can)}.`;
  desk.emit('can', text, {
    number: can.number,
    stage,
    canKind: kind,
    name,
    speedKmh: form.speedKmh,
    ticked: form.parts,
    struck: CAN_PARTS.filter((part) => !form.parts.includes(part)),
    instructions: form.instructions,
    tracks: can.tracks,
    issuedBy: deskTitle(layout),
    reportedBy: can.reported?.by,
    about: subjectOfCan(can),
  });
  return text;
}

export function declareEmergency(desk: Recorder, signal: SignalId | undefined): Can {
  const can = edit(newCan(desk, 'emergency', signal ?? ''));
  can.number = nextNumber(desk.knowledge, 'can');
  desk.emit('can', `CAN ${can.number} declared. ${capitalised(canWords(can))}.`, {
    number: can.number,
    stage: 'declared',
    canKind: can.kind,
    signal,
  });
  return can;
}

const ENDED_CANS_KEPT = 30;

/** Ending a form does not end its cause. If that lasts, the desk still knows of it, and has it to record again. */
export function recordCanEnded(desk: Recorder, can: Can): void {
  const knowledge = edit(desk.knowledge);
  edit(can).endedS = desk.interlocking.nowS;
  knowledge.cans = knowledge.cans.filter((other) => other !== can);
  if (can.reported && !can.over) {
    const id = nextNumber(knowledge, 'condition');
    const unrecorded = { id, number: undefined, form: undefined, endedS: undefined, warned: [], restrained: [] };
    const reachedBy = can.reachedBy.map((each) => ({ ...each, excused: true }));
    knowledge.cans.push({ ...can, ...unrecorded, reachedBy, told: [...can.told] });
    edit(can).reported = undefined;
  }
  knowledge.endedCans = [...knowledge.endedCans.slice(1 - ENDED_CANS_KEPT), can];
  if (can.kind === 'signal' && !knowledge.affected.has(can.name as SignalId))
    knowledge.queried.delete(can.name as SignalId);
  desk.emit('can', `CAN ${can.number} ended.`, {
    number: can.number,
    stage: 'ended',
    about: subjectOfCan(can),
    issuedTo: can.warned.map((each) => each.number),
  });
}

export function noteTold(desk: Recorder, party: Party, conditions: readonly Condition[]): void {
  const { layout, knowledge } = desk;
  for (const can of [...knowledge.cans, ...knowledge.endedCans]) {
    if (can.told.includes(party.name) || !conditions.some(({ id }) => id === can.id)) continue;
    edit(can).told.push(party.name);
    desk.emit('can', `The ${partyTitle(layout, party)} has been told of ${canTitle(can)}.`, {
      number: can.number,
      stage: 'told',
      about: subjectOfCan(can),
      party: party.name,
    });
  }
}

/** `by` is a neighbour who gave the warning. */
export function noteWarned(desk: Recorder, train: TrainId, { id, speedKmh }: Condition, by = ''): void {
  const can = desk.knowledge.cans.find((each) => each.id === id);
  if (!can) return;
  const number = numberOf(desk.knowledge, train);
  const warning = { train, number, timeS: desk.interlocking.nowS, speedKmh };
  edit(can).warned = [...can.warned.filter((each) => each.train !== train), warning];
  desk.emit('can', `${number} has read back the warning of ${canTitle(can)}${by && `, to ${by}`}.`, {
    number: can.number,
    stage: 'warned',
    about: subjectOfCan(can),
    train: number,
    // One that is given before the signal is cleared keeps the rule, though it was never owed.
    kept: !by && (can.kind === 'speed' || can.kind === 'crossing') ? ['can-warn'] : [],
  });
}

export function noteRestrained(desk: Recorder, { train, name }: Crew, signal: SignalId): void {
  const can = canOf(desk.knowledge, 'signal', signal);
  if (can) edit(can).restrained.push(train);
  desk.emit('can', `${name} has read back a Restraint Authority at signal ${signal}.`, {
    number: can?.number,
    stage: 'restrained',
    train: name,
    about: [`signal ${signal}`],
  });
}
