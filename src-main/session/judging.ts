/** How a command is turned down, and how a change to the interlocking is judged before it is made. */
import { settleAspects } from '../interlocking/aspects.ts';
import { shownBy, trialCopy, type Interlocking, type Locked } from '../interlocking/interlocking.ts';
import { pathOf, type Authority, type Desk } from '../knowledge/knowledge.ts';
import { sure, type Path, type TrainId } from '../layout/model.ts';
import { brakingDistanceM } from '../people/lookout.ts';
import { signalsAhead, trustedSignal } from '../people/signals-ahead.ts';
import { serviceOf } from '../people/timekeeping.ts';
import type { World } from '../people/world.ts';
import { ASPECTS } from '../protocol/terms.ts';
import { IN_FORCE_GATES } from '../rules/authority-in-force.ts';
import { RESTRICTING_GATES, type Restriction } from '../rules/changing-signals.ts';
import { lockRule } from '../rules/locks.ts';
import type { Movement } from '../rules/movement-path.ts';
import { breachesOf, type Breach, type Rule } from '../rules/rule.ts';

/** Thrown by a handler before it has changed anything. */
export class Refused extends Error {
  readonly rule: Rule | undefined;

  constructor(message: string, rule?: Rule) {
    super(message);
    this.rule = rule;
  }
}

export const lockedOut = (what: string, { lock, why }: Locked): Refused =>
  new Refused(`${what}: ${why}.`, lockRule(lock));

export interface Act {
  world: World;
  /** Refuses the act for the first breach or, in assess mode, records them all and lets it through. */
  judge: (breaches: Breach[]) => void;
}

/** The timetable tells the desk where a train will reverse. */
export function willReverseOn(world: World, train: TrainId, { legs }: Path): boolean {
  const driver = sure(world.drivers.get(train));
  const place = serviceOf(world, driver)
    .calls.slice(driver.nextCall)
    .find(({ reverses }) => reverses)?.place;
  return place !== undefined && legs.some((leg) => leg.place?.name === place);
}

export function movementOf(world: World, authority: Authority): Movement {
  const path = pathOf(world.layout, authority);
  const route = authority.route && world.layout.routes.get(authority.route);
  return {
    train: authority.train,
    path,
    route,
    willReverse: route !== undefined && willReverseOn(world, authority.train, path),
  };
}

export function disturbances(world: World, after: Desk): Breach[] {
  return world.knowledge.authorities.flatMap((authority) =>
    breachesOf(IN_FORCE_GATES, world, { authority, movement: movementOf(world, authority), after }),
  );
}

function restrictions(world: World, after: Interlocking): Restriction[] {
  return [...world.railway.trains.values()].flatMap((train) => {
    const standing = train.speedMs === 0;
    const near = signalsAhead(world, train, Math.max(world.layout.settings.sightingM, brakingDistanceM(train)));
    const trusted = trustedSignal(world, train);
    const signals =
      standing && near.length > 0
        ? near.slice(0, 1)
        : [...near, ...(trusted && shownBy(after, trusted.id) === 'STOP' ? [trusted] : [])];
    return signals.flatMap((signal): Restriction[] => {
      const [from, to] = [shownBy(world.interlocking, signal.id), shownBy(after, signal.id)];
      const traffic = !near.includes(signal) ? 'unwarned' : standing ? 'standing' : 'close';
      return ASPECTS.indexOf(to) > ASPECTS.indexOf(from)
        ? [
            {
              signal,
              from,
              to,
              train: train.id,
              number: train.number,
              traffic,
              canStop: !signalsAhead(world, train, brakingDistanceM(train)).includes(signal),
            },
          ]
        : [];
    });
  });
}

/** Makes a change on a copy of the interlocking, judges what it would do, and only then keeps it. */
export function changeInterlocking<Result>(
  { world, judge }: Act,
  change: (trial: Interlocking) => Result,
  altering = false,
): Result {
  const trial = trialCopy(world.interlocking);
  const result = change(trial);
  const after = trialCopy(trial);
  settleAspects(after, (signal, asked) => (world.knowledge.failedSignals.has(signal.id) ? 'STOP' : asked));
  judge([
    ...breachesOf(RESTRICTING_GATES, world, { changes: restrictions(world, after), altering }),
    ...disturbances(world, { ...world, interlocking: after }),
  ]);
  world.interlocking = trial;
  return result;
}
