/** What can be made to go wrong in a generated drill or a paper, and the rules that each then exercises. */
import { type CanKind, canKindsOn } from '../layout/can-kinds.ts';
import { hasOneKilometrage, siteText, stretchOn } from '../layout/kilometrage.ts';
import { type Layout, type Route, type Setting, sure, type Track } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import { type Dice, pickOne } from '../protocol/chance.ts';
import type { PaperSkill } from '../protocol/papers.ts';
import { quoteWord } from '../protocol/words.ts';

/** The routes that one train takes with nothing wrong. */
interface Run {
  layout: Layout;
  routes: Route[];
  automatics: Route[];
}

/** The train that it befalls, the one that follows, and the moment before the first comes in. */
export interface Cast {
  first: string;
  second: string;
  start: string;
  /** A failure is to outlast the shift, so that waiting for the maintainer is no answer. */
  lasting?: boolean;
}

export interface Mishap {
  events: { when: string; do: string }[];
  /** A second train follows the first: it must, or it adds to the lesson. */
  follower?: 'needed' | 'wanted';
  objective?: { text: string; when: string };
  /** Trains that will not finish their own runs. */
  strands?: string[];
}

export interface Recipe {
  rules: RuleId[];
  /** A paper has no recipe that lacks a skill. */
  skill?: PaperSkill;
  /** How much it asks of the signaller, from 1 to 4. */
  weight: number;
  /** It has really happened to the trainee if one of these rules arose. */
  arises: RuleId[];
  /** Undefined where this run has no place for it. */
  make(run: Run, dice: Dice, cast: Cast): Mishap | undefined;
}

const PASSING: RuleId[] = [
  'pass-only-if-unclearable',
  'pass-identity',
  'pass-block-enquiry',
  'pass-points-set',
  'pass-facing-secured',
  'pass-conflict',
  'pass-tell-condition',
  'pass-read-back',
  'pass-authority-source',
  'blocking-points-first',
];
const AFFECTED: RuleId[] = [
  'can-record',
  'illegal-tell-control',
  'illegal-tell-maintainer',
  'test-approaching',
  'test-record',
];
const WORK_PROTECTED = { text: 'Protect any work on track that is asked for.', when: 'work-ended' };
const CERTIFIED = { text: 'Have any affected signal certified.', when: 'certified' };

const fail = (when: string, what: string, name: string, how = ''): Mishap['events'] => [
  { when, do: `fail ${what} ${quoteWord(name)} ${how}`.trim() },
];

const standing = ({ start, lasting }: Cast, what: string, name: string, how = ''): Mishap['events'] =>
  fail(start, what, name, lasting ? `${how} for 50`.trim() : how);

/** Mishap at one of these, chosen by the seed. */
function at<Item>(
  items: (run: Run) => Item[],
  make: (item: Item, cast: Cast, layout: Layout) => Mishap,
): Recipe['make'] {
  return (run, dice, cast) => {
    const item = pickOne(dice, items(run));
    return item === undefined ? undefined : make(item, cast, run.layout);
  };
}

const controlled = ({ routes }: Run): Route[] => routes;
const firstControlled = ({ routes }: Run): Route[] => routes.slice(0, 1);
const automatic = ({ automatics }: Run): Route[] => automatics;
const plainTracks = ({ routes }: Run): Track[] =>
  routes.flatMap(({ tracks }) => tracks.filter(({ junction }) => !junction).slice(-1));
const detectedTracks = (run: Run): Track[] => plainTracks(run).filter(({ detected }) => detected);
const settings = ({ routes }: Run): Setting[] => routes.flatMap((route) => route.settings);
const passes = (train: string, { entry }: Route): string => `${train} passes ${quoteWord(entry.id)}`;

/** The middle of a track circuit, as people would give it. */
function placeOn(layout: Layout, { id, legs: [leg] }: Track, lengthM = 0): string {
  const middleM = sure(leg).lengthM / 2;
  const site = stretchOn(layout, sure(leg), middleM, Math.min(middleM + lengthM, sure(leg).lengthM));
  return quoteWord(site.byName ? id : siteText(site));
}

const canBeVague = ({ legs }: Layout): boolean => hasOneKilometrage(legs);

/** Each kind of CAN on the line that asks this of a train, at each place. */
function conditionsFor(run: Run, ...responses: CanKind['response'][]): string[] {
  const kinds = canKindsOn(run.layout).filter(
    ({ subject, response, hours }) => subject === 'track' && !hours && responses.includes(response),
  );
  return kinds.flatMap(({ id, response }) =>
    plainTracks(run).map((track) => `condition ${id} ${placeOn(run.layout, track, response === 'stop' ? 0 : 200)}`),
  );
}

