/** Issuing and taking back tokens, Train Orders and special authorities. */
import { followCalled } from '../../interlocking/points.ts';
import { blocksTo } from '../../knowledge/block.ts';
import { enterWarrant, recordWarrant } from '../../knowledge/changes/authorities.ts';
import { authorityOf } from '../../knowledge/knowledge.ts';
import { pilotWorkingOver, spaGrantFor } from '../../knowledge/special-working.ts';
import { termsOfWarrant, tokenFor, warrantsOver } from '../../knowledge/warrants.ts';
import { isAutomatic, legAt, postTitle, sure, type Leg, type Route, type Section } from '../../layout/model.ts';
import { follow, pathOver } from '../../layout/paths.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { WARRANT_TITLES } from '../../protocol/terms.ts';
import type { Train } from '../../railway/railway.ts';
import { legsUnder, realLie } from '../../railway/trains.ts';
import { passConflict } from '../../rules/movement-path.ts';
import { passAssistance } from '../../rules/passing-special-cases.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { tokenAndOrder, warrantIsClear } from '../../rules/sections.ts';
import { specialIsGranted } from '../../rules/special-working.ts';
import { assistArranged } from '../../rules/trains-in-trouble.ts';
import { driverOf } from '../../talk/parties.ts';
import type { SpecialProposal, WarrantTerms } from '../../talk/terms.ts';
import { Refused, type Act } from '../judging.ts';
import { postNamed, sectionNamed, signalNamed, trainNamed } from '../names.ts';
import type { World } from '../world.ts';
import { address, checkNothingPending, giveInstruction } from './speaking.ts';

const idsOf = (legs: Leg[]): Pick<WarrantTerms, 'legs' | 'tracks'> => ({
  legs: legs.map(({ index }) => index),
  tracks: pathOver(legs).tracks.map(({ id }) => id),
});

function issue(world: World, line: Omit<WarrantTerms, 'number'>, train: Train): string {
  const entry = enterWarrant(world, line, train.id);
  const warrant = termsOfWarrant(entry);
  recordWarrant(world, entry, 'issued');
  return warrant.limit === undefined
    ? address(world, driverOf(train), { is: 'token', warrant })
    : giveInstruction(world, driverOf(train), { is: 'warrant', warrant });
}

/** The line ahead of a train as the desk has it, to the first leg that `ends` accepts. */
function lineFrom(
  { layout, interlocking, knowledge }: World,
  train: Train,
  ends: (leg: Leg) => boolean,
): Leg[] | undefined {
  return followCalled(interlocking, legAt(layout, knowledge.describer.get(train.id)?.leg), ends);
}

export function token({ world, judge }: Act, command: CommandOf<'token'>): string {
  const [train, section] = [trainNamed(world, command.train), sectionNamed(world.layout, command.section)];
  const terms = tokenFor(section);
  if (section.working !== 'token') throw new Refused(`${section.id} is Train Order territory, and has no token.`);
  if (warrantsOver(world.knowledge, terms.tracks).some((held) => held.train === train.id))
    throw new Refused(`${train.number} already holds that section.`);
  // A token is a thing, handed over or drawn from an instrument at an end of its section.
  const under = legsUnder(world.railway, train);
  const nextSection = (from: Leg): Section | undefined =>
    follow(from, realLie(world.railway), ({ track }) => track.section !== undefined)?.at(-1)?.track.section;
  if (![sure(under.at(-1)), sure(under[0]).opposite].some((leg) => nextSection(leg) === section))
    throw new Refused(`${train.number} is not at an end of the ${section.id} section, so it cannot take the token.`);
  judge(verdictsOn([tokenAndOrder, warrantIsClear], world, { train: train.id, tracks: section.tracks }));
  return issue(world, terms, train);
}

