import type { ReactNode } from 'react';
import type { ClassView } from '../../src-main/protocol/classroom.ts';
import type { Acting } from '../answers.ts';
import { Confirm } from '../Confirm.tsx';
import { Typed } from '../Field.tsx';

/** Opening a class, and what trainees need to join it. */
export function ClassAdmission({ open, act }: Pick<ClassView, 'open'> & Pick<Acting, 'act'>): ReactNode {
  if (!open) {
    return (
      <Typed
        onSubmit={({ beyond, port }) =>
          act({ type: 'open-class', beyondLoopback: beyond !== undefined, port: Number(port) })
        }
      >
        <button className="primary">Open a class</button>
        <label className="row">
          <span className="quiet">Port</span>
          <input name="port" type="number" min={0} max={65_535} placeholder="any" />
        </label>
        <label className="row">
          <input name="beyond" type="checkbox" /> Let other computers on this network join.
        </label>
        <span className="quiet">Nothing that they send or are sent is encrypted.</span>
      </Typed>
    );
  }
  const [address, ...others] = open.addresses;
  return (
    <div className="row">
      <span className="quiet">Address</span> <b className="mono large address">{address}</b>
      <span className="quiet">Code</span> <b className="mono large code">{open.code}</b>
      <span className="quiet grow">
        {open.beyondLoopback
          ? `Not encrypted. ${others.map((other) => `Or ${other}`).join(' ')}`
          : 'For browsers on this computer only.'}
      </span>
      <button aria-pressed={open.locked} onClick={() => act({ type: 'lock-class', on: !open.locked })}>
        Admit nobody else
      </button>
      <Confirm
        label="Close the class"
        warning="This ends every attempt, and sends every trainee away. The record keeps it all."
        sure="Close it"
        onSure={() => act({ type: 'close-class' })}
      />
    </div>
  );
}
