/** Work away from the desk coming to its end: repairs, tests, and calls that someone has to make. */

import { equipmentTitle } from '../interlocking/blocking.ts';
import { MAINTAINER } from '../knowledge/parties.ts';
import { sure, type SignalId } from '../layout/model.ts';
import type { Reportable } from '../protocol/commands.ts';
import { capitalised } from '../protocol/prose.ts';
import { lostEnds, setFault } from '../railway/equipment.ts';
import { isReachable, ringDesk } from './calls.ts';
import { sendOnErrand, type Report, type World } from './world.ts';

export function putRightWords(equipment: Reportable, name: string, fault: string | undefined): string {
  const title = capitalised(equipmentTitle(equipment, name));
  if (fault?.startsWith('obstruct'))
    return `The obstruction is cleared from track ${name}, and the line is fit for traffic.`;
  if (fault === 'slow') return `The speed restriction on track ${name} is lifted.`;
  return `${title} ${equipment === 'points' ? 'are' : 'is'} ${fault ? 'repaired, and ' : ''}in working order.`;
}

function repair(world: World, equipment: Reportable, name: string): Report {
  const { railway, layout } = world;
  if (equipment === 'train') return { words: putRightWords(equipment, name, undefined) };
  const lostEnd = equipment === 'points' && lostEnds(railway, sure(layout.points.get(name))).length > 0;
  const fault = lostEnd ? 'no-detection' : railway.faults[equipment].get(name);
  if (fault) {
    setFault(railway, equipment, name, undefined, world.nowS);
    world.emit('fault', `${capitalised(equipmentTitle(equipment, name))} repaired.`, {
      equipment,
      name,
      stage: 'repaired',
    });
  }
  if (equipment !== 'signal')
    return { words: putRightWords(equipment, name, fault), news: { is: 'put-right', equipment, name } };
  return {
    words: `I have ${fault ? 'repaired' : 'found no fault in'} signal ${name}. It is not certified until I have tested it. Tell me when I may.`,
    news: { is: 'repaired', signal: name as SignalId },
  };
}

export function setTesting({ railway }: World, signal: SignalId, testing: boolean): void {
  if (testing) railway.testing.add(signal);
  else railway.testing.delete(signal);
  railway.happenings.push({ is: 'lamps-changed', signal });
}

function endTest(world: World, signal: SignalId): Report {
  const passed = !world.railway.faults.signal.has(signal);
  setTesting(world, signal, false);
  if (!passed)
    sendOnErrand(
      world,
      { is: 'repair', by: MAINTAINER, equipment: 'signal', name: signal },
      world.layout.settings.repairS,
    );
  const verdict = passed
    ? 'has passed its test, and I certify it back into use'
    : 'has failed its test. I will go on working on it';
  return { words: `Signal ${signal} ${verdict}.`, news: { is: 'tested', signal, passed } };
}

export function stepErrands(world: World): void {
  const done = world.errands.filter(({ errand, doneS }) => doneS <= world.nowS && isReachable(world, errand.by));
  if (done.length > 0) world.errands = world.errands.filter((each) => !done.includes(each));
  for (const { errand } of done) {
    const report =
      errand.is === 'call'
        ? errand.report
        : errand.is === 'test'
          ? endTest(world, errand.signal)
          : repair(world, errand.equipment, errand.name);
    ringDesk(world, errand.by, { about: 'report', report });
  }
}