export function order({ world, judge }: Act, command: CommandOf<'order'>): string {
  const [train, limit] = [trainNamed(world, command.train), postNamed(world.layout, command.limit)];
  const line = lineFrom(world, train, ({ post }) => post === limit) ?? [];
  const legs = line.filter(({ track }) => track.section?.working === 'train-order');
  const ends = limit.kind !== 'boundary' && limit.kind !== 'hand-points';
  if (!ends || legs.length === 0 || legs.at(-1) !== line.at(-1))
    throw new Refused(
      `A Train Order ends at a sign or signal in Train Order territory ahead of the train. For ${train.number}, ${postTitle(limit)} is not one.`,
    );
  checkNothingPending(world, driverOf(train));
  // A train that is waiting beyond a control boundary would be met head on.
  const beyond =
    limit.kind === 'control-boundary'
      ? (followCalled(world.interlocking, limit.approach, ({ post }) => post?.kind === 'boundary') ?? [])
      : [];
  judge(
    verdictsOn([tokenAndOrder, warrantIsClear], world, {
      train: train.id,
      tracks: pathOver([...legs, ...beyond]).tracks,
    }),
  );
  return issue(world, { kind: 'train-order', limit: limit.id, ...idsOf(legs) }, train);
}

/** The line from a signal to a limit, and the section in it as the controller would be asked for that. */
export function specialLine(
  world: World,
  { kind, ...command }: Omit<CommandOf<'special'>, 'type'>,
): { train: Train; line: Leg[]; route?: Route; proposal: Omit<SpecialProposal, 'is'> } {
  const { layout } = world;
  const [train, signal, limit] = [
    trainNamed(world, command.train),
    signalNamed(layout, command.signal),
    postNamed(layout, command.limit),
  ];
  const blocks = blocksTo(world, signal, limit);
  const unattended = signal.unattended
    ? followCalled(world.interlocking, sure(signal.approach.ways[0]).to, ({ post }) => post === limit)
    : undefined;
  const line = unattended ?? blocks.flatMap(({ legs }) => legs);
  if (line.length === 0)
    throw new Refused(`No block, or run of automatic blocks, leads from signal ${signal.id} to ${postTitle(limit)}.`);
  if (kind !== 'spa' && line.some(({ track }) => track.section))
    throw new Refused('Only the token, a Train Order or a Special Proceed Authority takes a train into that section.');
  if (kind !== 'yard-limits' && limit.kind === 'signal' && isAutomatic(limit))
    throw new Refused(
      `A ${WARRANT_TITLES[kind]} covers the whole section. Name the controlled signal or the boundary at its far end.`,
    );
  const section = line.slice(line.findLastIndex(({ track }, index) => track.junction && index < line.length - 1) + 1);
  const proposal = {
    for: { train: train.id, number: train.number },
    signal: signal.id,
    limit: limit.id,
    ...idsOf(section),
    assurances: [],
  };
  return { train, line, route: blocks[0], proposal };
}

export function special({ world, judge }: Act, command: CommandOf<'special'>): string {
  const { knowledge } = world;
  const { kind } = command;
  const { train, line, route, proposal } = specialLine(world, command);
  const { signal, limit } = proposal;
  const path = pathOver(line);
  checkNothingPending(world, driverOf(train));
  judge([
    ...verdictsOn([passConflict, passAssistance, assistArranged], world, {
      train: train.id,
      path,
      route,
      willReverse: false,
    }),
    ...(kind === 'yard-limits' ? [] : verdictsOn([specialIsGranted], world, { ...proposal, is: kind })),
  ]);
  const grant = {
    spa: spaGrantFor(knowledge, train.id, signal, limit),
    'pilot-staff': pilotWorkingOver(knowledge, path.tracks)?.grant,
    'yard-limits': undefined,
  }[kind];
  // The authority to pass the signal looks after the junction, which others need again as soon as the train is over it.
  const legs = line.filter(({ track }) => kind === 'yard-limits' || !track.junction);
  return issue(world, { kind, signal, limit, authorisedAs: grant?.number, ...idsOf(legs) }, train);
}

export function takeBack({ world }: Act, command: CommandOf<'take-back'>): string {
  const train = trainNamed(world, command.train);
  const warrant = world.knowledge.warrants.findLast((each) => each.train === train.id);
  if (!warrant) throw new Refused(`${train.number} holds no token, Train Order or special authority.`);
  if (warrant.signal && authorityOf(world.knowledge, train.id))
    throw new Refused(`Cancel the authority for ${train.number} to pass signal ${warrant.signal} first.`);
  return address(world, driverOf(train), { is: 'take-back', warrant: termsOfWarrant(warrant) });
}
