/** Keeps what the diagram shows up to date. It looks again only at what has been touched, so its work follows what moved. */
import { heldAmong, overlapOf, stillHeld } from '../interlocking/holds.ts';
import { calledLie } from '../interlocking/points.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import {
  legAt,
  signalAt,
  signalsOf,
  sure,
  type Points,
  type Route,
  type Signal,
  type Track,
  type TrainId,
} from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { indicationsIn, newParts } from '../protocol/indication-parts.ts';
import type { Lie } from '../protocol/terms.ts';
import type { IndicationChange, Indications, PointsView } from '../protocol/view.ts';
import { pointsView, signalView, type Failing } from './indications.ts';

/** What a route's holds light up and lock. */
interface Lit {
  routed: number[];
  overlap: number[];
  locked: Points[];
}

function litBy({ interlocking }: Desk, route: Route): Lit {
  const lit: Lit = { routed: [], overlap: [], locked: [] };
  for (const held of route.kind === 'inward' ? [] : heldAmong(interlocking, [route])) {
    const [path, overlap] = [stillHeld(held), overlapOf(held)];
    // With no train detection, nothing shows how far a train has gone along its route.
    for (const { track, piece } of path.legs)
      if (track.detected || held.hold.phase !== 'entered') lit.routed.push(piece);
    for (const { piece } of overlap.legs) lit.overlap.push(piece);
    for (const { points } of [...path.settings, ...overlap.settings]) lit.locked.push(points);
  }
  return lit;
}

/** Moves a count from some items to others, and gives those that it has changed. */
function recount<Item>(counts: Map<Item, number>, before: Item[] = [], after: Item[]): Item[] {
  for (const item of after) counts.set(item, (counts.get(item) ?? 0) + 1);
  for (const item of before) {
    const count = sure(counts.get(item)) - 1;
    if (count > 0) counts.set(item, count);
    else counts.delete(item);
  }
  return [...before, ...after];
}

function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (!first || !second || typeof first !== 'object' || typeof second !== 'object') return false;
  const [a, b] = [first, second] as [Record<string, unknown>, Record<string, unknown>];
  for (const key in a) if (!isSame(a[key], b[key])) return false;
  for (const key in b) if (a[key] === undefined && b[key] !== undefined) return false;
  return true;
}

/** A train's number, where it was, and the points between it and its next signal. */
interface Followed {
  number: string;
  leg: number;
  points: Points[];
}

