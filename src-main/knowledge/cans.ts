/** Conditions Affecting the Network: coming to know of one, its place, and who will meet it. */
import { setAmong } from '../interlocking/holds.ts';
import { calledLie } from '../interlocking/points.ts';
import { isWorked, legAt, sure, type Leg, type Track, type TrackId, type TrainId } from '../layout/model.ts';
import { wayOn } from '../layout/paths.ts';
import { listed } from '../protocol/prose.ts';
import { CAN_PLACES, type CanKind } from '../protocol/terms.ts';
import { authorityOf, noteChange, type Desk, type Knowledge } from './knowledge.ts';
import type { Can } from './papers.ts';
import { tracksKnownUnder } from './register.ts';

export const canOf = ({ cans }: Knowledge, kind: Can['kind'], name: string): Can | undefined =>
  cans.find((can) => can.kind === kind && can.name === name && !can.over);

function extentOf(desk: Desk, kind: Can['kind'], name: string, train: TrainId | undefined): Track[] {
  const { tracks, posts } = desk.layout;
  switch (kind) {
    case 'emergency':
      return [];
    case 'signal':
      return sure(posts.get(name)).approach.ways.map(({ to }) => to.track);
    case 'crossing':
      return [...tracks.values()].filter(({ levelCrossings }) => levelCrossings.includes(name));
    case 'disabled':
      return tracksKnownUnder(desk, sure(train));
    case 'obstruction':
    case 'speed':
      return [sure(tracks.get(name))];
  }
}

export function newCan(desk: Desk, kind: Can['kind'], name: string): Can {
  const { knowledge, interlocking } = desk;
  const train =
    kind === 'disabled' ? [...knowledge.describer].find(([, { number }]) => number === name)?.[0] : undefined;
  const tracks = extentOf(desk, kind, name, train).map(({ id }) => id);
  const can = {
    id: ++knowledge.cansKnown,
    kind,
    name,
    tracks,
    train,
    knownS: interlocking.nowS,
    over: false,
    told: [],
    warned: [],
    restrained: [],
    reachedBy: [],
  };
  knowledge.cans.push(can);
  return can;
}

/** The desk has been told of a condition, or its own equipment has shown one. */
export function learnOfCan(desk: Desk, kind: CanKind, name: string, by: string, speedKmh?: number): Can {
  const can = canOf(desk.knowledge, kind, name) ?? newCan(desk, kind, name);
  can.reported ??= { by, speedKmh };
  if (!can.told.includes(by)) can.told.push(by);
  return can;
}

export function learnCanIsOver({ knowledge }: Desk, kind: CanKind, name: string): void {
  const can = canOf(knowledge, kind, name);
  if (can) can.over = true;
  if (kind === 'obstruction' && knowledge.obstructed.delete(name as TrackId)) noteChange(knowledge, name as TrackId);
}

export function conditionWords(
  { kind, name, tracks }: Pick<Can, 'kind' | 'name' | 'tracks'>,
  speedKmh: number | undefined,
): string {
  switch (kind) {
    case 'emergency':
      return `emergency stop of ${name ? `signal ${name}` : 'every controlled signal'}`;
    case 'signal':
      return `signal ${name} is affected, and is to be treated as at STOP`;
    case 'crossing':
      return `the level crossing at ${name} is faulty`;
    case 'disabled':
      return `${name} is disabled${tracks.length > 0 ? ` on track ${listed(tracks)}` : ''}`;
    case 'obstruction':
      return `track ${name} is obstructed`;
    case 'speed':
      return `speed is limited to ${speedKmh} km/h on track ${name}`;
  }
}

/** As the desk has recorded it, or else as it was reported. */
export const canWords = (can: Can): string => conditionWords(can, can.form?.speedKmh ?? can.reported?.speedKmh);

export const canTitle = (can: Can): string => `${can.number ? `CAN ${can.number}` : 'the CAN'} (${canWords(can)})`;

/** A train that goes from one leg to the next comes to the place. */
export function comesTo({ kind, name, tracks }: Pick<Can, 'kind' | 'name' | 'tracks'>, leg: Leg, next: Leg): boolean {
  if (kind === 'signal') return leg.post?.id === name || leg.aside?.id === name;
  const inside = tracks.includes(leg.track.id);
  return tracks.includes(next.track.id) && leg.track !== next.track && inside === (kind === 'crossing');
}

/** The line that a train may run over with nothing more done at the desk, and the first leg past where it is held. */
export function lineAhead({ layout, interlocking, knowledge }: Desk, train: TrainId): { legs: Leg[]; beyond?: Leg } {
  const authorised = authorityOf(knowledge, train)?.legs ?? [];
  const legs = new Set<Leg>();
  for (let leg: Leg | undefined = legAt(layout, knowledge.describer.get(train)?.leg); leg && !legs.has(leg);) {
    legs.add(leg);
    const { post }: Leg = leg;
    leg = wayOn(leg, (points) => calledLie(interlocking, points))?.to;
    const held =
      post?.kind === 'signal' &&
      isWorked(post) &&
      !post.permissive &&
      !interlocking.shown.has(post.id) &&
      !setAmong(interlocking, post.routes);
    if (held && leg && !authorised.includes(leg.index)) return { legs: [...legs], beyond: leg };
  }
  return { legs: [...legs] };
}

/** Trains that will meet a condition, and do not know of it. An affected signal holds none of them back. */
export function trainsComingTo(desk: Desk, can: Can): TrainId[] {
  return [...desk.knowledge.describer.keys()].filter((train) => {
    if (train === can.train || can.reachedBy.some((each) => each.train === train)) return false;
    const { legs, beyond } = lineAhead(desk, train);
    const line = can.kind === 'signal' && beyond ? [...legs, beyond] : legs;
    return line.slice(1).some((next, index) => comesTo(can, sure(line[index]), next));
  });
}

/** Its driver has read the warning back, or was the first to report it. */
export const knowsOf = (can: Can, train: TrainId, number: string): boolean =>
  can.warned.some((each) => each.train === train) || can.reported?.by === number;

/** Those who send trains straight to the place, or take them straight from it. */
export function neighboursAffected({ layout }: Desk, can: Can): string[] {
  const names = [...layout.routes.values()].flatMap((route) => {
    const legs = [...route.legs, ...route.onward];
    const last = legs.at(-1)?.post;
    const ends = [route.entry, last].filter((post) => post?.kind === 'boundary');
    const from = route.kind === 'inward' ? legs : legs.filter(({ track }) => !track.junction);
    const meets =
      can.kind === 'signal'
        ? legs.slice(0, -1).some(({ post }) => post?.id === can.name)
        : from.some(({ track }) => can.tracks.includes(track.id));
    return meets ? ends.map(({ neighbour }) => neighbour) : [];
  });
  return [...new Set(names)];
}

export const isDisabled = ({ cans }: Knowledge, train: TrainId | undefined): boolean =>
  train !== undefined && cans.some((can) => can.train === train && !can.over);

/** The equipment or train that a CAN is about, as the record lists it. */
export const subjectOfCan = ({ kind, name }: Pick<Can, 'kind' | 'name'>): string[] =>
  name ? [`${kind === 'emergency' ? 'signal' : CAN_PLACES[kind]} ${name}`] : [];
