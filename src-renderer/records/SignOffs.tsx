import type { ReactNode } from 'react';
import { realTime } from '../../src-main/protocol/dates.ts';
import { VERDICT_IDS, VERDICTS, type SessionSummary, type SignOff } from '../../src-main/protocol/review.ts';
import { useActing } from '../answers.ts';
import { Typed } from '../Field.tsx';
import { Notice } from '../Notice.tsx';

/** What assessors have added to a session, and the form that adds more. */
const KEPT_AS = 'signal-desk-assessor';

interface Props {
  summary: SessionSummary;
  /** What a comment or a correction is about. */
  entry: number | undefined;
  onSigned: () => void;
}

export function SignOffs({ summary: { session, signOffs }, entry, onSigned }: Props): ReactNode {
  const { act, notice } = useActing();
  return (
    <section className="stack" aria-label="Sign-off">
      <h3 className="caption">Sign-off</h3>
      {signOffs.map(({ seq, recordedAt, text }) => (
        <p key={seq} className="words">
          <span className="quiet">{realTime(recordedAt)}</span> {text}
        </p>
      ))}
      <Typed
        className="stack"
        onSubmit={({ assessor = '', words = '', stage }, reset) => {
          const about = stage === 'comment' || stage === 'correction' ? entry : undefined;
          localStorage.setItem(KEPT_AS, assessor);
          act({ type: 'sign-off', session, assessor, words, stage: stage as SignOff['stage'], entry: about }, () => {
            reset();
            onSigned();
          });
        }}
      >
        <div className="row">
          <input
            className="grow"
            name="assessor"
            aria-label="Assessor"
            placeholder="Assessor's name"
            defaultValue={localStorage.getItem(KEPT_AS) ?? ''}
            required
            maxLength={80}
          />
          <select name="stage" aria-label="What to add">
            <option value="comment">Comment on this entry</option>
            <option value="correction">Correction to this entry</option>
            {VERDICT_IDS.map((id) => (
              <option key={id} value={id}>
                Verdict: {VERDICTS[id].toLowerCase()}
              </option>
            ))}
          </select>
        </div>
        <div className="row">
          <textarea className="grow" name="words" aria-label="The assessor's words" rows={2} maxLength={4000} />
          <button>Add</button>
        </div>
      </Typed>
      <Notice notice={notice} />
    </section>
  );
}
