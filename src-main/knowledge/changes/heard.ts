/** What the desk comes to know from what is said to it. It learns each thing only as it is said. */
import { shownBy } from '../../interlocking/interlocking.ts';
import { isAside, legAt, signalAt, sure, type Post, type TrackId } from '../../layout/model.ts';
import { readDisplay } from '../../layout/reading-lamps.ts';
import { placesOf } from '../../protocol/lamps.ts';
import { formatMinute } from '../../protocol/time.ts';
import { isSameTrouble, subjectOfCan } from '../../talk/conditions.ts';
import {
  isEmergency,
  troubleIn,
  type Notice,
  type PartyMessage,
  type SignalSeen,
  type StayReason,
} from '../../talk/messages.ts';
import type { Colleague, Crew, Party } from '../../talk/parties.ts';
import { partyBody, partyWords } from '../../talk/party-wording.ts';
import { blockIn } from '../../talk/terms.ts';
import type { Can } from '../entries.ts';
import { authorityOf, standingAt, type Desk, type Recorder } from '../knowledge.ts';
import { trainsShownOn } from '../register.ts';
import { endAt } from '../special-working.ts';
import { endAuthority, endWarrant, putWarrantInForce, recordAuthority, release } from './authorities.ts';
import { noteWarned } from './can-forms.ts';
import { hearOfCondition, learnCanIsOver, learnOfOverrun, learnOfSignal, type SignalTrouble } from './conditions.ts';
import { edit } from './edit.ts';
import { noteComplete, noteEnquiry } from './enquiries.ts';
import { beginTest, countOut, endWork, enterWork, holdForTest, learnTestResult, noteWorkDetail } from './protection.ts';
import { noteDecision, notePilot } from './special-working.ts';

type Said<Kind extends PartyMessage['is']> = Extract<PartyMessage, { is: Kind }>;

function noteIdentity({ knowledge }: Desk, { train }: Crew, signal: Post, standing: boolean): void {
  if (signal.kind !== 'signal' || isAside(signal) || !knowledge.describer.has(train)) return;
  standing ||= standingAt(knowledge, train) === signal.id;
  edit(knowledge).identified.set(train, { signal: signal.id, standing });
}

/** A driver who says that they are `staying` has not heard any release. */
function noteStanding({ knowledge, emit }: Recorder, { train, name }: Crew, staying = false): void {
  if (staying && !knowledge.staying.has(train)) edit(knowledge).staying.set(train, 'wait');
  edit(knowledge).runaways.delete(train);
  const after = knowledge.incidents.has(train) ? 'overrun' : undefined;
  if (!knowledge.staying.has(train) || knowledge.stopped.has(train)) return;
  edit(knowledge).stopped.add(train);
  emit('movement', `${name} is reported stopped.`, { train: name, event: 'stopped', after });
}

/** The desk reads the lamps that a driver describes, and sets them against its diagram. */
function troubleWith({ layout, interlocking }: Desk, { signal: id, display }: SignalSeen): SignalTrouble {
  const { aspect, irregular, whole, lampOut } = readDisplay(layout.network, signalAt(layout, id).form, display);
  const lit = placesOf([display.lamps]).length > 0;
  return {
    finding: whole ? 'legal' : !irregular ? 'partial' : lit && !lampOut ? 'illegal' : 'irregular',
    notAtStop: (aspect !== 'STOP' || irregular) && shownBy(interlocking, id) === 'STOP',
  };
}

function hearAtSignal(desk: Recorder, crew: Crew, said: Said<'at-signal'>, sinceS: number): void {
  const { layout, interlocking } = desk;
  const { atPermissive } = edit(desk.knowledge);
  const signal = signalAt(layout, said.signal);
  const trouble = { ...troubleWith(desk, said), sinceS };
  const { aspect } = readDisplay(layout.network, signal.form, said.display);
  const diagram = signal.indicated ? shownBy(interlocking, signal.id) : aspect;
  noteIdentity(desk, crew, signal, true);
  noteStanding(desk, crew, said.staying);
  edit(desk.knowledge).unclear.delete(crew.train);
  if (trouble.finding === 'partial') learnOfSignal(desk, signal.id, crew.name, trouble);
  if (trouble.finding !== 'legal' && trouble.finding !== 'partial') learnOfSignal(desk, signal.id, crew.name, trouble);
  else if (aspect === 'STOP' && diagram !== 'STOP')
    learnOfSignal(desk, signal.id, crew.name, { ...trouble, finding: 'irregular' });
  else if (aspect !== 'STOP' && diagram === 'STOP' && !desk.knowledge.tests.has(signal.id))
    learnOfSignal(desk, signal.id, crew.name, { ...trouble, finding: 'illegal', staysClear: true });
  if (said.note !== 'permissive') atPermissive.delete(crew.train);
  else if (atPermissive.get(crew.train)?.signal !== signal.id)
    atPermissive.set(crew.train, { signal: signal.id, sinceS });
}

