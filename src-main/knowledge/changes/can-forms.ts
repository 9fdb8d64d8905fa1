/** Keeping the form of a CAN: recording it, those to whom it is issued, and its end. */
import { EMERGENCY_STOP, type CanKind } from '../../layout/can-kinds.ts';
import { covers, sitesMeet, type Site } from '../../layout/kilometrage.ts';
import { sure, type SignalId, type TrainId } from '../../layout/model.ts';
import { capitalised } from '../../protocol/prose.ts';
import { CAN_PARTS, type CanPart } from '../../protocol/terms.ts';
import { besideOf, cautionedBy, subjectOfCan, type Condition } from '../../talk/conditions.ts';
import { attenderOf, deskTitle, partyTitle, type Crew, type Party } from '../../talk/parties.ts';
import { canTitle, canWords, conditionOf, laxityOf } from '../cans.ts';
import type { Can, CanForm } from '../entries.ts';
import { canOf, numberOf, type Desk, type Recorder } from '../knowledge.ts';
import { newCan } from './conditions.ts';
import { edit, nextNumber } from './edit.ts';

/** The CAN that a form is for. One at another place altogether is a CAN of its own, unless the report's place is in doubt. */
function canWrittenOf(
  { layout, knowledge }: Desk,
  kind: CanKind,
  name: string,
  site: Site | undefined,
): Can | undefined {
  const alike = knowledge.cans.filter((can) => can.kind.id === kind.id).toReversed();
  if (!site) return alike.find((can) => can.name === name);
  const meeting = alike.filter((can) => sitesMeet(can, site));
  const covered = meeting.filter((can) => covers(layout, site, can));
  const likely = covered.length > 0 ? covered : meeting;
  return (
    likely.find(({ form }) => !form) ??
    likely[0] ??
    alike.find(({ form, doubt }) => doubt ?? (form?.site && sitesMeet(form.site, site)))
  );
}

function recordForm(desk: Recorder, can: Can, stage: 'declared' | 'amended'): string {
  const { speedKmh, hours, lengthM, parts, instructions } = sure(can.form);
  const condition = conditionOf(can);
  const text = `CAN ${can.number} ${stage === 'declared' ? 'recorded' : stage}: ${canWords(can)}.`;
  desk.emit('can', text, {
    number: can.number,
    stage,
    canKind: can.kind.id,
    name: can.kind.subject === 'track' ? condition.tracks[0] : can.name,
    report: capitalised(canWords(can)),
    extent: condition.extent,
    speedKmh,
    hours,
    lengthM,
    ticked: parts,
    struck: CAN_PARTS.filter((part) => !parts.includes(part)),
    instructions,
    tracks: condition.tracks,
    issuedBy: deskTitle(desk.layout),
    reportedBy: can.reported?.by,
    about: subjectOfCan(can),
  });
  return text;
}

export function recordCanForm(desk: Recorder, kind: CanKind, name: string, written: Omit<CanForm, 'beside'>): string {
  const { layout, interlocking, knowledge } = desk;
  const { site, speedKmh, hours } = written;
  const can = edit(canWrittenOf(desk, kind, name, site) ?? newCan(desk, kind, name, site));
  const stage = can.number === undefined ? 'declared' : 'amended';
  const before = can.form && canWords(can);
  can.form = { ...written, beside: site && besideOf(layout, kind, site) };
  can.number ??= nextNumber(knowledge, 'can');
  can.hearsay ||= interlocking.nowS <= (knowledge.hearsayS ?? -Infinity) + layout.settings.dutyS;
  can.blockWorked ||= knowledge.blockWorkings.some(({ tracks }) => can.tracks.some((id) => tracks.includes(id)));
  if (!can.reported) Object.assign(can, site, { name, speedKmh, hours, beside: can.form.beside });
  // Those who were given another speed, or other limits, have not been told of these.
  if (before && before !== canWords(can) && kind.subject === 'track') {
    can.warned = can.warned.map((each) => ({ ...each, lax: true }));
    can.told = can.told.filter((party) => party === can.reported?.by);
  }
  return recordForm(desk, can, stage);
}

