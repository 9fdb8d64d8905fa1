/** The ways in which people spoil a good run, and those in which they only differ from it. */
import { signalsOf } from '../../src-main/layout/model.ts';
import { chance, pickOne, type Dice } from '../../src-main/protocol/chance.ts';
import { commandText } from '../../src-main/protocol/command-text.ts';
import { rulesBehind } from './safety-steps.ts';
import type { Step, WorkedRun } from './worked-run.ts';

export interface Spoilt {
  what: string;
  steps: Step[];
  /** It must fail under one of these rules. */
  mustBreak?: string[];
  /** It must bring no finding. */
  harmless?: true;
  /** The model signaller works it afresh, leaving this long between commands. */
  paceS?: number;
}

type Way = (run: WorkedRun, dice: Dice) => Spoilt | undefined;

/** Changes one of the steps that `suits`, chosen by the dice. */
const atOne =
  (suits, change: (step: Step, index: number, run: WorkedRun, dice: Dice) => Omit<Spoilt, 'what'> | undefined): Way =>
  (run, dice) => {
    const index = pickOne(
      dice,
      [...run.steps.keys()].filter((at) => suits(run.steps[at].command, at, run)),
    );
    const spoilt = index === undefined ? undefined : change(run.steps[index], index, run, dice);
    return spoilt && { what: `step ${index}, ${commandText(run.steps[index].command)}`, ...spoilt };
  };

const matters = ({ type }) => type !== 'hangup';
const replaced = ({ steps }: WorkedRun, index: number, ...commands) =>
  steps.toSpliced(index, 1, ...commands.map((command) => ({ timeS: steps[index].timeS, command })));
const inOrder = (steps: Step[]) => steps.toSorted((a, b) => a.timeS - b.timeS);
const swapped = ({ steps }: WorkedRun, first: number, second: number) =>
  steps
    .with(first, { ...steps[first], command: steps[second].command })
    .with(second, { ...steps[second], command: steps[first].command });

function misnamed({ exercise: { world } }: WorkedRun, command, dice: Dice) {
  const { layout } = world;
  const signals = signalsOf(layout).map(({ id }) => id);
  const kinds = { signal: signals, points: [...layout.points.keys()], track: [...layout.tracks.keys()] };
  const choices = {
    signal: signals,
    limit: signals,
    exit: layout.posts.get(command.entry)?.routes.map(({ exit }) => exit.id),
    points: kinds.points,
    train: [...layout.services.keys()],
    name: kinds[command.equipment ?? { signal: 'signal', speed: 'track', obstruction: 'track' }[command.kind]],
    number: [1, 2, 3],
    lie: ['normal', 'reverse'],
  };
  const field = pickOne(
    dice,
    Object.keys(choices).filter(
      (key) => command[key] !== undefined && choices[key]?.some((each) => each !== command[key]),
    ),
  );
  return (
    field && {
      ...command,
      [field]: pickOne(
        dice,
        choices[field].filter((each) => each !== command[field]),
      ),
    }
  );
}

/** Something that makes the block sound better than the desk knows it to be, or names the wrong train. */
function mistold({ lastTrain, failures, block }, dice: Dice) {
  const inBlock = failures.filter(({ equipment }) => equipment !== 'signal');
  return pickOne(dice, [
    { lastTrain: { is: 'left', train: 'ZZ99' }, failures, block },
    { lastTrain, failures },
    ...(block === 'clear' ? [] : [{ lastTrain, failures, block: 'clear' }]),
    ...(inBlock.length > 0 ? [{ lastTrain, failures: [], block }] : []),
    ...(lastTrain.is === 'in' ? [{ lastTrain: { is: 'left', train: lastTrain.train }, failures, block }] : []),
  ]);
}

