import { useEffect, useReducer, useState, type ReactNode } from 'react';
import type { Update } from '../src-main/protocol/messages.ts';
import { ask, bridge, line, LINE_LOST } from './bridge.ts';
import { Desk } from './desk/Desk.tsx';
import { Lobby } from './lobby/Lobby.tsx';

type Screen = Exclude<Update, { type: 'view' }> | undefined;

function follow(screen: Screen, update: Update): Screen {
  if (update.type !== 'view') return update;
  return screen?.type === 'session' ? { ...screen, view: { ...screen.view, ...update.view } } : screen;
}

export function App(): ReactNode {
  const [screen, update] = useReducer(follow, undefined);
  const [trouble, setTrouble] = useState<string>();

  useEffect(() => {
    const lost = (): void => setTrouble(LINE_LOST);
    const unsubscribe = bridge.subscribe(update);
    line.addEventListener('lost', lost);
    void ask({ type: 'hello' }).then((reply) => 'error' in reply && setTrouble(reply.error));
    return () => {
      unsubscribe();
      line.removeEventListener('lost', lost);
    };
  }, []);

  return (
    <>
      {screen?.type === 'lobby' && <Lobby offers={screen.offers} lastTrainee={screen.trainee} />}
      {screen?.type === 'session' && <Desk key={screen.session.id} session={screen.session} view={screen.view} />}
      {trouble && (
        <p className="trouble" role="alert">
          {trouble}
        </p>
      )}
    </>
  );
}
