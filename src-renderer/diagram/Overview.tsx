/** The whole railway in a strip, while some of it is out of view. A click or a drag on it moves the view. */
import { useMemo, useRef, type PointerEvent, type ReactNode } from 'react';
import type { Diagram, Point, Stroke } from '../../src-main/protocol/diagram.ts';
import { useSize } from '../size.ts';
import { boxAround, clamp } from './geometry.ts';
import { troubleOn } from './layers.ts';
import { Painting, type Paint } from './Painting.tsx';
import { COLOURS } from './palette.ts';
import type { States } from './states.ts';
import type { Viewport } from './viewport.ts';

const MARGIN = 6;

export function Overview({
  diagram,
  states,
  viewport,
}: {
  diagram: Diagram;
  states: States;
  viewport: Viewport;
}): ReactNode {
  const strip = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(strip);
  const { extent } = viewport;
  const [across, down] = [(width - 2 * MARGIN) / (extent.width || 1), (height - 2 * MARGIN) / (extent.height || 1)];
  const onStrip = useMemo(
    () =>
      ([x, y]: Point): Point => [MARGIN + (x - extent.x) * across, MARGIN + (y - extent.y) * down],
    [extent, across, down],
  );

  const paint = useMemo((): Paint => {
    const shrunk = (strokes: Stroke[]): Stroke[] => strokes.map((stroke) => stroke.map(onStrip));
    const where = (isSo: (track: string, index: number) => boolean): Stroke[] =>
      shrunk(diagram.pieces.filter(({ track }, index) => isSo(track, index)).flatMap(({ strokes }) => strokes));
    return (pen) => {
      const { tracks, marks } = troubleOn(diagram, states, 1);
      pen.lines(
        where(() => true),
        1,
        { colour: COLOURS.faint },
      );
      pen.lines(
        where((_, index) => states.routed.has(index)),
        1,
        { colour: COLOURS.green, width: 2 },
      );
      pen.lines(
        where((track) => states.occupied.has(track)),
        1,
        { colour: COLOURS.red, width: 3 },
      );
      pen.lines(shrunk(tracks), 1, { colour: COLOURS.yellow, width: 3, dash: [3, 3] });
      for (const [at, mark] of marks)
        if (mark === 'failed') pen.box(boxAround(onStrip(at), 6), { fill: COLOURS.yellow });
    };
  }, [diagram, states, onStrip]);

  const { x, y, scale } = viewport;
  const [left, top] = onStrip([-x / scale, -y / scale]);
  const [right, bottom] = onStrip([(viewport.width - x) / scale, (viewport.height - y) / scale]);
  const inset = [
    clamp(top, 0, height - 4),
    clamp(width - right, 0, width - 4),
    clamp(height - bottom, 0, height - 4),
    clamp(left, 0, width - 4),
  ];
  const moveTo = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    viewport.centreOn([
      extent.x + (clientX - box.left - MARGIN) / across,
      extent.y + (clientY - box.top - MARGIN) / down,
    ]);
  };
  return (
    <div
      ref={strip}
      className="overview"
      role="img"
      aria-label="The whole railway"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        moveTo(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && moveTo(event)}
    >
      {width > 0 && <Painting width={width} height={height} layers={[paint]} />}
      {width > 0 && (
        <span className="in-view" style={{ inset: inset.map((side) => `${Math.round(side)}px`).join(' ') }} />
      )}
    </div>
  );
}
