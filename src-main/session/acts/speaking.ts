/** Calls, and what the signaller asks and tells on them. */
import { authorityOf, crewTitle, numberOf } from '../../knowledge/knowledge.ts';
import { driverOf, nameOf, partyTitle, type Party } from '../../knowledge/parties.ts';
import { sure } from '../../layout/model.ts';
import { callWith, endCall, ringParty } from '../../people/calls.ts';
import { answer as takeCall, cutIn, speak } from '../../people/conversation.ts';
import { instructionWords } from '../../people/instructions.ts';
import type { Instruction, Topic, World } from '../../people/world.ts';
import { REPORT_BLOCK } from '../../protocol/authority-words.ts';
import type { CommandOf, Tell } from '../../protocol/commands.ts';
import { listed } from '../../protocol/prose.ts';
import { affectedSignal } from '../../rules/affected-signals.ts';
import { deskTitle, verdictsOn } from '../../rules/rule.ts';
import { Refused, releasingVerdicts, type Act } from '../judging.ts';
import { partyNamed, trainNamed } from '../names.ts';

/** Opens by naming both parties, as every message does. */
export function address(world: World, party: Party, words: string, reply?: Topic): string {
  const title = partyTitle(world, party);
  world.knowledge.spokenTo.set(nameOf(world, party), world.nowS);
  speak(world, party, `${title}, this is the ${deskTitle(world.layout)}. ${words}`, reply);
  return `${callWith(world, party)?.state === 'outgoing' ? 'Calling' : 'Said to'} the ${title}.`;
}

export function answer({ world }: Act, command: CommandOf<'answer'>): string {
  const call =
    command.party === undefined
      ? world.calls.find(({ state }) => state === 'incoming')
      : callWith(world, partyNamed(world, command.party));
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
  endCall(world, call);
  return `The call with the ${call.title} has ended.`;
}

export function identify({ world }: Act, command: CommandOf<'identify'>): string {
  const party = driverOf(trainNamed(world, command.train).id);
  return address(world, party, 'Give me your train number, and the number of the signal that you are at.', {
    about: 'position',
    unprompted: false,
  });
}

const PHRASES: Record<Tell, string> = {
  wait: 'Stay where you are until the signal clears afresh, or I tell you otherwise. I may put it back to STOP.',
  resume: 'My instruction to stay is lifted. Obey the signals.',
  changed: 'I have made the signal ahead of you more restrictive. Be ready to stop at it.',
  obey: 'What you describe is a legal aspect. Obey it.',
  testing: 'The signal is about to be tested. Do not move, whatever it shows, until I tell you.',
  tested: 'The test is over. Obey the signal.',
  'report-block': REPORT_BLOCK,
};

export function tell({ world, judge }: Act, { train: name, message }: CommandOf<'tell'>): string {
  const { layout, knowledge } = world;
  const train = trainNamed(world, name);
  if (message === 'resume' || message === 'tested') judge(releasingVerdicts(world, train.id));
  if (message === 'obey') {
    const reported = knowledge.cans
      .filter(({ kind, told }) => kind === 'signal' && told.includes(train.number))
      .map((can) => can.name);
    const signals = [knowledge.identified.get(train.id), ...reported].flatMap((id) => layout.posts.get(id ?? '') ?? []);
    judge(verdictsOn([affectedSignal], world, { signals }));
  }
  return address(world, driverOf(train.id), PHRASES[message], { about: message });
}

export function chat({ world }: Act, { party, words }: CommandOf<'say'>): string {
  return address(world, partyNamed(world, party), words, { about: 'chat' });
}

/** No gate is asked, and it waits for nobody to pick up. */
export function emergencyCall({ world }: Act, command: CommandOf<'emergency-call'>): string {
  const { knowledge } = world;
  const trains =
    command.train === undefined
      ? [...knowledge.describer.keys()].filter((id) => !world.drivers.get(id)?.uncrewed)
      : [trainNamed(world, command.train).id];
  const whom = command.train === undefined ? 'All trains' : crewTitle(knowledge, sure(trains[0]));
  const words = `Emergency, emergency, emergency. ${whom}, this is the ${deskTitle(world.layout)}. Stop immediately, and do not move.`;
  const silent = trains.filter((train) => !cutIn(world, train, words)).map((train) => numberOf(knowledge, train));
  for (const train of trains) knowledge.endangered.delete(train);
  for (const number of silent) knowledge.unanswered.set(number, world.nowS);
  const unheard = silent.length > 0 ? ` No reply from ${listed(silent)}.` : '';
  world.emit('call', `Emergency call: “${words}”${unheard}`, { event: 'emergency', words, silent });
  return `Emergency call made.${unheard}`;
}

/** One thing at a time waits to be read back on a call. */
export function checkNothingPending(world: World, party: Party): void {
  const authority = party.role === 'driver' ? authorityOf(world.knowledge, party.train) : undefined;
  if (callWith(world, party)?.instruction ?? (authority && authority.stage !== 'in-force'))
    throw new Refused(
      `The ${partyTitle(world, party)} has a read-back to finish first. Acknowledge or correct it, or hang up.`,
    );
}

/** Says something that takes effect only when it has been read back and acknowledged. */
export function giveInstruction(world: World, party: Party, said: Instruction, breached = false): string {
  const answer = address(world, party, `${instructionWords(world, said)} Repeat that.`, { about: 'instruction' });
  sure(callWith(world, party)).instruction = { said, readBacks: 0, breached };
  return `${answer} Listen to the read-back.`;
}
