import type { ReactNode } from 'react';
import type { AuthorityView } from '../../../src-main/protocol/view.ts';
import { useDesk } from '../context.ts';

export function ReadBack({
  authority: { number, train, stage, words, readBack },
}: {
  authority: AuthorityView;
}): ReactNode {
  const { send, view } = useDesk();
  return (
    <div className="stack step">
      <div className="scrolls read-back" tabIndex={0} role="group" aria-label="The words both ways">
        <div>
          <h3 className="quiet">You said</h3>
          <p>{words}</p>
        </div>
        <div>
          <h3 className="quiet">The driver repeated</h3>
          <p data-testid="read-back" aria-live="polite">
            {readBack ?? `Waiting for the driver…${view.rate === 0 ? ' The clock is paused.' : ''}`}
          </p>
        </div>
      </div>
      <div className="row">
        {stage === 'in-force' ? (
          <b>Authority {number} is in force.</b>
        ) : (
          <>
            <button disabled={!readBack} onClick={() => void send({ type: 'acknowledge', party: train })}>
              “That is correct”
            </button>
            <button disabled={!readBack} onClick={() => void send({ type: 'correct', party: train })}>
              “That is not correct. I say again”
            </button>
          </>
        )}
        <span className="grow" />
        <button onClick={() => void send({ type: 'withdraw', train })}>Cancel the authority</button>
      </div>
    </div>
  );
}
