/** The turn and turn about of a call: the signaller's words reach the other party, and after a moment they reply. */
import { sure } from '../layout/model.ts';
import type { DeskMessage, PartyMessage } from '../talk/messages.ts';
import type { Party } from '../talk/parties.ts';
import { colleagueAnswers } from './colleagues/answering.ts';
import { driverAnswers } from './drivers/answering.ts';
import { gaveUpCalling, position } from './drivers/whereabouts.ts';
import type { Call, People } from './people.ts';
import { actOnInstruction, readBack } from './reading-back.ts';
import { callWith, deskSays, endCall, isReachable, partySays, ringParty, sayAgain } from './telephone.ts';

/** Anyone but a driver rings off after this long with nothing said, unless they are waiting on something. */
const IDLE_S = 40;

function takeWords(
  people: People,
  call: Call,
  { query, courtesy, reassures }: Extract<DeskMessage, { is: 'words' }>,
): PartyMessage | undefined {
  const driver = call.with.role === 'driver' ? people.drivers.get(call.with.train) : undefined;
  // They take it as they would a signal that promised the next one.
  if (driver && reassures && !driver.held && !driver.staying) driver.promised = Math.max(driver.promised, 1);
  // A neighbour with a desk of their own answers for themselves.
  if (people.adjoining.includes(call.party)) return undefined;
  if (query) return { is: 'query', query };
  return courtesy ? { is: 'courtesy', courtesy } : { is: 'not-an-instruction' };
}

/** The party does what the message asks, and this is what they have to say of it. */
function respond(people: People, call: Call, message: DeskMessage): PartyMessage | undefined {
  const party = call.with;
  switch (message.is) {
    case 'say-again':
      if (call.lastSaid) sayAgain(people, call, call.lastSaid);
      return undefined;
    case 'words':
      return takeWords(people, call, message);
    case 'instruct':
      return call.repeating?.said === message.instruction ? readBack(people, call) : undefined;
    case 'confirm':
      actOnInstruction(people, call);
      return undefined;
    default:
      return party.role === 'driver'
        ? driverAnswers(people, sure(people.railway.trains.get(party.train)), message)
        : colleagueAnswers(people, party, message);
  }
}

function takeTurn(people: People, call: Call): void {
  const turn = call.turns.shift();
  if (turn && 'answering' in turn) {
    const reply = respond(people, call, turn.answering);
    if (reply) partySays(people, call, reply);
    if (call.brief && call.turns.length === 0) return endCall(people, call);
  } else if (turn?.tidings) partySays(people, call, turn.tidings, turn.sinceS);
  else if (turn && call.with.role === 'driver')
    partySays(people, call, position(people, sure(people.railway.trains.get(call.with.train)), true), turn.sinceS);
  waitOn(people, call);
}

function waitOn({ layout, nowS }: People, call: Call): void {
  const idleS =
    call.with.role === 'driver' || call.repeating || call.standingBy || call.lastSaid?.is === 'testing'
      ? Infinity
      : IDLE_S;
  call.dueS = nowS + (call.turns.length > 0 ? layout.settings.replyS : idleS);
}

const ACTED_ON_AT_ONCE: DeskMessage['is'][] = ['stop', 'withdraw', 'may-test', 'confirm', 'say-again'];
const NEEDS_NO_REPLY: DeskMessage['is'][] = ['offer', 'accept', 'decline', 'take-back-offer'];

/** Says something on an open line. If the other end has gone dead, the words are lost and the call soon drops. */
function deliver(people: People, call: Call, message: DeskMessage): void {
  // The time for a reply stands for the time that the words take to say, and spoken ones have taken it already.
  const isAloud = typeof message.own === 'object' && message.own.wording === 'voice';
  const soonS = people.nowS + (isAloud ? 0 : people.layout.settings.replyS);
  call.standingBy = message.is === 'words' && message.courtesy === 'stand-by';
  deskSays(people, call, message);
  if (!isReachable(people, call.with)) {
    call.toSay.push(message);
    call.dueS = Math.min(call.dueS, soonS);
    return;
  }
  people.toDesk.push({ is: 'reached', party: call.with, message });
  if (message.is === 'instruct')
    call.repeating = { said: message.instruction, readBacks: (message.again && call.repeating?.readBacks) || 0 };
  if (ACTED_ON_AT_ONCE.includes(message.is)) {
    const reply = respond(people, call, message);
    if (reply) partySays(people, call, reply);
    if (call.turns.length > 0) return;
    waitOn(people, call);
    // A colleague has no more to say once their read-back is confirmed.
    if (message.is === 'confirm' && call.with.role !== 'driver') call.dueS = soonS;
  } else if (!NEEDS_NO_REPLY.includes(message.is) && call.turns.push({ answering: message }) === 1) call.dueS = soonS;
}

export function takeCall(people: People, call: Call): void {
  call.state = 'open';
  people.toDesk.push({ is: 'attended', party: call.with });
  deskSays(people, call, { is: 'answering' });
  if (isReachable(people, call.with)) takeTurn(people, call);
  else call.dueS = people.nowS;
}

/** Says something to a party, ringing them or taking their call first if need be. */
export function speak(people: People, party: Party, message: DeskMessage): Call {
  const isFresh = callWith(people, party) === undefined;
  const call = ringParty(people, party);
  call.brief = message.is === 'can-ended' && (isFresh || call.brief);
  if (call.state === 'incoming') takeCall(people, call);
  if (call.state === 'outgoing') call.toSay.push(message);
  else deliver(people, call, message);
  return call;
}

function open(people: People, call: Call, first?: DeskMessage): void {
  call.state = 'open';
  waitOn(people, call);
  for (const message of [...(first ? [first] : []), ...call.toSay.splice(0)]) deliver(people, call, message);
}

/** An emergency call does not ring: it opens the line and is heard at once. Gives whether it was. */
export function cutIn(people: People, party: Party, message: DeskMessage): boolean {
  if (!isReachable(people, party, true)) return false;
  const faults = people.railway.faults.train;
  // A driver who is roused before there is anything to overrun is no more attentive afterwards.
  if (party.role === 'driver' && faults.get(party.train) === 'unresponsive') {
    if (people.drivers.get(party.train)?.stranded?.overran) faults.delete(party.train);
    else faults.set(party.train, 'overrun');
  }
  open(people, Object.assign(ringParty(people, party), { emergency: true, brief: false }), message);
  return true;
}

/** The party still acts on what reached them, though the desk does not hear their reply. */
export function hangUp(people: People, call: Call): void {
  const { turns } = call;
  if (isReachable(people, call.with)) {
    call.turns = turns.filter((turn) => !('answering' in turn));
    for (const turn of turns) if ('answering' in turn) respond(people, call, turn.answering);
  }
  if (call.state === 'incoming' && call.with.role === 'driver') gaveUpCalling(people, call.with);
  endCall(people, call);
}

export function stepCalls(people: People): void {
  for (const call of people.calls) {
    if (call.state === 'ended' || call.dueS > people.nowS) continue;
    if (!isReachable(people, call.with)) endCall(people, call);
    else if (call.state === 'outgoing') {
      partySays(people, call, { is: 'picking-up' });
      open(people, call);
    } else if (call.state === 'incoming' && call.emergency) takeCall(people, call);
    else if (call.state === 'open' && call.turns.length > 0) takeTurn(people, call);
    else {
      if (call.with.role === 'driver' && call.state === 'incoming') gaveUpCalling(people, call.with);
      endCall(people, call);
    }
  }
}
