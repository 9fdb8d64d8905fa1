/** Words about a Condition Affecting the Network: which one is meant, a warning of it, and its end. */
import { siteText, legsByLine } from '../../layout/kilometrage.ts';
import { extentText } from '../../protocol/extents.ts';
import { crossingsMentioned, HAS_FAILED } from './failures.ts';
import { holds } from './patterns.ts';
import { type CallContext, only, type Reading } from './reading.ts';
import { tidied } from './tidying.ts';
import { type Found } from './utterance.ts';
import { STAY } from './driver-phrases.ts';
import { ANY_MOOD } from './moods.ts';

type Can = CallContext['cans'][number];

/** Other words for the shipped kinds. Any kind also answers to its own title. */
const KIND_WORDS: Record<string, string> = {
  obstruction:
    'obstruct* | (tree | car | truck | rock | rocks | debris | something | vehicle | trolley | branch | slip) _2 (on | across | over | fouling) the | blocked | landslip',
  speed:
    'restriction | tsr | speed (limit* | is limited | board) | (maximum | max | top | reduce* | limited) speed | not [to] exceed | (no | not) (more | faster) than | #n (kmh | k | ks | kay | kays | clicks | max | maximum) | a speed on | (temporary | reduced) speed | speed of #n | (limited | restricted) to | slow (order | down) | (keep | hold) it (to | under | at | down) | down to #n',
  people:
    'people | person | persons | trespass* | kids | children | someone | somebody | pedestrian* | bloke | youths | public',
  stock: 'stock | livestock | cattle | cows | cow | sheep | horses | horse | animals',
  'broken-rail':
    '(broken | cracked | busted | fractured) rail | rail _2 (break | broken | snapped | cracked | busted | gone)',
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

const SPEED = `#n (kmh | k | ks | kay | kays | clicks | [km] speed | [km] restriction | [km] tsr | limit | maximum | max | is (your | the) (limit | speed | max*))
  | (exceed | exceeding | than | back to | maximum | max | speed | restriction | tsr | limit | (limited | restricted | down | it | speed | slow | reduce*) to | under | doing | do | go | at most) [(speed | is | of | at | to | a | be | will | now | ,)+] #n !(km !($ | over | on | through | between | from) | metres)`;

/** The CAN that the words are about: by its number, or else the only one that fits them. */
export function canMeant(reading: Reading, cans: readonly Can[]): { can?: Can; found: Found } | undefined {
  const { said } = reading;
  const numbered = said
    .findAll('canform [warning | form] [,] [number] #n !(kmh | k | km | max* | clicks | limit)', ANY_MOOD)
    .findLast(
      ({ text }) =>
        (!holds(text, ',') && !/^\d+[05]$/.test(said.nameIn(text)?.key ?? '')) ||
        cans.some(({ number }) => String(number) === said.nameIn(text)?.key),
    );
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

/** A number further than this from any track is no kilometrage. */
const NEAR_KM = 15;

/** A place by line and kilometrage, or by track circuit, as a command would have it. `line` stands in for one that is not said. */
export function placeSaid({ said, context: { layout } }: Reading, line?: string): string | undefined {
  const lines = [...legsByLine(layout.legs).keys()].filter((name) => {
    const found = said.mention(name);
    return (
      found &&
      !holds(
        said.tailFrom(found.end),
        '^ [beside it] (is | are) [all | still] (right | fine | okay | clear | open | good | not | unaffected)',
      ) &&
      !said.follows(found.at, 'not [on] [the]')
    );
  });
  const named = lines.filter((name) => !lines.some((other) => other !== name && other.includes(name)));
  const isOnDiagram = (km: number): boolean => layout.legs.some(({ startKm }) => Math.abs(startKm - km) < NEAR_KM);
  const kms = said
    .findAll('^!(signal | than | exceed | canform | number) #n !(signal | kmh | metres | auto | hours)', ANY_MOOD)
    .flatMap(({ text, at, end }) => {
      const name = said.nameIn(text);
      const isSaidSo =
        said.follows(at, '(km | kilometrage)') || /^ (?:(?:to|and) (?:the )?#\w+ )?km?\b/.test(said.text.slice(end));
      const isKm =
        isSaidSo ||
        name?.key.includes('.') === true ||
        (name?.as.s === undefined && said.follows(at, '(from | to | between | and | at | lines | main) [the]'));
      return name && isKm && isOnDiagram(Number(name.key)) ? [Number(name.key)] : [];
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
  '(ended | lifted | cancelled | withdrawn | finished | removed | closed | (is | are | now | all) (over | off | gone | done) !(the | on | track | #) | no longer (applies | in force | current | apply | needed) | cleared | been (fixed | repaired) | (lifting | cancelling | ending | withdrawing | cancel | disregard | forget | scrap | scrub | cross out | tear up) [about] (the | that | canform | can))';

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
  const rest = said.text
    .slice(Math.max(found.end, ended.end))
    .search(/[,.] (?:and|so|but|here|now|you)\b| and (?:here|you|please)\b/);
  said.remove({ at: 0, end: rest < 0 ? said.text.length - 1 : Math.max(found.end, ended.end) + rest });
  return true;
}

const WARNING = '(canform | warning | warnings | warn | (be | are | hereby) warned)';

function readWarning(reading: Reading, train: string, can: Can & { number: number }, at: number): void {
  const { said } = reading;
  const isLimit = can.kind.response === 'limit';
  said.take('not [a] #n [kmh] !(kmh)', ANY_MOOD);
  said.take('[from] #n (until | to) #n hours | (until | by) #n (tonight | hours | pm | am | o clock)', ANY_MOOD);
  const isSpeed = ({ text, at: from }: Found): boolean =>
    /^\d+$/.test(said.nameIn(text)?.key ?? '') &&
    !(text.endsWith(' k') && said.follows(from, '#n [k | km] (to | and) [the]'));
  const cued = isLimit ? said.findAll(SPEED, ANY_MOOD).filter(isSpeed) : [];
  const bare = said
    .findAll('^!(signal | between | and | from | number | at | to | the) #n', ANY_MOOD)
    .filter(({ text }) => /^\d+[05]$/.test(said.nameIn(text)?.key ?? ''));
  const speeds = cued.length > 0 || !isLimit ? cued : bare;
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
  if (isLimit && !(speedKmh >= 1 && speedKmh <= 400)) return reading.ask('speed');
  if (can.kind.subject === 'track' && !isPlaced) return reading.ask('place');

  const isAsRecorded =
    place === undefined || place === siteText(can) || place === can.tracks.join('; ') || said.has('beside it');
  reading.add(
    { at },
    {
      type: 'warn',
      train,
      number: can.number,
      ...(speedKmh > 0 && speedKmh !== can.speedKmh && { speedKmh }),
      ...(!isAsRecorded && { place }),
    },
  );
}

/** Each CAN that the words tell of, in order, where they tell of more than one. */
function several({ said }: Reading, cans: readonly Can[]): { can: Can; found: Found }[] {
  const told = cans.flatMap((can) => {
    const found = said.find(can.kind.id === 'speed' ? '(speed restriction | tsr)' : kindPattern(can));
    return found ? [{ can, found }] : [];
  });
  const isDistinct = new Set(told.map(({ can }) => can.kind.id)).size === told.length;
  return told.length > 1 && isDistinct ? told.toSorted((a, b) => a.found.at - b.found.at) : [];
}

export function readWarnings(reading: Reading, train: string): void {
  const { said, context } = reading;
  const open = context.cans.filter(({ ended }) => !ended);
  said.take(
    `(not | nothing to do with) [about | for] [the] (${open.map(kindPattern).join(' | ') || 'canform'}) $`,
    ANY_MOOD,
  );
  const cue = said.find(WARNING) ?? said.find('i warn you', ANY_MOOD);
  // In an authority a failure is told as part of the block, and in shunting a disabled train is only a thing to attach.
  if (
    !cue &&
    (said.has(`(${WARNING} | warned)`) ||
      said.find('(authoris* | authority) _3 (pass | past) | attach | couple | hook'))
  )
    return;
  const before = said.text;
  const all = several(reading, open);
  const meant = all[0] ?? canMeant(reading, open);
  const { can = meant ? undefined : only(open), found = cue } = meant ?? {};
  const isStated =
    found &&
    (cue ??
      (found.mood === 'plain' ||
        (found.mood === 'later' && said.has('you will')) ||
        (found.mood === 'past' && said.follows(found.at, 'have had _2'))));
  const isDenied =
    found &&
    holds(
      said.leadTo(found.at) + found.text + said.tailFrom(found.end),
      '(not (apply | affect | for you | on your | concern) | (is | are) (fine | okay | working) | no longer)',
    );
  if (!found || !isStated || isDenied || (!cue && can?.kind.id === 'signal' && !said.has('treat')))
    return void (said.text = before);

  // The rest of a warning is what to do at the place, and no instruction for here and now.
  const kept = said.findAll(
    `(${STAY}) !(_1 (crossing | km | place | it $) | _3 crossing) | (you are | you have | i) [my] (authorised | authority | authorise) | here is [your | the] (token | order)`,
  );
  const earlier = kept.findLast(({ end }) => end <= found.at);
  const from = earlier
    ? Math.min(earlier.end + said.tailFrom(earlier.end).replace(/ (?:and|canform|warning)\b.*/, '').length, found.at)
    : 0;
  const to = kept.find(({ at }) => at > found.at)?.at ?? said.text.length - 1;
  const parts = all.length > 0 ? all : [{ can, found }];
  const starts = parts.map((part, index) => (index === 0 ? from : part.found.at - said.leadTo(part.found.at).length));
  for (const [
    index,
    {
      can: each,
      found: { at },
    },
  ] of parts.entries()) {
    const number = each?.number;
    if (!each || number === undefined) reading.ask('can');
    else
      said.within(starts[index] ?? from, starts[index + 1] ?? to, () =>
        readWarning(reading, train, { ...each, number }, at),
      );
  }
  said.remove({ at: from, end: to });
}
