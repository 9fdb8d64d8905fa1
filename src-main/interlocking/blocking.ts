/** Blocking facilities. They stack: each has its own reason and holder. */
import { isWorked, type SignalId } from '../layout/model.ts';
import type { Equipment } from '../protocol/terms.ts';
import { equipmentTitle } from '../talk/terms.ts';
import { routeTitle, setAmong } from './holds.ts';
import { unsettle, type BlockingFacility, type Interlocking, type Locked } from './interlocking.ts';

export function blockedLock(interlocking: Interlocking, equipment: Equipment, name: string): Locked | undefined {
  const block = interlocking.blocks.find((candidate) => candidate.equipment === equipment && candidate.name === name);
  return (
    block && {
      lock: 'blocked-control',
      why: `blocking facility ${block.number} is on ${equipmentTitle(equipment, name)} (${block.reason}; held by ${block.holder})`,
    }
  );
}

function blockChanged(interlocking: Interlocking, { equipment, name }: BlockingFacility): void {
  const post = equipment === 'signal' ? interlocking.layout.posts.get(name) : undefined;
  if (post?.kind !== 'signal') return;
  interlocking.unsettled.add(name as SignalId);
  unsettle(interlocking, post.routesPast);
}

export function applyBlock(
  interlocking: Interlocking,
  wanted: Omit<BlockingFacility, 'number'> & { number?: number },
): BlockingFacility | Locked {
  const { layout } = interlocking;
  const post = wanted.equipment === 'signal' ? layout.posts.get(wanted.name) : undefined;
  if (post?.kind === 'signal' && !isWorked(post)) {
    return {
      lock: 'automatic-signals',
      why: `signal ${post.id} has no control to block`,
    };
  }
  const track = wanted.equipment === 'track' ? layout.tracks.get(wanted.name) : undefined;
  const over =
    track &&
    setAmong(
      interlocking,
      [...layout.routes.values()].filter((route) =>
        [...route.legs, ...route.onward].some((leg) => leg.track === track),
      ),
    );
  if (over)
    return { lock: 'blocked-control', why: `${routeTitle(over.route)} leads over track ${track.id}. Cancel it first` };

  const block = { ...wanted, number: wanted.number ?? ++interlocking.blocksApplied };
  interlocking.blocks.push(block);
  blockChanged(interlocking, block);
  return block;
}

export function removeBlock(interlocking: Interlocking, number: number): void {
  for (const block of interlocking.blocks) if (block.number === number) blockChanged(interlocking, block);
  interlocking.blocks = interlocking.blocks.filter((block) => block.number !== number);
}