export const SPOILING: Record<string, Way> = {
  'drop a safety step': atOne(
    (_, at, run) => rulesBehind(run, at),
    (_, index, run) => ({ steps: replaced(run, index), mustBreak: rulesBehind(run, index) }),
  ),
  'drop any step': atOne(matters, (_, index, run) => ({ steps: replaced(run, index) })),
  'delay a step': atOne(matters, (step, index, { steps }, dice) => ({
    steps: inOrder(steps.with(index, { ...step, timeS: step.timeS + 5 + Math.floor(chance(dice) ** 2 * 400) })),
  })),
  'fall behind': atOne(matters, (_, index, { steps }, dice) => {
    const byS = 5 + Math.floor(chance(dice) ** 2 * 300);
    return { steps: steps.map((step, at) => (at < index ? step : { ...step, timeS: step.timeS + byS })) };
  }),
  'do a step early': atOne(matters, (step, index, { steps }, dice) => ({
    steps: inOrder(steps.with(index, { ...step, timeS: step.timeS - 5 - Math.floor(chance(dice) * 300) })),
  })),
  'reorder two steps': atOne(matters, (_, index, run, dice) => {
    const other = Math.min(index + 1 + Math.floor(chance(dice) * 4), run.steps.length - 1);
    return { steps: swapped(run, index, other) };
  }),
  'change a name': atOne(matters, ({ command }, index, run, dice) => {
    const wrong = misnamed(run, command, dice);
    return wrong && { steps: replaced(run, index, wrong) };
  }),
  'change a speed': atOne(
    ({ speedKmh }) => speedKmh,
    ({ command }, index, run, dice) => ({
      steps: replaced(run, index, { ...command, speedKmh: command.speedKmh + 10 * (1 + Math.floor(chance(dice) * 6)) }),
      mustBreak: ['can-record', 'can-warn'],
    }),
  ),
  'change a kilometrage': atOne(
    ({ type, name }) => type === 'can' && / (at|from) \d/.test(name) && !name.startsWith('all lines'),
    ({ command }, index, run) => ({
      steps: replaced(run, index, {
        ...command,
        name: command.name.replaceAll(/\d+\.\d+/g, (km) => (Number(km) + 0.3).toFixed(3)),
      }),
      mustBreak: ['can-record', 'can-warn'],
    }),
  ),
  'misstate the block': atOne(
    ({ telling }) => telling,
    ({ command }, index, run, dice) => ({
      steps: replaced(run, index, { ...command, telling: mistold(command.telling, dice) }),
      mustBreak: ['pass-tell-condition'],
    }),
  ),
  'call a right read-back wrong': atOne(
    ({ type }) => type === 'acknowledge',
    ({ command }, index, run) => ({
      steps: replaced(run, index, { ...command, type: 'correct' }),
      mustBreak: ['pass-read-back'],
    }),
  ),
  'ignore a caller': atOne(
    ({ type }) => type === 'answer',
    ({ command: { party } }, index, { steps }) => ({
      steps: steps.filter(({ command }, at) => at < index || (command.party ?? command.train) !== party),
    }),
  ),
  'mislabel a move': atOne(
    ({ type }) => type === 'route' || type === 'authorise',
    ({ timeS, command }, index, { steps, exercise }, dice) => {
      const [entry, exit] = [command.entry ?? command.signal, command.exit ?? command.limit];
      const train = command.train ?? pickOne(dice, [...exercise.world.layout.services.keys()]);
      const earlyS = timeS - Math.floor(chance(dice) * 90);
      const label = [
        { timeS: earlyS - 8, command: { type: 'shunt-to', train, limit: exit } },
        { timeS: earlyS, command: { type: 'cancel', signal: entry, alter: true } },
        { timeS: earlyS, command: { type: 'route', entry, exit, shunt: true } },
        { timeS: timeS + 200, command: { type: 'tell', train, message: 'resume' } },
      ];
      return { steps: inOrder([...steps.toSpliced(index, 1), ...label]) };
    },
  ),
  'leave a route to set again': atOne(
    ({ type }) => type === 'route',
    ({ command }, index, run) => ({
      steps: replaced(run, index, command, { type: 'auto', signal: command.entry, on: true }),
    }),
  ),
};

const PAPERWORK = ['consult', 'report'];

export const HARMLESS: Record<string, Way> = {
  'take two enquiries or reports the other way round': atOne(
    ({ type }, at, { steps }) =>
      PAPERWORK.includes(type) &&
      steps[at + 1]?.command.type === type &&
      steps[at + 1].timeS < steps[at].timeS + 1 &&
      [at, at + 1].every(
        (each) =>
          !['far-end', 'last-train'].includes(steps[each].command.source) && // The next step may wait on what these two answer.
          steps[each].command.party !== 'maintainer' &&
          steps[each].command.equipment !== 'train',
      ),
    (_, index, run) => ({ steps: swapped(run, index, index + 1), harmless: true }),
  ),
  'look at a source twice': atOne(
    ({ type, source }) => type === 'consult' && ['diagram', 'register', 'work'].includes(source),
    ({ command }, index, run) => ({ steps: replaced(run, index, command, command), harmless: true }),
  ),
  'ask for a read-back again': atOne(
    ({ type }) => type === 'acknowledge',
    ({ command }, index, run) => ({
      steps: replaced(run, index, { type: 'say-again', party: command.party }, command),
      harmless: true,
    }),
  ),
  'type names in small letters': ({ steps }) => ({
    what: 'every step',
    steps: steps.map(({ timeS, command }) => ({
      timeS,
      command: JSON.parse(JSON.stringify(command), (key, value) =>
        ['train', 'party', 'signal', 'entry', 'exit', 'limit', 'name', 'points', 'track', 'section'].includes(key)
          ? value.toLowerCase()
          : value,
      ),
    })),
    harmless: true,
  }),
  'work more slowly': (_, dice) => {
    const paceS = 1 + Math.floor(chance(dice) * 15) / 2;
    return { what: `${paceS} s a command`, steps: [], paceS, harmless: true };
  },
};
