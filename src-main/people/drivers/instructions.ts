/** What a driver does with an authority, a warrant, a warning or an instruction to stay. */
import { canKindOf } from '../../layout/can-kinds.ts';
import { NOWHERE } from '../../layout/kilometrage.ts';
import { signalAt, sure, type SignalId } from '../../layout/model.ts';
import { tonnageBlocks } from '../../layout/paths.ts';
import { routeAt } from '../../layout/unsignalled-routes.ts';
import type { Train } from '../../railway/railway.ts';
import type { Condition } from '../../talk/conditions.ts';
import type { Answer, Instruction, StayReason } from '../../talk/messages.ts';
import type { AuthorityTerms, WarrantTerms } from '../../talk/terms.ts';
import { exitsBeyond } from '../mishearing.ts';
import type { Driver, People, Transit } from '../people.ts';
import { signalInSight } from './signals-ahead.ts';
import { changeEnds } from './timekeeping.ts';
import { undertakeToReport } from './transits.ts';

export function canTakeAuthority(people: People, train: Train, { route }: AuthorityTerms): boolean {
  const signal = route && routeAt(people.layout, route).entry;
  return train.speedMs === 0 && !train.wrecked && (!signal || signalInSight(people, train) === signal);
}

/** The driver goes by what they repeated, right or wrong. */
export function takeAuthority(people: People, train: Train, said: AuthorityTerms, heard: AuthorityTerms): void {
  const { layout } = people;
  const driver = sure(people.drivers.get(train.id));
  const { spoken } = heard;
  const { limit, legs, runM } = said;
  Object.assign(driver, { staying: undefined, doubts: undefined });
  if ('way' in spoken.movement) {
    if (spoken.movement.way === 'back') changeEnds(people, train, driver);
    driver.permit = { signals: [], limit, legs, restricted: true, begun: true, untilRunM: runM && train.runM + runM };
    Object.assign(driver, { stranded: undefined, restrictedFor: 1, promised: 0, running: false, last: undefined });
    return;
  }
  const signal = signalAt(layout, spoken.movement.signal as SignalId);
  // A driver with another signal's number in mind has no authority for this one, and soon says so.
  if (signal !== signalInSight(people, train)) {
    Object.assign(driver, { spokeAt: undefined, authorisedPast: signal.id });
    if (driver.held) driver.held.callAtS = people.nowS + layout.settings.callAfterS;
    return;
  }
  const tooFar = exitsBeyond(sure(layout.posts.get(limit))).some(({ id }) => id === heard.limit);
  const between = spoken.disregard ? tonnageBlocks(signal).map(({ entry }) => entry.id as SignalId) : [];
  if (spoken.report) undertakeToReport(people, driver, { route: sure(said.route), limit });
  const { block, failures = [] } = spoken.telling;
  driver.permit = {
    signals: [signal.id, ...between, ...(tooFar ? [limit as SignalId] : [])],
    limit,
    legs,
    disregard: spoken.disregard,
    unsignalled: routeAt(layout, sure(said.route)).unsignalled,
    // ANSG 608, Speed of travel: up to normal speed, as the Signaller's information allows.
    restricted: spoken.restricted || block !== 'clear' || failures.some(({ equipment }) => equipment !== 'signal'),
    begun: false,
  };
}

export function takeWarning(driver: Driver, condition: Condition): void {
  driver.warnings = [...driver.warnings.filter(({ id }) => id !== condition.id), condition];
}

/** A Restraint Authority that is for no CAN lasts until the driver is released. */
export const RESTRAINT_ID = 0;

export function takeRestraint(
  { drivers, layout }: People,
  train: Train,
  { signal, condition = RESTRAINT_ID }: Extract<Instruction, { is: 'restraint' }>,
): void {
  takeWarning(sure(drivers.get(train.id)), {
    ...NOWHERE,
    id: condition,
    kind: canKindOf(layout, 'signal'),
    name: signal,
  });
}

export function takeWarrant(driver: Driver, warrant: WarrantTerms): void {
  // A new Train Order takes the place of the last.
  const isReplaced = ({ purpose }: Transit): boolean =>
    'warrant' in purpose && [purpose.warrant, warrant].every(({ kind }) => kind === 'train-order');
  driver.transits = [
    ...driver.transits.filter((transit) => !isReplaced(transit)),
    { tracks: warrant.tracks, limit: warrant.limit, entered: false, purpose: { warrant } },
  ];
}

export function agreeToStay(train: Train, driver: Driver, why: StayReason): Answer {
  const moving = train.speedMs > 0;
  driver.staying = { why, sawStop: false, moving };
  driver.promised = 0;
  return { is: 'staying', why, moving };
}
