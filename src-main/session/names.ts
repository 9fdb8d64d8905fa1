/** Finds what a command names, whatever its letter case. */
import { sure, type Layout, type Points, type Post, type Signal, type Track } from '../layout/model.ts';
import { neighboursOf } from '../people/neighbours.ts';
import { driverOf, type Party, type World } from '../people/world.ts';
import type { Equipment } from '../protocol/terms.ts';
import type { Train } from '../railway/railway.ts';
import { Refused } from './judging.ts';

export const sameName = (first: string, second: string): boolean => first.toLowerCase() === second.toLowerCase();

function lookUp<Item extends { id: string }>(items: Map<string, Item>, name: string): Item | undefined {
  return items.get(name) ?? [...items.values()].find(({ id }) => sameName(id, name));
}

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

export const trackNamed = (layout: Layout, name: string): Track =>
  lookUp(layout.tracks, name) ?? missing('track circuit', name);

export function signalNamed(layout: Layout, name: string): Signal {
  const post = lookUp(layout.posts, name);
  return post?.kind === 'signal' ? post : missing('signal', name);
}

/** By their control, or by the name of one of its ends. */
export function pointsNamed(layout: Layout, name: string): Points {
  const end = layout.diagram.points.find((candidate) => sameName(candidate.name, name));
  return lookUp(layout.points, name) ?? (end ? sure(layout.points.get(end.points)) : missing('set of points', name));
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

export function partyNamed(world: World, name: string): Party {
  const train = findTrain(world, name);
  const neighbours = neighboursOf(world.layout);
  const neighbour = neighbours.find((candidate) => sameName(candidate, name));
  if (train) return driverOf(train.id);
  if (neighbour) return { role: 'neighbour', name: neighbour };
  if (sameName(name, 'maintainer')) return { role: 'maintainer' };
  throw new Refused(
    `Nobody answers to "${name}". Name a train on the diagram, or one of: ${[...neighbours, 'maintainer'].join(', ')}.`,
  );
}
