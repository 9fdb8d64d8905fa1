/** Routes, points, the emergency stop and manual block working. */
import { heldAmong, routeTitle, setAmong, setForShunt, setRepeating } from '../../interlocking/holds.ts';
import { callPoints, pointsLock } from '../../interlocking/points.ts';
import { findRoutes } from '../../interlocking/route-finding.ts';
import { cancelRoute } from '../../interlocking/route-release.ts';
import { setRoute } from '../../interlocking/route-setting.ts';
import { blocksTo } from '../../knowledge/block.ts';
import { canWords } from '../../knowledge/cans.ts';
import { declareEmergency } from '../../knowledge/changes/can-forms.ts';
import { noteFavoured } from '../../knowledge/changes/done.ts';
import { beginBlockWorking, finishBlockWorking } from '../../knowledge/changes/protection.ts';
import { firstTrainTo } from '../../knowledge/line-ahead.ts';
import { waysIn } from '../../knowledge/protection.ts';
import { deskBeyond } from '../../knowledge/train-offers.ts';
import { isAutomatic, isWorked, postTitle, signalsOf, type Layout, type Signal } from '../../layout/model.ts';
import { pathOver } from '../../layout/paths.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { capitalised, listed } from '../../protocol/prose.ts';
import { formatTime } from '../../protocol/time.ts';
import { clearWhenNeeded } from '../../rules/clearing-signals.ts';
import { blockWorkingLasts, protectionKept } from '../../rules/protection.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { blockWorking, blockWorkingCanStart } from '../../rules/sections.ts';
import { favourOf, SHUNTING_GATES } from '../../rules/shunting.ts';
import { isNeeded } from '../approaching.ts';
import { countIntoBlockWorking } from '../following-trains.ts';
import {
  changeInterlocking,
  effectOf,
  lockedOut,
  noteRestrictions,
  Refused,
  routeVerdicts,
  type Act,
} from '../judging.ts';
import { numbered, pointsNamed, postNamed, signalNamed } from '../names.ts';
import { checkAccepted } from './offering.ts';

function controlledSignal(layout: Layout, name: string): Signal {
  const signal = signalNamed(layout, name);
  if (isWorked(signal)) return signal;
  if (!isAutomatic(signal))
    throw new Refused(
      `Signal ${signal.id} ${signal.unattended ? 'is at an unattended location, and stays at STOP' : 'has no control of its own'}.`,
    );
  throw lockedOut(`Signal ${signal.id} has no control`, {
    lock: 'automatic-signals',
    why: 'it is automatic, and worked by trains alone',
  });
}

const viaWords = ({ via }: { via?: string }): string => (via ? ` via ${via}` : '');

export function route(act: Act, command: CommandOf<'route'>): string {
  const { layout, interlocking } = act.world;
  const [entry, exit] = [controlledSignal(layout, command.entry), postNamed(layout, command.exit)];
  const chain = findRoutes(interlocking, entry, exit, command.shunt ?? false, command.via);
  if (!chain) {
    const exits = [...new Set(entry.routes.map((each) => `${each.exit.id}${viaWords(each)}`))];
    const hint = exits.length > 0 ? ` Its routes lead to ${listed(exits)}.` : '';
    throw new Refused(
      `No ${command.shunt ? 'shunt ' : ''}route leads from signal ${entry.id} to ${postTitle(exit)}${viaWords(command)}.${hint}`,
    );
  }
  const forShunt = command.shunt === true && chain[0]?.kind === 'running';
  const train = firstTrainTo(act.world, entry);
  const favoured = chain.map((part) => favourOf(act.world, { route: part, forShunt })).find(Boolean);
  changeInterlocking(act, (trial) => {
    // From the far end back, so that each overlap follows the route ahead of it.
    for (const part of chain.filter(({ kind }) => kind !== 'automatic').toReversed()) {
      const locked = setRoute(trial, part);
      if (locked) throw lockedOut(`${capitalised(routeTitle(part))} cannot be set`, locked);
    }

    for (const part of chain.filter(({ kind }) => kind !== 'automatic'))
      act.judge(
        verdictsOn([clearWhenNeeded], act.world, { route: part, isNeeded: () => isNeeded(act.world, trial, part) }),
      );

    for (const part of chain) if (part.kind !== 'automatic') checkAccepted(act.world, part, train);

    act.judge(chain.flatMap((part) => verdictsOn(SHUNTING_GATES, act.world, { route: part, forShunt, train })));
    act.judge(
      chain
        .filter(({ kind }) => kind !== 'automatic')
        .flatMap((part) => routeVerdicts(act.world, part, train, forShunt || part.kind === 'shunt')),
    );
    // A route that was already set, or is set again while approach locked, takes this command's purpose.
    for (const held of heldAmong(trial, chain)) {
      if (held.hold.phase === 'set') setForShunt(trial, held, forShunt ? { train } : undefined);
    }
  });
  if (train && favoured) noteFavoured(act.world, train, favoured);
  return `${chain[0]?.kind === 'shunt' ? 'Shunt route' : 'Route'} set from signal ${entry.id} to ${postTitle(exit)}${viaWords(chain.find(({ via }) => via) ?? command)}.`;
}

