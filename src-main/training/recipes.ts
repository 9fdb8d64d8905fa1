/** What can be made to go wrong in a generated drill, and the rules that each then exercises. */
import { canKindsOn, type CanKind } from '../layout/can-kinds.ts';
import { hasOneKilometrage, siteText, stretchOn } from '../layout/kilometrage.ts';
import { sure, type Layout, type Route, type Setting, type Track } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import { pickOne, type Dice } from '../protocol/chance.ts';
import { quoteWord } from '../protocol/words.ts';

/** One train's run through the layout with nothing wrong. */
export interface Run {
  layout: Layout;
  /** Each controlled signal that it passed at a running aspect, with the route that it took. */
  routes: Route[];
  automatics: Route[];
}

export interface Mishap {
  events: { when: string; do: string }[];
  /** A second train follows the first. */
  follower?: true;
  objective?: { text: string; when: string };
}

export interface Recipe {
  rules: RuleId[];
  /** Undefined where this run has no place for it. */
  make(run: Run, dice: Dice): Mishap | undefined;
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

/** Mishap at one of these, chosen by the seed. */
function at<Item>(items: (run: Run) => Item[], make: (item: Item) => Mishap): Recipe['make'] {
  return (run, dice) => {
    const item = pickOne(dice, items(run));
    return item === undefined ? undefined : make(item);
  };
}

const controlled = ({ routes }: Run): Route[] => routes;
const plainTracks = ({ routes }: Run): Track[] =>
  routes.flatMap(({ tracks }) => tracks.filter(({ junction }) => !junction).slice(-1));
const settings = ({ routes }: Run): Setting[] => routes.flatMap((route) => route.settings);
const authorised = (signal: string): Mishap['objective'] => ({
  text: 'Work {first} past any signal that cannot be cleared.',
  when: `first authorised ${quoteWord(signal)}`,
});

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
    plainTracks(run).flatMap((track) => {
      const line = `condition ${id} ${placeOn(run.layout, track, response === 'stop' ? 0 : 200)}`;
      return canBeVague(run.layout) ? [line, `${line} vague`] : [line];
    }),
  );
}

export const RECIPES: Recipe[] = [
  {
    rules: ['can-record', 'can-warn', 'can-report'],
    make: at(
      (run) => conditionsFor(run, 'caution', 'limit'),
      (line) => ({ events: [{ when: 'start', do: line }] }),
    ),
  },
  {
    rules: ['can-protect', 'can-record', 'can-report'],
    make: at(
      (run) => conditionsFor(run, 'stop'),
      (line) => ({ events: [{ when: 'start', do: line }] }),
    ),
  },
  {
    rules: ['can-protect', 'can-record'],
    make: at(
      ({ routes }) => routes.slice(0, 1),
      ({ entry }) => ({
        events: [{ when: `first passes ${quoteWord(entry.id)}`, do: 'condition train-defect first' }],
      }),
    ),
  },
  {
    rules: ['special-authorised', 'worksite-located', 'worksite-clear'],
    make: (run, dice) =>
      at(plainTracks, (track) => ({
        events: [
          {
            when: 'first enters + 20',
            do: `request occupancy 3 ${placeOn(run.layout, track, 100)}${canBeVague(run.layout) ? ' vague' : ''}`,
          },
        ],
        objective: WORK_PROTECTED,
      }))(run, dice),
  },
  { rules: ['token-and-order', 'block-clear', 'clear-when-needed'], make: () => ({ events: [], follower: true }) },
  {
    rules: PASSING,
    make: at(controlled, ({ entry }) => ({
      events: fail('start', 'signal', entry.id, 'nothing-clears'),
      objective: authorised(entry.id),
    })),
  },
  {
    rules: [...PASSING, 'pass-unknown-block'],
    make: at(
      (run) => plainTracks(run).filter(({ detected }) => detected),
      ({ id }) => ({ events: fail('start', 'track', id) }),
    ),
  },
  { rules: PASSING, make: at(settings, ({ points }) => ({ events: fail('start', 'points', points.id) })) },
  {
    rules: ['pass-split-detection'],
    make: at(
      (run) => settings(run).filter(({ points }) => points.splitEnds.length > 0),
      ({ end }) => ({ events: fail('start', 'points', end) }),
    ),
  },
  {
    rules: ['pass-all-absolute', 'permissive-information', 'permissive-tell', 'stay-read-back'],
    make: at(
      ({ automatics }) => automatics,
      ({ entry }) => ({ events: fail('start', 'signal', entry.id) }),
    ),
  },
  {
    rules: ['pass-tonnage'],
    make: at(
      ({ automatics }) => automatics.filter(({ entry }) => entry.kind === 'signal' && entry.tonnage),
      ({ exit }) => ({ events: fail('start', 'signal', exit.id) }),
    ),
  },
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
    make: at(controlled, ({ entry }) => ({
      events: fail('start', 'signal', entry.id, 'illegal'),
      follower: true,
      objective: CERTIFIED,
    })),
  },
  {
    rules: ['illegal-stop-trains', 'irregular-restrain'],
    make: at(
      ({ routes }) => routes.slice(0, 1),
      ({ entry }) => ({ events: fail('start', 'signal', entry.id, 'stuck'), follower: true, objective: CERTIFIED }),
    ),
  },
  {
    rules: [...AFFECTED, 'illegal-warn-automatic', 'irregular-block-working', 'block-working', 'can-report'],
    make: at(
      ({ automatics }) => automatics,
      ({ entry }) => ({ events: fail('start + 5', 'signal', entry.id, 'stuck'), follower: true, objective: CERTIFIED }),
    ),
  },
  {
    rules: ['can-record', 'can-warn', 'can-report', 'answer-calls'],
    make: at(plainTracks, ({ id }) => ({ events: fail('start', 'track', id, 'slow') })),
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
    make: at(plainTracks, ({ id }) => ({ events: fail('first enters + 10', 'track', id, 'obstruction-reported') })),
  },
  {
    rules: ['pass-assistance', 'assist-arranged'],
    make: at(controlled, ({ entry }) => ({
      events: fail(`first passes ${quoteWord(entry.id)} + 10`, 'train', 'first', 'disabled'),
      follower: true,
      objective: { text: 'Get help to any train that needs it.', when: 'second attaches' },
    })),
  },
  {
    rules: ['overrun-emergency-call', 'overrun-report', 'unsignalled-checklist'],
    make: at(
      ({ routes }) => routes.slice(0, 1),
      ({ entry }) => ({
        events: [...fail('start', 'signal', entry.id), ...fail('first enters', 'train', 'first', 'overrun')],
      }),
    ),
  },
  {
    rules: ['worksite-clear', 'blocking-removal', 'blocking-restore', 'asb-protecting-signal'],
    make: at(plainTracks, ({ id }) => ({
      events: [{ when: 'first enters + 20', do: `request worksite 3 ${quoteWord(id)}` }],
      objective: WORK_PROTECTED,
    })),
  },
];

/** The rules that a drill can be made for, where the layout has a place for them. */
export const PRACTISABLE: ReadonlySet<string> = new Set(RECIPES.flatMap(({ rules }) => rules));
