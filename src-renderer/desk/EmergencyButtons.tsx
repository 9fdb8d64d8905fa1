import type { ReactNode } from 'react';
import type { AtDiagram } from './context.ts';

export function EmergencyButtons({ send }: Pick<AtDiagram, 'send'>): ReactNode {
  return (
    <>
      <button
        className="emergency call"
        title="Cuts in on every driver and Protection Officer, and has them stop or get clear"
        onClick={() => send({ type: 'emergency-call' })}
      >
        EMERGENCY CALL
      </button>
      <button
        className="emergency"
        title="Puts every controlled signal to STOP and declares a CAN"
        onClick={() => send({ type: 'emergency' })}
      >
        EMERGENCY
      </button>
    </>
  );
}
