/** Tells a click from a drag from a long press from a pinch, for a mouse, a touchpad or fingers. */
import { useEffect, useEffectEvent, useRef, type DOMAttributes, type RefObject } from 'react';
import type { Point } from '../../src-main/protocol/diagram.ts';
import { between, clamp, lengthOf } from './geometry.ts';
import type { Viewport } from './viewport.ts';

const DRAG_PX = 5;
const LONG_PRESS_MS = 550;
/** The zoom is e to the power of this, for each pixel that the wheel turns. */
const WHEEL = 0.0018;
const MOST_WHEEL_PX = 120;
/** A browser tells of a touchpad's pinch as a wheel turned with Ctrl held, by 100 times the logarithm of its spread. */
const PINCH = 0.01;

interface Handlers {
  click(at: Point, shift: boolean): void;
  menu(at: Point): void;
  hover(at: Point | undefined): void;
}

export function useGestures(
  frame: RefObject<HTMLElement | null>,
  viewport: Viewport,
  on: Handlers,
): DOMAttributes<HTMLElement> {
  /** Where each pointer that is down was last acted on. */
  const down = useRef(new Map<number, Point>());
  /** It runs for as long as the press could still be a click. */
  const longPress = useRef<number>(undefined);
  const endPress = (): void => {
    clearTimeout(longPress.current);
    longPress.current = undefined;
  };
  const placeOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
    return [clientX - left, clientY - top];
  };

  const onWheel = useEffectEvent((event: WheelEvent): void => {
    const { deltaX, deltaY, ctrlKey } = event;
    event.preventDefault();
    on.hover(undefined);
    if (!ctrlKey && Math.abs(deltaX) > Math.abs(deltaY)) return viewport.panBy(-deltaX, 0);
    const most = MOST_WHEEL_PX * WHEEL;
    viewport.zoomBy(Math.exp(clamp(-deltaY * (ctrlKey ? PINCH : WHEEL), -most, most)), placeOf(event));
  });
  // React's own listener is passive, and so could not keep a pinch from zooming the whole page.
  useEffect(() => {
    const over = new AbortController();
    frame.current?.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: over.signal });
    return () => over.abort();
  }, [frame]);

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      const at = placeOf(event);
      endPress();
      if (event.isPrimary) down.current.clear();
      down.current.set(event.pointerId, at);
      event.currentTarget.setPointerCapture(event.pointerId);
      if (down.current.size > 1) return;
      longPress.current = window.setTimeout(() => {
        endPress();
        down.current.clear();
        on.menu(at);
      }, LONG_PRESS_MS);
    },
    onPointerMove(event) {
      const [at, was] = [placeOf(event), down.current.get(event.pointerId)];
      if (!was) return on.hover(at);
      if (longPress.current !== undefined && lengthOf([was, at]) < DRAG_PX) return;
      endPress();
      down.current.set(event.pointerId, at);
      on.hover(undefined);
      const [, other] = [...down.current].find(([id]) => id !== event.pointerId) ?? [];
      const share = other ? 0.5 : 1;
      viewport.panBy((at[0] - was[0]) * share, (at[1] - was[1]) * share);
      if (other) viewport.zoomBy(lengthOf([other, at]) / (lengthOf([other, was]) || 1), between([other, at], 0.5));
    },
    onPointerUp(event) {
      if (longPress.current !== undefined) on.click(placeOf(event), event.shiftKey);
      endPress();
      down.current.delete(event.pointerId);
    },
    onPointerCancel({ pointerId }) {
      endPress();
      down.current.delete(pointerId);
    },
    onPointerLeave: () => on.hover(undefined),
    onContextMenu(event) {
      event.preventDefault();
      endPress();
      down.current.clear();
      on.menu(placeOf(event));
    },
  };
}
