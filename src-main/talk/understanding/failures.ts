/** Words that say that some piece of equipment has failed. */
import type { Failure } from '../../protocol/commands.ts';
import type { Name } from './naming.ts';
import { holds } from './patterns.ts';
import { referenceAt, signalMeant, isVague } from './posts.ts';
import type { Reading } from './reading.ts';
import { type Found } from './utterance.ts';
import { ANY_MOOD } from './moods.ts';

/** Said of something. */
export const HAS_FAILED = `(failed | failing | fails | faulty | defective | broken | dead | dark | stuck | crook | stuffed | cactus | kaput
  | buggered | dodgy | suspect | irregular | illegal | affected | undetected | unlit | blacked out | blank | bobbing | flashing | flickering
  | (book | booked) _2 out | (playing | acting | packed | stuffing | mucking) up | packed it in | on the blink | out of (order | action | use | service | correspondence | detection)
  | (no | without | lost | losing | lost its | lost their | not got) [any] (detection | indication | lights | light)
  | (not | stopped) (working | detecting | detected | indicating | responding | operating | coming in | made | lit)
  | (will | do | does) not (work | detect | move | throw | go over | come in | go (normal | reverse | back | to stop) | return | restore)
  | (showing | shows | indicating | stuck | staying) [as] occupied | ^!(block | section) occupied !(by | block) | dropped [out] | died | dying | (is | gone | went) down !(main | loop | to | the) | (lit | lighting) up | (gone | showing) red !(over) | misbehaving | out $ | failure | fault
  | [showing | shows | displaying | giving] (red over green | two greens) | wrong (lights | aspect | indication) | (lamp | light | globe | bulb) (out | gone | blown))`;
/** Said before it. */
const FAILURE_OF = `((failure | failures | fault | defect | problem | problems | trouble | issue | irregularity | malfunction | false occupancy | (illegal | irregular | wrong | partial | false) (indication | aspect | proceed)
    | (no | lost | loss of | lack of) [the] detection | (lamp | light | globe) out | something wrong) [reported | is] [[,] (of | on | at | with | in | from | affecting) | ,]
  | (failed | faulty | defective) [(track | signal | points | equipment) [circuit] [there | here | ahead | in the block | is] , [~ ,]] | track [circuit] (is | has) failed , | (failure | fault) [, ~ ,])`;
const KIND_WORDS =
  '[the | a | an | my] [down | up] [main] [home | starting | starter | auto | automatic | shunt | facing | trailing] [signal | points | point | track | circuit | track circuit | set of points] [number]';
const ONE = `${KIND_WORDS} #swku [s] [signal | points | point | track [circuit]]`;
const BETWEEN =
  '[[,] (beyond | past | ahead of) [signal] #s] [,] [which | that | it | they] [here | both | also | still] [(has | have | is | are | was | keeps | seems | appears | looks | to | be | been | like | just | now | also | still | both | gone | got | a | an | showing | giving | displaying | given | reported | as | totally | completely | apparently | here | there | ahead | of | you | in | the | block | went | shown | track | circuit | signal | points | definitely | that | itself)+]';

/** What a name is here: as the words beside it have it, or else the only thing that it can be. */
export function equipmentNamed(name: Name, around: string): Failure | undefined {
  const { s, w, k } = name.as;
  if (w && holds(around, '(points | point | detect* | clip* | throw | normal | reverse)'))
    return { equipment: 'points', name: w };
  if (k) return { equipment: 'track', name: k };
  if (s && !holds(around, 'points')) return { equipment: 'signal', name: s };
  return w && !holds(around, 'signal') ? { equipment: 'points', name: w } : undefined;
}

export function crossingsMentioned({ said, context }: Reading): (Pick<Found, 'at' | 'end'> & { name: string })[] {
  return context.layout.diagram.levelCrossings.flatMap(({ name }) => {
    const found = said.mention(name) ?? (said.has('crossing') ? said.mention(name.split(' ')[0] ?? name) : undefined);
    return found ? [{ ...found, name }] : [];
  });
}

