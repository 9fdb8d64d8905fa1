/** What the desk knows from its telephone: who is ringing, what reached whom, and all that it hears. */
import type { SignalId } from '../../layout/model.ts';
import type { CallEvent, DeskMessage } from '../../talk/messages.ts';
import { partyTitle, type Party } from '../../talk/parties.ts';
import { blockIn } from '../../talk/terms.ts';
import type { Recorder } from '../knowledge.ts';
import { endAuthority, endWarrant, putWarrantInForce } from './authorities.ts';
import { noteEndPassedOn, noteTold } from './can-forms.ts';
import { updateOverrun } from './conditions.ts';
import { edit } from './edit.ts';
import { noteEnquiry } from './enquiries.ts';
import { hearMessage, hearNotice } from './heard.ts';
import { endPilotWorking, noteSought } from './special-working.ts';

/** The desk's own words have got there. */
function noteReached(desk: Recorder, party: Party, message: DeskMessage): void {
  const knowledge = edit(desk.knowledge);
  if (message.is === 'report') noteTold(desk, party, message.conditions);
  if (message.is === 'report' && message.overran)
    updateOverrun(desk, message.name, ({ untold }) => ({ untold: untold.filter(({ name }) => name !== party.name) }));
  if (message.is === 'end-pilot-staff') endPilotWorking(desk);
  if (message.is === 'job') knowledge.awaited.add(message.job.points);
  if (message.is === 'hand' && message.order === 'recall') knowledge.handsignallers.delete(message.signal);
  if (party.role !== 'driver') return;
  const { train } = party;
  if (message.is === 'inform') knowledge.informed.set(train, blockIn(desk.layout, message.block).entry.id as SignalId);
  if (message.is === 'tell' && message.phrase === 'tested')
    for (const test of knowledge.tests.values())
      if (test.result) edit(test).held = test.held.filter((other) => other !== train);
}

/** An instruction is given, repeated and confirmed within one call. */
function noteEnded(desk: Recorder, { party, unsaid, silent }: Extract<CallEvent, { is: 'ended' }>): void {
  const { layout, interlocking } = desk;
  const knowledge = edit(desk.knowledge);
  const pending = knowledge.readBacks.get(party.name)?.said;
  knowledge.readBacks.delete(party.name);
  if (silent) knowledge.unanswered.set(party.name, interlocking.nowS);
  for (const message of unsaid) {
    if (message.is === 'can-ended') noteEndPassedOn(desk, party, message.condition, false);
    if (message.is === 'propose') noteSought(desk, message.proposal, false);
    if (message.is === 'token') endWarrant(desk, message.warrant.number, 'lapsed');
    if (message.is === 'hand' && message.order === 'post') knowledge.handsignallers.delete(message.signal);
    // A source that does not answer has been consulted, and has told the desk nothing.
    if (message.is === 'ask-block' && silent) {
      const source = party.role === 'driver' ? 'last-train' : 'far-end';
      noteEnquiry(desk, blockIn(layout, message.block), source, `The ${partyTitle(layout, party)} did not answer.`);
    }
  }
  // A method is settled on the call, so one whose answer was not heard has to be asked for again.
  if (party.role === 'controller') knowledge.sought = knowledge.sought.filter(({ is }) => is !== 'method');
  if (party.role !== 'driver') return;
  if (silent) for (const book of [knowledge.untold, knowledge.unconfirmed]) book.delete(party.train);
  if (pending?.is === 'warrant') endWarrant(desk, pending.warrant.number, 'lapsed');
  if (pending?.is === 'authority') endAuthority(desk, party.train, 'lapsed');
  // A token that was handed over is the driver's, though the desk rang off before they said so.
  for (const { train, kind, number } of knowledge.warrants)
    if (train === party.train && kind === 'token') putWarrantInForce(desk, number);
}

export function hear(desk: Recorder, event: CallEvent): void {
  const { callers } = edit(desk.knowledge);
  const { party } = event;
  const caller = callers.get(party.name);
  switch (event.is) {
    case 'ringing':
      return void callers.set(party.name, {
        party,
        // The driver's own call has been counted already, where a neighbour rings to pass it on.
        sinceS: Math.min(
          party.role === 'neighbour' ? desk.interlocking.nowS : event.sinceS,
          caller?.sinceS ?? Infinity,
        ),
        persistent: event.tidings !== undefined || (caller?.persistent ?? false),
        gaveUp: false,
      });

    case 'attended':
    case 'no-longer-waiting':
      return void callers.delete(party.name);
    case 'reached':
      return noteReached(desk, party, event.message);
    case 'heard':
      return hearMessage(desk, party, event.message, event.sinceS);
    case 'notice':
      return hearNotice(desk, party, event.notice);
    case 'ended':
      // Anyone with more to tell rings again. A driver who was only held is to be rung back.
      if (caller && party.role === 'driver') callers.set(party.name, { ...caller, persistent: false, gaveUp: true });
      else callers.delete(party.name);
      return noteEnded(desk, event);
  }
}
