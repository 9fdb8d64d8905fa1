/** How a driver acts on each thing that the desk can say, and what they reply. */
import { signalAt, sure } from '../../layout/model.ts';
import type { Tell } from '../../protocol/commands.ts';
import type { Topic } from '../../protocol/terms.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { Train } from '../../railway/railway.ts';
import type { Answer, DeskMessage, PartyMessage } from '../../talk/messages.ts';
import type { BlockTerms, WarrantTerms } from '../../talk/terms.ts';
import type { Driver, People } from '../people.ts';
import { callWith } from '../telephone.ts';
import { agreeToStay, RESTRAINT_ID, takeWarrant } from './instructions.ts';
import { readSignal } from './reading-signals.ts';
import { doShuntingTask } from './shunting.ts';
import { signalInSight } from './signals-ahead.ts';
import { endShunt } from './timekeeping.ts';
import { undertakeToReport } from './transits.ts';
import { blockReport, onLine, position } from './whereabouts.ts';
import { acceptRoute } from './wrong-routes.ts';

function giveBack(train: Train, driver: Driver, warrant: WarrantTerms): Answer {
  const held = driver.transits.find(({ purpose }) => 'warrant' in purpose && purpose.warrant.number === warrant.number);
  if (held?.entered) return { is: 'cannot', why: 'in-use' };
  if (held && train.speedMs > 0) return { is: 'cannot', why: 'moving' };
  driver.transits = driver.transits.filter((transit) => transit !== held);
  return { is: 'given-back', warrant };
}

function obey(people: People, driver: Driver): Answer {
  const { doubts, querying } = driver;
  if (querying && !doubts) return acceptRoute(driver);
  if (!doubts || readSignal(people, signalAt(people.layout, doubts)).irregular)
    return { is: 'cannot', why: 'not-an-aspect' };
  driver.doubts = undefined;
  return { is: 'obeying', signal: doubts };
}

function resume(people: People, train: Train, driver: Driver): Answer {
  // A signal cleared for the shunt would go back in the face of a train that is moving.
  if (train.speedMs === 0) endShunt(people, train, driver);
  driver.staying = undefined;
  driver.warnings = driver.warnings.filter(({ id }) => id !== RESTRAINT_ID);
  return { is: 'released', stillShunting: driver.shunt !== undefined };
}

function takePhrase(people: People, train: Train, driver: Driver, phrase: Tell, block?: BlockTerms): Answer {
  switch (phrase) {
    case 'wait':
      return agreeToStay(train, driver, 'wait');
    case 'testing':
      return agreeToStay(train, driver, 'test');
    case 'tested':
      if (driver.staying?.why === 'test') driver.staying = undefined;
      return { is: 'agreed', phrase };
    case 'changed':
      driver.promised = 0;
      return { is: 'agreed', phrase };
    case 'diverted':
      return acceptRoute(driver);
    case 'help':
    case 'held':
      return { is: 'agreed', phrase };
    case 'resume':
      return resume(people, train, driver);
    case 'obey':
      return obey(people, driver);
    case 'report-block':
      if (!block) return { is: 'cannot', why: 'no-block' };
      undertakeToReport(people, driver, block);
      return { is: 'will-report', block };
  }
}

function withdraw(train: Train, driver: Driver, authority: number): Answer {
  if (train.speedMs > 0) return { is: 'cannot', why: 'moving' };
  if (driver.permit?.begun) driver.stranded = {};
  driver.transits = driver.transits.filter(({ purpose, entered }) => entered || !('block' in purpose));
  Object.assign(driver, { permit: undefined, authorisedPast: undefined });
  return { is: 'withdrawn', authority };
}

function takeQuestion(people: People, train: Train, driver: Driver, topic: Topic): PartyMessage {
  const inSight = signalInSight(people, train);
  const seen = driver.foundWrong ?? (inSight && { signal: inSight.id, display: displayOf(people.railway, inSight) });
  if (topic === 'where') return onLine(people, train);
  if (topic === 'last-signal') return { is: 'last-signal', passed: driver.last ?? driver.lastBeforeOverrun };
  if (seen && topic === 'signal') return { is: 'signal-number', signal: seen.signal };
  return seen && topic === 'lights' ? { is: 'lights', display: seen.display } : { is: 'nothing-to-tell' };
}

export function driverAnswers(people: People, train: Train, message: DeskMessage): PartyMessage {
  const driver = sure(people.drivers.get(train.id));
  switch (message.is) {
    case 'identify':
      return position(people, train, false);
    case 'shunt':
      return doShuntingTask(people, train, driver, message.task);
    case 'tell':
      return takePhrase(people, train, driver, message.phrase, message.block);
    case 'stop':
      return agreeToStay(train, driver, 'emergency');
    case 'ask':
      return takeQuestion(people, train, driver, message.topic);
    case 'can-ended':
      driver.warnings = driver.warnings.filter(({ id }) => id !== message.condition.id);
      return { is: 'end-noted', number: message.condition.number };
    case 'inform':
      return signalInSight(people, train)?.permissive === false
        ? { is: 'courtesy', courtesy: 'noted' }
        : { is: 'informed' };
    case 'withdraw': {
      const call = sure(callWith(people, { name: train.number }));
      if (call.repeating?.said.is === 'authority') call.repeating = undefined;
      return withdraw(train, driver, message.authority);
    }
    case 'token':
      takeWarrant(driver, message.warrant);
      return { is: 'has-token', warrant: message.warrant };
    case 'take-back':
      return giveBack(train, driver, message.warrant);
    case 'ask-block':
      return blockReport(people, train, message.block);
    default:
      return { is: 'not-for-me' };
  }
}
