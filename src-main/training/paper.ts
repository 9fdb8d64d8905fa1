/** Makes a paper: a shift in which the seed decides what goes wrong, where and when, and nothing tells what is coming. */
import { basename } from 'node:path';
import { boundariesOf, type Layout, sure } from '../layout/model.ts';
import { chance, type Dice, pickOne } from '../protocol/chance.ts';
import { PAPER_SKILLS, type PaperChoices } from '../protocol/papers.ts';
import { listed } from '../protocol/prose.ts';
import { formatMinute } from '../protocol/time.ts';
import { quoteWord } from '../protocol/words.ts';
import { deskTitle } from '../talk/parties.ts';
import { type Drill, drillOf, drillSchema } from './drill.ts';
import { Exercise } from './exercise.ts';
import { type Mishap, type Recipe, RECIPES } from './recipes.ts';
import { type Making, PAPER_MINUTES, vet } from './vetting.ts';
import { type TrialRun, trainLike, trialRun, type DrillTrain } from './trial-run.ts';
import { viewOf } from '../session/view.ts';
import { parseCommand } from '../protocol/language.ts';

/** The weights of a paper's troubles add up to this, so that any two of one difficulty are alike. */
const WEIGHT = { 1: 4, 2: 6, 3: 8 };
const TRIES = 60;
const MOST_SERVICES_TRIED = 8;
/** Each train is to get this far along its run with nothing wrong, and the last is due this long after the start. */
const RUN_S = 600;
const LAST_DUE_S = [780, 1200] as const;
/** A standing fault begins this long before its train comes in. */
const FORESTALL_S = 20;

/** The same train, turning back at its last stop, to each way out that it might take. */
function turnedBack(layout: Layout, train: DrillTrain): DrillTrain[] {
  const stops = train.stops ?? [];
  const last = stops.at(-1);
  const turning = last && [...stops.slice(0, -1), { ...last, reverse: true }];
  return turning ? boundariesOf(layout).map(({ id }) => ({ ...train, stops: turning, to: id })) : [];
}

const distinct = (trains: DrillTrain[]): DrillTrain[] => [
  ...new Map(trains.map((train) => [JSON.stringify(train), train])).values(),
];

/**
 * The trains that a paper might have, in lists from the best to the worst. One that runs through or goes back out is
 * better than one that stays in its platform. A layout with no timetable still has ways in and out.
 */
function trainsFor(layout: Layout): DrillTrain[][] {
  const booked = [...layout.services.values()]
    .filter(({ origin, calls, leavesBy }) => origin && (leavesBy ?? calls.some(({ stops }) => stops)))
    .map((service) => trainLike(service, 'first', 0));
  const coming = booked.filter(({ from }) => from);
  const [through, ending] = [coming.filter(({ to }) => to), coming.filter(({ to }) => !to)];
  const type = layout.file.trainTypes.slice(0, 1).map(({ name }) => name);
  const ends = type.length > 0 ? boundariesOf(layout) : [];
  const invented = ends.filter(({ inward }) => inward).map(({ id }) => ({ name: 'first', type, from: id }));
  const goingBack = (trains: DrillTrain[]): DrillTrain[] =>
    distinct(trains).flatMap((train) => turnedBack(layout, train));
  return [
    through.length > 1 ? through : [...through, ...goingBack(ending)],
    coming,
    invented.flatMap((train) => ends.filter(({ id }) => id !== train.from).map(({ id }) => ({ ...train, to: id }))),
    goingBack(
      invented.flatMap((train) => layout.file.places.map(({ name }) => ({ ...train, stops: [{ place: name }] }))),
    ),
    booked,
  ];
}

function* trialRuns(dice: Dice, layout: Layout, seed: number): Making<TrialRun[]> {
  const runs: TrialRun[] = [];
  for (const trains of trainsFor(layout)) {
    for (const train of shuffled(dice, trains).slice(0, MOST_SERVICES_TRIED)) {
      const run = yield* trialRun(layout, train, seed, RUN_S);
      if (run && run.milestones.length > 0) runs.push(run);
    }
    if (runs.length > 0) break;
  }
  return runs;
}

