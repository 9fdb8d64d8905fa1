/** What is put to the controller, and said to the pilot, a Handsignaller or a Protection Officer. */
import { type Assurance, ASSURANCES, type Method } from '../../protocol/terms.ts';
import { asked, WHERE } from './driver-phrases.ts';
import { holds } from './patterns.ts';
import { exitsOf, referencesAfter, signalMeant, takeLimit, postMeant } from './posts.ts';
import { only, type Reading } from './reading.ts';
import { type Found } from './utterance.ts';
import { SPECIALS } from './warrants.ts';
import { takeFailures } from './failures.ts';
import { ANY_MOOD } from './moods.ts';

const ASSURING: Record<Assurance, string> = {
  exclusive:
    'exclusive* | (movement | work | train | it | them | him | theirs | his | hers | #t) (alone | only) | to (itself | himself | themselves) | sole | (nothing | nobody | no traffic) else | no other (train* | traffic | movement* | rail) | only (train | movement)',
  communications:
    '(communication* | comms | radio* | phones) _4 (working | good | okay | fine | work | up | established | tested | available | effective | in order) | (good | working | effective | have | got) (communication* | comms | radio) | in (contact | touch | communication) | can (talk to | reach | raise)',
  ended:
    '(authorities | authority) _6 (ended | cancelled | fulfilled | finished | closed | complete* | done | given up) | no [other] (earlier | previous | prior | outstanding | other | current) authorit* | no authorit* | nobody [else] (holds | has) _2 authorit* | nothing [else] (outstanding | in force | issued)',
  protected:
    '(obstruction* | worksite* | work | everything) _5 protected | no (obstruction* | worksite*) | protection [is] in place | (it | all | line) is protected | ^!(not) protected | (way | ways) in _2 blocked | blocks [are] (on | applied)',
};

const METHODS: [Method, string][] = [
  [
    'rear',
    'from (the rear | behind | rear) | (at | on | to) the (rear | back) [end] | rear (assist* | end assist*) | push* (it | her | him | #t)',
  ],
  [
    'front',
    'from (the front | ahead | in front | front) | (at | on | to) the front | front (assist* | end assist*) | (haul | tow) (it | her | him | #t)',
  ],
  [
    'back',
    '(set | setting | bring | move | go | send | come | put) [it | her | him | them | #t] back | reverse | propel',
  ],
  [
    'forward',
    '(go | draw | move | bring | continue | send | carry | proceed | run | drawing | going | moving) [it | her | him | them | #t] (forward | on | ahead)',
  ],
];

function takeAssurances({ said }: Reading): Assurance[] {
  if (said.take('all [four | #n] [the] assurances')) return [...ASSURANCES];
  return ASSURANCES.filter((each) =>
    said.findAll(ASSURING[each], ['plain', 'negative', 'doubted']).some(
      ({ text, at }) =>
        !holds(text, '(not | yet | still | be)') &&
        !holds(
          said
            .leadTo(at)
            .split(' ')
            .slice(-7)
            .map((word) => ` ${word}`)
            .join(''),
          '(not | if | once | when | checking | whether)',
        ),
    ),
  );
}

