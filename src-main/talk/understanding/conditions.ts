/** Words about a Condition Affecting the Network: which one is meant, a warning of it, and its end. */
import { siteText, legsByLine } from '../../layout/kilometrage.ts';
import { extentText } from '../../protocol/extents.ts';
import { crossingsMentioned, HAS_FAILED } from './failures.ts';
import { holds } from './patterns.ts';
import { type CallContext, only, type Reading } from './reading.ts';
import { tidied } from './tidying.ts';
import { ANY_MOOD, type Found } from './utterance.ts';

type Can = CallContext['cans'][number];

/** Other words for the shipped kinds. Any kind also answers to its own title. */
const KIND_WORDS: Record<string, string> = {
  obstruction:
    'obstruct* | (tree | car | truck | rock | rocks | debris | something | vehicle | trolley | branch | slip) _2 (on | across | over | fouling) the | blocked | landslip',
  speed:
    'restriction | tsr | speed (limit* | is limited | board) | (maximum | max | top | reduce* | limited) speed | not [to] exceed | (no | not) (more | faster) than | #n (kmh | k | ks | kay | kays | clicks) | limited to | (keep | hold) it (to | under | at | down) | down to #n',
  people:
    'people | person | persons | trespass* | kids | children | someone | somebody | pedestrian* | bloke | youths | public',
  stock: 'stock | livestock | cattle | cows | cow | sheep | horses | horse | animals',
  'broken-rail': '(broken | cracked | busted | fractured) rail | rail _2 (break | broken)',
  buckle: 'buckl* | misalign* | kink*',
  flood: 'flood* | water | washaway',
  fire: 'fire | bushfire | grassfire | smoke',
  overhead: 'overhead | wires | wiring | catenary',
  heat: 'heat | wolo | hot weather',
  points: `points _3 (${HAS_FAILED} | damaged) | (failed | damaged) points`,
  crossing: 'crossing | booms | bells',
  signal: `(illegal | irregular) | affected | treat _4 as _2 stop | (signal | #s) _3 ${HAS_FAILED}`,
  disabled: 'disabled | broken down | failed train | dead train | #t _3 (failed | dead) | stalled',
  'train-defect': 'defect | sparks | smoke | smoking | dragging | hot (box | axle | wheel)',
};

const kindPattern = ({ kind }: Can): string =>
  `(${[
    KIND_WORDS[kind.id],
    tidied(kind.title)
      .filter((word) => /^[a-z]+$/.test(word))
      .join(' '),
    kind.id.replace(/[^a-z]+/g, ' '),
  ]
    .slice(0, kind.id in KIND_WORDS ? 1 : 3)
    .filter(Boolean)
    .join(' | ')})`;

const SPEED = `#n (kmh | k | ks | kay | kays | clicks | [km] speed | [km] restriction | [km] tsr | limit | maximum | max)
  | (exceed | exceeding | than | maximum | max | speed | restriction | tsr | limit | (limited | restricted | down | it | speed | slow | reduce*) to | under | doing | do | go | at most) [(speed | is | of | at | to | a | be | will | ,)+] #n !(km !($ | over | on | through | between | from) | metres)`;

/** The CAN that the words are about: by its number, or else the only one that fits them. */
export function canMeant(reading: Reading, cans: readonly Can[]): { can?: Can; found: Found } | undefined {
  const { said } = reading;
  const numbered = said
    .findAll('(canform | can) [warning | form] [,] [number] #n !(kmh | k | km)', ANY_MOOD)
    .filter(
      ({ text }) => holds(text, 'canform') || cans.some(({ number }) => String(number) === said.nameIn(text)?.key),
    )
    .at(-1);
  if (numbered) {
    said.remove({ at: numbered.at + numbered.text.lastIndexOf(' '), end: numbered.end });
    return { can: cans.find(({ number }) => String(number) === said.nameIn(numbered.text)?.key), found: numbered };
  }
  const crossings = crossingsMentioned(reading);
  const isNamed = ({ name, tracks }: Can): boolean =>
    crossings.some((each) => each.name === name) ||
    said
      .namesIn()
      .some(({ as }) => Object.values(as).some((id) => id === name || tracks.some((track) => track === id)));
  const fitting = cans.flatMap((can) => {
    const found =
      said.find(kindPattern(can), ANY_MOOD) ??
      (can.kind.id === 'crossing' && isNamed(can) ? said.find(HAS_FAILED, ANY_MOOD) : undefined);
    return found && !(can.kind.id === 'crossing' && crossings.length > 0 && !isNamed(can)) ? [{ can, found }] : [];
  });
  // Any warning may name a speed, so that tells least.
  const best = [
    fitting.filter(({ can }) => isNamed(can)),
    fitting.filter(({ can }) => can.kind.id !== 'speed'),
    fitting,
  ].find((each) => each.length > 0);
  return best?.[0] && (best.length === 1 ? best[0] : { found: best[0].found });
}

