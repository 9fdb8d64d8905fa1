/**
 * A Konva stage with one shape to a layer. A node for each symbol would cost more than drawing it, and a layer is drawn
 * again only when its `Paint` is another function.
 */
import { Layer } from 'konva/lib/Layer';
import { Shape } from 'konva/lib/Shape';
import { Stage } from 'konva/lib/Stage';
import { useLayoutEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { Pen } from './pen.ts';

export type Paint = (pen: Pen) => void;

/** It changes with the browser's zoom, and from one monitor to another. */
function watchRatio(changed: () => void): () => void {
  const over = new AbortController();
  const watch = (): void =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      'change',
      () => {
        watch();
        changed();
      },
      { once: true, signal: over.signal },
    );
  watch();
  return () => over.abort();
}

/** The screen's pixels to one CSS pixel. */
export const usePixelRatio = (): number => useSyncExternalStore(watchRatio, () => devicePixelRatio);

/** A length that is a whole number of the screen's pixels. */
export const inWholePixels = (length: number, ratio: number): number => Math.round(length * ratio) / ratio;

/** Konva rounds a canvas's size down. */
const HAIR = 1e-4;

interface Props {
  width: number;
  height: number;
  /** Where the origin of what is painted falls. */
  x?: number;
  y?: number;
  /** From the back. Their number does not change, and one with nothing to paint takes no canvas's time. */
  layers: (Paint | undefined)[];
  className?: string;
}

export function Painting({ width, height, x = 0, y = 0, layers, className }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const made = useRef<{ stage: Stage; painted: Props['layers']; placed: string }>(undefined);
  const ratio = usePixelRatio();
  const count = layers.length;

  useLayoutEffect(() => {
    if (!element.current) return undefined;
    const stage = new Stage({ container: element.current, listening: false });
    const own = (made.current = { stage, painted: [] as Props['layers'], placed: '' });
    for (let index = 0; index < count; index++) {
      const layer = new Layer({ listening: false });
      layer.getCanvas().setPixelRatio(ratio);
      layer.add(new Shape({ sceneFunc: ({ _context }) => own.painted[index]?.(new Pen(_context, ratio)) }));
      stage.add(layer);
    }
    return () => void stage.destroy();
  }, [count, ratio]);

  useLayoutEffect(() => {
    if (!made.current) return;
    const { stage, painted, placed } = made.current;
    const whole = (length: number): number => inWholePixels(length, ratio);
    const place = { x: whole(x), y: whole(y), width: whole(width) + HAIR, height: whole(height) + HAIR };
    made.current.placed = JSON.stringify(place);
    const hasMoved = made.current.placed !== placed;
    if (hasMoved) {
      // Konva draws each layer at once as its size changes, for the width and again for the height.
      made.current.painted = [];
      stage.setAttrs(place);
    }
    made.current.painted = layers;
    for (const [index, layer] of stage.getLayers().entries()) {
      if (!hasMoved && layers[index] === painted[index]) continue;
      layer.visible(layers[index] !== undefined);
      layer.batchDraw();
    }
  });

  return <div ref={element} className={className} />;
}
