/** Every verb of the desk's language: how it is written, what it does, and how its words are read. */
import { REPORTABLE, TELLS, type Command, BOOKS } from './commands.ts';
import { FAILABLE, faultsOf } from './faults.ts';
import {
  readAuthority,
  readBlock,
  readCan,
  readEndOfCan,
  readRequest,
  readStagedCondition,
  readTelling,
  readTicks,
} from './reading-verbs.ts';
import {
  ASSURANCES,
  CAN_PARTS,
  CHECKS,
  LIES,
  LIFT_PURPOSES,
  METHODS,
  SOURCES,
  SPECIALS,
  TOPICS,
  WORK_KINDS,
} from './terms.ts';
import type { Words } from './words.ts';

interface Verb {
  usage: string;
  does: string;
  read(words: Words): Command;
}

const numberVerb = (
  type: 'unblock' | 'restore' | 'protect' | 'defer' | 'end-block-working',
  whose: string,
  does: string,
): Verb => ({
  usage: `${type} NUMBER`,
  does,
  read: (words) => ({ type, number: words.number(`the number of ${whose}`) }),
});

const ticks = (items: readonly string[]): string => `[${items.join('] [')}]`;

const routeVerb = (verb: string, does: string, shunt?: true): Verb => ({
  usage: `${verb} ENTRY EXIT [via LINE|TRACK|POINTS]`,
  does,
  read: (words) => ({
    type: 'route',
    entry: words.name('signal'),
    exit: words.name('exit'),
    shunt,
    via: words.maybe('via') && words.name('line'),
  }),
});

const trainVerb = (
  type: 'identify' | 'withdraw' | 'accept' | 'decline' | 'change-ends' | 'attach' | 'take-back',
  does: string,
): Verb => ({
  usage: `${type} TRAIN`,
  does,
  read: (words) => ({ type, train: words.name('train') }),
});

const readBackVerb = (type: 'acknowledge' | 'correct' | 'say-again', does: string): Verb => ({
  usage: `${type} PARTY`,
  does,
  read: (words) => ({ type, party: words.name('party') }),
});

const speechVerb = (type: 'speak' | 'say', does: string): Verb => ({
  usage: `${type} PARTY WORDS`,
  does,
  read: (words) => ({ type, party: words.name('party'), words: words.rest('what to say') }),
});

const faultVerb = (type: 'fail' | 'repair', does: string): Verb => ({
  usage: `${type} ${FAILABLE.join('|')} NAME${type === 'fail' ? ' [HOW] [for MINUTES]' : ''}`,
  does,
  read(words) {
    const equipment = words.oneOf(...FAILABLE);
    const name = equipment === 'track' ? words.place() : words.name(equipment);
    if (type === 'repair') return { type, equipment, name };
    const isLeftOut = words.ended || words.next?.toLowerCase() === 'for';
    const how = isLeftOut ? words.maybe(...faultsOf(equipment)) : words.oneOf(...faultsOf(equipment));
    return {
      type,
      equipment,
      name,
      how,
      minutes: words.maybe('for') && words.number('how many minutes the repair takes'),
    };
  },
});