/** A place by line and kilometrage, or by track circuit, as a command would have it. `line` stands in for one that is not said. */
export function placeSaid({ said, context: { layout } }: Reading, line?: string): string | undefined {
  const lines = [...legsByLine(layout.legs).keys()].filter((name) => said.mention(name));
  const named = lines.filter((name) => !lines.some((other) => other !== name && other.includes(name)));
  const kms = said
    .findAll('^!(signal | than | exceed | canform | number) #n !(signal | kmh | k | metres | auto)', ANY_MOOD)
    .flatMap(({ text, at, end }) => {
      const name = said.nameIn(text);
      const isKm = name?.key.includes('.')
        ? !name.as.s || holds(said.text.slice(end), '^ km')
        : holds(said.text.slice(0, at), '(km | kilometrage) $');
      return name && isKm ? [Number(name.key)] : [];
    });
  const over = said.has('(all | both) (lines | roads | tracks | mains)')
    ? ['all lines']
    : named.length > 0
      ? named
      : line
        ? [line]
        : [];
  if (kms.length > 0 && over.length > 0)
    return extentText(over.map((each) => ({ line: each, fromKm: Math.min(...kms), toKm: Math.max(...kms) })));
  const tracks = said.namesIn().flatMap(({ as }) => as.k ?? []);
  return tracks.length > 0 ? [...new Set(tracks)].join('; ') : undefined;
}

const HAS_ENDED =
  '(ended | lifted | cancelled | withdrawn | finished | removed | closed | (is | are | now | all) (over | off | gone | done) !(the | on | track | #) | no longer (applies | in force | current | apply | needed) | cleared | been (fixed | repaired) | (lifting | cancelling | ending | withdrawing | cancel | disregard | forget) (the | that | canform | can))';

export function readEndOfCan(reading: Reading): boolean {
  const { said, context } = reading;
  const ended = said
    .findAll(HAS_ENDED)
    .find(
      ({ at, end }) =>
        !holds(
          said.leadTo(at) + said.tailFrom(end),
          '(#t | authority | test* | instruction | block | stay | pilot | line is closed)',
        ),
    );
  const before = said.text;
  const { can, found } =
    ended && (!holds(ended.text, 'closed') || said.has('canform _2 [is] closed'))
      ? (canMeant(reading, context.cans) ?? { can: only(context.cans), found: said.find('(canform | warning)') })
      : {};
  if (!ended || !found) return false;
  if (!can?.number) {
    said.text = before;
    return false;
  }
  reading.add(found, { type: 'end-can', number: can.number, to: [context.party.name] });
  said.remove({ at: Math.min(found.at, ended.at), end: said.text.length - 1 });
  return true;
}

const WARNING = '(canform | warning | warn | warned | warning you)';

export function readWarning(reading: Reading, train: string): void {
  const { said, context } = reading;
  const open = context.cans.filter(({ ended }) => !ended);
  const cue = said.find(WARNING);
  // In an authority, a failure is told as part of the block.
  if (!cue && (said.has(WARNING) || said.find('(authoris* | authority) _3 (pass | past)'))) return;
  const before = said.text;
  const meant = canMeant(reading, open);
  const { can = meant ? undefined : only(open), found = cue } = meant ?? {};
  const isStated = found && (cue ?? (found.mood === 'plain' || (found.mood === 'later' && said.has('you will'))));
  const isDenied =
    found &&
    holds(
      said.leadTo(found.at) + found.text + said.tailFrom(found.end),
      '(not (apply | affect | for you | on your | concern) | (is | are) (fine | okay | working) | no longer)',
    );
  if (!found || !isStated || isDenied || (!cue && can?.kind.id === 'signal' && !said.has('treat')))
    return void (said.text = before);
  if (!can?.number) return reading.ask('can');

  const speeds =
    can.kind.response === 'limit'
      ? said.findAll(SPEED, ANY_MOOD).filter(({ text }) => !said.nameIn(text)?.key.includes('.'))
      : [];
  const speedKmh = Number(
    only((said.answerAt > 0 ? speeds.slice(-1) : speeds).map(({ text }) => said.nameIn(text)?.key)),
  );
  for (const speed of speeds) said.remove(speed);
  const place = can.kind.subject === 'track' ? placeSaid(reading, only(can.extent.map(({ line }) => line))) : undefined;
  const isPlaced =
    place ??
    (said.namesIn().length > 0 ||
      can.extent.some(({ line }) => said.mention(line)) ||
      said.has('(between | from | near | platform | yard | area | all lines)'));
  if (can.kind.response === 'limit' && !(speedKmh >= 1 && speedKmh <= 400)) return reading.ask('speed');
  if (can.kind.subject === 'track' && !isPlaced) return reading.ask('place');

  const isAsRecorded =
    place === undefined || place === siteText(can) || place === can.tracks.join('; ') || said.has('beside it');
  reading.add(cue && cue.at < found.at ? cue : found, {
    type: 'warn',
    train,
    number: can.number,
    ...(speedKmh > 0 && speedKmh !== can.speedKmh && { speedKmh }),
    ...(!isAsRecorded && { place }),
  });
  // The rest of a warning is what to do at the place, and no instruction for here and now.
  const kept = said.findAll(
    '(stay | remain | wait | hold) (where you are | there | here | put | at [signal] #s) | (you are | you have | i) [my] (authorised | authority | authorise) _40 $',
    ['plain'],
  );
  const [first] = kept.filter(({ at }) => at > found.at);
  const last = kept.findLast(({ end }) => end <= found.at);
  const from = last?.end ?? 0;
  said.remove({ at: from, end: first?.at ?? said.text.length - 1 });
}
