/** What a press of the pointer means with each tool: what to show while it lasts, and what to do when it ends. */
import type { Point, Stroke } from '../../src-main/protocol/diagram.ts';
import type { Edit, Thing } from '../../src-main/protocol/editing.ts';
import {
  apart,
  cross,
  GRID,
  minus,
  nearestOn,
  onGrid,
  plus,
  straightsOf,
  towards,
} from '../../src-main/protocol/plane.ts';
import { DIRECTIONS } from '../../src-main/protocol/terms.ts';
import { shapeOf } from '../../src-main/protocol/track-pieces.ts';
import { boxOver, type Box } from '../diagram/geometry.ts';
import { cornersTo, nibAt, type Nib, type Sheet } from './pen.ts';
import { placesOf, thingNear, thingsAt, thingsIn, type Handle, type Shape } from './pointing.ts';
import type { Setting, Tool } from './tools.ts';

export interface Scene extends Sheet {
  tool: Tool;
  setting: Setting;
  shapes: Shape[];
  selected: Thing[];
  /** Copies that follow the pointer until they are put down. */
  carried?: Thing[];
  /** The corners of track that have been clicked so far. */
  clicked: Nib[];
  /** Another click there selects the next thing that is under it. */
  lastClick?: Point;
}

export interface Pointer {
  at: Point;
  shift: boolean;
  /** It is off the grid. */
  alt: boolean;
  /** Where a drag began, and what it took hold of. */
  drag?: { from: Point; held?: Thing[]; handle?: Handle };
}

export interface Meaning {
  ghost?: { strokes?: Stroke[]; spots?: Point[]; box?: Box; by?: Point; things?: Thing[] };
  /** Why it cannot go there. */
  refusal?: string;
  edit?: Edit;
  select?: string[];
  clicked?: Nib[];
}

const idsOf = (things: Thing[]): string[] => things.map(({ id }) => id);

export const stepFor = (things: Thing[]): number =>
  things.some(({ kind }) => ['line', 'end', 'points'].includes(kind)) ? GRID : GRID / 2;

function drawing(scene: Scene, { at, alt, drag }: Pointer): Meaning {
  const { signalled, traffic } = scene.setting;
  const isOneDrag = drag !== undefined && scene.clicked.length === 0;
  const before = isOneDrag ? [nibAt(scene, drag.from, alt)] : scene.clicked;
  const drawn = before.map((each) => each.at);
  const [nib, last] = [nibAt(scene, at, alt, drawn), before.at(-1)];
  if (!last) return { ghost: { spots: [nib.at] }, clicked: [nib] };
  const isAgain = apart(last.at, nib.at) < 1 || apart(last.at, at) * scene.scale < 6;
  const more = isAgain ? [] : cornersTo(last, nib, alt);
  const corners = [...drawn, ...more];
  const ghost = { strokes: [corners], spots: corners };
  if (corners.length < 2) return { ghost, clicked: before };
  if (!isOneDrag && !isAgain && !nib.on) return { ghost, clicked: [...before, ...more.map((each) => ({ at: each }))] };
  return {
    ghost,
    clicked: [],
    edit: { is: 'draw', corners, signalled, traffic: DIRECTIONS.find((way) => way === traffic) },
  };
}

/** A post stands on the driver's left, and its head is the way that the train goes. */
function fittingGhost({ lines }: Scene, fitting: string, at: Point): Meaning['ghost'] {
  if (fitting === 'label') return { spots: [onGrid(at, GRID / 2)] };
  const away = (straight: readonly [Point, Point]): number => apart(nearestOn(straight, at), at);
  const [straight] = straightsOf(lines)
    .filter((each) => away(each) < 50)
    .toSorted((a, b) => away(a) - away(b));
  if (!straight) return undefined;
  const foot = nearestOn(straight, onGrid(nearestOn(straight, at), GRID / 2));
  const way = towards(...straight);
  const [dx, dy] = plus([0, 0], way, cross(way, minus(at, foot)) > 2 ? -1 : 1);
  const place = (along: number, left: number): Point => plus(plus(foot, [dx, dy], along), [dy, -dx], left);
  if (fitting === 'signal' || fitting === 'sign')
    return { strokes: [[foot, place(0, 14), place(14, 14)]], spots: [place(20, 14)] };
  if (fitting === 'platform')
    return { strokes: [[place(-40, 7), place(40, 7), place(40, 17), place(-40, 17), place(-40, 7)]] };
  return { strokes: [fitting === 'catch-points' ? [foot, place(10, -10)] : [place(0, -12), place(0, 12)]] };
}

