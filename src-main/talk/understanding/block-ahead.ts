/** The three things that a driver is told about the block ahead. */
import type { BlockCondition, LastTrain, Telling, Failure } from '../../protocol/commands.ts';
import { takeFailures } from './failures.ts';
import { holds } from './patterns.ts';
import { only, type Reading } from './reading.ts';
import { type Found } from './utterance.ts';
import { ANY_MOOD } from './moods.ts';

const BLOCK = '(block | section | line | road | track)';
const WHERE = `[ahead | in front | in advance | beyond | past | after | from | between | up | behind] [of] [you | it | that | there | (the | your | that) signal | [signal] #sp] [(to | and | through to | up to) [signal] #sp] [ahead]`;
const THE_BLOCK = `^!(left | of | cleared | in | into | on | through | exited | vacated) ^!((left | of | cleared | in | into | on | through | exited | vacated) (the | that)) ${BLOCK} ${WHERE}`;
const IS = `[,] [(is | it | itself | as | shows | showing | indicates | indicating | reads | known | confirmed | proved | proven | reported | to | be | all | now | still | currently | definitely | completely | also | has | been | remains)+]`;
const CANNOT_SAY = `((can | could) not | (am | are) (not able | unable) to | unable to | do not | no way to) [really | actually | yet] (say | swear | tell | confirm | guarantee | vouch | vouch for | know | see | be sure | be certain | assure | promise | verify | establish | determine | account for | give) [you] [for sure | for certain]
  | not (sure | certain | known | confirmed) | no (idea | way of knowing | way of telling | information | knowledge | word | report | confirmation | guarantee | indication) | unsure | unknown | uncertain`;
const NOT_KNOWN =
  '(unknown | not [yet] [been] (known | confirmed | established | certain | verified) | uncertain | unconfirmed | unclear | unverified | unaccounted | a mystery | can not be (confirmed | established | determined | verified | guaranteed) | anyone is guess)';
const STATE = '(condition | conditions | state | status)';
const LAST =
  '[the] (last | previous | preceding | prior | earlier) (train | thing | movement | service | rail traffic | traffic | through) | [the] (train | thing | service) (ahead | in front | before) [of] [you]';
const NO_MORE =
  '[(is | are | has | have | been | was | were | that | i | am | know | known | aware | of | reported | recorded | showing | to | me | either | at | all | in | the | block | section | ahead | on | my | board)+]';
const FAULTS =
  '(obstruction | obstructions | obstructed | obstructing | failure | failures | fault | faults | defect | defects | (failed | faulty | defective) [equipment | gear | infrastructure] | problems | issues | wrong | broken | amiss)';

const NO_FAILURES = `(no | nothing | nil | none | not [been] (aware | heard | told | advised | informed) (of | about) | nobody has (reported | mentioned | told me (of | about)) | not (had | got | have | received) | not know of | free (of | from) | clear of | without | neither)
    [(is | has | been | a | an | any | anything | known | reported | report | reports | word | of | other | further | equipment | infrastructure | track | signalling | else | the | way | in)+]
    ${FAULTS} [([,] [or | and | nor] [no | nothing | any | of] [reported | known] [equipment | infrastructure] ${FAULTS} !(on | of | at | with) !([signal | points | track] #))+]
    !((with | on | at) [signal | points | track] # | (with | about) (it | that | the signal))
  | nothing [has been | is] (reported | to report | in the way | in your way) | [all] [the] (equipment | gear | everything) [else] [is] [all] (working | okay | fine | in order | normal)
  | (is | are) not obstructed | unobstructed | (obstructions | failures) [or failed equipment] [,] (nil | none)`;

