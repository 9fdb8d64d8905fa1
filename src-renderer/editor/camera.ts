/** Pan and zoom over a sheet with no edges. Unlike a desk's diagram, it holds still while the railway grows. */
import { useState, type RefObject } from 'react';
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import type { DrawnView } from '../diagram/drawn-view.ts';
import { boxOver, clamp, extentOf, type Box } from '../diagram/geometry.ts';
import type { Camera, Viewport } from '../diagram/viewport.ts';
import { useSize } from '../size.ts';

const BLANK: Camera = { scale: 0.7, x: 28, y: 28 };
const MARGIN_PX = 45;
const [LEAST_SCALE, MOST_FITTED, MOST_SCALE] = [0.02, 1.2, 5];

export interface SheetView extends DrawnView, Pick<Viewport, 'fit' | 'panBy' | 'zoomBy'> {
  /** Brings these into view, moving no more than it must. */
  reveal: (places: readonly Point[]) => void;
}

export function useCamera(diagram: Diagram, frame: RefObject<HTMLElement | null>): SheetView {
  const { width, height } = useSize(frame);
  const [camera, setCamera] = useState<Camera>();
  const over = (box: Box, most: number): Camera => {
    const room = Math.min((width - 2 * MARGIN_PX) / (box.width || 1), (height - 2 * MARGIN_PX) / (box.height || 1));
    const scale = clamp(room, LEAST_SCALE, most);
    return {
      scale,
      x: Math.round(width / 2 - (box.x + box.width / 2) * scale),
      y: Math.round(height / 2 - (box.y + box.height / 2) * scale),
    };
  };
  const fitted = (): Camera => (diagram.pieces.length > 0 ? over(extentOf(diagram), MOST_FITTED) : BLANK);
  if (!camera && width > 0) setCamera(fitted());

  return {
    ...(camera ?? BLANK),
    width,
    height,
    fit: () => setCamera(undefined),
    panBy: (dx, dy) => setCamera((from = BLANK) => ({ ...from, x: from.x + dx, y: from.y + dy, isGliding: true })),
    zoomBy: (factor, [aboutX, aboutY] = [width / 2, height / 2]) =>
      setCamera((from = BLANK) => {
        const scale = clamp(from.scale * factor, LEAST_SCALE, MOST_SCALE);
        const grown = scale / from.scale;
        return { scale, x: aboutX - (aboutX - from.x) * grown, y: aboutY - (aboutY - from.y) * grown, isGliding: true };
      }),
    reveal: (places) =>
      setCamera((from = BLANK) => {
        if (places.length === 0) return from;
        const box = boxOver(places);
        const whole = over(box, from.scale);
        if (whole.scale < from.scale * 0.9) return whole;
        const slid = (offset: number, start: number, length: number, size: number): number =>
          clamp(offset, MARGIN_PX / 2 - start * from.scale, size - MARGIN_PX / 2 - (start + length) * from.scale);
        return { ...from, x: slid(from.x, box.x, box.width, width), y: slid(from.y, box.y, box.height, height) };
      }),
  };
}
