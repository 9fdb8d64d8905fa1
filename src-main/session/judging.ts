/** How a command is turned down, and how a change to the interlocking is judged before it is made. */
import { settleAspects } from '../interlocking/aspects.ts';
import {
  aspectsCopy,
  isStuck,
  shownBy,
  trialCopy,
  type Interlocking,
  type Locked,
} from '../interlocking/interlocking.ts';
import { blocksTo } from '../knowledge/block.ts';
import { knowsOf } from '../knowledge/cans.ts';
import { noteUntold } from '../knowledge/changes/done.ts';
import { noteLifted } from '../knowledge/changes/protection.ts';
import type { Authority, Warrant } from '../knowledge/entries.ts';
import { canOf, supposing, type Desk, type Knowledge } from '../knowledge/knowledge.ts';
import { signalAt, sure, type Path, type Route, type SignalId, type TrainId } from '../layout/model.ts';
import { pathOf, pathOver } from '../layout/paths.ts';
import { brakingDistanceM } from '../people/drivers/lookout.ts';
import { signalsAhead, trustedSignal } from '../people/drivers/signals-ahead.ts';
import { serviceOf } from '../people/drivers/timekeeping.ts';
import { ASPECTS } from '../protocol/terms.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg } from '../railway/trains.ts';
import { affectedSignal, blockWorkingFirst } from '../rules/affected-signals.ts';
import { IN_FORCE_GATES, keepPath, keepSecuredUnder } from '../rules/authority-in-force.ts';
import { notIntoDanger } from '../rules/blocking-facilities.ts';
import { runawayHasStopped } from '../rules/calling-drivers.ts';
import { defectIsExamined } from '../rules/cans.ts';
import { RESTRICTING_GATES, type Restriction } from '../rules/changing-signals.ts';
import { lockRule } from '../rules/locks.ts';
import type { Movement } from '../rules/movement-path.ts';
import { passAssistance } from '../rules/passing-special-cases.ts';
import { protectionKept } from '../rules/protection.ts';
import { verdictsOn, type Rule, type Verdict } from '../rules/rule.ts';
import { blockClearByRegister, blockWorking } from '../rules/sections.ts';
import { staffIsHeld } from '../rules/special-working.ts';
import { testIsOver } from '../rules/testing-signals.ts';
import { assistArranged } from '../rules/trains-in-trouble.ts';
import { asbProtectingSignal } from '../rules/work-on-track.ts';
import { blockIn, warrantName } from '../talk/terms.ts';
import type { World } from './world.ts';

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
  judge: (verdicts: Verdict[]) => void;
}

/** The timetable tells the desk where a train will reverse. */
export function willReverseOn(world: World, train: TrainId, { legs }: Path): boolean {
  const driver = sure(world.drivers.get(train));
  const place = serviceOf(world, driver)
    .calls.slice(driver.nextCall)
    .find(({ reverses }) => reverses)?.place;
  return place !== undefined && legs.some((leg) => leg.place?.name === place);
}

export function movementOf({ layout }: World, authority: Authority): Movement {
  const { train, route, limit, willReverse } = authority;
  return { train, path: pathOf(layout, authority), route: route && blockIn(layout, { route, limit }), willReverse };
}

function specialMovement(world: World, { train, signal, limit, legs }: Warrant): Movement {
  const { layout } = world;
  const [route] = blocksTo(world, signalAt(layout, sure(signal)), sure(layout.posts.get(sure(limit))));
  return { train, path: pathOf(layout, { legs }), route, willReverse: false };
}

export function disturbances(world: World, after: Desk): Verdict[] {
  const { authorities, warrants } = world.knowledge;
  return [
    ...authorities.flatMap((each) =>
      verdictsOn(IN_FORCE_GATES, world, {
        authority: `authority ${each.number}, for ${each.trainNumber}`,
        movement: movementOf(world, each),
        after,
      }),
    ),
    ...warrants.flatMap((each) =>
      each.signal
        ? verdictsOn([keepPath], world, {
            authority: `${warrantName(each)}, for ${each.trainNumber}`,
            movement: specialMovement(world, each),
            after,
          })
        : [],
    ),
    ...verdictsOn([protectionKept, keepSecuredUnder], world, after),
  ];
}

/** A train that the desk cannot see, and that has not said where it is, is not held against the signaller. */
export const isKnownToDesk = ({ railway, knowledge }: World, train: Train): boolean =>
  headLeg(railway, train).track.indicated || knowledge.identified.has(train.id) || knowledge.inSight.has(train.id);