export const VERBS = {
  route: routeVerb('route', 'Set every route from a signal to an exit, however far'),
  shunt: routeVerb(
    'shunt',
    'Set a route for a shunting movement: on a shunt or subsidiary signal, if there is one',
    true,
  ),
  cancel: {
    usage: 'cancel SIGNAL [alter]',
    does: 'Cancel its route; "alter" says that the route must change',
    read: (words) => ({ type: 'cancel', signal: words.name('signal'), alter: words.maybe('alter') !== undefined }),
  },
  auto: {
    usage: 'auto SIGNAL [on|off]',
    does: 'Have its route set again after each train',
    read: (words) => ({ type: 'auto', signal: words.name('signal'), on: words.maybe('on', 'off') !== 'off' }),
  },
  points: {
    usage: 'points NAME normal|reverse',
    does: 'Work points singly',
    read: (words) => ({ type: 'points', points: words.name('points'), lie: words.oneOf(...LIES) }),
  },
  block: {
    usage: 'block signal|points|track NAME [normal|reverse] [holder WHO] [for-can|for-work NUMBER] REASON',
    does: 'Apply a blocking facility',
    read: readBlock,
  },
  unblock: numberVerb('unblock', 'the blocking facility', 'Remove one blocking facility'),
  lift: {
    usage: `lift NUMBER ${LIFT_PURPOSES.join('|')}`,
    does: 'Take a blocking facility off for a time',
    read: (words) => ({
      type: 'lift',
      number: words.number('the number of the blocking facility'),
      purpose: words.oneOf(...LIFT_PURPOSES),
    }),
  },
  restore: numberVerb('restore', 'the blocking facility', 'Put a lifted blocking facility back'),
  emergency: {
    usage: 'emergency [SIGNAL]',
    does: 'Put one or every controlled signal to STOP and declare a CAN',
    read: (words) => ({ type: 'emergency', signal: words.maybeName('signal') }),
  },
  'emergency-call': {
    usage: 'emergency-call [TRAIN|OFFICER]',
    does: 'Cut in on one driver or Protection Officer, or on all, and have them stop or get clear',
    read: (words) => ({ type: 'emergency-call', train: words.maybeName('train') }),
  },
  can: {
    usage: `can KIND PLACE|NAME [KM/H] [hours FROM TO] [length METRES] [${CAN_PARTS.join('] [')} WORDS]`,
    does: 'Record or amend a CAN form. A part that is not named is struck out',
    read: readCan,
  },
  warn: {
    usage: 'warn TRAIN NUMBER [KM/H] [PLACE]',
    does: "Dictate a recorded CAN to a driver, as a written warning. A speed or place is said in place of the form's",
    read: (words) => ({
      type: 'warn',
      train: words.name('train'),
      number: words.number('the number of the CAN'),
      speedKmh: words.maybeNumber(),
      place: words.ended ? undefined : words.place(),
    }),
  },
  restrain: {
    usage: 'restrain TRAIN SIGNAL',
    does: 'Issue a Restraint Authority: not to pass that signal, whatever it shows',
    read: (words) => ({ type: 'restrain', train: words.name('train'), signal: words.name('signal') }),
  },
  report: {
    usage: `report PARTY ${REPORTABLE.join('|')} NAME`,
    does: 'Tell someone what is wrong with it. The maintainer then attends',
    read(words) {
      const [party, equipment] = [words.name('party'), words.oneOf(...REPORTABLE)];
      return { type: 'report', party, equipment, name: equipment === 'track' ? words.place() : words.name(equipment) };
    },
  },
  'end-can': {
    usage: 'end-can NUMBER [to PARTY…|nobody]',
    does: 'End a CAN, and pass that on: to all who know of it, unless you name some',
    read: readEndOfCan,
  },
  test: {
    usage: 'test SIGNAL',
    does: 'Let the maintainer test a signal',
    read: (words) => ({ type: 'test', signal: words.name('signal') }),
  },
  'log-test': {
    usage: 'log-test SIGNAL passed|failed',
    does: 'Record the result of a test',
    read: (words) => ({
      type: 'log-test',
      signal: words.name('signal'),
      passed: words.oneOf('passed', 'failed') === 'passed',
    }),
  },
  answer: {
    usage: 'answer [PARTY]',
    does: 'Take a call, the oldest if none is named',
    read: (words) => ({ type: 'answer', party: words.maybeName('party') }),
  },
  ring: {
    usage: 'ring PARTY',
    does: 'Call someone',
    read: (words) => ({ type: 'ring', party: words.name('party') }),
  },
  hangup: {
    usage: 'hangup PARTY',
    does: 'End a call',
    read: (words) => ({ type: 'hangup', party: words.name('party') }),
  },
  speak: speechVerb('speak', 'Say something in your own words. It is understood, and judged'),
  say: speechVerb('say', 'The same, but the desk names both parties for you first'),
  identify: trainVerb('identify', "Ask a driver for the train's number and the signal's"),
  ask: {
    usage: `ask PARTY ${TOPICS.join('|')}`,
    does: 'Question a caller about their work, a place or a signal',
    read: (words) => ({ type: 'ask', party: words.name('party'), topic: words.oneOf(...TOPICS) }),
  },
  tell: {
    usage: `tell TRAIN ${TELLS.join('|')}`,
    does: 'Say a set phrase to a driver',
    read: (words) => ({ type: 'tell', train: words.name('train'), message: words.oneOf(...TELLS) }),
  },
  consult: {
    usage: `consult ${SOURCES.join('|')} SIGNAL [LIMIT]`,
    does: 'Learn the condition of the block beyond a signal',
    read: (words) => ({
      type: 'consult',
      source: words.oneOf(...SOURCES),
      signal: words.name('signal'),
      limit: words.maybeName('exit'),
    }),
  },
  read: {
    usage: `read ${BOOKS.join('|')}`,
    does: 'Open the train register or the work on track records, which counts as consulting it about every block',
    read: (words) => ({ type: 'read', book: words.oneOf(...BOOKS) }),
  },
  inspect: {
    usage: 'inspect POINTS',
    does: 'Ask the maintainer how points lie on the ground',
    read: (words) => ({ type: 'inspect', points: words.name('points') }),
  },
  clip: {
    usage: 'clip POINTS normal|reverse',
    does: 'Ask the maintainer to clip and lock points',
    read: (words) => ({ type: 'clip', points: words.name('points'), lie: words.oneOf(...LIES) }),
  },
  unclip: {
    usage: 'unclip POINTS',
    does: 'Ask the maintainer to take the clip off',
    read: (words) => ({ type: 'unclip', points: words.name('points') }),
  },
  authorise: {
    usage: 'authorise TRAIN SIGNAL LIMIT last … failed … block … [restricted] [report]',
    does: 'Authorise a train past a signal at STOP',
    read: readAuthority,
  },
  inform: {
    usage: 'inform TRAIN SIGNAL last … failed … block …',
    does: 'Tell a driver about the block beyond a permissive signal',
    read: (words) => ({
      type: 'inform',
      train: words.name('train'),
      signal: words.name('signal'),
      telling: readTelling(words).telling,
    }),
  },
  'log-block': {
    usage: 'log-block SIGNAL',
    does: "Record the first driver's report on the block beyond a signal",
    read: (words) => ({ type: 'log-block', signal: words.name('signal') }),
  },
  handsignaller: {
    usage: 'handsignaller SIGNAL post|recall|discretion',
    does: 'Post or recall a Handsignaller, or tell them to use their own discretion',
    read: (words) => ({
      type: 'handsignaller',
      signal: words.name('signal'),
      order: words.oneOf('post', 'recall', 'discretion'),
    }),
  },
  token: {
    usage: 'token TRAIN SECTION',
    does: 'Issue the token for a section',
    read: (words) => ({ type: 'token', train: words.name('train'), section: words.name('section') }),
  },
  order: {
    usage: 'order TRAIN LIMIT',
    does: 'Issue a Train Order',
    read: (words) => ({ type: 'order', train: words.name('train'), limit: words.name('exit') }),
  },
  special: {
    usage: `special ${SPECIALS.join('|')} TRAIN SIGNAL LIMIT`,
    does: "Issue the authority that is needed where the Signaller's word is not enough",
    read: (words) => ({
      type: 'special',
      kind: words.oneOf(...SPECIALS),
      train: words.name('train'),
      signal: words.name('signal'),
      limit: words.name('exit'),
    }),
  },
  seek: {
    usage: `seek spa|pilot-staff TRAIN SIGNAL LIMIT ${ticks(ASSURANCES)}`,
    does: 'Ask the controller to authorise special working, giving the assurances named',
    read: (words) => ({
      type: 'seek',
      kind: words.oneOf('spa', 'pilot-staff'),
      train: words.name('train'),
      signal: words.name('signal'),
      limit: words.name('exit'),
      assurances: readTicks(words, ASSURANCES),
    }),
  },
  'seek-occupancy': {
    usage: `seek-occupancy NUMBER ${ticks(ASSURANCES)}`,
    does: 'The same, for a Track Occupancy Authority that has been asked for',
    read: (words) => ({
      type: 'seek-occupancy',
      number: words.number('the number of the work'),
      assurances: readTicks(words, ASSURANCES),
    }),
  },
  method: {
    usage: `method TRAIN ${METHODS.join('|')}`,
    does: 'Propose how an overrun or disabled train is moved. Where the desk is the controller, decide it',
    read: (words) => ({ type: 'method', train: words.name('train'), method: words.oneOf(...METHODS) }),
  },
  pilot: {
    usage: 'pilot SIGNAL|LIMIT',
    does: 'Send the pilot by road, with the pilot staff, to that end of the section',
    read: (words) => ({ type: 'pilot', end: words.name('exit') }),
  },
  'end-pilot-staff': {
    usage: 'end-pilot-staff',
    does: 'Have the controller end pilot staff working',
    read: () => ({ type: 'end-pilot-staff' }),
  },
  checklist: {
    usage: `checklist TRAIN LIMIT ${ticks(CHECKS)}`,
    does: 'Record the assurances for an unsignalled movement within a yard',
    read: (words) => ({
      type: 'checklist',
      train: words.name('train'),
      limit: words.name('exit'),
      checks: readTicks(words, CHECKS),
    }),
  },
  'take-back': trainVerb('take-back', 'Take back a token, Train Order or special authority that has not been used'),
  'block-working': {
    usage: 'block-working SIGNAL LIMIT',
    does: 'Start manual block working',
    read: (words) => ({ type: 'block-working', signal: words.name('signal'), limit: words.name('exit') }),
  },
  'end-block-working': numberVerb('end-block-working', 'the block working', 'End manual block working'),
  protect: numberVerb('protect', 'the work', 'Assure a Protection Officer that the work is protected'),
  defer: numberVerb('defer', 'the work', 'Tell a Protection Officer that protection cannot be given yet'),
  admit: {
    usage: 'admit TRAIN NUMBER',
    does: 'Ask a Protection Officer to agree to a train coming in',
    read: (words) => ({ type: 'admit', train: words.name('train'), number: words.number('the number of the work') }),
  },
  handover: { usage: 'handover', does: 'Record the handover sheet', read: () => ({ type: 'handover' }) },
  move: {
    usage: 'move TRAIN forward|back LIMIT',
    does: 'Authorise a train with no signal to go by to draw forward or set back',
    read: (words) => ({
      type: 'move',
      train: words.name('train'),
      way: words.oneOf('forward', 'back'),
      limit: words.name('exit'),
    }),
  },
  'shunt-to': {
    usage: 'shunt-to TRAIN LIMIT',
    does: 'Tell a driver that this is a shunting movement, and its limit',
    read: (words) => ({ type: 'shunt-to', train: words.name('train'), limit: words.name('exit') }),
  },
  'change-ends': trainVerb('change-ends', 'Have a standing train reverse'),
  attach: trainVerb('attach', 'Have a train couple to what stands just ahead'),
  detach: {
    usage: 'detach TRAIN METRES',
    does: 'Have a train leave its rear standing',
    read: (words) => ({
      type: 'detach',
      train: words.name('train'),
      lengthM: words.number('the length to leave, in metres'),
    }),
  },
  acknowledge: readBackVerb('acknowledge', 'Say that the read-back is correct'),
  correct: readBackVerb('correct', 'Say that the read-back is wrong, and say it again'),
  'say-again': readBackVerb('say-again', 'Ask for a read-back, or anything else, to be said again'),
  withdraw: trainVerb('withdraw', "Cancel a standing train's authority"),
  offer: {
    usage: 'offer TRAIN [NEIGHBOUR]',
    does: 'Offer a train to an adjoining desk',
    read: (words) => ({ type: 'offer', train: words.name('train'), party: words.maybeName('party') }),
  },
  accept: trainVerb('accept', 'Accept a train that an adjoining desk has offered'),
  decline: trainVerb('decline', 'Decline a train that is offered, or take back your own offer'),
  call: {
    usage: 'call PARTY WORDS',
    does: 'In free play, have someone ring the desk and say this',
    read: (words) => ({ type: 'call', party: words.name('party'), words: words.rest('what they say') }),
  },
  add: {
    usage: 'add TRAIN like TRAIN [MINUTES]',
    does: 'In free play, add a train that runs as a timetabled one does',
    read(words) {
      const train = words.word('a new train number');
      words.oneOf('like');
      return {
        type: 'add',
        train,
        like: words.name('train'),
        minutes: words.ended ? 0 : words.number('the minutes until it is due'),
      };
    },
  },
  delay: {
    usage: 'delay TRAIN MINUTES',
    does: 'In free play, make a train late',
    read: (words) => ({ type: 'delay', train: words.name('train'), minutes: words.number('the minutes') }),
  },
  fail: faultVerb('fail', 'In free play, start a fault'),
  repair: faultVerb('repair', 'In free play, end a fault'),
  condition: {
    usage: 'condition KIND PLACE|NAME [KM/H] [hours FROM TO] [unreported|unfounded|vague|said PLACE]',
    does: 'In free play, start a Condition Affecting the Network, and have someone report it',
    read: readStagedCondition,
  },
  request: {
    usage: `request ${WORK_KINDS.join('|')} MINUTES PLACE… [vague|said PLACE] [for WORDS]`,
    does: 'In free play, have a Protection Officer ask for the track',
    read: readRequest,
  },
} satisfies Record<string, Verb>;
