/** The short things that are said to a driver: to stay or go on, about a signal or a test, and questions. */
import type { Tell } from '../../protocol/commands.ts';
import { holds } from './patterns.ts';
import { referencesAfter, signalMeant } from './posts.ts';
import type { DriverContext, Reading } from './reading.ts';
import { type Found } from './utterance.ts';
import { type Mood, ANY_MOOD } from './moods.ts';

const SIGNAL = '(signal | signals | stick | light | home | starter | road | route | it | she | thing | #s)';
const NOW_OR_SOON: readonly Mood[] = ['plain', 'later'];
const DO_NOT_MOVE = `(do not | not to | never) [you] (move | budge | proceed | go anywhere | go any further | go on | leave | depart | take off | shift | roll | go $) | no (movement | moving | further movement)`;
export const STAY = `(stay | remain | wait | hold | sit | stand | stop | keep | hang) [it | her | (your | the) train | you] [just | right | exactly] (where | there | here | put | still | stationary | standing | stopped | tight | fast | position | in position | (at | behind | outside) | in the (platform | loop | siding | yard) | on the (platform | main | loop | signal | stick) | a (bit | while) | back | (your | that | the) (position | train) | for (now | the (moment | present | time | signal) | further | my | me) | until)
  | (holding | keeping | hold | keep) you !(posted | informed | updated) | (^ | and | just | please | so | but) (stay | remain | wait) ($ | please | thanks | mate | driver | and) | ^ [just | please] hold $
  | await [my | further] (instruction* | advice | call) | ${DO_NOT_MOVE}`;
const STOP =
  '(stop | halt | pull up) [(your | the | that) train | it] !(sign | board | signal | at | short) | bring (it | her | (your | the) train) to a (stand | stop | halt)';
const WHATEVER = `(whatever | no matter what | regardless [of] [what] | irrespective [of] [what] | even (if | when | though | on | with)) _7 ($ | (shows | showing | clears | green | proceed | aspect | indication | does | displays | off))`;

const TEST_OVER = `test* _6 (over | complete | completed | finished | done | ended | concluded | passed | ceased | stopped | wrapped up | through $) | has been (tested | certified) | (finished | completed | done | ended | end of | wrapped up | finish | stopped | ceased) [with] [the | their | his | that] [signal] test* | no (more | longer) test* | not testing any (more | longer)`;
const TEST = '(test | tests | testing | tested)';

const GOING_TO_CLEAR = `${SIGNAL} _3 (will | should | ought to | is going to | is about to | about to | is bound to | is due to) [(be | probably | soon | just | definitely | most | likely | then | have)+] (clear* | come (off | good | up | clear) | (go | turn | change to | show | be showing | be | step up to | come) [to] [a] (green | proceed | clear | yellow) | green | off | change | step up | drop | pull off | right by)
  | you (will | should | are going to | are about to) [(probably | soon | be)+] (get | have | getting | see) (a | the | your) [clear] (green | greens | signal | road | proceed | stick | run | light | clear | yellow) | you (will | should) (get | have) greens
  | (i | we) (will | am going to | am about to | am just about to | am just going to | should) [just] [be able to | be] ((clear | clearing | pull off | pull) [the | that | your] [next] ${SIGNAL} | (have | get) [the | that | your] [next] ${SIGNAL} (off | clear | cleared | green) | (give | get) you (a | the) (green | signal | road | proceed | stick))
  | (expect | count on) [a | the] (green | proceed | clear | ${SIGNAL} to (clear | come off)) | ${SIGNAL} is [just] (clearing | coming off) | (green | proceed | signal | road) is (coming | on its way) | not be long (before | until) _3 (clears | comes off | goes green)`;

const PUT_BACK = `(placed | put | replaced) _2 at (stop | red | danger) | (put | putting | return* | replac* | restor* | throw* | threw | set | setting | chang* | knock* | drop* | gone | going | went | go | revert* | plac* | bring* | pull* | tak* | took | flick*) _7 (back (to | at | on) (stop | red | danger | you) | to (stop | red | danger) | back in (your face | front))
  | (put | putting | take | taking | taken | took | pull | pulling | pulled | throw* | threw) [the | that | your] [home | starting | next] [signal] ${SIGNAL} (back | off you | away) | (put | putting | taking | taken | pulled | pulling) back [the | your] ${SIGNAL}
  | more restrictive | ${SIGNAL} [ahead] [of you] is (now | back) [at | showing | on] (stop | red) | (cancelled | cancelling) (the | your) (route | road) | (lose | losing | lost) (the | your) (signal | road)`;

