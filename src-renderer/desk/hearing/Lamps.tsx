/** For a sheet that covers the desk: a lamp for the emergency call and the alarms, which would otherwise only be heard. */
import type { ReactNode } from 'react';
import { useDesk } from '../context.ts';

export function Lamps(): ReactNode {
  const { calls, alarms, incidents } = useDesk().view;
  const emergencies = calls.filter(({ emergency, state }) => emergency && state !== 'ended');
  const latest = alarms.at(-1);
  return (
    <span className="row lamps" aria-live="polite">
      {emergencies.length > 0 && (
        <b className="wrong">Emergency call: {emergencies.map(({ party }) => party).join(', ')}</b>
      )}
      {incidents.length > 0 && <b className="wrong">Incidents: {incidents.length}</b>}
      {latest && <b className="stale">{alarms.length > 1 ? `Alarms: ${alarms.length}` : `Alarm: ${latest}`}</b>}
    </span>
  );
}
