/** Subsidiary signals, and movements that have no signal to go by. */
import { isRunning, postTitle, type Route } from '../layout/model.ts';
import { passConflict, PATH_GATES, type Movement } from './movement-path.ts';
import { cannotClear, passAuthoritySource, passOnlyIfUnclearable } from './passing-at-stop.ts';
import { assumed, book, gate, type Gate } from './rule.ts';

const SHUNTING_SIGNALS = book('signals', 'Shunting signals');

export const subsidiaryHome = gate<Route>({
  id: 'subsidiary-home',
  title: 'A subsidiary takes a running movement past a home signal only if that cannot be cleared',
  says: 'That is, when the home signal has failed or its line is occupied.',
  cites: [SHUNTING_SIGNALS, assumed('a movement is a running movement wherever a running route goes the same way')],
  breach(desk, { kind, entry, legs }) {
    if (kind !== 'shunt' || entry.kind !== 'signal' || !['home', 'outer-home', 'accept'].includes(entry.role))
      return undefined;
    const running = entry.routes.find((route) => route.kind === 'running' && route.legs.at(-1) === legs.at(-1));
    return running && !cannotClear(desk, running, entry)
      ? `Home signal ${entry.id} has not failed, and its line is clear to ${postTitle(running.exit)}. Set the running route.`
      : undefined;
  },
});

const shuntSignalsFirst: Gate<Movement> = {
  ...passOnlyIfUnclearable,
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
  breach({ interlocking }, { train, path: { legs } }) {
    const entered = legs
      .flatMap((leg) => leg.track.singleLines.filter(({ forward }) => forward.has(leg) || forward.has(leg.opposite)))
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
];
