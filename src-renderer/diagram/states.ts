/** The view arranged for look-up, and a thing's state in words. */
import type { DiagramPost, PostKind } from '../../src-main/protocol/diagram.ts';
import { extentWords, type Extent } from '../../src-main/protocol/extents.ts';
import { capitalised } from '../../src-main/protocol/prose.ts';
import type { Equipment } from '../../src-main/protocol/terms.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import {
  pointsWords,
  type BlockView,
  type Indications,
  type PointsView,
  type Shown,
  type SignalView,
} from '../../src-main/protocol/view.ts';
import { isSignal } from './geometry.ts';
import type { Target } from './targets.ts';

export interface States {
  occupied: Set<string>;
  /** Occupied with no train. */
  failedTracks: Set<string>;
  failedCrossings: Set<string>;
  /** The track circuits of open CANs that have no limits in kilometrage, and the CANs that have. */
  underCan: Set<string>;
  placedCans: { tracks: string[]; extent: Extent }[];
  routed: Set<number>;
  overlap: Set<number>;
  signals: Map<string, SignalView>;
  points: Map<string, PointsView>;
  blocksOn(equipment: Equipment, name: string): BlockView[];
}

export function statesOf(
  { occupied, crossings, unexplained, routed, overlap, signals, points }: Indications,
  blocks: BlockView[],
  cans: Shown['cans'],
): States {
  const open = cans
    .filter(({ endedS }) => endedS === undefined)
    .map(({ tracks, form }) => ({ tracks, extent: form?.extent ?? [] }));
  return {
    occupied: new Set(occupied),
    failedTracks: new Set(unexplained),
    failedCrossings: new Set(crossings),
    underCan: new Set(open.flatMap(({ tracks, extent }) => (extent.length === 0 ? tracks : []))),
    placedCans: open.filter(({ extent }) => extent.length > 0),
    routed: new Set(routed),
    overlap: new Set(overlap),
    signals: new Map(signals),
    points: new Map(points),
    blocksOn: (equipment, name) =>
      blocks.filter((block) => !block.lifted && block.equipment === equipment && block.name === name),
  };
}

export function equipmentOf(target: Target): Equipment | undefined {
  if (target.is === 'post') return isSignal(target.post) ? 'signal' : undefined;
  return target.is === 'train' || target.is === 'crossing' ? undefined : target.is;
}

export function titleOf(target: Target): string {
  if (target.is === 'post') return capitalised(target.post.title.replace(/^the /, ''));
  return target.is === 'points' ? `${target.name} points` : capitalised(`${target.is} ${target.name}`);
}

function signalWords(
  { kind, designation, permissive, tonnage }: DiagramPost,
  view: SignalView | undefined,
): (string | false | undefined)[] {
  const running = kind === 'controlled' || kind === 'automatic' || kind === 'unattended';
  const what = `${designation.replace(/(?<!^co)-/g, ' ')}${running ? `, ${permissive ? 'permissive' : 'absolute'}` : ''}`;
  if (kind === 'unattended') return [what, 'at an unattended location'];
  if (!view) return [what, kind !== 'not-in-use' && 'not shown on the diagram'];
  const { aspect, why, auto, affected, releaseAtS } = view;
  return [
    what,
    tonnage && 'tonnage signal',
    why ? `at STOP because ${why}` : aspect,
    affected && 'reported by a driver',
    auto && 'sets again after each train',
    releaseAtS !== undefined && `approach locked until ${formatTime(releaseAtS)}`,
  ];
}

const SIGN_WORDS: Partial<Record<PostKind, string>> = {
  'yard-limit-absolute': 'absolute: passed only on your authority',
  'yard-limit-permissive': 'permissive: the driver stops, then goes on',
  'yard-limit-order': 'passed only on a Train Order',
  'yard-limit-departure': 'the departure end',
  'hand-points': 'worked by the train crew',
};

export function stateWords(target: Target, states: States): string {
  const equipment = equipmentOf(target);
  const signal = equipment === 'signal' ? states.signals.get(target.name) : undefined;
  const points = equipment === 'points' ? states.points.get(target.name) : undefined;
  return [
    ...(equipment === 'signal' && target.is === 'post' ? signalWords(target.post, signal) : []),
    target.is === 'crossing' && states.failedCrossings.has(target.name) && 'failed',
    points && pointsWords(points),
    points?.locked && 'locked',
    target.is === 'track' && (target.unseen ?? (states.occupied.has(target.name) ? 'shows occupied' : 'shows clear')),
    target.is === 'track' && states.underCan.has(target.name) && 'under a CAN',
    ...states.placedCans.map(
      ({ tracks, extent }) => target.is === 'track' && tracks.includes(target.name) && `a CAN ${extentWords(extent)}`,
    ),
    target.is === 'post' && SIGN_WORDS[target.post.kind],
    ...(equipment ? states.blocksOn(equipment, target.name).map(({ reason }) => `blocked: ${reason}`) : []),
  ]
    .filter(Boolean)
    .join(' · ');
}
