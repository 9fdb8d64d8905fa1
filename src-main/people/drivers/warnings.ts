/** How a driver runs under the CAN warnings that they hold. They go by the limits that they copied, right or wrong. */
import { NOWHERE, reachOn } from '../../layout/kilometrage.ts';
import type { Leg } from '../../layout/model.ts';
import { defectOf, type Hazard } from '../../railway/hazards.ts';
import type { Train } from '../../railway/railway.ts';
import { siteOfTrain } from '../../railway/trains.ts';
import { besideOf, isInHours, isSameTrouble, zonesOf, type Condition } from '../../talk/conditions.ts';
import { driverOf } from '../../talk/parties.ts';
import { attend } from '../colleagues/reporting.ts';
import type { Driver, People } from '../people.ts';
import { isReachable, ringDesk } from '../telephone.ts';

/** What a warning asks on one leg: no more than a speed between two points, and with no speed given, restricted speed. */
export interface Restriction {
  fromM: number;
  toM: number;
  speedKmh?: number;
  stopShort: boolean;
}

function restrictionsOf(warning: Condition, leg: Leg): Restriction[] {
  const { kind, tracks, speedKmh, restraint } = warning;
  if (kind.id === 'disabled')
    return tracks.includes(leg.track.id) ? [{ fromM: 0, toM: leg.lengthM, stopShort: false }] : [];
  return (kind.subject === 'crossing' ? [] : zonesOf(warning)).flatMap(({ site, response }) => {
    const reach = reachOn(site, leg);
    const stopShort = response === 'stop' && (restraint === true || !kind.inSight);
    return reach
      ? [{ fromM: reach[0], toM: reach[1], speedKmh: response === 'limit' ? speedKmh : undefined, stopShort }]
      : [];
  });
}

const NONE: readonly Restriction[] = [];

/** One for set hours is kept from a little before they begin, so that the train is down to speed by then. */
export function restrictionsOn({ nowS, layout }: People, { warnings }: Driver, leg: Leg): readonly Restriction[] {
  if (warnings.length === 0) return NONE;
  const applies = ({ hours }: Condition): boolean =>
    isInHours(hours, nowS) || isInHours(hours, nowS + layout.settings.protectS);
  return warnings.filter(applies).flatMap((warning) => restrictionsOf(warning, leg));
}

export const knowsOfHazard = ({ warnings }: Driver, hazard: Hazard): boolean =>
  warnings.some((warning) => isSameTrouble(warning, hazard));

/** A crew that has been stopped for a defect gets down to look for it. */
export function examineTrain(people: People, train: Train, driver: Driver): void {
  const defect = defectOf(people.railway, train);
  if (!defect || train.speedMs > 0 || !driver.staying) return void (driver.examiningS = undefined);
  const { layout, railway, nowS } = people;
  if (driver.examiningS === undefined) {
    const site = siteOfTrain(railway, train);
    Object.assign(defect, site, { beside: besideOf(layout, defect.kind, site) });
    driver.examiningS = nowS;
    ringDesk(people, driverOf(train), {
      is: 'condition',
      trouble: { ...site, kind: defect.kind, name: defect.name },
      placing: { site },
      seen: true,
      urgent: false,
    });
  } else if (nowS >= driver.examiningS + layout.settings.examineS && isReachable(people, driverOf(train)))
    ringDesk(people, driverOf(train), attend(people, { ...NOWHERE, kind: defect.kind, name: defect.name }));
}
