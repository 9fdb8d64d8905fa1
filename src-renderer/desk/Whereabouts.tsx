import type { ReactNode } from 'react';
import { formatMinute } from '../../src-main/protocol/time.ts';
import { useDesk } from './context.ts';

/** The trains that the diagram cannot show, as there is no train detection where they are. */
export function Whereabouts(): ReactNode {
  const { view, openForm } = useDesk();
  return (
    <div className="stack">
      {view.unseen.map(({ train, where, sinceS, inSightOf }) => (
        <p key={train}>
          <b className="mono">{train}</b> is in {where}, since <time>{formatMinute(sinceS)}</time>.
          {inSightOf && <b> You can see it at or nearing signal {inSightOf}.</b>}
        </p>
      ))}
      {view.unseen.length === 0 && <p className="quiet">No train is on a line that the diagram does not show.</p>}
      <div className="row">
        <button onClick={() => openForm({ is: 'register' })}>Open the train register</button>
      </div>
    </div>
  );
}
