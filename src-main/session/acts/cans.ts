/** Recording a Condition Affecting the Network, telling people of it, and ending it. */
import { equipmentTitle } from '../../interlocking/blocking.ts';
import { canWords, newCan, subjectOfCan } from '../../knowledge/cans.ts';
import { driverOf } from '../../knowledge/parties.ts';
import type { SignalId } from '../../layout/model.ts';
import { warningOf } from '../../people/instructions.ts';
import type { World } from '../../people/world.ts';
import type { CommandOf, Reportable } from '../../protocol/commands.ts';
import { CAN_PARTS, CAN_PLACES } from '../../protocol/terms.ts';
import { canStillLasts } from '../../rules/cans.ts';
import { deskTitle, verdictsOn } from '../../rules/rule.ts';
import { Refused, type Act } from '../judging.ts';
import { numbered, partyNamed, reportableNamed, sameName, signalNamed, trainNamed } from '../names.ts';
import { address, checkNothingPending, giveInstruction } from './speaking.ts';

const ENDED_CANS_KEPT = 30;

export function recordCan(
  { world }: Act,
  { kind, speedKmh, parts, instructions, ...command }: CommandOf<'can'>,
): string {
  const { knowledge } = world;
  if ((kind === 'speed') !== (speedKmh !== undefined))
    throw new Refused('A speed goes with a speed restriction, and with no other CAN.');
  // One that is over, or whose train has gone, is still to be recorded.
  const unended = knowledge.cans.findLast((can) => can.kind === kind && sameName(can.name, command.name));
  const name = unended?.name ?? reportableNamed(world, CAN_PLACES[kind], command.name);
  const can = unended ?? newCan(world, kind, name);
  const stage = can.number === undefined ? 'declared' : 'amended';
  can.number ??= ++knowledge.cansDeclared;
  // Those who were warned of another speed have not been warned of this one.
  if (can.form?.speedKmh !== speedKmh) can.warned = [];
  can.form = { speedKmh, parts, instructions };
  const struck = CAN_PARTS.filter((part) => !parts.includes(part));
  const text = `CAN ${can.number} ${stage === 'declared' ? 'recorded' : stage}: ${canWords(can)}.`;
  world.emit('can', text, {
    number: can.number,
    stage,
    canKind: kind,
    name,
    speedKmh,
    ticked: parts,
    struck,
    instructions,
    tracks: can.tracks,
    issuedBy: deskTitle(world.layout),
    reportedBy: can.reported?.by,
    about: subjectOfCan(can),
  });
  return text;
}

export function warn({ world }: Act, { number, ...command }: CommandOf<'warn'>): string {
  const party = driverOf(trainNamed(world, command.train).id);
  const can = numbered(world.knowledge.cans, number, 'CAN');
  if (!can.form)
    throw new Refused(
      `CAN ${number} is an emergency stop, and has no warning. Record what is wrong as a CAN of its own.`,
    );
  checkNothingPending(world, party);
  return giveInstruction(world, party, { is: 'warning', warning: warningOf(can) });
}

export function restrain({ world }: Act, command: CommandOf<'restrain'>): string {
  const party = driverOf(trainNamed(world, command.train).id);
  checkNothingPending(world, party);
  return giveInstruction(world, party, { is: 'restraint', signal: signalNamed(world.layout, command.signal).id });
}

function troubleWords({ knowledge }: World, equipment: Reportable, name: string): string {
  const cans = knowledge.cans.filter(
    (can) => can.kind !== 'emergency' && CAN_PLACES[can.kind] === equipment && can.name === name && can.number,
  );
  if (cans.length === 0) return `I report trouble with ${equipmentTitle(equipment, name)}.`;
  return cans.map((can) => `CAN ${can.number}: ${canWords(can)}.`).join(' ');
}

export function reportTo({ world }: Act, { equipment, ...command }: CommandOf<'report'>): string {
  const party = partyNamed(world, command.party);
  const name = reportableNamed(world, equipment, command.name);
  return address(world, party, troubleWords(world, equipment, name), { about: 'told', equipment, name });
}

export function endCan({ world, judge }: Act, { number }: CommandOf<'end-can'>): string {
  const { knowledge } = world;
  const can = numbered(knowledge.cans, number, 'CAN');
  judge(verdictsOn([canStillLasts], world, can));
  can.endedS = world.nowS;
  knowledge.cans = knowledge.cans.filter((other) => other !== can);
  knowledge.endedCans = [...knowledge.endedCans.slice(1 - ENDED_CANS_KEPT), can];
  for (const driver of world.drivers.values()) driver.warnings = driver.warnings.filter(({ id }) => id !== can.id);
  if (can.kind === 'signal' && !knowledge.affected.has(can.name as SignalId))
    knowledge.queried.delete(can.name as SignalId);
  world.emit('can', `CAN ${number} ended.`, {
    number,
    stage: 'ended',
    about: subjectOfCan(can),
    issuedTo: can.warned.map((each) => each.number),
  });
  return `CAN ${number} ended.`;
}
