/** How everyone but a driver acts on what the desk says, and what they reply. */
import type { SignalId } from '../../layout/model.ts';
import type { CanKind } from '../../protocol/terms.ts';
import type { Answer, DeskMessage, HandOrder, PartyMessage } from '../../talk/messages.ts';
import { dispatcherOf, type Colleague } from '../../talk/parties.ts';
import { sendOnErrand, type People } from '../people.ts';
import { startTest, takeJob } from './maintainer.ts';
import { farEndReport, warnOf } from './neighbours.ts';
import { agreeToTrain, clearTheTrack } from './officers.ts';

function takeReport(people: People, party: Colleague, report: Extract<DeskMessage, { is: 'report' }>): Answer {
  const { layout, errands } = people;
  const { equipment, name, conditions } = report;
  const noted = { is: 'noted', equipment, name } as const;
  const has = (kind: CanKind): boolean => conditions.some((condition) => condition.kind === kind);
  if (party.role === 'neighbour') {
    for (const condition of conditions) warnOf(people, party.name, condition);
    return { ...noted, will: conditions.length > 0 ? 'warn' : undefined };
  }

  const clears = party.role === dispatcherOf(layout).role && has('obstruction');
  const attends = party.role === 'maintainer' && equipment !== 'train' && !has('obstruction') && !has('speed');
  if (!clears && !attends) return noted;
  if (errands.some(({ errand }) => errand.is === 'repair' && errand.equipment === equipment && errand.name === name))
    return { ...noted, will: 'go-on' };
  sendOnErrand(people, { is: 'repair', by: party, equipment, name }, layout.settings.repairS);
  return { ...noted, will: clears ? 'clear' : 'attend' };
}

function takeOrder(people: People, by: Colleague, signal: SignalId, order: HandOrder): Answer {
  const posted = people.handsignallers.get(signal);
  if (order === 'post') sendOnErrand(people, { is: 'take-post', by, signal }, people.layout.settings.groundS);
  else if (order === 'recall') {
    people.handsignallers.delete(signal);
    people.errands = people.errands.filter(({ errand }) => errand.by.name !== by.name);
  } else if (posted) posted.discretion = true;
  else
    for (const { errand } of people.errands)
      if (errand.is === 'take-post' && errand.signal === signal) errand.discretion = true;
  return { is: 'hand-order', signal, order };
}

export function colleagueAnswers(people: People, party: Colleague, message: DeskMessage): PartyMessage {
  switch (message.is) {
    case 'report':
      return takeReport(people, party, message);
    case 'ask-block':
      return farEndReport(people, party.name, message);
    case 'admit':
      return agreeToTrain(people, message);
    case 'defer':
      return { is: 'deferred' };
    case 'stop':
      return clearTheTrack(people, party);
    case 'hand':
      return takeOrder(people, party, message.signal, message.order);
    case 'may-test':
      return startTest(people, message.signal);
    case 'job':
      return takeJob(people, message.job);
    default:
      return { is: 'not-for-me' };
  }
}
