/** The roll of assessors, and the forms that change it. */
import './assessors.css';
import { use, useState, type ReactNode } from 'react';
import { enrolmentWords, PASSPHRASE_LENGTH } from '../../src-main/protocol/assessors.ts';
import { useActing, useAnswer } from '../answers.ts';
import { Field, Typed } from '../Field.tsx';
import { Notice } from '../Notice.tsx';
import { windowAccess } from './access.ts';
import { Credentials, Passphrase } from './Credentials.tsx';

export function Assessors({ back }: { back: ReactNode }): ReactNode {
  const { assessors, changed } = use(windowAccess);
  const { result: roll = [], error } = useAnswer({ type: 'assessors' }, assessors);
  const { act, notice } = useActing();
  const [mistyped, setMistyped] = useState(false);
  const done = (words: string, reset: () => void) => (): string => {
    reset();
    changed();
    return words;
  };
  return (
    <div className="scrolls stack assessors">
      <header className="row">
        {back}
        <h2>Assessors</h2>
      </header>
      <p className="quiet">
        An enrolled assessor's sign-offs are signed. Once there is one, the trainer's console and other people's records
        ask for a passphrase. A trainee who works alone needs none of this.
      </p>
      <ul aria-label="The roll">
        {roll.map((assessor) => (
          <li key={assessor.key} className={assessor.revokedAt ? 'quiet' : undefined}>
            <b>{assessor.name}</b> {enrolmentWords(assessor)}{' '}
            <span className="quiet">
              Public key: <span className="mono">{assessor.key}</span>
            </span>
          </li>
        ))}
      </ul>
      <section className="stack" aria-label="Enrol">
        <h3 className="caption">Enrol an assessor</h3>
        <Typed
          className="row fields"
          onSubmit={({ assessor = '', chosen = '', again, by, passphrase = '' }, reset) => {
            setMistyped(chosen !== again);
            if (chosen !== again) return;
            const vouching = by === undefined ? undefined : { assessor: by, passphrase };
            act({ type: 'enrol', assessor, passphrase: chosen, by: vouching }, done(`${assessor} is enrolled.`, reset));
          }}
        >
          <Field label="Name">
            <input name="assessor" required maxLength={80} autoComplete="off" />
          </Field>
          <Passphrase label={`New passphrase (${PASSPHRASE_LENGTH.least}+ characters)`} name="chosen" />
          <Passphrase label="The same again" name="again" />
          {assessors.length > 0 && <Credentials label="Enrolled by" />}
          <button>Enrol</button>
        </Typed>
      </section>
      {assessors.length > 0 && (
        <section className="stack" aria-label="Revoke">
          <h3 className="caption">Revoke an assessor</h3>
          <Typed
            className="row fields"
            onSubmit={({ assessor = '', reason = '', by = '', passphrase = '' }, reset) => {
              setMistyped(false);
              act(
                { type: 'revoke', assessor, reason, by: { assessor: by, passphrase } },
                done(`${assessor} is revoked. What they signed stays signed.`, reset),
              );
            }}
          >
            <Field label="Who">
              <select name="assessor" aria-label="Who" required>
                <option value="">Choose</option>
                {assessors.map((name) => (
                  <option key={name} value={name}>
                    {name}
                  </option>
                ))}
              </select>
            </Field>
            <Field label="Reason">
              <input name="reason" required maxLength={300} />
            </Field>
            <Credentials label="Revoked by" />
            <button>Revoke</button>
          </Typed>
          <p className="quiet">
            If nobody remembers a passphrase, run <code>signal-desk records revoke --everyone --reason WORDS</code> and
            enrol again. The record shows that for good, and loses nothing.
          </p>
        </section>
      )}
      <Notice notice={notice} error={mistyped ? 'The two new passphrases differ. Type them again.' : error} />
    </div>
  );
}