const CONDITIONS: [BlockCondition, string][] = [
  [
    'unknown',
    `(${CANNOT_SAY}) [about | of | on | as to] [what | that | if | whether | how] [the | its | that] (${STATE} [of] [the | that] [${BLOCK} ${WHERE}] [it] [is] [in]
        | ${BLOCK} ${WHERE} (${IS} (clear | empty | occupied | free | like) [or not] | is ${STATE} | $ | !(is | has))
        | (it | what) is (clear | empty | in (it | there | the block | the section) | ahead | beyond | out there | up there))
      | [the | its] [${BLOCK} [is]] ${STATE} [of] [the | that] [${BLOCK} ${WHERE}] [ahead] ${IS} ${NOT_KNOWN}
      | ${THE_BLOCK} ${IS} [of | in an] (${NOT_KNOWN} [${STATE}] | not known to be clear) | unknown (${STATE} | ${BLOCK}) | ^ it is ${NOT_KNOWN} $ | (as | so | nor) is the ${STATE} of the ${BLOCK}
      | [the] ${STATE} of the ${BLOCK} ${WHERE} [,] i (${CANNOT_SAY})`,
  ],
  [
    'occupied',
    `${THE_BLOCK} ${IS} (occupied | not (clear | empty)) !(with no train) | (an | the | ^) occupied ${BLOCK} | ^!(#k) it is [still] occupied`,
  ],
  [
    'clear',
    `${THE_BLOCK} ${IS} (clear | empty | unoccupied | free | vacant | not occupied) !(of [any] ${FAULTS}) | (a | an | got) (clear | empty) (${BLOCK} | run)
      | (^ | and | so) (clear | empty) ${BLOCK} | ${STATE} of the ${BLOCK} ${WHERE} ${IS} (clear | empty) | (nothing | no train | no trains | nobody | no [rail] traffic) [is] [else] in (the | that) ${BLOCK} | (it is | its condition is | condition is | condition) [all | known to be] (clear | empty) | all clear (ahead | in the block | through | beyond | up)`,
  ],
];

const NO_LAST_TRAIN = `^!(with) (no | not been (a | any) | not had (a | any)) [record of] [a | an | any] [earlier | previous | other | preceding | prior | last] (train | trains | movement | movements | traffic | rail traffic) !(known | number | is known | that i | i know | in the (block | section) !(before | ahead) | can | may | will | in (either | any) | until | please | at all | from you | of your) [(has | have | is | are | been | gone | run | recorded | on | record | the | my | register | through | ahead | in | front | of | before | you | today | into | block | entered | yet)+]
  | nothing [(has | is | else)+] (been | gone | run | come | went | entered) (through | in | ahead | before | down | up | over | the) | nothing (through before | through ahead of) you
  | you are [the] first | first (train | thing | movement) (through | of the day | today | in | into)`;
const HAS_LEFT =
  '(left | turned up | cleared | clear | out | gone | through | arrived | complete | exited | vacated | departed | finished)';
const IS_IN =
  '(still | (is | remains | standing | stopped | sitting | stationary | stuck | failed | broken down | disabled) [currently] (in | on | at | inside | ahead) | occupying | occupies | occupied by | in there)';

function takeCondition({ said }: Reading): (Found & { is: BlockCondition })[] {
  const unsure = said.take(`${BLOCK} is clear [, | .] [but | because] i (${CANNOT_SAY} | can not) $`, [
    'doubted',
    'negative',
  ]);
  if (unsure) return [{ ...unsure, is: 'unknown' }];
  return CONDITIONS.flatMap(([is, pattern]) => said.takeAll(pattern).map((found) => ({ ...found, is })));
}

/** The words about one train: from the start of its clause to the end of what is said of it. */
function wordsAbout({ said }: Reading, found: Found): Pick<Found, 'at' | 'end' | 'text'> {
  const lead = said.leadTo(found.at);
  const rest = /^[^.?~]*/.exec(said.text.slice(found.end))?.[0].trimEnd() ?? '';
  const stop = rest.search(
    / (?:you (?:are|have|can|may)|i (?:authorise|am|will)|authorised|authority|please|but|proceed|stay|remain|wait|hold|report|travel|restricted|do not|so|pass|your)(?= |$)/,
  );
  const end = found.end + (stop < 0 ? rest.length : stop);
  const own = lead.search(/ (?:(?:the )?(?:last|previous|preceding)|occupied|train)(?= |$)/);
  const at =
    found.at - (holds(lead, '(pass | past | proceed | authoris*)') ? (own < 0 ? 0 : lead.length - own) : lead.length);
  return { at, end, text: said.text.slice(at, end) };
}

