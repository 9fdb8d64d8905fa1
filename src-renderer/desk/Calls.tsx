import { useEffect, useRef, useState, type ReactNode } from 'react';
import { LIES } from '../../src-main/protocol/terms.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import type { CallView } from '../../src-main/protocol/view.ts';
import { useDesk } from './context.ts';
import { Choice, inOrder } from './forms/Choice.tsx';

function Conversation({ call }: { call: CallView }): ReactNode {
  const { view } = useDesk();
  const box = useRef<HTMLDivElement>(null);
  const waiting = call.state === 'outgoing' ? 'Ringing…' : call.awaitingReply ? 'Waiting for the reply…' : undefined;
  const said = `${call.id} ${call.lines.length} ${waiting} ${call.state}`;
  useEffect(() => {
    if (said) box.current?.scrollTo({ top: box.current.scrollHeight });
  }, [said]);

  return (
    <div ref={box} className="scrolls conversation" role="log" aria-label={`Call with the ${call.title}`} tabIndex={0}>
      {call.lines.map(({ timeS, from, text }, index) => (
        <p key={index} data-from={from} title={formatTime(timeS)}>
          <b>{from === 'desk' ? 'You' : call.party}</b> {text}
        </p>
      ))}
      {waiting && (
        <p className="quiet">
          {waiting}
          {view.rate === 0 && ' The clock is paused.'}
        </p>
      )}
      {call.state === 'ended' && <p className="quiet">The call has ended.</p>}
    </div>
  );
}

function GroundJobs(): ReactNode {
  const { states, send } = useDesk();
  const [points, setPoints] = useState<string>();
  return (
    <>
      <Choice label="Points" value={points} options={inOrder([...states.points.keys()])} onChange={setPoints} />
      {points && (
        <>
          <button onClick={() => void send({ type: 'inspect', points })}>Inspect</button>
          {LIES.map((lie) => (
            <button key={lie} onClick={() => void send({ type: 'clip', points, lie })}>
              Clip {lie}
            </button>
          ))}
          <button onClick={() => void send({ type: 'unclip', points })}>Unclip</button>
        </>
      )}
    </>
  );
}

function Phrases({ call: { party, role } }: { call: CallView }): ReactNode {
  const { send, openForm } = useDesk();
  return (
    <div className="row phrases">
      {role === 'driver' && (
        <>
          <button onClick={() => void send({ type: 'identify', train: party })}>Ask train and signal</button>
          <button onClick={() => void send({ type: 'tell', train: party, message: 'wait' })}>Tell to stay</button>
          <button onClick={() => void send({ type: 'tell', train: party, message: 'resume' })}>Lift stay</button>
          <button onClick={() => openForm({ is: 'authority', train: party })}>Authorise past STOP…</button>
          <button onClick={() => openForm({ is: 'shunt', train: party })}>Shunt…</button>
          <button onClick={() => openForm({ is: 'move', train: party })}>Move…</button>
        </>
      )}
      {role === 'maintainer' && <GroundJobs />}
      <button onClick={() => void send({ type: 'hangup', party })}>Hang up</button>
    </div>
  );
}

export function Calls(): ReactNode {
  const { session, view, send } = useDesk();
  const taken = view.calls.filter(({ state }) => state !== 'incoming');
  const live = taken.filter(({ state }) => state !== 'ended');
  // The panel follows whoever spoke last, until the signaller picks another call.
  const activity = taken.map(({ id, lines }) => `${id}:${lines.length}`).join(' ');
  const [picked, setPicked] = useState<{ id: number; activity: string }>();
  const lastSpoken = ({ lines }: CallView): number => lines.at(-1)?.timeS ?? Number.MAX_SAFE_INTEGER;
  const latest = (live.length > 0 ? live : taken).toSorted((a, b) => lastSpoken(a) - lastSpoken(b)).at(-1);
  const shown = taken.find(({ id }) => picked?.activity === activity && id === picked.id) ?? latest;
  const parties = [...view.indications.trains.map(({ train }) => train), ...session.neighbours, 'maintainer'];

  return (
    <section className="panel" aria-label="Calls">
      <header className="row">
        <h2 className="caption grow">Calls</h2>
        <select
          aria-label="Ring someone"
          value=""
          onChange={({ target }) => void send({ type: 'ring', party: target.value })}
        >
          <option value="">Ring…</option>
          {parties.map((party) => (
            <option key={party}>{party}</option>
          ))}
        </select>
      </header>
      <div className="row lines" aria-live="polite">
        {view.calls
          .filter(({ state }) => state === 'incoming')
          .map(({ id, party }) => (
            <button key={id} className="ringing" onClick={() => void send({ type: 'answer', party })}>
              Answer {party}
            </button>
          ))}
        {view.missed.map((party) => (
          <button key={party} className="missed" onClick={() => void send({ type: 'identify', train: party })}>
            Missed {party}: ring back
          </button>
        ))}
        {live.map(({ id, party }) => (
          <button key={id} aria-pressed={id === shown?.id} onClick={() => setPicked({ id, activity })}>
            {party}
          </button>
        ))}
      </div>
      {shown ? (
        <Conversation call={shown} />
      ) : (
        <p className="quiet">A driver who is held at a signal will call you here.</p>
      )}
      {shown && shown.state !== 'ended' && <Phrases call={shown} />}
    </section>
  );
}