const RELEASED = `(instruction | stay | hold | restraint | restriction on moving | wait) _7 (lifted | cancelled | withdrawn | over $ | ended | off | finished | removed | no longer applies)
  | (lift* | cancel* | withdraw* | remov* | disregard | forget) (my | the | that | your) [earlier | last | previous] [stop | stay] (instruction | stay | hold | restraint) [to (stay | wait | remain | hold)] | you are [now] (released | no longer (held | restrained | required to (wait | stay))) | (releasing | release) you
  | (no need | no longer (need | required | have) | not (need | have | required)) to (wait | stay | remain | hold) [there] [any (more | longer)] | resume | [go] back to normal (running | working)
  | (proceed | go | carry on | continue | run | move | going | depart) [(now | on | off | again | as | normal | normally | and)+] (on | under | per | by | with | obeying | according to | following) [the] [normal] (signal | signals | indication*)`;
const GO_ON = `you (can | may) [now] (go | proceed | carry on | continue | move | head off | get going | get moving | depart) | (okay | right | good | clear | free) to (go | proceed | continue | move | carry on | depart) | (off | away | on) you go | ^ [and | so | just | please] (carry on | continue | proceed)`;
const OBEY =
  '(obey | obeying | follow | go by | take | accept | act on | run on | work to) [the | that | your] (signal | signals | it | aspect | indication | #s)';
const IS_LEGAL = `(legal | valid | legitimate | proper | normal | correct | genuine | good | real | lawful | legit | recognised | standard | permitted | fair dinkum) [proceed] (aspect | indication | signal) | (aspect | indication | that | it | signal) _3 is [perfectly | quite | completely] (legal | valid | legitimate | legit | fine | correct | okay | normal | right) | nothing (wrong | illegal | irregular) (with | about) (it | that | the | signal | #s) | not (an illegal | illegal | irregular | an irregular)`;
const ON_PURPOSE = `divert* | diversion | on purpose | deliberate* | intentional* | (route | road) _3 (for you | yours | correct | right | intended) | (right | correct) (route | road) | rerout* | no mistake | meant to (go | be) | (sending | routing | routed | sent | putting | going) [you] (that way | via | through | round | around | down the | up the | into the)`;
const HELP = `(help | assistance | relief | rescue | (assisting | assist | rescue | relief | light | another | a) (train | loco | locomotive | engine | unit)) _5 (coming | on (its | the) way | sent | arranged | organised | dispatched | en route | heading)
  | (coming | on (its | the) way) _3 (assist | help | rescue) | (sending | sent | send | arranged | organised | arranging | got | bringing) _5 (help | assist* | rescue | relief | (push | pull | tow | haul) you) | #t _8 ((assist | help | push | rescue | tow | haul | pull) you | a (shove | push | tow | hand))`;

const WHO = `^!(last | previous | preceding) (train | run | trip | service) (number | id) !(#) | identify | identification | (callsign | call sign) | what (is your | are you running as) $ | who (is | have | am | are) [i] (this | that | calling | speaking | there | got | talking | you | on) | (which | what) (train | service | run) [is | are | am]
  | number of your train | your (train | number) and [your | the] signal | train and signal | your number`;
const WHICH_SIGNAL = `(which | what) [number] (signal | stick) | what number is on | number on the (post | plate) | signal number | number (of | on) (the | that | your) signal | (which | what) is the (signal | number) !(show* | display*) | number plate`;
const LAST_SIGNAL =
  '(last | previous) signal | signal (before | behind | in rear) | (approach | distant) signal _4 (when | as) you | (last | previous) thing (show* | display*) | the thing (before | behind) | (what | how) _3 (last | previous) thing';
const LIGHTS = `(which | what) [colour | coloured] (lights | colours | lamps | arms | aspect | indication | colour) | what [exactly] (is | does | was) _3 (show | showing | display | displaying) | what is lit | ^!(you) describe _3 (lights | aspect | indication | signal | see) | what (do | can | are) _2 (see | seeing) on | what [exactly] (it | the signal | #s) (is showing | shows)`;
export const WHERE = `where [exactly | abouts] (are | is) (you | your | it | that | the) | whereabouts !(of) | (what | which) [is] [your | the] [exact | current] (line | km | kilometrage | location | position | track) | (give | tell | confirm | state | need | advise | check | say again) _3 (location | position | kilometrage | place | km | where) | where exactly | ^!(stay | remain | wait | stop | hold | sit) exactly where | where have you | are you (stopped | standing | moving | stationary | at a stand) [yet] [now] $ | where [exactly] are they | what (kilometrages | km) | (better | closer | exact | precise | accurate) (location | fix | place | km | kilometrage) | (pin | narrow) (it | that) down | line and (kilometrage | km) | exact (location | place | spot) | nearest signal`;

