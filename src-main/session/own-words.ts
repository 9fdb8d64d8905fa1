/** The trainee's own words: what they are taken as, how they are marked, and what is judged besides the acts in them. */
import { commandText } from '../protocol/command-text.ts';
import type { Command, CommandOf } from '../protocol/commands.ts';
import type { SpeechMark, Taken } from '../protocol/speech.ts';
import { noReassurance, SPEECH_RULES } from '../rules/speech.ts';
import { handsignallerAt, type Party } from '../talk/parties.ts';
import { plainAct } from '../talk/plain-acts.ts';
import { queryWords } from '../talk/queries.ts';
import { understand, type Understanding, isStop } from '../talk/understanding/understand.ts';
import { leaveVerdicts } from './acts/authorising.ts';
import { isSourceOn } from './acts/consulting.ts';
import { contextOf } from './call-context.ts';
import type { World } from './world.ts';
import { lookUp } from './looking-up.ts';
import { partyNamed } from './names.ts';
import { callWith } from '../people/telephone.ts';
import { type Verdict, verdictsOn, isBreach } from '../rules/rule.ts';
import { citeRule } from './duties.ts';
import { address } from './acts/speaking.ts';
import type { Courtesy } from '../talk/messages.ts';
import { Refused } from './judging.ts';
import type { CommandPath } from './command-path.ts';
import { type Hand } from './command-path.ts';
import type { Outcome } from '../protocol/events.ts';
import { hailing } from '../talk/desk-wording.ts';

export type Speaking = CommandOf<'speak' | 'say'>;

export const isSpeaking = (command: Command): command is Speaking => command.type === 'speak' || command.type === 'say';

export interface Hearing extends Understanding {
  party: Party;
}

/** No rule can stand against these, so they need no second look before they are said. */
const isLight = (command: Command): boolean =>
  ['identify', 'ask', 'consult', 'emergency-call', 'defer', 'inspect', 'report', 'admit'].includes(command.type) ||
  (command.type === 'tell' && ['wait', 'testing', 'changed', 'help', 'report-block'].includes(command.message));

/** A Handsignaller can be called before they have been sent to their signal. */
function listenerNamed(world: World, name: string): Party {
  const post = /^HS./i.test(name) ? lookUp(world.layout.posts, name.slice(2)) : undefined;
  return post?.kind === 'signal' && world.layout.network.rules.has('pass-handsignaller')
    ? handsignallerAt(post.id)
    : partyNamed(world, name);
}

/** Changes nothing. @throws Refused if there is no such party. */
export function hearingOf(world: World, { party: name, words }: Pick<Speaking, 'party' | 'words'>): Hearing {
  const party = listenerNamed(world, name);
  const understood = understand(words, contextOf(world, party), callWith(world, party)?.asked);
  // Someone who is asked about a block that is not theirs has nothing to tell.
  const commands = understood.commands.filter(
    (command) => command.type !== 'consult' || isSourceOn(world, command, party),
  );
  return { ...understood, party, commands };
}

const COURTESY_TITLES: Partial<Record<Courtesy, string>> = {
  'say-again': 'Asks them to say again',
  'stand-by': 'Stand by',
  'radio-check': 'Radio check',
};

export function takenOf({ commands, query, leave, reassures, courtesy }: Hearing): Taken {
  const acts = commands.map((command) => ({ line: commandText(command), plain: plainAct(command) }));
  const claims = [
    ...(leave ? ['Part of an authority to pass a signal at STOP'] : []),
    ...(reassures ? ['A signal is going to clear'] : []),
  ];
  return {
    acts: [...claims, (courtesy && COURTESY_TITLES[courtesy]) ?? []]
      .flat()
      .map((plain) => ({ line: '', plain }))
      .concat(acts),
    asks: query && queryWords(query),
    weighty: claims.length > 0 || !commands.every(isLight),
  };
}

/** The rules that bear on what the words claim, apart from any act in them. */
function claimVerdicts(world: World, { party, leave, reassures }: Hearing): Verdict[] {
  if (party.role !== 'driver') return [];
  return [...verdictsOn([noReassurance], world, { reassures }), ...(leave ? leaveVerdicts(world, party, leave) : [])];
}

