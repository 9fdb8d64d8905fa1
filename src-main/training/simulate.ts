/** Works a layout's timetable with the model signaller, and counts how it went. */
import { isRunning, isWorked, signalsOf, sure, type Layout, postTitle } from '../layout/model.ts';
import { ModelSignaller, situationAt } from '../model-signaller/model-signaller.ts';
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
import { headLeg } from '../railway/trains.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { listed } from '../protocol/prose.ts';
import { numberOf } from '../knowledge/knowledge.ts';
import { AsBooked } from './as-booked.ts';
import { waitsFor } from '../model-signaller/held-up.ts';
import { unworkableIn } from './bookings.ts';
import { madeAtOnce, type Making } from './vetting.ts';

export interface Simulation {
  trainsCompleted: number;
  trainsStuck: number;
  violations: number;
  findings: number;
  simulatedSeconds: number;
  /** What each count is made of. */
  stuck: string[];
  /** For each of those, where it stands and what it waits for. */
  standing: { train: string; where: string; waitsFor: string }[];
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

function whereIs(world: World, train: Train): string {
  const { post, track, line, direction, startKm } = headLeg(world.railway, train);
  const km = (startKm + ((direction === 'down' ? 1 : -1) * train.headM) / 1000).toFixed(2);
  return `on ${line.name} at ${km} km, track ${track.id}${post ? `, at ${postTitle(post)}` : ''}`;
}

function heldOutside(world: World, train: string): Simulation['standing'][number] {
  const origin = originOf(world, train);
  const tracks = 'leg' in origin ? [origin.leg.track] : sure(origin.boundary.inward).tracks;
  const others = [...new Set(tracks.flatMap((track) => trainsKnownOn(world, track)))];
  return {
    train,
    where: 'leg' in origin ? `not yet on track ${origin.leg.track.id}` : `outside, at ${origin.boundary.neighbour}`,
    waitsFor:
      others.length > 0
        ? `${listed(others.map((other) => numberOf(world.knowledge, other)))} to clear its way in`
        : 'the line in to be free, with somewhere for it to go',
  };
}

/** With `untilDone`, it ends early once every train has completed its run. */
export function* simulating(
  layout: Layout,
  { hours, seed, faults, untilDone }: { hours: number; seed: number; faults: boolean; untilDone?: boolean },
  onEvents: (events: DeskEvent[]) => void,
): Making<Simulation> {
  const exercise = new Exercise(layout, 'enforce', seed);
  const { world } = exercise;
  const model = new ModelSignaller(exercise);
  const dice = { random: ~seed };
  const repairs = new Map<number, CommandOf<'repair'>>();
  const movedAtS = new WeakMap<Train, number>();
  const asBooked = new AsBooked(layout);
  const seen: string[] = [];
  const monitor = new Monitor(world);
  const count = (events: DeskEvent[]): void => {
    onEvents(events);
    findings += events.filter(isFinding).length;
    for (const event of events) asBooked.follow(event);
  };
  const watch = (): void => {
    const events = exercise.takeEvents();
    for (const { timeS, what, excuse } of monitor.look(events)) if (!excuse) seen.push(`${formatTime(timeS)} ${what}`);
    if (events.length > 0) count(events);
  };
  let findings = 0;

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
    if (untilDone && asBooked.completed >= layout.services.size) break;
    yield;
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
  const standing = [
    ...[...world.railway.trains.values()].filter(isStuck).map((train) => ({
      train: train.number,
      where: whereIs(world, train),
      waitsFor: waitsFor(situationAt(exercise), train.id),
    })),
    ...world.waiting
      .filter((number) => world.nowS > originOf(world, number).timeS + STUCK_S)
      .map((number) => heldOutside(world, number)),
  ];
  return {
    trainsCompleted: asBooked.completed,
    trainsStuck: standing.length,
    violations: seen.length,
    findings,
    simulatedSeconds: world.nowS - layout.startS,
    stuck: standing.map(({ train }) => train),
    standing,
    unsafe: seen,
    unworkable: [...unworkableIn(layout), ...asBooked.departures],
  };
}

export const simulate = (...given: Parameters<typeof simulating>): Simulation => madeAtOnce(simulating(...given));
