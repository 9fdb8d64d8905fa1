/** Coming to know of a Condition Affecting the Network or an incident. */
import { canKindOf, type CanKind } from '../../layout/can-kinds.ts';
import { covers, siteIn, siteOfTracks, sitesMeet, type Site } from '../../layout/kilometrage.ts';
import { sure, type Signal, type SignalId, type TrainId } from '../../layout/model.ts';
import { isStarting } from '../../layout/single-lines.ts';
import type { DeskEvent } from '../../protocol/events.ts';
import { besideOf, closedBy, doubtAbout, type Placing, type Trouble } from '../../talk/conditions.ts';
import { CONTROLLER, neighbourAt, officerOf, type Colleague } from '../../talk/parties.ts';
import { blockBeyond, farEndOf } from '../block.ts';
import { conditionOf, laxityOf } from '../cans.ts';
import type { Can, Overrun } from '../entries.ts';
import { canOf, crewOf, numberOf, type Desk, type Recorder } from '../knowledge.ts';
import { endangeredBy } from '../line-ahead.ts';
import { tracksKnownUnder } from '../register.ts';
import { edit, nextNumber, noteChange } from './edit.ts';

/** The place of a CAN that is about a piece of equipment, or a train. */
function siteOfSubject(desk: Desk, { id, subject }: CanKind, name: string, train: TrainId | undefined): Site {
  const { layout } = desk;
  const tracks = {
    track: () => [],
    signal: () => (id === 'emergency' ? [] : sure(layout.posts.get(name)).approach.ways.map(({ to }) => to.track)),
    crossing: () => [...layout.tracks.values()].filter(({ levelCrossings }) => levelCrossings.includes(name)),
    points: () => sure(layout.points.get(name)).tracks,
    train: () => (id === 'disabled' && train ? tracksKnownUnder(desk, train) : []),
  }[subject]();
  return siteOfTracks(layout, tracks);
}

export function newCan(desk: Desk, kind: CanKind, name: string, site?: Site, knownS = desk.interlocking.nowS): Can {
  const { layout, knowledge } = desk;
  const train =
    kind.subject === 'train' ? [...knowledge.describer].find(([, { number }]) => number === name)?.[0] : undefined;
  const can = {
    ...(site ? siteIn(site) : siteOfSubject(desk, kind, name, train)),
    beside: site && besideOf(layout, kind, site),
    id: nextNumber(knowledge, 'condition'),
    kind,
    name,
    train,
    knownS,
    over: false,
    told: [],
    passedOn: [],
    warned: [],
    restrained: [],
    reachedBy: [],
  };
  edit(knowledge).cans.push(can);
  return can;
}

function noteClosureChanged({ knowledge }: Desk, can: Can): void {
  for (const track of closedBy(can)) noteChange(knowledge, track);
}

/** The desk has been told of trouble with a piece of equipment or a train, or its own equipment has shown it. */
export function learnOfCan(desk: Desk, kind: string, name: string, by: string, sinceS?: number): Can {
  return noteReported(
    desk,
    canOf(desk.knowledge, kind, name) ?? newCan(desk, canKindOf(desk.layout, kind), name, undefined, sinceS),
    by,
  );
}

function noteReported(desk: Desk, can: Can, by: string): Can {
  if (!can.reported) noteClosureChanged(desk, can);
  edit(can).reported ??= { by };
  if (!can.told.includes(by)) edit(can).told.push(by);
  return can;
}

/** A second report is of the same thing if it is at the same place, or settles where the first was. */
function canReportedAgain(desk: Desk, by: string, { kind }: Trouble, placing: Placing): Can | undefined {
  const { layout, knowledge } = desk;
  const { site } = placing;
  const alike = knowledge.cans.filter((can) => can.kind.id === kind.id && !can.over);
  if (doubtAbout(layout, placing)) return undefined;
  const settled = alike.find(
    (can) => !can.doubt && (covers(layout, can, site) || (!can.reported && sitesMeet(can, site))),
  );
  const doubtful =
    alike.find((can) => can.doubt === 'vague' && sitesMeet(can, site)) ??
    alike.find((can) => can.doubt && can.reported?.by === by);
  if (!settled || !doubtful || doubtful.reported?.by !== by) return settled ?? doubtful;
  // Their doubtful report turns out to be of something that the desk already has.
  if (doubtful.form) Object.assign(doubtful, { over: true, passedOn: [by] });
  else edit(knowledge).cans = knowledge.cans.filter((other) => other !== doubtful);
  return settled;
}

