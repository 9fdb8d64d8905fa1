/** The train register, which the describer keeps: which trains went over which track, and when. */
import type { Path, TrackId, TrainId } from '../layout/model.ts';
import { noteChange, type Knowledge, type Passage } from './knowledge.ts';

const PASSAGES_KEPT = 3;

const openPassage = (knowledge: Knowledge, track: TrackId, train: TrainId): Passage | undefined =>
  knowledge.register.get(track)?.find((passage) => passage.train === train && passage.outS === undefined);

export function registerIn(knowledge: Knowledge, track: TrackId, train: TrainId, number: string, inS: number): void {
  if (openPassage(knowledge, track, train)) return;
  const earlier = knowledge.register.get(track) ?? [];
  knowledge.register.set(track, [...earlier.slice(1 - PASSAGES_KEPT), { train, number, inS }]);
  noteChange(knowledge, track);
}

export function registerOut(knowledge: Knowledge, track: TrackId, train: TrainId, outS: number): void {
  const passage = openPassage(knowledge, track, train);
  if (passage) passage.outS = outS;
  noteChange(knowledge, track);
}

/** The last trains to use any part of a block, latest first. One still in it has no `outS`. */
export function passagesThrough(knowledge: Knowledge, { tracks }: Path): Passage[] {
  const all = tracks.flatMap(({ id }) => knowledge.register.get(id) ?? []);
  return [...Map.groupBy(all, ({ train }) => train).values()]
    .flatMap((parts): Passage[] => {
      const latest = parts.reduce((a, b) => (b.inS > a.inS ? b : a));
      const inS = Math.min(...parts.filter(({ number }) => number === latest.number).map((part) => part.inS));
      const outS = Math.max(...parts.map((part) => part.outS ?? Infinity));
      return [{ train: latest.train, number: latest.number, inS, outS: outS === Infinity ? undefined : outS }];
    })
    .toSorted((a, b) => Number(b.outS === undefined) - Number(a.outS === undefined) || b.inS - a.inS)
    .slice(0, PASSAGES_KEPT);
}
