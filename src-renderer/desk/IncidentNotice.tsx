import { useState, type ReactNode } from 'react';
import { useDesk } from './context.ts';

/** It stops nothing, and waits to be put away. */
export function IncidentNotice(): ReactNode {
  const { incidents } = useDesk().view;
  const [noted, setNoted] = useState<string[]>([]);
  const fresh = incidents.filter((text) => !noted.includes(text));
  if (fresh.length === 0) return null;
  return (
    <aside className="incident stack" aria-label="Incident" aria-live="assertive">
      <h2 className="caption">Incident</h2>
      {fresh.map((text) => (
        <p key={text}>{text}</p>
      ))}
      <div className="row">
        <span className="quiet grow">It is in the permanent record.</span>
        <button onClick={() => setNoted(incidents)}>Noted</button>
      </div>
    </aside>
  );
}
