/** The desk's telephone and radio: ringing, answering, speaking and ringing off. Several calls can be in hand at once. */
import { authorityOf } from '../knowledge/knowledge.ts';
import { sure } from '../layout/model.ts';
import { deskTitle } from '../rules/rule.ts';
import { endAuthority } from './authorities.ts';
import type { Call, Party, Topic, World } from './world.ts';

const ENDED_CALLS_KEPT = 4;

/** The name that commands use for a party, and the title that they answer to. */
export function namesOf({ layout, knowledge }: World, party: Party): { name: string; title: string } {
  if (party.role === 'maintainer') return { name: 'maintainer', title: 'Signals Maintenance Representative' };
  if (party.role === 'neighbour') return { name: party.name, title: `${layout.network.desk} at ${party.name}` };
  const { number } = sure(knowledge.describer.get(party.train));
  return { name: number, title: `Driver of ${number}` };
}

function isSameParty(first: Party, second: Party): boolean {
  if (first.role === 'driver') return second.role === 'driver' && first.train === second.train;
  return first.role === 'neighbour'
    ? second.role === 'neighbour' && first.name === second.name
    : first.role === second.role;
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
  const { name, title } = namesOf(world, party);
  const call: Call = {
    id: ++world.callsMade,
    with: party,
    party: name,
    title,
    state,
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

export const isReachable = ({ railway, drivers }: World, party: Party): boolean =>
  party.role !== 'driver' ||
  (railway.trains.has(party.train) &&
    !drivers.get(party.train)?.uncrewed &&
    railway.faults.train.get(party.train) !== 'radio');

export function ringParty(world: World, party: Party): Call {
  const { replyS, ringS } = world.layout.settings;
  return (
    callWith(world, party) ??
    beginCall(world, party, 'outgoing', world.nowS + (isReachable(world, party) ? replyS : ringS))
  );
}

/** Someone has something to tell the desk. A driver who is only held gives up after a time; a report rings until it is heard. */
export function ringDesk(world: World, party: Party, topic: Topic): void {
  if (!isReachable(world, party)) return;
  const dueS = topic.about === 'position' ? world.nowS + world.layout.settings.ringS : Infinity;
  const call = callWith(world, party) ?? beginCall(world, party, 'incoming', dueS);
  if (call.state === 'open') call.dueS = world.nowS;
  call.toHear.push(topic);
}

export function endCall(world: World, call: Call): void {
  note(
    world,
    call,
    'ended',
    `The call with the ${call.title} ${call.state !== 'open' ? 'went unanswered' : 'has ended'}.`,
  );
  const reports = call.toHear.filter(({ about }) => about === 'ground' || about === 'report');
  call.state = 'ended';
  call.toHear = [];
  const ended = world.calls
    .filter(({ state, lines }) => state === 'ended' && lines.length > 0)
    .slice(-ENDED_CALLS_KEPT);
  world.calls = world.calls.filter((other) => other.state !== 'ended' || ended.includes(other));
  for (const report of reports) ringDesk(world, call.with, report);
  // An authority is given, repeated and acknowledged within one call.
  if (call.with.role !== 'driver') return;
  const stage = authorityOf(world.knowledge, call.with.train)?.stage;
  if (stage && stage !== 'in-force') endAuthority(world, call.with.train, 'lapsed');
}

export function endCallWith(world: World, party: Party): void {
  const call = callWith(world, party);
  if (call) endCall(world, call);
}