/** The desk can tell a signal that lied from one that it put back itself, by what its diagram showed. */
function hearOfBrokenPromise(desk: Desk, crew: Crew, { passed, found }: Said<'promise-broken'>, sinceS: number): void {
  const showed = desk.knowledge.showedProceed.get(passed.signal);
  const leg = desk.knowledge.describer.get(crew.train)?.leg;
  const signal = found && signalAt(desk.layout, found);
  if (signal && !desk.knowledge.incidents.has(crew.train) && leg !== undefined) noteIdentity(desk, crew, signal, true);
  if (!found || !showed?.promising)
    learnOfSignal(desk, passed.signal, crew.name, {
      ...troubleWith(desk, passed),
      finding: 'illegal',
      staysClear: true,
      sinceS,
    });
}

function hearOfTransit(desk: Recorder, crew: Crew, { purpose, at }: Said<'through'>): void {
  const { layout, interlocking, knowledge } = desk;
  if ('blockWorking' in purpose) return countOut(desk, purpose.blockWorking, crew);
  if ('warrant' in purpose) {
    if (at !== undefined) hearAtPost(desk, crew, at);
    return endWarrant(desk, purpose.warrant.number, 'fulfilled');
  }
  const block = blockIn(layout, purpose.block);
  const transit = knowledge.firstTransits.find((each) => each.train === crew.train && each.block.route === block.id);
  const report = `${crew.name} left complete at ${formatMinute(interlocking.nowS)}, and found the block not obstructed.`;
  if (transit) edit(transit).report = report;
  noteComplete(desk, block, crew.train, true);
  noteEnquiry(desk, block, 'last-train', `Its driver says: ${report}`);
}

function hearAtPost(desk: Desk, crew: Crew, id: string): void {
  const post = sure(desk.layout.posts.get(id));
  const described = desk.knowledge.describer.get(crew.train);
  if (described) edit(described).leg = post.approach.index;
  noteIdentity(desk, crew, post, true);
}

function hearBlockReport(desk: Recorder, crew: Crew, said: Said<'block-report'>): void {
  const block = blockIn(desk.layout, said.block);
  const isShown = (id: TrackId): boolean =>
    trainsShownOn(desk.interlocking, sure(desk.layout.tracks.get(id))).includes(crew.train);
  edit(desk.knowledge).reportedOn.set(
    crew.train,
    said.on.filter((id) => !isShown(id)),
  );
  if (said.where === 'left') noteComplete(desk, block, crew.train, true);
  noteEnquiry(desk, block, 'last-train', `Its driver says: ${partyBody(desk.layout, crew, said)}`);
}

function hearStaying(desk: Recorder, crew: Crew, why: StayReason, moving: boolean): void {
  const knowledge = edit(desk.knowledge);
  knowledge.staying.set(crew.train, why);
  knowledge.stopped.delete(crew.train);
  knowledge.untold.delete(crew.train);
  if (why === 'test') holdForTest(desk, crew.train);
  if (!moving) noteStanding(desk, crew);
}

/** The desk took this to be so when it spoke, unless the instruction to stay had yet to be read back. */
function hearReleased({ knowledge }: Desk, { train }: Crew): void {
  if (knowledge.staying.has(train)) edit(knowledge).unconfirmed.delete(train);
  release(knowledge, train);
}

function hearOfSignal(desk: Desk, crew: Crew, said: Omit<Said<'signal-shows'>, 'is'>, sinceS: number): void {
  const { signal, trainBeyond, partial } = said;
  const trouble = troubleWith(desk, said);
  const worse = trainBeyond
    ? ({ finding: 'illegal', staysClear: true } as const)
    : partial && ({ finding: 'partial' } as const);
  edit(desk.knowledge).unclear.delete(crew.train);
  noteIdentity(desk, crew, signalAt(desk.layout, signal), false);
  learnOfSignal(desk, signal, crew.name, { ...trouble, ...worse, sinceS });
}

/** Nothing can be made of a vague report until the desk has both the signal and its lights. */
function hearDetail(desk: Desk, crew: Crew, detail: Partial<SignalSeen>): void {
  const before = desk.knowledge.unclear.get(crew.train);
  if (!before) return;
  const { signal, display, sinceS } = { ...before, ...detail };
  if (signal && display) hearOfSignal(desk, crew, { signal, display, trainBeyond: false }, sinceS);
  else edit(desk.knowledge).unclear.set(crew.train, { signal, display, sinceS });
}

