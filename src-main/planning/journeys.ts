/** How far each train can go as things stand, and the place at which it next needs the desk. */
import { heldAmong, overlapOf, setAmong } from '../interlocking/holds.ts';
import { followCalled } from '../interlocking/points.ts';
import { blockBeyond, hasDefectiveSignal, isLockedOutByFault, isUndetectedFor } from '../knowledge/block.ts';
import type { Described } from '../knowledge/entries.ts';
import { authorityOf, canOf } from '../knowledge/knowledge.ts';
import { possessionAround } from '../knowledge/protection.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import {
  isWorked,
  legAt,
  sure,
  type Leg,
  type Path,
  type Post,
  type Route,
  type SignalId,
  type Track,
  type TrainId,
} from '../layout/model.ts';
import { levelCrossingsOn } from '../layout/paths.ts';
import { remembered } from '../layout/remembered.ts';
import { postBehind, serves, stageOf, UNBOOKED_COST, WRONG_EXIT_COST, type Stage } from './goals.ts';
import { hopsOf, type Hop } from './hops.ts';
import type { Outlook } from './outlook.ts';

export interface Journey {
  train: TrainId;
  described: Described;
  /** From its front to `at`. */
  legs: Leg[];
  /** Those of its hops that the desk has set. */
  routes: Route[];
  /** Where it will be held. Absent if it is leaving. */
  at?: Post;
  /** What it has to do from there. Absent if that is nothing, or if it turns back first. */
  stage?: Stage;
  /** For a train that turns back before `at`: the post that it will then face, and its work from there. */
  turned?: { at?: Post; stage?: Stage };
  /** It may not leave `at` before then. */
  dueOutS: number;
  /** The signal at `at` is cleared for the wrong neighbour, which cannot wait until the train is due there. */
  misrouted?: true;
  /** The route from `at`, if it is set the wrong way for this train and there is still time to alter it. */
  wrongRoute?: Route;
  /** Another train is in between. */
  behind: boolean;
}

export const NOT_YET_IN = -1 as TrainId;

const holds = ({ knowledge }: Outlook, train: TrainId, { id }: Track): boolean =>
  knowledge.warrants.some((warrant) => warrant.train === train && warrant.tracks.includes(id));

/** The first token or Train Order track on a hop, if the train holds nothing for it. */
export const unheldTrack = (outlook: Outlook, train: TrainId, { tracks }: Path): Track | undefined => {
  const track = tracks.find(({ section }) => section);
  return track && !holds(outlook, train, track) ? track : undefined;
};

export const needsWord = ({ kind }: Post): boolean => kind === 'stop' || kind === 'yard-limit-absolute';

const choicesOf = remembered((_costs: Stage['costs']) => new Map<Post, Hop[]>());

/** The cheapest first. One that leads nowhere useful is left out. */
export function hopsOn({ layout }: Pick<Outlook, 'layout'>, post: Post, { costs }: Stage): readonly Hop[] {
  const choices = choicesOf(costs);
  if (!choices.has(post))
    choices.set(
      post,
      (hopsOf(layout).from.get(post) ?? [])
        .filter((hop) => costs.has(hop))
        .toSorted((a, b) => sure(costs.get(a)) - sure(costs.get(b))),
    );
  return sure(choices.get(post));
}

/** Those that are worth taking: not one to the wrong neighbour, while there is a way to the right one. */
export function hopsWorthTaking(outlook: Pick<Outlook, 'layout'>, post: Post, stage: Stage): Hop[] {
  const hops = hopsOn(outlook, post, stage);
  const costOf = (hop: Hop | undefined): number => sure(stage.costs.get(sure(hop)));
  return hops.filter((hop) => costOf(hop) <= costOf(hops[0]) + 2 * UNBOOKED_COST);
}

/** A subsidiary is no way round a running signal that could be cleared. */
export const isSubsidiaryBeside = (hops: readonly Hop[], { route, to }: Hop): boolean =>
  route?.kind === 'shunt' && hops.some((other) => other.route?.kind === 'running' && other.to === to);

