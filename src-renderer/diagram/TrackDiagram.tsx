import './diagram.css';
import { useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Stage } from 'react-konva';
import type { Point } from '../../src-main/protocol/diagram.ts';
import { useDesk } from '../desk/context.ts';
import { ControlMenu } from './ControlMenu.tsx';
import { controlsFor } from './controls.ts';
import { clamp } from './geometry.ts';
import { useGestures } from './gestures.ts';
import { KeyboardTargets, type How } from './KeyboardTargets.tsx';
import { letter, letterTrains } from './labels.ts';
import { FlashingLayer, LiveLayer, StillLayer } from './layers.tsx';
import { Legend } from './Legend.tsx';
import { stateWords, titleOf } from './states.ts';
import { exitsFrom, fixedTargets, targetAt, type Entry, type Target } from './targets.ts';
import { useViewport } from './viewport.ts';

const ZOOM_STEP = 1.4;

interface Props {
  entry: Entry | undefined;
  onEntry: (entry: Entry | undefined) => void;
  path: ReadonlySet<number>;
}

export function TrackDiagram({ entry, onEntry, path }: Props): ReactNode {
  const desk = useDesk();
  const { states, view, send } = desk;
  const { diagram } = desk.session;
  const frame = useRef<HTMLDivElement>(null);
  const viewport = useViewport(diagram, frame);
  const { scale, x, y, width, height } = viewport;
  const [hovered, setHovered] = useState<Target>();
  const [menu, setMenu] = useState<Target>();

  const lettering = useMemo(() => letter(diagram, scale), [diagram, scale]);
  const trains = useMemo(
    () => letterTrains(diagram, lettering, view.indications.trains, scale),
    [diagram, lettering, view.indications.trains, scale],
  );
  const targets = useMemo(() => fixedTargets(diagram, scale), [diagram, scale]);
  const exits = useMemo(() => (entry ? exitsFrom(diagram, entry) : new Set<string>()), [diagram, entry]);
  const onScreen = ({ at }: Target): Point => [at[0] + x, at[1] + y];
  const under = (at: Point): Target | undefined => targetAt(diagram, targets, trains, scale, [at[0] - x, at[1] - y]);

  const act = (how: How, target: Target | undefined): void => {
    const post = target?.is === 'post' ? target.post : undefined;
    if (how === 'focus' && target) {
      const [left, top] = onScreen(target);
      const [dx, dy] = [clamp(left, 20, width - 20) - left, clamp(top, 20, height - 20) - top];
      if (dx !== 0 || dy !== 0) viewport.panBy(dx * 1.5, dy * 1.5);
      return setHovered(target);
    }
    onEntry(undefined);
    if (how === 'menu') setMenu(target);
    else if (post && entry && exits.has(post.name))
      void send({ type: 'route', entry: entry.signal, exit: post.name, shunt: entry.shunt || undefined });
    else if (post?.kind === 'controlled' || post?.kind === 'shunt') {
      if (post.name !== entry?.signal) onEntry({ signal: post.name, shunt: how === 'shift-click' && post.subsidiary });
    } else if (!entry && target?.is !== 'track') setMenu(target);
  };
  // The buttons are many, and should not be drawn again each time the view pans.
  const latestAct = useRef(act);
  useEffect(() => {
    latestAct.current = act;
  });
  const onAct = useCallback((how: How, target: Target) => latestAct.current(how, target), []);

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

  const groups = menu ? controlsFor(menu, desk, onEntry) : [];
  return (
    <section className="diagram" aria-label="Track indicator diagram">
      <div ref={frame} className="canvas" data-pointing={hovered !== undefined} {...gestures}>
        {width > 0 && height > 0 && (
          <Stage width={width} height={height} x={x} y={y} listening={false}>
            <StillLayer diagram={diagram} scale={scale} labels={lettering.labels} />
            <LiveLayer
              {...{ diagram, scale, states, trains, path, exits }}
              labels={lettering.labels}
              entry={entry?.signal}
            />
            <FlashingLayer diagram={diagram} scale={scale} states={states} />
          </Stage>
        )}
      </div>
      <div
        className="targets"
        style={{ translate: `${x}px ${y}px` }}
        onKeyDown={onKeyDown}
        onBlur={() => setHovered(undefined)}
      >
        <KeyboardTargets targets={targets} states={states} exits={exits} onAct={onAct} />
      </div>
      <div className="tools row">
        <button aria-label="Zoom out" onClick={() => viewport.zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button aria-label="Zoom in" onClick={() => viewport.zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button onClick={viewport.fit}>Fit</button>
        <Legend />
      </div>
      {hovered && !menu && (
        <p className="readout">
          <b>{titleOf(hovered)}</b> {stateWords(hovered, states)}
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
