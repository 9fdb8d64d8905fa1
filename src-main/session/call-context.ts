/** What the desk's books say of a call, which is all that a trainee's words are read against. */
import { conditionOf, isDisabled, stillToHearOfEnd } from '../knowledge/cans.ts';
import { authorityOf } from '../knowledge/knowledge.ts';
import { overrunBy } from '../knowledge/special-working.ts';
import { isRunning, legAt, signalAt, sure } from '../layout/model.ts';
import { callWith } from '../people/telephone.ts';
import { isRepeatedRightly } from '../rules/reading-back.ts';
import type { Crew, Party } from '../talk/parties.ts';
import type { CallContext, DriverContext } from '../talk/understanding/reading.ts';
import type { World } from './world.ts';
import { followCalled } from '../interlocking/points.ts';

function driverContext(world: World, { train, name }: Crew): DriverContext {
  const { layout, interlocking, knowledge } = world;
  const leg = legAt(layout, sure(knowledge.describer.get(train)).leg);
  const given = knowledge.identified.get(train)?.signal ?? knowledge.inSight.get(train);
  const next = followCalled(interlocking, leg, ({ post }) => post?.kind === 'signal' && isRunning(post))?.at(-1)?.post;
  const at = given ? signalAt(layout, given) : next?.kind === 'signal' ? next : undefined;
  const isHeld = knowledge.identified.get(train)?.standing === true || knowledge.heldBy.get(train) === 'signal';
  const isQueried = knowledge.unclear.has(train) || [...knowledge.queried.values()].includes(name);
  return {
    at,
    held:
      at !== undefined && isHeld && (!at.indicated || !interlocking.shown.has(at.id) || knowledge.affected.has(at.id)),
    staying:
      knowledge.staying.get(train) ??
      (knowledge.cans.some(({ restrained }) => restrained.includes(train)) ? 'wait' : undefined),
    stranded: knowledge.stranded.has(train) || overrunBy(knowledge, train) !== undefined,
    inDanger: knowledge.endangered.has(name),
    hasAuthority: authorityOf(knowledge, train) !== undefined,
    hasWarrant: knowledge.warrants.some((each) => each.train === train),
    section: followCalled(interlocking, leg, ({ track }) => track.section !== undefined)?.at(-1)?.track.section,
    queried: knowledge.routeQueried.has(train) ? 'route' : isQueried ? 'aspect' : undefined,
    told: callWith(world, { name })?.told,
  };
}

function readBackOf({ layout, knowledge }: World, party: Party): CallContext['readBack'] {
  const pending = knowledge.readBacks.get(party.name);
  if (pending) return { said: pending.said, right: !pending.heard || isRepeatedRightly(layout, pending) };
  const isStaying =
    party.role === 'driver' && knowledge.staying.has(party.train) && knowledge.unconfirmed.has(party.train);
  return isStaying ? { said: { is: 'stay' }, right: true } : undefined;
}

export function contextOf(world: World, party: Party): CallContext {
  const { layout, knowledge } = world;
  const { describer, cans, endedCans, grants, pilotWorking } = knowledge;
  const unheard = endedCans.filter((can) => stillToHearOfEnd(world, can).some(({ name }) => name === party.name));
  return {
    layout,
    party,
    trains: [
      ...layout.services.keys(),
      ...[...describer.values()].map(({ number }) => number),
      ...knowledge.trainOffers.map(({ train }) => train),
    ],
    readBack: readBackOf(world, party),
    cans: [...cans, ...unheard]
      .filter(({ kind }) => kind.id !== 'emergency')
      .map((can) => ({ ...conditionOf(can), ended: !cans.includes(can) })),
    waiting: [...describer].map(([train, { number }]) => ({
      train: number,
      signal: knowledge.identified.get(train)?.signal,
      trouble: overrunBy(knowledge, train) ? 'overran' : isDisabled(knowledge, train) ? 'disabled' : undefined,
    })),
    works: knowledge.worksites.map(({ number, inForce, kind }) => ({
      number,
      inForce,
      occupancy: kind === 'occupancy',
    })),
    granted: [...grants, ...(pilotWorking ? [pilotWorking.grant] : [])].map(({ proposal }) => proposal),
    testsWanted: [...knowledge.testsWanted],
    offers: knowledge.trainOffers
      .filter(({ neighbour }) => neighbour === party.name)
      .map(({ train, way }) => ({ train, way })),
    driver: party.role === 'driver' ? driverContext(world, party) : undefined,
  };
}
