/** Plays a drill to its end with the model signaller at the desk. */
import { ModelSignaller } from '../model-signaller/model-signaller.ts';
import type { DeskEvent } from '../protocol/events.ts';
import type { DrillResult } from '../protocol/view.ts';
import type { Exercise } from './exercise.ts';
import { MomentClock } from './moments.ts';
import type { SeededDrill } from './seeded-drill.ts';

/** `mistake` is one of the drill's own, for the model signaller to make. */
export function playByModel(
  exercise: Exercise,
  onEvents: (events: DeskEvent[]) => void = () => {},
  mistake?: SeededDrill['mistakes'][number],
): DrillResult {
  const model = new ModelSignaller(exercise, mistake?.commands.length === 0 ? mistake.rule : undefined);
  const clock = new MomentClock(exercise.world.nowS);
  const when = mistake?.when ?? { laterS: 0 };
  let wrong = mistake?.commands ?? [];
  for (;;) {
    const events = exercise.takeEvents();
    if (events.length > 0) onEvents(events);
    if (exercise.result) return exercise.result;
    if (wrong.length > 0 && clock.hasCome(when, events, exercise.world.nowS)) {
      for (const command of wrong) exercise.command(command);
      wrong = [];
    }
    model.work();
    exercise.step();
  }
}
