/** Work on track, block working, signal tests and the causes of blocking facilities, in the desk's books. */
import { siteText } from '../../layout/kilometrage.ts';
import {
  postTitle,
  signalAt,
  sure,
  type Post,
  type Route,
  type Signal,
  type SignalId,
  type TrackId,
  type TrainId,
} from '../../layout/model.ts';
import { formatMinute } from '../../protocol/time.ts';
import { doubtAbout, type Placing } from '../../talk/conditions.ts';
import type { Answer } from '../../talk/messages.ts';
import { MAINTAINER, officerOf, type Crew } from '../../talk/parties.ts';
import { worksiteWords, type WorkTerms } from '../../talk/terms.ts';
import type { BlockWorking, Cause, SignalTest } from '../entries.ts';
import type { Desk, Knowledge, Recorder } from '../knowledge.ts';
import { lineAhead } from '../line-ahead.ts';
import { closes, waysIn } from '../protection.ts';
import { occupancyGrantFor } from '../special-working.ts';
import { tickItem } from './can-forms.ts';
import { learnCanIsOver } from './conditions.ts';
import { edit, nextNumber, noteChange } from './edit.ts';
import type { Followed } from './register.ts';

const WORK_STAGES = {
  requested: 'is asked for',
  located: 'has had its place confirmed',
  'in-force': 'is in force',
  ended: 'has ended',
};

function recordWork({ knowledge, emit }: Recorder, work: WorkTerms, stage: keyof typeof WORK_STAGES): void {
  const { number, kind: workKind, tracks, extent, officer, purpose } = work;
  if (stage === 'in-force' || stage === 'ended') for (const id of tracks) noteChange(knowledge, id);
  const about = tracks.map((id) => `track ${id}`);
  emit('work', `${worksiteWords(work)} ${WORK_STAGES[stage]}.`, {
    number,
    workKind,
    stage,
    tracks,
    extent,
    officer,
    purpose,
    about,
  });
}

/** Work that the shift before left in force was never asked of this one, and comes with no `placing`. */
export function enterWork(desk: Recorder, work: WorkTerms, placing?: Placing): void {
  if (desk.knowledge.worksites.some(({ number }) => number === work.number)) return;
  const doubt = placing && doubtAbout(desk.layout, placing);
  const unsaid = doubt === 'vague' ? (['who', 'what', 'where'] as const) : [];
  edit(desk.knowledge).worksites.push({
    ...work,
    inForce: false,
    unsaid,
    atOdds: doubt === 'at-odds',
    guarded: [],
    admitted: [],
  });
  if (placing) recordWork(desk, work, 'requested');
}

export function noteWorkDetail(
  desk: Recorder,
  { topic, work: said, placing }: Extract<Answer, { is: 'work-detail' }>,
): void {
  const work = desk.knowledge.worksites.find(({ number }) => number === said.number);
  if (!work) return;
  edit(work).unsaid = work.unsaid.filter((other) => other !== topic);
  if (topic === 'who') edit(work).officer = said.officer;
  if (topic === 'what') edit(work).purpose = said.purpose;
  if (topic !== 'where') return;
  const hasMoved = siteText(work) !== siteText(placing.site);
  Object.assign(work, placing.site, { atOdds: false });
  if (!hasMoved) return;
  // What was authorised, or guarded, was for somewhere else.
  edit(desk.knowledge).grants = desk.knowledge.grants.filter(
    (grant) => grant !== occupancyGrantFor(desk.knowledge, work.number),
  );
  if (work.inForce) edit(work).guarded = waysIn(desk, work.tracks).map(({ id }) => id);
  recordWork(desk, work, 'located');
}

export function putWorkInForce(desk: Recorder, number: number): void {
  const work = edit(sure(desk.knowledge.worksites.find((each) => each.number === number)));
  const isClosed = (route: Route): boolean =>
    desk.interlocking.blocks.some((block) => closes(desk, block, route, work.tracks, true));
  work.inForce = true;
  work.guarded = waysIn(desk, work.tracks).flatMap((route) => (isClosed(route) ? [route.id] : []));
  recordWork(desk, work, 'in-force');
}

export function endWork(desk: Recorder, work: WorkTerms): void {
  const knowledge = edit(desk.knowledge);
  if (!knowledge.worksites.some(({ number }) => number === work.number)) return;
  knowledge.worksites = knowledge.worksites.filter(({ number }) => number !== work.number);
  knowledge.endangered.delete(officerOf(work.number).name);
  recordWork(desk, work, 'ended');
}

