/** The train register, which the describer keeps: which trains went over which track, and when. */
import type { Interlocking } from '../interlocking/interlocking.ts';
import { sure, type Layout, type Path, type Track, type TrackId, type TrainId } from '../layout/model.ts';
import { remembered } from '../layout/remembered.ts';
import { noteChange, type Desk, type Knowledge } from './knowledge.ts';
import type { Passage } from './papers.ts';

const PASSAGES_KEPT = 3;

const openPassage = (knowledge: Knowledge, track: TrackId, train: TrainId): Passage | undefined =>
  knowledge.register.get(track)?.find((passage) => passage.train === train && passage.outS === undefined);

export function registerIn(knowledge: Knowledge, track: TrackId, train: TrainId, number: string, inS: number): void {
  if (openPassage(knowledge, track, train)) return;
  const earlier = knowledge.register.get(track) ?? [];
  const kept = earlier.filter(({ outS }, index) => outS === undefined || index > earlier.length - PASSAGES_KEPT);
  knowledge.register.set(track, [...kept, { train, number, inS }]);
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
    .toSorted((a, b) => Number(b.outS === undefined) - Number(a.outS === undefined) || b.inS - a.inS);
}

export function trainsShownOn({ occupied, described }: Interlocking, { id, indicated }: Track): TrainId[] {
  return indicated && occupied.has(id) ? (described.get(id) ?? []) : [];
}

/** Trains that the diagram shows on a track or, where it shows none, that the register has not yet out of it. */
export function trainsKnownOn({ interlocking, knowledge }: Desk, track: Track): TrainId[] {
  if (track.indicated) return trainsShownOn(interlocking, track);
  return (knowledge.register.get(track.id) ?? []).filter(({ outS }) => outS === undefined).map(({ train }) => train);
}

const unindicatedIn = remembered(({ tracks }: Layout) => [...tracks.values()].filter(({ indicated }) => !indicated));

export function tracksKnownUnder(desk: Desk, train: TrainId): Track[] {
  const tracks = new Set(unindicatedIn(desk.layout));
  for (const [id, trains] of desk.interlocking.described)
    if (trains.includes(train)) tracks.add(sure(desk.layout.tracks.get(id)));
  return [...tracks].filter((track) => trainsKnownOn(desk, track).includes(train));
}

/** A track as a signaller would write it in the register. */
export function placeWords({ section, legs }: Track): string {
  const place = legs.find((leg) => leg.place)?.place;
  if (place && !section) return `${place.name} ${/^\d/.test(place.track) ? 'No. ' : ''}${place.track}`;
  return section ? `the ${section.id} section` : `the ${sure(legs[0]).line.name}`;
}
