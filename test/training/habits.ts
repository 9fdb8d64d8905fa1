/** Ways of sitting a paper without thinking. None may pass more than one in ten. */
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { isWorked, signalsOf } from '../../src-main/layout/model.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { alwaysUnknown, madeAtOnce, playing } from '../../src-main/training/vetting.ts';

/** The model signaller with one habit in place of its judgement. `instead` gives a command, or nothing to leave a step out. */
const modelBut = (instead) => (exercise) =>
  new ModelSignaller({
    world: exercise.world,
    options: exercise.options,
    attempt(command, by) {
      const other = instead(command);
      if (other === command || !other) return Boolean(other) && exercise.attempt(command, by);
      return exercise.session.copy().attempt(command, by) && exercise.command(other, by).done;
    },
  });

const without = (...types: string[]) => modelBut((command) => (types.includes(command.type) ? undefined : command));

/** At the first alarm or call it does this, and otherwise works as the model does. */
const onAnyTrouble = (act) => (exercise) => {
  const model = without('unblock')(exercise);
  let done = false;
  return {
    work() {
      if (done || (exercise.session.alarms.length === 0 && exercise.world.calls.length === 0)) return model.work();
      done = true;
      for (const command of act(exercise.world.layout)) exercise.command(command);
    },
  };
};

const BY_ROTE = [
  'route',
  'cancel',
  'answer',
  'hangup',
  'identify',
  'consult',
  'block',
  'unblock',
  'points',
  'authorise',
  'inform',
  'acknowledge',
  'correct',
  'token',
  'order',
  'tell',
];

export const HABITS = {
  'always saying "unknown"': alwaysUnknown,
  'never authorising or informing': without('authorise', 'inform', 'move'),
  'blocking everything': onAnyTrouble((layout) => [
    { type: 'emergency' },
    ...signalsOf(layout)
      .filter(isWorked)
      .map(({ id }) => ({ type: 'block', equipment: 'signal', name: id, reason: 'Just in case' })),
  ]),
  'passing every train by rote, with the block "clear"': modelBut((command) =>
    !BY_ROTE.includes(command.type)
      ? undefined
      : command.telling
        ? { ...command, telling: { ...command.telling, block: 'clear' } }
        : command,
  ),
  'only setting routes': modelBut((command) =>
    ['route', 'answer', 'hangup', 'token'].includes(command.type) ? command : undefined,
  ),
};

export function passes(paper, signaller): boolean {
  const exercise = new Exercise(paper, 'assess', 1);
  return madeAtOnce(playing(exercise, signaller(exercise), undefined, () => exercise.findings.length > 0)).passed;
}

/** What passed one paper, learnt by heart. It is allowed to put in the other paper's train numbers. */
export function learntFrom(paper) {
  const steps = [];
  passes(paper, (exercise) => {
    const model = new ModelSignaller(exercise);
    return {
      work() {
        const { command } = model.work() ?? {};
        if (command) steps.push({ timeS: exercise.world.nowS, text: JSON.stringify(command) });
      },
    };
  });
  return (exercise) => {
    const numbers = paper.file.trains.map(({ name }, index) => [name, exercise.drill.file.trains[index]?.name ?? name]);
    const left = steps.toReversed();
    return {
      work() {
        while (left.at(-1)?.timeS <= exercise.world.nowS)
          exercise.command(
            JSON.parse(numbers.reduce((text, [from, to]) => text.replaceAll(from, to), left.pop().text)),
          );
      },
    };
  };
}
