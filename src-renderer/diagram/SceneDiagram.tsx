/** The diagram at a past moment: it pans and zooms, and has no controls. */
import { useMemo, useRef, type ReactNode } from 'react';
import { Stage } from 'react-konva';
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import type { DeskView } from '../../src-main/protocol/view.ts';
import { useGestures } from './gestures.ts';
import { letter, letterTrains } from './labels.ts';
import { FlashingLayer, LiveLayer, StillLayer } from './layers.tsx';
import { statesOf } from './states.ts';
import { useViewport } from './viewport.ts';

const NONE: ReadonlySet<never> = new Set();
const IDLE = { click: () => {}, menu: () => {}, hover: () => {} };

export function SceneDiagram({
  diagram,
  indications,
  blocks,
  cans,
}: { diagram: Diagram } & Pick<DeskView, 'indications' | 'blocks' | 'cans'>): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const viewport = useViewport(diagram, frame);
  const gestures = useGestures(viewport, IDLE);
  const { scale, x, y, width, height } = viewport;
  const lettering = useMemo(() => letter(diagram, scale), [diagram, scale]);
  const states = useMemo(() => statesOf(indications, blocks, cans), [indications, blocks, cans]);
  const trains = useMemo(
    () => letterTrains(diagram, lettering, indications.trains, scale),
    [diagram, lettering, indications, scale],
  );
  return (
    <div className="diagram">
      <div ref={frame} className="canvas" role="img" aria-label="The diagram at that moment" {...gestures}>
        {width > 0 && height > 0 && (
          <Stage width={width} height={height} x={x} y={y} listening={false}>
            <StillLayer diagram={diagram} scale={scale} labels={lettering.labels} />
            <LiveLayer
              {...{ diagram, scale, states, trains }}
              labels={lettering.labels}
              path={NONE}
              exits={NONE}
              entry={undefined}
            />
            <FlashingLayer diagram={diagram} scale={scale} states={states} />
          </Stage>
        )}
      </div>
    </div>
  );
}
