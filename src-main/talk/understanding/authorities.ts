/** Words that send a train past a signal at STOP or move it with no signal to go by, or that tell its driver of the block. */
import type { Telling } from '../../protocol/commands.ts';
import { queryLeftovers, takeTelling } from './block-ahead.ts';
import { holds } from './patterns.ts';
import { exitsOf, referenceAt, referencesAfter, signalMeant, takeLimit } from './posts.ts';
import { type DriverContext, only, type Reading } from './reading.ts';
import { type Found } from './utterance.ts';
import { ANY_MOOD } from './moods.ts';

const GRANT = `(authorised | authorise | authorising | authority | authorisation | permission | permitted | allowed | you (can | may)
  | (okay | right | good | clear | cleared | free | fine) to | (letting | sending | taking | talking | flagging | waving) you | got the (okay | nod) | go ahead)`;
const PAST = '(pass | passing | past | by | through | beyond | passed)';
/** All that may come before "past signal 3" in a bare order. */
const ORDERING =
  '^ [(and | so | then | now | just | please | okay | right | righto | yeah | mate | driver | go | going | come | proceed | carry | head | run | on | ahead | move | drive | take | bring | it | her | your | the | train | roll | creep | trip | get | off | you | away | slowly | continue | straight | are | right | sneak | ease)+] $';
const GO = `((off | away | on) you go | you (can | may) [now] (go | proceed | carry on | continue | move | head off | get going | depart) | (okay | right | good | clear | cleared | free | authorised | authority | permission) to (go | proceed | continue | move | carry on | depart)
  | ^ [and | so | just | please | okay | righto | now] (proceed | carry on | continue | keep going | get going | head off | go on | come on (in | down | up | through)) | (ignore | disregard | never mind) (the | that) (red | signal | stick))`;

const RESTRICTED = `[at | with] (restricted [speed] | (extreme | great | with | use | exercise) caution | reduced speed | (low | slow) speed | carefully | gently | crawl | ^ steady | go steady | (easy | steady) does it | caution [speed] | cautiously | walking pace | slowly | dead slow | nice and (slow | steady | easy) | (go | take it | keep it) (slow | easy | steady) | (prepared | ready | able) to stop short)`;
const REPORT = `(report !(of !(the (block | condition | state)) | from) | reporting | (tell | advise | ring | call | inform) me | let me know | (give | get back to) me | (call | ring | phone | radio) (in | back) | (i need | i want | with | [i would] [still] like | give me) a report | (check | inspect | look at | look over | eye on) [the] (block | section | line) _3 (report | let me know | tell me))
  [(back | to | me | us | after | afterwards | later | a | call | ring | yell | shout | buzz | report | with | and | in)+]
  ((on | about | of | how | what | the | its | if | whether | block | condition | line | anything) _5 (block | section | condition | state | line | find | see | found | was | looks | like | obstruct* | there) | (when | once | as soon as | after) (you | the train | your train | it) _2 (through | clear | left | out | cleared | leave | exit*) | on (it | that) [after | afterwards] | [the] (condition | state) | block | clear | back $ | $)`;
const REPORT_REST =
  '^ [(of | the | block | section | line | ahead | is | looks | like | in | condition | it | to | me | clear | through | complete | there)+] [[,] [and] [report | again] (when | once | as soon as | after) (you | the train | your train | it) _3 (through | clear | left | out | cleared | leave | exit* | other end | there)]';

const NO_NEED =
  '((no | not) [any] (need | requirement | required | necessary | have to | bother | worry | asking | want) | (do not | not | no | without | ^!(not) forget | never) [(to | a | any | at | with | about | the | travel | go | run)+] $)';

