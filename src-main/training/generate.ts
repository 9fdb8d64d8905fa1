/** Makes a new drill for a layout, and offers it only once the model signaller has passed it and met its rules. */
import { basename } from 'node:path';
import type { z } from 'zod';
import { allHeld } from '../interlocking/holds.ts';
import { sure, type Layout, type Route, type Service, type Setting, type Track } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import { pickOne, type Dice } from '../protocol/chance.ts';
import { listed } from '../protocol/prose.ts';
import { quoteWord } from '../protocol/words.ts';
import { drillOf, drillSchema, type Drill } from './drill.ts';
import { Exercise } from './exercise.ts';
import { playByModel } from './play.ts';

type Train = z.input<typeof drillSchema>['trains'] & object;

/** One train's run through the layout with nothing wrong. */
interface Run {
  /** Each controlled signal that it passed at a running aspect, with the route that it took. */
  routes: Route[];
  automatics: Route[];
}

interface Trouble {
  events: { when: string; do: string }[];
  /** A second train follows the first. */
  follower?: true;
  objective?: { text: string; when: string };
}

interface Recipe {
  rules: RuleId[];
  /** Undefined where this run has no place for it. */
  make(run: Run, dice: Dice): Trouble | undefined;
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
const CERTIFIED = { text: 'Have any affected signal certified.', when: 'certified' };

const fail = (when: string, what: string, name: string, how = ''): Trouble['events'] => [
  { when, do: `fail ${what} ${quoteWord(name)} ${how}`.trim() },
];

/** Trouble at one of these, chosen by the seed. */
function at<Item>(items: (run: Run) => Item[], make: (item: Item) => Trouble): Recipe['make'] {
  return (run, dice) => {
    const item = pickOne(dice, items(run));
    return item === undefined ? undefined : make(item);
  };
}

const controlled = ({ routes }: Run): Route[] => routes;
const plainTracks = ({ routes }: Run): Track[] =>
  routes.flatMap(({ tracks }) => tracks.filter(({ junction }) => !junction).slice(-1));
const settings = ({ routes }: Run): Setting[] => routes.flatMap((route) => route.settings);
const authorised = (signal: string): Trouble['objective'] => ({
  text: 'Work {first} past any signal that cannot be cleared.',
  when: `first authorised ${quoteWord(signal)}`,
});

const RECIPES: Recipe[] = [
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
    rules: ['pass-assistance'],
    make: at(controlled, ({ entry }) => ({
      events: fail(`first passes ${quoteWord(entry.id)} + 10`, 'train', 'first', 'disabled'),
      follower: true,
      objective: { text: 'Get help to any train that needs it.', when: 'second attaches' },
    })),
  },
  {
    rules: ['overrun-emergency-call'],
    make: at(
      ({ routes }) => routes.slice(0, 1),
      ({ entry }) => ({
        events: [...fail('start', 'signal', entry.id), ...fail('first enters', 'train', 'first', 'overrun')],
      }),
    ),
  },
  {
    rules: ['worksite-clear', 'blocking-removal', 'blocking-restore'],
    make: at(plainTracks, ({ id }) => ({
      events: [{ when: 'first enters + 20', do: `request worksite 3 ${quoteWord(id)}` }],
      objective: { text: 'Protect any work on track that is asked for.', when: 'work-ended' },
    })),
  },
];

/** The rules that a drill can be made for, where the layout has a place for them. */
export const PRACTISABLE: ReadonlySet<string> = new Set(RECIPES.flatMap(({ rules }) => rules));

/** A timetabled train as far as its first reversal, with no times. */
function trainLike({ origin, calls, leavesBy }: Service, name: string, after: number): Train[number] {
  const turns = calls.findIndex(({ reverses }) => reverses);
  const stops = (turns < 0 ? calls : calls.slice(0, turns + 1))
    .filter((call) => call.stops)
    .map(({ place, track }) => ({ place, track }));
  const from = origin && 'boundary' in origin ? origin.boundary.id : undefined;
  return { name, type: [sure(origin).type.name], from, after, stops, to: turns < 0 ? leavesBy?.id : undefined };
}

