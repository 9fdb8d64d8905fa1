/** Follows ts2's routes over its track, and works out from them what kind each signal is. */
import type { Lie } from '../../protocol/terms.ts';
import type { Designation } from '../schema.ts';
import type { Item, Note, Ts2File } from './file.ts';
import { across, isLine, isPoints, isSignal, type Links, type Socket } from './strands.ts';

/** A signal item met from one side. Met from behind, it is a post only if some route ends there. */
export interface Face {
  item: Item;
  front: boolean;
}

export const faceKey = ({ item, front }: Face): string => `${front ? 'front' : 'back'} ${item.id}`;

export interface Walk {
  id: string;
  initialState: number;
  /** From its entry signal to its exit. */
  met: (Face | { points: Item; lie: Lie })[];
}

function walk(id: string, file: Ts2File, links: Links, note: Note): Walk | undefined {
  const route = file.routes.get(id);
  const entry = file.trackItems.get(route?.beginSignal ?? '');
  const fail = (why: string): undefined => {
    note(`Route ${id} is left out: ${why}.`);
  };
  if (!route || !entry || !isSignal(entry))
    return fail(`its first signal, item ${route?.beginSignal}, is not a signal in the file`);

  const met: Walk['met'] = [{ item: entry, front: true }];
  const lies = new Map<Item, Lie>();
  let at = links({ item: entry, port: 'nextTiId' });
  for (let steps = 0; at && at.item.type !== 'EndItem' && steps <= 2 * file.trackItems.size; steps++) {
    const { item, port }: Socket = at;
    let out = across(port);
    if (isSignal(item)) met.push({ item, front: port === 'previousTiId' });
    if (isSignal(item) && item.id === route.endSignal) return { id, initialState: route.initialState, met };
    if (isPoints(item)) {
      if (port === 'previousTiId' && route.directions.get(item.id)) out = 'reverseTiId';
      const lie = port === 'reverseTiId' || out === 'reverseTiId' ? 'reverse' : 'normal';
      if ((lies.get(item) ?? lie) !== lie) return fail(`it needs points ${item.id} to lie both ways`);
      lies.set(item, lie);
      met.push({ points: item, lie });
    }
    at = links({ item, port: out });
  }
  return fail(`with its points as listed, it never reaches its last signal, item ${route.endSignal}`);
}

export function walkRoutes(file: Ts2File, links: Links, note: Note): Walk[] {
  const walks = [...file.routes.keys()].flatMap((id) => walk(id, file, links, note) ?? []);
  for (const { id, met } of walks) {
    const listed = [...(file.routes.get(id)?.directions.keys() ?? [])];
    const off = listed.filter((points) => !met.some((each) => 'points' in each && each.points.id === points));
    if (off.length > 0)
      note(`Route ${id} lists points that are not on its way (${off.join(', ')}). It does not set them.`);
  }
  return walks;
}

export type Role = Designation | 'buffer';

const facesOf = ({ met }: Walk): Face[] => met.filter((each) => 'item' in each);

/** The role of every face that is a post, by `faceKey`. */
export function rolesOf(file: Ts2File, walks: Walk[], links: Links): Map<string, Role> {
  const keys = (pick: (faces: Face[]) => Face[]): Set<string> =>
    new Set(walks.flatMap((each) => pick(facesOf(each))).map(faceKey));
  const [begins, ends, passed] = [
    keys((faces) => faces.slice(0, 1)),
    keys((faces) => faces.slice(-1)),
    keys((faces) => faces.slice(1, -1)),
  ];
  const crossed = new Set(
    [...file.trackItems.values()].flatMap(({ id, conflictTiId }) => (conflictTiId ? [id, conflictTiId] : [])),
  );
  const faces = [...file.trackItems.values()].filter(isSignal).flatMap((item) => [
    { item, front: true },
    { item, front: false },
  ]);

  const roles = new Map<string, Role>();
  for (const face of faces) {
    const key = faceKey(face);
    const inRoute = begins.has(key) || passed.has(key);
    if (!face.front && !ends.has(key)) continue;
    if (face.item.signalType === 'BUFFER' && !inRoute) roles.set(key, 'buffer');
    else if (passed.has(key) && (/shunt/i.test(face.item.signalType) || (begins.has(key) && !ends.has(key))))
      roles.set(key, 'shunt');
    else roles.set(key, 'home');
  }

  /** Plain line, and then a running signal or the end of the track. */
  const guardsPlainLine = ({ item, front }: Face): boolean => {
    let at = links({ item, port: front ? 'nextTiId' : 'previousTiId' });
    for (; at && (isLine(at.item) || isSignal(at.item)); at = links({ item: at.item, port: across(at.port) })) {
      const role = roles.get(faceKey({ item: at.item, front: at.port === 'previousTiId' }));
      if (crossed.has(at.item.id)) return false;
      if (role) return role !== 'shunt';
    }
    return !at || !isPoints(at.item);
  };
  for (const face of faces) {
    const key = faceKey(face);
    if (
      face.front &&
      roles.get(key) === 'home' &&
      !begins.has(key) &&
      !crossed.has(face.item.id) &&
      guardsPlainLine(face)
    )
      roles.set(key, 'automatic');
  }
  return roles;
}

/** For each points item, the item that names its control: the first of those paired with it. */
export function controlsOf(file: Ts2File, walks: Walk[], note: Note): Map<Item, Item> {
  const points = [...file.trackItems.values()].filter(isPoints);
  const controls = new Map(points.map((item) => [item, item]));
  for (const item of points) {
    const paired = file.trackItems.get(item.pairedTiId);
    const [kept, merged] = [controls.get(item), paired && controls.get(paired)];
    if (!kept || !merged || kept === merged) continue;
    const liesIn = ({ met }: Walk): Lie[] =>
      met.flatMap((each) =>
        'points' in each && [kept, merged].includes(controls.get(each.points) ?? item) ? [each.lie] : [],
      );
    const split = walks.find((each) => new Set(liesIn(each)).size > 1);
    if (split)
      note(
        `Points ${item.id} and ${item.pairedTiId} are worked apart, because route ${split.id} needs them to lie different ways.`,
      );
    else for (const [end, control] of controls) if (control === merged) controls.set(end, kept);
  }
  return controls;
}
