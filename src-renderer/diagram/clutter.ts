/** All that is already on the diagram, so that a label can be kept off it. */
import { boxOver, overlap, type Box, type Segment } from './geometry.ts';

const CELL = 48;
/** Cells this many rows apart share a list, which does no harm. */
const ROWS = 1024;

type Obstacle = { box: Box; segment?: Segment };

/** Whether a line passes through a box that its own bounds overlap: it does unless every corner is to one side. */
function crosses([[x1, y1], [x2, y2]]: Segment, { x, y, width, height }: Box, margin: number): boolean {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const middle = dx * (y + height / 2 - y1) - dy * (x + width / 2 - x1);
  return Math.abs(middle) <= Math.abs(dx) * (height / 2 + margin) + Math.abs(dy) * (width / 2 + margin);
}

/** Whether the second lies along the first, made as long as need be. */
function isInLine([[x1, y1], [x2, y2]]: Segment, other: Segment): boolean {
  const [dx, dy] = [x2 - x1, y2 - y1];
  return other.every(([x, y]) => Math.abs(dx * (y - y1) - dy * (x - x1)) <= Math.hypot(dx, dy) / 2);
}

function cellsOf({ x, y, width, height }: Box): number[] {
  const cells: number[] = [];
  for (let column = Math.floor(x / CELL); column * CELL <= x + width; column++)
    for (let row = Math.floor(y / CELL); row * CELL <= y + height; row++) cells.push(column * ROWS + row);
  return cells;
}

export class Clutter {
  readonly #cells = new Map<number, Obstacle[]>();
  readonly #trackMargin: number;
  readonly #bounds: Box;

  /** Nothing is placed outside `bounds`, where a fitted diagram would cut it off. */
  constructor(trackMargin: number, bounds: Box) {
    this.#bounds = bounds;
    this.#trackMargin = trackMargin;
  }

  addBox(box: Box): void {
    this.#add({ box });
  }

  addTrack(segment: Segment): void {
    this.#add({ box: boxOver(segment, this.#trackMargin), segment });
  }

  /** The track that is in line with `own` does not count. */
  isFree(box: Box, own?: Segment): boolean {
    const { x, y, width, height } = this.#bounds;
    if (box.x < x || box.y < y || box.x + box.width > x + width || box.y + box.height > y + height) return false;
    return this.isUntouched(box, own);
  }

  /** The same, inside the bounds or not. */
  isUntouched(box: Box, own?: Segment): boolean {
    const touches = ({ box: other, segment }: Obstacle): boolean =>
      overlap(box, other) &&
      (!segment || (crosses(segment, box, this.#trackMargin) && !(own && isInLine(own, segment))));
    return !cellsOf(box).some((cell) => this.#cells.get(cell)?.some(touches));
  }

  /** Whether a line would run through a symbol or a label. */
  hides(line: Segment): boolean {
    const bounds = boxOver(line, 0.5);
    const isHidden = ({ box, segment }: Obstacle): boolean => !segment && overlap(bounds, box) && crosses(line, box, 0);
    return cellsOf(bounds).some((cell) => this.#cells.get(cell)?.some(isHidden));
  }

  #add(obstacle: Obstacle): void {
    for (const cell of cellsOf(obstacle.box)) {
      const obstacles = this.#cells.get(cell);
      if (obstacles) obstacles.push(obstacle);
      else this.#cells.set(cell, [obstacle]);
    }
  }
}
