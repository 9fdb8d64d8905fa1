/** What the desk learns from hearing a report. */

import { shownBy } from '../interlocking/interlocking.ts';
import { learnCanIsOver, learnOfCan } from '../knowledge/cans.ts';
import { learn } from '../knowledge/enquiries.ts';
import { noteChange } from '../knowledge/knowledge.ts';
import { recordWork } from '../knowledge/protection.ts';
import { endWarrant } from '../knowledge/warrants.ts';
import { signalAt, sure, type SignalId, type TrackId } from '../layout/model.ts';
import { CAN_KINDS, CAN_PLACES } from '../protocol/terms.ts';
import { formatMinute } from '../protocol/time.ts';
import { learnOfOverrun } from './incidents.ts';
import type { News, World } from './world.ts';

export function hearOfSignal(
  world: World,
  { signal, finding, showsStop, staysClear }: Extract<News, { is: 'signal' }>,
  by: string,
): void {
  const { layout, interlocking, knowledge } = world;
  knowledge.queried.set(signal, by);
  if (finding === 'legal') return;
  knowledge.affected.add(signal);
  if (finding === 'irregular' && !layout.network.irregularIsAffected) return;
  const can = learnOfCan(world, 'signal', signal, by);
  can.notAtStop ||= !showsStop && shownBy(interlocking, signal) === 'STOP';
  can.staysClear ||= staysClear;
}

function hearOfTransit(world: World, { train, number, about, at }: Extract<News, { is: 'through' }>): void {
  const { layout, knowledge, nowS } = world;
  if ('warrant' in about) {
    const described = knowledge.describer.get(train);
    if (described && at) described.leg = sure(layout.posts.get(at)).approach.index;
    return endWarrant(world, about.warrant, 'fulfilled');
  }
  if ('block' in about) {
    const transit = knowledge.firstTransits.find((each) => each.train === train && each.route === about.block);
    const report = `${number} left complete at ${formatMinute(nowS)}, and found the block not obstructed.`;
    if (transit) transit.report = report;
    knowledge.reportedComplete.set(about.block, train);
    return learn(world, sure(layout.routes.get(about.block)), 'last-train', `Its driver says: ${report}`);
  }
  const working = knowledge.blockWorkings.find((each) => each.number === about.blockWorking);
  if (!working) return;
  working.inside = working.inside.filter((each) => each.train !== train);
  world.emit('block-working', `Block working ${working.number}: ${number} reported clear at ${formatMinute(nowS)}.`, {
    number: working.number,
    stage: 'clear',
    train: number,
  });
}

function hearOfTest(world: World, signal: SignalId, passed: boolean): void {
  const { knowledge } = world;
  sure(knowledge.tests.get(signal)).result = passed ? 'passed' : 'failed';
  if (!passed) return;
  for (const doubted of [knowledge.queried, knowledge.affected, knowledge.failedSignals]) doubted.delete(signal);
  knowledge.attending.delete(`signal ${signal}`);
  learnCanIsOver(world, 'signal', signal);
  world.emit('test', `Signal ${signal} is certified back into use.`, {
    stage: 'certified',
    signal,
    about: [`signal ${signal}`],
  });
}

export function hearNews(world: World, news: News, by: string): void {
  const { knowledge } = world;
  switch (news.is) {
    case 'signal':
      return hearOfSignal(world, news, by);
    case 'suspect':
      // The desk can tell a signal that lied from one that it put back itself, by what its diagram showed.
      if (!knowledge.showedProceed.has(news.signal))
        hearOfSignal(
          world,
          { is: 'signal', signal: news.signal, finding: 'illegal', showsStop: false, staysClear: true },
          by,
        );
      return;
    case 'condition':
      // A train that has since left, or taken another number, is disabled no longer.
      if (news.kind === 'disabled' && ![...knowledge.describer.values()].some(({ number }) => number === news.name))
        return;
      learnOfCan(world, news.kind, news.name, by, news.speedKmh);
      if (news.kind !== 'obstruction') return;
      knowledge.obstructed.add(news.name as TrackId);
      return noteChange(knowledge, news.name as TrackId);
    case 'put-right':
      knowledge.attending.delete(`${news.equipment} ${news.name}`);
      for (const kind of CAN_KINDS) if (CAN_PLACES[kind] === news.equipment) learnCanIsOver(world, kind, news.name);
      return;
    case 'through':
      return hearOfTransit(world, news);
    case 'stopped':
      if (knowledge.staying.has(news.train)) knowledge.stopped.add(news.train);
      return;
    case 'overran':
      if (knowledge.describer.has(news.train)) learnOfOverrun(world, news.train, signalAt(world.layout, news.signal));
      return;
    case 'repaired':
      return void knowledge.testsWanted.add(news.signal);
    case 'tested':
      return hearOfTest(world, news.signal, news.passed);
    case 'posted':
      if (knowledge.handsignallers.has(news.signal)) knowledge.handsignallers.set(news.signal, 'posted');
      return;
    case 'work-wanted':
      if (knowledge.worksites.some(({ number }) => number === news.work.number)) return;
      knowledge.worksites.push(news.work);
      return recordWork(world, news.work, 'requested');
    case 'work-done': {
      const work = sure(knowledge.worksites.find(({ number }) => number === news.work));
      knowledge.worksites = knowledge.worksites.filter((other) => other !== work);
      return recordWork(world, work, 'ended');
    }
  }
}
