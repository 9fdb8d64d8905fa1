/** The three answers to a read-back, the same wherever it is heard. */
import type { ReactNode } from 'react';
import type { CallView, DeskView } from '../../../src-main/protocol/view.ts';
import { useDesk } from '../context.ts';
import { isPaper } from '../paper.ts';
import { isOwnWordsOnly } from './own-words-only.tsx';

/** An authority's read-back is in the authority's view, and any other in the call's. */
export const hasReadBack = ({ authorities }: DeskView, { party, state, readBack }: CallView): boolean =>
  readBack || (state === 'open' && authorities.some(({ train, stage }) => train === party && stage === 'read-back'));

export function SayAgain({ party, disabled }: { party: string; disabled: boolean }): ReactNode {
  const { send } = useDesk();
  return (
    <button
      disabled={disabled}
      title="You did not catch it. They repeat it, and that never counts against you"
      onClick={() => void send({ type: 'say-again', party })}
    >
      “Say again”
    </button>
  );
}

export function ReadBackAnswers({ party, heard = true }: { party: string; heard?: boolean }): ReactNode {
  const { session, send } = useDesk();
  if (isPaper(session)) return null;
  if (isOwnWordsOnly(session)) return heard && <b>Answer the read-back in your own words.</b>;
  return (
    <div className="row answers" role="group" aria-label={`Answer the read-back of ${party}`}>
      <button
        disabled={!heard}
        title="They have repeated what you said"
        onClick={() => void send({ type: 'acknowledge', party })}
      >
        “Correct”
      </button>
      <button
        disabled={!heard}
        title="They have made a mistake. You give it to them afresh"
        onClick={() => void send({ type: 'correct', party })}
      >
        “Negative”
      </button>
      <SayAgain party={party} disabled={!heard} />
    </div>
  );
}