export function hearOfCondition(desk: Desk, by: string, trouble: Trouble, placing: Placing, sinceS: number): void {
  const { layout } = desk;
  const { kind, name, speedKmh, hours, lengthM } = trouble;
  const { site } = placing;
  if (kind.subject !== 'track') {
    const can = edit(learnOfCan(desk, kind.id, name, by, sinceS));
    if (kind.subject !== 'train' || site.tracks.length === 0) return;
    const tracks = [...new Set([...can.tracks, ...site.tracks])];
    return void Object.assign(can, site, { tracks, lengthM, beside: besideOf(layout, kind, site) });
  }

  const doubt = doubtAbout(layout, placing);
  const known = canReportedAgain(desk, by, trouble, placing);
  const can = edit(known ?? newCan(desk, kind, name, site, sinceS));
  const isSettled = known?.reported !== undefined && known.doubt === undefined;
  if (!isSettled || speedKmh !== can.speedKmh) {
    noteClosureChanged(desk, can);
    Object.assign(can, site, {
      name,
      speedKmh,
      hours,
      doubt,
      beside: doubt ? undefined : besideOf(layout, kind, site),
    });
    noteClosureChanged(desk, can);
  }
  const earlier = can.reported?.by;
  noteReported(desk, can, by);
  // Whatever was passed on before this falls short of it, unless the form already has it right.
  if (
    known &&
    !isSettled &&
    (earlier !== undefined || can.form) &&
    (!can.form || laxityOf(desk, can, conditionOf(can)))
  ) {
    can.warned = can.warned.map((each) => ({ ...each, lax: true }));
    can.told = can.told.filter((party) => party === by || party === earlier);
    can.attended = false;
  }
}

/** `by` has said so, and need not be told. */
export function learnCanIsOver(desk: Desk, isOver: (can: Can) => boolean, by: string): void {
  for (const can of desk.knowledge.cans.filter((each) => !each.over && isOver(each))) {
    edit(can).over = true;
    edit(can).passedOn.push(by);
    noteClosureChanged(desk, can);

    if (can.train) for (const book of ['methods', 'toldOfHelp'] as const) edit(desk.knowledge)[book].delete(can.train);
  }
}

export interface SignalTrouble {
  /** `partial`: a lamp is out. `irregular`: it shows nothing that can be obeyed. `illegal`: it shows what it should not. */
  finding: 'legal' | 'partial' | 'irregular' | 'illegal';
  notAtStop?: boolean;
  staysClear?: boolean;
  sinceS?: number;
}

export function learnOfSignal(desk: Desk, signal: SignalId, by: string, trouble: SignalTrouble): void {
  const knowledge = edit(desk.knowledge);
  const { finding, notAtStop, staysClear, sinceS } = trouble;
  if (finding === 'partial') return void knowledge.partial.add(signal);
  knowledge.queried.set(signal, by);
  if (finding === 'legal') return;
  knowledge.affected.add(signal);
  if (finding === 'irregular' && !desk.layout.network.irregularIsAffected) return;
  const can = edit(learnOfCan(desk, 'signal', signal, by, sinceS));
  if (notAtStop) can.notAtStopS ??= sinceS ?? desk.interlocking.nowS;
  can.staysClear ||= staysClear;
}

export function learnOfIncident(desk: Recorder, train: TrainId, what: string, data: DeskEvent['data']): void {
  const number = numberOf(desk.knowledge, train);
  const text = `${number} ${what}.`;
  edit(desk.knowledge).incidents.set(train, text);
  desk.emit('incident', text, { train: number, ...data });
}

/** The controller and, past a starting signal, whoever is at the far end of the section. */
function affectedByOverrun(desk: Desk, signal: Signal): Colleague[] {
  const block = blockBeyond(desk, signal) ?? signal.routes[0];
  const farEnd = block && isStarting(block) ? farEndOf(desk, block) : undefined;
  return [...(desk.layout.network.controller ? [CONTROLLER] : []), ...(farEnd ? [neighbourAt(farEnd)] : [])];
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
  knowledge.methods.delete(train);
  const earlier = knowledge.overruns.find((each) => each.train === train)?.untold ?? [];
  const untold = [
    ...new Map([...earlier, ...affectedByOverrun(desk, signal)].map((party) => [party.name, party])).values(),
  ];
  knowledge.overruns = [
    ...knowledge.overruns.filter((each) => each.train !== train),
    { train, number: overran, signal: signal.id, untold, moved: false },
  ];
  // A driver who has already had an emergency call, and not been released, needs no second.
  const crews = [train, ...trains].filter((each) => knowledge.staying.get(each) !== 'emergency');
  for (const party of [...crews.map((each) => crewOf(knowledge, each)), ...works.map(officerOf)])
    knowledge.endangered.set(party.name, { party, overran });
}

/** An overrun is done with once everyone has been told and the train has been moved. */
export function updateOverrun(
  { knowledge }: Desk,
  number: string,
  change: (overrun: Overrun) => Partial<Overrun>,
): void {
  edit(knowledge).overruns = knowledge.overruns
    .map((each) => (each.number === number ? { ...each, ...change(each) } : each))
    .filter(({ untold, moved }) => untold.length > 0 || !moved);
}
