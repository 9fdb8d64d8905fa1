/** Subsidiary signals, and movements that have no signal to go by. */
import { shownBy } from '../interlocking/interlocking.ts';
import { isDisabled } from '../knowledge/cans.ts';
import type { Shunt } from '../knowledge/entries.ts';
import { numberOf, type Desk } from '../knowledge/knowledge.ts';
import { lineAhead } from '../knowledge/line-ahead.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import {
  isAutomatic,
  isRunning,
  postTitle,
  signalAt,
  sure,
  type Leg,
  type Post,
  type Route,
  type SignalId,
  type TrainId,
} from '../layout/model.ts';
import { remembered } from '../layout/remembered.ts';
import { isStarting, runsForward } from '../layout/single-lines.ts';
import { passConflict, PATH_GATES, type Movement } from './movement-path.ts';
import { cannotClear, passAuthoritySource, passOnlyIfUnclearable } from './passing-at-stop.ts';
import { passAssistance, passSplitDetection } from './passing-special-cases.ts';
import { assumed, book, gate, type Gate } from './rule.ts';
import { blockWorkingOnAuthority } from './sections.ts';

const SHUNTING_SIGNALS = book('signals', 'Shunting signals');

interface Shunting {
  route: Route;
  /** A running route is being set for a shunting movement. */
  forShunt: boolean;
  /** The train that it is for, if one is coming. */
  train?: TrainId;
}

const isTold = ({ knowledge }: Desk, { train }: Shunting): boolean =>
  train !== undefined && knowledge.shunting.has(train);

const legsBeyond = remembered(({ approach }: Post): ReadonlySet<Leg> => {
  const legs = new Set([approach]);
  for (const leg of legs) for (const { to } of leg.ways) legs.add(to);
  return legs;
});

/** Calling a movement a shunt is a claim. This is why the facts at the desk do not bear it out, if they do not. */
function notAShunt(desk: Desk, { route, train }: Shunting): string | undefined {
  const { layout, knowledge } = desk;
  const shunt = train && knowledge.shunting.get(train);
  if (!train || !shunt) return undefined;
  const { number, nextCall } = sure(knowledge.describer.get(train));
  const isForAttaching = (other: TrainId): boolean => {
    const described = sure(knowledge.describer.get(other));
    return (
      other !== train && (described.ended || !layout.services.has(described.number) || isDisabled(knowledge, other))
    );
  };
  if (route.tracks.some((track) => trainsKnownOn(desk, track).some(isForAttaching))) return undefined;

  const limit = sure(layout.posts.get(shunt.limit));
  const beyond = legsBeyond(route.entry);
  const called = `${number} has been told that it is shunting, but`;
  if (!beyond.has(limit.approach) && !beyond.has(limit.approach.opposite))
    return `${called} this route does not lead to its limit, ${postTitle(limit)}.`;
  if (limit.kind === 'boundary' || (limit.kind === 'signal' && isAutomatic(limit) && beyond.has(limit.approach)))
    return `${called} its limit, ${postTitle(limit)}, is out in the section. That is a running movement.`;
  const { origin, leavesBy, calls = [] } = layout.services.get(number) ?? {};
  const nextStop = calls.slice(nextCall).find(({ stops }) => stops);
  if (nextStop && route.legs.some(({ line, place }) => line.siding && place?.name === nextStop.place)) return undefined;
  const runsThrough =
    origin && 'boundary' in origin && leavesBy && !calls.slice(nextCall).some(({ reverses }) => reverses);
  return runsThrough && limit.kind === 'signal' && isRunning(limit) && beyond.has(limit.approach)
    ? `${called} it is a through train going on its way, with nothing to attach. That is a running movement.`
    : undefined;
}

/** The rule that a route would break if its movement turned out not to be a shunt, where that lets it further on its way. */
export function favourOf(desk: Desk, { route, forShunt }: Shunting): Shunt['favoured'] {
  const signal = route.entry.id;
  if (route.kind === 'shunt') return isStarting(route) ? { signal, rule: 'subsidiary-starting' } : undefined;
  return forShunt && cannotClear(desk, route) && !route.legs.some(({ place }) => place)
    ? { signal, rule: 'running-signal-shunt' }
    : undefined;
}

const SHUNT_IS_A_CLAIM = assumed(
  'a movement is a shunt once its driver is told so, unless its limit is out in the section, or it is a through train going on its way with nothing to attach and no call in a siding',
);

const runningSignalShunt = gate<Shunting>({
  id: 'running-signal-shunt',
  arises: (_, { route, forShunt }) => route.kind === 'running' && forShunt,
  title: 'A running signal authorises a shunt only where no shunt signal can',
  says: 'The driver must first be told. It may then clear into an occupied line.',
  cites: [book('signals', 'Running signals'), SHUNT_IS_A_CLAIM],
  breach(desk, shunting) {
    const { kind, entry, legs } = shunting.route;
    const { forShunt } = shunting;
    const told = isTold(desk, shunting);
    if (kind !== 'running' || entry.kind !== 'signal' || !(forShunt || told)) return undefined;
    const shunt = entry.routes.find((route) => route.kind === 'shunt' && route.legs.every((leg) => legs.includes(leg)));
    if (shunt && !cannotClear(desk, shunt))
      return `Signal ${entry.id} has a subsidiary for this shunting movement. Set the shunt route to ${postTitle(shunt.exit)}.`;
    return told
      ? forShunt
        ? notAShunt(desk, shunting)
        : undefined
      : `Signal ${entry.id} has no shunt aspect, so its driver would take it for a clear line. Tell them first that this is a shunting movement.`;
  },
});

