/** The turn and turn about of a call: the signaller speaks, and after a moment the other party replies. */
import { sure } from '../layout/model.ts';
import { deskTitle } from '../rules/rule.ts';
import { endCall, isReachable, ringParty, say } from './calls.ts';
import { driverSays, gaveUpCalling } from './driver-speech.ts';
import { maintainerSays } from './maintainer.ts';
import { neighbourSays } from './neighbours.ts';
import type { Call, Party, Topic, World } from './world.ts';

/** Anyone but a driver rings off after this long with nothing said. */
const IDLE_S = 40;

function replyOn(world: World, party: Party, topic: Topic): string | undefined {
  switch (party.role) {
    case 'driver':
      return driverSays(world, sure(world.railway.trains.get(party.train)), topic);
    case 'neighbour':
      return neighbourSays(world, party.name, topic);
    case 'maintainer':
      return maintainerSays(world, topic);
  }
}

function hear(world: World, call: Call): void {
  const topic = call.toHear.shift();
  const words = topic && replyOn(world, call.with, topic);
  if (words) say(world, call, 'party', words);
  const idleS = call.with.role === 'driver' ? Infinity : IDLE_S;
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
    else if (call.state === 'open' && call.toHear.length > 0) hear(world, call);
    else {
      if (call.with.role === 'driver') gaveUpCalling(world, call.with.train);
      endCall(world, call);
    }
  }
}
