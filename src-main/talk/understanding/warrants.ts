/** Words that give a driver a token, a Train Order or a special authority, or a task in shunting. */
import { holds } from './patterns.ts';
import { exitsOf, referencesAfter, signalMeant, takeLimit, postMeant } from './posts.ts';
import { type DriverContext, only, type Reading } from './reading.ts';
import { type Found } from './utterance.ts';
import { ANY_MOOD } from './moods.ts';

export const SPECIALS = [
  ['spa', '(spa | special proceed [authority] | special authority)'],
  ['pilot-staff', 'pilot (staff | working)'],
  ['yard-limits', 'yard limits (authority | working)'],
] as const;

/** It is being given, and not only spoken of. */
function given({ said }: Reading, pattern: string): Found | undefined {
  return said
    .findAll(pattern)
    .find(
      ({ at, end }) =>
        !holds(
          said.leadTo(at),
          '(need | needs | for your | for the | getting | writing | preparing | organising | arranging | asked | asking | still have | already)',
        ) &&
        !holds(said.tailFrom(end), '(is (not | coming | with | still | out) | has not | will | yet)') &&
        !said.isConditional({ end }),
    );
}

function readToken(reading: Reading, train: string, { section }: DriverContext): void {
  const { said, context } = reading;
  const found = given(reading, '^!(pilot) (token | staff)');
  const sections = [...context.layout.sections.values()].filter(({ working }) => working === 'token');
  if (
    !found ||
    sections.length === 0 ||
    holds(said.leadTo(found.at), '(keep | hang on to | hold on to | hold onto | hang onto | thanks for)')
  )
    return;
  const scored = sections.map(({ id }) => ({
    id,
    score: id.split(/[^\p{L}\d]+/u).filter((word) => said.mention(word)).length,
  }));
  const best = scored
    .filter(({ score }) => score > 0 && score === Math.max(...scored.map((each) => each.score)))
    .map(({ id }) => id);
  const meant = only(best) ?? (section && (best.length === 0 || best.includes(section.id)) ? section.id : undefined);
  if (meant) reading.add(found, { type: 'token', train, section: meant });
  else reading.ask('section');
  said.take(
    '(you are | okay | right | good | clear) [right | clear | good] to (go | proceed) _6 $ | (off | away) you go',
  );
}

export function readWarrants(reading: Reading, train: string, driver: DriverContext): void {
  const { said, context } = reading;
  if (reading.does('take-back')) return;
  said.take('(read | give | repeat) [me] (it | that) back _9 $', ANY_MOOD);
  readToken(reading, train, driver);

  const isOrderNext = driver.section?.working === 'train-order' && !said.has('(pass | past | shunt* | back | forward)');
  const order =
    given(reading, '(train order | (your | this | an | new) order | order number)') ??
    (isOrderNext
      ? (given(reading, '(proceed | ordered) !(authority)') ??
        (said.has('order') ? given(reading, '(run | go | travel | limit | order _3 [,] _2 to)') : undefined))
      : undefined);
  if (order) {
    const limit = takeLimit(
      reading,
      [...context.layout.posts.values()].filter(
        ({ approach }) =>
          approach.track.section?.working === 'train-order' &&
          approach.direction === (driver.at?.approach.direction ?? approach.direction),
      ),
    );
    if (limit) reading.add(order, { type: 'order', train, limit: limit.id });
    else reading.ask('limit');
    said.remove({ at: order.at, end: said.text.length - 1 });
  }

  for (const [kind, pattern] of SPECIALS) {
    const found = given(reading, pattern);
    // One that is already held is only the ground for an authority to pass the signal.
    if (!found || (driver.hasWarrant && said.has('(pass | past)'))) continue;
    const [from] = referencesAfter(reading, '(from | pass | past | at | between | starts at | starting at)');
    const signal = from ? signalMeant(reading, from) : driver.at;
    const [bare] = from
      ? []
      : said.findAll('[signal] #s !(is)').filter(({ text }) => said.nameIn(text)?.as.s === signal?.id);
    if (from) said.remove(from);
    const granted = context.granted.flatMap((each) =>
      'limit' in each ? (context.layout.posts.get(each.limit) ?? []) : [],
    );
    const [far] = (bare ?? from?.cue.text === ' between') ? referencesAfter(reading, 'and') : [];
    const limit = far ? postMeant(reading, far, granted) : takeLimit(reading, [...granted, ...exitsOf(signal)]);
    if (signal && limit) reading.add(found, { type: 'special', kind, train, signal: signal.id, limit: limit.id });
    else reading.ask(signal ? 'limit' : 'which-signal');
    said.remove({ at: 0, end: said.text.length - 1 });
  }
}

