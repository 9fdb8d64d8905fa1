/** What a paper must stand up to before it is offered. */
import { ModelSignaller } from '../model-signaller/model-signaller.ts';
import type { DeskEvent } from '../protocol/events.ts';
import type { DrillResult } from '../protocol/view.ts';
import type { Drill } from './drill.ts';
import { Exercise } from './exercise.ts';
import type { Recipe } from './recipes.ts';
import { HABITS } from './habits.ts';

/** Work that stops often, so that whoever is running it can attend to other things. */
export type Making<Result> = Generator<void, Result, void>;

export function madeAtOnce<Result>(making: Making<Result>): Result {
  for (;;) {
    const step = making.next();
    if (step.done) return step.value;
  }
}

/** The shortest and the longest that a paper lasts. */
export const PAPER_MINUTES = [20, 40] as const;
/** A person is slower than the model signaller, so it must also pass at this pace, and with this long to spare. */
const PERSON_PACE_S = 6;
const SPARE_S = 360;

/** With no signaller, nothing is done. `enough` ends it early. */
export function* playing(
  exercise: Exercise,
  signaller: Pick<ModelSignaller, 'work'> | undefined,
  onEvents: (events: DeskEvent[]) => void = () => {},
  enough: () => boolean = () => false,
): Making<DrillResult> {
  for (;;) {
    if (enough()) exercise.finish();
    const events = exercise.takeEvents();
    if (events.length > 0) onEvents(events);
    if (exercise.result) return exercise.result;
    signaller?.work();
    exercise.step();
    yield;
  }
}

/** Gives the rules that arose in it. Undefined unless the model signaller passes it, at either pace, and doing nothing fails. */
export function* vet(paper: Drill, recipes: readonly Recipe[]): Making<string[] | undefined> {
  const sit = (): Exercise => new Exercise(paper, 'assess', 0);
  const isLost = (exercise: Exercise) => (): boolean => exercise.findings.length > 0;
  const quick = sit();
  const startS = quick.world.nowS;
  let isSkipped = false;
  const count = (events: DeskEvent[]): void => {
    isSkipped ||= events.some(({ kind, data }) => kind === 'fault' && data.stage === 'skipped');
  };
  const { passed, incidents } = yield* playing(quick, new ModelSignaller(quick), count, isLost(quick));
  const isMet = recipes.every(({ arises }) => arises.some((rule) => quick.met.has(rule)));
  const isHarmless =
    quick.harms.length === 0 && (incidents.length === 0 || recipes.some(({ skill }) => skill === 'emergencies'));
  if (!passed || isSkipped || !isMet || !isHarmless || quick.world.nowS < startS + PAPER_MINUTES[0] * 60)
    return undefined;

  // A paper on chosen skills may have no place for what would catch a habit out.
  for (const habit of paper.file.paper?.skills.length === 0 ? Object.values(HABITS) : []) {
    const sitting = sit();
    if ((yield* playing(sitting, habit(sitting), undefined, isLost(sitting))).passed) return undefined;
  }

  const slow = sit();
  const isLate = (): boolean => isLost(slow)() || slow.world.nowS > startS + PAPER_MINUTES[1] * 60 - SPARE_S;
  if (!(yield* playing(slow, new ModelSignaller(slow, undefined, PERSON_PACE_S), undefined, isLate)).passed)
    return undefined;
  const idle = sit();
  return (yield* playing(idle, undefined, undefined, isLost(idle))).passed ? undefined : [...quick.met];
}
