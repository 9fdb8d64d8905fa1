/** Signallers who work as the model does, but with one habit in place of its judgement. A paper must fail each. */
import { ModelSignaller } from '../model-signaller/model-signaller.ts';
import type { BlockCondition, Command } from '../protocol/commands.ts';
import type { Exercise } from './exercise.ts';

export type Habit = (exercise: Exercise) => Pick<ModelSignaller, 'work'>;

/** `instead` gives the command that is given in place of the model's, or nothing to leave that step out. */
export const modelBut =
  (instead: (command: Command) => Command | undefined): Habit =>
  (exercise) =>
    new ModelSignaller({
      world: exercise.world,
      options: exercise.options,
      attempt(command, by) {
        const other = instead(command);
        if (other === command) return exercise.attempt(command, by);
        return other !== undefined && exercise.session.copy().attempt(command, by) && exercise.command(other, by).done;
      },
    });

const saying = (block: BlockCondition, command: Command): Command =>
  'telling' in command ? { ...command, telling: { ...command.telling, block } } : command;

/** All that it takes to work trains, and to pass a failed signal. */
const ROTE: Command['type'][] = [
  'route',
  'cancel',
  'points',
  'token',
  'order',
  'answer',
  'hangup',
  'identify',
  'tell',
  'consult',
  'block',
  'unblock',
  'authorise',
  'inform',
  'acknowledge',
  'correct',
];

export const HABITS: Record<string, Habit> = {
  'always saying "unknown"': modelBut((command) => saying('unknown', command)),
  'always waiting for the maintainer': modelBut((command) => ('telling' in command ? undefined : command)),
  'passing every train by rote, with the block "clear"': modelBut((command) =>
    ROTE.includes(command.type) ? saying('clear', command) : undefined,
  ),
};