const CHANGE_ENDS =
  '(change | swap | switch | changing) [over] (ends | end | cabs | cab | direction) | (go | walk | head | move | get) _2 to the [cab at the] other (end | cab) | reverse (your | the) train $ | drive from the other end';
const ATTACH =
  '(attach | couple | hook) !(of | off) | buffer up | (tie | join | latch) (on | onto | up) | pick up (the | those | that | your) _2 (wagons | vehicles | cars | rake | trucks)';
const DETACH =
  '(detach | uncouple | unhook | (cut | drop | knock | split) off | (cut | drop | leave | split | knock) _3 (#n | rear | last | back | wagons))';

const LENGTH_BEGINS = '(^ | detach | uncouple | unhook | off | rear | last | back | the | it | is | that)';

export function readShunting(reading: Reading, train: string, { at }: DriverContext): void {
  const { said } = reading;
  const now = (pattern: string): Found | undefined =>
    said.findAll(pattern).find((found) => !holds(said.tailFrom(found.end), '(when | once | if | after)'));
  const [ends, attach, detach] = [CHANGE_ENDS, ATTACH, DETACH].map(now);
  if (ends) reading.add(ends, { type: 'change-ends', train });
  if (ends) said.take('[and] [then] (obey | follow) the signals');
  if (attach) reading.add(attach, { type: 'attach', train });
  if (detach) {
    const length =
      said.findAll('#n (metres | m)', ['plain', 'doubted']).at(-1) ??
      said.findAll('(detach | rear | last) #n ($ | off | and | of | please | thanks | mate | over)').at(-1);
    const lengthM = Number(said.nameIn(length?.text)?.key);
    // No vehicle is so short, so a lone digit is the end of a number, unless it plainly begins there.
    const isPart = length && lengthM < 10 && holds(length.text, '^ #n') && !said.follows(length.at, LENGTH_BEGINS);
    if (Number.isInteger(lengthM) && lengthM > 0 && !isPart) reading.add(detach, { type: 'detach', train, lengthM });
    else reading.ask('length');
    if (length) said.remove(length);
  }
  const shunt = said
    .findAll('(shunt | shunting) !(signal | signals | limit | aspect | is (over | finished | done | complete))', [
      'plain',
      'later',
    ])
    .find(
      ({ mood, at: from }) =>
        mood === 'plain' ||
        (holds(said.leadTo(from), '(we | you | this | it) (will | are going to)') &&
          !said.has('(later | after | soon | shortly | when | once)')),
    );
  if (!shunt || said.find('(pass | past) _3 at stop')) return;
  said.take(
    'the (line | road | track) [ahead] (may | might | could) be occupied | as [the] signals (allow | permit)',
    ANY_MOOD,
  );
  said.remove({ at: shunt.at - said.leadTo(shunt.at).length, end: shunt.end });
  const limit = takeLimit(reading, at ? [at, ...exitsOf(at)] : []);
  if (limit) reading.add(shunt, { type: 'shunt-to', train, limit: limit.id });
  else if (!ends && !attach && !detach) reading.ask('limit');
  if (limit) said.remove({ at: shunt.end, end: said.text.length - 1 });
}