/** A question counts however it is put, unless it is only talked of. */
export function asked({ said }: Reading, pattern: string): Found | undefined {
  const isTalkedOf = ({ at, mood }: Found): boolean =>
    mood === 'later' ||
    (mood !== 'question' && holds(said.leadTo(at), 'i (have | know | got) !(to)')) ||
    holds(said.leadTo(at), '((not | no) need | do not | will | later | thanks for | already)');
  const isAsking = ({ mood, at, text }: Found): boolean =>
    mood === 'question' ||
    holds(
      said.leadTo(at) + text,
      '(please | give | state | tell | say | confirm | need | want | identify | what | which | who | where | grab | advise | provide | repeat | describe | check | whereabouts | let us | get)',
    ) ||
    holds(said.leadTo(at) || ' and', '^ [(and | your)+] $');
  const found = said.findAll(pattern, ANY_MOOD).filter((each) => !isTalkedOf(each) && isAsking(each));
  for (const each of found) said.remove(each);
  return found[0];
}

export function readQuestions(reading: Reading, train: string, { queried }: DriverContext): void {
  const party = train;
  const last =
    asked(reading, LAST_SIGNAL) ?? (reading.said.has(LIGHTS) ? reading.said.find(LAST_SIGNAL, ANY_MOOD) : undefined);
  if (last) reading.said.take('[and] what [did | was] it (show | showing | showed)', ANY_MOOD);
  if (last) reading.add(last, { type: 'ask', party, topic: 'last-signal' });
  const lights = asked(reading, LIGHTS);
  if (lights && !last) reading.add(lights, { type: 'ask', party, topic: 'lights' });
  const [who, signal, where] = [WHO, WHICH_SIGNAL, WHERE].map((pattern) => asked(reading, pattern));
  const isAboutFault =
    queried === 'aspect' && !who && !reading.said.had('(you | train) [are] [standing | stopped | sitting] at');
  const identity = who ?? signal;
  if (signal && isAboutFault) reading.add(signal, { type: 'ask', party, topic: 'signal' });
  else if (identity) reading.add(identity, { type: 'identify', train });
  else if (where) reading.add(where, { type: 'ask', party, topic: 'where' });
}

/** These come before an authority is looked for, as their words would mislead that. */
export function readSignalNews(reading: Reading, train: string, driver: DriverContext): void {
  const { said } = reading;
  const tell = (found: Found | undefined, message: Tell): Found | undefined => {
    if (found) reading.add(found, { type: 'tell', train, message });
    return found;
  };
  const isOver = said
    .findAll(TEST_OVER)
    .find(
      ({ text }) =>
        !holds(text, '(not !(testing any) | until | when | will | be | once | nearly | almost | about | going)') &&
        !(holds(text, 'over $') && !holds(text, '(is | are | all | now) over')),
    );
  if (tell(isOver, 'tested')) said.take(`(${TEST_OVER} | ${OBEY} | ${RELEASED} | ${GO_ON})`);
  const isTalkOfEnd = said.has(TEST_OVER) && !said.has(`(${DO_NOT_MOVE} | ${STAY} | about to | going to)`);
  const testing =
    isOver || isTalkOfEnd
      ? undefined
      : said
          .findAll(`^!(radio) ${TEST} !(call)`, ANY_MOOD)
          .filter(
            ({ mood, at }) => ['plain', 'later', 'doubted'].includes(mood) || said.follows(at, '(while | during) _3'),
          )
          .find(
            ({ mood, at, end }) =>
              (mood !== 'doubted' ||
                (holds(
                  said.leadTo(at),
                  '((need | needs | want | wants | have) to | may | might | it is (just | only))',
                ) &&
                  !holds(said.leadTo(at), '(may | might) (need | want | have | be)'))) &&
              !holds(said.tailFrom(end), '(cancelled | off | not | tomorrow | later)'),
          );
  if (tell(testing, 'testing')) said.take(`(${WHATEVER} | ${GOING_TO_CLEAR} | ${PUT_BACK} | ${STAY})`, ANY_MOOD);

  const hopes = said.findAll(GOING_TO_CLEAR, [...NOW_OR_SOON, 'doubted']);
  reading.reassures = hopes.some(
    ({ text, at }) =>
      !holds(text, '(not !(be long) | never)') &&
      !holds(said.leadTo(at), '(if | whether | when | until | unless | in case)') &&
      !holds(said.tailFrom(at), '(to (stop | red) | back)'),
  );

  const restraint = said
    .findAll('restrain*')
    .find(
      ({ end }) =>
        !holds(
          said.tailFrom(end),
          '^ _6 ^!(until | unless) (lifted | cancelled | withdrawn | over $ | ended | removed | no longer)',
        ) || holds(said.tailFrom(end), '(until | unless)'),
    );
  const barred = referencesAfter(
    reading,
    '(do not | not to | not) [go | proceed | move | run] (pass | past | beyond)',
    ANY_MOOD,
  ).filter(({ cue }) => cue.mood !== 'question' && cue.mood !== 'past');
  const isRestraint =
    restraint ??
    (barred[0] && said.has(WHATEVER) && reading.context.layout.network.rules.has('irregular-restrain')
      ? barred[0].cue
      : undefined);
  if (isRestraint) {
    const [reference] = [...barred, ...referencesAfter(reading, '(at | for | passing | on)', ANY_MOOD)]
      .filter((each) => signalMeant(reading, each))
      .toSorted((a, b) => Number(b.at >= said.answerAt) - Number(a.at >= said.answerAt));
    const signal = reference ? signalMeant(reading, reference)?.id : said.nameIn(said.find('#s', ANY_MOOD)?.text)?.as.s;
    if (signal) reading.add(isRestraint, { type: 'restrain', train, signal });
    else reading.ask('restraint');
    said.remove({ at: 0, end: said.text.length - 1 });
    return;
  }
  said.take(WHATEVER, ANY_MOOD);
  const changed = said
    .findAll(PUT_BACK, [...NOW_OR_SOON, 'past', 'doubted'])
    .find(
      ({ text, at, mood }) =>
        !holds(text, '(not | pass | past | may | might)') &&
        (mood !== 'doubted' || holds(said.leadTo(at), '^!(may | might | could | would) (have | had | need) to')) &&
        !holds(said.leadTo(at), 'you [have] $') &&
        !holds(text, '(bring* | pull* | go | going) _3 ^!(back) to stop'),
    );
  if (changed && !driver.stranded && !reading.does('withdraw', 'take-back') && tell(changed, 'changed')) {
    said.remove(changed);
    said.take(
      '[be] (ready | prepared | prepare | expect) to stop [at] [it] | stop at (it | the signal | [signal] #s)',
      ANY_MOOD,
    );
  }
}

