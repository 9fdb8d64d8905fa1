/** A diagram that pans, zooms and can be pointed at, by mouse or keyboard. What a click does is its owner's business. */
import './diagram.css';
import { memo, useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import type { DescribedTrain } from '../../src-main/protocol/view.ts';
import { ControlMenu } from './ControlMenu.tsx';
import type { Control } from './controls.ts';
import { partInView, spareOf, useDrawnView, type DrawnView } from './drawn-view.ts';
import { FindBox } from './FindBox.tsx';
import { find, type Found } from './finding.ts';
import { clamp, scaled } from './geometry.ts';
import { useGestures } from './gestures.ts';
import { KeyboardTargets, type How, type KeyboardHandle } from './KeyboardTargets.tsx';
import { kilometrageOf } from './kilometrage.ts';
import { letter } from './labels.ts';
import { flashingLayer, liveLayer, stillLayer, type Live } from './layers.ts';
import { Legend } from './Legend.tsx';
import { Overview } from './Overview.tsx';
import { Painting, usePixelRatio } from './Painting.tsx';
import { stateWords, titleOf, type States } from './states.ts';
import { fixedTargets, placeOf, targetAt, type Target } from './targets.ts';
import { letterTrains } from './train-labels.ts';
import { useViewport } from './viewport.ts';

const ZOOM_STEP = 1.4;
/** What is found is shown at least this large, where every name can be read. */
const FOUND_SCALE = 0.7;
const NONE: ReadonlySet<never> = new Set();

export const Canvas = memo(function Canvas({
  drawn,
  diagram,
  scale,
  labels,
  states,
  ...rest
}: Live & { drawn: DrawnView }): ReactNode {
  const ratio = usePixelRatio();
  const [left, top] = [spareOf(drawn.width, ratio), spareOf(drawn.height, ratio)];
  const still = useMemo(() => stillLayer(diagram, scale, labels), [diagram, scale, labels]);
  const flashing = useMemo(() => flashingLayer(diagram, scale, states), [diagram, scale, states]);
  return (
    <Painting
      width={drawn.width + 2 * left}
      height={drawn.height + 2 * top}
      x={drawn.x + left}
      y={drawn.y + top}
      layers={[still, liveLayer({ diagram, scale, labels, states, ...rest }), flashing]}
    />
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
  const [found, setFound] = useState<Found>();
  const keyboard = useRef<KeyboardHandle>(null);

  const shown = useMemo(() => partInView(diagram, drawn), [diagram, drawn]);
  const kilometrage = useMemo(() => kilometrageOf(diagram), [diagram]);
  const lettering = useMemo(() => letter(shown, scale, kilometrage), [shown, scale, kilometrage]);
  const trains = useMemo(
    () => letterTrains(diagram, lettering, described, scale),
    [diagram, lettering, described, scale],
  );
  const targets = useMemo(() => fixedTargets(diagram, scale), [diagram, scale]);
  const stretch = viewport.scale / scale;
  const onScreen = ({ at }: Target): Point => [at[0] * stretch + x, at[1] * stretch + y];
  const under = (at: Point): Target | undefined =>
    targetAt(shown, targets, trains, scale, [(at[0] - x) / stretch, (at[1] - y) / stretch]);

  const act = (how: How, target: Target | undefined): void => {
    if (how !== 'focus') setFound(undefined);
    if (how !== 'focus') return setMenu((onAct?.(how, target) ?? true) ? target : undefined);
    if (!target) return;
    const [left, top] = onScreen(target);
    // The overview strip covers the foot of the frame.
    const foot = viewport.isAllInView ? 20 : 60;
    const [dx, dy] = [clamp(left, 20, width - 20) - left, clamp(top, 20, height - foot) - top];
    if (dx !== 0 || dy !== 0) viewport.panBy(dx * 1.5, dy * 1.5);
    setHovered(target);
  };
  // The buttons are many, and should not be drawn again each time the view pans.
  const latestAct = useRef(act);
  useEffect(() => {
    latestAct.current = act;
  });
  const onKeyAct = useCallback((how: How, target: Target) => latestAct.current(how, target), []);

  const gestures = useGestures(frame, viewport, {
    click: (at, shift) => act(shift ? 'shift-click' : 'click', under(at)),
    menu: (at) => act('menu', under(at)),
    hover: (at) => setHovered(at && under(at)),
  });
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === '+' || key === '=') viewport.zoomBy(ZOOM_STEP);
    if (key === '-') viewport.zoomBy(1 / ZOOM_STEP);
    if (key === '0') viewport.fit();
  };

  const goTo = (chosen: Found): void => {
    const { is, name } = chosen.fixed ?? {};
    keyboard.current?.focus(targets.findIndex((target) => target.is === is && target.name === name));
    viewport.centreOn(chosen.at, FOUND_SCALE);
    setFound(chosen);
  };

  const foundAt = found && scaled(found.at, viewport.scale);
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
        <KeyboardTargets {...{ targets, states, kilometrage, exits }} ref={keyboard} onAct={onKeyAct} />
      </div>
      {foundAt && (
        <span
          key={found.title}
          className="found"
          style={{ left: foundAt[0] + x, top: foundAt[1] + y }}
          onAnimationEnd={() => setFound(undefined)}
        />
      )}
      {!viewport.isAllInView && <Overview {...{ diagram, states, viewport }} />}
      <div className="tools row">
        <FindBox find={(typed) => find(diagram, kilometrage, described, typed)} onFound={goTo} />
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
