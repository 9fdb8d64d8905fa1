/** What a trainer or a drill does to the railway: faults, and work on track that the desk inherits. */
import { applyBlock } from '../../interlocking/blocking.ts';
import { enterWork, noteCause, putWorkInForce } from '../../knowledge/changes/protection.ts';
import type { Worksite } from '../../knowledge/entries.ts';
import type { TrainId } from '../../layout/model.ts';
import { sendOnErrand } from '../../people/people.ts';
import { isReachable, ringDesk } from '../../people/telephone.ts';
import type { Command, CommandOf, Reportable } from '../../protocol/commands.ts';
import { faultsOf, faultWords } from '../../protocol/faults.ts';
import { capitalised, listed } from '../../protocol/prose.ts';
import { WORK_TITLES, type CanKind } from '../../protocol/terms.ts';
import { setFault } from '../../railway/equipment.ts';
import type { Tidings } from '../../talk/messages.ts';
import { dispatcherOf, officerOf, partyTitle } from '../../talk/parties.ts';
import { equipmentTitle, subjectOfCan } from '../../talk/terms.ts';
import { Refused } from '../judging.ts';
import {
  crewNamed,
  partyNamed,
  pointsNamed,
  reportableNamed,
  sameName,
  signalNamed,
  trackNamed,
  trainNamed,
} from '../names.ts';
import type { World } from '../world.ts';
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
  if (equipment === 'party') return partyNamed(world, name).name;
  const ends = equipment === 'points' && how === 'no-detection' ? pointsNamed(world.layout, name).splitEnds : [];
  return ends.find((end) => sameName(end, name)) ?? reportableNamed(world, equipment, name);
}

/** The kind of CAN that someone finds a fault to be, and rings the desk about. */
function reportedAs({ layout }: World, how: string | undefined): CanKind | undefined {
  if (how === 'failed') return layout.network.rules.has('crossing-proved') ? undefined : 'crossing';
  return how === 'slow' ? 'speed' : how === 'obstruction-reported' ? 'obstruction' : undefined;
}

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
  const kind = reportedAs(world, how);
  const speedKmh = kind === 'speed' ? layout.settings.slowKmh : undefined;
  if (kind) ring({ is: 'condition', kind, name, speedKmh, urgent: kind === 'obstruction' });

  const known = knowledge.cans.some(
    (can) => can.kind !== 'signal' && !can.over && subjectOfCan(can).includes(`${equipment} ${name}`),
  );
  const beingTold = reportedAs(world, was) ?? (was === 'disabled' && knowledge.callers.has(name));
  if (!how && (known || beingTold)) ring({ is: 'put-right', equipment, name, fault: was });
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
  if (equipment !== 'party') spreadWord(world, equipment, name, how, was);
  if (how) world.firstSigns.delete(`${equipment} ${name}`);
  const title = equipment === 'party' ? name : equipmentTitle(equipment, name);
  const text = how ? `Fault: ${title} ${words}.` : `${capitalised(title)} repaired.`;
  world.emit('fault', text, { equipment, name, how, stage: how ? 'started' : 'repaired' });
  return text;
}

function stageRequest(world: World, { kind, minutes, ...command }: CommandOf<'request'>): string {
  const tracks = command.tracks.map((name) => trackNamed(world.layout, name).id);
  const number = ++world.gangsMade;
  const by = officerOf(number);
  const work = { number, kind, authority: `${WORK_TITLES[kind]} ${number}`, holder: by.name, tracks, minutes };
  world.gangs.push({ work, on: [], admitted: [] });
  sendOnErrand(world, { is: 'call', by, tidings: { is: 'work-wanted', work } }, 0);
  return `A Protection Officer will ring about ${listed(tracks)}.`;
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
  const { signals, ...terms } = inherited;
  const work = { ...terms, number: ++world.gangsMade };
  world.gangs.push({ work, on: work.tracks, admitted: [] });
  enterWork(world, work, true);
  for (const name of signals ?? work.tracks) {
    const applied = applyBlock(world.interlocking, {
      equipment: signals ? 'signal' : 'track',
      name,
      reason: work.authority,
      holder: work.holder,
    });
    if ('lock' in applied) continue;
    noteCause(world, applied.number, { work: work.number });
    recordBlock(world, applied, 'applied');
  }
  putWorkInForce(world, work.number);
}
