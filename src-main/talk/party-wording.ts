/** The words of what drivers and colleagues say. */
import { siteWords } from '../layout/kilometrage.ts';
import { isRunning, legAt, signalAt, type Layout } from '../layout/model.ts';
import { readDisplay } from '../layout/reading-lamps.ts';
import { displayWords } from '../protocol/lamps.ts';
import { capitalised, counted, listed } from '../protocol/prose.ts';
import { ASSURANCE_TITLES, METHOD_TITLES } from '../protocol/terms.ts';
import { formatMinute } from '../protocol/time.ts';
import { conditionWords, placingWords, type Placing } from './conditions.ts';
import { EMERGENCY, instructionWords } from './desk-wording.ts';
import {
  isEmergency,
  type Answer,
  type ControllersReason,
  type Objection,
  type PartyMessage,
  type Position,
  type Tidings,
  type Courtesy,
} from './messages.ts';
import { deskTitle, partyTitle, type Party } from './parties.ts';
import {
  blockIn,
  blockTitle,
  equipmentTitle,
  jobWords,
  postCalled,
  proposalWords,
  warrantName,
  type WorkTerms,
} from './terms.ts';
import { queryWords } from './queries.ts';

const inMinutes = (seconds: number): string =>
  seconds <= 60 ? 'in about a minute' : `in about ${Math.ceil(seconds / 60)} minutes`;

function needsWords(layout: Layout, id: string): string {
  return layout.sections.get(id)?.working === 'token'
    ? `I need the token for the ${id} section.`
    : 'I need a Train Order to go on.';
}

const STAYING = 'I am staying here, as you told me to.';

const SIGNAL_NOTES = {
  prescribed: 'It is a tonnage signal, and mine is a prescribed train.',
  permissive: 'It is permissive, so unless you tell me to stay I will pass it at restricted speed.',
};

function atSignalWords(layout: Layout, position: Extract<Position, { is: 'at-signal' }>): string {
  const { display, doubts, needs, note, staying, authorisedPast } = position;
  const signal = signalAt(layout, position.signal);
  if (authorisedPast)
    return `My authority is to pass signal ${authorisedPast}, but I am standing at signal ${signal.id}. Please cancel it and give me another.`;
  const { aspect, whole } = readDisplay(layout.network, signal.form, display);
  const shows = whole && !doubts ? aspect : displayWords(display);
  const more = needs !== undefined ? needsWords(layout, needs) : staying ? STAYING : note && SIGNAL_NOTES[note];
  return `I am standing at ${isRunning(signal) ? '' : 'shunt '}signal ${signal.id}, which shows ${shows}.${more ? ` ${more}` : ''}`;
}

function onLineWords(layout: Layout, position: Extract<Position, { is: 'on-line' }>): string {
  const { moving, because, overran, staying } = position;
  const { place } = legAt(layout, position.leg);
  const where = `I am ${moving ? 'running' : 'standing'} ${siteWords(position.site)}${place ? `, at ${place.name}` : ''}`;
  if (because === 'accident') return `We have had an accident and cannot move. ${where}.`;
  if (because === 'stranded')
    return `${overran ? `I have passed signal ${overran} at STOP` : 'I have no signal to go by'}. ${where}, and need your authority to move.`;
  return `${where}${because ? ', behind another train' : ''}.${staying ? ` ${STAYING}` : ''}`;
}

function throughWords(layout: Layout, train: string, { purpose, at }: Extract<Tidings, { is: 'through' }>): string {
  if ('block' in purpose)
    return `${train} has left ${blockTitle(blockIn(layout, purpose.block))} complete. It is not obstructed.`;
  if ('blockWorking' in purpose) return `${train} is clear of the block, complete.`;
  const { warrant } = purpose;
  const where = at === undefined ? 'clear of its limits' : `standing at ${postCalled(layout, at)}`;
  return `${train} is ${warrant.section ? 'out of the section' : where}, complete. I give up ${warrantName(warrant)}.`;
}

