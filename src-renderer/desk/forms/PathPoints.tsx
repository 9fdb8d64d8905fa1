/** The points in an authority's path, with the controls that set and secure them. */
import type { ReactNode } from 'react';
import type { DiagramRoute } from '../../../src-main/protocol/diagram.ts';
import { pointsWords } from '../../../src-main/protocol/view.ts';
import { Sends } from '../calls/own-words-only.tsx';
import { useDesk } from '../context.ts';

export function PathPoints({ train, route }: { train: string; route: DiagramRoute }): ReactNode {
  const { session, states, send } = useDesk();
  const reason = `${train} to pass signal ${route.entry} at STOP`;
  if (route.points.length === 0) return <p className="quiet">There are no points in this block.</p>;
  return (
    <table className="path-points">
      <thead>
        <tr>
          <th>Points</th>
          <th>Needed</th>
          <th>Now</th>
          <th>From the desk</th>
          <th>On the ground</th>
        </tr>
      </thead>
      <tbody>
        {route.points.map(({ name: points, lie, facing }) => {
          const state = states.points.get(points);
          const blocked = states.blocksOn('points', points).length > 0;
          return (
            <tr key={points}>
              <th scope="row" className="mono">
                {points}
              </th>
              <td>
                {lie}
                {session.mode === 'enforce' && `, ${facing ? 'facing' : 'trailing'}`}
              </td>
              <td>
                {state && pointsWords(state)}
                {blocked && <b className="blocked"> blocked</b>}
              </td>
              <td>
                <button
                  aria-label={`Set ${points} points`}
                  disabled={state?.called === lie}
                  onClick={() => void send({ type: 'points', points, lie })}
                >
                  Set
                </button>{' '}
                <button
                  aria-label={`Block ${points} points`}
                  disabled={blocked}
                  onClick={() => void send({ type: 'block', equipment: 'points', name: points, lie, reason })}
                >
                  Block
                </button>
              </td>
              <td>
                <Sends aria-label={`Inspect ${points} points`} command={{ type: 'inspect', points }}>
                  Inspect
                </Sends>{' '}
                <Sends aria-label={`Clip ${points} points`} command={{ type: 'clip', points, lie }}>
                  Clip
                </Sends>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
