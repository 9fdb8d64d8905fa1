/** Work away from the desk coming to its end: repairs, tests, and calls that someone has to make. */
import { sure, type SignalId } from '../../layout/model.ts';
import type { Reportable } from '../../protocol/commands.ts';
import { capitalised } from '../../protocol/prose.ts';
import { lostEnds, setFault } from '../../railway/equipment.ts';
import type { Tidings } from '../../talk/messages.ts';
import { equipmentTitle } from '../../talk/terms.ts';
import { sendOnErrand, type Errand, type People } from '../people.ts';
import { isReachable, ringDesk } from '../telephone.ts';
import { chooseMethod, decide } from './controller.ts';
import { endTest } from './maintainer.ts';
import { finishWork } from './officers.ts';
import { attend, endHazards } from './reporting.ts';

function repair(people: People, equipment: Reportable, name: string): Tidings {
  const { railway, layout } = people;
  if (equipment === 'train') return { is: 'put-right', equipment, name };
  const lostEnd = equipment === 'points' && lostEnds(railway, sure(layout.points.get(name))).length > 0;
  const fault = lostEnd ? 'no-detection' : railway.faults[equipment].get(name);
  if (equipment === 'points') endHazards(people, (hazard) => hazard.kind.subject === 'points' && hazard.name === name);
  if (fault) {
    setFault(railway, equipment, name, undefined, people.nowS);
    people.emit('fault', `${capitalised(equipmentTitle(equipment, name))} repaired.`, {
      equipment,
      name,
      stage: 'repaired',
    });
  }
  return equipment === 'signal'
    ? { is: 'repaired', signal: name as SignalId, found: fault !== undefined }
    : { is: 'put-right', equipment, name, fault };
}

function finish(people: People, errand: Errand): Tidings | undefined {
  switch (errand.is) {
    case 'attend':
      return attend(people, errand.trouble);
    case 'decide':
      return decide(people, errand.proposal);
    case 'choose-method': {
      const train = people.railway.trains.get(errand.train);
      if (train && train.speedMs > 0) sendOnErrand(people, errand, people.layout.settings.replyS);
      return train?.speedMs === 0 && !train.wrecked ? chooseMethod(people, train, true) : undefined;
    }
    case 'call':
      return errand.tidings;
    case 'test':
      return endTest(people, errand.signal);
    case 'repair':
      return repair(people, errand.equipment, errand.name);
    case 'work':
      return finishWork(people, errand.work);
    case 'take-post':
      people.handsignallers.set(errand.signal, { discretion: errand.discretion ?? false });
      return { is: 'posted', signal: errand.signal };
  }
}

export function stepErrands(people: People): void {
  const done = people.errands.filter(({ errand, doneS }) => doneS <= people.nowS && isReachable(people, errand.by));
  if (done.length > 0) people.errands = people.errands.filter((each) => !done.includes(each));
  for (const { errand } of done) {
    const tidings = finish(people, errand);
    if (tidings) ringDesk(people, errand.by, tidings, errand.is === 'call' ? errand.sinceS : undefined);
  }
}
