import { useEffect, useReducer, useState, type ReactNode } from 'react';
import type { Update } from '../src-main/protocol/messages.ts';
import type { DeskView, SessionInfo } from '../src-main/protocol/view.ts';
import { useAnswer } from './answers.ts';
import { ask, IS_GUEST, subscribe, useLineState } from './bridge.ts';
import { DebriefPage } from './debrief/DebriefPage.tsx';
import { Desk } from './desk/Desk.tsx';
import { Authoring, type Opened } from './editor/Authoring.tsx';
import { Lobby } from './lobby/Lobby.tsx';
import { Notice } from './Notice.tsx';
import { Keeping } from './records/Keeping.tsx';
import { RuleBookSheet } from './rules/RuleBookSheet.tsx';

type Screen = Exclude<Update, { type: 'view' | 'opened' }> | undefined;

function follow(screen: Screen, update: Update): Screen {
  if (update.type === 'opened') return screen;
  if (update.type !== 'view') return update;
  return screen?.type === 'session' ? { ...screen, view: { ...screen.view, ...update.view } } : screen;
}

function SessionScreen({ session, view }: { session: SessionInfo; view: DeskView }): ReactNode {
  const { id, offer, trainee, mode } = session;
  if (!view.drill?.result) return <Desk session={session} view={view} />;
  return (
    <DebriefPage session={id}>
      {offer && <button onClick={() => void ask({ type: 'open', offer, trainee, mode })}>Start again</button>}
      {IS_GUEST ? (
        <p className="quiet">Your trainer will start what comes next.</p>
      ) : (
        <button className="primary" onClick={() => void ask({ type: 'close' })}>
          Home
        </button>
      )}
    </DebriefPage>
  );
}

export function App(): ReactNode {
  const [screen, update] = useReducer(follow, undefined);
  const [reviewed, setReviewed] = useState<string>();
  const [opened, setOpened] = useState<Opened>();
  const up = useLineState() === 'up';

  useEffect(
    () =>
      subscribe((fresh) => {
        if (fresh.type === 'session') setReviewed(undefined);
        if (fresh.type === 'opened') setOpened(fresh);
        update(fresh);
      }),
    [],
  );
  // The whole screen is asked for again after a dropped line, and after the user has been at their own files.
  const { error } = useAnswer(up && !opened ? { type: 'hello' } : undefined);

  return (
    <>
      {screen?.type === 'lobby' && !reviewed && (
        <Lobby {...screen} onDebrief={setReviewed} onAuthor={() => setOpened({ notes: [] })} />
      )}
      {screen?.type === 'lobby' && reviewed && (
        <DebriefPage session={reviewed}>
          <button onClick={() => setReviewed(undefined)}>Home</button>
        </DebriefPage>
      )}
      {screen?.type === 'session' && (
        <SessionScreen key={screen.session.id} session={screen.session} view={screen.view} />
      )}
      {screen?.type === 'waiting' && (
        <main className="lobby joining">
          <div className="stack side">
            <h1>Signal Desk</h1>
            <p role="status">
              You have joined as <b>{screen.trainee}</b>. Your desk will open when your trainer starts it.
            </p>
            <div className="row">
              <RuleBookSheet />
            </div>
          </div>
        </main>
      )}
      {opened && <Authoring key={opened.offer} opened={opened} onClose={() => setOpened(undefined)} />}
      {!screen && error && (
        <main className="stack unopened">
          <Notice error={error} />
          {!IS_GUEST && <Keeping onChanged={() => void ask({ type: 'hello' })} />}
        </main>
      )}
    </>
  );
}