const FOLLOWS_S = 240;

function drillWith(layout: Layout, service: Service, seed: number, rules: string[], troubles: Trouble[]): Drill {
  const trains = [
    trainLike(service, 'first', 20),
    ...(troubles.some(({ follower }) => follower) ? [trainLike(service, 'second', FOLLOWS_S)] : []),
  ];
  const last = sure(trains.at(-1));
  const file = drillSchema.parse({
    format: 1,
    title: `Practice ${seed}`,
    layout: basename(layout.source.path),
    briefing: `Work ${listed(trains.map(({ name }) => `{${name}}`))} as booked. Deal by the book with whatever happens, and leave nothing in force that is no longer needed.`,
    rules,
    minutes: 120,
    settings: { repairS: 420 },
    trains,
    events: troubles.flatMap(({ events }) => events),
    objectives: [
      ...troubles.flatMap(({ objective }) => objective ?? []),
      { text: `Get {${last.name}} to the end of its run.`, when: `${last.name} ${last.to ? 'leaves' : 'ends'}` },
      { text: 'Leave the desk tidy.', when: 'tidy' },
    ],
  });
  return drillOf(`practice-${seed}`, file, layout);
}

function runOf(layout: Layout, service: Service, seed: number): Run | undefined {
  const exercise = new Exercise(drillWith(layout, service, seed, [], []), 'enforce', seed);
  const taken = new Set<Route>();
  const { passed } = playByModel(exercise, () => {
    for (const { hold, route } of allHeld(exercise.world.interlocking)) if (hold.phase === 'entered') taken.add(route);
  });
  const automatics = [...taken].flatMap(({ onward }) =>
    onward.flatMap(({ track }) =>
      track.routes.filter(({ kind, legs }) => kind === 'automatic' && onward.includes(sure(legs[0]))),
    ),
  );
  return passed
    ? { routes: [...taken].filter(({ kind }) => kind === 'running'), automatics: [...new Set(automatics)] }
    : undefined;
}

const TRIES = 25;

/** Undefined if no drill was found that the model signaller passes with every one of the rules met. */
export function generateDrill(layout: Layout, seed: number, rules: string[]): Drill | undefined {
  const dice = { random: seed };
  const services = [...layout.services.values()].filter(
    ({ origin, calls, leavesBy }) => origin && 'boundary' in origin && (leavesBy ?? calls.some(({ stops }) => stops)),
  );
  const runs = new Map<Service, Run | undefined>();
  for (let tries = 0; tries < TRIES && services.length > 0 && rules.every((rule) => PRACTISABLE.has(rule)); tries++) {
    const service = sure(pickOne(dice, services));
    if (!runs.has(service)) runs.set(service, runOf(layout, service, seed));
    const run = runs.get(service);
    const recipes: Recipe[] = rules.length === 0 ? [sure(pickOne(dice, RECIPES))] : [];
    for (const rule of rules) {
      const teaches = (recipe: Recipe): boolean => recipe.rules.some((each) => each === rule);
      if (!recipes.some(teaches)) recipes.push(sure(pickOne(dice, RECIPES.filter(teaches))));
    }
    const troubles = recipes.flatMap((recipe) => (run && recipe.make(run, dice)) ?? []);
    if (
      troubles.length < recipes.length ||
      (troubles.some(({ follower }) => follower) && !trainLike(service, '', 0).to)
    )
      continue;
    const drill = drillWith(layout, service, seed, rules, troubles);
    const exercise = new Exercise(drill, 'enforce', seed);
    if (!playByModel(exercise).passed || !rules.every((rule) => exercise.met.has(rule))) continue;
    // A person is allowed three times as long.
    const minutes = Math.ceil((exercise.world.nowS - layout.startS) / 20);
    return { ...drill, file: { ...drill.file, minutes, rules: rules.length > 0 ? rules : [...exercise.met] } };
  }
  return undefined;
}