function conditionReport(layout: Layout, { trouble, placing, seen }: Extract<Tidings, { is: 'condition' }>): string {
  const { kind, lengthM } = trouble;
  const where = placingWords(layout, placing);
  if (kind.id === 'disabled') return `My train has failed ${where}, and I cannot move it. It is ${lengthM} m long.`;
  const words = conditionWords(trouble, where);
  if (kind.hours) return `Take this notice: ${words}.`;
  return [`${seen ? 'I can see that' : 'It is reported to me that'} ${words}.`, kind.detail].filter(Boolean).join(' ');
}

function overWords({ trouble, found }: Extract<Tidings, { is: 'condition-over' }>): string {
  const { kind, name } = trouble;
  const where = kind.subject === 'track' ? siteWords(trouble) : `of ${equipmentTitle(kind.subject, name)}`;
  if (kind.subject === 'train') return `${kind.gone}. The train is fit to go on.`;
  return `About the report ${where}. ${found ? kind.gone : 'Nothing was found there'}${kind.response === 'stop' ? ', and the line is fit for traffic' : ''}.`;
}

function reasonWords(reason: ControllersReason): string {
  if (reason.is === 'unassured')
    return `You have not assured me that ${listed(reason.lacking.map((each) => ASSURANCE_TITLES[each].toLowerCase()))}.`;
  return reason.is === 'not-now'
    ? 'Hold everything as it is, and ask me again later.'
    : `My graph has ${reason.train} in the way.`;
}

function decisionWords(
  layout: Layout,
  { proposal, number, refused, onReport }: Extract<Tidings, { is: 'decision' }>,
): string {
  const what = proposalWords(layout, proposal);
  if (refused) return `I do not authorise ${what}. ${reasonWords(refused)}`;
  if (proposal.is !== 'method')
    return `I authorise ${what}. Its number is ${number}.${proposal.is === 'pilot-staff' ? ' I am sending a pilot to the signal, with the pilot staff.' : ''}`;
  const overran = proposal.method === 'forward' || proposal.method === 'back';
  const also = overran ? ' I will see to the incident notice, and to whether the driver is fit to go on.' : '';
  return `${onReport ? 'I have your report. ' : ''}${proposal.for.number} is ${METHOD_TITLES[proposal.method]}.${onReport ? also : ''}`;
}

function workWords(
  layout: Layout,
  topic: 'who' | 'what' | 'where',
  { officer, purpose }: WorkTerms,
  placing: Placing,
): string {
  return {
    who: `My name is ${officer ?? 'on your work on track records'}, and you can reach me on this line.`,
    what: `The work is ${purpose ?? 'as your records have it'}.`,
    where: `We are ${placingWords(layout, placing)}.`,
  }[topic];
}

function requestWords(layout: Layout, { work, placing }: Extract<Tidings, { is: 'work-wanted' }>): string {
  const details = (placing.vague ? (['where'] as const) : (['who', 'what', 'where'] as const)).map((topic) =>
    workWords(layout, topic, work, placing),
  );
  return `I ask for ${work.authority}, for ${counted(work.minutes ?? 0, 'minute')}. ${details.join(' ')} Tell me when we are protected.`;
}

function showsWords({ signal, display, trainBeyond, partial }: Extract<Tidings, { is: 'signal-shows' }>): string {
  const lacking = display.unlit ? ', with its lamp out' : '';
  return `Signal ${signal} is showing ${displayWords(display)}${lacking}${trainBeyond ? ', and I can see a train in the block beyond it' : ''}.${partial ? ' Not all of it is lit, and I am obeying what is left.' : ''}`;
}

function putRightWords({ equipment, name, fault }: Extract<Tidings, { is: 'put-right' }>): string {
  return `${capitalised(equipmentTitle(equipment, name))} ${equipment === 'points' ? 'are' : 'is'} ${fault ? 'repaired, and ' : ''}in working order.`;
}

