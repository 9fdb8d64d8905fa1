/** Ways of sitting a paper without thinking. None may pass more than one in ten. */
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { isWorked, signalsOf } from '../../src-main/layout/model.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { HABITS as VETTED, modelBut } from '../../src-main/training/habits.ts';
import { madeAtOnce, playing } from '../../src-main/training/vetting.ts';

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

export const HABITS = {
  ...VETTED,
  'blocking everything': onAnyTrouble((layout) => [
    { type: 'emergency' },
    ...signalsOf(layout)
      .filter(isWorked)
      .map(({ id }) => ({ type: 'block', equipment: 'signal', name: id, reason: 'Just in case' })),
  ]),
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