function speechVerdicts(world: World, hearing: Hearing, { type }: Speaking): Verdict[] {
  const { layout } = world;
  const call = callWith(world, hearing.party);
  const speech = {
    ...hearing,
    layout,
    opensCall: !call?.hailed,
    prefaced: type === 'say',
    completes: hearing.said.answerAt > 0,
  };
  return SPEECH_RULES.filter(({ id }) => layout.network.rules.has(id)).flatMap((rule) => {
    const faults = rule.faults(speech);
    return faults ? [{ rule, message: faults.join(' ') || undefined }] : [];
  });
}

function markOn({ layout }: World, { rule, message }: Verdict): SpeechMark {
  const { id, title, citations } = citeRule(layout, rule);
  return { rule: id, title, citations, fault: message };
}

function checkAsShown({ taken }: Speaking, hearing: Hearing): void {
  if (taken && JSON.stringify(taken) !== JSON.stringify(takenOf(hearing).acts.map(({ line }) => line)))
    throw new Refused('Nothing was said, because those words would now be taken another way. Look again.');
}

/** Says whatever no act has said, and has the other party remember what they had to ask. */
function finishSaying(world: World, hearing: Hearing, conceded: string[]): void {
  const { party, commands, query, unfinished, courtesy, reassures } = hearing;
  const isSaid = world.utterance?.reached.includes(party.name) ?? false;
  if (courtesy === 'say-again' && callWith(world, party)?.lastSaid) address(world, party, { is: 'say-again' });
  else if (!isSaid || query || reassures)
    address(world, party, {
      is: 'words',
      query,
      courtesy: courtesy ?? (commands.length > 0 || reassures ? 'noted' : undefined),
      reassures,
    });
  const call = callWith(world, party);
  const informed = commands.find((command) => command.type === 'inform');
  if (call && (query || commands.length > 0))
    call.asked = query && unfinished ? { query, unfinished, conceded } : undefined;
  if (call && (informed ?? commands.some(({ type }) => type === 'authorise'))) call.told = informed?.telling;
}

/** The words are one entry. Each act that they amount to is then judged and recorded as it would be if typed. */
export function sayOwnWords(path: CommandPath, command: Speaking, by?: Hand): Outcome {
  const { world, options } = path;
  let hearing: Hearing;
  try {
    hearing = hearingOf(world, command);
    checkAsShown(command, hearing);
  } catch (error) {
    return path.give(
      command,
      { by },
      {
        deed: () => {
          throw error;
        },
      },
    );
  }

  const { party, commands, said } = hearing;
  const { acts } = takenOf(hearing);
  const [claims, marks] = [claimVerdicts(world, hearing), speechVerdicts(world, hearing, command)];
  const taken = acts.map(({ plain }) => plain);
  const spoken = {
    party: party.name,
    words: command.words,
    commands: commands.map(commandText),
    taken,
    marks: marks.map((mark) => markOn(world, mark)),
  };
  const earlier = said.answerAt > 0 ? (callWith(world, party)?.asked?.conceded ?? []) : [];
  const conceded = [...earlier, ...claims.filter(isBreach).map(({ rule }) => rule.id)];
  const whole = path.give(
    command,
    { by, spoken },
    {
      deed({ judge }) {
        judge([...claims, ...(options.strictSpeech ? marks : [])]);
        return taken.length > 0 ? `Taken as: ${taken.join('. ')}.` : 'That is taken as no instruction.';
      },
    },
  );

  const opening = command.type === 'say' ? hailing(world.layout, party) : undefined;
  const wording = command.type === 'speak' && command.voice ? 'voice' : 'typed';
  // A stop goes out whatever is wrong with the rest, in the desk's wording if the trainee's was refused.
  world.utterance = whole.done ? { own: { ...spoken, opening, wording }, reached: [] } : undefined;
  const parts = (whole.done ? commands : commands.filter(isStop)).map((each) =>
    path.give(each, { by, inWords: true }, { conceded }),
  );
  const refused = [whole, ...parts].find(({ done }) => !done);
  if (!refused) finishSaying(world, hearing, conceded);
  world.utterance = undefined;
  path.settle();
  return refused ?? whole;
}