const orVaguely = ({ layout }: Run, lines: string[]): string[] =>
  lines.flatMap((line) => (canBeVague(layout) ? [line, `${line} vague`] : [line]));
const reported = (line: string, { start }: Cast): Mishap => ({ events: [{ when: start, do: line }] });

const PASSING_RECIPES: Omit<Recipe, 'skill'>[] = [
  {
    rules: PASSING,
    weight: 2,
    arises: ['pass-block-enquiry'],
    make: at(controlled, (route, cast) => ({
      events: standing(cast, 'signal', route.entry.id, 'nothing-clears'),
      objective: { text: 'Work the train past any signal that cannot be cleared.', when: passes(cast.first, route) },
    })),
  },
  {
    rules: [...PASSING, 'pass-unknown-block'],
    weight: 3,
    arises: ['pass-block-enquiry'],
    make: at(detectedTracks, ({ id }, cast) => ({ events: standing(cast, 'track', id) })),
  },
  {
    rules: PASSING,
    weight: 3,
    arises: ['pass-block-enquiry'],
    make: at(settings, ({ points }, cast) => ({ events: standing(cast, 'points', points.id) })),
  },
  {
    rules: ['pass-split-detection'],
    weight: 3,
    arises: ['pass-block-enquiry'],
    make: at(
      (run) => settings(run).filter(({ points }) => points.splitEnds.length > 0),
      ({ end }, cast) => ({ events: standing(cast, 'points', end) }),
    ),
  },
  {
    rules: ['pass-all-absolute', 'permissive-information', 'permissive-tell', 'stay-read-back'],
    weight: 2,
    arises: ['permissive-information', 'pass-block-enquiry'],
    make: at(automatic, ({ entry }, cast) => ({ events: standing(cast, 'signal', entry.id) })),
  },
  {
    rules: ['pass-tonnage'],
    weight: 3,
    arises: ['pass-tonnage'],
    make: at(
      ({ automatics }) => automatics.filter(({ entry }) => entry.kind === 'signal' && entry.tonnage),
      ({ exit }, { start }) => ({ events: fail(start, 'signal', exit.id) }),
    ),
  },
  // The alarm of a track circuit that fails for good, and nothing to do but wait.
  {
    rules: [],
    weight: 1,
    arises: ['answer-calls'],
    make: at(detectedTracks, ({ id }, { first, start }) => ({
      events: [...fail(start, 'track', id), { when: `${first} enters + 45`, do: `repair track ${quoteWord(id)}` }],
    })),
  },
];

const ILLEGAL_RECIPES: Omit<Recipe, 'skill'>[] = [
  {
    rules: [
      ...AFFECTED,
      'illegal-stop-and-block',
      'affected-signal',
      'test-standing',
      'blocking-removal',
      'blocking-restore',
      'irregular-restrain',
    ],
    weight: 3,
    arises: ['illegal-stop-and-block'],
    make: at(controlled, ({ entry }, { start }) => ({
      events: fail(start, 'signal', entry.id, 'illegal'),
      follower: 'wanted',
      objective: CERTIFIED,
    })),
  },
  {
    rules: ['illegal-stop-trains', 'irregular-restrain'],
    weight: 3,
    arises: ['illegal-stop-and-block'],
    make: at(firstControlled, ({ entry }, { start }) => ({
      events: fail(start, 'signal', entry.id, 'stuck'),
      follower: 'wanted',
      objective: CERTIFIED,
    })),
  },
  {
    rules: [...AFFECTED, 'illegal-warn-automatic', 'irregular-block-working', 'block-working', 'can-report'],
    weight: 3,
    arises: ['can-record'],
    make: at(automatic, ({ entry }, { first }) => ({
      events: fail(`${first} enters`, 'signal', entry.id, 'stuck'),
      follower: 'wanted',
      objective: CERTIFIED,
    })),
  },
  // False alarms: a driver who doubts a legal aspect, and a lamp that is only out.
  {
    rules: [],
    weight: 1,
    arises: ['answer-calls'],
    make: (_, __, { first }) => ({ events: fail(`${first} enters`, 'train', first, 'doubts') }),
  },
  {
    rules: [],
    weight: 1,
    arises: ['answer-calls'],
    make: at(
      ({ layout, routes }) => (layout.network.irregularIsAffected ? [] : routes),
      ({ entry }, { start }) => ({ events: fail(start, 'signal', entry.id, 'lamp-out') }),
    ),
  },
];

