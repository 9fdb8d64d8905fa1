import type { ReactNode } from 'react';
import type { AuthorityView } from '../../../src-main/protocol/view.ts';
import { Sends } from '../calls/own-words-only.tsx';
import { useDesk } from '../context.ts';
import { ReadBackAnswers } from '../calls/ReadBackAnswers.tsx';

const ACKNOWLEDGED =
  'You have acknowledged the read-back. If you cancel the authority, it stands until the driver replies.';

const BY_EAR = 'Your trainer has hidden the transcript. Listen to the read-back, and check it against your own words.';

export function ReadBack({
  authority: { number, train, stage, words, readBack },
}: {
  authority: AuthorityView;
}): ReactNode {
  const { view, hearing } = useDesk();
  const waiting = `Waiting for the driver…${view.rate === 0 ? ' The clock is paused.' : ''}`;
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
            {(readBack && hearing.byEar ? BY_EAR : readBack) ?? (stage === 'in-force' ? ACKNOWLEDGED : waiting)}
          </p>
        </div>
      </div>
      <div className="row">
        {stage === 'in-force' ? (
          <b>Authority {number} is in force.</b>
        ) : (
          <ReadBackAnswers party={train} heard={readBack !== undefined} />
        )}
        <span className="grow" />
        <Sends command={{ type: 'withdraw', train }}>Cancel the authority</Sends>
      </div>
    </div>
  );
}
