/** The words of what the desk says. */
import { siteWords } from '../layout/kilometrage.ts';
import type { Layout } from '../layout/model.ts';
import { authorityBody, tellingSentences } from '../protocol/authority-words.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import { ASSURANCE_TITLES } from '../protocol/terms.ts';
import { conditionWords, conductWords } from './conditions.ts';
import type { DeskMessage, Instruction } from './messages.ts';
import { deskTitle, partyTitle, type Party } from './parties.ts';
import {
  blockIn,
  blockTitle,
  equipmentTitle,
  jobWords,
  postCalled,
  proposalWords,
  warrantName,
  warrantWords,
  type Proposal,
  type ShuntingTask,
} from './terms.ts';
import { IDENTIFY, PHRASES, QUESTIONS } from '../protocol/set-phrases.ts';

/** The same words serve both ways, so that a slip shows as a difference between them. */
export function instructionWords(layout: Layout, instruction: Instruction): string {
  switch (instruction.is) {
    case 'authority':
      return authorityBody(instruction.authority.spoken);
    case 'warrant': {
      const { kind, authorisedAs } = instruction.warrant;
      const pilot =
        kind === 'pilot-staff' && authorisedAs ? ' The pilot rides on the train, with the pilot staff.' : '';
      return `${capitalised(warrantWords(layout, instruction.warrant))}.${pilot}`;
    }
    case 'warning': {
      const { condition } = instruction;
      const extra =
        condition.instructions && `Special instructions: ${condition.instructions.replace(/[^.!?]$/, '$&.')}`;
      return [`Warning of CAN ${condition.number}: ${conditionWords(condition)}.`, conductWords(condition), extra]
        .filter(Boolean)
        .join(' ');
    }
    case 'restraint':
      return `Restraint Authority: do not pass signal ${instruction.signal}, whatever it shows, until authorised.`;
    case 'assurance':
      return `Work ${instruction.work} is protected ${siteWords(instruction.site)}. Every way in is blocked, and no train is inside the protection.`;
  }
}

function taskWords(layout: Layout, task: ShuntingTask): string {
  switch (task.is) {
    case 'shunt-to':
      return `This is a shunting movement, and the line may be occupied. As the signals allow, go no further than ${postCalled(layout, task.limit)}.`;
    case 'change-ends':
      return 'Change ends, and then obey the signals.';
    case 'attach':
      return 'Attach the vehicles ahead of you, and stand by.';
    case 'detach':
      return `Detach and secure the rear ${task.lengthM} m, and stand by.`;
  }
}

function reportWords({ equipment, name, conditions, overran }: Extract<DeskMessage, { is: 'report' }>): string {
  const sentences = [
    ...(overran ? [`${name} has passed signal ${overran} at STOP without authority.`] : []),
    ...conditions.map((each) => `${each.number ? `CAN ${each.number}:` : 'I report that'} ${conditionWords(each)}.`),
  ];
  return sentences.join(' ') || `I report trouble with ${equipmentTitle(equipment, name)}.`;
}

function proposingWords(layout: Layout, proposal: Proposal): string {
  if (proposal.is === 'method') return `I ask for ${proposalWords(layout, proposal)}.`;
  const assured = proposal.assurances.map((each) => ASSURANCE_TITLES[each].toLowerCase());
  return `I ask you to authorise ${proposalWords(layout, proposal)}.${assured.length > 0 ? ` I assure you that ${listed(assured)}.` : ''}`;
}

