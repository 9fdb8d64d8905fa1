/** Works a layout's timetable with the model signaller, and counts how it went. */
import { isRunning, isWorked, signalsOf, sure, type Layout } from '../layout/model.ts';
import { stageOf } from '../model-signaller/goals.ts';
import { ModelSignaller } from '../model-signaller/model-signaller.ts';
import { Monitor } from '../monitor/monitor.ts';
import { pickOne, type Dice } from '../protocol/chance.ts';
import type { CommandOf } from '../protocol/commands.ts';
import { isFinding, type DeskEvent } from '../protocol/events.ts';
import type { Failable } from '../protocol/faults.ts';
import { formatTime } from '../protocol/time.ts';
import type { Train } from '../railway/railway.ts';
import { originOf } from '../session/traffic.ts';
import type { World } from '../session/world.ts';
import { Exercise } from './exercise.ts';

export interface Simulation {
  trainsCompleted: number;
  trainsStuck: number;
  violations: number;
  findings: number;
  simulatedSeconds: number;
  /** What each count is made of. */
  stuck: string[];
  unsafe: string[];
  /** Entries of the timetable that cannot be worked as they stand. */
  unworkable: string[];
}

/** A train is stuck that has not moved for this long after it was due to. */
const STUCK_S = 1800;
const FAULT_EVERY_S = 900;
/** A fault that no maintainer can mend ends after this long. */
const FAULT_LASTS_S = 900;

function randomFault({ layout, knowledge }: World, dice: Dice): CommandOf<'fail'> | undefined {
  const worked = signalsOf(layout).filter((signal) => isWorked(signal) && isRunning(signal));
  const ids = (items: Iterable<{ id: string }>): string[] => [...items].map(({ id }) => id);
  const detected = ids([...layout.tracks.values()].filter(({ indicated }) => indicated));
  const choices: [Failable, string, string[]][] = [
    ['signal', 'will-not-clear', ids(worked)],
    ['signal', 'illegal', ids(worked)],
    ['track', 'occupied', detected],
    ['track', 'slow', detected],
    ['points', 'no-detection', ids([...layout.points.values()].filter(({ hand }) => !hand))],
    ['crossing', 'failed', layout.diagram.levelCrossings.map(({ name }) => name)],
    ['train', 'radio', [...knowledge.describer.values()].map(({ number }) => number)],
  ];
  const [equipment, how, names] = sure(
    pickOne(
      dice,
      choices.filter((choice) => choice[2].length > 0),
    ),
  );
  const name = pickOne(dice, names);
  return name === undefined ? undefined : { type: 'fail', equipment, name, how };
}

export function unworkableIn(layout: Layout): string[] {
  // A train that does not come in at a boundary begins at its first call.
  const stages = [...layout.services.values()].flatMap((service) =>
    service.calls.map((_, index) =>
      index > 0 || (service.origin && 'boundary' in service.origin) ? stageOf(layout, service, index) : undefined,
    ),
  );
  return [...new Set(stages.flatMap((stage) => stage?.unworkable ?? []))];
}

export function simulate(
  layout: Layout,
  { hours, seed, faults }: { hours: number; seed: number; faults: boolean },
  onEvents: (events: DeskEvent[]) => void,
): Simulation {
  const exercise = new Exercise(layout, 'enforce', seed);
  const { world } = exercise;
  const model = new ModelSignaller(exercise);
  const dice = { random: ~seed };
  const repairs = new Map<number, CommandOf<'repair'>>();
  const movedAtS = new WeakMap<Train, number>();
  const changedRoads: string[] = [];
  const seen: string[] = [];
  const monitor = new Monitor(world);
  const count = (events: DeskEvent[]): void => {
    onEvents(events);
    findings += events.filter(isFinding).length;
    for (const { data } of events.filter(({ kind }) => kind === 'movement')) {
      if (data.event === 'left' || data.event === 'ended') trainsCompleted++;
      const booked =
        data.event === 'arrived'
          ? layout.services.get(String(data.train))?.calls.filter(({ place }) => place === data.place)
          : undefined;
      if (booked?.every(({ track }) => track && track !== data.track))
        changedRoads.push(
          `${String(data.train)}: put on track ${String(data.track)} at ${String(data.place)}, not ${booked[0]?.track}.`,
        );
    }
  };
  const watch = (): void => {
    const events = exercise.takeEvents();
    for (const { timeS, what, excuse } of monitor.look(events)) if (!excuse) seen.push(`${formatTime(timeS)} ${what}`);
    if (events.length > 0) count(events);
  };
  let [trainsCompleted, findings] = [0, 0];

  while (world.nowS < layout.startS + hours * 3600) {
    exercise.step();
    watch();
    model.workQuickly();
    const elapsedS = world.nowS - layout.startS;
    const fault = faults && elapsedS % FAULT_EVERY_S === FAULT_EVERY_S / 3 ? randomFault(world, dice) : undefined;
    const repair = repairs.get(elapsedS);
    if (fault) exercise.command(fault, 'trainer');
    if (fault?.how === 'slow' || fault?.how === 'radio')
      repairs.set(elapsedS + FAULT_LASTS_S, { type: 'repair', equipment: fault.equipment, name: fault.name });
    if (repair) exercise.command(repair, 'trainer');
    if (elapsedS % 10 === 0)
      for (const train of world.railway.trains.values())
        if (train.speedMs > 0 || !movedAtS.has(train)) movedAtS.set(train, world.nowS);

    if (exercise.hasEvents) watch();
  }

  const isStuck = (train: Train): boolean => {
    const { finished, dwellUntilS = 0 } = sure(world.drivers.get(train.id));
    return (
      !finished &&
      world.nowS >
        Math.max(movedAtS.get(train) ?? Infinity, dwellUntilS, sure(world.knowledge.describer.get(train.id)).dueOutS) +
          STUCK_S
    );
  };
  const stuck = [
    ...[...world.railway.trains.values()].filter(isStuck).map(({ number }) => number),
    ...world.waiting.filter((number) => world.nowS > originOf(world, number).timeS + STUCK_S),
  ];
  return {
    trainsCompleted,
    trainsStuck: stuck.length,
    violations: seen.length,
    findings,
    simulatedSeconds: world.nowS - layout.startS,
    stuck,
    unsafe: seen,
    unworkable: [...unworkableIn(layout), ...changedRoads],
  };
}
