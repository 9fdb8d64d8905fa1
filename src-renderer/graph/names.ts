/** Finds room on a train graph for each name. One that has none is left off: its line gives it when pointed at. */
import type { Point } from '../../src-main/protocol/diagram.ts';
import { between, lengthOf, overlap, type Box, type Segment } from '../diagram/geometry.ts';

export const CHARACTER_PX = 6.6;
export const LINE_PX = 12;
const APART_PX = 18;
/** Lines are noted on a grid this coarse. */
const CELL_PX = 4;

/** Each gives where the name's baseline begins. */
interface Placer {
  by(band: Box, name: string): Point | undefined;
  /** A train's name sits on its own line, where no other runs. */
  along(line: Point[], name: string): Point | undefined;
  /** Just past the end of a line, where that is short of either end of the railway. */
  after(line: Point[], name: string): Point | undefined;
}

function* placesOn(line: Point[], apartPx: number, { x, width }: Box): Generator<Point> {
  for (let index = 1, aheadPx = 0; index < line.length; index++) {
    const segment = [line[index - 1], line[index]] as Segment;
    if (segment[1][0] < x || segment[0][0] > x + width) continue;
    const length = lengthOf(segment);
    for (; aheadPx < length; aheadPx += apartPx) yield between(segment, aheadPx / length);
    aheadPx -= length;
  }
}

export function namePlacer(frame: Box, lines: { train: string; line: Point[] }[]): Placer {
  const ownerOf = new Map(lines.map(({ train }, index) => [train, index + 1]));
  const taken: Box[] = [];
  const columns = Math.ceil(frame.width / CELL_PX) + 1;
  const cell = (across: number, down: number): number =>
    Math.floor((down - frame.y) / CELL_PX) * columns + Math.floor((across - frame.x) / CELL_PX);
  /** The one train that runs through each cell, counted from 1, or -1 for several. */
  const owners = new Int32Array(columns * (Math.ceil(frame.height / CELL_PX) + 1));
  for (const { train, line } of lines)
    for (const [across, down] of placesOn(line, CELL_PX, frame)) {
      if (across < frame.x || across > frame.x + frame.width) continue;
      const [at, own = 0] = [cell(across, down), ownerOf.get(train)];
      owners[at] = owners[at] === 0 || owners[at] === own ? own : -1;
    }

  const isClear = ({ x, y, width, height }: Box, own: number): boolean => {
    for (let down = y - CELL_PX; down <= y + height + CELL_PX; down += CELL_PX)
      for (let across = x; across <= x + width; across += CELL_PX)
        if (owners[cell(across, down)] && owners[cell(across, down)] !== own) return false;
    return true;
  };
  const take = (x: number, y: number, name: string, own?: number): Point | undefined => {
    const box = { x, y, width: name.length * CHARACTER_PX, height: LINE_PX };
    const isInside = x > frame.x && x + box.width < frame.x + frame.width && y >= frame.y - 2;
    if (!isInside || y + LINE_PX > frame.y + frame.height + 2) return undefined;
    if ((own !== undefined && !isClear(box, own)) || taken.some((other) => overlap(other, box))) return undefined;
    taken.push({ x: x - 4, y: y - 1, width: box.width + 8, height: LINE_PX + 2 });
    return [Math.round(x), Math.round(y) + LINE_PX - 2];
  };
  return {
    by: ({ x, y, height }, name) =>
      (height > LINE_PX ? take(x + 3, y + 1, name) : undefined) ??
      take(x + 3, y - LINE_PX - 1, name) ??
      take(x + 3, y + height + 1, name),
    after(line, name) {
      const [x, y] = line.at(-1) ?? [-Infinity, 0];
      const isInside = y > frame.y + 2 * LINE_PX && y < frame.y + frame.height - 2 * LINE_PX;
      return isInside ? take(x + 5, y - LINE_PX / 2, name) : undefined;
    },
    along(line, name) {
      const own = ownerOf.get(name);
      for (const [across, down] of placesOn(line, APART_PX, frame)) {
        const at = take(across - (name.length * CHARACTER_PX) / 2, down - LINE_PX / 2, name, own);
        if (at) return at;
      }
      return undefined;
    },
  };
}