export const othersOn = (outlook: Outlook, train: TrainId, tracks: readonly Track[]): TrainId[] =>
  tracks.flatMap((track) => trainsKnownOn(outlook, track).filter((other) => other !== train));

/** The hop that a train will take from a post with nothing more from the desk. */
function hopTaken(outlook: Outlook, train: TrainId, post: Post, stage: Stage | undefined): Hop | undefined {
  const all = hopsOf(outlook.layout).from.get(post) ?? [];
  const authority = authorityOf(outlook.knowledge, train);
  const authorised =
    authority?.stage === 'in-force'
      ? all.find(({ legs }) => authority.legs.includes(sure(legs.at(-1)).index))
      : undefined;
  let hop: Hop | undefined;
  if (post.kind === 'signal' && isWorked(post)) {
    const set = setAmong(outlook.interlocking, post.routes)?.route;
    const inside = possessionAround(outlook, post)?.admitted.includes(train)
      ? all.find(({ route }) => route === blockBeyond(outlook, post))
      : undefined;
    hop = authorised ?? inside ?? (set && !isFailed(outlook, set) ? all.find(({ route }) => route === set) : undefined);
  } else if (needsWord(post)) hop = authorised;
  else {
    const useful = stage && all.length > 1 ? hopsOn(outlook, post, stage) : all;
    hop = useful.find(({ tracks }) => othersOn(outlook, train, tracks).length === 0) ?? useful[0];
  }
  return hop && !unheldTrack(outlook, train, hop) ? hop : undefined;
}

/** A failure, and not a train, keeps the signal of this route at STOP. */
export function isFailed(outlook: Outlook, route: Route): boolean {
  const { interlocking, knowledge } = outlook;
  const held = setAmong(interlocking, [route]);
  const hasFailure = (path: Path): boolean =>
    (route.kind !== 'shunt' && path.tracks.some(({ id }) => knowledge.failedTracks.has(id))) ||
    path.settings.some(({ points }) => isUndetectedFor(interlocking, path, points));
  if (hasDefectiveSignal(outlook, route)) return true;
  if (interlocking.shown.has(route.entry.id as SignalId)) return false;
  return (
    hasFailure(route) ||
    (held ? [overlapOf(held)] : route.overlaps).every(hasFailure) ||
    (interlocking.failedCrossings.size > 0 &&
      levelCrossingsOn(route).some((name) => interlocking.failedCrossings.has(name))) ||
    (knowledge.failedTracks.size > 0 && isLockedOutByFault(outlook, route))
  );
}

/** Takes a journey over a path, making any calls on it. */
export function travel(journey: Journey, path: Pick<Path, 'legs'>, nowS: number): void {
  journey.legs = journey.legs.concat(path.legs);
  journey.at = path.legs.at(-1)?.post;
  journey.wrongRoute = undefined;
  for (let call = journey.stage?.call; call && serves(path, call); call = journey.stage?.call) {
    const { next } = sure(journey.stage);
    journey.dueOutS = Math.max(journey.dueOutS, call.departS ?? 0, nowS);
    journey.stage = call.reverses ? undefined : next;
    if (call.reverses) journey.turned = { at: postBehind(path, call), stage: next };
  }
}

/** Another train is between this one and the end of its journey so far. */
function isBehind({ fronts }: Outlook, { described, legs }: Journey): boolean {
  const isAhead = (other: Described): boolean =>
    other !== described && (other.leg !== described.leg || other.order < described.order);
  return legs.some(({ index }) => fronts.get(index)?.some(isAhead));
}

/** A signal with this many others before it can be put back without changing any aspect that the driver has seen. */
export const SIGNALS_UNSEEN = 3;