function hearDriver(desk: Recorder, crew: Crew, said: PartyMessage, sinceS: number): void {
  const { layout, interlocking } = desk;
  const knowledge = edit(desk.knowledge);
  const { train, name } = crew;
  if (said.is === 'through') return hearOfTransit(desk, crew, said);
  if (said.is === 'promise-broken') return hearOfBrokenPromise(desk, crew, said, sinceS);
  if (said.is === 'signal-shows') return hearOfSignal(desk, crew, said, sinceS);
  // The rest matters only while the train is in the area.
  if (!knowledge.describer.has(train)) return;
  switch (said.is) {
    case 'at-signal':
      return hearAtSignal(desk, crew, said, sinceS);
    case 'signal-looks-wrong':
      if (!knowledge.unclear.has(train)) knowledge.unclear.set(train, { sinceS });
      return;
    case 'signal-number':
      noteIdentity(desk, crew, signalAt(layout, said.signal), false);
      return hearDetail(desk, crew, { signal: said.signal });
    case 'lights':
      return hearDetail(desk, crew, { display: said.display });
    case 'nothing-to-tell':
      return void knowledge.unclear.delete(train);
    case 'wrong-route':
      noteIdentity(desk, crew, signalAt(layout, said.signal), false);
      return void knowledge.routeQueried.set(train, said.signal);
    case 'at-some-signal':
      knowledge.heldBy.set(train, 'signal');
      return noteStanding(desk, crew);
    case 'at-sign':
      if (said.needs === undefined) knowledge.stranded.add(train);
      return hearAtPost(desk, crew, said.post);
    case 'on-line':
      if (said.because === 'stranded') knowledge.stranded.add(train);
      if (said.because === 'train-ahead' && !said.moving) knowledge.heldBy.set(train, 'train');
      if (knowledge.vanished.has(train)) knowledge.reportedOn.set(train, [legAt(layout, said.leg).track.id]);
      return said.moving ? undefined : noteStanding(desk, crew, said.staying);
    case 'overran':
      return learnOfOverrun(desk, train, signalAt(layout, said.signal));
    case 'stopped':
      return noteStanding(desk, crew);
    case 'staying':
      if (said.why !== 'emergency') knowledge.unconfirmed.set(train, { sentOn: false });
      return hearStaying(desk, crew, said.why, said.moving);
    case 'shunted':
      return said.standingBy ? hearStaying(desk, crew, 'wait', false) : hearReleased(desk, crew);
    case 'released':
      return hearReleased(desk, crew);
    case 'will-shunt':
      hearReleased(desk, crew);
      return void knowledge.shunting.set(train, { ...knowledge.shunting.get(train), limit: said.limit });
    case 'agreed':
      if (said.phrase === 'help') knowledge.toldOfHelp.add(train);
      if (said.phrase === 'diverted') knowledge.routeQueried.delete(train);
      if (said.phrase === 'tested' && knowledge.staying.get(train) === 'test') hearReleased(desk, crew);
      if (said.phrase === 'changed' && !knowledge.untold.delete(train))
        knowledge.forewarned.set(train, interlocking.nowS);
      return;
    case 'obeying':
      if (!knowledge.affected.has(said.signal)) knowledge.queried.delete(said.signal);
      return;
    case 'will-report':
      for (const each of knowledge.firstTransits)
        if (each.train === train && each.block.route === said.block.route) edit(each).asked = true;
      if (!knowledge.firstTransits.some((each) => each.train === train && each.block.route === said.block.route))
        knowledge.firstTransits.push({ train, number: name, block: said.block, asked: true });
      return;
    case 'withdrawn':
      return authorityOf(knowledge, train)?.number === said.authority
        ? endAuthority(desk, train, 'cancelled')
        : undefined;
    case 'cannot-take':
      return authorityOf(knowledge, train)?.number === said.authority.number
        ? endAuthority(desk, train, 'lapsed')
        : undefined;
    case 'has-token':
      return putWarrantInForce(desk, said.warrant.number);
    case 'given-back':
      return endWarrant(desk, said.warrant.number, 'cancelled');
    case 'block-report':
      return hearBlockReport(desk, crew, said);
    default:
  }
}

function hearPutRight(desk: Desk, by: Party, { equipment, name }: Said<'put-right'>): void {
  const knowledge = edit(desk.knowledge);
  knowledge.attending.delete(`${equipment} ${name}`);
  if (equipment === 'track') knowledge.blindTracks.delete(name as TrackId);
  const isMended = ({ kind, ...can }: Can): boolean =>
    kind.subject === equipment &&
    can.name === name &&
    (equipment !== 'track' || !can.reported) &&
    kind.id !== 'train-defect';
  learnCanIsOver(desk, isMended, by.name);
}

