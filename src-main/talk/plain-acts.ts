/** Commands in plain words, few enough to be checked at a glance: what words were taken as, and what a debrief tells. */
import type { Command, Tell, Telling } from '../protocol/commands.ts';
import { listed } from '../protocol/prose.ts';
import { METHOD_TITLES, type Topic, WARRANT_TITLES, LIFT_TITLES, SOURCE_TITLES } from '../protocol/terms.ts';
import { commandText } from '../protocol/command-text.ts';

const TOLD: Record<Tell, string> = {
  wait: 'Stay where you are',
  resume: 'The stay is lifted: obey the signals',
  changed: 'The signal ahead is more restrictive',
  obey: 'That aspect is legal: obey it',
  testing: 'The signal is being tested: do not move',
  tested: 'The test is over',
  'report-block': 'Report on the block',
  held: 'You cannot go on yet',
  help: 'Help is coming',
  diverted: 'That route is for you',
};

const ASKED: Record<Topic, string> = {
  who: 'who they are',
  what: 'what the work is',
  where: 'where exactly',
  signal: 'which signal it is',
  lights: 'what the signal shows',
  'last-signal': 'what the last signal showed',
};

/** What is not said is named too, since that is what a trainee could miss. */
function tellingParts({ lastTrain: last, failures, block }: Telling): string {
  const parts = [
    !last
      ? 'nothing said of the last train'
      : last.is === 'left'
        ? `${last.train} has left complete`
        : last.is === 'in'
          ? `${last.train} is on track ${last.track}`
          : { none: 'no earlier train', unknown: 'last train not known' }[last.is],
    !failures
      ? 'nothing said of failures'
      : listed(
          failures.map(({ equipment, name }) =>
            equipment === 'obstruction' ? `obstruction on ${name}` : `${equipment} ${name} failed`,
          ),
        ) || 'no failure or obstruction',
    block ? `block ${block}` : "nothing said of the block's condition",
  ];
  return parts.join('; ');
}

const assuring = (assurances: readonly string[]): string =>
  assurances.length > 0 ? `, assuring: ${assurances.join(', ')}` : ', with no assurances';

export function plainAct(command: Command): string {
  switch (command.type) {
    case 'authorise': {
      const { signal, limit, telling, restricted, report } = command;
      return `Authority to pass ${signal} at STOP, to ${limit}${restricted ? ', at restricted speed' : ''}${report ? ', and report on the block' : ''} (${tellingParts(telling)})`;
    }
    case 'inform':
      return `About the block beyond ${command.signal}: ${tellingParts(command.telling)}`;
    case 'move':
      return `Authority to ${command.way === 'back' ? 'set back' : 'draw forward'} to ${command.limit}`;
    case 'tell':
      return TOLD[command.message];
    case 'identify':
      return 'Asks for the train and signal numbers';
    case 'ask':
      return `Asks ${ASKED[command.topic]}`;
    case 'consult':
      return `Asks about the block beyond ${command.signal}`;
    case 'acknowledge':
      return 'The read-back is correct';
    case 'correct':
      return 'The read-back is wrong: the message is given again as it first was';
    case 'withdraw':
      return 'The authority is cancelled';
    case 'emergency-call':
      return `Emergency call to ${command.train ?? 'everyone'}`;
    case 'warn':
      return `Warning of CAN ${command.number}${command.speedKmh ? `, but at ${command.speedKmh} km/h` : ''}${command.place ? `, with its place as ${command.place}` : ''}`;
    case 'end-can':
      return `CAN ${command.number} has ended`;
    case 'restrain':
      return `Restraint Authority at signal ${command.signal}`;
    case 'report':
      return `Report of trouble: ${command.equipment === 'track' && command.name.includes(' ') ? '' : `${command.equipment} `}${command.name}`;
    case 'token':
      return `The token for ${command.section}`;
    case 'order':
      return `Train Order to ${command.limit}`;
    case 'special':
      return `Gives the ${WARRANT_TITLES[command.kind]} from ${command.signal} to ${command.limit}`;
    case 'take-back':
      return 'Takes back the token, order or special authority';
    case 'seek':
      return `Asks for a ${WARRANT_TITLES[command.kind]} for ${command.train}, from ${command.signal} to ${command.limit}${assuring(command.assurances)}`;
    case 'seek-occupancy':
      return `Asks for the Track Occupancy Authority for work ${command.number}${assuring(command.assurances)}`;
    case 'method':
      return `Proposes ${command.train} ${METHOD_TITLES[command.method]}`;
    case 'pilot':
      return `Take the pilot staff to ${command.end}`;
    case 'end-pilot-staff':
      return 'Asks for pilot staff working to be ended';
    case 'shunt-to':
      return `Shunt, no further than ${command.limit}`;
    case 'change-ends':
      return 'Change ends';
    case 'attach':
      return 'Attach the vehicles ahead';
    case 'detach':
      return `Detach the rear ${command.lengthM} m`;
    case 'inspect':
      return `See how ${command.points} points lie`;
    case 'clip':
      return `Clip and lock ${command.points} points ${command.lie}`;
    case 'unclip':
      return `Take the clip off ${command.points} points`;
    case 'test':
      return `Signal ${command.signal} may be tested`;
    case 'protect':
      return `Work ${command.number} is protected`;
    case 'defer':
      return `Work ${command.number} is not protected yet`;
    case 'admit':
      return `Asks whether ${command.train} may come in`;
    case 'handsignaller':
      return {
        post: `Go to signal ${command.signal}`,
        recall: 'You are no longer needed',
        discretion: 'Pass trains as you see fit',
      }[command.order];
    case 'offer':
      return `Offers ${command.train}`;
    case 'accept':
      return `Accepts ${command.train}`;
    case 'decline':
      return `Declines ${command.train}, or takes back its offer`;
    case 'say-again':
      return 'Asks for that again';
    case 'speak':
    case 'say':
      return `“${command.words}”`;
    default:
      return deskAct(command);
  }
}

