/** Ending a CAN, and passing its end on. It is for the trainee to say who must hear. */
import { useState, type ReactNode } from 'react';
import { capitalised } from '../../../src-main/protocol/prose.ts';
import { useDesk } from '../context.ts';
import { Ticks } from './Ticks.tsx';

export function EndCanForm({ number }: { number: number }): ReactNode {
  const { view, send, openForm } = useDesk();
  const [ticked, setTicked] = useState<string[]>([]);
  const can = view.cans.find((each) => each.number === number);
  const hasEnded = can?.endedS !== undefined;
  const to = ticked.filter((party) => view.parties.some(({ name }) => name === party));
  const end = async (): Promise<void> => {
    if (await send({ type: 'end-can', number, to })) openForm({ is: 'cans' });
  };
  return (
    <div className="stack step">
      <div className="stack scrolls">
        <p>{can?.text}.</p>
        <p className="quiet">Tick each who is to hear that it has ended.</p>
        <Ticks
          label="Pass it on to"
          items={view.parties.map(({ name, title }) => [name, capitalised(title)])}
          ticked={to}
          onChange={setTicked}
        />
      </div>
      <div className="row">
        <button className="primary" disabled={hasEnded && to.length === 0} onClick={() => void end()}>
          {hasEnded ? 'Pass it on' : 'End the CAN'}
        </button>
      </div>
    </div>
  );
}
