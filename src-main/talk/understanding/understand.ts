/** Reads a trainee's own words into the commands that they amount to. It is deterministic, and it never guesses. */
import { type Layout, signalsOf } from '../../layout/model.ts';
import { remembered } from '../../layout/remembered.ts';
import type { Command } from '../../protocol/commands.ts';
import { answerOpening, type Query } from '../queries.ts';
import { readAuthority } from './authorities.ts';
import { readEnquiry, readGroundJobs, readOffers, readReports } from './colleagues.ts';
import { readEndOfCan, readWarnings } from './conditions.ts';
import { asked, readQuestions, readSignalNews, readStayOrGo, WHERE } from './driver-phrases.ts';
import { type Lexicon, lexiconOf } from './naming.ts';
import { holds } from './patterns.ts';
import { readCancelling, readVerdict } from './read-backs.ts';
import { type CallContext, type DriverContext, type Leave, Reading } from './reading.ts';
import { readProposals, readToHandsignaller, readToOfficer, readToPilot } from './special-working.ts';
import { Utterance } from './utterance.ts';
import { readShunting, readWarrants } from './warrants.ts';
import type { Courtesy } from '../messages.ts';
import { dispatcherOf } from '../parties.ts';
import { ANY_MOOD } from './moods.ts';

export interface Understanding {
  commands: Command[];
  query?: Query;
  /** With a query: the words so far, which its answer will add to. */
  unfinished?: string;
  leave?: Leave;
  reassures: boolean;
  courtesy?: Courtesy;
  said: Utterance;
}

const placesOf = remembered((posts: Layout['posts']) =>
  [...posts.values()].filter(({ kind }) => kind !== 'signal').map(({ id }) => id),
);

function lexiconFor({ layout, party, trains }: CallContext): Lexicon {
  return lexiconOf({
    s: signalsOf(layout).map(({ id }) => id),
    p: placesOf(layout.posts),
    w: layout.points.keys(),
    k: layout.tracks.keys(),
    t: trains.filter((number) => number !== party.name),
    o: [party.name],
  });
}

const COURTESIES: [Courtesy, string][] = [
  [
    'radio-check',
    'radio (check | test) | (hear | hearing | read | reading | receiving | copy) me | how do you (read | copy) | are you [still] there | how [do] you read',
  ],
  [
    'say-again',
    '^!(i) say again | say (that | it | all that) again | (repeat | read back) _3 (again | last) | please repeat | come again | pardon | (did not | not | could not) [quite] (catch | get | hear | copy) | i missed | breaking up | broke up | (was | is) that _7 or | (that | it) again | once more | what (was that | did you say)',
  ],
  [
    'stand-by',
    'stand by | (hang | hold) on | (wait | hold | just | give me | hang on) [a] (moment | minute | sec | second | tick) | bear with | (call | ring | get back to) you | (not | never) [be] long | can not (let | authorise | give) | not yet | checking | finding out',
  ],
  ['out', '(out | bye | goodbye | cheers | see you) $ '],
  [
    'noted',
    'thanks | thank you | received | understood | roger | copy | copied | noted | okay | righto | hello | go ahead | good (morning | afternoon | evening)',
  ],
];

const TO_ALL =
  '(all | every) [rail] (train | trains | traffic | stations | drivers | driver | crews | movements | units) | (^ | emergency) rail traffic [,] (stop | is to stop | must stop)';
const STOP_NOW = `^!(at | to | showing | a | buffer) (stop | halt | brake | brakes | pull up) [(your | the | that | all | it | train | trains | movements | right | mate | driver | ,)+] (immediately | now | at once | straight away | stop | right away) | (hit | apply | slam on) (the | your) [emergency] (brakes | brake | anchors) | emergency (stop | brake*)`;
const GET_CLEAR =
  '(get | move | jump | everyone | everybody) _4 (clear | off | out) _4 [,] (immediately | now | at once | straight away | [a] train [is] coming) | (train | runaway) _3 (coming | heading) _3 (at | towards | for) you | clear the (track | line) (immediately | now)';

function readEmergency(reading: Reading): void {
  const { said, context } = reading;
  const { party, driver, works } = context;
  said.take(
    '(not | no | no longer) [an] emergency | emergency _2 (is | has) [now] (over | ended | finished | passed | cancelled)',
    ANY_MOOD,
  );
  const declared = said.find('emergency');
  const stop = said.find(
    `^!(at | to | showing | a | buffer) (stop | halt | brake* | pull up | stand) !(by | sign | board) | (need | want | has | have | is | are) _6 to stop | (do not | nobody) move | to a (stand | stop)`,
  );
  const isOnTrack = works.some(({ number, inForce }) => inForce && party.name === `PO${number}`);
  const urgent = driver
    ? (said.find(STOP_NOW) ??
      (declared || driver.inDanger ? stop : undefined) ??
      (said.has('emergency [,] emergency') ? declared : undefined))
    : party.role === 'officer'
      ? (declared ?? (isOnTrack ? said.find(GET_CLEAR) : undefined))
      : undefined;
  const isToAll = said.has(TO_ALL) || (party.role !== 'officer' && said.has('(everybody | everyone | your trains)'));
  const found = urgent ?? (isToAll && (declared ?? driver) ? stop : undefined);
  if (!found) return;
  reading.add(found, { type: 'emergency-call', ...(!isToAll && { train: party.name }) });
}