const BOOK_ACTS = {
  register: 'Opens the train register',
  work: 'Opens the work on track records',
  none: 'Closes the books',
};

/** What is done with the panel, the books and the telephone's keys. What a trainer stages is left as it is typed. */
function deskAct(command: Command): string {
  switch (command.type) {
    case 'route':
      return `Sets the ${command.shunt ? 'shunt ' : ''}route from ${command.entry} to ${command.exit}${command.via ? ` via ${command.via}` : ''}`;
    case 'cancel':
      return `Puts signal ${command.signal} back to STOP${command.alter ? ', to alter the route' : ''}`;
    case 'auto':
      return `Turns ${command.on ? 'on' : 'off'} automatic re-setting at signal ${command.signal}`;
    case 'points':
      return `Sets ${command.points} points ${command.lie}`;
    case 'block':
      return `Blocks ${command.equipment} ${command.name}${command.lie ? ` ${command.lie}` : ''} (${command.reason})`;
    case 'unblock':
      return `Removes block ${command.number}`;
    case 'lift':
      return `Lifts block ${command.number} for ${LIFT_TITLES[command.purpose]}`;
    case 'restore':
      return `Puts block ${command.number} back on`;
    case 'emergency':
      return `Emergency stop of ${command.signal ? `signal ${command.signal}` : 'all signals'}`;
    case 'answer':
      return command.party ? `Answers ${command.party}` : 'Answers the telephone';
    case 'ring':
      return `Rings ${command.party}`;
    case 'hangup':
      return `Ends the call with ${command.party}`;
    case 'read':
      return BOOK_ACTS[command.book];
    case 'checklist':
      return `Completes the checklist for ${command.train}, to ${command.limit}`;
    case 'can':
      return `Records a CAN: ${command.kind.replaceAll('-', ' ')}, ${command.name}`;
    case 'log-test':
      return `Records that signal ${command.signal} ${command.passed ? 'passed' : 'failed'} its test`;
    case 'log-block':
      return `Records the report on the block beyond ${command.signal}`;
    case 'block-working':
      return `Begins manual block working from ${command.signal} to ${command.limit}`;
    case 'end-block-working':
      return `Ends manual block working ${command.number}`;
    case 'handover':
      return 'Hands over the desk';
    default:
      return commandText(command);
  }
}

/** These name a train or a party that is not the one spoken to, or name their own. */
const UNADDRESSED: ReadonlySet<Command['type']> = new Set([
  'answer',
  'ring',
  'hangup',
  'checklist',
  'emergency-call',
  'seek',
  'method',
  'admit',
  'offer',
  'accept',
  'decline',
]);

/** As `plainAct`, for a reader who is not on the call: it says whom the words were for. */
export function plainDeed(command: Command): string {
  if (command.type === 'consult')
    return `Consults ${SOURCE_TITLES[command.source]} on the block beyond ${command.signal}`;
  const to = 'party' in command ? command.party : 'train' in command ? command.train : undefined;
  return to && !UNADDRESSED.has(command.type) ? `To ${to}: ${plainAct(command)}` : plainAct(command);
}
