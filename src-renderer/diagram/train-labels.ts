/**
 * Places each train's number so that it can belong to only one line. It sits on its own line where that hides nothing,
 * or else against it and well clear of the next. Failing both, it stands clear of every line, on a leader.
 */
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import type { DescribedTrain } from '../../src-main/protocol/view.ts';
import {
  between,
  boxAround,
  boxOver,
  clamp,
  lengthOf,
  longestSegment,
  overlap,
  type Box,
  type Segment,
} from './geometry.ts';
import { fontSize, grown, trackWidth, type Lettering } from './labels.ts';
import { FONT_ADVANCE } from './palette.ts';

export interface TrainLabel {
  text: string;
  size: number;
  /** In pixels at this zoom, before any panning. */
  box: Box;
  /** The place on the track that it belongs to. */
  anchor: Point;
  rightward: boolean;
}

/** In pixels: between a number and any line but its own, and the track left showing at each end of one that sits on it. */
const APART = 7;
const SHOWING = 5;
const LEADERS = [10, 16, 24, 34, 46, 60, 80, 110, 150, 200];

/** The merit of a spot that is free, is clear of other lines, and whose leader hides nothing. */
const BEST = 4;

export function leaderOf({ anchor, box: { x, y, width, height } }: Pick<TrainLabel, 'anchor' | 'box'>): Segment {
  return [anchor, [clamp(anchor[0], x + height / 2, x + width - height / 2), y + height / 2]];
}

interface Spot {
  anchor: Point;
  box: Box;
  /** No other line may come in here. */
  keptClear: Box;
}

function* spotsFor(segment: Segment, shares: number[], width: number, height: number, scale: number): Generator<Spot> {
  const [[x1, y1], [x2, y2]] = segment;
  const spare = 1 - (width + 2 * SHOWING) / lengthOf(segment);
  if (spare >= 0 && Math.abs(y2 - y1) < 0.1 * Math.abs(x2 - x1))
    for (const share of shares) {
      const anchor = between(segment, (1 - spare) / 2 + share * spare);
      const box = boxAround(anchor, width, height);
      yield { anchor, box, keptClear: box };
    }
  for (const gap of [1.5, ...LEADERS])
    for (const across of gap > 2 ? [0, -0.5, 0.5, -1, 1] : [0, -0.35, 0.35])
      for (const share of shares)
        for (const side of [-1, 1]) {
          const anchor = between(segment, share);
          const out = gap + trackWidth(scale) + height / 2;
          const box = boxAround([anchor[0] + across * width, anchor[1] + side * out], width, height);
          const corners: Point[] = [
            [box.x, box.y],
            [box.x + width, box.y + height],
          ];
          yield { anchor, box, keptClear: boxOver(corners, APART) };
        }
}

/** A piece that is not drawn, such as one in a tunnel, borrows the place of the nearest of its own line. */
function drawnPiece({ pieces }: Diagram, index: number): number | undefined {
  const { track, line } = pieces[index] ?? {};
  return [0, -1, 1, -2, 2]
    .map((offset) => index + offset)
    .find((each) => {
      const piece = pieces[each];
      return piece?.strokes.length && (piece.track === track || (line !== undefined && piece.line === line));
    });
}

/** A number is never left off. The diagram is the whole of it, whatever part has been lettered. */
export function letterTrains(
  diagram: Diagram,
  { clutter, tracks }: Lettering,
  trains: DescribedTrain[],
  scale: number,
): TrainLabel[] {
  const placed: TrainLabel[] = [];
  const size = Math.max(fontSize(scale), 10);
  const meritOf = (spot: Spot, own: Segment): number => {
    if (!clutter.isFree(spot.box, own) || placed.some((other) => overlap(grown(other.box, 1), spot.box))) return 0;
    return 1 + 2 * Number(tracks.isUntouched(spot.keptClear, own)) + Number(!clutter.hides(leaderOf(spot)));
  };
  for (const { train: text, piece: index, forward, undetected } of trains) {
    const piece = undetected ? undefined : diagram.pieces[drawnPiece(diagram, index) ?? -1];
    const segment = piece && longestSegment(piece, scale);
    if (!segment) continue;
    const rightward = segment[1][0] >= segment[0][0] === forward;
    const [width, height] = [text.length * size * FONT_ADVANCE + size, size + 3];
    const shares = [0.7, 0.5, 0.3, 0.9, 0.1].map((share) => (forward ? share : 1 - share));
    // Where the railway is too crowded for any spot to be clear, the leader alone says whose it is.
    let [chosen, best]: [Spot | undefined, number] = [undefined, -1];
    for (const spot of spotsFor(segment, shares, width, height, scale)) {
      const merit = meritOf(spot, segment);
      if (merit > best) [chosen, best] = [spot, merit];
      if (best === BEST) break;
    }
    if (chosen) placed.push({ text, size, rightward, anchor: chosen.anchor, box: chosen.box });
  }
  // The longest leaders are drawn first, so that they pass behind the numbers that they cross.
  const reach = ({ box, anchor }: TrainLabel): number => Math.abs(box.y + box.height / 2 - anchor[1]);
  return placed.toSorted((a, b) => reach(b) - reach(a));
}