/** Block working and a Restraint Authority are issued on the form, so issuing one ticks its item. */
export function tickItem(desk: Recorder, can: Can, part: CanPart): void {
  if (!can.form || can.form.parts.includes(part)) return;
  edit(can).form = { ...can.form, parts: [...can.form.parts, part] };
  recordForm(desk, can, 'amended');
}

export function declareEmergency(desk: Recorder, signal: SignalId | undefined): Can {
  const can = edit(newCan(desk, EMERGENCY_STOP, signal ?? ''));
  can.number = nextNumber(desk.knowledge, 'can');
  desk.emit('can', `CAN ${can.number} declared. ${capitalised(canWords(can))}.`, {
    number: can.number,
    stage: 'declared',
    canKind: can.kind.id,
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
    const unrecorded = {
      id,
      number: undefined,
      form: undefined,
      endedS: undefined,
      warned: [],
      restrained: [],
      passedOn: [],
    };
    const reachedBy = can.reachedBy.map((each) => ({ ...each, excused: true }));
    knowledge.cans.push({ ...can, ...unrecorded, reachedBy, told: [...can.told] });
    edit(can).reported = undefined;
  }
  knowledge.endedCans = [...knowledge.endedCans.slice(1 - ENDED_CANS_KEPT), can];
  if (can.kind.id === 'signal' && !knowledge.affected.has(can.name as SignalId))
    knowledge.queried.delete(can.name as SignalId);
  desk.emit('can', `CAN ${can.number} ended.`, {
    number: can.number,
    stage: 'ended',
    about: subjectOfCan(can),
    issuedTo: can.warned.map((each) => each.number),
  });
}

/** It counts from when the desk begins to say it, and stops counting if it never got there. */
export function noteEndPassedOn({ knowledge }: Desk, { name }: Party, { id }: Condition, passed: boolean): void {
  const can = knowledge.endedCans.find((each) => each.id === id);
  if (can) edit(can).passedOn = [...can.passedOn.filter((other) => other !== name), ...(passed ? [name] : [])];
}

export function noteTold(desk: Recorder, party: Party, conditions: readonly Condition[]): void {
  const { layout, knowledge } = desk;
  for (const can of [...knowledge.cans, ...knowledge.endedCans]) {
    if (!conditions.some(({ id }) => id === can.id)) continue;
    if (attenderOf(layout, can.kind)?.name === party.name) edit(can).attended = true;
    if (can.told.includes(party.name)) continue;
    edit(can).told.push(party.name);
    if (can.endedS !== undefined) edit(can).passedOn.push(party.name);
    desk.emit('can', `The ${partyTitle(layout, party)} has been told of ${canTitle(can)}.`, {
      number: can.number,
      stage: 'told',
      about: subjectOfCan(can),
      party: party.name,
    });
  }
}

/** `by` is a neighbour who gave the warning. */
export function noteWarned(desk: Recorder, train: TrainId, condition: Condition, by = ''): void {
  const can = [...desk.knowledge.cans, ...desk.knowledge.endedCans].find((each) => each.id === condition.id);
  if (!can) return;
  const number = numberOf(desk.knowledge, train);
  const lax = laxityOf(desk, can, condition) !== undefined;
  const warning = { train, number, timeS: desk.interlocking.nowS, lax, lengthM: condition.lengthM };
  edit(can).warned = [...can.warned.filter((each) => each.train !== train), warning];
  desk.emit('can', `${number} has read back the warning of ${canTitle(can)}${by && `, to ${by}`}.`, {
    number: can.number,
    stage: 'warned',
    about: subjectOfCan(can),
    train: number,
    // One that is given before the signal is cleared keeps the rule, though it was never owed.
    kept: !by && cautionedBy(can).length > 0 ? ['can-warn'] : [],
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
  if (can) tickItem(desk, can, 'restraint');
}