function groundWords({ job: { points, task }, lie, clipped }: Extract<Tidings, { is: 'ground' }>): string {
  if (task.is === 'clip' && task.lie !== lie)
    return `${points} points lie ${lie}. They are blocked or in use, so I have not wound them over.`;
  if (task.is === 'unclip')
    return clipped
      ? `${points} points would move if I took the clip off, and they are blocked or in use. It is still on.`
      : `The clip is off ${points} points, and they are yours to work.`;
  return `${points} points lie ${lie}, ${clipped ? 'clipped and locked' : 'and are not clipped'}.`;
}

function blockReportWords(train: string, { where, on, moving }: Extract<Answer, { is: 'block-report' }>): string {
  if (where === 'in') return `${train} is still in that block, ${moving ? 'running' : 'standing'} on ${listed(on)}.`;
  return where === 'short'
    ? `${train} has not come to that block yet.`
    : `${train} left that block complete. I saw no obstruction.`;
}

function farEndWords({ last }: Extract<Answer, { is: 'far-end' }>): string {
  let train = 'I have had no train through it.';
  if (last?.arrivedS !== undefined) train = `${last.number} came to me complete at ${formatMinute(last.arrivedS)}.`;
  else if (last?.sentS !== undefined)
    train = `${last.number} left me complete at ${formatMinute(last.sentS)}, and I have heard nothing of it since.`;
  else if (last) train = `${last.number} has not come to me, so I cannot say that it is complete.`;
  return `${train} I have no report of an obstruction in that block.`;
}

const OBJECTIONS: Record<Objection, string> = {
  moving: 'I am moving, and cannot give it back until I have stopped.',
  'in-use': 'I hold nothing that I have not begun to use.',
  'no-block': 'I have no authority into a block of unknown condition.',
  'not-an-aspect': 'I will obey any aspect of this network. Anything else I must treat as STOP.',
  'not-standing': 'I cannot do that until the whole train is standing in your area.',
  'has-authority': 'I cannot do that while I hold an authority. Please cancel it first.',
  'nothing-ahead': 'There is nothing standing just ahead of me to attach to.',
};

function stayingWords({ why, moving }: Extract<Answer, { is: 'staying' }>): string {
  switch (why) {
    case 'wait':
      return `${moving ? 'I am to stop, and' : 'I am standing, and am to'} stay until the signal clears afresh, or you tell me otherwise.`;
    case 'emergency':
      return `${moving ? 'I am stopping now' : 'I am standing'}, and will not move until you tell me to.`;
    case 'test':
      return 'The signal is to be tested. I am not to move, whatever it shows, until you tell me.';
  }
}

function notedWords(
  { settings }: Layout,
  { equipment, name, will, inS = settings.repairS }: Extract<Answer, { is: 'noted' }>,
): string {
  const call = `and call you ${inMinutes(inS)}.`;
  const promises = {
    warn: ' I will warn the trains that I send you, and hold any that would come to a closed line.',
    clear: ` I will have it attended to, ${call}`,
    decide: ' When it has stopped, I will tell you how it is to be moved.',
    attend: ` I will attend, ${call}`,
    'go-on': ' It is being attended to.',
  };
  return `I have your report${equipment === 'track' && will !== 'attend' ? '' : ` on ${equipmentTitle(equipment, name)}`}.${will ? promises[will] : ''}`;
}

const COURTESIES: Record<Courtesy, string> = {
  'say-again': 'I have said nothing yet.',
  'stand-by': 'Standing by.',
  'radio-check': 'Loud and clear.',
  noted: 'Message received.',
  out: 'Message received.',
};

