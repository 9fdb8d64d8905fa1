/** The railway itself, drawn by the desk's own layers, so that it looks here as it will there. */
import { useMemo, type ReactNode } from 'react';
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import type { Indications } from '../../src-main/protocol/view.ts';
import { Canvas } from '../diagram/Board.tsx';
import { partInView, useDrawnView, type DrawnView } from '../diagram/drawn-view.ts';
import { kilometrageOf } from '../diagram/kilometrage.ts';
import { letter } from '../diagram/labels.ts';
import { statesOf } from '../diagram/states.ts';
import { letterTrains } from '../diagram/train-labels.ts';

const NONE: ReadonlySet<never> = new Set();

interface Props {
  diagram: Diagram;
  indications: Indications;
  viewport: DrawnView;
}

export function Railway({ diagram: whole, indications, viewport }: Props): ReactNode {
  const { drawn, transform } = useDrawnView(viewport);
  const { scale } = drawn;
  const diagram = useMemo(() => partInView(whole, drawn), [whole, drawn]);
  const kilometrage = useMemo(() => kilometrageOf(whole), [whole]);
  const lettering = useMemo(() => letter(diagram, scale, kilometrage), [diagram, scale, kilometrage]);
  const states = useMemo(() => statesOf(indications, [], []), [indications]);
  const trains = useMemo(
    () => letterTrains(whole, lettering, indications.trains, scale),
    [whole, lettering, indications, scale],
  );
  return (
    <div className="layer" style={{ transform }}>
      {drawn.width > 0 && drawn.height > 0 && (
        <Canvas
          {...{ drawn, diagram, scale, kilometrage, states, trains }}
          labels={lettering.labels}
          path={NONE}
          entry={undefined}
          exits={NONE}
        />
      )}
    </div>
  );
}