export function readProposals(reading: Reading): void {
  const { said, context } = reading;
  const isPut = ({ at, end }: Found): boolean =>
    !holds(
      said.leadTo(at) + said.tailFrom(end),
      '(when (do | will | is | can) | how (long | is) | any (word | news) | is (the | that | my) | what (is | was) | might | may need | later | if | yesterday | last night | did you | thanks for | already | not (work | possible | needed | do | an option) | no good | is out)',
    );
  const put = (pattern: string): Found | undefined =>
    said.findAll(pattern, ['plain', 'question', 'doubted']).find(isPut);
  const end = put(
    '(end | ending | cancel | finish* | withdraw | terminate | cease | close) [with | out | off | up] [the] pilot | pilot [staff] [working] [#n] _4 (no longer | ended | finished | be (cancelled | withdrawn))',
  );
  const isRunning = context.granted.some(({ is }) => is === 'pilot-staff') && said.has('pilot');
  const over = isRunning
    ? put(
        '(cancel* | end | ended | done with | finished | (wind | wrap | pack) _1 up | no (more | further | longer) | not need)',
      )
    : undefined;
  if (end ?? over) return reading.add({ at: 0 }, { type: 'end-pilot-staff' });
  const trains = said.namesIn().flatMap(({ as }) => as.t ?? []);

  const occupancy = put('(toa | track occupancy)');
  if (occupancy) {
    const asking = context.works.filter((work) => work.occupancy && !work.inForce).map(({ number }) => number);
    const number = only(asking) ?? asking.find((each) => said.namesIn().some(({ key }) => key === String(each)));
    if (number) reading.add(occupancy, { type: 'seek-occupancy', number, assurances: takeAssurances(reading) });
    else reading.ask('all');
    return;
  }
  for (const [kind, pattern] of SPECIALS) {
    const found = put(pattern);
    if (!found || kind === 'yard-limits') continue;
    const assurances = takeAssurances(reading);
    const moods = ['plain', 'question', 'doubted', 'later'] as const;
    const [from] = referencesAfter(reading, '(from | pass | past | between | at)', ANY_MOOD).filter((each) =>
      signalMeant(reading, each),
    );
    if (from) said.remove(from);
    const [far] = from?.cue.text === ' between' ? referencesAfter(reading, 'and', ANY_MOOD) : [];
    const limit = far
      ? postMeant(reading, far, [])
      : takeLimit(reading, exitsOf(from && signalMeant(reading, from)), moods);
    const signal = from ? signalMeant(reading, from)?.id : only(said.namesIn().flatMap(({ as }) => as.s ?? []));
    const train = trains[0] ?? only(context.waiting.filter((each) => each.signal === signal).map((each) => each.train));
    for (const { at, equipment, name } of said.within(0, found.at, () => takeFailures(reading)))
      if (equipment !== 'obstruction')
        reading.add({ at }, { type: 'report', party: context.party.name, equipment, name });
    if (signal && limit && train)
      reading.add(found, { type: 'seek', kind, train, signal, limit: limit.id, assurances });
    else reading.ask(!signal ? 'which-signal' : limit ? 'which-train' : 'limit');
    return;
  }

  const troubled = context.waiting.filter(({ trouble }) => trouble).map(({ train }) => train);
  const methods = METHODS.flatMap(([method, pattern]) => {
    const found = put(pattern);
    return found ? [{ method, found }] : [];
  });
  const [first] = methods;
  const train = trains.find((each) => troubled.includes(each)) ?? only(troubled);
  if (first && train && !said.has('(forward | back | front | rear) or')) {
    reading.add(first.found, { type: 'method', train, method: first.method });
    said.remove(first.found);
  }
}

export function readToPilot(reading: Reading): void {
  const [to] = referencesAfter(reading, '(to | at)');
  const ends = reading.context.granted
    .flatMap((each) => ('limit' in each ? [each.signal, each.limit] : []))
    .flatMap((id) => reading.context.layout.posts.get(id) ?? []);
  if (
    !to ||
    !reading.said.find(
      '(take | bring | go | head | come | drive | travel | return | get | make | need you | want you | proceed | run)',
    )
  )
    return;
  const end = takeLimit(reading, ends) ?? postMeant(reading, to, ends);
  if (end) reading.add(to, { type: 'pilot', end: end.id });
  else reading.ask('which-signal');
}

export function readToHandsignaller(reading: Reading, signal: string): void {
  const { said } = reading;
  const orders = [
    [
      'discretion',
      'as you see fit | [own] (discretion | judgement | judgment) | up to you | your call | (whenever | when | as) you (think | reckon | like) | without (asking | calling | ringing)',
    ],
    [
      'recall',
      '(no longer | not) (needed | required | need you) | do not need you | (stand | stood) down | recall* | come (back | in) | pack (up | it) | (can | may) (go | leave | head | finish) !(to | out) | knock off | you are (finished | done | released) | finished with you',
    ],
    [
      'post',
      '(go | head | get | proceed | walk | report | make your way) _2 to | (take up | take) _2 (position | post) | (post* | station* | position) (you | yourself) | (need | want) you [out | back] (at | on) | stand at',
    ],
  ] as const;
  for (const [order, pattern] of orders) {
    const found = said.find(pattern);
    if (found) return reading.add(found, { type: 'handsignaller', signal, order });
  }
}

