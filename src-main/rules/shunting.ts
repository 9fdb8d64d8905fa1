/** Subsidiary signals, and movements that have no signal to go by. */
import { isAutomatic, isRunning, postTitle, type Route } from '../layout/model.ts';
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
  /** The driver of the train that it is for has been told that this is a shunting movement. */
  told: boolean;
}

const runningSignalShunt = gate<Shunting>({
  id: 'running-signal-shunt',
  arises: (_, { route, forShunt }) => route.kind === 'running' && forShunt,
  title: 'A running signal authorises a shunt only where no shunt signal can',
  says: 'The driver must first be told. It may then clear into an occupied line.',
  cites: [book('signals', 'Running signals')],
  breach(desk, { route: { kind, entry, legs }, forShunt, told }) {
    if (kind !== 'running' || entry.kind !== 'signal' || !(forShunt || told)) return undefined;
    const shunt = entry.routes.find((route) => route.kind === 'shunt' && route.legs.every((leg) => legs.includes(leg)));
    if (shunt && !cannotClear(desk, shunt, entry))
      return `Signal ${entry.id} has a subsidiary for this shunting movement. Set the shunt route to ${postTitle(shunt.exit)}.`;
    return told
      ? undefined
      : `Signal ${entry.id} has no shunt aspect, so its driver would take it for a clear line. Tell them first that this is a shunting movement.`;
  },
});

const subsidiaryStarting = gate<Shunting>({
  id: 'subsidiary-starting',
  arises: (_, { route }) => route.kind === 'shunt' && isStarting(route),
  title: 'A subsidiary alone never takes a through movement past a starting signal',
  says: 'A through movement needs the running signal, or an authority to pass it at STOP.',
  cites: [SHUNTING_SIGNALS, assumed('a movement is a through movement until its driver is told that it is a shunt')],
  breach: (_, { route, told }) =>
    route.kind === 'shunt' && isStarting(route) && !told
      ? `Signal ${route.entry.id} is a starting signal, so its subsidiary cannot send a train on. If this is a shunting movement, tell the driver so first.`
      : undefined,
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
  cites: [
    SHUNTING_SIGNALS,
    assumed(
      'outer home and accept signals count as home signals, and a movement is a running one until its driver is told that it is a shunt',
    ),
  ],
  breach(desk, { route: { kind, entry, legs }, told }) {
    if (told || kind !== 'shunt' || entry.kind !== 'signal' || !['home', 'outer-home', 'accept'].includes(entry.role))
      return undefined;
    const running = entry.routes.find((route) => route.kind === 'running' && route.legs.at(-1) === legs.at(-1));
    return running && !cannotClear(desk, running, entry)
      ? `Home signal ${entry.id} has not failed, and its line is clear to ${postTitle(running.exit)}. Set the running route.`
      : undefined;
  },
});

export const SHUNTING_GATES = [runningSignalShunt, subsidiaryHome, subsidiaryStarting, shuntThroughSection];

const shuntSignalsFirst: Gate<Movement> = {
  ...passOnlyIfUnclearable,
  arises: () => false,
  cites: [SHUNTING_SIGNALS],
  breach(desk, { path: { legs } }) {
    for (const { post } of legs.slice(0, -1)) {
      if (post?.kind !== 'signal' || isRunning(post)) continue;
      if (
        post.routes.some((route) => route.legs.every((leg) => legs.includes(leg)) && !cannotClear(desk, route, post))
      ) {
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
