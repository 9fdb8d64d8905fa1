/** All that is already on the diagram, so that a label can be kept off it. */
import { boxOver, overlap, type Box, type Segment } from './geometry.ts';

const CELL = 48;

type Obstacle = { box: Box; segment?: Segment };

/** Whether a line passes through a box that its own bounds overlap: it does unless every corner is to one side. */
function crosses([[x1, y1], [x2, y2]]: Segment, { x, y, width, height }: Box, margin: number): boolean {
  const sides = [x - margin, x + width + margin].flatMap((cornerX) =>
    [y - margin, y + height + margin].map((cornerY) =>
      Math.sign((x2 - x1) * (cornerY - y1) - (y2 - y1) * (cornerX - x1)),
    ),
  );
  return Math.abs(sides.reduce((sum, side) => sum + side)) < 4;
}

function* cellsOf({ x, y, width, height }: Box): Generator<string> {
  for (let column = Math.floor(x / CELL); column * CELL <= x + width; column++) {
    for (let row = Math.floor(y / CELL); row * CELL <= y + height; row++) yield `${column} ${row}`;
  }
}

export class Clutter {
  readonly #cells = new Map<string, Obstacle[]>();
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

  isFree(box: Box): boolean {
    const { x, y, width, height } = this.#bounds;
    if (box.x < x || box.y < y || box.x + box.width > x + width || box.y + box.height > y + height) return false;
    const touches = ({ box: other, segment }: Obstacle): boolean =>
      overlap(box, other) && (!segment || crosses(segment, box, this.#trackMargin));
    return ![...cellsOf(box)].some((cell) => this.#cells.get(cell)?.some(touches));
  }

  #add(obstacle: Obstacle): void {
    for (const cell of cellsOf(obstacle.box)) {
      const obstacles = this.#cells.get(cell);
      if (obstacles) obstacles.push(obstacle);
      else this.#cells.set(cell, [obstacle]);
    }
  }
}