const NOT_YET = `not [just | quite] yet | not [yet] protected | (no | not (got | have) [any]) protection | (can not | unable to | not able to | will not be able to) [yet] (give | protect | grant | issue | let | do | provide | help | authorise | offer | fit | spare | block | get you) | give me [another] (#n | a few) minutes | (be | need) [another] (#n | a few) minutes | no can do | not a chance | hang back | not (right | just) now | not at the moment | (train | thing) to (run | go | come) _2 first
  | (keep | stay | remain | stand | wait) _4 (off | clear | out | away | safe place) | do not (go | start | enter | step | get | let | begin) | please (wait | hold | hang on) | hold off | defer* | (refused | denied | declined) | protection _3 not | (call | ring | try) [me] [back | again] (later | in) | ^ negative`;
const PROTECTED = `(are | is) [(now | all | fully)+] (protected | covered) | protection _8 (in place | on $ | (is | now) on | on (now | over | mate | and | you) | applied | granted | established | in force | given | set | confirmed | yours) | (have | got | giving you | give you | granting | grant you | granted) [got] [your | the | my] (protection | possession | toa | track | occupancy)
  | (track | line | road | it) is [all] yours | (can | may | okay to | right to | clear to | good to | free to | safe to | authorised to) [now] (start | begin | commence | go on | get on | go to work | work | enter | occupy) | (toa | occupancy [authority] | possession [authority]) _6 (issued | granted | in force) | ^ protected | you are [all] (good | right | okay | clear) to go`;

export function readToOfficer(reading: Reading, number: number): void {
  const { said, context } = reading;
  const party = context.party.name;
  const train = said.find('#t', ANY_MOOD);
  const admit =
    train &&
    said
      .findAll(
        '(agree* | (okay | right | happy | alright | fine | good) (for | with | if | to) | accept | permission | (can | may | could) (i | #t | it | he | she) | mind | let #t | (want | ready for) #t | please (take | let))',
        ANY_MOOD,
      )
      .find(({ mood }) => mood !== 'negative' && mood !== 'past');
  const name = said.nameIn(train?.text)?.as.t;
  const isInForce = context.works.some((work) => work.number === number && work.inForce);
  if (admit && name && (isInForce || said.has('agree*')))
    return reading.add(admit, { type: 'admit', train: name, number });

  const questions = [
    [
      'who',
      'your [full] name | what name | identify yourself | who (is | am | are | have) | (contact | phone | mobile) (number | details) | name and',
    ],
    [
      'what',
      'what _5 (work | job | doing | task | up to) | (type | kind | nature | sort) of [the] (work | job) | describe _2 work',
    ],
    ['where', WHERE],
  ] as const;
  for (const [topic, pattern] of questions) {
    const found = asked(reading, pattern);
    if (found) reading.add(found, { type: 'ask', party, topic });
  }
  said.take(
    '(no | not any) (train | trains | traffic | rail traffic) _7 (inside | between | in | within) [the] [protection]',
    ANY_MOOD,
  );
  const assured = said
    .findAll(PROTECTED)
    .find(
      (found) =>
        !holds(found.text, '(not | will | once | when | yet)') &&
        !holds(said.tailFrom(found.end), '(when | once | after | if | as soon)'),
    );
  const deferred = said.find(NOT_YET, ['plain', 'negative', 'later']);
  if (assured && deferred && !holds(deferred.text, '(keep | stay | remain) _4 (off | clear | out | away)'))
    reading.ask('all');
  else if (assured) reading.add(assured, { type: 'protect', number });
  else if (deferred && !isInForce && !reading.does('ask')) reading.add(deferred, { type: 'defer', number });
}
