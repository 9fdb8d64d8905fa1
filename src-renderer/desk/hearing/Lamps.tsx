/** What the emergency and alarm sounds say, for the eye. It stays in sight whichever tab or sheet is open. */
import type { ReactNode } from 'react';
import type { DeskView } from '../../../src-main/protocol/view.ts';

export function Lamps({ view }: { view: Pick<DeskView, 'calls' | 'alarms' | 'incidents'> }): ReactNode {
  const { calls, alarms, incidents } = view;
  const hasEmergency = calls.some(({ emergency, state }) => emergency && state !== 'ended');
  return (
    <span className="row lamps" aria-live="polite">
      {hasEmergency && <b className="wrong">Emergency call</b>}
      {incidents.length > 0 && <b className="wrong">Incidents: {incidents.length}</b>}
      {alarms.length > 0 && <b className="stale">Alarms: {alarms.length}</b>}
    </span>
  );
}