export function cancel(act: Act, command: CommandOf<'cancel'>): string {
  const signal = controlledSignal(act.world.layout, command.signal);
  const change = (trial: Act['world']['interlocking']): number | undefined => {
    const held = setAmong(trial, signal.routes);
    if (held) {
      cancelRoute(trial, held);
      return held.hold.releaseAtS;
    }
    const [other] = heldAmong(trial, signal.routes);
    if (!other) throw new Refused(`No route is set from signal ${signal.id}.`);
    throw lockedOut(
      `The route from signal ${signal.id} cannot be freed yet`,
      other.hold.phase === 'entered'
        ? { lock: 'route-holding', why: 'a train is in it, and it frees behind the train' }
        : { lock: 'approach-locking', why: `it is approach locked until ${formatTime(other.hold.releaseAtS ?? 0)}` },
    );
  };
  const releaseAtS = changeInterlocking(act, change, { altering: command.alter });
  return `Route from signal ${signal.id} cancelled${releaseAtS === undefined ? '' : `. It is approach locked until ${formatTime(releaseAtS)}`}.`;
}

export function auto({ world, judge }: Act, command: CommandOf<'auto'>): string {
  const { interlocking } = world;
  const signal = controlledSignal(world.layout, command.signal);
  if (!command.on) {
    for (const each of signal.routes) setRepeating(interlocking, each, false);
    return `The route from signal ${signal.id} will not set again.`;
  }
  const held = setAmong(interlocking, signal.routes);
  if (held?.route.kind !== 'running' || held.hold.forShunt)
    throw new Refused(`Set a running route from signal ${signal.id} first.`);
  if (deskBeyond(world, held.route)) throw new Refused('It leads to an adjoining desk, which must accept each train.');
  const { tracks } = pathOver([...held.route.legs, ...held.route.onward]);
  if (tracks.some(({ detected }) => !detected))
    throw new Refused(
      'With no train detection, nothing would hold the signal at STOP behind a train. Set its route for each one.',
    );
  judge([
    ...verdictsOn([clearWhenNeeded], world, { route: held.route, isNeeded: () => false }),
    ...verdictsOn([blockWorking], world, { tracks, repeating: true }),
    ...verdictsOn([protectionKept], world, {
      ...world,
      interlocking: { ...interlocking, repeating: new Set([...interlocking.repeating, held.route.id]) },
    }),
  ]);
  setRepeating(interlocking, held.route, true);
  return `${capitalised(routeTitle(held.route))} will set again after each train.`;
}

export function points(act: Act, command: CommandOf<'points'>): string {
  const worked = pointsNamed(act.world.layout, command.points);
  changeInterlocking(act, (trial) => {
    const locked = pointsLock(trial, worked, command.lie);
    if (locked) throw lockedOut(`${worked.id} points cannot go ${command.lie}`, locked);
    callPoints(trial, worked, command.lie);
  });
  return `${worked.id} points called ${command.lie}.`;
}

/** No gate is asked: stopping a train in an emergency is never refused. */
export function emergency({ world }: Act, command: CommandOf<'emergency'>): string {
  const { layout, interlocking } = world;
  const named = command.signal === undefined ? undefined : controlledSignal(layout, command.signal);
  for (const signal of named ? [named] : signalsOf(layout)) {
    for (const held of heldAmong(interlocking, [...signal.routes, ...signal.routesPast])) {
      if (held.hold.phase === 'set') cancelRoute(interlocking, held);
      else if (signal.routesPast.includes(held.route)) {
        held.hold.past = [...held.hold.past, signal.id];
        interlocking.unsettled.add(signal.id);
      }
    }
  }
  noteRestrictions(world, effectOf(world, interlocking).changes);
  const can = declareEmergency(world, named?.id);
  return `${capitalised(canWords(can))}. CAN ${can.number} is declared.`;
}

export function startBlockWorking({ world, judge }: Act, command: CommandOf<'block-working'>): string {
  const { layout, interlocking } = world;
  const [signal, limit] = [controlledSignal(layout, command.signal), postNamed(layout, command.limit)];
  const tracks = blocksTo(world, signal, limit).flatMap((block) => block.tracks.map(({ id }) => id));
  if (tracks.length === 0)
    throw new Refused(`No block, or run of automatic blocks, leads from signal ${signal.id} to ${postTitle(limit)}.`);
  judge(verdictsOn([blockWorkingCanStart], world, { tracks }));
  for (const way of waysIn(world, tracks)) setRepeating(interlocking, way, false);
  const text = beginBlockWorking(world, signal, limit, tracks);
  countIntoBlockWorking(world);
  return text;
}

export function endBlockWorking({ world, judge }: Act, { number }: CommandOf<'end-block-working'>): string {
  const working = numbered(world.knowledge.blockWorkings, number, 'Block working');
  judge(verdictsOn([blockWorkingLasts], world, working));
  return finishBlockWorking(world, working);
}
