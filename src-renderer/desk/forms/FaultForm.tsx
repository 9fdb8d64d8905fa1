import type { ReactNode } from 'react';
import { faultsOf, faultWords, type Failable } from '../../../src-main/protocol/faults.ts';
import { capitalised } from '../../../src-main/protocol/prose.ts';
import { useDesk } from '../context.ts';

export function FaultForm({ equipment, name }: { equipment: Failable; name: string }): ReactNode {
  const { send } = useDesk();
  return (
    <div className="stack">
      <p className="quiet">
        For practice. A fault shows on the diagram only as it really would, which may be not at all.
      </p>
      <div className="row">
        {faultsOf(equipment).map((how) => (
          <button key={how} onClick={() => void send({ type: 'fail', equipment, name, how })}>
            {capitalised(faultWords(equipment, how) ?? how)}
          </button>
        ))}
      </div>
      <div className="row">
        <button className="primary" onClick={() => void send({ type: 'repair', equipment, name })}>
          Repair
        </button>
      </div>
    </div>
  );
}