/** Takes every statement that something has failed. */
export function takeFailures(reading: Reading): (Failure & { at: number })[] {
  const { said } = reading;
  const failures: (Failure & { at: number })[] = [];
  const note = (found: Found): void => {
    for (const name of said.namesIn(found.text.replace(/ (?:beyond|past|ahead of)(?: signal)? #\w+/, ''))) {
      // "Signal 3 and points 52 have failed."
      const beside = found.text.split(' and ').find((part) => said.namesIn(part).includes(name)) ?? '';
      const failure = equipmentNamed(name, holds(beside, '(signal | points)') ? beside : found.text);
      if (failure) failures.push({ ...failure, at: found.at });
      else reading.ask('failure');
    }
  };
  const several = `${ONE} [([,] and ${ONE})+]`;
  // What is said to be sound, or only asked about, is out of the way.
  said.take('(not | not assume it is) (a | the) [(track | signal | points) [circuit]] (failure | fault)', ANY_MOOD);
  said.take(
    `(nothing (wrong | the matter) | no (problem | trouble | fault | issue | failure)) (with | on | at) ${ONE}`,
    ANY_MOOD,
  );
  said.take(
    `(${ONE} | the (signal | points | track)) (is | are | has | have) [now] (not (failed | faulty | the problem) | fine | okay | good | working | all right | alright | been (fixed | repaired))`,
    ANY_MOOD,
  );
  for (const found of said.takeAll(
    `(obstruction | obstructed | something | tree | debris | rock | rocks | car | vehicle) _6 (on | at | in) ${KIND_WORDS} #k | #k (is | was) obstructed`,
  ))
    failures.push({ equipment: 'obstruction', name: said.nameIn(found.text)?.as.k ?? '', at: found.at });
  for (const found of said.takeAll(`${FAILURE_OF} ${several} !(has | have | is | are)`, ['plain', 'past'])) note(found);
  const predicate = `${BETWEEN} ${HAS_FAILED} [at (stop | red)] [[,] [and | but] with no train [known | number | on it | in it | there] | no train [known]]`;
  for (const found of said.takeAll(
    `^!(pass | past | to | as | beyond) ^!((pass | past | to | as | beyond) signal) ${several} ${predicate}`,
  ))
    note(found);
  // "…pass signal 3, which has failed": the name is wanted for the rest of its sentence.
  for (const found of said.findAll(
    `#swk [signal] [at stop] <rest: [,] (which | that | as it | because it | it) ${predicate}>`,
  )) {
    note(found);
    said.remove({ at: found.end - (found.groups.rest?.length ?? 0), end: found.end });
  }

  for (const crossing of crossingsMentioned(reading)) {
    const sentence = /[^.?]*$/.exec(said.text.slice(0, crossing.at))?.[0] ?? '';
    const from = crossing.at - sentence.length;
    const failed = said
      .findAll(HAS_FAILED)
      .find(({ at }) => at >= from && !/[.?]/.test(said.text.slice(crossing.end, at)));
    if (!failed) continue;
    failures.push({ equipment: 'crossing', name: crossing.name, at: crossing.at });
    for (const part of [failed, crossing]) said.remove(part);
  }

  // "The signal has not failed. It is track DM5T that has."
  if (said.had('not [a] (failed | failure | faulty)'))
    for (const found of said.takeAll(`${ONE} [that | which] (has | have) $`)) note(found);
  for (const found of said.takeAll(`can not (get | clear) ${ONE} [to (clear | come off)] [,] it (is | has) failed`))
    note(found);

  for (const found of said.takeAll('#k , it is (a | just a | only a) track [circuit] (failure | fault)', [
    'plain',
    'negative',
  ]))
    failures.push({ equipment: 'track', name: said.nameIn(found.text)?.as.k ?? '', at: found.at });

  for (const found of said.takeAll(`not the (signal | points | track) that (is | has) failed , it is ${ONE}`, ANY_MOOD))
    note({ ...found, text: found.text.replace(/.*,/, '') });

  // By description: "the home has failed". To its own driver, "the signal" is the one that they are at.
  const isAlone = failures.length === 0;
  const wontClear = isAlone
    ? '| (will | would) not (clear | come off | pull off) [[,] it (is | has) failed] | not clearing'
    : '';
  for (const found of said.findAll(
    `(the | your | my | this | that | ^) _4 (signal | home | starter | auto | automatic | stick | #s) ${BETWEEN} (${HAS_FAILED} ${wontClear})`,
  )) {
    const start =
      found.at +
      Math.max(
        found.text.search(/ (?:the|your|my|this|that) (?!.* (?:the|your|this) .*(?:signal|home|starter|auto))/),
        0,
      );
    const reference =
      referenceAt(reading, start) ?? referenceAt(reading, found.at + found.text.search(/ (?:signal|#)/));
    const signal = reference && (isVague(reference) ? reading.context.driver?.at : signalMeant(reading, reference));
    if (
      !signal ||
      said.moodOf(start, found.end) !== 'plain' ||
      holds(
        said.text.slice(found.at, reference.end),
        '(pass | past | beyond | not | if | no | when | unless | should | whether)',
      ) ||
      said.follows(start, '(beyond | past | of)')
    )
      continue;
    failures.push({ equipment: 'signal', name: signal.id, at: start });
    said.remove({ at: start, end: found.end });
  }
  return failures
    .filter(
      (each, index) =>
        failures.findIndex(({ equipment, name }) => equipment === each.equipment && name === each.name) === index,
    )
    .toSorted((a, b) => a.at - b.at);
}
