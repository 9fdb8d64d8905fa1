/** What is said to the maintainer, the controller and the neighbours about equipment, trains and the line. */
import { siteText } from '../../layout/kilometrage.ts';
import { canMeant, placeSaid } from './conditions.ts';
import { equipmentNamed, HAS_FAILED, takeFailures } from './failures.ts';
import { holds } from './patterns.ts';
import { referencesAfter, signalMeant } from './posts.ts';
import { only, type Reading } from './reading.ts';
import { type Found } from './utterance.ts';
import { ANY_MOOD } from './moods.ts';

const IN_TROUBLE =
  '((passed | past | through | by | run | ran | overran) _4 (at (stop | red | danger) | without authority | a red) | spad* | overrun | overran | overshot | (gone | went | ran | run | blew | blown | slid) (past | through | by) | failed | disabled | broken down | dead | stalled | defect | sparks | smoke | derail* | can not move)';
const LOOK_AT =
  '(look at | attend [to] | check | see to | fix | repair | come out to | out to | sort out | investigate | report | reporting)';

export function readReports(reading: Reading): void {
  const { said, context } = reading;
  const party = context.party.name;
  for (const found of said.findAll('#t', ['plain', 'past'])) {
    const name = said.nameIn(found.text)?.as.t;
    const sentence =
      /[^.?]*$/.exec(said.text.slice(0, found.at))?.[0] + (/^[^.?]*/.exec(said.text.slice(found.at))?.[0] ?? '');
    const isKnown =
      context.waiting.some(({ train, trouble }) => train === name && trouble) ||
      context.cans.some((can) => can.name === name);
    const trouble = isKnown
      ? said.find(IN_TROUBLE, ['plain', 'past'])
      : said.findAll(`#t [has | is] [just] ${IN_TROUBLE}`).find(({ at }) => at === found.at);
    if (!name || !trouble || holds(sentence, `#t (has | did | is) not !(stop*)`)) continue;
    reading.add(found, { type: 'report', party, equipment: 'train', name });
    said.remove(trouble);
  }

  const before = said.text;
  const failures = reading.does('report')
    ? []
    : takeFailures(reading).filter(({ equipment }) => equipment !== 'obstruction');
  for (const { at, equipment, name } of failures)
    if (equipment !== 'obstruction') reading.add({ at }, { type: 'report', party, equipment, name });
  if (reading.does('report', 'consult')) return;
  said.text = before;

  const meant = canMeant(
    reading,
    context.cans.filter(({ ended }) => !ended),
  );
  const place = placeSaid(reading, only(meant?.can?.extent.map(({ line }) => line) ?? []));
  if (
    meant?.can &&
    ['plain', 'past'].includes(meant.found.mood) &&
    !holds(said.tailFrom(meant.found.end).replace(/^ ~*/, ''), '^ (is | has) not') &&
    !said.has('canform _1 [,] (is | has) not | not (finished | over | ended)')
  ) {
    const { kind, name } = meant.can;
    const other = said
      .namesIn(said.leadTo(meant.found.at) + meant.found.text + said.tailFrom(meant.found.end))
      .map((each) => equipmentNamed(each, said.text))
      .find((each) => each?.equipment === kind.subject);
    const where = kind.subject === 'track' ? (place ?? siteText(meant.can)) : (other?.name ?? name);
    return reading.add(meant.found, { type: 'report', party, equipment: kind.subject, name: where });
  }
  // Something is wrong, and only one thing is named.
  const wrong = said.find(
    `(${HAS_FAILED} | problem | trouble | issue | irregularity | (book | booked) _3 out | does not exist | (combination | lights | aspect) _4 (should not | no sense) | something wrong | not right | will not clear | not clearing | can not (get | clear) ${context.party.role === 'maintainer' ? `| ${LOOK_AT}` : '| report | reporting'})`,
    ['plain', 'past'],
  );
  const things = said
    .findAll('#swk', ['plain', 'past', 'negative'])
    .filter(({ mood }) => mood !== 'negative' || holds(wrong?.text ?? '', 'not'))
    .flatMap(({ text }) => {
      const name = said.nameIn(text);
      return (name && equipmentNamed(name, said.text)) ?? [];
    });
  const [thing] = things;
  if (
    wrong &&
    thing &&
    thing.equipment !== 'obstruction' &&
    only(things.map(({ name }) => name)) &&
    !reading.does('inspect', 'clip', 'unclip', 'test')
  )
    reading.add(wrong, { type: 'report', party, equipment: thing.equipment, name: thing.name });
  else if (place && said.find('(report* | there is | there are | have got)'))
    reading.add({ at: 0 }, { type: 'report', party, equipment: 'track', name: place });
  else if (
    wrong &&
    reading.acts.length === 0 &&
    said.has('(signal | points | track | crossing)') &&
    !holds(wrong.text, LOOK_AT)
  )
    reading.ask('equipment');
}

