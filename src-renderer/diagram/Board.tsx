/** A diagram that pans, zooms and can be pointed at, by mouse or keyboard. What a click does is its owner's business. */
import './diagram.css';
import { memo, useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Stage } from 'react-konva';
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import type { DescribedTrain } from '../../src-main/protocol/view.ts';
import { ControlMenu } from './ControlMenu.tsx';
import type { Control } from './controls.ts';
import { partInView, SPARE, useDrawnView, type DrawnView } from './drawn-view.ts';
import { clamp } from './geometry.ts';
import { useGestures } from './gestures.ts';
import { KeyboardTargets, type How } from './KeyboardTargets.tsx';
import { kilometrageOf } from './kilometrage.ts';
import { letter, letterTrains } from './labels.ts';
import { FlashingLayer, LiveLayer, StillLayer, type LiveProps } from './layers.tsx';
import { Legend } from './Legend.tsx';
import { stateWords, titleOf, type States } from './states.ts';
import { fixedTargets, placeOf, targetAt, type Target } from './targets.ts';
import { useViewport } from './viewport.ts';

const ZOOM_STEP = 1.4;
const NONE: ReadonlySet<never> = new Set();

export const Canvas = memo(function Canvas({ drawn, ...live }: LiveProps & { drawn: DrawnView }): ReactNode {
  const [left, top] = [Math.round(SPARE * drawn.width), Math.round(SPARE * drawn.height)];
  const { diagram, scale, labels, states } = live;
  return (
    <Stage
      style={{ margin: `${-top}px ${-left}px` }}
      width={drawn.width + 2 * left}
      height={drawn.height + 2 * top}
      x={drawn.x + left}
      y={drawn.y + top}
      listening={false}
    >
      <StillLayer diagram={diagram} scale={scale} labels={labels} />
      <LiveLayer {...live} />
      <FlashingLayer diagram={diagram} scale={scale} states={states} />
    </Stage>
  );
});

interface Props {
  label: string;
  diagram: Diagram;
  states: States;
  trains: DescribedTrain[];
  path?: ReadonlySet<number>;
  entry?: string;
  exits?: ReadonlySet<string>;
  /** Says whether to open the target's controls. By default it does. */
  onAct?: (how: Exclude<How, 'focus'>, target: Target | undefined) => boolean;
  controlsFor?: (target: Target) => Control[][];
  /** More buttons, beside those that zoom. */
  tools?: ReactNode;
}

export function Board({
  label,
  diagram,
  states,
  trains: described,
  path = NONE,
  entry,
  exits = NONE,
  onAct,
  controlsFor,
  tools,
}: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const viewport = useViewport(diagram, frame);
  const { drawn, transform } = useDrawnView(viewport);
  const { scale } = drawn;
  const { x, y, width, height } = viewport;
  const [hovered, setHovered] = useState<Target>();
  const [menu, setMenu] = useState<Target>();

  const shown = useMemo(() => partInView(diagram, drawn), [diagram, drawn]);
  const kilometrage = useMemo(() => kilometrageOf(diagram), [diagram]);
  const lettering = useMemo(() => letter(shown, scale, kilometrage), [shown, scale, kilometrage]);
  const trains = useMemo(() => letterTrains(shown, lettering, described, scale), [shown, lettering, described, scale]);
  const targets = useMemo(() => fixedTargets(diagram, scale), [diagram, scale]);
  const stretch = viewport.scale / scale;
  const onScreen = ({ at }: Target): Point => [at[0] * stretch + x, at[1] * stretch + y];
  const under = (at: Point): Target | undefined =>
    targetAt(shown, targets, trains, scale, [(at[0] - x) / stretch, (at[1] - y) / stretch]);

  const act = (how: How, target: Target | undefined): void => {
    if (how !== 'focus') return setMenu((onAct?.(how, target) ?? true) ? target : undefined);
    if (!target) return;
    const [left, top] = onScreen(target);
    const [dx, dy] = [clamp(left, 20, width - 20) - left, clamp(top, 20, height - 20) - top];
    if (dx !== 0 || dy !== 0) viewport.panBy(dx * 1.5, dy * 1.5);
    setHovered(target);
  };
  // The buttons are many, and should not be drawn again each time the view pans.
  const latestAct = useRef(act);
  useEffect(() => {
    latestAct.current = act;
  });
  const onKeyAct = useCallback((how: How, target: Target) => latestAct.current(how, target), []);

  const gestures = useGestures(viewport, {
    click: (at, shift) => act(shift ? 'shift-click' : 'click', under(at)),
    menu: (at) => act('menu', under(at)),
    hover: (at) => setHovered(at && under(at)),
  });
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === '+' || key === '=') viewport.zoomBy(ZOOM_STEP);
    if (key === '-') viewport.zoomBy(1 / ZOOM_STEP);
    if (key === '0') viewport.fit();
  };

  const groups = (menu && controlsFor?.(menu)) ?? [];
  const place = hovered && placeOf(hovered, kilometrage, scale);
  return (
    <section className="diagram" aria-label={label}>
      <div ref={frame} className="canvas" data-pointing={hovered !== undefined} {...gestures}>
        <div className="slides" style={{ transform }}>
          {drawn.width > 0 && drawn.height > 0 && (
            <Canvas
              {...{ drawn, scale, kilometrage, states, trains, path, entry, exits }}
              diagram={shown}
              labels={lettering.labels}
            />
          )}
        </div>
      </div>
      <div
        className="targets slides"
        style={{ transform: `translate(${x}px, ${y}px) scale(${stretch})` }}
        onKeyDown={onKeyDown}
        onBlur={() => setHovered(undefined)}
      >
        <KeyboardTargets {...{ targets, states, kilometrage, exits }} onAct={onKeyAct} />
      </div>
      <div className="tools row">
        <button aria-label="Zoom out" onClick={() => viewport.zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button aria-label="Zoom in" onClick={() => viewport.zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button onClick={viewport.fit}>Fit</button>
        {tools}
        <Legend />
      </div>
      {hovered && groups.length === 0 && (
        <p className="readout">
          <b>{titleOf(hovered)}</b> {stateWords(hovered, states)}
          {place && <span className="place">{place}</span>}
        </p>
      )}
      {menu && groups.length > 0 && (
        <ControlMenu
          at={onScreen(menu)}
          title={titleOf(menu)}
          state={stateWords(menu, states)}
          groups={groups}
          onClose={() => setMenu(undefined)}
        />
      )}
    </section>
  );
}
