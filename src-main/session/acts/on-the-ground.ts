/** Instructions to people out on the line: the maintainer, Handsignallers and Protection Officers. */

import type { Worksite } from '../../knowledge/papers.ts';
import { handsignallerAt, MAINTAINER, officerOf } from '../../knowledge/parties.ts';
import type { Signal, TrainId } from '../../layout/model.ts';
import { isReachable } from '../../people/calls.ts';
import { setTesting } from '../../people/errands.ts';
import { brakingDistanceM } from '../../people/lookout.ts';
import { jobWords } from '../../people/maintainer.ts';
import { signalsAhead } from '../../people/signals-ahead.ts';
import { sendOnErrand, type World } from '../../people/world.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { worksiteClear } from '../../rules/blocking-facilities.ts';
import { passHandsignaller } from '../../rules/passing-special-cases.ts';
import { isBreach, verdictsOn } from '../../rules/rule.ts';
import { TESTING_GATES, type Testing } from '../../rules/testing-signals.ts';
import { disturbances, isKnownToDesk, Refused, type Act } from '../judging.ts';
import { numbered, pointsNamed, signalNamed, trainNamed } from '../names.ts';
import { address, checkNothingPending, giveInstruction } from './speaking.ts';

export function sendMaintainer({ world, judge }: Act, command: CommandOf<'inspect' | 'clip' | 'unclip'>): string {
  const { id } = pointsNamed(world.layout, command.points);
  const asked = world.knowledge.revision + 1;
  if (command.type === 'unclip') {
    const ground = new Map([...world.knowledge.ground].filter(([points]) => points !== id));
    judge(disturbances(world, { ...world, knowledge: { ...world.knowledge, ground } }));
    world.knowledge.ground = ground;
    world.knowledge.unclipAsked.set(id, asked);
  }
  world.knowledge.revision = asked;
  const job = {
    points: id,
    asked,
    task: command.type === 'clip' ? { is: command.type, lie: command.lie } : { is: command.type },
  };
  return address(world, MAINTAINER, `Please ${jobWords(job)}, and report.`, { about: 'job', job });
}

/** Who is at or near a signal, as far as the desk could know. */
function trafficAt(world: World, signal: Signal): Testing {
  const { sightingM } = world.layout.settings;
  const near = [...world.railway.trains.values()].filter((train) => {
    const withinM = Math.max(sightingM, brakingDistanceM(train));
    return (
      isKnownToDesk(world, train) &&
      !world.drivers.get(train.id)?.uncrewed &&
      signalsAhead(world, train, withinM).includes(signal)
    );
  });
  const ids = (moving: boolean): TrainId[] => near.filter(({ speedMs }) => speedMs > 0 === moving).map(({ id }) => id);
  return { signal, approaching: ids(true), standing: ids(false) };
}

export function testSignal({ world, judge }: Act, command: CommandOf<'test'>): string {
  const { layout, knowledge } = world;
  const signal = signalNamed(layout, command.signal);
  if (!knowledge.testsWanted.has(signal.id))
    throw new Refused(`The maintainer has not asked to test signal ${signal.id}.`);
  if (!isReachable(world, MAINTAINER)) return address(world, MAINTAINER, `You may test signal ${signal.id}.`);
  const traffic = trafficAt(world, signal);
  judge(verdictsOn(TESTING_GATES, world, traffic));
  knowledge.testsWanted.delete(signal.id);
  knowledge.tests.set(signal.id, { standing: traffic.standing, recorded: false });
  // The maintainer looks out for a train that comes during the test, so only a crew that is there already sees it.
  setTesting(world, signal.id, traffic.standing.length + traffic.approaching.length > 0);
  sendOnErrand(world, { is: 'test', by: MAINTAINER, signal: signal.id }, layout.settings.testS);
  world.emit('test', `The test of signal ${signal.id} has begun.`, {
    stage: 'begun',
    signal: signal.id,
    about: [`signal ${signal.id}`],
  });
  return address(world, MAINTAINER, `You may test signal ${signal.id}.`, { about: 'testing' });
}

export function logTest({ world }: Act, { passed, ...command }: CommandOf<'log-test'>): string {
  const { id } = signalNamed(world.layout, command.signal);
  const test = world.knowledge.tests.get(id);
  if (!test?.result) throw new Refused(`No result of a test of signal ${id} has been reported.`);
  const result = passed ? 'passed' : 'failed';
  test.recorded = result === test.result;
  const text = `Recorded: signal ${id} ${result} its test.`;
  world.emit('test', text, { stage: 'recorded', signal: id, result, about: [`signal ${id}`] });
  return text;
}

export function handsignaller({ world, judge }: Act, { order, ...command }: CommandOf<'handsignaller'>): string {
  const { layout, knowledge } = world;
  const signal = signalNamed(layout, command.signal);
  const there = knowledge.handsignallers.has(signal.id);
  if (!layout.network.rules.has('pass-handsignaller'))
    throw new Refused(`Signal Desk holds no rule for Handsignallers on ${layout.network.title}.`);
  if (there === (order === 'post'))
    throw new Refused(
      `${there ? 'A Handsignaller has already been' : 'No Handsignaller has been'} sent to signal ${signal.id}.`,
    );
  if (order === 'discretion') judge(verdictsOn([passHandsignaller], world, { signal }));
  if (order === 'post') knowledge.handsignallers.set(signal.id, 'coming');
  const words = {
    post: `Go to signal ${signal.id}, and relay my instructions.`,
    recall: 'You are no longer needed there.',
    discretion: 'Let trains past the signal as you see fit.',
  };
  return address(world, handsignallerAt(signal.id), words[order], { about: 'hand', signal: signal.id, order });
}

function askedFor({ knowledge }: World, number: number): Worksite {
  const work = knowledge.worksites.find((each) => each.number === number && !each.inForce);
  if (!work) throw new Refused(`No Protection Officer is waiting for work ${number}.`);
  return work;
}

export function protect({ world, judge }: Act, { number }: CommandOf<'protect'>): string {
  const work = askedFor(world, number);
  checkNothingPending(world, officerOf(number));
  const verdicts = verdictsOn([worksiteClear], world, work);
  judge(verdicts);
  return giveInstruction(
    world,
    officerOf(number),
    { is: 'assurance', work: number, tracks: work.tracks },
    verdicts.some(isBreach),
  );
}

export function defer({ world }: Act, { number }: CommandOf<'defer'>): string {
  askedFor(world, number);
  return address(world, officerOf(number), 'You are not protected yet. Keep clear of the track until I call.', {
    about: 'defer',
    work: number,
  });
}

export function admit({ world }: Act, { number, ...command }: CommandOf<'admit'>): string {
  const train = trainNamed(world, command.train);
  numbered(world.knowledge.worksites, number, 'Work');
  return address(world, officerOf(number), `Do you agree to ${train.number} coming in?`, {
    about: 'admit',
    train: train.id,
    work: number,
  });
}
