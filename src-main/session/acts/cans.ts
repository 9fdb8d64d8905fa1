/** Recording a Condition Affecting the Network, telling people of it, and ending it. */
import { conditionOf } from '../../knowledge/cans.ts';
import { recordCanEnded, recordCanForm } from '../../knowledge/changes/conditions.ts';
import { canOf } from '../../knowledge/knowledge.ts';
import { forgetCondition } from '../../people/colleagues/neighbours.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { CAN_PLACES } from '../../protocol/terms.ts';
import { canStillLasts, warningIsTrue } from '../../rules/cans.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { Refused, type Act } from '../judging.ts';
import { crewNamed, numbered, partyNamed, reportableNamed, sameName, signalNamed } from '../names.ts';
import { address, checkNothingPending, giveInstruction } from './speaking.ts';

export function recordCan({ world }: Act, { kind, speedKmh, parts, instructions, name }: CommandOf<'can'>): string {
  if ((kind === 'speed') !== (speedKmh !== undefined))
    throw new Refused('A speed goes with a speed restriction, and with no other CAN.');
  // One that is over, or whose train has gone, is still to be recorded.
  const unended = world.knowledge.cans.findLast((can) => can.kind === kind && sameName(can.name, name));
  const place = unended?.name ?? reportableNamed(world, CAN_PLACES[kind], name);
  return recordCanForm(world, kind, place, { speedKmh, parts, instructions });
}

export function warn({ world, judge }: Act, { train, number }: CommandOf<'warn'>): string {
  const crew = crewNamed(world, train);
  const can = numbered(world.knowledge.cans, number, 'CAN');
  if (!can.form)
    throw new Refused(
      `CAN ${number} is an emergency stop, and has no warning. Record what is wrong as a CAN of its own.`,
    );
  checkNothingPending(world, crew);
  judge(verdictsOn([warningIsTrue], world, can));
  return giveInstruction(world, crew, { is: 'warning', condition: conditionOf(can) });
}

export function restrain({ world }: Act, command: CommandOf<'restrain'>): string {
  const crew = crewNamed(world, command.train);
  checkNothingPending(world, crew);
  const signal = signalNamed(world.layout, command.signal).id;
  return giveInstruction(world, crew, {
    is: 'restraint',
    signal,
    condition: canOf(world.knowledge, 'signal', signal)?.id,
  });
}

export function reportTo({ world }: Act, { equipment, ...command }: CommandOf<'report'>): string {
  const { cans, endedCans } = world.knowledge;
  const party = partyNamed(world, command.party);
  const name = reportableNamed(world, equipment, command.name);
  // Control is told of an illegal indication even after the signal is put right.
  const untold =
    party.role === 'neighbour'
      ? []
      : endedCans.filter(({ kind, told }) => kind === 'signal' && !told.includes(party.name));
  const conditions = [...cans, ...untold]
    .filter((can) => can.kind !== 'emergency' && CAN_PLACES[can.kind] === equipment && can.name === name)
    .map(conditionOf);
  return address(world, party, { is: 'report', equipment, name, conditions });
}

export function endCan({ world, judge }: Act, { number }: CommandOf<'end-can'>): string {
  const can = numbered(world.knowledge.cans, number, 'CAN');
  judge(verdictsOn([canStillLasts], world, can));
  recordCanEnded(world, can);
  forgetCondition(world, can.id);
  return `CAN ${number} ended.`;
}
