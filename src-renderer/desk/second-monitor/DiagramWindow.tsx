/** The diagram in a window of its own, for a second monitor. It shows nothing while no desk keeps it up to date. */
import '../desk.css';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { formatTime } from '../../../src-main/protocol/time.ts';
import { statesOf } from '../../diagram/states.ts';
import { TrackDiagram } from '../../diagram/TrackDiagram.tsx';
import { TroubleWith } from '../../LineTrouble.tsx';
import { EmergencyButtons } from '../EmergencyButtons.tsx';
import { Lamps } from '../hearing/Lamps.tsx';
import { entryWords, Refused, refusalIn } from '../Prompt.tsx';
import type { AtDiagram } from '../context.ts';
import { openChannel, type Act, type Channel, type FromDesk, type FromDiagram, type Lent } from './channel.ts';

/** These work the desk from either window: answer, talk, the clock, and dropping a route or a refusal. */
const DESK_KEYS = ['F2', 'F4', 'F8', 'Escape'];

function Borrowed({ lent, act }: { lent: Lent; act: (act: Act) => void }): ReactNode {
  const { session, indications, blocks, cans, timeS, rate, halted, lamps, callers, entry, path, outcome, line } = lent;
  const states = useMemo(() => statesOf(indications, blocks, cans), [indications, blocks, cans]);
  const desk: AtDiagram = {
    session,
    states,
    view: { indications },
    send: (command) => act({ is: 'command', command }),
    openForm: (form) => act({ is: 'form', form }),
  };
  const refusal = refusalIn(halted, outcome);
  return (
    <main className="diagram-window">
      <header className="top-bar">
        <div className="where">
          <h1>{session.title}</h1>
        </div>
        <time className="clock" data-paused={rate === 0}>
          {formatTime(timeS)}
        </time>
        <div className="row ends">
          {callers > 0 && (
            <button className="ringing" title="F2" onClick={() => act({ is: 'key', type: 'keydown', key: 'F2' })}>
              Answer the call
            </button>
          )}
          <Lamps view={lamps} />
          <EmergencyButtons send={desk.send} />
        </div>
      </header>
      <TrackDiagram {...{ desk, entry, path }} onEntry={(chosen) => act({ is: 'entry', entry: chosen })} />
      <div className="prompt">
        {refusal && <Refused refusal={refusal} />}
        <p className="grow" role="status">
          {entry ? entryWords(entry) : outcome?.done && outcome.message}
        </p>
      </div>
      <TroubleWith line={line} />
    </main>
  );
}

export function DiagramWindow(): ReactNode {
  const [from, setFrom] = useState<{ desk: number; lent: Lent }>();
  const channel = useRef<Channel<FromDiagram>>(undefined);
  useEffect(() => {
    const own = openChannel<FromDiagram>({ is: 'closed' }, (message: FromDesk) => {
      if (message.is === 'asking') own.post({ is: 'open' });
      else if (message.is === 'recalled') close();
      else if (message.is === 'whole') setFrom(message);
      else if (message.is === 'gone') setFrom((was) => (was?.desk === message.desk ? undefined : was));
      else if (message.is === 'changes')
        setFrom((was) => (was?.desk === message.desk ? { ...was, lent: { ...was.lent, ...message.lent } } : was));
    });
    channel.current = own;
    own.post({ is: 'open' });
    document.title = 'Signal Desk: the diagram';
    return () => own.close();
  }, []);

  const desk = from?.desk;
  useEffect(() => {
    if (desk === undefined) return undefined;
    const over = new AbortController();
    const pass = (event: KeyboardEvent): void => {
      if (!DESK_KEYS.includes(event.key)) return;
      if (event.key !== 'Escape') event.preventDefault();
      if (!event.repeat) channel.current?.post({ desk, is: 'key', type: event.type, key: event.key });
    };
    addEventListener('keydown', pass, over);
    addEventListener('keyup', pass, over);
    // A key that is held will come up elsewhere.
    addEventListener('blur', () => channel.current?.post({ desk, is: 'key', type: 'blur', key: '' }), over);
    return () => over.abort();
  }, [desk]);

  if (!from)
    return (
      <main className="diagram-window" data-idle>
        <p role="status">The diagram shows here while a session is open in the desk's window.</p>
      </main>
    );
  return (
    <Borrowed
      key={from.lent.session.id}
      lent={from.lent}
      act={(act) => channel.current?.post({ ...act, desk: from.desk })}
    />
  );
}
