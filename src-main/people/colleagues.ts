/** How everyone but a driver answers the desk. */
import { equipmentTitle } from '../interlocking/blocking.ts';
import { canTitle, subjectOfCan } from '../knowledge/cans.ts';
import { dispatcherOf, partyTitle, type Colleague } from '../knowledge/parties.ts';
import type { TrainId } from '../layout/model.ts';
import type { Reportable } from '../protocol/commands.ts';
import { CAN_PLACES } from '../protocol/terms.ts';
import { maintainerSays } from './maintainer.ts';
import { neighbourSays } from './neighbours.ts';
import { sendOnErrand, type Topic, type World } from './world.ts';

const inMinutes = (seconds: number): string =>
  seconds <= 60 ? 'in about a minute' : `in about ${Math.ceil(seconds / 60)} minutes`;

function takeReport(world: World, party: Colleague, equipment: Reportable, name: string): string {
  const { layout, knowledge } = world;
  const cans = [...knowledge.cans, ...knowledge.endedCans.filter(({ kind }) => kind === 'signal')].filter(
    (can) => can.kind !== 'emergency' && CAN_PLACES[can.kind] === equipment && can.name === name,
  );
  const subject = `${equipment} ${name}`;
  for (const can of cans.filter(({ told }) => !told.includes(party.name))) {
    can.told.push(party.name);
    world.emit('can', `The ${partyTitle(world, party)} has been told of ${canTitle(can)}.`, {
      number: can.number,
      stage: 'told',
      about: subjectOfCan(can),
      party: party.name,
    });
  }
  const noted = `I have your report on ${equipmentTitle(equipment, name)}.`;
  if (party.role === 'neighbour')
    return `${noted}${cans.length > 0 ? ' I will warn the trains that I send you, once you have recorded it.' : ''}`;
  const clears = party.role === dispatcherOf(layout).role && cans.some(({ kind }) => kind === 'obstruction');
  const attends =
    party.role === 'maintainer' &&
    equipment !== 'train' &&
    !cans.some(({ kind }) => kind === 'obstruction' || kind === 'speed');
  if (!clears && !attends) return noted;
  if (knowledge.attending.has(subject)) return `${noted} It is being attended to.`;
  knowledge.attending.add(subject);
  sendOnErrand(world, { is: 'repair', by: party, equipment, name }, layout.settings.repairS);
  return `${noted} ${clears ? 'I will have it cleared' : 'I will attend'}, and call you ${inMinutes(layout.settings.repairS)}.`;
}

function agreeToTrain({ knowledge }: World, train: TrainId, number: number): string {
  const work = knowledge.worksites.find((each) => each.number === number);
  const described = knowledge.describer.get(train);
  if (!work || !described) return 'That no longer arises.';
  if (described.type.use === 'traffic')
    return `I do not agree. ${described.number} is not a work train, and there are people on the track.`;
  work.admitted.push(train);
  return `I agree to ${described.number} coming in.`;
}

function takeOrder(world: World, party: Colleague, { signal, order }: Extract<Topic, { about: 'hand' }>): string {
  const { groundS } = world.layout.settings;
  if (order === 'discretion') {
    world.delegated.add(signal);
    return `I am to let trains past signal ${signal} as I see fit.`;
  }
  if (order === 'recall') {
    world.delegated.delete(signal);
    world.knowledge.handsignallers.delete(signal);
    return `I am to leave signal ${signal}.`;
  }
  sendOnErrand(
    world,
    {
      is: 'call',
      by: party,
      report: { words: `I am in position at signal ${signal}.`, news: { is: 'posted', signal } },
    },
    groundS,
  );
  return `I am to go to signal ${signal}, and will call you ${inMinutes(groundS)}.`;
}

export function colleagueSays(world: World, party: Colleague, topic: Topic): string | undefined {
  switch (topic.about) {
    case 'told':
      return takeReport(world, party, topic.equipment, topic.name);
    case 'block':
      return neighbourSays(world, party.name, topic.route);
    case 'admit':
      return agreeToTrain(world, topic.train, topic.work);
    case 'defer':
      return 'We are not protected. I will keep everyone clear of the track until you call.';
    case 'hand':
      return takeOrder(world, party, topic);
    case 'testing':
      return 'I am starting the test now, and will call you when it is done.';
    default:
      return maintainerSays(world, topic);
  }
}
