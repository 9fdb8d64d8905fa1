import { useEffect, useReducer, useState, type ReactNode } from 'react';
import type { Update } from '../src-main/protocol/messages.ts';
import type { DeskView, SessionInfo } from '../src-main/protocol/view.ts';
import { ask, bridge, line, LINE_LOST } from './bridge.ts';
import { DebriefPage } from './debrief/DebriefPage.tsx';
import { Desk } from './desk/Desk.tsx';
import { Lobby } from './lobby/Lobby.tsx';

type Screen = Exclude<Update, { type: 'view' }> | undefined;

function follow(screen: Screen, update: Update): Screen {
  if (update.type !== 'view') return update;
  return screen?.type === 'session' ? { ...screen, view: { ...screen.view, ...update.view } } : screen;
}

function Sitting({ session, view }: { session: SessionInfo; view: DeskView }): ReactNode {
  const { id, offer, trainee, mode } = session;
  if (!view.drill?.result) return <Desk session={session} view={view} />;
  return (
    <DebriefPage session={id}>
      {offer && <button onClick={() => void ask({ type: 'open', offer, trainee, mode })}>Start again</button>}
      <button className="primary" onClick={() => void ask({ type: 'close' })}>
        Home
      </button>
    </DebriefPage>
  );
}

export function App(): ReactNode {
  const [screen, update] = useReducer(follow, undefined);
  const [trouble, setTrouble] = useState<string>();
  const [reviewed, setReviewed] = useState<string>();

  useEffect(() => {
    const lost = (): void => setTrouble(LINE_LOST);
    const unsubscribe = bridge.subscribe((fresh) => {
      if (fresh.type === 'session') setReviewed(undefined);
      update(fresh);
    });
    line.addEventListener('lost', lost);
    void ask({ type: 'hello' }).then((reply) => 'error' in reply && setTrouble(reply.error));
    return () => {
      unsubscribe();
      line.removeEventListener('lost', lost);
    };
  }, []);

  return (
    <>
      {screen?.type === 'lobby' && !reviewed && <Lobby {...screen} onDebrief={setReviewed} />}
      {screen?.type === 'lobby' && reviewed && (
        <DebriefPage session={reviewed}>
          <button onClick={() => setReviewed(undefined)}>Home</button>
        </DebriefPage>
      )}
      {screen?.type === 'session' && <Sitting key={screen.session.id} session={screen.session} view={screen.view} />}
      {trouble && (
        <p className="trouble" role="alert">
          {trouble}
        </p>
      )}
    </>
  );
}