const subsidiaryStarting = gate<Shunting>({
  id: 'subsidiary-starting',
  arises: (_, { route }) => route.kind === 'shunt' && isStarting(route),
  title: 'A subsidiary alone never takes a through movement past a starting signal',
  says: 'A through movement needs the running signal, or an authority to pass it at STOP.',
  cites: [SHUNTING_SIGNALS, SHUNT_IS_A_CLAIM],
  breach(desk, shunting) {
    const { route } = shunting;
    if (route.kind !== 'shunt' || !isStarting(route)) return undefined;
    return isTold(desk, shunting)
      ? notAShunt(desk, shunting)
      : `Signal ${route.entry.id} is a starting signal, so its subsidiary cannot send a train on. If this is a shunting movement, tell the driver so first.`;
  },
});

const shuntThroughSection = gate<Shunting>({
  id: 'shunt-through-section',
  arises: (_, { route }) => route.kind === 'shunt',
  title: 'A shunt signal is no authority to run through a section',
  says: 'A shunt route ends inside the yard, or at a SHUNT LIMIT sign.',
  cites: [SHUNTING_SIGNALS],
  breach: (_, { route: { kind, entry, exit } }) =>
    kind === 'shunt' && (exit.kind === 'boundary' || (exit.kind === 'signal' && isAutomatic(exit)))
      ? `The shunt aspect of signal ${entry.id} would send a movement through the section, to ${postTitle(exit)}. Use the departure signal.`
      : undefined,
});

const subsidiaryHome = gate<Shunting>({
  id: 'subsidiary-home',
  arises: (_, { route: { kind, entry } }) => kind === 'shunt' && entry.kind === 'signal' && entry.role === 'home',
  title: 'A subsidiary takes a running movement past a home signal only if that cannot be cleared',
  says: 'That is, when the home signal has failed or its line is occupied.',
  cites: [SHUNTING_SIGNALS, assumed('outer home and accept signals count as home signals'), SHUNT_IS_A_CLAIM],
  breach(desk, shunting) {
    const { kind, entry, legs } = shunting.route;
    if (
      (isTold(desk, shunting) && !notAShunt(desk, shunting)) ||
      kind !== 'shunt' ||
      entry.kind !== 'signal' ||
      !['home', 'outer-home', 'accept'].includes(entry.role)
    )
      return undefined;
    const running = entry.routes.find((route) => route.kind === 'running' && route.legs.at(-1) === legs.at(-1));
    return running && !cannotClear(desk, running)
      ? `Home signal ${entry.id} has not failed, and its line is clear to ${postTitle(running.exit)}. Set the running route.`
      : undefined;
  },
});

export const SHUNTING_GATES = [runningSignalShunt, subsidiaryHome, subsidiaryStarting, shuntThroughSection];

/** The same two rules, for sending on its way a train that was let past a signal only because it was called a shunt. */
export const SENDING_ON_GATES = [runningSignalShunt, subsidiaryStarting].map((rule): Gate<{ train: TrainId }> => ({
  ...rule,
  arises: () => false,
  breach(desk, { train }) {
    const { favoured } = desk.knowledge.shunting.get(train) ?? {};
    if (favoured?.rule !== rule.id) return undefined;
    const signal = signalAt(desk.layout, favoured.signal as SignalId);
    const isShort = lineAhead(desk, train).legs.includes(signal.approach);
    return isShort && shownBy(desk.interlocking, signal.id) !== 'SHUNT'
      ? undefined
      : `${numberOf(desk.knowledge, train)} was given signal ${signal.id} as a shunting movement, and has done no shunting. Sending it on makes that a through movement. Set it back behind the signal.`;
  },
}));

const shuntSignalsFirst: Gate<Movement> = {
  ...passOnlyIfUnclearable,
  arises: () => false,
  cites: [SHUNTING_SIGNALS],
  breach(desk, { path: { legs } }) {
    for (const { post } of legs.slice(0, -1)) {
      if (post?.kind !== 'signal' || isRunning(post)) continue;
      if (post.routes.some((route) => route.legs.every((leg) => legs.includes(leg)) && !cannotClear(desk, route))) {
        return `Shunt signal ${post.id} can be cleared for this movement. Bring the train up to it, and set its route.`;
      }
    }
    return undefined;
  },
};

const notIntoSingleLine: Gate<Movement> = {
  ...passAuthoritySource,
  arises: () => false,
  breach({ interlocking }, { train, path: { legs } }) {
    const entered = legs
      .flatMap((leg) => leg.track.singleLines.filter((singleLine) => runsForward(singleLine, leg) !== undefined))
      .find(({ tracks }) => !tracks.some(({ id }) => interlocking.described.get(id)?.includes(train)));
    return (
      entered &&
      `This would take the train onto ${entered.name} without a signal, and your word alone is not enough for that. Set it back behind the signal.`
    );
  },
};

/** Where that rule does not apply, the way into a section is still an authority to pass its signal, with all that asks. */
const notRoundDepartureSignal: Gate<Movement> = {
  ...passConflict,
  breach: (desk, movement) =>
    desk.layout.network.rules.has(notIntoSingleLine.id) ? undefined : notIntoSingleLine.breach(desk, movement),
};

export const MOVING_GATES: Gate<Movement>[] = [
  shuntSignalsFirst,
  notIntoSingleLine,
  notRoundDepartureSignal,
  ...PATH_GATES,
  passSplitDetection,
  passAssistance,
  blockWorkingOnAuthority,
];
