/** The model signaller's passing run of a drill, kept as timed steps that a careless signaller can copy. */
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { HarmWatch } from '../../src-main/monitor/harm.ts';
import type { Command } from '../../src-main/protocol/commands.ts';
import type { DeskEvent } from '../../src-main/protocol/events.ts';
import type { Drill } from '../../src-main/training/drill.ts';
import { Exercise } from '../../src-main/training/exercise.ts';

export interface Step {
  timeS: number;
  command: Command;
}

export interface WorkedRun {
  drill: Drill;
  seed: number;
  exercise: Exercise;
  steps: Step[];
  events: DeskEvent[];
  /** Harm that came even so, such as a train that was already on a restriction when it was reported. */
  harms: string[];
}

export const nameOfHarm = ({ kind, train }): string => `${kind} ${train}`;

export function workedRun(drill: Drill, seed: number): WorkedRun | undefined {
  const exercise = new Exercise(drill, 'assess', seed);
  const [model, watch] = [new ModelSignaller(exercise), new HarmWatch(exercise.world)];
  const run: WorkedRun = { drill, seed, exercise, steps: [], events: [], harms: [] };
  while (!exercise.result) {
    const { command } = model.work() ?? {};
    if (command) run.steps.push({ timeS: exercise.world.nowS, command });
    exercise.step();
    const events = exercise.takeEvents().filter(({ kind }) => kind !== 'indication');
    run.events.push(...events);
    run.harms.push(...watch.look(events).map(nameOfHarm));
  }
  return exercise.result.passed ? run : undefined;
}
