/** A driver's reports of having gone through a length of line: to give up a token, say, or under block working. */
import type { Train } from '../../railway/railway.ts';
import { headLeg, legsUnder } from '../../railway/trains.ts';
import { driverOf } from '../../talk/parties.ts';
import { blockIn, type BlockTerms } from '../../talk/terms.ts';
import type { Driver, People } from '../people.ts';
import { isReachable, ringDesk } from '../telephone.ts';
import { SHORT_OF_POST_M } from './lookout.ts';

export function reportTransits(people: People, train: Train, driver: Driver): void {
  const party = driverOf(train);
  driver.transits = driver.transits.filter((transit) => {
    const { purpose, limit } = transit;
    const under = legsUnder(people.railway, train).map(({ track }) => track);
    transit.reachedEnd ||= under.some(({ id }) => id === transit.tracks.at(-1));
    // A special authority leaves out the junctions on its way, and a short train can be wholly on one.
    const isBetween =
      transit.entered && limit !== undefined && !transit.reachedEnd && under.some(({ junction }) => junction);
    const on = isBetween || under.some(({ id }) => transit.tracks.includes(id));
    const { post, lengthM } = headLeg(people.railway, train);
    const atLimit =
      train.speedMs === 0 && post !== undefined && post.id === limit && lengthM - train.headM < 2 * SHORT_OF_POST_M;
    transit.entered ||= on;
    if (!transit.entered || (on && !atLimit)) return true;
    if (isReachable(people, party))
      ringDesk(people, party, { is: 'through', purpose, at: atLimit ? limit : undefined });
    // With no radio, a token can still be put back in its instrument.
    else if ('warrant' in purpose && limit === undefined)
      people.toDesk.push({ is: 'notice', party, notice: { is: 'token-returned', warrant: purpose.warrant } });
    else return true;
    return false;
  });
}

export function undertakeToReport({ layout }: People, driver: Driver, block: BlockTerms): void {
  const tracks = blockIn(layout, block).tracks.map(({ id }) => id);
  driver.transits.push({ tracks, entered: false, purpose: { block } });
}
