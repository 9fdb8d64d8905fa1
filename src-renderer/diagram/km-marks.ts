/** The round kilometrages that could be marked on each line at a zoom, the roundest first. */
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import { lengthOf, scaled } from './geometry.ts';
import { headingOf, pointAtKm, type Kilometrage, type Run } from './kilometrage.ts';

export interface KmMark {
  text: string;
  line?: string;
  /** In pixels at this zoom. */
  at: Point;
  heading: Point;
}

/** In tenths of a kilometre, each with the pixels that it must span on that length of track to be marked there. */
const STEPS = [
  { tenths: 100, leastPx: 0 },
  { tenths: 50, leastPx: 0 },
  { tenths: 10, leastPx: 0 },
  { tenths: 5, leastPx: 75 },
  { tenths: 1, leastPx: 70 },
];

const isSlanted = (run: Run): boolean => headingOf(run).every((part) => Math.abs(part) > 0.1);

/** `inView` is the part of the diagram that is being drawn. */
export function kmMarks({ runs }: Kilometrage, inView: Diagram, scale: number): KmMark[] {
  const marked = runs.filter(({ piece, fromKm, toKm }) => toKm > fromKm && inView.pieces[piece]?.strokes.length);
  const done = new Set<string>();
  return STEPS.flatMap(({ tenths, leastPx }) =>
    marked.flatMap((run) => {
      const { line, segment, fromKm, toKm } = run;
      const [from, to] = [fromKm * 10 - 1e-6, toKm * 10 + 1e-6];
      const marks: KmMark[] = [];
      // A mark on the slant of a turnout could be taken for that of either line.
      if (isSlanted(run) && (tenths < 10 || inView.pieces[run.piece]?.branch)) return marks;
      if ((lengthOf(segment) * scale * tenths) / (to - from) < leastPx) return marks;
      for (let each = Math.ceil(from / tenths) * tenths; each <= to; each += tenths) {
        const key = `${line ?? run.piece} ${each}`;
        if (done.has(key)) continue;
        done.add(key);
        marks.push({
          text: `${each / 10} km`,
          line,
          at: scaled(pointAtKm(run, each / 10), scale),
          heading: headingOf(run),
        });
      }
      return marks;
    }),
  );
}
