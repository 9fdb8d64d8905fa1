/** The sheet that is drawn on, by mouse or keyboard. */
import {
  useCallback,
  useMemo,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import type { MarkedProblem, Sketch, Thing } from '../../src-main/protocol/editing.ts';
import { apart, GRID, minus, onGrid, plus } from '../../src-main/protocol/plane.ts';
import type { Indications } from '../../src-main/protocol/view.ts';
import { scaled } from '../diagram/geometry.ts';
import type { SheetView } from './camera.ts';
import type { Edits } from './editing.ts';
import { meaningOf, stepFor, type Meaning, type Pointer, type Scene } from './meanings.ts';
import { Crosshair, Ghost, Handles, Outlines, ProblemMarks, Stretches } from './Overlay.tsx';
import type { Nib } from './pen.ts';
import { handlesOf, placesOf, shapesOf, thingsAt, type Handle } from './pointing.ts';
import { Railway } from './Railway.tsx';
import { Tracing } from './Tracing.tsx';

const DRAG_PX = 5;
const DOUBLE_CLICK_MS = 400;
const HANDLE_PX = 8;
const LEAST_SQUARE_PX = 9;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

interface Props
  extends Pick<Scene, 'tool' | 'setting' | 'selected' | 'carried'>, Pick<Edits, 'edit' | 'select' | 'say'> {
  offer: string;
  sketch: Sketch;
  diagram: Diagram;
  indications: Indications;
  frame: RefObject<HTMLDivElement | null>;
  view: SheetView;
  isFrozen: boolean;
  /** Something that is put down once has been put down. */
  onPut: () => void;
  onInspect: () => void;
  onProblem: (problem: MarkedProblem) => void;
}

interface Press {
  /** In pixels. */
  last: Point;
  pans: boolean;
  drag: NonNullable<Pointer['drag']>;
  isDragging: boolean;
}

export function DrawingBoard(props: Props): ReactNode {
  const { offer, sketch, diagram, indications, frame, view, tool, selected, carried, isFrozen, edit, select, say } =
    props;
  const { things, problems, tracing } = sketch;
  const { scale, x, y } = view;
  const [pointer, setPointer] = useState<Pointer & { byKey?: true }>();
  const [press, setPress] = useState<Press>();
  const [lastClick, setLastClick] = useState<{ at: Point; timeMs: number }>();
  /** It stays in view until it has been saved, which on a large railway takes a moment. */
  const [awaited, setAwaited] = useState<Meaning>();
  const [isSpaceDown, setSpaceDown] = useState(false);
  const [begun, setBegun] = useState<{ tool: unknown; clicked: Nib[] }>();
  if (begun && begun.tool !== tool) setBegun(undefined);

  const shapes = useMemo(() => shapesOf(things, diagram, scale), [things, diagram, scale]);
  const sheet = useMemo(
    () => ({
      lines: things.flatMap(({ kind, strokes = [] }) => (kind === 'line' ? strokes : [])),
      ends: things.flatMap(({ kind, post, at }) => (kind === 'end' && post && at ? [at] : [])),
    }),
    [things],
  );
  const scene: Scene = { ...props, ...sheet, shapes, scale, clicked: begun?.clicked ?? [] };
  const isSelecting = tool.is === 'select' && !carried;
  const only = selected.length === 1 && isSelecting && !isFrozen ? selected[0] : undefined;
  const handles: Handle[] =
    only?.kind === 'tracing' && tracing
      ? [{ at: plus(tracing.at, [tracing.width, 0]), corner: 0 }]
      : only
        ? handlesOf(only, scale)
        : [];
  const meaning = awaited ?? (pointer && !press?.pans ? meaningOf(scene, pointer) : undefined);

  const carryOut = (done: Meaning): void => {
    if (done.refusal) say({ text: done.refusal, wrong: true });
    if (done.select) select(done.select);
    if (done.clicked) setBegun({ tool, clicked: done.clicked });
    if (!done.edit) return;
    setAwaited(done);
    void edit(done.edit).then((refusal) => {
      setAwaited((now) => (now === done ? undefined : now));
      if (refusal) return;
      if (done.edit?.is === 'lay') view.reveal(done.ghost?.strokes?.flat() ?? []);
      props.onPut();
    });
  };

  const pixelOf = ({
    currentTarget,
    clientX,
    clientY,
  }: Pick<PointerEvent, 'currentTarget' | 'clientX' | 'clientY'>): Point => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const placeAt = (pixel: Point): Point => onGrid(scaled(minus(pixel, [x, y]), 1 / scale), 0.5);
  const pointerOf = (event: PointerEvent): Pointer => {
    const at = placeAt(pixelOf(event));
    const isDragging = press && (press.isDragging || apart(at, press.drag.from) * scale >= DRAG_PX);
    return { at, shift: event.shiftKey, alt: event.altKey, drag: isDragging ? press.drag : undefined };
  };
  const heldAt = (at: Point): Thing[] | undefined => {
    const under = thingsAt(shapes, at, scale);
    if (only?.kind === 'tracing') return [only];
    // A signal on a selected line can still be dragged by itself.
    const isOfSelection = under.some(
      (thing, index) => selected.includes(thing) && (index === 0 || !!under[0]?.strokes),
    );
    return isOfSelection ? selected : under[0] && [under[0]];
  };

  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    const mark = (event.target as Element).closest<SVGElement>('[data-problem]');
    const problem = mark && isSelecting && problems[Number(mark.dataset.problem)];
    if (problem) return props.onProblem(problem);
    event.currentTarget.setPointerCapture(event.pointerId);
    const last = pixelOf(event);
    const from = placeAt(last);
    const canHold = isSelecting && !isFrozen && !event.shiftKey;
    const handle = handles.find(({ at }) => apart(at, from) * scale <= HANDLE_PX);
    const held = canHold ? heldAt(from) : undefined;
    const pans =
      event.button !== 0 || isSpaceDown || (event.pointerType === 'touch' && isSelecting && !held && !handle);
    setPress({ last, pans, drag: { from, handle, held }, isDragging: false });
  };
  const onPointerMove = (event: PointerEvent): void => {
    const [now, last] = [pointerOf(event), pixelOf(event)];
    if (press?.pans) view.panBy(...minus(last, press.last));
    if (press) setPress({ ...press, last, isDragging: now.drag !== undefined });
    setPointer(now);
  };
  const onPointerUp = (event: PointerEvent): void => {
    const now = pointerOf(event);
    const isSlow = lastClick && event.timeStamp - lastClick.timeMs > DOUBLE_CLICK_MS;
    if (press && !press.pans) carryOut(meaningOf({ ...scene, lastClick: isSlow ? lastClick.at : undefined }, now));
    setLastClick(isSelecting && !now.drag ? { at: now.at, timeMs: event.timeStamp } : undefined);
    setPress(undefined);
    setPointer({ ...now, drag: undefined });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey: shift, altKey: alt } = event;
    const at = pointer?.at ?? placeAt([view.width / 2, view.height / 2]);
    const arrow = ARROWS[key];
    const movable = selected.filter((thing) => thing.at);
    if (key === ' ') setSpaceDown(true);
    else if (key === 'Escape' && (press ?? scene.clicked.length > 0)) {
      setPress(undefined);
      setPointer(undefined);
      setBegun(undefined);
    } else if (key === 'Backspace' && scene.clicked.length > 0) setBegun({ tool, clicked: scene.clicked.slice(0, -1) });
    else if (key === 'Enter' && isSelecting && selected.length > 0) props.onInspect();
    else if (key === 'Enter') carryOut(meaningOf(scene, { at, shift, alt: false }));
    else if (arrow && isSelecting && movable.length > 0 && !isFrozen) {
      const by = scaled(arrow, stepFor(movable) * (shift ? 5 : 1));
      view.reveal(
        movable.length === 1
          ? movable
              .flatMap(placesOf)
              .slice(0, 1)
              .map((each) => plus(each, by))
          : [],
      );
      void edit({ is: 'move', things: movable.map(({ id }) => id), by });
    } else if (arrow) {
      const to = plus(onGrid(at), arrow, GRID * (shift ? 5 : 1));
      setPointer({ at: to, shift: false, alt, byKey: true });
      view.reveal([to]);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const onTrouble = useCallback((text: string) => say({ text, wrong: true }), [say]);
  const square = GRID * scale * (GRID * scale < LEAST_SQUARE_PX ? 5 : 1);
  const pointed = isSelecting && !pointer?.drag ? meaning?.ghost?.things?.[0] : undefined;
  const isOverHandle = pointer && handles.some(({ at }) => apart(at, pointer.at) * scale <= HANDLE_PX);
  const isPlacingPicture = only?.kind === 'tracing';
  const pictureShift = isPlacingPicture ? meaning?.ghost?.by : undefined;
  return (
    <div
      ref={frame}
      className="drawing-board"
      role="application"
      aria-label="The diagram"
      aria-describedby="editor-hint"
      tabIndex={0}
      data-scale={scale}
      data-cursor={
        (press?.pans ?? isSpaceDown)
          ? 'grab'
          : !isSelecting
            ? 'draw'
            : isOverHandle || isPlacingPicture
              ? 'move'
              : pointed && 'point'
      }
      {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
      onDoubleClick={() => isSelecting && selected.length > 0 && props.onInspect()}
      onPointerCancel={() => setPress(undefined)}
      onPointerLeave={() => !pointer?.byKey && setPointer(undefined)}
      onKeyUp={({ key }) => key === ' ' && setSpaceDown(false)}
      onBlur={() => setSpaceDown(false)}
      onContextMenu={(event) => event.preventDefault()}
      onWheel={(event) => {
        const { deltaX, deltaY, shiftKey } = event;
        if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) view.panBy(-(deltaX || deltaY), 0);
        else view.zoomBy(Math.exp(-Math.sign(deltaY) * Math.min(Math.abs(deltaY), 120) * 0.0018), pixelOf(event));
      }}
    >
      {square >= LEAST_SQUARE_PX && (
        <div
          className="grid"
          style={{
            backgroundSize: `${square}px ${square}px`,
            backgroundPosition: `${x - square / 2}px ${y - square / 2}px`,
          }}
        />
      )}
      {tracing && (
        <Tracing
          {...{ offer, onTrouble }}
          camera={view}
          tracing={{ ...tracing, at: plus(tracing.at, pictureShift ?? [0, 0]) }}
        />
      )}
      <svg className="marks" aria-hidden>
        <g transform={`translate(${x} ${y})`}>
          <Stretches {...{ shapes, scale }} />
          <g className="selected">
            <Outlines things={selected} {...{ shapes, scale }} />
          </g>
        </g>
      </svg>
      <Railway {...{ diagram, indications }} viewport={view} />
      <svg className="marks" aria-hidden>
        <g transform={`translate(${x} ${y})`}>
          <Ghost ghost={meaning?.ghost} {...{ shapes, scale }} />
          <Handles {...{ handles, scale }} />
          {pointer?.byKey && <Crosshair at={pointer.at} scale={scale} />}
          <ProblemMarks {...{ problems, scale }} />
        </g>
      </svg>
      {sheet.lines.length === 0 && !isFrozen && !tracing && !press && scene.clicked.length === 0 && (
        <p className="empty">Drag across the sheet to draw your main line.</p>
      )}
      {(pointed ?? meaning?.refusal) && <p className="readout">{pointed?.title ?? meaning?.refusal}</p>}
    </div>
  );
}