export function beginBlockWorking(desk: Recorder, signal: Signal, limit: Post, tracks: TrackId[]): string {
  const number = nextNumber(desk.knowledge, 'blockWorking');
  edit(desk.knowledge).blockWorkings.push({ number, signal: signal.id, limit: limit.id, tracks, inside: [] });
  const text = `Block working ${number} has begun, from signal ${signal.id} to ${postTitle(limit)}.`;
  const about = [`signal ${signal.id}`];
  desk.emit('block-working', text, { number, stage: 'begun', signal: signal.id, limit: limit.id, about });
  for (const can of desk.knowledge.cans.filter((each) => each.tracks.some((id) => tracks.includes(id)))) {
    edit(can).blockWorked = true;
    if (can.kind.id === 'signal') tickItem(desk, can, 'block-working');
  }
  return text;
}

export function countIn(desk: Recorder, working: BlockWorking, { id, number: train }: Followed): void {
  const { nowS } = desk.interlocking;
  const { number } = working;
  edit(working).inside.push({ train: id, number: train, inS: nowS });
  desk.emit('block-working', `Block working ${number}: ${train} in at ${formatMinute(nowS)}.`, {
    number,
    stage: 'in',
    train,
  });
}

export function countOut(desk: Recorder, number: number, { train, name }: Crew): void {
  const working = desk.knowledge.blockWorkings.find((each) => each.number === number);
  if (!working) return;
  edit(working).inside = working.inside.filter((each) => each.train !== train);
  const text = `Block working ${number}: ${name} reported clear at ${formatMinute(desk.interlocking.nowS)}.`;
  desk.emit('block-working', text, { number, stage: 'clear', train: name });
}

export function finishBlockWorking(desk: Recorder, working: BlockWorking): string {
  const knowledge = edit(desk.knowledge);
  knowledge.blockWorkings = knowledge.blockWorkings.filter((other) => other !== working);
  const text = `Block working ${working.number} has ended.`;
  desk.emit('block-working', text, { number: working.number, stage: 'ended' });
  return text;
}

export function beginTest(desk: Recorder, signal: SignalId): void {
  const knowledge = edit(desk.knowledge);
  const { approach } = signalAt(desk.layout, signal);
  const held = [...knowledge.staying]
    .filter(([train, why]) => why === 'test' && lineAhead(desk, train).legs.includes(approach))
    .map(([train]) => train);
  knowledge.testsWanted.delete(signal);
  knowledge.tests.set(signal, { held, recorded: false });
  desk.emit('test', `The test of signal ${signal} has begun.`, { stage: 'begun', signal, about: [`signal ${signal}`] });
}

/** It is held for a test that is under way or to come, and is owed no word about one that is over. */
export function holdForTest(desk: Desk, train: TrainId): void {
  const { legs } = lineAhead(desk, train);
  for (const [signal, test] of desk.knowledge.tests) {
    const meets = !test.result && legs.includes(signalAt(desk.layout, signal).approach);
    edit(test).held = [...test.held.filter((other) => other !== train), ...(meets ? [train] : [])];
  }
}

export function learnTestResult(desk: Recorder, signal: SignalId, passed: boolean): void {
  const knowledge = edit(desk.knowledge);
  const test = knowledge.tests.get(signal);
  if (test) edit(test).result = passed ? 'passed' : 'failed';
  if (!passed) return;
  for (const book of ['queried', 'affected', 'partial', 'failedSignals', 'failedSubsidiaries'] as const)
    knowledge[book].delete(signal);
  knowledge.attending.delete(`signal ${signal}`);
  learnCanIsOver(desk, ({ kind, name }) => kind.id === 'signal' && name === signal, MAINTAINER.name);
  const about = [`signal ${signal}`];
  desk.emit('test', `Signal ${signal} is certified back into use.`, { stage: 'certified', signal, about });
}

export function recordTest(desk: Recorder, signal: SignalId, result: NonNullable<SignalTest['result']>): string {
  const test = edit(sure(desk.knowledge.tests.get(signal)));
  test.recorded = result === test.result;
  const text = `Recorded: signal ${signal} ${result} its test.`;
  desk.emit('test', text, { stage: 'recorded', signal, result, about: [`signal ${signal}`] });
  return text;
}

/** With no cause, the blocking facility has been removed. */
export function noteCause({ knowledge }: Desk, block: number, cause: Cause | undefined): void {
  if (cause) edit(knowledge).causes.set(block, cause);
  else edit(knowledge).causes.delete(block);
}

export function noteLifted({ knowledge }: Desk, lifted: Knowledge['lifted']): void {
  edit(knowledge).lifted = [...lifted];
}