/** It leads nowhere useful, or to the wrong neighbour; or to the wrong platform, and only because it sets itself. */
export function isAstray(outlook: Outlook, stage: Stage, hop: Hop): boolean {
  const [best] = hopsOn(outlook, hop.from, stage);
  if (!best) return false;
  const extra = (stage.costs.get(hop) ?? Infinity) - sure(stage.costs.get(best));
  const setsItself = hop.route !== undefined && outlook.interlocking.repeating.has(hop.route.id);
  return extra > (setsItself ? UNBOOKED_COST / 2 : WRONG_EXIT_COST - UNBOOKED_COST);
}

/** A route that the train could use after a fashion is altered only if the driver is not running on it. */
function isWrongWay(outlook: Outlook, { train, stage, routes, described, legs }: Journey, hop: Hop): boolean {
  if (!stage || !isAstray(outlook, stage, hop)) return false;
  if (!stage.costs.has(hop) || train === NOT_YET_IN) return true;
  const isStanding =
    described.dueOutS > outlook.nowS ||
    outlook.knowledge.staying.has(train) ||
    outlook.knowledge.routeQueried.has(train);
  return (
    (isStanding && routes.length === 0) || legs.filter(({ post }) => post?.kind === 'signal').length > SIGNALS_UNSEEN
  );
}

/** Takes it on through every post that will not hold it. */
export function runOn(outlook: Outlook, journey: Journey): Journey {
  const seen = new Set<Post>();
  while (journey.at && journey.stage && !seen.has(journey.at)) {
    seen.add(journey.at);
    const hop = hopTaken(outlook, journey.train, journey.at, journey.stage);
    if (!hop) break;
    const worked = hop.from.kind === 'signal' && isWorked(hop.from);
    // The route is for the train in front, and will not be there for this one.
    if (worked && hop.route && !outlook.interlocking.repeating.has(hop.route.id) && isBehind(outlook, journey)) break;
    // A route that is set the wrong way is the desk's to alter.
    if (worked && isWrongWay(outlook, journey, hop) && !authorityOf(outlook.knowledge, journey.train)) {
      if (journey.stage.costs.has(hop)) journey.misrouted = true;
      journey.wrongRoute = hop.route;
      break;
    }
    if (hop.route && worked) journey.routes = [...journey.routes, hop.route];
    travel(journey, hop, outlook.nowS);
  }
  if (journey.at?.kind === 'boundary') journey.at = undefined;
  journey.behind = isBehind(outlook, journey);
  return journey;
}

/** The legs from a train's front to the first post that it must obey. Inside a route, that is the route's exit. */
function firstLegs({ layout, interlocking }: Outlook, train: TrainId, leg: number): Leg[] {
  const head = legAt(layout, leg);
  const within = heldAmong(interlocking, head.track.routes).find(
    ({ hold, route }) => hold.train === train && route.legs.includes(head),
  )?.route;
  return (
    within?.legs.slice(within.legs.indexOf(head)) ??
    followCalled(interlocking, head, ({ post }) => post !== undefined) ?? [head]
  );
}

export function journeysOf(outlook: Outlook): Journey[] {
  const { layout, knowledge } = outlook;
  return [...knowledge.describer].map(([train, described]) => {
    const service = layout.services.get(described.number);
    const stage =
      service && !canOf(knowledge, 'disabled', described.number)
        ? stageOf(layout, service, described.nextCall)
        : undefined;
    const journey: Journey = {
      train,
      described,
      legs: [],
      routes: [],
      stage,
      dueOutS: described.dueOutS,
      behind: false,
    };
    const legs = firstLegs(outlook, train, described.leg);
    // Its front may be past the place at which it is about to stop.
    const passed =
      stage?.call && !serves({ legs }, stage.call)
        ? (legs[0]?.opposite.ways ?? [])
            .map(({ to }) => to.opposite)
            .filter(
              ({ place, track }) => place?.name === stage.call?.place && trainsKnownOn(outlook, track).includes(train),
            )
        : [];
    travel(journey, { legs: passed[0] ? [passed[0], ...legs] : legs }, outlook.nowS);
    return runOn(outlook, journey);
  });
}
