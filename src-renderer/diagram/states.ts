/** The view arranged for look-up, and a thing's state in words. */
import { capitalised } from '../../src-main/protocol/prose.ts';
import type { Equipment } from '../../src-main/protocol/terms.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import type { BlockView, Indications, PointsView, SignalView } from '../../src-main/protocol/view.ts';
import { isSignal } from './geometry.ts';
import type { Target } from './targets.ts';

export interface States {
  occupied: Set<string>;
  /** Occupied with no train. */
  failedTracks: Set<string>;
  routed: Set<number>;
  overlap: Set<number>;
  signals: Map<string, SignalView>;
  points: Map<string, PointsView>;
  blocksOn(equipment: Equipment, name: string): BlockView[];
}

export function statesOf(
  { occupied, unexplained, routed, overlap, signals, points }: Indications,
  blocks: BlockView[],
): States {
  return {
    occupied: new Set(occupied),
    failedTracks: new Set(unexplained),
    routed: new Set(routed),
    overlap: new Set(overlap),
    signals: new Map(signals),
    points: new Map(points),
    blocksOn: (equipment, name) => blocks.filter((block) => block.equipment === equipment && block.name === name),
  };
}

export function equipmentOf(target: Target): Equipment | undefined {
  if (target.is === 'post') return isSignal(target.post) ? 'signal' : undefined;
  return target.is === 'train' ? undefined : target.is;
}

export function titleOf(target: Target): string {
  if (target.is === 'post') return capitalised(target.post.title.replace(/^the /, ''));
  return target.is === 'points' ? `${target.name} points` : capitalised(`${target.is} ${target.name}`);
}

export function pointsWords({ called, state, ground }: PointsView): string {
  const shown = { detected: called, moving: `moving to ${called}`, undetected: 'no detection' }[state];
  return ground ? `${shown}; ${ground.clipped ? 'clipped' : 'seen'} ${ground.lie}` : shown;
}

function signalWords(
  designation: string,
  { aspect, why, auto, releaseAtS }: SignalView,
): (string | false | undefined)[] {
  const kind =
    designation === 'automatic'
      ? 'automatic, permissive'
      : designation === 'shunt'
        ? 'shunt'
        : `${designation.replace('-', ' ')}, absolute`;
  return [
    kind,
    why ? `at STOP because ${why}` : aspect,
    auto && 'sets again after each train',
    releaseAtS !== undefined && `approach locked until ${formatTime(releaseAtS)}`,
  ];
}

export function stateWords(target: Target, states: States): string {
  const equipment = equipmentOf(target);
  const signal = equipment === 'signal' ? states.signals.get(target.name) : undefined;
  const points = equipment === 'points' ? states.points.get(target.name) : undefined;
  return [
    ...(signal && target.is === 'post' ? signalWords(target.post.designation, signal) : []),
    points && pointsWords(points),
    points?.locked && 'locked',
    equipment === 'track' && (states.occupied.has(target.name) ? 'shows occupied' : 'shows clear'),
    ...(equipment ? states.blocksOn(equipment, target.name).map(({ reason }) => `blocked: ${reason}`) : []),
  ]
    .filter(Boolean)
    .join(' · ');
}
