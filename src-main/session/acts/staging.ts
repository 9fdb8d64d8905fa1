/** What a trainer or a drill does to the railway: faults, and work on track that the desk inherits. */
import { applyBlock, equipmentTitle } from '../../interlocking/blocking.ts';
import { conditionWords } from '../../knowledge/cans.ts';
import type { Worksite } from '../../knowledge/papers.ts';
import { dispatcherOf, driverOf, nameOf, officerOf, partyTitle } from '../../knowledge/parties.ts';
import { recordWork } from '../../knowledge/protection.ts';
import type { TrainId } from '../../layout/model.ts';
import { isReachable, ringDesk } from '../../people/calls.ts';
import { putRightWords } from '../../people/errands.ts';
import { sendOnErrand, type Report, type World } from '../../people/world.ts';
import type { Command, CommandOf, Reportable } from '../../protocol/commands.ts';
import { faultsOf, faultWords } from '../../protocol/faults.ts';
import { capitalised, counted, listed } from '../../protocol/prose.ts';
import { CAN_PLACES, WORK_TITLES } from '../../protocol/terms.ts';
import { setFault } from '../../railway/equipment.ts';
import { Refused } from '../judging.ts';
import { partyNamed, pointsNamed, reportableNamed, sameName, signalNamed, trackNamed, trainNamed } from '../names.ts';
import { recordBlock } from './blocking.ts';
import { hearNeighbour } from './offering.ts';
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

const STAGED = ['fail', 'repair', 'request', 'call', 'add', 'delay', 'neighbour'] as const;

export type Staged = CommandOf<(typeof STAGED)[number]>;

export const isStaged = (command: Command): command is Staged => STAGED.some((type) => type === command.type);

/** With split detection, the name of one end fails that end alone. */
function faultyNamed(world: World, { equipment, name }: CommandOf<'fail' | 'repair'>, how: string | undefined): string {
  if (equipment === 'party') return nameOf(world, partyNamed(world, name));
  const ends = equipment === 'points' && how === 'no-detection' ? pointsNamed(world.layout, name).splitEnds : [];
  return ends.find((end) => sameName(end, name)) ?? reportableNamed(world, equipment, name);
}

/** Some faults are found by someone who rings the desk, and that person rings again when they are put right. */
function tellDesk(
  world: World,
  equipment: Reportable,
  name: string,
  how: string | undefined,
  was: string | undefined,
): void {
  const { layout, knowledge } = world;
  const ring = (report: Report): void =>
    equipment === 'train'
      ? ringDesk(world, driverOf(trainNamed(world, name).id), { about: 'report', report })
      : sendOnErrand(world, { is: 'call', by: dispatcherOf(layout), report }, 0);
  const speedKmh = how === 'slow' ? layout.settings.slowKmh : undefined;
  const kind =
    how === 'slow'
      ? 'speed'
      : how === 'obstruction-reported'
        ? 'obstruction'
        : how === 'failed' && !layout.network.rules.has('crossing-proved')
          ? 'crossing'
          : undefined;
  if (kind) {
    const words = `It is reported to me that ${conditionWords({ kind, name, tracks: [] }, speedKmh)}.`;
    ring({ words, emergency: kind === 'obstruction', news: { is: 'condition', kind, name, speedKmh } });
  }
  const known = knowledge.cans.some(
    (can) =>
      can.kind !== 'signal' &&
      can.kind !== 'emergency' &&
      CAN_PLACES[can.kind] === equipment &&
      can.name === name &&
      !can.over,
  );
  if (!how && known) ring({ words: putRightWords(equipment, name, was), news: { is: 'put-right', equipment, name } });
}

function stageFault(world: World, command: CommandOf<'fail' | 'repair'>): string {
  const { equipment } = command;
  const how = command.type === 'fail' ? (command.how ?? faultsOf(equipment)[0]) : undefined;
  const words = how && faultWords(equipment, how);
  if (how && !words)
    throw new Refused(`"${how}" is not a fault of a ${equipment}. Use ${listed(faultsOf(equipment), 'or')}.`);
  if (how && equipment === 'signal') checkFault(world, command.name, how);
  const name = faultyNamed(world, command, how);
  const faults: Map<string | TrainId, string> = world.railway.faults[equipment];
  const key = equipment === 'train' ? trainNamed(world, name).id : name;
  const was = faults.get(key);
  if (equipment !== 'train' && equipment !== 'party') setFault(world.railway, equipment, name, how, world.nowS);
  else if (how) faults.set(key, how);
  else faults.delete(key);
  if (equipment !== 'party') tellDesk(world, equipment, name, how, was);
  const title = equipment === 'party' ? name : equipmentTitle(equipment, name);
  const text = how ? `Fault: ${title} ${words}.` : `${capitalised(title)} repaired.`;
  world.emit('fault', text, { equipment, name, how, stage: how ? 'started' : 'repaired' });
  return text;
}

function stageRequest(world: World, { kind, minutes, ...command }: CommandOf<'request'>): string {
  const tracks = command.tracks.map((name) => trackNamed(world.layout, name).id);
  const number = ++world.knowledge.worksKnown;
  const by = officerOf(number);
  const work = {
    number,
    kind,
    authority: `${WORK_TITLES[kind]} ${number}`,
    holder: by.name,
    tracks,
    inForce: false,
    minutes,
    admitted: [],
  };
  const words = `I ask for ${work.authority}, on ${listed(tracks)}, for ${counted(minutes, 'minute')}. Tell me when we are protected.`;
  sendOnErrand(world, { is: 'call', by, report: { words, news: { is: 'work-wanted', work } } }, 0);
  return `A Protection Officer will ring about ${listed(tracks)}.`;
}

/** The words are heard and recorded, and open no duty: nothing can tell what they mean. */
function stageCall(world: World, { party: name, words }: CommandOf<'call'>): string {
  const party = partyNamed(world, name);
  if (!isReachable(world, party)) throw new Refused(`The ${partyTitle(world, party)} has no way to call.`);
  ringDesk(world, party, { about: 'report', report: { words } });
  return `The ${partyTitle(world, party)} is calling the desk.`;
}

export function applyStaged(world: World, command: Staged): string {
  switch (command.type) {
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

export type InheritedWork = Pick<Worksite, 'kind' | 'authority' | 'holder' | 'tracks'> & { signals?: string[] };

/** It is protected as an earlier shift left it: by blocks on the signals named, or else on its track. */
export function stageWorksite(world: World, inherited: InheritedWork): void {
  const { knowledge } = world;
  const { signals, ...terms } = inherited;
  const work = { ...terms, number: ++knowledge.worksKnown, inForce: true, admitted: [] };
  knowledge.worksites.push(work);
  recordWork(world, work, 'in-force');
  for (const name of signals ?? work.tracks) {
    const applied = applyBlock(world.interlocking, {
      equipment: signals ? 'signal' : 'track',
      name,
      reason: work.authority,
      holder: work.holder,
    });
    if ('lock' in applied) continue;
    knowledge.causes.set(applied.number, { work: work.number });
    recordBlock(world, applied, 'applied');
  }
}