/** These come last, and give way to anything weightier that has the same words in it. */
export function readStayOrGo(reading: Reading, train: string, driver: DriverContext): void {
  const { said } = reading;
  const tell = (found: Found, message: Tell): void => reading.add(found, { type: 'tell', train, message });
  const help = said.findAll(HELP, NOW_OR_SOON).find(({ text }) => !holds(text, '(not | no | might | try*)'));
  if (help) tell(help, 'help');
  if (reading.leave || reading.does('move', 'emergency-call', 'restrain')) return;

  const released = said.take(RELEASED);
  const [legal, purpose] = [
    driver.queried === 'aspect' || said.has('(aspect | indication)') ? said.take(IS_LEGAL) : undefined,
    driver.queried === 'route' ? said.take(ON_PURPOSE, NOW_OR_SOON) : said.take('divert* | on purpose'),
  ];
  const obey = said.find(OBEY);
  const stays = said
    .findAll(
      `(${STAY} | (^ | please | and | just) ${`(${STOP})`} | (do not | not to) (pass | go past) !([signal] #s (at | on | above)))`,
    )
    .filter(
      ({ text, at }) =>
        !holds(said.leadTo(at), '(i | we | they | he | it | #t | signal) [am | will | can | to] $') ||
        holds(text, 'you'),
    );
  const isCovered = ({ text }: Found): boolean =>
    reading.does('withdraw', 'take-back', 'order', 'special', 'shunt-to', 'detach', 'attach') &&
    !holds(text, '(stay | remain | wait | hold | sit)');
  const stay = stays.find((found) => !isCovered(found));
  const isRepeat = driver.staying && reading.does('acknowledge');
  if (stay && !isRepeat && !reading.does('correct')) tell(stay, 'wait');
  if (stay) return;

  const goOn =
    released ??
    (driver.staying ? (said.findAll(GO_ON).find((found) => !said.isConditional(found)) ?? obey) : undefined);
  const isTested = reading.acts.some(({ command }) => command.type === 'tell' && command.message === 'tested');
  if (purpose) tell(purpose, 'diverted');
  else if (legal && !holds(legal.text, 'not (legal | valid)')) tell(legal, 'obey');
  else if (goOn && !isTested && !reading.does('acknowledge', 'shunt-to', 'change-ends')) tell(goOn, 'resume');
  else if (obey && driver.queried && reading.acts.length === 0)
    tell(obey, driver.queried === 'route' ? 'diverted' : 'obey');
}
