/** Puts signals, signs, platforms and the like on a line. */
import type { Point } from '../../protocol/diagram.ts';
import type { Addition, EditOf } from '../../protocol/editing.ts';
import { cross, GRID, minus, onGrid, plus } from '../../protocol/plane.ts';
import type { Direction } from '../../protocol/terms.ts';
import { Untimely } from '../input-error.ts';
import type { Network } from '../network.ts';
import { Ground, isJunction, kmAt, placing, spotBeside, toTheMetre, written, type Spot } from './ground.ts';
import { addStop } from './lay-piece.ts';
import { freshName, isNamedForKm, kmName, namesOf, pointsNumber, postNumber } from './names.ts';
import type { Entry, Line, Placed, Plan } from './plan.ts';

const PLATFORM = { length: 80, width: 10, from: 7 };

export const FOLLOWERS = ['repeater', 'co-acting', 'distant', 'approach'];

/** A signal stands on the left of its line, so the side that is pointed at gives its direction. */
function facingFrom({ laid, along, at }: Spot, pointer: Point): Direction {
  const side = cross(laid.polyline.headingAt(along, 1), minus(pointer, at));
  return side > 2 || (side >= -2 && laid.line.traffic === 'up') ? 'up' : 'down';
}

export const placingPost = (spot: Spot, facing: string | undefined): Placed =>
  placing(spot, (mark) => isJunction(mark) || mark.item.for === facing);

/** The running signal that a repeater or a distant here would follow. */
export function signalAhead(plan: Plan, signal: Placed): string | undefined {
  const sign = signal.for === 'down' ? 1 : -1;
  return plan.signals
    .filter((other) => other !== signal && other.line === signal.line && other.for === signal.for)
    .filter(
      ({ km, kind = '' }) => (km - signal.km) * sign >= 0 && ![...FOLLOWERS, 'shunt', 'not-in-use'].includes(kind),
    )
    .toSorted((a, b) => (a.km - b.km) * sign)[0]?.name;
}

export const signalName = (plan: Plan, network: Network | undefined, { kind, km, for: facing }: Placed): string =>
  isNamedForKm(String(kind))
    ? kmName(plan, network, km, String(facing))
    : postNumber(plan, facing === 'up' ? 'up' : 'down');

function addSignal(plan: Plan, network: Network | undefined, spot: Spot, facing: Direction, kind: string): Entry {
  const fields = { kind, ...placingPost(spot, facing), for: facing };
  const repeats = FOLLOWERS.includes(kind) ? signalAhead(plan, fields) : undefined;
  if (FOLLOWERS.includes(kind) && !repeats)
    throw new Untimely(`A ${kind} signal needs a signal ahead of it on ${fields.line}. Put that one in first.`);
  const form = repeats && network?.forms.find(({ use, aspects }) => use !== 'shunt' && aspects.CAUTION);
  const isUsual = !form || kind === 'co-acting' || form === network?.forms[0];
  const signal = { name: signalName(plan, network, fields), ...fields, repeats, form: isUsual ? undefined : form.id };
  plan.signals.push(signal);
  return signal;
}

function addPlatform(plan: Plan, { laid, along, at }: Spot, pointer: Point): Entry {
  const half = PLATFORM.length / 2;
  const [dx, dy] = laid.polyline.headingAt(along, 1);
  if (along < half || along > laid.polyline.length - half || Math.abs(dx * dy) > 0.01)
    throw new Untimely('A platform needs four squares of line that runs straight across or down the diagram.');
  const isAcross = dy === 0;
  const offset =
    (pointer[Number(isAcross)] ?? 0) > (at[Number(isAcross)] ?? 0) ? PLATFORM.from : -PLATFORM.from - PLATFORM.width;
  const [x, y] = written(plus(at, isAcross ? [-half, offset] : [offset, -half]));
  const [width, height] = isAcross ? [PLATFORM.length, PLATFORM.width] : [PLATFORM.width, PLATFORM.length];
  plan.platforms.push({ x, y, width, height });
  return addStop(plan, laid.line, kmAt(laid, along - half), kmAt(laid, along + half));
}

function added<Item>(items: Item[], item: Item): Item {
  items.push(item);
  return item;
}

export function fit(plan: Plan, network: Network | undefined, { fitting, at, kind }: EditOf<'fit'>): Entry {
  if (fitting === 'label') return added(plan.labels, { text: 'Label', at: written(onGrid(at, GRID / 2)) });
  const spot = spotBeside(new Ground(plan), at, GRID / 2);
  const facing = facingFrom(spot, at);
  switch (fitting) {
    case 'signal':
      return addSignal(plan, network, spot, facing, kind ?? 'home');
    case 'sign':
      return added(plan.signs, {
        name: postNumber(plan, facing, 'S'),
        kind: kind ?? 'stop',
        ...placingPost(spot, facing),
        for: facing,
      });
    case 'platform':
      return addPlatform(plan, spot, at);
    case 'level-crossing':
      return added(plan.levelCrossings, { name: freshName('Road', namesOf(plan.levelCrossings)), ...placing(spot) });
    case 'catch-points':
      return added(plan.points, { name: pointsNumber(plan), ...placing(spot, () => true), catch: true, opens: facing });
    case 'joint':
      return added(plan.joints, placing(spot));
  }
}

/** A stretch begins as the middle third of its line. */
export function add(plan: Plan, network: Network | undefined, addition: Addition, to: Entry): Entry {
  if (addition === 'trainTypes') {
    const name = freshName('Train', namesOf(plan.trainTypes));
    return added(plan.trainTypes, { name, lengthM: 200, speedKmh: 80, accelerationMs2: 0.4, brakingMs2: 0.6 });
  }
  const line = plan.lines.find((each) => each === to);
  if (!line) throw new Untimely('Select a line first.');
  const { fromKm, toKm } = new Ground(plan).of(line);
  const third = (toKm - fromKm) / 3;
  const limits = { fromKm: toTheMetre(fromKm + third), toKm: toTheMetre(toKm - third) };
  if (addition !== 'sections') {
    const more = { speeds: { speedKmh: 40 }, grades: { oneIn: 100, rises: 'down' }, undetected: {}, unindicated: {} };
    return added(line[addition], { ...limits, ...more[addition] });
  }
  const [working] = network?.workings ?? [];
  if (!working) throw new Untimely(`${network?.title ?? 'This network'} has no token or Train Order working.`);
  const name = freshName('Section', namesOf(plan.sections));
  return added(plan.sections, { name, working, line: (line satisfies Line).name, ...limits });
}