/** Without the opening that names both parties. */
export function partyBody(layout: Layout, party: Party, message: PartyMessage): string {
  switch (message.is) {
    case 'picking-up':
      return `${partyTitle(layout, party)}.`;
    case 'words':
      return message.words;
    case 'relayed':
      return `The ${partyTitle(layout, message.from)} ${party.role === 'neighbour' ? 'asks me to pass this on' : 'has reported this to me'}. ${partyBody(layout, message.from, message.tidings)}`;

    case 'at-signal':
      return atSignalWords(layout, message);
    case 'at-some-signal':
      return 'I have been standing at a signal at STOP for some time now.';
    case 'at-sign':
      return `I am standing at ${postCalled(layout, message.post)}. ${message.needs === undefined ? 'I need your authority to go on.' : needsWords(layout, message.needs)}`;
    case 'on-line':
      return onLineWords(layout, message);

    case 'signal-shows':
      return showsWords(message);
    case 'signal-looks-wrong':
      return 'The signal ahead of me does not look right. I am treating it as STOP.';
    case 'wrong-route':
      return `Signal ${message.signal} is set for a road that will not take me to ${message.bookedFor}, where I am booked. I am stopping at it. Is that route for me?`;
    case 'condition-over':
      return overWords(message);
    case 'decision':
      return decisionWords(layout, message);
    case 'pilot-at':
      return `I am at ${postCalled(layout, message.end)}, with the pilot staff.`;
    case 'promise-broken':
      return `I passed signal ${message.passed.signal} showing ${displayWords(message.passed.display)}, and have found ${message.found ? `signal ${message.found} at STOP` : 'a train in the block'}.`;
    case 'condition':
      return conditionReport(layout, message);
    case 'overran':
      return `I have passed signal ${message.signal} at STOP.`;
    case 'accident':
      return `${party.name} ${message.how}, and cannot move.`;
    case 'stopped':
      return `I have stopped, ${siteWords(message.site)}.`;
    case 'through':
      return throughWords(layout, party.name, message);
    case 'passed-at-stop':
      return `I passed ${listed(message.passings.map(({ signal, timeS }) => `signal ${signal} at ${formatMinute(timeS)}`))}, at STOP. I have come through, and the line behind me is not obstructed.`;
    case 'put-right':
      return putRightWords(message);
    case 'repaired':
      return `I have ${message.found ? 'repaired' : 'found no fault in'} signal ${message.signal}. It is not certified until I have tested it. Tell me when I may.`;
    case 'tested':
      return `Signal ${message.signal} ${message.passed ? 'has passed its test, and I certify it back into use' : 'has failed its test. I will go on working on it'}.`;
    case 'ground':
      return groundWords(message);
    case 'posted':
      return `I am in position at signal ${message.signal}.`;
    case 'work-wanted':
      return requestWords(layout, message);
    case 'work-done':
      return `The work is finished, and everyone is clear of the track. I no longer need ${message.work.authority}.`;

    case 'not-an-instruction':
      return 'I heard you, and I take no instruction from that. If you meant one, say again.';
    case 'query':
      return queryWords(message.query);
    case 'courtesy':
      return COURTESIES[message.courtesy];
    case 'nothing-to-tell':
      return 'I have nothing to tell you about that.';
    case 'considering':
      return `I have your request. I will call you ${inMinutes(message.inS)}.`;
    case 'pilot-going':
      return `I am taking the pilot staff to ${postCalled(layout, message.end)}, and will call you ${inMinutes(message.inS)}.`;
    case 'pilot-staff-ended':
      return 'Pilot staff working is ended. I am recalling the pilot, with the pilot staff.';
    case 'end-noted':
      return `CAN ${message.number} has ended. Message received.`;
    case 'work-detail':
      return workWords(layout, message.topic, message.work, message.placing);
    case 'signal-number':
      return `It is signal ${message.signal}.`;
    case 'lights':
      return `It is showing ${displayWords(message.display)}.`;
    case 'last-signal':
      return message.passed
        ? `The last was signal ${message.passed.signal}, showing ${displayWords(message.passed.display)}.`
        : 'I have passed none at PROCEED since I last started.';
    case 'not-for-me':
      return 'That is not a matter for me.';
    case 'informed':
      return 'Message received. If I pass the signal, I will go at restricted speed all the same.';
    case 'deferred':
      return 'We are not protected. I will keep everyone clear of the track until you call.';
    case 'clear-of-track':
      return 'I am getting everyone clear of the track now.';
    case 'cannot':
      return OBJECTIONS[message.why];
    case 'cannot-take': {
      const { movement } = message.authority.spoken;
      return `I cannot take that authority: I am not ${'signal' in movement ? `standing at signal ${movement.signal}` : 'ready to move'}.`;
    }
    case 'cannot-detach':
      return `I cannot leave ${message.lengthM} m. My train is ${Math.round(message.trainM)} m long.`;
    case 'read-back': {
      const { is } = message.instruction;
      const opening =
        is === 'authority' ? 'I am' : is === 'warning' ? 'I have copied it, and I read back.' : 'I read back.';
      return `${opening} ${instructionWords(layout, message.instruction)}`;
    }
    case 'staying':
      return stayingWords(message);
    case 'released':
      return `The instruction to stay is lifted, and I am to obey the signals.${message.stillShunting ? ' I am on the move, so I am still shunting.' : ''}`;
    case 'agreed':
      return {
        tested: 'The test is over, and I am to obey the signal.',
        changed: 'The signal ahead is now more restrictive. I am ready to stop at it.',
        held: 'Message received.',
        help: 'A train is coming to assist me. Message received.',
        diverted: 'The route is for me, and I am to obey the signal.',
      }[message.phrase];
    case 'obeying':
      return `Signal ${message.signal} shows a legal aspect, and I am to obey it.`;
    case 'will-report':
      return 'I am to report the condition of the block, and when I have left it.';
    case 'withdrawn':
      return 'My authority is cancelled, and I will not move on it.';
    case 'has-token':
      return `I have ${warrantName(message.warrant)}, for ${party.name}.`;
    case 'given-back':
      return 'I give it back, and will not move on it.';
    case 'will-shunt':
      return `I am to shunt at restricted speed, as the signals allow, no further than ${postCalled(layout, message.limit)}.`;
    case 'shunted':
      return `I have ${message.done}.`;
    case 'block-report':
      return blockReportWords(party.name, message);
    case 'far-end':
      return farEndWords(message);
    case 'noted':
      return notedWords(layout, message);
    case 'job-taken':
      return `I am to ${jobWords(message.job)}. I will call you ${inMinutes(message.inS)}.`;
    case 'testing':
      return 'I am starting the test now, and will tell you when it is done.';
    case 'hand-order':
      return {
        post: `I am to go to signal ${message.signal}, and will call you ${inMinutes(layout.settings.groundS)}.`,
        recall: `I am to leave signal ${message.signal}.`,
        discretion: `I am to let trains past signal ${message.signal} as I see fit.`,
      }[message.order];
    case 'admission':
      return message.agreed
        ? `I agree to ${message.train.number} coming in.`
        : `I do not agree. ${message.train.number} is not a work train, and there are people on the track.`;
  }
}

/** Nothing more is wanted of the desk after these. */
const isLastWord = (message: PartyMessage): boolean =>
  message.is === 'end-noted' || (message.is === 'courtesy' && message.courtesy === 'out');

/** Both parties are named as a call opens, in the read-back of an authority and in an emergency. */
export function partyWords(layout: Layout, party: Party, message: PartyMessage, opensCall = true): string {
  const body = partyBody(layout, party, message);
  if (message.is === 'picking-up') return body;
  const isFormal = isEmergency(message) || (message.is === 'read-back' && message.instruction.is === 'authority');
  return [
    isEmergency(message) && EMERGENCY,
    (opensCall || isFormal) && `${deskTitle(layout)}, this is the ${partyTitle(layout, party)}.`,
    body,
    message.is !== 'words' && (isLastWord(message) ? 'Out.' : 'Over.'),
  ]
    .filter(Boolean)
    .join(' ');
}