export class Indicator {
  readonly touched: { signals: Set<Signal>; points: Set<Points>; tracks: Set<Track> };
  readonly failing: Failing = { signals: new Map(), points: new Map() };
  readonly #shown = newParts();
  readonly #lit = new Map<Route, Lit>();
  readonly #counts = {
    routed: new Map<number, number>(),
    overlap: new Map<number, number>(),
    locked: new Map<Points, number>(),
  };
  readonly #followed = new Map<TrainId, Followed>();
  /** Those that can change with nothing to touch them: by the clock, or by what someone says. */
  #watched: { signals: Signal[]; points: Points[] } = { signals: [], points: [] };
  #changes: IndicationChange[] = [];
  #whole: Indications | undefined;

  constructor({ layout, interlocking }: Desk) {
    this.touched = {
      signals: new Set(signalsOf(layout)),
      points: new Set(layout.points.values()),
      tracks: new Set(layout.tracks.values()),
    };
    for (const route of interlocking.holds.keys()) interlocking.reheld.add(route);
  }

  get indications(): Indications {
    return (this.#whole ??= indicationsIn(this.#shown));
  }

  /** Gives what has changed since it was last called. */
  update(desk: Desk): IndicationChange[] {
    const { layout, interlocking, knowledge } = desk;
    const { touched } = this;
    this.#changes = [];
    for (const track of touched.tracks) {
      this.#show('occupied', track.id, (track.indicated && interlocking.occupied.has(track.id)) || undefined);
      this.#show('unexplained', track.id, knowledge.failedTracks.has(track.id) || undefined);
      if (track.junction)
        for (const { ways } of track.legs) for (const { needs } of ways) if (needs) touched.points.add(needs.points);
    }
    for (const name of [...interlocking.failedCrossings, ...this.#shown.crossings.keys()])
      this.#show('crossings', name, interlocking.failedCrossings.has(String(name)) || undefined);
    for (const id of interlocking.reheld) this.#relight(desk, sure(layout.routes.get(id)));
    const queried = [...knowledge.queried.keys()].map((id) => signalAt(layout, id));
    const reported = [...knowledge.ground.keys()].map((id) => sure(layout.points.get(id)));
    for (const signal of [...queried, ...this.#watched.signals]) touched.signals.add(signal);
    for (const points of [...reported, ...this.#watched.points]) touched.points.add(points);
    this.#watched = { signals: queried, points: reported };
    const called = this.#showPoints(desk);
    this.#showSignals(desk);
    this.#showTrains(desk, called);
    for (const each of [touched.signals, touched.points, touched.tracks, interlocking.reheld])
      if (each.size > 0) each.clear();
    return this.#changes;
  }

  #show(part: keyof Indications, item: string | number, state: unknown): void {
    const shown = this.#shown[part];
    if (isSame(shown.get(item), state)) return;
    if (state === undefined) shown.delete(item);
    else shown.set(item, state);
    this.#changes.push([part, item, state ?? null]);
    this.#whole = undefined;
  }

  #relight(desk: Desk, route: Route): void {
    const [before, after] = [this.#lit.get(route), litBy(desk, route)];
    this.#lit.set(route, after);
    for (const part of ['routed', 'overlap'] as const) {
      const counts = this.#counts[part];
      for (const piece of recount(counts, before?.[part], after[part]))
        this.#show(part, piece, counts.has(piece) || undefined);
    }
    for (const points of recount(this.#counts.locked, before?.locked, after.locked)) this.touched.points.add(points);
  }

  /** Gives those that have been called the other way. */
  #showPoints(desk: Desk): Points[] {
    const called: Points[] = [];
    for (const points of this.touched.points) {
      if (points.hand) continue;
      const before = this.#shown.points.get(points.id) as PointsView | undefined;
      const view = pointsView(desk, points, this.#counts.locked.has(points));
      this.#show('points', points.id, view);
      if (view.called !== before?.called) called.push(points);
      if (view.state === 'moving') this.#watched.points.push(points);
      if (view.state !== 'undetected') this.failing.points.delete(points.id);
      else {
        // A signal says that its points are moving until they are overdue.
        if (before?.state === 'moving')
          for (const { entry } of points.routes) if (entry.kind === 'signal') this.touched.signals.add(entry);
        this.failing.points.set(points.id, view);
      }
    }
    return called;
  }

  #showSignals(desk: Desk): void {
    for (const signal of this.touched.signals) {
      if (!signal.indicated || signal.role === 'not-in-use') continue;
      const view = signalView(desk, signal);
      this.#show('signals', signal.id, view);
      if (view.failed) this.failing.signals.set(signal.id, view);
      else this.failing.signals.delete(signal.id);
    }
  }

  #showTrains({ layout, interlocking, knowledge: { describer } }: Desk, called: Points[]): void {
    for (const [train, { number }] of this.#followed) {
      if (describer.get(train)?.number === number) continue;
      this.#followed.delete(train);
      this.#show('trains', number, undefined);
    }
    for (const [train, { number, leg: index }] of describer) {
      const followed = this.#followed.get(train);
      if (
        followed?.leg === index &&
        (called.length === 0 || !followed.points.some((points) => called.includes(points)))
      )
        continue;
      const leg = legAt(layout, index);
      const points: Points[] = [];
      const lieOf = (each: Points): Lie => {
        points.push(each);
        return calledLie(interlocking, each);
      };
      const signal = follow(leg, lieOf, ({ post }) => post?.kind === 'signal')?.at(-1)?.post?.id;
      this.#followed.set(train, { number, leg: index, points });
      this.#show('trains', number, {
        piece: leg.piece,
        forward: leg.direction === 'down',
        signal,
        ...(!leg.track.detected && { undetected: true }),
      });
    }
  }
}