function takeLastTrain(reading: Reading, isOccupied: boolean): LastTrain | undefined {
  const { said } = reading;
  const train = `(${LAST}) [[,] #t [,]] | #t`;
  const unknown = `(${CANNOT_SAY} | lost (track | sight)) [about | of | on | from | as to] [that | if | whether | where | what happened to] [the (whereabouts | location | position) of] (${train}) _8 $
    | (${CANNOT_SAY}) [about | of | on | from | as to] [that | if | whether | where] (${train}) [is | has | had] [actually] [${HAS_LEFT} | got to] [of] [it | the ${BLOCK}] [complete] [or not]
    | (${train}) _6 [,] (${NOT_KNOWN} | not been (reported | confirmed | heard)) [for | complete | clear | out]`;
  const unsure = said.findAll(unknown).filter(({ text }) => !holds(text, '(authoris* | pass | proceed | condition)'));
  for (const found of unsure) said.remove(found);
  if (
    unsure.length > 0 ||
    said.take(
      `(${CANNOT_SAY}) (if | whether | that | where) (${train}) [is | has] [${HAS_LEFT}] [of] [it | the ${BLOCK}] [complete]`,
    )
  ) {
    return { is: 'unknown' };
  }

  const told = said.findAll('#t', ANY_MOOD).flatMap((found): LastTrain[] => {
    const number = said.nameIn(found.text)?.as.t;
    const whole = wordsAbout(reading, found);
    const about =
      found.mood === 'plain' || found.mood === 'past'
        ? whole
        : { ...whole, at: found.at, text: said.text.slice(found.at, whole.end) };
    const isStated =
      found.mood === 'plain' ||
      (found.mood !== 'question' && holds(said.leadTo(found.at), `(${LAST}) [(through | in | the | block)+] was $`)) ||
      (found.mood === 'past' && holds(about.text, LAST));
    const isCarriedOn =
      holds(said.text.slice(found.end), '^ , (it | he | she) (is | has)') &&
      found.mood !== 'question' &&
      found.mood !== 'doubted';
    if (!number || !(isStated || isCarriedOn) || !said.text.startsWith(found.text, found.at)) return [];
    // "The last one was KP21. It has left complete."
    const more = /^ *[.,~ ]+ (?:and )?(?:it|he|she|they|that)(?= )[^.?~]*/.exec(said.text.slice(about.end))?.[0] ?? '';
    const isEnough = holds(about.text.replace(/ (?:one|thing|train) through/, ''), `(${HAS_LEFT} | ${IS_IN})`);
    const text = (isEnough ? about.text : about.text + more).replace(
      / (?:thing|train|last|movement) (?:through|in)(?= )/,
      '',
    );
    const track = said.namesIn(text).find(({ as }) => as.k)?.as.k;
    const isIn =
      track !== undefined ||
      (holds(text, `(${IS_IN} | not [yet] ${HAS_LEFT})`) &&
        !holds(text, '(is | arrived | gone) (in | at) _2 complete'));
    if (
      holds(text, '(will | should | might | when | once | if | think | going to)') ||
      (!isIn && !holds(text, HAS_LEFT) && !isOccupied)
    )
      return [];
    if (holds(text, `(obstruct* | ${STATE} | detection | #u)`)) reading.ask('all');
    said.remove({ at: about.at, end: about.end + (isEnough ? 0 : more.trimEnd().length) });
    if (!isIn && holds(text, HAS_LEFT)) return [{ is: 'left', train: number }];
    const on = track ?? said.nameIn(said.take('(on | at | in) [track] [circuit] #k')?.text)?.as.k;
    if (!on && !said.had(`^!(is) #t is in the block on`)) reading.ask('track', number);
    return on ? [{ is: 'in', train: number, track: on }] : [];
  });
  if (told.length > 0) {
    if (reading.query?.about === 'track') reading.query = undefined;
    return said.answerAt > 0 || only(told.map((each) => JSON.stringify(each)))
      ? told.at(-1)
      : reading.ask('last-train');
  }
  const none = said.findAll(NO_LAST_TRAIN).find(({ text }) => !/^ no movements?$/.test(text));
  if (none) said.remove(none);
  return none && { is: 'none' };
}

