/** The language of the command line, of scripts and of tests: typed lines to commands. */
import { BLOCK_CONDITIONS, commandSchema, TELLABLE, type Command, type LastTrain, type Telling } from './commands.ts';
import { EQUIPMENT, LIES, SOURCES } from './terms.ts';
import { quoteWord, splitWords, WordError, Words, type NameKind } from './words.ts';
import { FAILABLE, faultsOf } from './faults.ts';

interface Verb {
  usage: string;
  does: string;
  read(words: Words): Command;
}

function readLastTrain(words: Words): LastTrain {
  const is = words.oneOf('left', 'in', 'none', 'unknown');
  if (is === 'left') return { is, train: words.name('train') };
  return is === 'in' ? { is, train: words.name('train'), track: words.name('track') } : { is };
}

function readAuthority(words: Words): Command {
  const [train, signal, limit] = [words.name('train'), words.name('signal'), words.name('exit')];
  const telling: Telling = {};
  let restricted = false;
  const nextPart = () => words.maybe('last', 'failed', 'block', 'restricted');
  for (let part = nextPart(); part; part = nextPart()) {
    if (part === 'last') telling.lastTrain = readLastTrain(words);
    else if (part === 'block') telling.block = words.oneOf(...BLOCK_CONDITIONS);
    else if (part === 'restricted') restricted = true;
    else {
      const equipment = words.oneOf('none', ...TELLABLE);
      telling.failures ??= [];
      if (equipment !== 'none')
        telling.failures.push({ equipment, name: words.name(equipment === 'obstruction' ? 'track' : equipment) });
    }
  }
  return { type: 'authorise', train, signal, limit, telling, restricted };
}

function readBlock(words: Words): Command {
  const equipment = words.oneOf(...EQUIPMENT);
  const name = words.name(equipment);
  const lie = equipment === 'points' ? words.maybe(...LIES) : undefined;
  const holder = words.maybe('holder') && words.word("the holder's name");
  return { type: 'block', equipment, name, lie, holder, reason: words.rest('the reason for the block') };
}

const routeVerb = (verb: string, does: string, shunt?: true): Verb => ({
  usage: `${verb} ENTRY EXIT`,
  does,
  read: (words) => ({ type: 'route', entry: words.name('signal'), exit: words.name('exit'), shunt }),
});

const trainVerb = (
  type: 'identify' | 'acknowledge' | 'correct' | 'withdraw' | 'change-ends' | 'attach',
  does: string,
): Verb => ({
  usage: `${type} TRAIN`,
  does,
  read: (words) => ({ type, train: words.name('train') }),
});

const faultVerb = (type: 'fail' | 'repair', does: string): Verb => ({
  usage: `${type} ${FAILABLE.join('|')} NAME${type === 'fail' ? ' [HOW]' : ''}`,
  does,
  read(words) {
    const equipment = words.oneOf(...FAILABLE);
    const name = words.name(equipment);
    if (type === 'repair') return { type, equipment, name };
    return {
      type,
      equipment,
      name,
      how: words.ended ? words.maybe(...faultsOf(equipment)) : words.oneOf(...faultsOf(equipment)),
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
    usage: 'block signal|points|track NAME [normal|reverse] [holder WHO] REASON',
    does: 'Apply a blocking facility',
    read: readBlock,
  },
  unblock: {
    usage: 'unblock NUMBER',
    does: 'Remove one blocking facility',
    read: (words) => ({ type: 'unblock', number: words.number("the blocking facility's number") }),
  },
  emergency: {
    usage: 'emergency [SIGNAL]',
    does: 'Put one or every controlled signal to STOP and declare a CAN',
    read: (words) => ({ type: 'emergency', signal: words.maybeName('signal') }),
  },
  'end-can': {
    usage: 'end-can NUMBER',
    does: 'End a CAN',
    read: (words) => ({ type: 'end-can', number: words.number("the CAN's number") }),
  },
  answer: {
    usage: 'answer [PARTY]',
    does: 'Take a call, the oldest if none is named',
    read: (words) => ({ type: 'answer', party: words.maybeName('party') }),
  },
  ring: {
    usage: 'ring PARTY',
    does: 'Call a driver, a neighbour or the maintainer',
    read: (words) => ({ type: 'ring', party: words.name('party') }),
  },
  hangup: {
    usage: 'hangup PARTY',
    does: 'End a call',
    read: (words) => ({ type: 'hangup', party: words.name('party') }),
  },
  identify: trainVerb('identify', "Ask a driver for the train's number and the signal's"),
  tell: {
    usage: 'tell TRAIN wait|resume',
    does: 'Tell a driver to stay, or lift that instruction',
    read: (words) => ({ type: 'tell', train: words.name('train'), message: words.oneOf('wait', 'resume') }),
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
    usage: 'authorise TRAIN SIGNAL LIMIT last … failed … block … [restricted]',
    does: 'Authorise a train past a signal at STOP',
    read: readAuthority,
  },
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
  acknowledge: trainVerb('acknowledge', 'Say that the read-back is correct'),
  correct: trainVerb('correct', 'Say that the read-back is wrong, and give the authority again'),
  withdraw: trainVerb('withdraw', "Cancel a standing train's authority"),
  fail: faultVerb('fail', 'In free play, start a fault'),
  repair: faultVerb('repair', 'In free play, end a fault'),
} satisfies Record<string, Verb>;

const VERB_NAMES = Object.keys(VERBS) as (keyof typeof VERBS)[];

/** @throws WordError saying what is wrong and how the command is written. */
export function parseCommand(line: string): Command {
  const words = new Words(splitWords(line));
  const verb = words.maybe(...VERB_NAMES);
  if (!verb)
    throw new WordError(`"${words.word('a command')}" is not a command. The commands are ${VERB_NAMES.join(', ')}.`);
  try {
    const checked = commandSchema.safeParse(VERBS[verb].read(words));
    words.end();
    if (checked.success) return checked.data;
    throw new WordError(`The ${String(checked.error.issues[0]?.path.at(-1))} is empty, zero or too long.`);
  } catch (error) {
    if (error instanceof WordError) throw new WordError(`${error.message} Write: ${VERBS[verb].usage}`);
    throw error;
  }
}

/** The words that could finish a partly typed line, and the line before the word in hand. */
export function complete(
  line: string,
  namesOf: (kind: NameKind) => readonly string[],
): { stem: string; options: string[] } {
  const inQuotes = line.split('"').length % 2 === 0;
  const start = inQuotes ? line.lastIndexOf('"') : line.endsWith('"') ? line.length : line.search(/\S*$/);
  const [stem, begun] = [line.slice(0, start), line.slice(start).replace('"', '').toLowerCase()];
  const words = new Words(splitWords(stem));
  try {
    VERBS[words.oneOf(...VERB_NAMES)].read(words);
  } catch (error) {
    if (!(error instanceof WordError)) throw error;
  }
  const all = words.expected.flatMap((wanted) => ('keyword' in wanted ? [wanted.keyword] : namesOf(wanted.name)));
  return { stem, options: [...new Set(all)].filter((word) => word.toLowerCase().startsWith(begun)).map(quoteWord) };
}
