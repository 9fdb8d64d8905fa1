import { use, useState, type ReactNode } from 'react';
import { realTime } from '../../src-main/protocol/dates.ts';
import { samePerson } from '../../src-main/protocol/person-names.ts';
import { VERDICT_IDS, VERDICTS, type SessionSummary, type SignOff } from '../../src-main/protocol/review.ts';
import { useActing } from '../answers.ts';
import { windowAccess } from '../assessors/access.ts';
import { Passphrase } from '../assessors/Credentials.tsx';
import { Typed } from '../Field.tsx';
import { Notice } from '../Notice.tsx';
import { SignatureNote } from './SignatureNote.tsx';

const KEPT_AS = 'signal-desk-assessor';

interface Props {
  summary: SessionSummary;
  /** What a comment or a correction is about. */
  entry: number | undefined;
  onSigned: () => void;
}

/** What assessors have added to a session, and the form that adds more. */
export function SignOffs({ summary: { session, signOffs }, entry, onSigned }: Props): ReactNode {
  const { act, notice } = useActing();
  const { assessors, locked, unlockedBy } = use(windowAccess);
  const [assessor, setAssessor] = useState(unlockedBy ?? localStorage.getItem(KEPT_AS) ?? '');
  const enrolled = assessors.some((name) => samePerson(name, assessor));
  return (
    <section className="stack" aria-label="Sign-off">
      <h3 className="caption">Sign-off</h3>
      {signOffs.map(({ seq, recordedAt, text, ...signing }) => (
        <p key={seq} className="words">
          <span className="quiet">{realTime(recordedAt)}</span> {text}
          <SignatureNote {...signing} />
        </p>
      ))}
      {!locked && (
        <Typed
          className="stack"
          onSubmit={({ words = '', stage, passphrase }, reset) => {
            const about = stage === 'comment' || stage === 'correction' ? entry : undefined;
            localStorage.setItem(KEPT_AS, assessor);
            // The passphrase does not stay in its box, right or wrong.
            reset();
            act(
              {
                type: 'sign-off',
                session,
                assessor,
                words,
                stage: stage as SignOff['stage'],
                entry: about,
                passphrase,
              },
              () => {
                onSigned();
              },
            );
          }}
        >
          <div className="row">
            <input
              className="grow"
              aria-label="Assessor"
              placeholder="Assessor's name"
              value={assessor}
              onChange={({ target }) => setAssessor(target.value)}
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
            <textarea
              className="grow"
              name="words"
              aria-label="The assessor's words"
              placeholder="What you saw, and why"
              rows={2}
              maxLength={4000}
            />
            {enrolled && <Passphrase label="Passphrase, to sign" name="passphrase" />}
            <button>{enrolled ? 'Sign' : assessors.length > 0 ? 'Add unsigned' : 'Add'}</button>
          </div>
        </Typed>
      )}
      <Notice notice={notice} />
    </section>
  );
}
