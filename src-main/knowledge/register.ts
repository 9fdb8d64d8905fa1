/** The train register, which the describer keeps: which trains went over which track, and when. */
import type { Interlocking } from '../interlocking/interlocking.ts';
import { sure, type Layout, type Path, type Track, type TrainId } from '../layout/model.ts';
import { remembered } from '../layout/remembered.ts';
import type { Passage } from './entries.ts';
import type { Desk, Knowledge } from './knowledge.ts';

/** It has train detection, but none that the desk can see. */
export const isHidden = ({ detected, indicated }: Track): boolean => detected && !indicated;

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

/** Trains that the diagram shows on a track or has lost there or, where it shows none, that the register has not yet out of it. */
export function trainsKnownOn({ interlocking, knowledge }: Desk, track: Track): TrainId[] {
  if (track.indicated && knowledge.vanished.size === 0) return trainsShownOn(interlocking, track);
  if (track.indicated) {
    const lost = [...knowledge.vanished].flatMap(([train, id]) => (id === track.id ? [train] : []));
    return [...new Set([...trainsShownOn(interlocking, track), ...lost])];
  }
  return (knowledge.register.get(track.id) ?? []).filter(({ outS }) => outS === undefined).map(({ train }) => train);
}

const unindicatedIn = remembered(({ tracks }: Layout) => [...tracks.values()].filter(({ indicated }) => !indicated));

export function tracksKnownUnder(desk: Desk, train: TrainId): Track[] {
  const tracks = new Set(unindicatedIn(desk.layout));
  for (const [id, trains] of desk.interlocking.described)
    if (trains.includes(train)) tracks.add(sure(desk.layout.tracks.get(id)));
  const lostOn = desk.knowledge.vanished.get(train);
  if (lostOn) tracks.add(sure(desk.layout.tracks.get(lostOn)));
  return [...tracks].filter((track) => trainsKnownOn(desk, track).includes(train));
}

/** A track as a signaller would write it in the register. */
export function placeWords({ section, legs }: Track): string {
  const place = legs.find((leg) => leg.place)?.place;
  if (place && !section) return `${place.name} ${/^\d/.test(place.track) ? 'No. ' : ''}${place.track}`;
  return section ? `the ${section.id} section` : `the ${sure(legs[0]).line.name}`;
}