const CAN_RECIPES: Omit<Recipe, 'skill'>[] = [
  {
    rules: ['can-record', 'can-warn', 'can-report'],
    weight: 2,
    arises: ['can-warn'],
    make: at((run) => orVaguely(run, conditionsFor(run, 'caution', 'limit')), reported),
  },
  {
    rules: ['can-protect', 'can-record', 'can-report'],
    weight: 2,
    arises: ['can-protect'],
    make: at((run) => orVaguely(run, conditionsFor(run, 'stop')), reported),
  },
  // A false alarm, which must be treated as true until someone has looked.
  {
    rules: [],
    weight: 2,
    arises: ['can-record'],
    make: at((run) => conditionsFor(run, 'stop', 'caution').map((line) => `${line} unfounded`), reported),
  },
  {
    rules: ['can-protect', 'can-record'],
    weight: 3,
    arises: ['can-protect'],
    make: at(firstControlled, (route, { first }) => ({
      events: [{ when: passes(first, route), do: `condition train-defect ${first}` }],
    })),
  },
  {
    rules: ['can-record', 'can-warn', 'can-report', 'answer-calls'],
    weight: 2,
    arises: ['can-warn'],
    make: at(plainTracks, ({ id }, { start }) => ({ events: fail(start, 'track', id, 'slow') })),
  },
  {
    rules: [
      'can-protect',
      'can-record',
      'can-report',
      'blocking-removal',
      'blocking-restore',
      'tell-aspect-change',
      'restrict-approaching',
    ],
    weight: 3,
    arises: ['can-protect'],
    make: at(plainTracks, ({ id }, { first }) => ({
      events: fail(`${first} enters + 10`, 'track', id, 'obstruction-reported'),
    })),
  },
];

const WORK_RECIPES: Omit<Recipe, 'skill'>[] = [
  {
    rules: ['special-authorised', 'worksite-located', 'worksite-clear'],
    weight: 3,
    arises: ['worksite-clear'],
    make: at(plainTracks, (track, { first }, layout) => ({
      events: [
        {
          when: `${first} enters + 20`,
          do: `request occupancy 3 ${placeOn(layout, track, 100)}${canBeVague(layout) ? ' vague' : ''}`,
        },
      ],
      objective: WORK_PROTECTED,
    })),
  },
  {
    rules: ['worksite-clear', 'blocking-removal', 'blocking-restore', 'asb-protecting-signal'],
    weight: 2,
    arises: ['worksite-clear'],
    make: at(plainTracks, ({ id }, { first }) => ({
      events: [{ when: `${first} enters + 20`, do: `request worksite 3 ${quoteWord(id)}` }],
      objective: WORK_PROTECTED,
    })),
  },
];

const EMERGENCY_RECIPES: Omit<Recipe, 'skill'>[] = [
  {
    rules: ['pass-assistance', 'assist-arranged'],
    weight: 4,
    arises: ['assist-arranged'],
    make: at(controlled, (route, { first, second }) => ({
      events: fail(`${passes(first, route)} + 10`, 'train', first, 'disabled'),
      follower: 'needed',
      objective: { text: 'Get help to any train that needs it.', when: `${second} attaches` },
      strands: [first],
    })),
  },
  {
    rules: ['overrun-emergency-call', 'overrun-report', 'unsignalled-checklist'],
    weight: 4,
    arises: ['overrun-emergency-call'],
    make: at(firstControlled, ({ entry }, { first, start }) => ({
      events: [...fail(start, 'signal', entry.id), ...fail(`${first} enters`, 'train', first, 'overrun')],
    })),
  },
  // A driver who must be held, and cannot be reached for a time.
  {
    rules: [],
    weight: 2,
    arises: ['answer-calls', 'pass-handsignaller'],
    make: at(firstControlled, ({ entry }, { first, start }) => ({
      events: [
        ...fail(start, 'signal', entry.id, 'nothing-clears'),
        ...fail(`${first} enters`, 'train', first, 'radio'),
      ],
    })),
  },
];

const of = (skill: PaperSkill, recipes: Omit<Recipe, 'skill'>[]): Recipe[] =>
  recipes.map((recipe) => ({ ...recipe, skill }));

export const RECIPES: Recipe[] = [
  ...of('passing', PASSING_RECIPES),
  ...of('illegal', ILLEGAL_RECIPES),
  ...of('cans', CAN_RECIPES),
  ...of('work', WORK_RECIPES),
  ...of('emergencies', EMERGENCY_RECIPES),
  {
    rules: ['token-and-order', 'block-clear', 'clear-when-needed'],
    weight: 1,
    arises: [],
    make: () => ({ events: [], follower: 'needed' }),
  },
];

/** The rules that a drill can be made for, where the layout has a place for them. */
export const PRACTISABLE: ReadonlySet<string> = new Set(RECIPES.flatMap(({ rules }) => rules));
