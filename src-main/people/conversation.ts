/** The turn and turn about of a call: the signaller speaks, and after a moment the other party replies. */
import { driverOf, partyTitle, type Party } from '../knowledge/parties.ts';
import { sure, type TrainId } from '../layout/model.ts';
import { deskTitle } from '../rules/rule.ts';
import { endCall, isReachable, ringParty, say } from './calls.ts';
import { colleagueSays } from './colleagues.ts';
import { driverSays } from './driver-speech.ts';
import { repeatInstruction } from './instructions.ts';
import { hearNews } from './news.ts';
import { readBack } from './read-back.ts';
import { gaveUpCalling } from './whereabouts.ts';
import type { Call, Topic, World } from './world.ts';

/** Anyone but a driver rings off after this long with nothing said. */
const IDLE_S = 40;

function replyOn(world: World, call: Call, topic: Topic): string | undefined {
  const party = call.with;
  const opening = `${deskTitle(world.layout)}, this is the ${partyTitle(world, party)}.`;
  if (topic.about === 'authority' && party.role === 'driver')
    return readBack(world, sure(world.railway.trains.get(party.train)), topic.number);
  const words = answerOn(world, call, topic);
  return words && `${opening} ${words}`;
}

function answerOn(world: World, call: Call, topic: Topic): string | undefined {
  const party = call.with;
  // A neighbour with a desk of their own answers for themselves.
  if (topic.about === 'chat' && party.role === 'neighbour' && world.knowledge.adjoining.includes(party.name))
    return undefined;
  if (topic.about === 'chat') return 'I heard you, but that is not an instruction that I can act on.';
  if (topic.about === 'instruction') return repeatInstruction(world, call);
  if (topic.about === 'report') {
    if (topic.report.news) hearNews(world, topic.report.news, call.party);
    return `${topic.report.emergency ? 'Emergency, emergency, emergency. ' : ''}${topic.report.words}`;
  }
  return party.role === 'driver'
    ? driverSays(world, sure(world.railway.trains.get(party.train)), topic)
    : colleagueSays(world, party, topic);
}

function hear(world: World, call: Call): void {
  const topic = call.toHear.shift();
  const words = topic && replyOn(world, call, topic);
  if (words) say(world, call, 'party', words);
  const idleS = call.with.role === 'driver' || call.instruction ? Infinity : IDLE_S;
  call.dueS = world.nowS + (call.toHear.length > 0 ? world.layout.settings.replyS : idleS);
}

export function answer(world: World, call: Call): void {
  call.state = 'open';
  say(world, call, 'desk', `${deskTitle(world.layout)}.`);
  hear(world, call);
}

/** Says something to a party, ringing them or taking their call first if need be. */
export function speak(world: World, party: Party, words: string, reply?: Topic): void {
  const call = ringParty(world, party);
  if (call.state === 'incoming') answer(world, call);
  if (call.state === 'outgoing') call.toSay.push(words);
  else say(world, call, 'desk', words);
  if (!reply) return;
  if (call.state === 'open' && call.toHear.length === 0) call.dueS = world.nowS + world.layout.settings.replyS;
  call.toHear.push(reply);
}

/** An emergency call does not ring: it opens the line and is heard at once. */
export function cutIn(world: World, train: TrainId, words: string): boolean {
  const party = driverOf(train);
  if (!isReachable(world, party, true)) return false;
  if (world.railway.faults.train.get(train) === 'unresponsive') world.railway.faults.train.delete(train);
  const call = Object.assign(ringParty(world, party), { emergency: true, state: 'open' as const });
  say(world, call, 'desk', words);
  call.toHear.unshift({ about: 'emergency' });
  hear(world, call);
  for (const waiting of call.toSay.splice(0)) say(world, call, 'desk', waiting);
  return true;
}

function pickUp(world: World, call: Call): void {
  call.state = 'open';
  say(world, call, 'party', `${call.title}.`);
  for (const words of call.toSay.splice(0)) say(world, call, 'desk', words);
  if (call.toHear.length > 0) call.dueS = world.nowS + world.layout.settings.replyS;
  else hear(world, call);
}

export function stepCalls(world: World): void {
  for (const call of world.calls) {
    if (call.state === 'ended' || call.dueS > world.nowS) continue;
    if (!isReachable(world, call.with)) endCall(world, call);
    else if (call.state === 'outgoing') pickUp(world, call);
    else if (call.state === 'incoming' && call.emergency) answer(world, call);
    else if (call.state === 'open' && call.toHear.length > 0) hear(world, call);
    else {
      if (call.with.role === 'driver') gaveUpCalling(world, call.with.train);
      endCall(world, call);
    }
  }
}
