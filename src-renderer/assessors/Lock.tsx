/** The passphrase prompt, and the way to lock again. */
import './assessors.css';
import { use, type ReactNode } from 'react';
import { useActing } from '../answers.ts';
import { Typed } from '../Field.tsx';
import { Notice } from '../Notice.tsx';
import { useAccess, windowAccess } from './access.ts';
import { Credentials } from './Credentials.tsx';

export function Unlock({ why }: { why: string }): ReactNode {
  const { changed } = use(windowAccess);
  const { act, notice } = useActing();
  return (
    <section className="stack unlock" aria-label="Locked">
      <p>{why}</p>
      <Typed
        className="row fields"
        onSubmit={({ by = '', passphrase = '' }, reset) => {
          reset();
          act({ type: 'unlock', assessor: by, passphrase }, changed);
        }}
      >
        <Credentials label="Enrolled assessor" />
        <button className="primary">Unlock</button>
      </Typed>
      <Notice notice={notice} />
    </section>
  );
}

export function LockButton(): ReactNode {
  const { unlockedBy, changed } = use(windowAccess);
  const { act } = useActing();
  return (
    unlockedBy !== undefined && (
      <span className="row lock">
        <span className="quiet">Unlocked by {unlockedBy}</span>
        <button onClick={() => act({ type: 'lock' }, changed)}>Lock</button>
      </span>
    )
  );
}

/** A window that shows nothing until it is unlocked. */
export function BehindPassphrase({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const access = useAccess();
  return (
    access && (
      <windowAccess.Provider value={access}>
        {access.locked ? (
          <main className="stack locked">
            <h1>{title}</h1>
            <Unlock why="This needs an assessor's passphrase." />
            <p className="quiet">
              If it is forgotten, another assessor can revoke you and enrol you again. No record is lost.
            </p>
          </main>
        ) : (
          children
        )}
      </windowAccess.Provider>
    )
  );
}
