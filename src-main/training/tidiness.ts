/** Whether the trainee has left anything in force that has no cause. */
import type { BlockingFacility } from '../interlocking/interlocking.ts';
import { pointsState } from '../interlocking/points.ts';
import { isKnownDefective } from '../knowledge/block.ts';
import { hasGrounds } from '../knowledge/cans.ts';
import type { BlockWorking } from '../knowledge/entries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { lastingCause } from '../knowledge/protection.ts';
import { sure, type SignalId, type TrackId } from '../layout/model.ts';
import { deskTitle } from '../talk/parties.ts';

function hasFailed(desk: Desk, { equipment, name }: Pick<BlockingFacility, 'equipment' | 'name'>): boolean {
  const { layout, interlocking, knowledge } = desk;
  if (equipment === 'signal') return isKnownDefective(desk, name as SignalId);
  if (equipment === 'track')
    return knowledge.failedTracks.has(name as TrackId) || knowledge.blindTracks.has(name as TrackId);
  return pointsState(interlocking, sure(layout.points.get(name))) === 'undetected';
}

/** What protects a lasting cause, or failed equipment, is rightly left on. */
export function isTidy(desk: Desk): boolean {
  const { layout, interlocking, knowledge } = desk;
  const { cans, lifted, blockWorkings, handsignallers, ground } = knowledge;
  const isNeeded = (working: BlockWorking): boolean =>
    cans.some(
      (can) =>
        can.kind.id === 'signal' && hasGrounds(desk, can) && can.tracks.some((id) => working.tracks.includes(id)),
    );
  return (
    interlocking.blocks.every(
      (block) =>
        block.holder !== deskTitle(layout) || lastingCause(desk, block) !== undefined || hasFailed(desk, block),
    ) &&
    [...ground].every(([name, { clipped }]) => !clipped || hasFailed(desk, { equipment: 'points', name })) &&
    cans.every((can) => hasGrounds(desk, can)) &&
    blockWorkings.every(isNeeded) &&
    lifted.length + handsignallers.size === 0 &&
    knowledge.pilotWorking === undefined
  );
}