export function deskBody(layout: Layout, party: Party, message: DeskMessage): string {
  switch (message.is) {
    case 'answering':
    case 'words':
      return '';
    case 'identify':
      return IDENTIFY;
    case 'confirm':
      return 'Correct.';
    case 'say-again':
      return 'Say again.';
    case 'tell':
      return PHRASES[message.phrase];
    case 'stop':
      return party.role === 'driver' || message.toAll
        ? 'Stop immediately, and do not move.'
        : 'Get everyone clear of the track immediately.';
    case 'instruct': {
      const words = instructionWords(layout, message.instruction);
      if (message.instruction.is === 'warning') return `Copy this onto a CAN form. ${words} Read that back.`;
      return message.instruction.is === 'authority' ? `You are ${words}` : `${words} Read that back.`;
    }
    case 'can-ended':
      return `CAN ${message.condition.number} has ended. It was that ${conditionWords(message.condition)}.`;
    case 'ask':
      return QUESTIONS[message.topic];
    case 'propose':
      return proposingWords(layout, message.proposal);
    case 'send-pilot':
      return `Take the pilot staff to ${postCalled(layout, message.end)}, and call me from there.`;
    case 'end-pilot-staff':
      return `The section is empty, and pilot staff working ${message.number} is no longer needed. I ask you to end it.`;
    case 'withdraw':
      return `Authority ${message.authority} is cancelled. Do not move on it.`;
    case 'ask-block': {
      const block = blockTitle(blockIn(layout, message.block));
      return party.role === 'driver'
        ? `Where is your train, and have you left ${block} complete?`
        : `What do you know of ${block}?`;
    }
    case 'inform':
      return `About ${blockTitle(blockIn(layout, message.block))}. ${tellingSentences(message.telling)} This is not an authority.`;
    case 'shunt':
      return taskWords(layout, message.task);
    case 'token':
      return `Take ${warrantName(message.warrant)}.`;
    case 'take-back':
      return `Give back ${warrantName(message.warrant)}, and do not move on it.`;
    case 'report':
      return reportWords(message);
    case 'job':
      return `Please ${jobWords(message.job)}, and report.`;
    case 'may-test':
      return `You may test signal ${message.signal}.`;
    case 'hand':
      return {
        post: `Go to signal ${message.signal}, and relay my instructions.`,
        recall: 'You are no longer needed there.',
        discretion: 'Let trains past the signal as you see fit.',
      }[message.order];
    case 'defer':
      return 'You are not protected yet. Keep clear of the track until I call.';
    case 'admit':
      return `Do you agree to ${message.train.number} coming in?`;
    case 'offer':
      return `Will you accept ${message.train}?`;
    case 'accept':
      return `I accept ${message.train}.`;
    case 'decline':
      return `I cannot accept ${message.train} yet.`;
    case 'take-back-offer':
      return `I take back my offer of ${message.train}.`;
  }
}

export const hailing = (layout: Layout, party: Party): string =>
  `${partyTitle(layout, party)}, this is the ${deskTitle(layout)}.`;

/** Both parties are named as a call opens, in an authority and in an emergency. */
export function deskWords(layout: Layout, party: Party, message: DeskMessage, opensCall = true): string {
  if (message.is === 'answering') return `${deskTitle(layout)}.`;
  const body = `${deskBody(layout, party, message)} ${message.is === 'can-ended' ? 'Out.' : 'Over.'}`;
  if (message.is === 'stop')
    return `${EMERGENCY} ${message.toAll ? `All trains, this is the ${deskTitle(layout)}.` : hailing(layout, party)} ${body}`;
  const isAuthority = message.is === 'instruct' && message.instruction.is === 'authority';
  const again = message.is === 'instruct' && message.again && 'Negative. I say again.';
  return [again, (opensCall || isAuthority) && hailing(layout, party), body].filter(Boolean).join(' ');
}

/** Where the desk's wording of a message is a published one, and not only ours. */
export function publishedIn(message: DeskMessage): string | undefined {
  if (message.is === 'instruct' && message.instruction.is === 'authority' && message.instruction.authority.route)
    return 'NPR 746, as far as the limit';
  const hasTerm = ['confirm', 'stop'].includes(message.is) || (message.is === 'instruct' && message.again);
  return hasTerm ? 'NPR 721, for its standard terms' : undefined;
}

export const EMERGENCY = 'Emergency, emergency, emergency.';
