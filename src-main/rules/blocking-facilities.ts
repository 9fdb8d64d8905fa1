/** Applying blocking facilities. */
import { pointsState } from '../interlocking/points.ts';
import { knownLie } from '../knowledge/block.ts';
import type { Points } from '../layout/model.ts';
import type { Lie } from '../protocol/terms.ts';
import { gate, related } from './rule.ts';

export interface Blocking {
  /** The points that the block affects, and how they must lie, where that is known. */
  affected: { points: Points; lie?: Lie }[];
}

export const blockingPointsFirst = gate<Blocking>({
  id: 'blocking-points-first',
  title: 'Points lie right before a block goes on',
  says: 'A block keeps points as they are, so they must first be as they are wanted.',
  cites: [related('NSG 614')],
  breach(desk, { affected }) {
    for (const { points, lie } of affected) {
      const known = knownLie(desk, points);
      if (pointsState(desk.interlocking, points) === 'moving')
        return `${points.id} points are still moving. Wait for their detection, then apply the block.`;
      if (lie && !known)
        return `${points.id} points have no detection, so nothing shows that they lie ${lie}. Have the maintainer inspect them first.`;
      if (lie && known !== lie)
        return `${points.id} points lie ${known}, and are wanted ${lie}. Set them first, then apply the block.`;
    }
    return undefined;
  },
});
