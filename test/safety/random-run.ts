/** One seeded session of random commands and faults, under the monitor. */
import { shippedPaths } from '../../src-main/service/library.ts';
import { followCalled } from '../../src-main/interlocking/points.ts';
import { loadLayout } from '../../src-main/layout/load.ts';
import { isWorked, signalsOf } from '../../src-main/layout/model.ts';
import { takeStep } from '../../src-main/model-signaller/model-signaller.ts';
import { tellingFor } from '../../src-main/model-signaller/passing.ts';
import { Monitor, type Sighted } from '../../src-main/monitor/monitor.ts';
import { chance, pickOne } from '../../src-main/protocol/chance.ts';
import { TELLS, type Command } from '../../src-main/protocol/commands.ts';
import type { DeskEvent } from '../../src-main/protocol/events.ts';
import { faultsOf } from '../../src-main/protocol/faults.ts';
import { EQUIPMENT, LIES, SOURCES, SPECIALS } from '../../src-main/protocol/terms.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { generatedLayout } from './generated-layouts.ts';

const SHIPPED = shippedPaths('layout').map(loadLayout);

function commandMaker({ world }: Exercise, dice, faults: boolean) {
  const { layout } = world;
  const one = (items) => pickOne(dice, items);
  const routes = [...layout.routes.values()].filter(({ kind }) => kind === 'running' || kind === 'shunt');
  const ids = (items) => [...items].map(({ id }) => id);
  const names = {
    signal: ids(signalsOf(layout)),
    points: ids(layout.points.values()),
    track: ids(layout.tracks.values()),
    post: ids(layout.posts.values()),
    section: ids(layout.sections.values()),
  };
  const train = () => one([...world.knowledge.describer.values()])?.number ?? 'none';
  const party = () => one(world.calls)?.party ?? train();
  const [signal, post, points] = [names.signal, names.post, names.points].map((each) => () => one(each));
  const lie = () => one(LIES);
  const number = () => 1 + Math.floor(chance(dice) * (world.interlocking.blocksApplied + 1));
  const equipment = () => {
    const kind = one(EQUIPMENT);
    return { equipment: kind, name: one(names[kind]) };
  };
  /** A route that some train is coming to, more often than not. */
  const wanted = () => {
    const described = one([...world.knowledge.describer.values()]);
    const next =
      described &&
      followCalled(
        world.interlocking,
        layout.legs[described.leg],
        (leg) => leg.post?.kind === 'signal' && isWorked(leg.post),
      )?.at(-1).post;
    return {
      route: (next && chance(dice) < 0.6 && one(next.routes)) || one(routes),
      train: described?.number ?? 'none',
    };
  };
  const setting = () => {
    const { kind, entry, exit } = wanted().route;
    return {
      type: 'route',
      entry: entry.id,
      exit: chance(dice) < 0.1 ? post() : exit.id,
      shunt: kind === 'shunt' || chance(dice) < 0.05 || undefined,
    };
  };
  const passing = (make) => () => {
    const { route, train: number } = wanted();
    return make({ train: number, signal: route.entry.id, limit: route.exit.id }, route);
  };
  const fault = () => {
    const what = chance(dice) < 0.15 ? { equipment: 'train', name: train() } : equipment();
    return { type: 'fail', ...what, how: one(faultsOf(what.equipment)) };
  };
  const repair = () => {
    const kind = one(EQUIPMENT);
    return { type: 'repair', equipment: kind, name: one([...world.railway.faults[kind].keys()]) ?? one(names[kind]) };
  };
  const weighted: [number, () => object][] = [
    [30, setting],
    [8, () => ({ type: 'cancel', signal: signal(), alter: chance(dice) < 0.5 })],
    [8, () => ({ type: 'points', points: points(), lie: lie() })],
    [1, () => ({ type: 'auto', signal: signal(), on: chance(dice) < 0.5 })],
    [0.3, () => ({ type: 'emergency', signal: signal() })],
    [0.5, () => ({ type: 'end-can', number: one(world.knowledge.cans)?.number ?? 1 })],
    [1, () => ({ type: 'block', ...equipment(), reason: 'chance' })],
    [3, () => ({ type: 'unblock', number: one(world.interlocking.blocks)?.number ?? number() })],
    [0.5, () => ({ type: one(['lift', 'restore']), number: number(), purpose: 'route' })],
    [3, () => ({ type: 'tell', train: train(), message: one([...TELLS, 'resume', 'resume', 'resume']) })],
    [8, () => ({ type: one(['answer', 'hangup', 'acknowledge', 'acknowledge', 'correct']), party: party() })],
    [
      3,
      () => ({ type: one(['identify', 'identify', 'withdraw', 'take-back', 'attach', 'change-ends']), train: train() }),
    ],
    [
      2,
      passing((terms, route) => ({
        type: 'authorise',
        ...terms,
        telling: tellingFor(world, route),
        restricted: chance(dice) < 0.8,
      })),
    ],
    [2, passing(({ signal: name, limit }) => ({ type: 'consult', source: one(SOURCES), signal: name, limit }))],
    [0.5, passing((terms) => ({ type: 'special', kind: one(SPECIALS), ...terms }))],
    [1, () => ({ type: 'move', train: train(), way: one(['back', 'forward']), limit: post() })],
    [0.7, () => ({ type: one(['clip', 'unclip', 'inspect']), points: points(), lie: lie() })],
    [0.5, () => ({ type: 'shunt-to', train: train(), limit: post() })],
    [0.3, () => ({ type: 'detach', train: train(), lengthM: one([20, 400]) })],
    [
      names.section.length > 0 ? 3 : 0,
      () =>
        chance(dice) < 0.5
          ? { type: 'token', train: train(), section: one(names.section) }
          : { type: 'order', train: train(), limit: post() },
    ],
    [faults ? 0.7 : 0, fault],
    [faults ? 1.5 : 0, repair],
  ];
  const total = weighted.reduce((sum, [weight]) => sum + weight, 0);
  return () => {
    let left = chance(dice) * total;
    return (weighted.find(([weight]) => (left -= weight) < 0) ?? weighted[0])[1]() as Command;
  };
}

