/** Makes a new drill for a layout, and offers it only once the model signaller has passed it and met its rules. */
import { basename } from 'node:path';
import { sure, type Layout, type Service } from '../layout/model.ts';
import { pickOne } from '../protocol/chance.ts';
import { listed } from '../protocol/prose.ts';
import { drillOf, drillSchema, type Drill } from './drill.ts';
import { Exercise } from './exercise.ts';
import { playByModel } from './play.ts';
import { PRACTISABLE, RECIPES, type Mishap, type Recipe } from './recipes.ts';
import { trainLike, type TrialRun, trialRun } from './trial-run.ts';
import { madeAtOnce } from './vetting.ts';

const CAST = { first: 'first', second: 'second', start: 'start' };

const FOLLOWS_S = 240;

function drillWith(layout: Layout, service: Service, seed: number, rules: string[], troubles: Mishap[]): Drill {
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

const TRIES = 25;

/** Undefined if no drill was found that the model signaller passes with every one of the rules met. */
export function generateDrill(layout: Layout, seed: number, rules: string[]): Drill | undefined {
  const dice = { random: seed };
  const services = [...layout.services.values()].filter(
    ({ origin, calls, leavesBy }) => origin && 'boundary' in origin && (leavesBy ?? calls.some(({ stops }) => stops)),
  );
  const runs = new Map<Service, TrialRun | undefined>();
  for (let tries = 0; tries < TRIES && services.length > 0 && rules.every((rule) => PRACTISABLE.has(rule)); tries++) {
    const service = sure(pickOne(dice, services));
    if (!runs.has(service)) runs.set(service, madeAtOnce(trialRun(layout, trainLike(service, 'first', 20), seed)));
    const run = runs.get(service);
    const recipes: Recipe[] =
      rules.length === 0
        ? [
            sure(
              pickOne(
                dice,
                RECIPES.filter((each) => each.rules.length > 0),
              ),
            ),
          ]
        : [];
    for (const rule of rules) {
      const teaches = (recipe: Recipe): boolean => recipe.rules.some((each) => each === rule);
      if (!recipes.some(teaches)) recipes.push(sure(pickOne(dice, RECIPES.filter(teaches))));
    }
    const troubles = recipes.flatMap((recipe) => (run && recipe.make(run, dice, CAST)) ?? []);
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
