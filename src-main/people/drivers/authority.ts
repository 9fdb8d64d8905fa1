/** The end of a driver's authority. It serves once: when it ends, for whatever reason, the driver has it no more. */
import type { Train } from '../../railway/railway.ts';
import type { AuthorityEnding } from '../../talk/train-reports.ts';
import type { Driver, People } from '../people.ts';
import { callWith } from '../telephone.ts';

export function giveUpAuthority(people: People, train: Train, driver: Driver, ending: AuthorityEnding): void {
  const call = callWith(people, { name: train.number });
  const taking = call?.repeating?.said.is === 'authority';
  if (taking || driver.permit?.limit !== undefined || driver.authorisedPast)
    people.toDesk.push({ is: 'authority-ended', train: train.id, ending });
  if (call && taking) call.repeating = undefined;
  Object.assign(driver, { permit: undefined, authorisedPast: undefined });
}