function shuffled<Item>(dice: Dice, items: readonly Item[]): Item[] {
  return items
    .map((item) => ({ item, order: chance(dice) }))
    .toSorted((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

/** Troubles of just the weight for the difficulty, from as many of the skills as will fit. */
function chooseRecipes(dice: Dice, { difficulty, skills }: PaperChoices, fits: (recipe: Recipe) => boolean): Recipe[] {
  const wanted = skills.length > 0 ? skills : PAPER_SKILLS;
  const usable = RECIPES.filter((recipe) => wanted.some((skill) => skill === recipe.skill) && fits(recipe));
  // Passing a signal is the heart of the job, so a paper on any skill has it.
  const needed = skills.length > 0 ? shuffled(dice, skills) : (['passing'] as const);
  const chosen: Recipe[] = [];
  for (let left = WEIGHT[difficulty]; left > 0;) {
    const light = usable.filter(({ weight }) => weight <= left);
    const fresh = light.filter((recipe) => !chosen.includes(recipe));
    const owed = fresh.filter(({ skill }) => skill === needed[chosen.length]);
    const recipe = pickOne(dice, [owed, fresh, light].find((each) => each.length > 0) ?? []);
    if (!recipe) return [];
    chosen.push(recipe);
    left -= recipe.weight;
  }
  return shuffled(dice, chosen);
}

interface Booked {
  number: string;
  run: TrialRun;
  afterS: number;
}

function numberFor(dice: Dice, layout: Layout, taken: readonly Booked[]): string {
  for (;;) {
    const number = `${1 + Math.floor(chance(dice) * 9)}${pickOne(dice, 'BCDKLMNPRSVW'.split(''))}${10 + Math.floor(chance(dice) * 90)}`;
    if (!layout.services.has(number) && !taken.some((each) => each.number === number)) return number;
  }
}

/** How many trains there are, and when, is the same whatever is to go wrong. */
function bookTrains(dice: Dice, layout: Layout, runs: readonly TrialRun[]): Booked[] {
  const count = 3 + Math.floor(chance(dice) * 2);
  const lastS = LAST_DUE_S[0] + chance(dice) * (LAST_DUE_S[1] - LAST_DUE_S[0]);
  const trains: Booked[] = [];
  for (let index = 0; index < count; index++) {
    const afterS = 60 * Math.round((60 + ((lastS - 60) * index) / (count - 1) + (chance(dice) - 0.5) * 60) / 60);
    trains.push({ number: numberFor(dice, layout, trains), run: sure(pickOne(dice, runs)), afterS });
  }
  return trains;
}

/** The equipment, train or place that a staged line is about. */
function struckBy(line: string): string {
  const command = parseCommand(line);
  if (command.type === 'request') return command.tracks.join();
  return command.type === 'fail' || command.type === 'repair'
    ? `${command.equipment} ${command.name}`
    : 'name' in command
      ? command.name
      : line;
}

/** Each trouble befalls a train of its own while there are enough. One that needs a second train takes the next that runs the same way. */
function castTroubles(dice: Dice, recipes: readonly Recipe[], trains: readonly Booked[]): Mishap[] | undefined {
  const order = shuffled(dice, trains);
  const mishaps = recipes.flatMap((recipe, index) => {
    const { number, run, afterS } = sure(order[index % order.length]);
    const second = trains.find((each) => each.afterS > afterS && each.run === run)?.number;
    const mishap = recipe.make(run, dice, {
      first: number,
      second: second ?? number,
      start: `start + ${afterS - FORESTALL_S}`,
      lasting: recipe === recipes.find(({ skill, rules }) => skill === 'passing' && rules.length > 0),
    });
    return mishap && (second !== undefined || mishap.follower !== 'needed') ? [mishap] : [];
  });
  // A second fault of the same thing would only hide the first.
  const struck = mishaps.flatMap(({ events }) => [...new Set(events.map((event) => struckBy(event.do)))]);
  return mishaps.length === recipes.length && new Set(struck).size === struck.length ? mishaps : undefined;
}

function goalOf({ number, run: { milestones } }: Booked): { text: string; when: string } {
  const { signal, ends } = milestones.findLast(({ afterS }) => afterS <= RUN_S) ?? sure(milestones[0]);
  return ends
    ? { text: `Work ${number} to the end of its run.`, when: `${number} ${ends}` }
    : { text: `Work ${number} as far as signal ${signal}.`, when: `${number} passes ${quoteWord(sure(signal))}` };
}

function paperWith(layout: Layout, seed: number, choices: PaperChoices, trains: Booked[], mishaps: Mishap[]): Drill {
  const due = trains.map(({ number, afterS }) => `${number} at about ${formatMinute(layout.startS + afterS)}`);
  const file = drillSchema.parse({
    format: 1,
    title: `A shift at ${layout.location}`,
    layout: basename(layout.source.path),
    paper: { ...choices, seed },
    briefing: `You take over as ${deskTitle(layout)} at ${formatMinute(layout.startS)}, for up to ${PAPER_MINUTES[1]} minutes. Nothing is in force. The trains due are ${listed(due)}. Work them as booked, and hand over a tidy desk.`,
    minutes: PAPER_MINUTES[1],
    settings: { repairS: 240, groundS: 90 },
    trains: trains.map(({ number, run, afterS }) => ({ ...run.train, name: number, after: afterS })),
    events: mishaps.flatMap(({ events }) => events),
    objectives: [
      ...new Map(
        mishaps.flatMap(({ objective }) => (objective ? [[objective.when, objective] as const] : [])),
      ).values(),
      // A disabled train goes on as part of the one that helps it.
      ...trains.filter(({ number }) => !mishaps.some(({ strands }) => strands?.includes(number))).map(goalOf),
      { text: 'Hand over a tidy desk.', when: 'tidy' },
    ],
  });
  return drillOf(`paper-${layout.id}-${seed}`, file, layout);
}

/** Undefined if no paper was found that stands up to vetting. It yields often, so that a desk need not wait for it. */
export function* makePaper(layout: Layout, seed: number, choices: PaperChoices): Making<Drill | undefined> {
  const dice = { random: seed | 0 };
  const runs = yield* trialRuns(dice, layout, seed);
  const cast = { first: 'A', second: 'B', start: 'start' };
  const fits = (recipe: Recipe): boolean => runs.some((run) => recipe.make(run, { random: 1 }, cast));

  for (let tries = 0; tries < TRIES && runs.length > 0; tries++) {
    const trains = bookTrains(dice, layout, runs);
    const recipes = chooseRecipes(dice, choices, fits);
    const mishaps = recipes.length > 0 ? castTroubles(dice, recipes, trains) : undefined;
    const paper = mishaps && paperWith(layout, seed, choices, trains, mishaps);
    const met = paper && (yield* vet(paper, recipes));
    if (paper && met) return { ...paper, file: { ...paper.file, rules: met } };
  }
  return undefined;
}

/** All the words of a paper that a trainee sees before it ends. */
export function shownOf(paper: Drill): string {
  const { seeded, session } = new Exercise(paper, 'assess', 0);
  const rows = viewOf(session).timetable.map(({ train, description, from, calls, to, timeS = 0 }) =>
    [formatMinute(timeS), train, description, from, calls, to].filter(Boolean).join('  '),
  );
  return [paper.file.title, sure(seeded).fill(paper.file.briefing), ...rows].join('\n');
}
