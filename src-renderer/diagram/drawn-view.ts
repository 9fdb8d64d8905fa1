/**
 * Without a GPU, drawing every frame of a pan is too slow. The canvas is drawn a little larger than its frame, slid and
 * stretched while the view moves, and drawn again when the view rests or runs off its edge.
 */
import { useEffect, useState } from 'react';
import type { Diagram, Point, Stroke } from '../../src-main/protocol/diagram.ts';
import { boxOver, overlap, type Box } from './geometry.ts';
import { inWholePixels, usePixelRatio } from './Painting.tsx';
import type { Camera } from './viewport.ts';

/** As a share of the frame, on each side. */
const SPARE = 0.3;
const REST_MS = 140;
const MOST_STRETCH = 2.5;

export const spareOf = (size: number, ratio: number): number => inWholePixels(SPARE * size, ratio);

export interface DrawnView extends Camera {
  width: number;
  height: number;
}

export function useDrawnView({ scale, x, y, width, height, isGliding }: DrawnView): {
  drawn: DrawnView;
  transform: string;
} {
  const [drawn, setDrawn] = useState<DrawnView>({ scale, x, y, width, height });
  const ratio = usePixelRatio();
  const stretch = scale / drawn.scale;
  const [dx, dy] = [x - drawn.x * stretch, y - drawn.y * stretch];
  const covers = (offset: number, size: number): boolean =>
    offset - SPARE * size * stretch <= 0 && offset + (1 + SPARE) * size * stretch >= size;
  const resized = width !== drawn.width || height !== drawn.height;
  const moved = scale !== drawn.scale || x !== drawn.x || y !== drawn.y;
  if (resized || (moved && !isGliding) || stretch > MOST_STRETCH || !covers(dx, width) || !covers(dy, height))
    setDrawn({ scale, x, y, width, height });

  useEffect(() => {
    const timer = moved ? setTimeout(() => setDrawn({ scale, x, y, width, height }), REST_MS) : undefined;
    return () => clearTimeout(timer);
  }, [moved, scale, x, y, width, height]);
  // A canvas that began part way through one of the screen's pixels would be blurred.
  const slid = (offset: number, size: number): number => inWholePixels(offset - spareOf(size, ratio) * stretch, ratio);
  return { drawn, transform: `translate(${slid(dx, width)}px, ${slid(dy, height)}px) scale(${stretch})` };
}

/** The part of a diagram that falls on the canvas. Pieces keep their places in the list, and lose their strokes. */
export function partInView(diagram: Diagram, { scale, x, y, width, height }: DrawnView): Diagram {
  const canvas: Box = {
    x: (-x - SPARE * width) / scale,
    y: (-y - SPARE * height) / scale,
    width: ((1 + 2 * SPARE) * width) / scale,
    height: ((1 + 2 * SPARE) * height) / scale,
  };
  const crosses = (stroke: Stroke): boolean => overlap(canvas, boxOver(stroke, 1));
  const stands = ({ at }: { at: Point }): boolean => crosses([at]);
  if (diagram.pieces.every(({ strokes }) => strokes.every(crosses))) return diagram;
  return {
    ...diagram,
    pieces: diagram.pieces.map((piece) => (piece.strokes.some(crosses) ? piece : { track: piece.track, strokes: [] })),
    points: diagram.points.filter(stands),
    posts: diagram.posts.filter(stands),
    levelCrossings: diagram.levelCrossings.filter(stands),
    labels: diagram.labels.filter(stands),
    platforms: diagram.platforms.filter((platform) => overlap(canvas, platform)),
    scenery: diagram.scenery.filter(crosses),
  };
}
