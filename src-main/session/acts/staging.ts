/** What a trainer or a drill does to the railway: starting and repairing faults, and handing on the rest. */
import { canKindOf } from '../../layout/can-kinds.ts';
import { NOWHERE, sitesMeet } from '../../layout/kilometrage.ts';
import type { TrainId } from '../../layout/model.ts';
import { reportOf } from '../../people/colleagues/reporting.ts';
import { sendOnErrand } from '../../people/people.ts';
import { isReachable, ringDesk } from '../../people/telephone.ts';
import type { Command, CommandOf, Reportable } from '../../protocol/commands.ts';
import { faultsOf, faultWords } from '../../protocol/faults.ts';
import { capitalised, listed } from '../../protocol/prose.ts';
import { setFault } from '../../railway/equipment.ts';
import type { Hazard } from '../../railway/hazards.ts';
import { subjectOfCan } from '../../talk/conditions.ts';
import type { Tidings } from '../../talk/messages.ts';
import { dispatcherOf, partyTitle } from '../../talk/parties.ts';
import { equipmentTitle } from '../../talk/terms.ts';
import { Refused } from '../judging.ts';
import { sameName } from '../looking-up.ts';
import { crewNamed, partyNamed, pointsNamed, reportableNamed, signalNamed, trainNamed } from '../names.ts';
import { siteNamed } from '../places.ts';
import type { World } from '../world.ts';
import { hearNeighbour } from './offering.ts';
import { endConditions, stageCondition } from './staging-conditions.ts';
import { stageRequest } from './staging-work.ts';
import { addTrain, delayTrain } from './timetabling.ts';

function checkFault({ layout }: World, name: string, how: string): void {
  const signal = signalNamed(layout, name);
  if (how.startsWith('indicator') && !signal.routeIndicator)
    throw new Refused(`Signal ${signal.id} has no route indicator.`);
  if (signal.role === 'not-in-use') throw new Refused(`Signal ${signal.id} is not in use.`);
  if (signal.repeats && !layout.network.rules.has('crew-instruction-sign')) {
    throw new Refused(
      `This desk has no way to authorise a train past ${signal.designation} signal ${signal.id}, so it cannot be made to fail.`,
    );
  }
}

const STAGED = ['fail', 'repair', 'condition', 'request', 'call', 'add', 'delay', 'neighbour'] as const;

export type Staged = CommandOf<(typeof STAGED)[number]>;

export const isStaged = (command: Command): command is Staged => STAGED.some((type) => type === command.type);

/** With split detection, the name of one end fails that end alone. */
function faultyNamed(world: World, { equipment, name }: CommandOf<'fail' | 'repair'>, how: string | undefined): string {
  if (equipment === 'party') return partyNamed(world, name).name;
  const ends = equipment === 'points' && how === 'no-detection' ? pointsNamed(world.layout, name).splitEnds : [];
  return ends.find((end) => sameName(end, name)) ?? reportableNamed(world, equipment, name);
}

/** Faults of a track that are conditions of the line. */
const TRACK_CONDITIONS: Partial<Record<string, Pick<CommandOf<'condition'>, 'kind' | 'unreported'>>> = {
  obstructed: { kind: 'obstruction', unreported: true },
  'obstruction-reported': { kind: 'obstruction' },
  slow: { kind: 'speed' },
};

/** Whoever told the desk of a fault rings again when it is put right. */
function spreadWord(
  world: World,
  equipment: Reportable,
  name: string,
  how: string | undefined,
  was: string | undefined,
): void {
  const { layout, knowledge } = world;
  const ring = (tidings: Tidings): void =>
    equipment === 'train'
      ? ringDesk(world, crewNamed(world, name), tidings)
      : sendOnErrand(world, { is: 'call', by: dispatcherOf(layout), tidings }, 0);
  const isRungAbout = (fault?: string): boolean => fault === 'failed' && !layout.network.rules.has('crossing-proved');
  if (isRungAbout(how)) ring(reportOf({ ...NOWHERE, kind: canKindOf(layout, 'crossing'), name }, { site: NOWHERE }));

  const known = knowledge.cans.some(
    (can) =>
      !['signal', 'train-defect'].includes(can.kind.id) &&
      !can.over &&
      !(equipment === 'track' && can.reported) &&
      subjectOfCan(can).includes(`${equipment} ${name}`),
  );
  const beingTold = isRungAbout(was) || (was === 'disabled' && knowledge.callers.has(name));
  if (!how && (known || beingTold)) ring({ is: 'put-right', equipment, name, fault: was });
}

function stageFault(world: World, command: CommandOf<'fail' | 'repair'>): string {
  const { equipment } = command;
  const how = command.type === 'fail' ? (command.how ?? faultsOf(equipment)[0]) : undefined;
  const words = how && faultWords(equipment, how);
  if (how && !words)
    throw new Refused(`"${how}" is not a fault of a ${equipment}. Use ${listed(faultsOf(equipment), 'or')}.`);
  if (how && equipment === 'signal') checkFault(world, command.name, how);
  const condition = equipment === 'track' ? TRACK_CONDITIONS[how ?? ''] : undefined;
  if (condition) return stageCondition(world, { type: 'condition', name: command.name, ...condition }, how);
  const name = faultyNamed(world, command, how);
  const faults: Map<string | TrainId, string> = world.railway.faults[equipment];
  const key = equipment === 'train' ? trainNamed(world, name).id : name;
  const was = faults.get(key);
  const site = equipment === 'track' ? siteNamed(world.layout, command.name) : undefined;
  const isMended = (hazard: Hazard): boolean =>
    hazard.kind.subject === equipment && (site ? sitesMeet(hazard, site) : hazard.name === name);
  if (!how && endConditions(world, isMended) && !faults.has(key))
    return `${capitalised(equipmentTitle(equipment, name))} put right.`;
  if (equipment !== 'train' && equipment !== 'party') setFault(world.railway, equipment, name, how, world.nowS);
  else if (how) faults.set(key, how);
  else faults.delete(key);
  if (equipment !== 'party') spreadWord(world, equipment, name, how, was);
  if (command.type === 'fail' && command.minutes) world.repairsS.set(`${equipment} ${name}`, command.minutes * 60);
  else world.repairsS.delete(`${equipment} ${name}`);
  if (how) world.firstSigns.delete(`${equipment} ${name}`);
  const title = equipment === 'party' ? name : equipmentTitle(equipment, name);
  const text = how ? `Fault: ${title} ${words}.` : `${capitalised(title)} repaired.`;
  world.emit('fault', text, { equipment, name, how, stage: how ? 'started' : 'repaired' });
  return text;
}

/** The call must be answered, but its words open no duty: nothing can tell what they mean. */
function stageCall(world: World, { party: name, words }: CommandOf<'call'>): string {
  const party = partyNamed(world, name);
  const title = partyTitle(world.layout, party);
  if (!isReachable(world, party)) throw new Refused(`The ${title} has no way to call.`);
  ringDesk(world, party, { is: 'words', words });
  return `The ${title} is calling the desk.`;
}

export function applyStaged(world: World, command: Staged): string {
  switch (command.type) {
    case 'condition':
      return stageCondition(world, command);
    case 'request':
      return stageRequest(world, command);
    case 'call':
      return stageCall(world, command);
    case 'add':
      return addTrain(world, command);
    case 'delay':
      return delayTrain(world, command);
    case 'neighbour':
      return hearNeighbour(world, command);
    default:
      return stageFault(world, command);
  }
}