export interface Told {
  at: number;
  telling: Telling;
}

/** Undefined if nothing is said of the block. */
export function takeTelling(reading: Reading): Told | undefined {
  const { said } = reading;
  const before = said.text;
  const [noneFailed, conditions, failed]: [Found[], ReturnType<typeof takeCondition>, Failure[]] = [[], [], []];
  // With no punctuation, the "no" of one statement hangs over the next until the first is taken.
  for (let was = ''; was !== said.text;) {
    was = said.text;
    const none = said
      .findAll(NO_FAILURES, ['plain', 'past', 'negative'])
      .filter(({ at }) => !holds(said.leadTo(at), '(not | never | unable)'));
    for (const found of none) said.remove(found);
    noneFailed.push(...none);
    if (noneFailed.length > 0) said.take(`^ (${NO_MORE} reported | as ${FAULTS} [or ${FAULTS}])`, ANY_MOOD);
    conditions.push(...takeCondition(reading));
    failed.push(...takeFailures(reading));
  }
  const failures = failed.map(({ equipment, name }) => ({ equipment, name }));
  const latest =
    said.answerAt > 0 || said.had('(wait | sorry | actually) [,] no | no [,] (wait | sorry | actually)')
      ? conditions.toSorted((a, b) => a.at - b.at).slice(-1)
      : conditions;
  const block = only(latest.map(({ is }) => is));
  if (conditions.length > 0 && !block) reading.ask('block');
  const lastTrain = takeLastTrain(reading, block === 'occupied');

  const telling: Telling = {
    ...(lastTrain && { lastTrain }),
    ...((failures.length > 0 || noneFailed.length > 0) && { failures }),
    ...(block && { block }),
  };
  let at = 0;
  while (at < before.length && before[at] === said.text[at]) at++;
  return Object.keys(telling).length > 0 ? { at, telling } : undefined;
}

/** Whatever is left that sounds like a statement about the block has not been understood, and must not be dropped. */
export function queryLeftovers(reading: Reading, { lastTrain, failures, block }: Telling): void {
  const { said } = reading;
  const moods = ['plain', 'negative'] as const;
  if ((!lastTrain || lastTrain.is === 'none') && said.find(`(${LAST}) | #t !(had | was | did)`))
    reading.ask('last-train');
  if (
    !block &&
    said.find(
      `(${STATE} | occupied | unknown | empty | unoccupied | (is | all | looks | be) clear !(to | of) | ^!(about the | regarding the | into the | through the) (block | section) _4 (is | has | looks | seems | was))`,
      moods,
    )
  )
    reading.ask('block');
  if (
    !failures &&
    said.find('(failed | failure | failures | faulty | fault | obstruct* | detection | defective)', moods)
  )
    reading.ask('failure');
  if (
    said.find('(shows | showing) occupied | ^!(it | something | nothing) (has | have) failed', moods) &&
    said.answerAt === 0
  )
    reading.ask('failure');
  if (!block && said.find(`(block | section) _3 (clear | occupied | empty)`, ['doubted', 'later', 'past']))
    reading.ask('block');
  const isTold = (name?: string): boolean => failures?.some((each) => each.name === name) ?? false;
  const stray = said
    .findAll('#ku', ['plain', 'question', 'doubted', 'past'])
    .map(({ text }) => said.nameIn(text))
    .find((name) => !isTold(name?.as.k));
  if (stray && said.answerAt === 0) reading.ask('name', stray.as.k ?? stray.key);
}
