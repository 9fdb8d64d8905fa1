import type { ReactNode } from 'react';
import { useDesk } from '../context.ts';

export function Handover(): ReactNode {
  const { view, send } = useDesk();
  const lines = [...view.inForce.map(({ text }) => text), ...view.alarms];
  return (
    <div className="stack step">
      <ul className="scrolls" tabIndex={0} aria-label="All that is in force">
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
        {lines.length === 0 && <li className="quiet">Nothing is in force.</li>}
      </ul>
      <div className="row">
        <button className="primary" onClick={() => void send({ type: 'handover' })}>
          Record the handover
        </button>
      </div>
    </div>
  );
}
