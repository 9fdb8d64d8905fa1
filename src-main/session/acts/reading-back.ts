/** Answering a read-back, of an authority or of any other instruction. */
import { recordAuthority } from '../../knowledge/changes/authorities.ts';
import { noteConfirmed } from '../../knowledge/changes/done.ts';
import type { Authority, ReadBack } from '../../knowledge/entries.ts';
import { authorityOf } from '../../knowledge/knowledge.ts';
import { callWith } from '../../people/telephone.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { worksiteClear } from '../../rules/blocking-facilities.ts';
import { correctionIsNeeded, passReadBack } from '../../rules/reading-back.ts';
import { isBreach, verdictsOn, type Verdict } from '../../rules/rule.ts';
import { protectingSignalsAtStop } from '../../rules/work-on-track.ts';
import { instructionWords } from '../../talk/desk-wording.ts';
import { partyTitle, type Party } from '../../talk/parties.ts';
import { Refused, type Act } from '../judging.ts';
import { partyNamed } from '../names.ts';
import type { World } from '../world.ts';
import { authorityVerdicts } from './authorising.ts';
import { address } from './speaking.ts';

/** With none, it is an instruction to stay that has been read back. */
function readBackFrom(world: World, party: Party): ReadBack | undefined {
  const { layout, knowledge } = world;
  const pending = knowledge.readBacks.get(party.name);
  if (pending) return pending;
  if (party.role !== 'driver') throw new Refused(`The ${partyTitle(layout, party)} has nothing to read back.`);
  if (knowledge.staying.has(party.train)) return undefined;
  const authority = authorityOf(knowledge, party.train);
  throw new Refused(
    authority
      ? `Authority ${authority.number} is already in force.`
      : `${party.name} has no authority, and has read nothing back.`,
  );
}

const authorityIn = ({ knowledge }: World, { party, said }: ReadBack): Authority | undefined =>
  said.is === 'authority' && party.role === 'driver' ? authorityOf(knowledge, party.train) : undefined;

/** The railway may have changed while they were speaking, so every gate that has not been broken is asked again. */
function freshVerdicts(world: World, pending: ReadBack): Verdict[] {
  const { said, breached } = pending;
  const authority = authorityIn(world, pending);
  if (authority) return authorityVerdicts(world, authority).filter(({ rule }) => !authority.breached.includes(rule.id));
  const work = said.is === 'assurance' && world.knowledge.worksites.find(({ number }) => number === said.work);
  return work && !breached ? verdictsOn([worksiteClear, protectingSignalsAtStop], world, work) : [];
}

export function acknowledge({ world, judge }: Act, command: CommandOf<'acknowledge'>): string {
  const { layout } = world;
  const party = partyNamed(world, command.party);
  const pending = readBackFrom(world, party);
  const verdicts = pending ? [...verdictsOn([passReadBack], world, pending), ...freshVerdicts(world, pending)] : [];
  judge(verdicts);

  const authority = pending && authorityIn(world, pending);
  address(world, party, { is: 'confirm' });
  noteConfirmed(world, party);
  if (!pending) return `Acknowledged. ${party.name} is to stay.`;
  if (!authority) return `Acknowledged. ${instructionWords(layout, pending.said)}`;
  recordAuthority(world, authority, 'in-force', 'is in force', {
    words: authority.words,
    wording: authority.wording,
    broken: verdicts.filter(isBreach).map(({ rule }) => rule.id),
  });
  return `Authority ${authority.number} is in force.`;
}

export function correct({ world, judge }: Act, command: CommandOf<'correct'>): string {
  const party = partyNamed(world, command.party);
  const pending = readBackFrom(world, party);
  if (pending && !pending.heard) throw new Refused('It has not been repeated yet. Wait for the read-back.');
  judge(verdictsOn([correctionIsNeeded], world, pending));

  const authority = pending && authorityIn(world, pending);
  if (authority) recordAuthority(world, authority, 'corrected', 'is given again');
  address(world, party, pending ? { is: 'instruct', instruction: pending.said, again: true } : { is: 'say-again' });
  return `${authority ? `Authority ${authority.number} given` : 'Said'} again. Listen to the read-back.`;
}

/** It casts no doubt on what was said, so it is never a breach. */
export function askAgain({ world }: Act, command: CommandOf<'say-again'>): string {
  const party = partyNamed(world, command.party);
  if (!callWith(world, party)?.lastSaid)
    throw new Refused(`The ${partyTitle(world.layout, party)} has said nothing on a call that is still open.`);
  return address(world, party, { is: 'say-again' });
}
