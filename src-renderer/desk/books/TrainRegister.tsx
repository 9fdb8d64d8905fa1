import type { ReactNode } from 'react';
import { formatMinute } from '../../../src-main/protocol/time.ts';
import { Log } from '../../records/Log.tsx';
import { useDesk } from '../context.ts';

/** Where there is no train detection, this is how the signaller knows. */
export function TrainRegister(): ReactNode {
  const { view } = useDesk();
  return (
    <div className="stack">
      {view.unseen.map(({ train, where, sinceS, inSightOf }) => (
        <p key={train}>
          <b className="mono">{train}</b> is in {where}, since <time>{formatMinute(sinceS)}</time>.
          {inSightOf && <b> You can see it at or nearing signal {inSightOf}.</b>}
        </p>
      ))}
      <Log kinds={['movement', 'warrant', 'block-working']} recordedTo={view.recordedTo} />
    </div>
  );
}
