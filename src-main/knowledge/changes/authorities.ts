/** The life of an authority or a warrant in the desk's books, and its entries in the record. */
import { sure, type TrainId } from '../../layout/model.ts';
import type { DeskEvent } from '../../protocol/events.ts';
import { capitalised } from '../../protocol/prose.ts';
import { warrantWords, type WarrantTerms } from '../../talk/terms.ts';
import type { AuthorityEnding } from '../../talk/train-reports.ts';
import type { Authority, FirstTransit, Warrant } from '../entries.ts';
import { authorityOf, numberOf, type Desk, type Knowledge, type Recorder } from '../knowledge.ts';
import { endEnteredBy, overrunBy, staffHolder } from '../special-working.ts';
import { updateOverrun } from './conditions.ts';
import { edit, nextNumber } from './edit.ts';
import { registerOut } from './register.ts';
import { notePilot, recordSpaForm } from './special-working.ts';

const ENDINGS: Record<AuthorityEnding, string> = {
  fulfilled: 'is fulfilled',
  cancelled: 'is cancelled',
  lapsed: 'has lapsed unused',
  overrun: 'has ended: the train ran past its limit',
};

export function recordAuthority(
  { emit }: Recorder,
  authority: Authority,
  stage: string,
  what: string,
  more: DeskEvent['data'] = {},
): void {
  const { number, trainNumber: train, limit, spoken } = authority;
  const { movement } = spoken;
  const move =
    'signal' in movement
      ? `pass ${spoken.disregard ? `tonnage signal ${movement.signal}` : `signal ${movement.signal} at STOP`}`
      : movement.way === 'back'
        ? 'set back'
        : 'draw forward';
  emit('authority', `Authority ${number}, for ${train} to ${move} as far as ${spoken.limit}, ${what}.`, {
    number,
    stage,
    train,
    ...movement,
    limit,
    about: 'signal' in movement ? [`signal ${movement.signal}`] : [],
    ...more,
  });
}

export function enterAuthority({ knowledge }: Desk, authority: Authority): void {
  edit(knowledge.numbered).authority = authority.number;
  edit(knowledge).authorities.push(authority);
}

export function putInForce(desk: Desk, authority: Authority): void {
  const { knowledge } = desk;
  const { train, trainNumber: number, route, limit, spoken } = authority;
  const books = edit(knowledge);
  edit(authority).stage = 'in-force';
  release(knowledge, train);
  for (const book of [books.incidents, books.stranded, books.runaways, books.unconfirmed, books.checklists])
    book.delete(train);
  if (overrunBy(knowledge, train)) books.methods.delete(train);
  updateOverrun(desk, number, () => ({ moved: true }));
  // The first train into a block of unknown condition is to report on it.
  if (!route || !(spoken.report || (spoken.telling.block === 'unknown' && !knowledge.transited.has(route)))) return;
  books.transited.add(route);
  books.firstTransits.push({ train, number, block: { route, limit }, asked: spoken.report ?? false });
}

export function endAuthority(desk: Recorder, train: TrainId, ending: AuthorityEnding): void {
  const knowledge = edit(desk.knowledge);
  const authority = authorityOf(knowledge, train);
  if (!authority) return;
  knowledge.authorities = knowledge.authorities.filter((other) => other !== authority);
  if (knowledge.readBacks.get(authority.trainNumber)?.said.is === 'authority')
    knowledge.readBacks.delete(authority.trainNumber);
  if (ending === 'fulfilled') knowledge.drawingClear.set(train, authority.legs);
  const unused = (each: FirstTransit): boolean =>
    each.train === train && each.block.route === authority.route && each.report === undefined;
  if ((ending === 'cancelled' || ending === 'lapsed') && knowledge.firstTransits.some(unused)) {
    knowledge.firstTransits = knowledge.firstTransits.filter((each) => !unused(each));
    knowledge.transited.delete(sure(authority.route));
  }
  recordAuthority(desk, authority, ending, ENDINGS[ending]);
}

/** The driver is no longer held by an instruction to stay. */
export function release(knowledge: Knowledge, train: TrainId): void {
  edit(knowledge).staying.delete(train);
  edit(knowledge).stopped.delete(train);
}

const WARRANT_STAGES = {
  issued: 'is issued to',
  'in-force': 'is in force for',
  fulfilled: 'is given up by',
  cancelled: 'is taken back from',
  lapsed: 'has lapsed unacknowledged, for',
};

export function recordWarrant(desk: Recorder, warrant: Warrant, stage: keyof typeof WARRANT_STAGES, by = ''): void {
  const { number, kind: warrantKind, trainNumber: train, section, signal, limit, authorisedAs } = warrant;
  const text = `${capitalised(warrantWords(desk.layout, warrant))}${limit ? ',' : ''} ${WARRANT_STAGES[stage]} ${train}${by && `, at ${by}`}.`;
  const about = signal ? [`signal ${signal}`] : [];
  desk.emit('warrant', text, { number, warrantKind, stage, train, section, signal, limit, authorisedAs, about });
}

/** It has its line from now, though its driver has yet to take it. */
export function enterWarrant({ knowledge }: Desk, line: Omit<WarrantTerms, 'number'>, train: TrainId): Warrant {
  const number = nextNumber(knowledge, 'warrant');
  const warrant = { ...line, number, train, trainNumber: numberOf(knowledge, train), inForce: false };
  edit(knowledge).warrants.push(warrant);
  return warrant;
}

export function putWarrantInForce(desk: Recorder, number: number, by = ''): void {
  const { warrants } = desk.knowledge;
  const warrant = warrants.find((each) => each.number === number);
  if (!warrant || warrant.inForce) return;
  // A new Train Order takes the place of the last.
  for (const old of warrant.kind === 'train-order' ? warrants : [])
    if (old !== warrant && old.train === warrant.train && old.kind === 'train-order')
      endWarrant(desk, old.number, 'fulfilled');
  edit(warrant).inForce = true;
  recordWarrant(desk, warrant, 'in-force', by);
  if (warrant === staffHolder(desk.knowledge)) notePilot(desk, undefined);
  if (warrant.kind !== 'spa' || !desk.layout.network.rules.has('special-authorised')) return;
  const grant = desk.knowledge.grants.find((each) => each.number === warrant.authorisedAs);
  edit(desk.knowledge).grants = desk.knowledge.grants.filter((other) => other !== grant);
  recordSpaForm(desk, warrant, grant);
}

/** The register then has the train out of all its line, except where it says that it is still standing. */
export function endWarrant(desk: Recorder, number: number, stage: 'fulfilled' | 'cancelled' | 'lapsed', by = ''): void {
  const { layout, interlocking, knowledge } = desk;
  const warrant = knowledge.warrants.find((each) => each.number === number);
  if (!warrant) return;
  if (knowledge.pilotWorking && warrant.inForce && warrant === staffHolder(knowledge)) {
    const wentIn = endEnteredBy(knowledge.pilotWorking, warrant.legs);
    notePilot(desk, (wentIn === 'start') === (stage === 'fulfilled') ? 'finish' : 'start');
  }
  edit(knowledge).warrants = knowledge.warrants.filter((other) => other !== warrant);
  for (const id of warrant.tracks) {
    if (!layout.tracks.get(id)?.detected && !interlocking.described.get(id)?.includes(warrant.train))
      registerOut(desk, id, warrant.train);
  }
  recordWarrant(desk, warrant, stage, by);
}
