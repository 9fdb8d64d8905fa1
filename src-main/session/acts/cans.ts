/** Recording a Condition Affecting the Network, telling people of it, and ending it. */
import { conditionOf, stillToHearOfEnd } from '../../knowledge/cans.ts';
import { recordCanEnded, recordCanForm } from '../../knowledge/changes/can-forms.ts';
import type { Can } from '../../knowledge/entries.ts';
import { canOf } from '../../knowledge/knowledge.ts';
import type { CanKind } from '../../layout/can-kinds.ts';
import { sitesMeet } from '../../layout/kilometrage.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { listed } from '../../protocol/prose.ts';
import { canStillLasts } from '../../rules/can-form.ts';
import { warningIsTrue } from '../../rules/cans.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { type Trouble, besideOf } from '../../talk/conditions.ts';
import { Refused, type Act } from '../judging.ts';
import { sameName } from '../looking-up.ts';
import { crewNamed, numbered, partyNamed, reportableNamed, signalNamed } from '../names.ts';
import { canKindNamed, siteNamed } from '../places.ts';
import { address, checkNothingPending, giveInstruction } from './speaking.ts';

export function checkParticulars(kind: CanKind, { speedKmh, hours }: Pick<Trouble, 'speedKmh' | 'hours'>): void {
  const title = kind.title.toLowerCase();
  if (speedKmh !== undefined && kind.response !== 'limit')
    throw new Refused(`A speed goes with a restriction, and not with a CAN for ${title}.`);
  if (hours && !kind.hours) throw new Refused(`A CAN for ${title} lasts until its cause has gone, and has no hours.`);
  if (hours && hours[1] <= hours[0]) throw new Refused('Its hours must end after they begin.');
}

export function recordCan({ world }: Act, command: CommandOf<'can'>): string {
  const { speedKmh, hours, lengthM, parts, instructions, name } = command;
  const kind = canKindNamed(world.layout, command.kind);
  checkParticulars(kind, command);
  if (kind.response === 'limit' && speedKmh === undefined)
    throw new Refused('A restriction needs its speed, in km/h, after its place.');
  if (lengthM !== undefined && kind.subject !== 'train') throw new Refused('A length goes with a CAN about a train.');
  const site = kind.subject === 'track' ? siteNamed(world.layout, name) : undefined;
  // One that is over, or whose train has gone, is still to be recorded.
  const unended = world.knowledge.cans.findLast((can) => can.kind.id === kind.id && sameName(can.name, name));
  const subject = site?.tracks[0] ?? unended?.name ?? reportableNamed(world, kind.subject, name);
  return recordCanForm(world, kind, subject, { site, speedKmh, hours, lengthM, parts, instructions });
}

export function warn({ world, judge }: Act, { train, number, speedKmh, place }: CommandOf<'warn'>): string {
  const crew = crewNamed(world, train);
  const can = numbered(world.knowledge.cans, number, 'CAN');
  if (!can.form)
    throw new Refused(
      `CAN ${number} is an emergency stop, and has no warning. Record what is wrong as a CAN of its own.`,
    );
  checkNothingPending(world, crew);
  checkParticulars(can.kind, { speedKmh });
  const site = place !== undefined && can.kind.subject === 'track' ? siteNamed(world.layout, place) : undefined;
  const form = {
    ...can.form,
    ...(speedKmh && { speedKmh }),
    ...(site && { site, beside: besideOf(world.layout, can.kind, site) }),
  };
  judge(verdictsOn([warningIsTrue], world, { ...can, form }));
  return giveInstruction(world, crew, { is: 'warning', condition: conditionOf({ ...can, form }) });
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
  const { cans, endedCans, overruns } = world.knowledge;
  const party = partyNamed(world, command.party);
  const site = equipment === 'track' ? siteNamed(world.layout, command.name) : undefined;
  // A train that overran is still to be reported after it has left.
  const overrun = equipment === 'train' ? overruns.find(({ number }) => sameName(number, command.name)) : undefined;
  const name = site?.tracks[0] ?? overrun?.number ?? reportableNamed(world, equipment, command.name);
  // Control is told of an illegal indication even after the signal is put right.
  const untold =
    party.role === 'neighbour'
      ? []
      : endedCans.filter(({ kind, told }) => kind.id === 'signal' && !told.includes(party.name));
  const isAbout = (can: Can): boolean =>
    site ? sitesMeet(can, site) || sitesMeet(conditionOf(can), site) : can.name === name;
  const conditions = [...cans, ...untold]
    .filter((can) => can.kind.id !== 'emergency' && can.kind.subject === equipment && isAbout(can))
    .map(conditionOf);
  return address(world, party, { is: 'report', equipment, name, conditions, overran: overrun?.signal });
}

/** For one that has already ended, this only passes that on. */
export function endCan({ world, judge }: Act, { number, to }: CommandOf<'end-can'>): string {
  const { cans, endedCans } = world.knowledge;
  const ended = endedCans.find((each) => each.number === number && (to ?? stillToHearOfEnd(world, each)).length > 0);
  const can = ended ?? numbered(cans, number, 'CAN');
  const parties = to?.map((name) => partyNamed(world, name)) ?? stillToHearOfEnd(world, can);
  if (!ended) {
    judge(verdictsOn([canStillLasts], world, can));
    recordCanEnded(world, can);
  }
  for (const party of parties) address(world, party, { is: 'can-ended', condition: { ...conditionOf(can), number } });
  const passing = parties.length > 0 ? ` Passing that on to ${listed(parties.map(({ name }) => name))}.` : '';
  return `CAN ${number} ended.${passing}`;
}
