/** Finds what a command names, whatever its letter case. */
import { colleaguesOf } from '../knowledge/knowledge.ts';
import { sure, type Layout, type Points, type Post, type Section, type Signal } from '../layout/model.ts';
import type { Reportable, Telling } from '../protocol/commands.ts';
import type { Equipment } from '../protocol/terms.ts';
import type { Train } from '../railway/railway.ts';
import { driverOf, type Crew, type Party } from '../talk/parties.ts';
import { Refused } from './judging.ts';
import { lookUp, sameName } from './looking-up.ts';
import { trackNamed } from './places.ts';
import type { World } from './world.ts';

function missing(what: string, name: string): never {
  throw new Refused(`There is no ${what} called "${name}" on this diagram.`);
}

/** By its own name or, where only one way leads to them, by a neighbour's. */
export function postNamed(layout: Layout, name: string): Post {
  const named = lookUp(layout.posts, name);
  if (named) return named;
  const exits = new Set([...layout.routes.values()].map(({ exit }) => exit));
  const [only, another] = [...exits].filter((exit) => exit.kind === 'boundary' && sameName(exit.neighbour, name));
  return only && !another ? only : missing('signal or end of a line', name);
}

export function signalNamed(layout: Layout, name: string): Signal {
  const post = lookUp(layout.posts, name);
  return post?.kind === 'signal' ? post : missing('signal', name);
}

/** By their control, or by the name of one of its ends. */
export function pointsNamed(layout: Layout, name: string): Points {
  const end = layout.diagram.points.find((candidate) => sameName(candidate.name, name));
  const points =
    lookUp(layout.points, name) ?? (end ? sure(layout.points.get(end.points)) : missing('set of points', name));
  if (points.hand)
    throw new Refused(
      `${points.id} are hand points. Train crews work them, and the desk has no control or indication of them.`,
    );
  return points;
}

export function equipmentNamed(layout: Layout, equipment: Equipment | 'crossing', name: string): string {
  if (equipment === 'crossing')
    return (
      layout.diagram.levelCrossings.find((crossing) => sameName(crossing.name, name))?.name ??
      missing('level crossing', name)
    );
  return { signal: signalNamed, points: pointsNamed, track: trackNamed }[equipment](layout, name).id;
}

const findTrain = ({ railway }: World, name: string): Train | undefined =>
  [...railway.trains.values()].find(({ number }) => sameName(number, name));

export const trainNamed = (world: World, name: string): Train => findTrain(world, name) ?? missing('train', name);

export const crewNamed = (world: World, name: string): Crew => driverOf(trainNamed(world, name));

export function partyNamed(world: World, name: string): Party {
  const train = findTrain(world, name);
  const colleagues = colleaguesOf(world);
  // Someone may be calling whom the desk does not know of yet.
  const party = train
    ? driverOf(train)
    : (colleagues.find((each) => sameName(each.name, name)) ??
      world.calls.find((call) => call.state !== 'ended' && sameName(call.party, name))?.with);
  if (party) return party;
  throw new Refused(
    `Nobody answers to "${name}". Name a train on the diagram, or one of: ${colleagues.map((each) => each.name).join(', ')}.`,
  );
}

export const sectionNamed = (layout: Layout, name: string): Section =>
  lookUp(layout.sections, name) ?? missing('section', name);

export const reportableNamed = (world: World, equipment: Reportable, name: string): string =>
  equipment === 'train' ? trainNamed(world, name).number : equipmentNamed(world.layout, equipment, name);

export function numbered<Item extends { number?: number }>(items: readonly Item[], number: number, what: string): Item {
  const item = items.find((each) => each.number === number);
  if (!item) throw new Refused(`${what} ${number} is not in force.`);
  return item;
}

/** The same statements, with each name as the diagram spells it. */
export function spelt({ layout }: World, { lastTrain, failures, block }: Telling): Telling {
  const number = (train: string): string =>
    [...layout.services.keys()].find((known) => sameName(known, train)) ?? train;
  let last = lastTrain;
  if (last?.is === 'left') last = { ...last, train: number(last.train) };
  if (last?.is === 'in') last = { ...last, train: number(last.train), track: trackNamed(layout, last.track).id };
  return {
    lastTrain: last,
    failures: failures?.map(({ equipment, name }) => ({
      equipment,
      name: equipmentNamed(layout, equipment === 'obstruction' ? 'track' : equipment, name),
    })),
    block,
  };
}
