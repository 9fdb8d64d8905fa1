/** Signals and other limits, by number or by description: "signal 7", "the down main starter", "the yard limit board". */
import { type Post, postTitle, type Signal, type Layout, sure } from '../../layout/model.ts';
import type { Name } from './naming.ts';
import { holds } from './patterns.ts';
import { only, type Reading } from './reading.ts';
import { tidied } from './tidying.ts';
import type { Found } from './utterance.ts';
import { remembered } from '../../layout/remembered.ts';
import type { Mood } from './moods.ts';

export interface Reference extends Pick<Found, 'at' | 'end'> {
  name?: Name;
  /** The words that tell one post from another. */
  description: string[];
}

const set = (words: string): Set<string> => new Set(words.split(' '));

const MERE = set(
  'a back the your my that this number no failed faulty defective own running controlled absolute just behind',
);
const KINDS = set('signal stick sign board boundary buffer buffers stops');
const DESCRIBING = set(
  'next down up home starter starting outer accept auto automatic intermediate departure shunt shunting dwarf ' +
    'tonnage yard limit limits control line road platform permissive distant end of',
);
const SAME: Record<string, string> = {
  starter: 'starting',
  auto: 'automatic',
  shunting: 'shunt',
  dwarf: 'shunt',
  limits: 'limit',
  buffers: 'buffer',
};
const TELLS_NOTHING = set('signal stick sign board stops line road platform end of side');

function wordsFor(post: Post, location: string): Set<string> {
  const { line, direction, place } = post.approach;
  const own =
    post.kind === 'signal'
      ? `${post.role} ${post.designation} ${post.permissive ? 'permissive' : ''} ${post.tonnage ? 'tonnage' : ''}`
      : post.kind === 'boundary'
        ? post.neighbour
        : '';
  const words = tidied(`${postTitle(post)} ${own} ${line.name} ${place?.name ?? ''} ${location} next`);
  // "The down home" is the one that down trains meet, whichever line it stands on.
  return new Set(
    [
      ...words,
      direction,
      ...(post.kind === 'signal' && post.role === 'home-starting' ? ['home', 'starting'] : []),
    ].filter((word) => word !== 'to' && word !== 'from'),
  );
}

const vocabularyOf = remembered(({ posts, location }: Layout) => {
  const all = new Map([...posts.values()].map((post) => [post, wordsFor(post, location)]));
  return { posts: all, local: new Set([...all.values()].flatMap((words) => [...words])) };
});

/** The reference to a post that begins at a place in the words, if one does. */
export function referenceAt({ said, context: { layout } }: Reading, at: number): Reference | undefined {
  const tokens = [...said.text.slice(at).matchAll(/ (\S+)/g)].slice(0, 12);
  const { local } = vocabularyOf(layout);
  const words: string[] = [];
  let [end, skipTo] = [at, 0];
  for (const [index, { 0: whole, 1: word = '', index: offset }] of tokens.entries()) {
    const following = tokens
      .slice(index + 1, index + 5)
      .map(([each]) => each)
      .join('');
    const name = said.nameIn(word);
    const isPlatform = holds(following, '^ (platform | road)') || words.at(-1) === 'platform';
    if (name && !isPlatform) {
      if (
        !name.as.s &&
        !name.as.p &&
        (name.as.t ?? name.as.o ?? name.as.k ?? words.some((each) => !DESCRIBING.has(each) && !KINDS.has(each)))
      )
        break;
      const after = holds(following, '^ (signal | stick | board | sign) !(#)')
        ? (tokens[index + 1]?.[0].length ?? 0)
        : 0;
      return { at, end: at + offset + whole.length + after, name, description: words };
    }
    // "…the starter, number 7" and "the home at Kurrabin, signal 3" go on.
    const aside =
      words.length > 0 || word === 'red'
        ? /^ (?:red(?: signal| light)? at|(?:that |which )?you are (?:\w+ )?at|in front of you|ahead of you|ahead)(?= (?:, )?(?:signal |number )*#)/.exec(
            whole + following + (tokens[index + 5]?.[0] ?? '') + (tokens[index + 6]?.[0] ?? ''),
          )
        : null;
    if (aside) skipTo = index + aside[0].trim().split(' ').length;
    if (
      index < skipTo ||
      (word === ',' && words.length === 0 && holds(following, '^ [,] (signal | number) #sp !(has | is)'))
    )
      continue;
    const goesOn =
      word === ',' &&
      words.length > 0 &&
      holds(following, '^ [that is | which is] [signal] [number] #sp !(has | have | is | points)');
    const isPlaced =
      (word === 'at' || word === 'on') &&
      words.length > 0 &&
      /^(?: the)? (\S+)/.exec(following)?.[1]?.match(/^(?!stop$)/) &&
      local.has(/^(?: the)? (\S+)/.exec(following)?.[1] ?? '');
    if (
      goesOn ||
      isPlaced ||
      name ||
      MERE.has(word) ||
      (words.length > 0 && /^(?:which|is)$/.test(word) && holds(following, '^ [is] [signal] [number] #sp'))
    )
      continue;
    if (word === 'stop' && !holds(following, '^ (board | sign)') && words.at(-1) !== 'buffer') break;
    // A word that is nothing here may still be part of a name, if a number is to follow: "the Yarran yard limit board, Y1".
    const isOdd = !KINDS.has(word) && !DESCRIBING.has(word) && !local.has(word);
    if (
      isOdd &&
      holds(following, '^ _1 (home | starter | starting | yard | signal | auto) _3 [,] [signal] [number] #sp') &&
      /^[a-z]{4,}$/.test(word) &&
      !/^(?:pass|past|proceed|obey|test|clear|from|stop|with|that|then|until|behind)$/.test(word)
    )
      continue;
    if (isOdd) break;
    words.push(SAME[word] ?? word);
    end = at + offset + whole.length;
  }
  const isThing = words.some((word) => !/^(?:up|down|of|end|line|road|next|control|limit)$/.test(word));
  return isThing ? { at, end, description: words } : undefined;
}