/** Takes the words about speed and reporting, whether they ask for it or say that there is no need. */
function takeConduct({ said }: Reading): { restricted: boolean; report?: Found } {
  const reports = said
    .findAll(REPORT, ANY_MOOD)
    .filter(
      ({ text }) =>
        !holds(text, '^ (give | tell | ring | call | advise | inform | get) _5 $') ||
        holds(
          text,
          '(block | section | condition | state | line | find | see | through | clear | left | out | report)',
        ),
    );
  const isExcused = ({ at }: Found): boolean => holds(said.leadTo(at), NO_NEED);
  const report = reports.find(
    ({ mood, text, at }) =>
      (mood === 'plain' ||
        (mood === 'negative' && !holds(said.leadTo(at), NO_NEED)) ||
        (mood === 'doubted' &&
          !holds(said.leadTo(at), '(might | may | if | should | able | can | could | waiting | to $)')) ||
        (mood === 'question' && holds(said.leadTo(at), 'you'))) &&
      !holds(text, 'if you can see') &&
      !holds(said.leadTo(at), '(i | a | any | the | have | no) $'),
  );
  for (const found of reports.filter((each) => each === report || isExcused(each))) {
    said.remove({ at: found.at - (found === report ? 0 : said.leadTo(found.at).length), end: found.end });
    const rest = said.findAll(REPORT_REST, ANY_MOOD).find(({ at }) => at === found.end);
    if (rest) said.remove(rest);
  }
  // "When you are through, tell me…"
  if (report)
    said.take(
      '(when | once | after | as soon as) you _2 (through | clear | out | left) [of] [it | the (block | section)]',
      ANY_MOOD,
    );
  const speeds = said
    .findAll(RESTRICTED, ANY_MOOD)
    .filter(({ text, at }) => !holds(text, 'caution') || !holds(said.leadTo(at), '(show* | signal is | aspect)'));
  const isWaived = (found: Found): boolean =>
    isExcused(found) || holds(said.tailFrom(found.end), '^ [is | does] (not | no longer | unnecessary)');
  const last = speeds.findLast(({ mood }) => mood !== 'question');
  const restricted = last !== undefined && !isWaived(last);
  for (const found of speeds)
    said.remove(
      isWaived(found)
        ? {
            at: found.at - said.leadTo(found.at).length,
            end: found.end + (found.mood === 'negative' ? 0 : said.tailFrom(found.end).length),
          }
        : found,
    );
  return { restricted, report };
}

const BACK =
  '((set | setting | reverse | propel | shunt) [it | her | (your | the) train] back | reverse | propel | back up | (authorised | authority) back | (back | reverse | set | bring | move | take | push | ease | pull | run) (it | her | (your | the) train) (back | up behind) | (move | come | go | push | roll | ease | pull | draw | run | get) back !(to me | to you) | back (it | her | (your | the) train) [up])';
const FORWARD =
  '((draw | drawing | pull | move | come | creep | ease | roll | go | proceed | bring | continue | run | inch) [it | her | (your | the) train] (forward | forwards) | (authorised | authority) forward | (draw | pull | creep | ease) (up | ahead | down | on))';

function readMove(reading: Reading, train: string, { at, stranded, staying }: DriverContext): boolean {
  const { said } = reading;
  const [back, forward] = [
    said.find(BACK),
    said.find(FORWARD) ?? (stranded ? said.find(`(${GO} | proceed | continue)`) : undefined),
  ];
  const found = back ?? forward;
  if (!found || said.isConditional(found) || reading.does('attach') || said.has('(shunt | shunting) !(signal | limit)'))
    return false;
  const limit = takeLimit(reading, at ? [at, ...exitsOf(at)] : []);
  // "Reverse your train", with nowhere to go, is to change ends.
  if (!limit && holds(found.text, '(reverse | bring | pull | ease)') && !stranded) return false;
  if (!limit && staying && !back && !holds(found.text, FORWARD)) return false;
  said.remove(found);
  if (back && said.find(FORWARD)) reading.ask('all');
  else if (limit) reading.add(found, { type: 'move', train, way: back ? 'back' : 'forward', limit: limit.id });
  else reading.ask('limit');
  return true;
}

