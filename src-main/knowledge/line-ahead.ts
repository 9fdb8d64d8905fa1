/** Where trains will go with nothing more done at the desk, and so who is coming to what. */
import { setAmong } from '../interlocking/holds.ts';
import { calledLie, followCalled } from '../interlocking/points.ts';
import { isRunning, isWorked, legAt, sure, type Leg, type Post, type Signal, type TrainId } from '../layout/model.ts';
import { wayOn } from '../layout/paths.ts';
import type { Described } from './entries.ts';
import { authorityOf, type Desk } from './knowledge.ts';
import { trainsKnownOn } from './register.ts';

/**
 * The line that a train may run over, and the first leg past where it is held. A signal with a route set may clear at
 * any moment, so it holds nothing unless `asShown`.
 */
export function lineAhead(desk: Desk, train: TrainId, asShown = false): { legs: Leg[]; beyond?: Leg } {
  const { layout, interlocking, knowledge } = desk;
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
      (asShown || !setAmong(interlocking, post.routes));
    if (held && leg && !authorised.includes(leg.index)) return { legs: [...legs], beyond: leg };
  }
  return { legs: [...legs] };
}

/** The train that will come to a post first: the nearest, looking back along the line as the points are called. */
export function firstTrainTo({ layout, interlocking, knowledge }: Desk, post: Post): TrainId | undefined {
  const fronts = Map.groupBy(knowledge.describer, ([, { leg }]) => leg);
  // Vehicles left standing go nowhere.
  const orderOf = ([, { number, order }]: [TrainId, Described]): number =>
    layout.services.has(number) ? order : Number.MAX_SAFE_INTEGER;
  const behind = (leg: Leg): Leg[] =>
    leg.opposite.ways
      .map(({ to }) => to.opposite)
      .filter((each) => each !== post.approach && wayOn(each, (points) => calledLie(interlocking, points))?.to === leg);
  for (let legs = fronts.size > 0 ? [post.approach] : []; legs.length > 0; legs = legs.flatMap(behind)) {
    const here = legs.flatMap(({ index }) => fronts.get(index) ?? []);
    if (here.length > 0) return here.toSorted((a, b) => orderOf(a) - orderOf(b))[0]?.[0];
  }
  return undefined;
}

/** Trains on the line ahead of an overrun as far as the second signal, or routed over it, and work on that line. */
export function endangeredBy(desk: Desk, train: TrainId, signal: Signal): { trains: TrainId[]; works: number[] } {
  const { layout, interlocking, knowledge } = desk;
  let signals = 0;
  const ends = ({ post, ways }: Leg): boolean =>
    ways.length === 0 || (post?.kind === 'signal' && isRunning(post) && ++signals > 1);
  const tracks = (followCalled(interlocking, sure(signal.approach.ways[0]).to, ends) ?? []).map(({ track }) => track);
  const isInTheWay = (other: TrainId): boolean => {
    const { legs } = lineAhead(desk, other);
    // One that is following has this same signal to stop at.
    return (
      tracks.some((track) => trainsKnownOn(desk, track).includes(other)) ||
      (!legs.includes(signal.approach) && legs.some(({ track }) => tracks.includes(track)))
    );
  };
  return {
    trains: [...knowledge.describer]
      .filter(([other, { number }]) => other !== train && layout.services.has(number) && isInTheWay(other))
      .map(([other]) => other),
    works: knowledge.worksites
      .filter((work) => work.inForce && tracks.some(({ id }) => work.tracks.includes(id)))
      .map(({ number }) => number),
  };
}

/** Trains that have overrun and may be moving yet. One that does not answer has stopped once it has long been still. */
export function runawaysOf({ layout, interlocking, knowledge }: Desk): TrainId[] {
  return [...knowledge.runaways.keys()].filter((train) => {
    const { number, steppedS } = sure(knowledge.describer.get(train));
    return !knowledge.unanswered.has(number) || interlocking.nowS < steppedS + layout.settings.protectS;
  });
}
