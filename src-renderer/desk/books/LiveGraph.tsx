/** The train graph as a network controller keeps it: what has run to the left of now, and what is planned to the right. */
import { useState, type ReactNode } from 'react';
import { useAnswer } from '../../answers.ts';
import { TimeAndDistance } from '../../graph/TimeAndDistance.tsx';
import { Notice } from '../../Notice.tsx';
import { useRemembered } from '../../remembered.ts';
import { useDesk } from '../context.ts';

const SPANS = [
  [1200, '20 min'],
  [3600, '1 hour'],
  [10_800, '3 hours'],
] as const;
/** The graph is drawn again this often on the railway's clock, or each half second at a faster rate. */
const FRESH_S = 3;

export function LiveGraph(): ReactNode {
  const { timeS, rate, recordedTo, inForce } = useDesk().view;
  const [chosenS, setSpan] = useRemembered('graph-span', 3600);
  const [spanS] = SPANS.find(([each]) => each === chosenS) ?? SPANS[1];
  /** Where it begins, once it has been moved from now. */
  const [heldS, setHeld] = useState<number>();
  // It moves on by a sixth at a time, so that it stands still to be read.
  const fromS = heldS ?? Math.max(timeS - (timeS % (spanS / 6)) - spanS / 3, 0);
  const toS = fromS + spanS;
  const { result: graph, error } = useAnswer({ type: 'graph', fromS, toS }, [
    rate === 0 ? recordedTo : Math.floor(timeS / Math.max(FRESH_S, rate / 2)),
    inForce.length,
  ]);
  return (
    <>
      {graph ? <TimeAndDistance {...{ graph, fromS, toS, timeS }} /> : <div className="graph" />}
      <div className="row" role="group" aria-label="The graph's times">
        <button disabled={fromS === 0} onClick={() => setHeld(Math.max(fromS - spanS / 2, 0))}>
          Earlier
        </button>
        <button aria-pressed={heldS === undefined} onClick={() => setHeld(undefined)}>
          Now
        </button>
        <button onClick={() => setHeld(fromS + spanS / 2)}>Later</button>
        <span className="grow">
          <Notice error={error} />
        </span>
        {SPANS.map(([each, label]) => (
          <button key={each} aria-pressed={each === spanS} onClick={() => setSpan(each)}>
            {label}
          </button>
        ))}
      </div>
    </>
  );
}