const UNCLIP =
  '(unclip | unclipped | unlock | unclamp | (take | get | pull | knock) _5 (clip | clips | clamp) off | (take | pull) off _2 (clip | clips) | remov* _3 (clip | clips | clamp) | (clip | clips) _6 (off | removed))';
const CLIP =
  '(clip | clipped | (need | needs | want | wants) (clipping | securing) | (put | whack | throw | stick) _2 (clip | clips) | clamp | clamped | secure | secured | (wind | wound | crank) | lock | locked)';
const INSPECT =
  '(inspect | inspection | examine | eyeball | sight | (what | which) (they | #w [points]) (are | is) | report _2 (position | lie) | (how | which way | what way | what position) _5 (lie | lying | lay | laying | set | sitting | are | is | facing) | (check | confirm | see | look at | tell me | verify) _3 (lie | position | lay) | (look | eyes | check) _3 #w | check* (them | it) [over] | (whether | if) _4 (normal | reverse))';

/** "…once the train has gone", but not "…and ring me when you are done". */
const isPutOff = (said: Reading['said'], { end }: Found): boolean =>
  holds(said.tailFrom(end).replace(/ (?:and|then) .*/, ''), '(when | once | after | if | as soon)');

export function readGroundJobs(reading: Reading): void {
  const { said, context } = reading;
  const isAsked = ({ at, text }: Found): boolean =>
    !holds(text, '(clipped | clamped | secured | locked | wound)') ||
    holds(said.leadTo(at), '(need | needs | want | get | have | please | like | be)') ||
    holds(said.text.slice(at + text.length), '^ (please | thanks)');
  const pointsBy = (found: Found): string[] => {
    const inClause = said
      .namesIn(said.leadTo(found.at) + found.text + said.tailFrom(found.end))
      .flatMap(({ as }) => as.w ?? []);
    const anywhere = only(said.namesIn(said.whole).flatMap(({ as }) => as.w ?? []));
    if (inClause.length === 0 && !anywhere) reading.ask('points');
    return inClause.length > 0 ? inClause : anywhere ? [anywhere] : [];
  };
  said.take('(leave | keep) _4 (clip | clips | clipped) [on]', ANY_MOOD);
  const unclips = said.findAll(UNCLIP).filter((found) => !holds(found.text, 'not') && !isPutOff(said, found));
  for (const found of unclips) for (const points of pointsBy(found)) reading.add(found, { type: 'unclip', points });
  for (const found of said.findAll(UNCLIP, ANY_MOOD)) said.remove({ at: found.at, end: found.end });

  const [clip] = said.findAll(CLIP).filter(isAsked);
  if (clip) {
    const lies = said
      .findAll('(normal | reverse | reversed)')
      .map(({ text, at }) => ({ at, lie: text.includes('normal') ? ('normal' as const) : ('reverse' as const) }));
    const all = pointsBy(clip);
    for (const [index, points] of all.entries()) {
      const lie =
        all.length === lies.length
          ? lies[index]?.lie
          : (only(lies.filter(({ at }) => at > clip.at).map((each) => each.lie)) ?? only(lies.map((each) => each.lie)));
      if (lie) reading.add(clip, { type: 'clip', points, lie });
      else reading.ask('lie');
    }
  }
  const inspect =
    clip || unclips.length > 0
      ? undefined
      : said
          .findAll(INSPECT, ['plain', 'question', 'doubted'])
          .find(
            ({ mood, at, text }) =>
              (mood !== 'doubted' || !holds(said.leadTo(at), '(might | may | maybe | when | once)')) &&
              (!holds(text, '#w $') || !said.has(HAS_FAILED) || said.has('(lie | lying)')),
          );
  if (inspect && said.had('(points | #w)'))
    for (const points of pointsBy(inspect)) reading.add(inspect, { type: 'inspect', points });

  const mayTest = `(you (can | may) | (okay | right | good | clear | free | fine | authorised | permission | authority) [is] [given | granted] (to | for) | go ahead [and | with] | (start | begin | commence | proceed with | carry on with | carry out | do !(you) | run)) _4 test* | (^ | please | and) test !(is | was | has) | test* _3 (can | may) (go ahead | start | begin | proceed) | (all yours | is yours) | (available | ready) (for | to) test*`;
  const bare =
    context.testsWanted.length > 0 && !said.has('(not | wait | hold | before)')
      ? '| go ahead $ | go for it | (away | off) you go | (right | good | okay | clear) to (go | start)'
      : '';
  const test = said
    .findAll(`(${mayTest} ${bare})`)
    .find((found) => !holds(found.text, 'not') && !isPutOff(said, found));
  if (!test) return;
  const signal = only(said.namesIn().flatMap(({ as }) => as.s ?? [])) ?? only(context.testsWanted);
  if (signal) reading.add(test, { type: 'test', signal });
  else reading.ask('which-signal');
}

