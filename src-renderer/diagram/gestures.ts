/** Tells a click from a drag from a long press, for a mouse or a finger. */
import { useRef, type DOMAttributes, type MouseEvent } from 'react';
import type { Point } from '../../src-main/protocol/diagram.ts';
import type { Viewport } from './viewport.ts';

const DRAG_PX = 5;
const LONG_PRESS_MS = 550;

interface Handlers {
  click(at: Point, shift: boolean): void;
  menu(at: Point): void;
  hover(at: Point | undefined): void;
}

function placeOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export function useGestures(viewport: Viewport, on: Handlers): DOMAttributes<HTMLElement> {
  const press = useRef<{ at: Point; dragging: boolean; timer: number }>(undefined);
  const release = (): void => {
    clearTimeout(press.current?.timer);
    press.current = undefined;
  };

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      const at = placeOf(event);
      release();
      event.currentTarget.setPointerCapture(event.pointerId);
      const timer = window.setTimeout(() => {
        release();
        on.menu(at);
      }, LONG_PRESS_MS);
      press.current = { at, dragging: false, timer };
    },
    onPointerMove(event) {
      const [at, pressed] = [placeOf(event), press.current];
      if (!pressed) return on.hover(at);
      const [dx, dy] = [at[0] - pressed.at[0], at[1] - pressed.at[1]];
      if (!pressed.dragging && Math.hypot(dx, dy) < DRAG_PX) return;
      clearTimeout(pressed.timer);
      press.current = { ...pressed, at, dragging: true };
      on.hover(undefined);
      viewport.panBy(dx, dy);
    },
    onPointerUp(event) {
      if (press.current?.dragging === false) on.click(placeOf(event), event.shiftKey);
      release();
    },
    onPointerCancel: release,
    onPointerLeave: () => on.hover(undefined),
    onContextMenu(event) {
      event.preventDefault();
      release();
      on.menu(placeOf(event));
    },
    onWheel(event) {
      on.hover(undefined);
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) viewport.panBy(-event.deltaX, 0);
      else
        viewport.zoomBy(
          Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 120) * 0.0018),
          placeOf(event),
        );
    },
  };
}
