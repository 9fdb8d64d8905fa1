/** Instructions to people out on the line: the maintainer, Handsignallers and Protection Officers. */
import { newJob } from '../../knowledge/changes/done.ts';
import { recordTest } from '../../knowledge/changes/protection.ts';
import type { Worksite } from '../../knowledge/entries.ts';
import { supposing } from '../../knowledge/knowledge.ts';
import { siteIn } from '../../layout/kilometrage.ts';
import type { Signal, TrainId } from '../../layout/model.ts';
import { trainsNear } from '../../people/drivers/signals-ahead.ts';
import { callWith } from '../../people/telephone.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { passHandsignaller } from '../../rules/passing-special-cases.ts';
import { isBreach, verdictsOn } from '../../rules/rule.ts';
import { TESTING_GATES, type Testing } from '../../rules/testing-signals.ts';
import { PROTECTING_GATES } from '../../rules/work-on-track.ts';
import { handsignallerAt, MAINTAINER, officerOf } from '../../talk/parties.ts';
import { disturbances, isKnownToDesk, Refused, type Act } from '../judging.ts';
import { numbered, pointsNamed, signalNamed, trainNamed } from '../names.ts';
import type { World } from '../world.ts';
import { address, checkNothingPending, giveInstruction } from './speaking.ts';

export function sendMaintainer({ world, judge }: Act, command: CommandOf<'inspect' | 'clip' | 'unclip'>): string {
  const { id } = pointsNamed(world.layout, command.points);
  if (command.type === 'unclip') {
    const ground = new Map([...world.knowledge.ground].filter(([points]) => points !== id));
    judge(disturbances(world, supposing(world, { ground })));
  }
  const task = command.type === 'clip' ? { is: command.type, lie: command.lie } : { is: command.type };
  return address(world, MAINTAINER, { is: 'job', job: newJob(world, { points: id, task }) });
}

/** Who is at or near a signal, as far as the desk could know. */
function trafficAt(world: World, signal: Signal): Testing {
  const near = trainsNear(world, signal).filter((train) => isKnownToDesk(world, train));
  const ids = (moving: boolean): TrainId[] => near.filter(({ speedMs }) => speedMs > 0 === moving).map(({ id }) => id);
  return { signal, approaching: ids(true), standing: ids(false) };
}

export function testSignal({ world, judge }: Act, command: CommandOf<'test'>): string {
  const signal = signalNamed(world.layout, command.signal);
  const asked = callWith(world, MAINTAINER)?.toSay.some((each) => each.is === 'may-test' && each.signal === signal.id);
  if (asked || !world.knowledge.testsWanted.has(signal.id))
    throw new Refused(`The maintainer has not asked to test signal ${signal.id}.`);
  judge(verdictsOn(TESTING_GATES, world, trafficAt(world, signal)));
  return address(world, MAINTAINER, { is: 'may-test', signal: signal.id });
}

export function logTest({ world }: Act, { passed, ...command }: CommandOf<'log-test'>): string {
  const { id } = signalNamed(world.layout, command.signal);
  if (!world.knowledge.tests.get(id)?.result)
    throw new Refused(`No result of a test of signal ${id} has been reported.`);
  return recordTest(world, id, passed ? 'passed' : 'failed');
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
  return address(world, handsignallerAt(signal.id), { is: 'hand', signal: signal.id, order });
}

export function askedFor({ knowledge }: World, number: number): Worksite {
  const work = knowledge.worksites.find((each) => each.number === number && !each.inForce);
  if (!work) throw new Refused(`No Protection Officer is waiting for work ${number}.`);
  return work;
}

export function protect({ world, judge }: Act, { number }: CommandOf<'protect'>): string {
  const work = askedFor(world, number);
  checkNothingPending(world, officerOf(number));
  const verdicts = verdictsOn(PROTECTING_GATES, world, work);
  judge(verdicts);
  const assurance = { is: 'assurance', work: number, site: siteIn(work) } as const;
  return giveInstruction(world, officerOf(number), assurance, verdicts.some(isBreach));
}

export function defer({ world }: Act, { number }: CommandOf<'defer'>): string {
  askedFor(world, number);
  return address(world, officerOf(number), { is: 'defer', work: number });
}

export function admit({ world }: Act, { number, ...command }: CommandOf<'admit'>): string {
  const train = trainNamed(world, command.train);
  numbered(world.knowledge.worksites, number, 'Work');
  return address(world, officerOf(number), {
    is: 'admit',
    work: number,
    train: { train: train.id, number: train.number },
  });
}
