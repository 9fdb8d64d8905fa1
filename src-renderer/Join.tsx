/** A trainee's way into a class. The browser keeps the key, so a reload or a dropped line comes back to the same desk. */
import './lobby/lobby.css';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { useBeat } from './answers.ts';
import { openLine, useLineState } from './bridge.ts';
import { Typed } from './Field.tsx';
import { Notice } from './Notice.tsx';

const KEPT_AS = 'signal-desk-class';
const CHECK_MS = 3000;

async function join(body: object): Promise<{ key?: string; error?: string; unreachable?: true }> {
  try {
    return (await (await fetch('/join', { method: 'POST', body: JSON.stringify(body) })).json()) as {
      key?: string;
      error?: string;
    };
  } catch {
    return { error: 'The class cannot be reached. Check the address with your trainer.', unreachable: true };
  }
}

export function Join({ children }: { children: ReactNode }): ReactNode {
  const [key, setKey] = useState<string>();
  const [kept, setKept] = useState(() => sessionStorage.getItem(KEPT_AS));
  // Another tab may be another trainee, so a place kept from before is offered and not taken.
  const earlier = localStorage.getItem(KEPT_AS);
  const [error, setError] = useState<string>();
  const lost = useLineState() === 'lost';
  const beat = useBeat(CHECK_MS);
  const enter = useCallback((given: string): void => {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEPT_AS, given);
    openLine(given);
    setKey(given);
    setKept(given);
  }, []);

  const checking = key === undefined || lost ? beat : undefined;
  useEffect(() => {
    if (kept === null || checking === undefined) return;
    void join({ key: kept }).then((reply) => {
      if (reply.key) return enter(reply.key);
      if (reply.unreachable) return;
      for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEPT_AS);
      location.reload();
    });
  }, [kept, checking, enter]);

  if (key) return children;
  return (
    kept === null && (
      <main className="lobby joining">
        <Typed
          className="stack side"
          onSubmit={(values) =>
            void join(values).then((reply) => (reply.key ? enter(reply.key) : setError(reply.error)))
          }
        >
          <h1>Signal Desk</h1>
          <label className="stack">
            <span className="caption">The class's code</span>
            <input name="code" className="mono" required maxLength={20} autoComplete="off" autoFocus />
          </label>
          <label className="stack">
            <span className="caption">Your name, for the record</span>
            <input name="name" required maxLength={80} />
          </label>
          <button className="primary">Join the class</button>
          {earlier && (
            <button type="button" onClick={() => setKept(earlier)}>
              Go back to the desk that this browser had
            </button>
          )}
          <Notice error={error} />
        </Typed>
      </main>
    )
  );
}