function readToDriver(reading: Reading, train: string, driver: DriverContext): void {
  const { said } = reading;
  const other = said
    .findAll('driver [of] [train] #t', ANY_MOOD)
    .find(
      ({ at, end }) => said.leadTo(at) === '' && !holds(said.tailFrom(end), '^ (has | is | says | said | report*)'),
    );
  if (other && said.answerAt === 0) return reading.ask('train', train);
  readCancelling(reading, train, driver);
  const isAnswered = !reading.does('withdraw', 'take-back') && readVerdict(reading);
  if (reading.does('correct') || reading.query) return;
  const pending = reading.context.readBack;
  const before = reading.acts.length;

  readEndOfCan(reading);
  readWarnings(reading, train);
  readSignalNews(reading, train, driver);
  readEnquiry(reading);
  readWarrants(reading, train, driver);
  readShunting(reading, train, driver);
  readAuthority(reading, train, driver);
  readQuestions(reading, train, driver);
  readStayOrGo(reading, train, driver);

  if (
    !reading.leave &&
    said.find('(pass | past) [signal] #s _4 [,] _1 proceed | authorised [to] (pass | past)') &&
    reading.acts.length > before
  )
    reading.ask('all');

  // To say an instruction over again while its read-back waits is not to give a second one.
  const repeats = ['authorise', 'move', 'inform', 'warn', 'restrain', 'order', 'special'] as const;
  if (
    !pending ||
    pending.said.is === 'stay' ||
    reading.does('withdraw') ||
    !(reading.does(...repeats) || reading.query)
  )
    return;
  const kept = reading.acts.filter(
    ({ command }, index) => index < before || !repeats.some((type) => type === command.type),
  );
  reading.acts.splice(0, Infinity, ...kept);
  reading.query = reading.leave = undefined;
  if (!isAnswered && pending.right) reading.ask('verdict');
  else if (!isAnswered) reading.add({ at: 0 }, { type: 'correct', party: train });
}

function readToColleague(reading: Reading): void {
  const { party } = reading.context;
  if (readVerdict(reading) || reading.query) return;
  if (party.role === 'officer') return readToOfficer(reading, Number(party.name.slice(2)));
  if (party.role === 'handsignaller') return readToHandsignaller(reading, party.name.slice(2));
  if (party.role === 'pilot') return readToPilot(reading);
  if (party.role === 'controller') readProposals(reading);
  if (reading.does('seek', 'seek-occupancy', 'end-pilot-staff') || reading.query || readEndOfCan(reading)) return;
  if (party.role === 'maintainer') readGroundJobs(reading);
  if (party.role === 'neighbour') readOffers(reading);
  if (party.role === 'neighbour' && reading.acts.length === 0) readEnquiry(reading);
  const where =
    party.role !== dispatcherOf(reading.context.layout).role || reading.acts.length > 0
      ? undefined
      : asked(reading, WHERE);
  if (where) reading.add(where, { type: 'ask', party: party.name, topic: 'where' });
  else readReports(reading);
}

/** The names of the two parties, and the "over" at the end, part the clauses and say nothing more. */
function takeHailing({ said, context: { layout, party } }: Reading): void {
  const desk = '(signaller | [network] controller | [network] control | box | signal box | panel)';
  // A recogniser makes little of a train's number or a place's name, and neither matters here.
  const opening = said
    .findAll('^ _7 [,] _2 this is [the] (signaller | signal !(#)) [at]', ANY_MOOD)
    .find(({ at }) => at === 0);
  if (
    opening &&
    !holds(
      opening.text,
      '(#t | stop | stay | emergency | wait | remain | correct | negative | not | all | everyone | everybody)',
    )
  )
    said.remove(opening);
  const neighbour = party.role === 'neighbour' ? said.mention(party.name) : undefined;
  if (neighbour && (said.leadTo(neighbour.at) === '' || said.follows(neighbour.at, '(at | hello | yeah)')))
    said.remove(neighbour);
  const location = said.mention(layout.location);
  const isHail =
    location &&
    (said.leadTo(location.at) === '' ||
      said.follows(location.at, `(this is | it is | ${desk} [at] | #o | driver | yeah | okay)`)) &&
    !holds(said.text.slice(location.end), '^ (down | up | home | yard | loop | starter | main)');
  if (isHail) said.remove(location);
  said.take(
    `(this is | it is | from) [the] ${desk} [at] | ^ [the] signaller [at | here | to | speaking] | ^ (here | speaking | calling) !(is | are) | this is $ | (over | over and out) $ !(_30 [,] _30 #)`.replace(
      '(over | over and out)',
      '^!(is | are | all | now | go | come | it | that) (over | over and out)',
    ),
    ANY_MOOD,
  );
  said.take(
    `^ [to] [the] [driver | operator] [of] [train | track vehicle] #o | #o $ | ^ [to] [the] (driver | mate) !(of | has | is | says | report*)`,
    ANY_MOOD,
  );
  said.take('^ [the] [network] (controller | control) at $', ANY_MOOD);
  if (party.role !== 'driver')
    said.take(
      '^ [the] (signals maintenance representative | maintainer | [train | network] (controller | control) | protection officer [for work #n] | po | pilot !(staff | working) | handsignaller [at signal #s])',
      ANY_MOOD,
    );
}

