/** Names are matched whatever their letter case. */
import type { Layout, Track } from '../layout/model.ts';

export const sameName = (first: string, second: string): boolean => first.toLowerCase() === second.toLowerCase();

export function lookUp<Item extends { id: string }>(items: Map<string, Item>, name: string): Item | undefined {
  return items.get(name) ?? [...items.values()].find(({ id }) => sameName(id, name));
}

export const findTrack = ({ tracks }: Layout, name: string): Track | undefined => lookUp(tracks, name);
