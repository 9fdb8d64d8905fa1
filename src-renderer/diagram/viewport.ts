/** Pan, zoom and fit. The diagram keeps itself fitted until the user moves it. */
import { useMemo, useState, type RefObject } from 'react';
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import { useSize } from '../size.ts';
import { clamp, extentOf, FIT_MARGIN, type Box } from './geometry.ts';

/** A diagram's point is drawn at `point * scale + (x, y)`. */
export interface Camera {
  scale: number;
  x: number;
  y: number;
  /** A gesture has it, and more moves are likely to follow. */
  isGliding?: boolean;
}

export interface Viewport extends Camera {
  width: number;
  height: number;
  /** Of the whole railway, in the layout's units. */
  extent: Box;
  isAllInView: boolean;
  fit: () => void;
  /** It zooms in if it is further out than `leastScale`. Along a way that the railway fits, it stays whole. */
  centreOn(at: Point, leastScale?: number): void;
  panBy(dx: number, dy: number): void;
  /** About a place in the frame: its middle by default. */
  zoomBy(factor: number, about?: Point): void;
}

const MOST_SCALE = 6;
/** More is left over a fitted diagram, for its buttons. */
const TOOLS_PX = 16;

export function useViewport(diagram: Diagram, frame: RefObject<HTMLElement | null>): Viewport {
  const { width, height } = useSize(frame);
  const [moved, setMoved] = useState<Camera>();
  const extent = useMemo(() => extentOf(diagram), [diagram]);

  const fitScale = clamp(
    Math.min(
      (width - 2 * FIT_MARGIN) / (extent.width || 1),
      (height - 2 * FIT_MARGIN - TOOLS_PX) / (extent.height || 1),
    ),
    0.001,
    2.5,
  );
  const fitted: Camera = {
    scale: fitScale,
    x: Math.round(width / 2 - (extent.x + extent.width / 2) * fitScale),
    y: Math.round((height + TOOLS_PX) / 2 - (extent.y + extent.height / 2) * fitScale),
  };
  // Some of the railway always stays in the frame.
  const kept = ({ scale, x, y }: Camera, isGliding = true): Camera => ({
    scale,
    isGliding,
    x: clamp(x, 60 - (extent.x + extent.width) * scale, width - 60 - extent.x * scale),
    y: clamp(y, 60 - (extent.y + extent.height) * scale, height - 60 - extent.y * scale),
  });

  const centred = (at: number, from: number, length: number, size: number, scale: number): number => {
    const [first, last] = [FIT_MARGIN - from * scale, size - FIT_MARGIN - (from + length) * scale];
    return last > first ? (first + last) / 2 : clamp(size / 2 - at * scale, last - FIT_MARGIN, first + FIT_MARGIN);
  };

  const camera = moved ?? fitted;
  const [left, top] = [extent.x * camera.scale + camera.x, extent.y * camera.scale + camera.y];
  const [right, bottom] = [left + extent.width * camera.scale, top + extent.height * camera.scale];
  return {
    ...camera,
    width,
    height,
    extent,
    isAllInView: !moved || (left >= 0 && top >= 0 && right <= width && bottom <= height),
    centreOn: ([x, y], leastScale = 0) =>
      setMoved((from) => {
        const scale = Math.max((from ?? fitted).scale, leastScale);
        if (!from && scale === fitScale) return undefined;
        return {
          scale,
          x: centred(x, extent.x, extent.width, width, scale),
          y: centred(y, extent.y, extent.height, height, scale),
        };
      }),
    fit: () => setMoved(undefined),
    panBy: (dx, dy) => setMoved((from = fitted) => kept({ ...from, x: from.x + dx, y: from.y + dy })),
    zoomBy: (factor, about) =>
      setMoved((from = fitted) => {
        const scale = clamp(from.scale * factor, fitScale * 0.6, MOST_SCALE);
        const [aboutX, aboutY] = about ?? [width / 2, height / 2];
        const grown = scale / from.scale;
        return kept(
          { scale, x: aboutX - (aboutX - from.x) * grown, y: aboutY - (aboutY - from.y) * grown },
          about !== undefined,
        );
      }),
  };
}