const RETRACTING = `(cancel | disregard | forget | ignore | scrap | scrub | scratch | belay | strike) [all] (that | what i [just] said | my last) ($ | mate | driver | for now | i)
  | i (am not | will not be) giving (it | you (that | it)) | (that | this) (is | was) (not | just | only) (an authority | for real | practice | an example | a practice) | ^ [but | no] not [just] yet $ | ^ (disregard | never mind) $`;

/** A stop is never held up by a doubt about the rest. */
export const isStop = (command: Command): boolean =>
  command.type === 'emergency-call' || (command.type === 'tell' && command.message === 'wait');

function read(words: string, context: CallContext, earlier?: string): Understanding {
  const reading = new Reading(new Utterance(words, lexiconFor(context), earlier), context);
  const { said } = reading;
  takeHailing(reading);
  readEmergency(reading);
  if (reading.acts.length === 0 && context.driver) readToDriver(reading, context.party.name, context.driver);
  else if (reading.acts.length === 0) readToColleague(reading);

  // "…no, cancel that" takes back all that came before it in the same breath.
  const retracted = said.findAll(RETRACTING, ANY_MOOD).at(-1);
  if (
    retracted &&
    reading.acts.some(
      ({ at, command }) =>
        at < retracted.at && !isStop(command) && command.type !== 'withdraw' && command.type !== 'correct',
    )
  ) {
    reading.acts.splice(0, Infinity, ...reading.acts.filter(({ at, command }) => at > retracted.at || isStop(command)));
    reading.query = reading.leave = undefined;
  } else if (retracted) reading.leave = undefined;
  const all = reading.acts
    .toSorted((a, b) => a.at - b.at)
    .filter(({ at, command }) => at >= said.answerAt || !isStop(command))
    .map(({ command }) => command);
  if (
    said.had('(the | to | for | a | signal) [,] (hang on | hold on | wait a | let me)') &&
    all.length > 0 &&
    !said.had('(need | have | going) to (hang | hold | wait)')
  )
    reading.ask('all');
  if (said.doubtful && all.length === 0 && said.namesIn(said.whole).length > 0) reading.ask('all');
  const { query, leave, reassures } = reading;
  const commands = query ? all.filter(isStop) : all;
  const courtesy = query || all.length > 0 ? undefined : COURTESIES.find(([, pattern]) => said.had(pattern))?.[0];
  const unfinished =
    query && answerOpening(query) + (query.about === 'lie' || query.about === 'pace' ? ' ' : '')
      ? [earlier, words].filter(Boolean).join('. ')
      : undefined;
  return { commands, query, unfinished, leave: query && leave, reassures, courtesy, said };
}

/** `waiting` is a question that the other party has just asked, and the words that it was about. */
export function understand(
  words: string,
  context: CallContext,
  waiting?: { query: Query; unfinished: string },
): Understanding {
  const alone = read(words, context);
  if (
    !waiting ||
    alone.commands.some(isStop) ||
    alone.said.had('(disregard | forget | never mind | cancel | scratch | ignore)')
  )
    return alone;
  const isAfresh = alone.commands.some(({ type }) => type !== 'inform' && type !== 'report');
  if (isAfresh || (alone.courtesy && alone.courtesy !== 'noted')) return alone;
  // The answer may be a whole sentence, or the one thing that was asked for.
  const bare = words.replace(
    /^(?:\W|(?:sorry|yeah|yes|um|uh|er|driver|mate|i say again|it is|it'?s|that is|that'?s)\b)+/i,
    '',
  );
  const tries = [words, `${answerOpening(waiting.query)} ${bare}`].map((each) =>
    read(each, context, waiting.unfinished),
  );
  const answered =
    tries.find(({ query }) => !query) ?? tries.find(({ query }) => query?.about !== waiting.query.about) ?? tries[1];
  // What was promised or said amiss the first time has been judged already.
  return answered && (answered.commands.length > 0 || answered.query)
    ? { ...answered, leave: undefined, reassures: alone.reassures }
    : alone;
}