/** The places where the driver is told to pass a signal, here and now. */
function takePassing(reading: Reading): { at: number; signals: (string | undefined)[] } | undefined {
  const { said } = reading;
  // What they may not pass is no part of it.
  const barred = referencesAfter(reading, `${PAST}`, ['negative']);
  const granted = said
    .findAll(GRANT)
    .filter(
      (found) =>
        (!holds(
          said.tailFrom(found.end),
          '^ [_3 is | _3 has been] (not | cancelled | withdrawn | coming | pending | to follow)',
        ) &&
          !holds(said.leadTo(found.at), '(need* | ^!(as | is | so) your | request* | ask* | for | #t)')) ||
        holds(said.tailFrom(found.end), '^ is (past | to pass)'),
    );
  const isOrder = ({ at, text }: Found): boolean => {
    const lead = said.leadTo(at);
    if (holds(lead, '(#t | block | section | he | she | they)') && !holds(lead, GRANT)) return false;
    if (said.follows(at, '(block | section | line | road | track)')) return false;
    if (
      holds(text, '(past | passing)') &&
      granted.length === 0 &&
      holds(lead || ' and', '^ [(and | so | yeah | okay | right | mate | driver | just | now)+] $')
    )
      return said.had('past _5 you go | past _6 [,] _1 proceed to');
    if (
      holds(text, 'by') &&
      granted.length === 0 &&
      holds(said.text.slice(at), '^ by (the | your) (signal | signals | aspect) !(at stop | #)')
    )
      return false;
    if (holds(text, 'passed')) return holds(lead, '(authorised | authority | go | proceed) [to] $');
    if (holds(text, '(by | through | beyond)') && !holds(lead, `(${GRANT} | go | come | proceed | run | you) $`))
      return false;
    return (
      granted.some((grant) => grant.at < at && grant.at >= at - lead.length) ||
      holds(lead || ' and', ORDERING) ||
      (granted.length > 0 && holds(text, '(pass | passing | past)') && !holds(lead, '(have | has | are | is) $'))
    );
  };
  const cues = said.findAll(PAST).filter(isOrder);
  const references = cues.map((cue) => ({ cue, reference: referenceAt(reading, cue.end) }));
  const meant = references.filter(
    ({ cue, reference }) =>
      reference ??
      (holds(cue.text + said.tailFrom(cue.end), '^ (pass | past | (by | through) it at)') &&
        holds(said.tailFrom(cue.end), '^ (it | that | this | at | and | to | the (red | stick | light) | $)')),
  );
  const [first] = meant;
  if (!first || meant.some(({ cue }) => said.isConditional(cue))) return undefined;

  const answered = meant.filter(({ cue }) => cue.at >= said.answerAt && said.answerAt > 0);
  const named = (answered.length > 0 ? answered : meant).flatMap(({ reference }) =>
    reference && (reference.name ?? signalMeant(reading, reference)) ? [reference] : [],
  );
  // Shunt signals on the way may be named too.
  const signals = named
    .map((reference) => signalMeant(reading, reference))
    .filter((signal, index) => index === 0 || signal?.role !== 'shunt');
  for (const { cue, reference } of meant) said.remove({ at: cue.at, end: reference?.end ?? cue.end });
  for (const found of barred) said.remove({ at: found.at - said.leadTo(found.at).length, end: found.end });
  // "Signal 3 is at STOP, and you may pass it."
  const spokenOf =
    signals.length === 0
      ? said
          .namesIn(
            said.whole.slice(0, first.cue.at).replace(/ (?:to|as|limit is) (?:signal )?#\w+| #\w+ is your limit/g, ''),
          )
          .flatMap(({ as }) => as.s ?? [])
      : [];
  const { at } = reading.context.driver ?? {};
  const isDescribed =
    signals.length + spokenOf.length === 0 &&
    at &&
    holds(
      said.whole.slice(0, first.cue.at),
      `the _2 ${at.role === 'starting' ? '(starter | starting)' : at.role.replace('-', ' ')}`,
    );
  return {
    at: first.cue.at,
    signals: [...signals.map((signal) => signal?.id), ...spokenOf, ...(isDescribed ? [at.id] : [])],
  };
}

/** "Authority for signal 3 to signal 7", with no word of passing. */
function takeBareAuthority(reading: Reading, { at }: DriverContext): ReturnType<typeof takePassing> {
  const { said } = reading;
  const [found] = referencesAfter(
    reading,
    '(authorised | authority | authorise you) [to (proceed | go | run | travel)] [,] [for | from | at]',
  );
  const signal = found && signalMeant(reading, found);
  if (!found || !signal || signal !== at || said.isConditional(found)) return undefined;
  said.remove(found);
  return { at: found.at, signals: [signal.id] };
}

const merged = (earlier: Telling = {}, now: Telling = {}): Telling => ({
  ...earlier,
  ...now,
  ...(earlier.failures &&
    now.failures && {
      failures: [
        ...earlier.failures.filter((each) => !now.failures?.some(({ name }) => name === each.name)),
        ...now.failures,
      ],
    }),
});

function readInforming(
  reading: Reading,
  train: string,
  driver: DriverContext,
  told: { at: number; telling: Telling },
): void {
  const { said } = reading;
  const { lastTrain, failures = [], block } = told.telling;
  // Why they are kept waiting is no word on the block.
  const isReason = !lastTrain && !block && failures.length > 0 && (!driver.at?.permissive || !driver.held);
  if (isReason || !driver.at || reading.does('token', 'order', 'special', 'shunt-to', 'warn')) return;
  const named =
    /(?:block|section|line|road|track)(?: \w+){0,3} (?:beyond|past|of|after|from)(?: signal)? (#[a-z]*s[a-z]*\d+)/.exec(
      said.whole,
    );
  queryLeftovers(reading, told.telling);
  if (said.find(`${GRANT} _2 ${PAST}`)) reading.ask('all');
  reading.add(told, {
    type: 'inform',
    train,
    signal: said.nameIn(named?.[1])?.as.s ?? driver.at.id,
    telling: merged(driver.told, told.telling),
  });
}

export function readAuthority(reading: Reading, train: string, driver: DriverContext): void {
  const { said } = reading;
  said.take(
    '(this | that | it) is not [an | your | my] authority [to (pass | proceed | move)] [it | the signal | [signal] #s]',
    ANY_MOOD,
  );
  said.take('treat [the signal | it | [signal] #s] as [being] [if it] [is | were] [at] [a] (stop | red)', ANY_MOOD);
  said.take('disregard* [the | any | all] signals [in] between', ANY_MOOD);
  const { restricted, report } = takeConduct(reading);
  const told = takeTelling(reading);
  said.take(
    '(i will | i can | (call | ring | tell | advise) me | let me know | give me a (call | ring | yell | shout) | read (it | that) back | give (it | that) back) _5 (when | once | if | as soon as) _12 $',
    ANY_MOOD,
  );

  const passing = takePassing(reading) ?? takeBareAuthority(reading, driver);
  if (!passing && readMove(reading, train, driver)) return;
  const isAtStop = driver.held && !driver.hasAuthority;
  const go =
    passing || !isAtStop
      ? undefined
      : said
          .findAll(GO)
          .find(
            (found) =>
              !said.isConditional(found) &&
              !said.had(
                '(obey* | signals | on the (signal | green) | lifted | released | test* | shunt* | aspect | legal)',
              ),
          );
  const limitGiven = go && referencesAfter(reading, '(to | as far as)').length > 0;
  if (!passing && !(go && (limitGiven || !driver.staying))) {
    if (told) readInforming(reading, train, driver, told);
    if (
      report &&
      holds(report.text, '(block | section | condition | state | line | find | see | through | clear | left | out)')
    )
      reading.add(report, { type: 'tell', train, message: 'report-block' });
    return;
  }

  const telling = merged(driver.told, told?.telling);
  const signal = reading.context.layout.posts.get(only(passing?.signals ?? []) ?? '');
  const from = signal?.kind === 'signal' ? signal : driver.at;
  const limit = takeLimit(reading, from?.tonnage ? [...exitsOf(from), from.tonnage] : exitsOf(from));
  said.take(`(${GO} | ${GRANT} | at (stop | red | danger))`);
  if (!signal) reading.ask('signal');
  if (!limit) reading.ask('limit');
  queryLeftovers(reading, telling);
  const remark = telling.failures
    ? undefined
    : said.find(
        '^ [and | so] [signal] #swk (is | has) !(at | showing | red | still | the | your | as | where | not | clear | a | in | on | next)',
      );
  if (remark) reading.ask('failure');
  // Second thoughts that could not be followed, or a signal that has no part in what was understood.
  const isStray = ({ text }: Found): boolean => ![signal?.id, limit?.id].includes(said.nameIn(text)?.as.s);
  const after = ({ at }: Found): boolean => at > (passing?.at ?? 0) && said.answerAt === 0;
  if (
    said.findAll('sorry !(to | for | about | mate | driver) | no wait | i mean', ANY_MOOD).some(after) ||
    said.findAll('^ [signal] #s $').filter(after).some(isStray)
  )
    reading.ask('all');
  if (
    !restricted &&
    said.find('^!(normal | line | track | full | usual) (speed | slow* | easy | steady | caut* | careful*)')
  )
    reading.ask('pace');
  if (
    !report &&
    said.find(
      '(report | let me know | tell me | advise me) _6 (block | section | line | condition | find | see | like | through | clear)',
    )
  )
    reading.ask('all');
  if (from) reading.leave = { signal: from.id, telling };
  if (signal && limit)
    reading.add(passing ?? { at: 0 }, {
      type: 'authorise',
      train,
      signal: signal.id,
      limit: limit.id,
      telling,
      restricted,
      report: report !== undefined,
    });
}