function hearColleague(desk: Recorder, party: Colleague, said: PartyMessage): void {
  const { layout } = desk;
  const knowledge = edit(desk.knowledge);
  switch (said.is) {
    case 'decision':
      return noteDecision(desk, said);
    case 'pilot-at':
      return notePilot(desk, knowledge.pilotWorking && endAt(knowledge.pilotWorking, sure(layout.posts.get(said.end))));
    case 'work-detail':
      return noteWorkDetail(desk, said);
    case 'noted':
      if (said.will === 'attend' || said.will === 'go-on') knowledge.attending.add(`${said.equipment} ${said.name}`);
      return;
    case 'repaired':
      return void knowledge.testsWanted.add(said.signal);
    case 'testing':
      return beginTest(desk, said.signal);
    case 'tested':
      return learnTestResult(desk, said.signal, said.passed);
    case 'ground': {
      const { job, lie, clipped, timeS } = said;
      knowledge.awaited.delete(job.points);
      if (job.number > (knowledge.unclipAsked.get(job.points) ?? 0))
        knowledge.ground.set(job.points, { lie, clipped, timeS });
      return;
    }
    case 'posted':
      if (knowledge.handsignallers.has(said.signal)) knowledge.handsignallers.set(said.signal, 'posted');
      return;
    case 'work-wanted':
      return enterWork(desk, said.work, said.placing);
    case 'work-done':
      return endWork(desk, said.work);
    case 'admission': {
      const work = knowledge.worksites.find(({ number }) => number === said.work);
      if (work && said.agreed) edit(work).admitted.push(said.train.train);
      return;
    }
    case 'far-end': {
      const block = blockIn(layout, said.block);
      if (said.last?.arrivedS !== undefined) noteComplete(desk, block, said.last.train, false);
      return noteEnquiry(desk, block, 'far-end', `${party.name} says: ${partyBody(layout, party, said)}`);
    }
    default:
  }
}

function hearReadBack(desk: Recorder, party: Party, said: Said<'read-back'>): void {
  const pending = desk.knowledge.readBacks.get(party.name);
  const authority = party.role === 'driver' ? authorityOf(desk.knowledge, party.train) : undefined;
  if (!pending) return;
  edit(pending).heard = said.instruction;
  if (said.instruction.is !== 'authority' || authority?.stage !== 'issued') return;
  edit(authority).stage = 'read-back';
  recordAuthority(desk, authority, 'read-back', 'has been read back', { words: partyWords(desk.layout, party, said) });
}

/** `sinceS` is when they first rang to say it. */
export function hearMessage(desk: Recorder, party: Party, said: PartyMessage, sinceS: number): void {
  const knowledge = edit(desk.knowledge);
  const { nowS } = desk.interlocking;
  knowledge.unanswered.delete(party.name);
  if (isEmergency(said) || said.is === 'read-back') knowledge.urgent = { party: party.name, timeS: nowS };
  if (said.is === 'words') knowledge.hearsayS = nowS;
  else if (said.is === 'read-back') hearReadBack(desk, party, said);
  else if (said.is === 'put-right') hearPutRight(desk, party, said);
  else if (said.is === 'condition-over')
    learnCanIsOver(
      desk,
      (can) =>
        isSameTrouble(can, said.trouble) ||
        (said.found && can.doubt !== undefined && can.kind.id === said.trouble.kind.id),
      party.name,
    );
  else if (said.is === 'condition') {
    const { trouble, placing } = said;
    const hasGone =
      trouble.kind.subject === 'train' &&
      ![...knowledge.describer.values()].some(({ number }) => number === trouble.name);
    if (!hasGone) hearOfCondition(desk, party.name, trouble, placing, sinceS);
  } else if (said.is === 'relayed') {
    hearMessage(desk, said.from, said.tidings, sinceS);
    // Whoever passes a report on knows of it.
    for (const can of knowledge.cans)
      if (troubleIn(said, party).includes(subjectOfCan(can).join()) && !can.told.includes(party.name))
        edit(can).told.push(party.name);
  } else if (party.role === 'driver') hearDriver(desk, party, said, sinceS);
  else hearColleague(desk, party, said);
}

export function hearNotice(desk: Recorder, { name }: Party, notice: Notice): void {
  switch (notice.is) {
    case 'sent-with-token':
      return putWarrantInForce(desk, notice.warrant.number, name);
    case 'sent-warned':
      return noteWarned(desk, notice.train, notice.condition, name);
    case 'token-returned':
      return endWarrant(desk, notice.warrant.number, 'fulfilled');
  }
}
