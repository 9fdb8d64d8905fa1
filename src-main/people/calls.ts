/** The desk's telephone and radio: ringing, answering, speaking and ringing off. Several calls can be in hand at once. */
import { learn } from '../knowledge/enquiries.ts';
import { authorityOf } from '../knowledge/knowledge.ts';
import { handsignallerAt, nameOf, partyTitle, type Party } from '../knowledge/parties.ts';
import { endWarrant } from '../knowledge/warrants.ts';
import { sure, type SignalId } from '../layout/model.ts';
import { deskTitle } from '../rules/rule.ts';
import { endAuthority } from './authorities.ts';
import { sendOnErrand, type Call, type Topic, type World } from './world.ts';

const ENDED_CALLS_KEPT = 4;

const isSameParty = (first: Party, second: Party): boolean =>
  first.role === 'driver'
    ? second.role === 'driver' && first.train === second.train
    : first.role === second.role && first.name === second.name;

/** The signal at which a Handsignaller stands beside this driver. */
export function relayFor({ drivers, knowledge }: World, party: Party): SignalId | undefined {
  const signal = party.role === 'driver' ? drivers.get(party.train)?.held?.signal : undefined;
  return signal && knowledge.handsignallers.get(signal) === 'posted' ? signal : undefined;
}

export const callWith = (world: World, party: Party): Call | undefined =>
  world.calls.find((call) => call.state !== 'ended' && isSameParty(call.with, party));

function note(world: World, call: Call, event: string, text: string, more: Record<string, unknown> = {}): void {
  world.emit('call', text, { call: call.id, party: call.party, event, ...more });
}

export function say(world: World, call: Call, from: 'desk' | 'party', words: string): void {
  call.lines.push({ timeS: world.nowS, from, text: words });
  note(world, call, 'said', `${from === 'desk' ? deskTitle(world.layout) : call.title}: “${words}”`, { from, words });
}

function beginCall(world: World, party: Party, state: 'incoming' | 'outgoing', dueS: number): Call {
  const relay = relayFor(world, party);
  const title = `${relay ? `${partyTitle(world, handsignallerAt(relay))}, relaying for the ` : ''}${partyTitle(world, party)}`;
  const call: Call = {
    id: ++world.callsMade,
    with: party,
    party: nameOf(world, party),
    title,
    state,
    emergency: false,
    lines: [],
    toSay: [],
    toHear: [],
    dueS,
  };
  world.calls.push(call);
  if (party.role === 'driver') world.knowledge.missed.delete(party.train);
  note(world, call, state, state === 'incoming' ? `The ${title} is calling.` : `Calling the ${title}.`);
  return call;
}

/** An emergency call is loud enough to rouse a driver who answers nothing else. */
export function isReachable(world: World, party: Party, emergency = false): boolean {
  const { railway, drivers } = world;
  if (party.role !== 'driver') return !railway.faults.party.has(party.name);
  const fault = railway.faults.train.get(party.train);
  const hears = fault === 'radio' ? relayFor(world, party) !== undefined : fault !== 'unresponsive' || emergency;
  return hears && railway.trains.has(party.train) && !drivers.get(party.train)?.uncrewed;
}

export function ringParty(world: World, party: Party): Call {
  const { replyS, ringS } = world.layout.settings;
  // The words go straight to an adjoining desk, and ring there.
  const pickUpS = party.role === 'neighbour' && world.knowledge.adjoining.includes(party.name) ? 0 : replyS;
  return (
    callWith(world, party) ??
    beginCall(world, party, 'outgoing', world.nowS + (isReachable(world, party) ? pickUpS : ringS))
  );
}

/** Someone has something to tell the desk. A driver who is only held gives up after a time; a report rings until it is heard. */
export function ringDesk(world: World, party: Party, topic: Topic): void {
  if (!isReachable(world, party)) return;
  const dueS = topic.about === 'position' ? world.nowS + world.layout.settings.ringS : Infinity;
  const call = callWith(world, party) ?? beginCall(world, party, 'incoming', dueS);
  if (call.state === 'open') call.dueS = world.nowS;
  else if (call.state === 'incoming' && dueS === Infinity) call.dueS = dueS;
  if (topic.about !== 'report' || !topic.report.emergency) return void call.toHear.push(topic);
  Object.assign(call, { emergency: true, dueS: world.nowS, toHear: [topic, ...call.toHear] });
}

/** A source that does not answer has been consulted, and has told the desk nothing. */
function noteUnanswered(world: World, call: Call): void {
  const { layout, knowledge, nowS } = world;
  for (const topic of call.toHear) {
    if (topic.about === 'block')
      learn(
        world,
        sure(layout.routes.get(topic.route)),
        call.with.role === 'driver' ? 'last-train' : 'far-end',
        `The ${call.title} did not answer.`,
      );
  }
  knowledge.unanswered.set(call.party, nowS);
  if (call.with.role === 'driver') knowledge.untold.delete(call.with.train);
}

/** A report that was not heard is made again: by the neighbour, if its train has left. */
export function passOn(world: World, party: Party, topic: Topic): void {
  const arrived = party.role === 'driver' ? world.knowledge.arrived.get(party.train) : undefined;
  if (!arrived || topic.about !== 'report') return ringDesk(world, party, topic);
  const words = `The ${partyTitle(world, party)} asks me to pass this on. ${topic.report.words}`;
  sendOnErrand(
    world,
    { is: 'call', by: { role: 'neighbour', name: arrived.neighbour }, report: { ...topic.report, words } },
    0,
  );
}

export function endCall(world: World, call: Call): void {
  note(
    world,
    call,
    'ended',
    `The call with the ${call.title} ${call.state !== 'open' ? 'went unanswered' : 'has ended'}.`,
  );
  const reports = call.toHear.filter(({ about }) => about === 'ground' || about === 'report');
  if (!isReachable(world, call.with) && (call.state === 'outgoing' || call.toHear.length > 0))
    noteUnanswered(world, call);
  if (call.instruction?.said.is === 'warrant') endWarrant(world, call.instruction.said.number, 'lapsed');
  for (const topic of call.toHear) if (topic.about === 'token') endWarrant(world, topic.number, 'lapsed');
  call.instruction = undefined;
  call.state = 'ended';
  call.toHear = [];
  const ended = world.calls
    .filter(({ state, lines }) => state === 'ended' && lines.length > 0)
    .slice(-ENDED_CALLS_KEPT);
  world.calls = world.calls.filter((other) => other.state !== 'ended' || ended.includes(other));
  for (const report of reports) passOn(world, call.with, report);
  // An authority is given, repeated and acknowledged within one call.
  if (call.with.role !== 'driver') return;
  const stage = authorityOf(world.knowledge, call.with.train)?.stage;
  if (stage && stage !== 'in-force') endAuthority(world, call.with.train, 'lapsed');
}

export function endCallWith(world: World, party: Party): void {
  const call = callWith(world, party);
  if (call) endCall(world, call);
}
