/** Untangles ts2's linked items into strands: runs of track that go straight through points. Each becomes a line. */
import type { Point } from '../../protocol/diagram.ts';
import { sure } from '../model.ts';
import type { Item, Note, Ts2File } from './file.ts';

type Port = 'previousTiId' | 'nextTiId' | 'reverseTiId';

export interface Socket {
  item: Item;
  port: Port;
}

export interface Step {
  item: Item;
  /** The strand goes through it from its previous end to its next. */
  forward: boolean;
}

export interface Strand {
  steps: Step[];
  /** What lies beyond each end: an end item, the reverse side of points, or nothing. */
  ends: [Socket | undefined, Socket | undefined];
  ring: boolean;
}

export const isLine = ({ type }: Item): boolean => type === 'LineItem' || type === 'InvisibleLinkItem';
export const isPoints = ({ type }: Item): boolean => type === 'PointsItem';
export const isSignal = ({ type }: Item): boolean => type === 'SignalItem';
const isTrack = (item: Item): boolean => isLine(item) || isPoints(item) || isSignal(item);

function portsOf(item: Item): Port[] {
  if (isPoints(item)) return ['previousTiId', 'nextTiId', 'reverseTiId'];
  return isTrack(item) || item.type === 'EndItem' ? ['previousTiId', 'nextTiId'] : [];
}

const keyOf = ({ item, port }: Socket): string => `${port} ${item.id}`;

export const across = (port: Port): Port => (port === 'previousTiId' ? 'nextTiId' : 'previousTiId');

/** Gives the socket that another is plugged into. */
export type Links = (socket: Socket) => Socket | undefined;

export function linksOf({ trackItems }: Ts2File, note: Note): Links {
  const links = new Map<string, Socket>();
  for (const item of trackItems.values()) {
    for (const port of portsOf(item)) {
      if (!item[port] || links.has(keyOf({ item, port }))) continue;
      const other = trackItems.get(item[port]);
      const isFree = (back: Port): boolean =>
        other?.[back] === item.id &&
        !(other === item && back === port) &&
        !links.has(keyOf({ item: other, port: back }));
      const back = other && portsOf(other).find(isFree);
      if (other && back)
        links
          .set(keyOf({ item, port }), { item: other, port: back })
          .set(keyOf({ item: other, port: back }), { item, port });
      else note(`Item ${item.id} links to item ${item[port]}, which does not link back. The track ends there.`);
    }
  }
  return (socket) => links.get(keyOf(socket));
}

const SIGNAL_WIDTH = 10;

export function placeOf({ item, port }: Socket): Point {
  const { x, y } = item;
  if (isPoints(item)) {
    const offsets = {
      previousTiId: [item.xf, item.yf],
      nextTiId: [item.xn, item.yn],
      reverseTiId: [item.xr, item.yr],
    } as const;
    return [x + offsets[port][0], y + offsets[port][1]];
  }
  if (port === 'previousTiId' || !isTrack(item)) return [x, y];
  return isSignal(item) ? [x + (item.reverse ? -SIGNAL_WIDTH : SIGNAL_WIDTH), y] : [item.xf, item.yf];
}

export const wayIn = ({ item, forward }: Step): Socket => ({ item, port: forward ? 'previousTiId' : 'nextTiId' });
export const wayOut = ({ item, forward }: Step): Socket => ({ item, port: forward ? 'nextTiId' : 'previousTiId' });

const flipped = (steps: Step[]): Step[] => steps.toReversed().map(({ item, forward }) => ({ item, forward: !forward }));

function runOn(from: Step, links: Links): { steps: Step[]; end: Socket | undefined } {
  const steps: Step[] = [];
  for (let end = links(wayOut(from)); ; end = links(wayOut(sure(steps.at(-1))))) {
    if (!end || !isTrack(end.item) || end.port === 'reverseTiId' || end.item === from.item) return { steps, end };
    steps.push({ item: end.item, forward: end.port === 'previousTiId' });
  }
}

function strandThrough(item: Item, links: Links): Strand {
  const ahead = runOn({ item, forward: true }, links);
  const ring = ahead.end?.item === item && ahead.end.port !== 'reverseTiId';
  const behind = ring ? { steps: [], end: undefined } : runOn({ item, forward: false }, links);
  const steps = [...flipped(behind.steps), { item, forward: true }, ...ahead.steps];
  if (ring) return { steps, ends: [undefined, undefined], ring };
  // Kilometrage rises to the right.
  const leftwards = placeOf(wayIn(sure(steps[0])))[0] > placeOf(wayOut(sure(steps.at(-1))))[0];
  return leftwards
    ? { steps: flipped(steps), ends: [ahead.end, behind.end], ring }
    : { steps, ends: [behind.end, ahead.end], ring };
}

export function strandsOf({ trackItems }: Ts2File, links: Links): Strand[] {
  const strands: Strand[] = [];
  const used = new Set<Item>();
  for (const item of trackItems.values()) {
    if (!isTrack(item) || used.has(item)) continue;
    const strand = strandThrough(item, links);
    for (const step of strand.steps) used.add(step.item);
    strands.push(strand);
  }
  // The reverse side of points needs a line even where it leads straight to other points, or nowhere.
  const served = new Set(strands.flatMap(({ ends }) => ends.map((end) => end?.port === 'reverseTiId' && end.item)));
  for (const item of [...trackItems.values()].filter(isPoints)) {
    if (served.has(item)) continue;
    const socket = { item, port: 'reverseTiId' } as const;
    served.add(item).add(links(socket)?.item ?? item);
    strands.push({ steps: [], ends: [socket, links(socket)], ring: false });
  }
  return strands;
}
