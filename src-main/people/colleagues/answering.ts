/** How everyone but a driver acts on what the desk says, and what they reply. */
import type { SignalId } from '../../layout/model.ts';
import type { Topic } from '../../protocol/terms.ts';
import { isSameTrouble } from '../../talk/conditions.ts';
import type { Answer, DeskMessage, HandOrder, PartyMessage } from '../../talk/messages.ts';
import { attenderOf, CONTROLLER, dispatcherOf, type Colleague } from '../../talk/parties.ts';
import { sendOnErrand, type People } from '../people.ts';
import { chooseMethod, consider, recallPilot, sendPilot } from './controller.ts';
import { startTest, takeJob } from './maintainer.ts';
import { farEndReport, stopWarningOf, warnOf } from './neighbours.ts';
import { agreeToTrain, clearTheTrack, describeWork } from './officers.ts';
import { confirmPlace } from './reporting.ts';

type Report = Extract<DeskMessage, { is: 'report' }>;

function takeReportOfTrain(people: People, { equipment, name, conditions, overran }: Report): PartyMessage {
  const train = [...people.railway.trains.values()].find(({ number }) => number === name);
  if (!train || train.wrecked || !(overran ?? conditions.some(({ kind }) => kind.id === 'disabled')))
    return { is: 'noted', equipment, name };
  if (train.speedMs === 0 || !overran) return chooseMethod(people, train, overran !== undefined);
  sendOnErrand(people, { is: 'choose-method', by: CONTROLLER, train: train.id }, 0);
  return { is: 'noted', equipment, name, will: 'decide' };
}

function takeReport(people: People, party: Colleague, report: Report): PartyMessage {
  const { layout, errands } = people;
  const { equipment, name, conditions } = report;
  const noted = { is: 'noted', equipment, name } as const;
  if (party.role === 'neighbour') {
    for (const condition of conditions) warnOf(people, party.name, condition);
    return { ...noted, will: conditions.length > 0 ? 'warn' : undefined };
  }
  if (equipment === 'train') return party.role === 'controller' ? takeReportOfTrain(people, report) : noted;

  const onTheLine = conditions.filter(({ kind }) => kind.subject === 'track' || kind.subject === 'points');
  const theirs = onTheLine.filter(({ kind }) => attenderOf(layout, kind)?.role === party.role);
  const fresh = theirs.filter(
    (each) => !errands.some(({ errand }) => errand.is === 'attend' && isSameTrouble(errand.trouble, each)),
  );
  for (const trouble of equipment === 'track' ? fresh : [])
    sendOnErrand(people, { is: 'attend', by: party, trouble }, layout.settings.repairS);
  const hasFailed = equipment !== 'track' || onTheLine.length === 0 || people.railway.faults.track.has(name);
  if (party.role !== 'maintainer' || !hasFailed) return { ...noted, will: theirs.length > 0 ? 'clear' : undefined };
  if (errands.some(({ errand }) => errand.is === 'repair' && errand.equipment === equipment && errand.name === name))
    return { ...noted, will: 'go-on' };
  const inS = people.repairsS.get(`${equipment} ${name}`) ?? layout.settings.repairS;
  sendOnErrand(people, { is: 'repair', by: party, equipment, name }, inS);
  return { ...noted, will: 'attend', inS };
}

function takeQuestion(people: People, party: Colleague, topic: Topic): PartyMessage {
  if (party.role === 'officer') return describeWork(people, party, topic);
  return topic === 'where' && party.role === dispatcherOf(people.layout).role
    ? confirmPlace(people)
    : { is: 'nothing-to-tell' };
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
    case 'ask':
      return takeQuestion(people, party, message.topic);
    case 'can-ended':
      stopWarningOf(people, party.name, message.condition);
      return { is: 'end-noted', number: message.condition.number };
    case 'propose':
      return consider(people, message.proposal);
    case 'send-pilot':
      return sendPilot(people, message.end);
    case 'end-pilot-staff':
      recallPilot(people);
      return { is: 'pilot-staff-ended' };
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