/** Each place where one of these words is followed by a reference, in one of these moods. */
export function referencesAfter(
  reading: Reading,
  cue: string,
  moods: readonly Mood[] = ['plain'],
): (Reference & { cue: Found })[] {
  return reading.said.findAll(cue, moods).flatMap((found) => {
    const reference = referenceAt(reading, found.end);
    return reference ? [{ ...reference, at: found.at, cue: found }] : [];
  });
}

export const isVague = ({ name, description }: Reference): boolean =>
  !name && description.every((word) => TELLS_NOTHING.has(word));

/** The post that is meant. A description must fit just one of the `likely` posts or, if it fits none of them, of all. */
export function postMeant(
  { context: { layout } }: Reading,
  reference: Reference,
  likely: readonly Post[],
): Post | undefined {
  const { name, description } = reference;
  if (name) return layout.posts.get(name.as.s ?? name.as.p ?? '');
  if (isVague(reference)) return undefined;
  const telling = description.filter((word) => !TELLS_NOTHING.has(word));
  const fitting = (posts: readonly Post[]): Post[] =>
    posts.filter((post) => {
      const words = sure(vocabularyOf(layout).posts.get(post));
      return telling.every((word) => words.has(word)) && (post.kind === 'signal' || !description.includes('signal'));
    });
  // A siding, named alone, is its buffer stop.
  const ends = fitting([...layout.posts.values()]).filter(({ kind }) => kind === 'buffer');
  if (ends.length === 1 && !description.includes('signal')) return ends[0];
  const near = fitting(likely);
  const all = near.length > 0 ? near : fitting([...layout.posts.values()]);
  // Of the two boundaries with a neighbour, a limit is the one that trains leave by.
  return (
    only(all) ??
    only(all.filter((post) => post.kind === 'boundary' && !post.inward && all.every(({ kind }) => kind === 'boundary')))
  );
}

export function signalMeant(reading: Reading, reference: Reference): Signal | undefined {
  const { driver, waiting, layout } = reading.context;
  const likely = driver?.at ? [driver.at] : waiting.flatMap(({ signal = '' }) => layout.posts.get(signal) ?? []);
  const post = postMeant(reading, reference, likely);
  return post?.kind === 'signal' ? post : undefined;
}

export const exitsOf = (signal: Signal | undefined): Post[] => signal?.routes.map(({ exit }) => exit) ?? [];

const LIMIT = `(proceed !(to | at | past) | [up | down | on | through | only] (to | as far as | towards) | into | until (you | (your | the) train | it) (are | is | get | gets | reach | reaches) [back | clear | well] [behind | at | to | clear of | on the _1 side of] | next (stop | signal) [is] [,] | (stop | stopping) [point] (is | will be) | all the way to | limited to | until | (no further | not further) than | not (beyond | past)
  | limit [of] [your | the | this] [authority | movement | shunt | order] [is | will be | being] [,] [at] | (stop | stopping | wait | hold | pull up) (at | short of)
  | behind | clear of | (in | to the) rear of | (approach | near | right | correct) side of | destination [is] | (finish* | end | ends | ending) at | to stop at is)`;

/** Takes the limit of a movement out of the words. Undefined if none is given, or two that differ. */
export function takeLimit(reading: Reading, likely: readonly Post[], moods?: readonly Mood[]): Post | undefined {
  const { said } = reading;
  const before = said
    .findAll(
      '#sp [signal] is where your authority ends | #sp [signal] [,] [and] [that] (is | will be | being | as) ((your | the) (limit | stop | next stop) | as far as | where you (stop | pull up))',
    )
    .map((found): Reference => ({ ...found, name: said.nameIn(found.text), description: [] }));
  const all = [...referencesAfter(reading, LIMIT, moods), ...before];
  for (const reference of all) said.remove(reference);
  said.take('[and] (wait | stop | hold | stay | remain | stand) there');
  const answered = all.filter(({ at }) => at >= said.answerAt);
  const given = said.answerAt > 0 && answered.length > 0 ? answered : all;
  const numbered = given.filter(({ name }) => name);
  const meant = (numbered.length > 0 ? numbered : given).map((reference) => postMeant(reading, reference, likely));
  if (numbered.length > 0 || meant.some(Boolean)) return only(numbered.length > 0 ? meant : meant.filter(Boolean));
  // "…until you are on the right side of signal 3": one likely post is named, after a word that leads to a limit.
  const loose = said
    .findAll('#sp', ['plain', 'doubted'])
    .filter(
      ({ at }) =>
        holds(
          said.whole.slice(0, at).replace(/^.*[.?]/, ''),
          '(to | until | limit | far | behind) _2 [,] _6 [,] [signal] [number] $',
        ) && !holds(said.leadTo(at), '(if | when | once | at | from | pass | past)'),
    );
  const post = only(
    loose.map((found) => postMeant(reading, { ...found, name: said.nameIn(found.text), description: [] }, likely)),
  );
  return post && likely.includes(post) ? post : undefined;
}
