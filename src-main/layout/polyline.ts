/** A line as drawn, measured along its length. */
import type { Point, Stroke } from '../protocol/diagram.ts';
import { sure } from './model.ts';

export interface Corner {
  at: Point;
  /** The pen is lifted on the way here. */
  gap: boolean;
}

interface Run {
  from: Point;
  to: Point;
  start: number;
  length: number;
  gap: boolean;
}

const rounded = (value: number): number => Math.round(value * 100) / 100 + 0;

function pointOn({ from, to, start, length }: Run, along: number): Point {
  const share = length === 0 ? 0 : (along - start) / length;
  return [rounded(from[0] + (to[0] - from[0]) * share), rounded(from[1] + (to[1] - from[1]) * share)];
}

export class Polyline {
  readonly length: number = 0;
  readonly #runs: Run[] = [];

  constructor(corners: readonly Corner[]) {
    for (const [index, { at: to, gap }] of corners.entries()) {
      const from = corners[index - 1]?.at ?? to;
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      if (length > 0) this.#runs.push({ from, to, start: this.length, length, gap });
      this.length += length;
    }
    const only = corners[0]?.at ?? [0, 0];
    if (this.#runs.length === 0) this.#runs.push({ from: only, to: only, start: 0, length: 0, gap: false });
  }

  #runAt(along: number): Run {
    return this.#runs.find(({ start, length }) => along <= start + length) ?? sure(this.#runs.at(-1));
  }

  pointAt(along: number): Point {
    return pointOn(this.#runAt(along), along);
  }

  /** A unit vector, the way the line is drawn or, with `sign` -1, against it. */
  headingAt(along: number, sign: 1 | -1): Point {
    const { from, to, length } = this.#runAt(along - sign * 0.01);
    if (length === 0) return [sign, 0];
    return [rounded((sign * (to[0] - from[0])) / length), rounded((sign * (to[1] - from[1])) / length)];
  }

  /** The first place, no earlier than `after`, where the line has this x. */
  findX(x: number, after: number): number | undefined {
    for (const { from, to, start, length } of this.#runs) {
      const share = from[0] === x ? 0 : (x - from[0]) / (to[0] - from[0]);
      const along = start + share * length;
      if (share >= 0 && share <= 1 && along >= after - 1e-6) return along;
    }
    return undefined;
  }

  /** The place nearest to a point, no earlier than `after`. */
  findNearest([x, y]: Point, after: number): number {
    let best = { along: after, distance: Infinity };
    for (const run of this.#runs) {
      const { from, to, start, length } = run;
      if (start + length < after || length === 0) continue;
      const projected = start + ((x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1])) / length;
      const along = Math.min(Math.max(projected, start, after), start + length);
      const [nearX, nearY] = pointOn(run, along);
      const distance = Math.hypot(nearX - x, nearY - y);
      if (distance < best.distance) best = { along, distance };
    }
    return best.along;
  }

  strokes(from: number, to: number): Stroke[] {
    const strokes: Point[][] = [];
    let penDown = false;
    for (const run of this.#runs) {
      const [start, end] = [Math.max(from, run.start), Math.min(to, run.start + run.length)];
      const drawn = end > start && !run.gap;
      if (drawn && !penDown) strokes.push([pointOn(run, start)]);
      if (drawn) strokes.at(-1)?.push(pointOn(run, end));
      penDown = drawn;
    }
    return strokes;
  }
}
