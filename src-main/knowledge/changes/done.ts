/** What the desk knows of its own acts, where they have no book of their own. */
import { sure, type SignalId, type TrainId } from '../../layout/model.ts';
import type { DeskMessage } from '../../talk/messages.ts';
import type { Party } from '../../talk/parties.ts';
import type { GroundJob } from '../../talk/terms.ts';
import type { Shunt } from '../entries.ts';
import { authorityOf, type Desk, type Knowledge, type Recorder } from '../knowledge.ts';
import { putInForce, putWarrantInForce, release } from './authorities.ts';
import { noteEndPassedOn, noteRestrained, noteWarned } from './can-forms.ts';
import { edit, nextNumber } from './edit.ts';
import { putWorkInForce } from './protection.ts';
import { notePilot, noteSought, recordOccupancyForm } from './special-working.ts';

/** The driver may act on these before replying, so from now they are not to be relied on to stay. */
function releases({ staying }: Knowledge, train: TrainId, message: DeskMessage): boolean {
  if (message.is === 'shunt') return message.task.is === 'shunt-to' || message.task.is === 'change-ends';
  if (message.is !== 'tell') return false;
  return message.phrase === 'resume' || (message.phrase === 'tested' && staying.get(train) === 'test');
}

/** The signaller has begun to say this. It may not reach them, so only what could do harm is counted yet. */
export function noteSaying(desk: Desk, party: Party, message: DeskMessage, breached = false): void {
  const knowledge = edit(desk.knowledge);
  const { nowS } = desk.interlocking;
  knowledge.spokenTo.set(party.name, nowS);
  if (party.role === 'driver' && releases(knowledge, party.train, message)) {
    release(knowledge, party.train);
    if (knowledge.unconfirmed.has(party.train)) knowledge.unconfirmed.set(party.train, { sentOn: true });
  }
  if (message.is === 'instruct' || message.is === 'stop') knowledge.urgent = { party: party.name, timeS: nowS };
  if (message.is === 'instruct') {
    const earlier = message.again && knowledge.readBacks.get(party.name)?.breached;
    knowledge.readBacks.set(party.name, { party, said: message.instruction, breached: earlier ?? breached });
    const authority = party.role === 'driver' ? authorityOf(knowledge, party.train) : undefined;
    if (authority && message.instruction.is === 'authority') edit(authority).stage = 'issued';
  }
  if (message.is === 'can-ended') noteEndPassedOn(desk, party, message.condition, true);
  if (message.is === 'propose') noteSought(desk, message.proposal, true);
  if (message.is === 'send-pilot') notePilot(desk, undefined);
  if (message.is === 'job' && message.job.task.is === 'unclip') {
    knowledge.ground.delete(message.job.points);
    knowledge.unclipAsked.set(message.job.points, message.job.number);
  }
  if (message.is === 'hand' && message.order === 'post') knowledge.handsignallers.set(message.signal, 'coming');
}

export const newJob = ({ knowledge }: Desk, job: Omit<GroundJob, 'number'>): GroundJob => ({
  ...job,
  number: nextNumber(knowledge, 'job'),
});

/** The desk's books take what was said. The other party acts on what they heard. */
export function noteConfirmed(desk: Recorder, party: Party): void {
  const knowledge = edit(desk.knowledge);
  const said = knowledge.readBacks.get(party.name)?.said;
  knowledge.readBacks.delete(party.name);
  if (said?.is === 'assurance') putWorkInForce(desk, said.work);
  const work = said?.is === 'assurance' && knowledge.worksites.find(({ number }) => number === said.work);
  if (work && work.kind === 'occupancy' && desk.layout.network.rules.has('special-authorised'))
    recordOccupancyForm(desk, work);
  if (party.role !== 'driver') return;
  knowledge.unconfirmed.delete(party.train);
  if (said?.is === 'authority') putInForce(desk, sure(authorityOf(knowledge, party.train)));
  if (said?.is === 'warrant') putWarrantInForce(desk, said.warrant.number);
  if (said?.is === 'warning') noteWarned(desk, party.train, said.condition);
  if (said?.is === 'restraint') noteRestrained(desk, party, said.signal);
}

export function noteEmergencyCall({ knowledge, interlocking }: Desk, { name }: Party, heard: boolean): void {
  edit(knowledge).endangered.delete(name);
  edit(knowledge).callers.delete(name);
  if (!heard) edit(knowledge).unanswered.set(name, interlocking.nowS);
}

/** A signal has been made more restrictive in front of this train, and its driver did not expect it. */
export function noteUntold({ knowledge }: Desk, train: TrainId, signal: SignalId): void {
  edit(knowledge).untold.set(train, signal);
}

export function noteFavoured({ knowledge }: Desk, train: TrainId, favoured: Shunt['favoured']): void {
  const shunt = knowledge.shunting.get(train);
  if (shunt) edit(shunt).favoured = favoured;
}