function reshaping(thing: Thing, { corner, fresh }: Handle, to: Point): Meaning {
  if (thing.kind === 'tracing') {
    const [x = 0, y = 0] = thing.at ?? [];
    const width = Math.max(Math.round(to[0] - x), 100);
    const edit: Edit = { is: 'set', things: [thing.id], field: 'width', value: String(width) };
    return {
      ghost: {
        strokes: [
          [
            [x, y],
            [x + width, y],
          ],
        ],
      },
      edit,
    };
  }
  const corners = (thing.corners ?? []).map(({ at }) => at).toSpliced(corner, fresh ? 0 : 1, to);
  return { ghost: { strokes: [corners], spots: [to] }, edit: { is: 'bend', thing: thing.id, corner, to, fresh } };
}

function selecting({ shapes, selected, scale, lastClick }: Scene, { at, shift, alt, drag }: Pointer): Meaning {
  const [only] = selected;
  if (drag?.handle && only) return reshaping(only, drag.handle, onGrid(at, alt || only.kind === 'tracing' ? 1 : GRID));
  if (drag?.held) {
    const by = onGrid(minus(at, drag.from), alt || drag.held[0]?.kind === 'tracing' ? 1 : stepFor(drag.held));
    const things = idsOf(drag.held);
    return {
      ghost: { things: drag.held, by },
      select: things,
      edit: by.some(Boolean) ? { is: 'move', things, by } : undefined,
    };
  }
  if (drag) {
    const box = boxOver([drag.from, at]);
    const things = thingsIn(shapes, box);
    return { ghost: { box, things }, select: [...new Set(idsOf([...(shift ? selected : []), ...things]))] };
  }
  const under = thingsAt(shapes, at, scale);
  const isAgain = !shift && selected.length === 1 && lastClick && apart(lastClick, at) * scale < 4;
  const thing =
    (isAgain ? under[(under.findIndex((each) => each === only) + 1) % under.length] : under[0]) ??
    thingNear(shapes, at, scale);
  const others = shift ? selected.filter((each) => each !== thing) : [];
  const isTakenOut = !thing || (shift && selected.includes(thing));
  return { ghost: thing && { things: [thing] }, select: idsOf(isTakenOut ? others : [...others, thing]) };
}

export function meaningOf(scene: Scene, pointer: Pointer): Meaning {
  const { tool, setting, carried, lines } = scene;
  const { at, drag } = pointer;
  if (carried) {
    const { x, y, width, height } = boxOver(carried.flatMap(placesOf));
    const by = onGrid(minus(at, [x + width / 2, y + height / 2]), stepFor(carried));
    return { ghost: { things: carried, by }, edit: { is: 'copy', things: idsOf(carried), by } };
  }
  switch (tool.is) {
    case 'select':
      return selecting(scene, pointer);
    case 'track':
      return drawing(scene, pointer);
    case 'piece': {
      const from = drag?.from ?? at;
      const reach = drag ? at[0] - from[0] : setting.turned ? -1 : 0;
      const strokes = shapeOf(tool.piece, lines, from, reach);
      if (typeof strokes === 'string') return { refusal: strokes };
      return {
        ghost: { strokes },
        edit: { is: 'lay', piece: tool.piece, at: from, reach, signalled: setting.signalled },
      };
    }
    case 'fitting': {
      const { fitting } = tool;
      const kind = fitting === 'signal' || fitting === 'sign' ? setting[fitting] : undefined;
      return { ghost: fittingGhost(scene, fitting, at), edit: { is: 'fit', fitting, at, kind } };
    }
  }
}