function isTold({ layout, knowledge, nowS }: World, train: TrainId): boolean {
  return (
    knowledge.staying.has(train) || nowS <= (knowledge.forewarned.get(train) ?? -Infinity) + layout.settings.protectS
  );
}

function restrictions(world: World, after: Interlocking): Restriction[] {
  return [...world.railway.trains.values()]
    .filter((train) => isKnownToDesk(world, train) && !world.drivers.get(train.id)?.uncrewed)
    .flatMap((train) => {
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
        // Nothing that the desk does changes a signal that will not go to STOP.
        return ASPECTS.indexOf(to) > ASPECTS.indexOf(from) && !isStuck(world.interlocking, signal.id)
          ? [
              {
                signal,
                from,
                to,
                train: train.id,
                number: train.number,
                traffic,
                staying: world.knowledge.staying.has(train.id),
                told: isTold(world, train.id),
                canStop: !signalsAhead(world, train, brakingDistanceM(train)).includes(signal),
              },
            ]
          : [];
      });
    });
}

/** The signals that a changed copy of the interlocking would make more restrictive in front of trains. */
export function effectOf(world: World, trial: Interlocking): { after: Interlocking; changes: Restriction[] } {
  const after = aspectsCopy(trial);
  const settled: SignalId[] = [];
  const { failedSignals, failedSubsidiaries } = world.knowledge;
  settleAspects(after, ({ id, subsidiary }, asked) => {
    settled.push(id);
    return (subsidiary && asked === 'SHUNT' ? failedSubsidiaries : failedSignals).has(id) ? 'STOP' : asked;
  });
  const restricts = settled.some(
    (id) => ASPECTS.indexOf(shownBy(after, id)) > ASPECTS.indexOf(shownBy(world.interlocking, id)),
  );
  return { after, changes: restricts ? restrictions(world, after) : [] };
}

/** A driver who has been told to stay expects the change, and so does one who is treating the signal as at STOP. */
export function noteRestrictions(world: World, changes: Restriction[]): void {
  for (const { train, number, signal, told } of changes) {
    const can = canOf(world.knowledge, 'signal', signal.id);
    if (!told && !(can && knowsOf(can, train, number))) noteUntold(world, train, signal.id);
  }
}

/** Makes a change on a copy of the interlocking, judges what it would do, and only then keeps it. */
export function changeInterlocking<Result>(
  { world, judge }: Act,
  change: (trial: Interlocking) => Result,
  { altering = false, lifted = world.knowledge.lifted }: { altering?: boolean; lifted?: Knowledge['lifted'] } = {},
): Result {
  const trial = trialCopy(world.interlocking);
  const result = change(trial);
  const { after, changes } = effectOf(world, trial);
  judge([
    ...verdictsOn(RESTRICTING_GATES, world, { changes, altering }),
    ...disturbances(world, { ...supposing(world, { lifted }), interlocking: after }),
  ]);
  noteRestrictions(world, changes);
  noteLifted(world, lifted);
  Object.assign(world.interlocking, trial);
  return result;
}

/** What clearing the signal of a route would let a train into. */
export function routeVerdicts(
  world: World,
  route: Route,
  train: TrainId | undefined,
  intoOccupied: boolean,
): Verdict[] {
  const tracks = pathOver([...route.legs, ...route.onward]).tracks;
  return [
    ...verdictsOn([affectedSignal], world, { signals: [route.entry, ...route.passes] }),
    ...verdictsOn([notIntoDanger, asbProtectingSignal, blockWorkingFirst], world, { route, train }),
    ...verdictsOn([staffIsHeld], world, { train, path: { ...route, tracks } }),
    ...(intoOccupied
      ? verdictsOn([passAssistance, assistArranged], world, { train, path: route })
      : verdictsOn([blockClearByRegister, blockWorking], world, { train, tracks })),
  ];
}

/** What it would mean to let a driver who has been told to stay go on. */
export function releasingVerdicts(world: World, train: TrainId): Verdict[] {
  const stopped = new Set([...world.knowledge.stopped].filter((other) => other !== train));
  const staying = new Map([...world.knowledge.staying].filter(([other]) => other !== train));
  return [
    ...verdictsOn([testIsOver, runawayHasStopped, defectIsExamined], world, { train }),
    ...disturbances(world, supposing(world, { stopped, staying })),
  ];
}
