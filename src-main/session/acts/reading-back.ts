/** Answering a read-back, of an authority or of any other instruction. */

import { partyTitle, type Party } from '../../knowledge/parties.ts';
import { callWith } from '../../people/calls.ts';
import { speak } from '../../people/conversation.ts';
import { actOnInstruction, instructionWords } from '../../people/instructions.ts';
import type { Call, World } from '../../people/world.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { worksiteClear } from '../../rules/blocking-facilities.ts';
import { messageReadBack } from '../../rules/passing-at-stop.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { Refused, type Act } from '../judging.ts';
import { partyNamed } from '../names.ts';
import { acknowledgeAuthority, correctAuthority } from './authorising.ts';
import { address } from './speaking.ts';

function pendingWith(world: World, name: string): { party: Party; call?: Call; instruction: Call['instruction'] } {
  const party = partyNamed(world, name);
  const call = callWith(world, party);
  if (!call?.instruction && party.role !== 'driver')
    throw new Refused(`The ${partyTitle(world, party)} has nothing to read back.`);
  return { party, call, instruction: call?.instruction };
}

export function acknowledge(act: Act, command: CommandOf<'acknowledge'>): string {
  const { world, judge } = act;
  const { party, call, instruction } = pendingWith(world, command.party);
  if (!call || !instruction) return acknowledgeAuthority(act, command.party);
  const { said, heard } = instruction;
  const words = { said: instructionWords(world, said), repeated: heard && instructionWords(world, heard) };
  // A train may have come since the assurance was first given.
  const work =
    said.is === 'assurance' ? world.knowledge.worksites.find(({ number }) => number === said.work) : undefined;
  judge([
    ...verdictsOn([messageReadBack], world, words),
    ...(work && !instruction.breached ? verdictsOn([worksiteClear], world, work) : []),
  ]);
  call.instruction = undefined;
  address(world, party, 'That is correct.');
  if (party.role !== 'driver') call.dueS = world.nowS + world.layout.settings.replyS;
  actOnInstruction(world, party, said, heard ?? said);
  return `Acknowledged. ${words.said}`;
}

export function correct(act: Act, command: CommandOf<'correct'>): string {
  const { world } = act;
  const { party, instruction } = pendingWith(world, command.party);
  if (!instruction) return correctAuthority(act, command.party);
  if (!instruction.heard) throw new Refused('It has not been repeated yet. Wait for the read-back.');
  instruction.heard = undefined;
  speak(world, party, `That is not correct. I say again. ${instructionWords(world, instruction.said)}`, {
    about: 'instruction',
  });
  return 'Said again. Listen to the read-back.';
}