const ABOUT_BLOCK =
  '(showing | your (side | end) | block | section | line | anything | know | clear | last train | arrive* | left | complete | condition)';

/** Asking the far end, or the last train's driver, about a block. */
export function readEnquiry(reading: Reading): void {
  const { said, context } = reading;
  const source = context.driver ? 'last-train' : 'far-end';
  const question = context.driver
    ? said.find(
        '(have | are | did | has | is | confirm) [that] [(the | whole | all | of)+] (you | your train | the train) _3 (left | clear | cleared | out | through | leave | complete | exited) | (whether | if) you _2 (left | clear | cleared | out)',
        ['question', 'plain', 'doubted'],
      )
    : (said.find(ABOUT_BLOCK, ['question']) ??
      said.find('(anything | any (train | trains | traffic)) (in | on | between)') ??
      said.find('is it (clear | occupied | empty) (past | beyond)', ANY_MOOD) ??
      said.find('(wondering | wonder | wondered) (if | whether)', ANY_MOOD) ??
      said.find(
        `(please | tell me | advise | confirm | report | checking | check | need | want | request* | wondering | give me) _9 ${ABOUT_BLOCK}`,
      ));
  if (
    !question ||
    (context.driver && !said.has('(block | section | (it | out | through | cleared | left) _1 complete)'))
  )
    return;
  const [from] = referencesAfter(
    reading,
    '(beyond | past | ahead of | from | after | between | in advance of | of | at | behind)',
    ANY_MOOD,
  ).filter((each) => signalMeant(reading, each));
  const signal =
    (from && signalMeant(reading, from)?.id) ??
    said.nameIn(said.find('#s', ANY_MOOD)?.text)?.as.s ??
    only(context.waiting.filter(({ train }) => train !== context.party.name).flatMap((each) => each.signal ?? []));
  const [to] = from
    ? referencesAfter(reading, '(to | and)', ANY_MOOD).filter(({ at, name }) => at >= from.end && name)
    : [];
  const entry = context.layout.posts.get(signal ?? '');
  const limit =
    entry?.kind === 'signal' && entry.routes.length === 1 && !entry.tonnage
      ? undefined
      : (to?.name?.as.s ?? to?.name?.as.p);
  if (signal) reading.add(question, { type: 'consult', source, signal, ...(limit && { limit }) });
  else reading.ask('which-signal');
  said.remove({ at: context.driver ? 0 : question.at - said.leadTo(question.at).length, end: said.text.length - 1 });
}

export function readOffers(reading: Reading): void {
  const { said, context } = reading;
  const trainFor = (way: 'in' | 'out'): string | undefined =>
    only(said.namesIn().flatMap(({ as }) => as.t ?? [])) ??
    only(context.offers.filter((each) => each.way === way).map(({ train }) => train));
  const back = said.find('(take back | taking back | withdraw* | cancel*) (my | the | that) offer');
  const decline =
    back ??
    said.find('((can | will) not | unable to) (accept | take) | decline | declining | refuse | no room | do not send');
  const offer = decline
    ? undefined
    : said.find('(please | you) (accept | take) | offer | offering | room for | is line clear', ['plain', 'question']);
  const accept =
    (decline ?? offer)
      ? undefined
      : said.find('i [can | will] (accept | take) | accepted | accepting | send (it | her | him | #t) | ^ accept', [
          'plain',
          'later',
        ]);
  const found = decline ?? offer ?? accept;
  if (!found) return;
  const train = trainFor((back ?? offer) ? 'out' : 'in');
  if (!train) reading.ask('which-train');
  else
    reading.add(
      found,
      offer ? { type: 'offer', train, party: context.party.name } : { type: decline ? 'decline' : 'accept', train },
    );
}
