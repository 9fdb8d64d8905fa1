/** Calls, and what the signaller asks and tells on them. */
import { blockBeyond } from '../../knowledge/block.ts';
import { noteEmergencyCall, noteSaying } from '../../knowledge/changes/done.ts';
import { crewOf } from '../../knowledge/knowledge.ts';
import { signalAt } from '../../layout/model.ts';
import { cutIn, hangUp, speak, takeCall } from '../../people/conversation.ts';
import { callWith, ringParty } from '../../people/telephone.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { listed } from '../../protocol/prose.ts';
import { irregularIsStop } from '../../rules/affected-signals.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { SENDING_ON_GATES } from '../../rules/shunting.ts';
import { deskWords } from '../../talk/desk-wording.ts';
import type { DeskMessage, Instruction } from '../../talk/messages.ts';
import { MAINTAINER, officerOf, partyTitle, type Party } from '../../talk/parties.ts';
import { termsOfBlock } from '../../talk/terms.ts';
import { Refused, releasingVerdicts, type Act } from '../judging.ts';
import { sameName } from '../looking-up.ts';
import { crewNamed, partyNamed } from '../names.ts';
import type { World } from '../world.ts';
import { type Wording, WORDING_TITLES } from '../../protocol/speech.ts';

/** With the trainee's own words, if they are speaking. Each party hears those once. */
function worded({ utterance }: World, { name }: Party, message: DeskMessage): DeskMessage {
  if (!utterance) return message;
  if (utterance.reached.includes(name)) return { ...message, own: true };
  utterance.reached.push(name);
  return { ...message, own: utterance.own };
}

/** The words of a message as an entry about it keeps them, and whose they are. */
export const wordsOf = (
  { layout, utterance }: World,
  party: Party,
  message: DeskMessage,
): { words: string; wording: Wording } =>
  utterance
    ? { words: utterance.own.words, wording: utterance.own.wording }
    : { words: deskWords(layout, party, message), wording: 'desk' };

/** Everything that the desk says goes this way. `breached`: a gate has let it through against the rules. */
export function address(world: World, party: Party, message: DeskMessage, breached = false): string {
  const { state } = speak(world, party, worded(world, party, message));
  noteSaying(world, party, message, breached);
  return `${state === 'outgoing' ? 'Calling' : 'Said to'} the ${partyTitle(world.layout, party)}.`;
}

export function answer({ world }: Act, command: CommandOf<'answer'>): string {
  const call =
    command.party === undefined
      ? world.calls.find(({ state }) => state === 'incoming')
      : callWith(world, partyNamed(world, command.party));
  // One who has stayed on the line need not ring again to be listened to.
  if (call?.state === 'open') return `Speaking to the ${call.title}.`;
  if (call?.state !== 'incoming')
    throw new Refused(`${command.party === undefined ? 'Nobody is' : `${command.party} is not`} calling.`);
  takeCall(world, call);
  return `Speaking to the ${call.title}.`;
}

export function ring({ world }: Act, command: CommandOf<'ring'>): string {
  const call = ringParty(world, partyNamed(world, command.party));
  if (call.state === 'incoming') takeCall(world, call);
  return `${call.state === 'open' ? 'Speaking to' : 'Calling'} the ${call.title}.`;
}

export function hangup({ world }: Act, command: CommandOf<'hangup'>): string {
  const call = callWith(world, partyNamed(world, command.party));
  if (!call) throw new Refused(`There is no call with ${command.party}.`);
  hangUp(world, call);
  return `The call with the ${call.title} has ended.`;
}

export const identify = ({ world }: Act, { train }: CommandOf<'identify'>): string =>
  address(world, crewNamed(world, train), { is: 'identify' });

export const ask = ({ world }: Act, { party, topic }: CommandOf<'ask'>): string =>
  address(world, partyNamed(world, party), { is: 'ask', topic });

export function tell({ world, judge }: Act, { train: name, message: phrase }: CommandOf<'tell'>): string {
  const { layout, knowledge } = world;
  const crew = crewNamed(world, name);
  const { train } = crew;
  if (phrase === 'resume' || phrase === 'tested') judge(releasingVerdicts(world, train));
  if (phrase === 'resume') judge(verdictsOn(SENDING_ON_GATES, world, { train }));
  if (phrase === 'obey') {
    const given = knowledge.identified.get(train)?.signal;
    const reported = [...knowledge.queried].filter(([, by]) => by === crew.name).map(([signal]) => signal);
    judge(
      verdictsOn([irregularIsStop], world, { signals: (given ? [given] : reported).map((id) => signalAt(layout, id)) }),
    );
  }
  const transit = knowledge.firstTransits.findLast((each) => each.train === train && !each.asked);
  const permissive = knowledge.atPermissive.get(train)?.signal;
  const beyond = permissive && blockBeyond(world, signalAt(layout, permissive));
  const block = transit?.block ?? (beyond && termsOfBlock(beyond));
  return address(world, crew, { is: 'tell', phrase, block: phrase === 'report-block' ? block : undefined });
}

function calledInEmergency(world: World, name: string | undefined): Party[] {
  const { layout, knowledge } = world;
  const officers = knowledge.worksites.filter(({ inForce }) => inForce).map(({ number }) => officerOf(number));
  if (name !== undefined) return [officers.find((each) => sameName(each.name, name)) ?? crewNamed(world, name)];
  const crews = [...knowledge.describer.keys()].map((train) => crewOf(knowledge, train));
  return [...crews.filter((crew) => layout.services.has(crew.name)), ...officers];
}

/** No gate is asked, and it waits for nobody to pick up. */
export function emergencyCall({ world }: Act, { train }: CommandOf<'emergency-call'>): string {
  const parties = calledInEmergency(world, train);
  const message = { is: 'stop', toAll: train === undefined } as const;
  const silent = parties.flatMap((party) => {
    const heard = cutIn(world, party, worded(world, party, message));
    noteSaying(world, party, message);
    noteEmergencyCall(world, party, heard);
    return heard ? [] : [party.name];
  });
  const { words, wording } = wordsOf(world, parties[0] ?? MAINTAINER, message);
  const unheard = silent.length > 0 ? ` No reply from ${listed(silent)}.` : '';
  world.emit('call', `Emergency call (${WORDING_TITLES[wording]}): “${words}”${unheard}`, {
    event: 'emergency',
    words,
    wording,
    silent,
  });
  return `Emergency call made.${unheard}`;
}

/** One thing at a time waits to be read back on a call. */
export function checkNothingPending({ layout, knowledge }: World, party: Party): void {
  if (knowledge.readBacks.has(party.name))
    throw new Refused(
      `The ${partyTitle(layout, party)} has a read-back to finish first. Acknowledge or correct it, or hang up.`,
    );
}

/** Says something that takes effect only when it has been read back and acknowledged. */
export const giveInstruction = (world: World, party: Party, instruction: Instruction, breached = false): string =>
  `${address(world, party, { is: 'instruct', instruction }, breached)} Listen to the read-back.`;