/** The seed also chooses the railway, the mode, whether there are faults, and whether the model signaller lends a hand. */
export function randomRun(
  seed: number,
  commands: number,
  afterEach: (exercise: Exercise, events: DeskEvent[]) => void = () => {},
) {
  const dice = { random: Math.imul(seed, 0x2545f491) };
  const layout = seed % 2 ? generatedLayout(seed) : pickOne(dice, SHIPPED);
  const [mode, faults, helped] = [
    chance(dice) < 0.2 ? 'assess' : 'enforce',
    chance(dice) < 0.6,
    chance(dice) < 0.4,
  ] as const;
  const exercise = new Exercise(layout, mode, seed);
  const monitor = new Monitor(exercise.world);
  const next = commandMaker(exercise, dice, faults);
  const tally = { carriedOut: 0, signalsPassed: 0, authorities: 0, sightings: [] as Sighted[] };
  const look = () => {
    const events = exercise.takeEvents();
    tally.sightings.push(...monitor.look(events));
    for (const { kind, data } of events) {
      if (data.event === 'passed') tally.signalsPassed++;
      if (kind === 'authority' && data.stage === 'in-force') tally.authorities++;
    }
    afterEach(exercise, events);
  };
  for (let count = 0; count < commands; count++) {
    tally.carriedOut += Number(exercise.command(next()).done);
    look();
    if (helped && chance(dice) < 0.4 && takeStep(exercise)) look();
    for (let steps = Math.floor(chance(dice) ** 3 * 16); steps > 0; steps--) {
      exercise.step();
      look();
    }
  }
  const violations = tally.sightings
    .filter(({ excuse }) => !excuse)
    .map(({ timeS, what }) => `seed ${seed}, ${layout.title}, ${mode}, ${formatTime(timeS)}: ${what}`);
  return { ...tally, violations };
}
