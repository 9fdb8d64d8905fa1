/** A command as the line that would have been typed for it, so that the log reads as a script. */
import type { Command, Telling } from './commands.ts';
import { CAN_PARTS } from './terms.ts';
import { formatMinute } from './time.ts';
import { quoteWord } from './words.ts';

type Word = string | number | false | undefined;

function tellingWords({ lastTrain, failures, block }: Telling): Word[] {
  const words: Word[] = [];
  if (lastTrain) {
    words.push('last', lastTrain.is, 'train' in lastTrain && lastTrain.train, 'track' in lastTrain && lastTrain.track);
  }
  if (failures?.length === 0) words.push('failed', 'none');
  for (const { equipment, name } of failures ?? []) words.push('failed', equipment, name);
  return block ? [...words, 'block', block] : words;
}

const hoursWords = ({ hours }: { hours?: [number, number] }): Word[] =>
  hours ? ['hours', ...hours.map(formatMinute)] : [];

const unreliableWords = ({ vague, said }: { vague?: boolean; said?: string }): Word[] =>
  said ? ['said', said] : [vague && 'vague'];

function argumentsOf(command: Command): Word[] {
  switch (command.type) {
    case 'route':
      return [command.entry, command.exit, command.via && 'via', command.via];
    case 'cancel':
      return [command.signal, command.alter && 'alter'];
    case 'auto':
      return [command.signal, command.on ? 'on' : 'off'];
    case 'points':
    case 'clip':
      return [command.points, command.lie];
    case 'inspect':
    case 'unclip':
      return [command.points];
    case 'block':
      return [
        command.equipment,
        command.name,
        command.lie,
        command.holder && 'holder',
        command.holder,
        command.can && 'for-can',
        command.can,
        command.work && 'for-work',
        command.work,
        command.reason,
      ];
    case 'end-can':
      return [command.number, ...(command.to ? ['to', ...(command.to.length > 0 ? command.to : ['nobody'])] : [])];
    case 'ask':
      return [command.party, command.topic];
    case 'seek':
      return [command.kind, command.train, command.signal, command.limit, ...command.assurances];
    case 'seek-occupancy':
      return [command.number, ...command.assurances];
    case 'method':
      return [command.train, command.method];
    case 'read':
      return [command.book];
    case 'pilot':
      return [command.end];
    case 'checklist':
      return [command.train, command.limit, ...command.checks];
    case 'condition':
      return [
        command.kind,
        command.name,
        command.speedKmh,
        ...hoursWords(command),
        ...(command.unfounded ? ['unfounded'] : command.unreported ? ['unreported'] : unreliableWords(command)),
      ];
    case 'unblock':
    case 'restore':
    case 'protect':
    case 'defer':
    case 'end-block-working':
      return [command.number];
    case 'emergency':
    case 'test':
    case 'log-block':
      return [command.signal];
    case 'answer':
    case 'ring':
    case 'hangup':
    case 'acknowledge':
    case 'correct':
    case 'say-again':
      return [command.party];
    case 'tell':
      return [command.train, command.message];
    case 'consult':
      return [command.source, command.signal, command.limit];
    case 'authorise': {
      const { train, signal, limit, telling, restricted, report } = command;
      return [train, signal, limit, ...tellingWords(telling), restricted && 'restricted', report && 'report'];
    }
    case 'move':
      return [command.train, command.way, command.limit];
    case 'shunt-to':
    case 'order':
      return [command.train, command.limit];
    case 'detach':
      return [command.train, command.lengthM];
    case 'change-ends':
    case 'attach':
    case 'identify':
    case 'take-back':
    case 'emergency-call':
    case 'withdraw':
      return [command.train];
    case 'inform':
      return [command.train, command.signal, ...tellingWords(command.telling)];
    case 'token':
      return [command.train, command.section];
    case 'special':
      return [command.kind, command.train, command.signal, command.limit];
    case 'can':
      return [
        command.kind,
        command.name,
        command.speedKmh,
        ...hoursWords(command),
        command.lengthM && 'length',
        command.lengthM,
        ...CAN_PARTS.filter((part) => command.parts.includes(part)),
        command.instructions,
      ];
    case 'warn':
      return [command.train, command.number, command.speedKmh, command.place];
    case 'admit':
      return [command.train, command.number];
    case 'restrain':
      return [command.train, command.signal];
    case 'report':
      return [command.party, command.equipment, command.name];
    case 'accept':
    case 'decline':
      return [command.train];
    case 'offer':
      return [command.train, command.party];
    case 'add':
      return [command.train, 'like', command.like, command.minutes];
    case 'delay':
      return [command.train, command.minutes];
    case 'neighbour':
      return [command.party, command.has, command.train];
    case 'call':
    case 'say':
    case 'speak':
      return [command.party, command.words];
    case 'log-test':
      return [command.signal, command.passed ? 'passed' : 'failed'];
    case 'lift':
      return [command.number, command.purpose];
    case 'block-working':
      return [command.signal, command.limit];
    case 'handsignaller':
      return [command.signal, command.order];
    case 'handover':
    case 'end-pilot-staff':
      return [];
    case 'request':
      return [
        command.kind,
        command.minutes,
        ...command.tracks,
        ...unreliableWords(command),
        command.purpose && 'for',
        command.purpose,
      ];
    case 'fail':
      return [command.equipment, command.name, command.how, command.minutes && 'for', command.minutes];
    case 'repair':
      return [command.equipment, command.name];
  }
}

export function commandText(command: Command): string {
  const verb = command.type === 'route' && command.shunt ? 'shunt' : command.type;
  const words = argumentsOf(command).filter((word) => word !== false && word !== undefined);
  return [verb, ...words.map((word) => quoteWord(String(word)))].join(' ');
}
