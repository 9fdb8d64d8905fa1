import { Pick } from './Pick.tsx';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { formatTime } from '../../src-main/protocol/time.ts';
import type { CallView } from '../../src-main/protocol/view.ts';
import { useDesk } from './context.ts';
import { Phrases } from './Phrases.tsx';
import { useHasVoice, useVoice } from './voice.ts';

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
        <p
          key={index}
          data-from={from}
          data-emergency={text.includes('Emergency, emergency')}
          title={formatTime(timeS)}
        >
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

export function Calls(): ReactNode {
  const { view, send } = useDesk();
  const [aloud, setAloud] = useState(false);
  const hasVoice = useHasVoice();
  useVoice(view.calls, aloud);
  const taken = view.calls.filter(({ state }) => state !== 'incoming');
  const live = taken.filter(({ state }) => state !== 'ended');
  // The panel follows whoever spoke last, until the signaller picks another call.
  const activity = taken.map(({ id, lines }) => `${id}:${lines.length}`).join(' ');
  const [picked, setPicked] = useState<{ id: number; activity: string }>();
  const lastSpoken = ({ lines }: CallView): number => lines.at(-1)?.timeS ?? Number.MAX_SAFE_INTEGER;
  const latest = (live.length > 0 ? live : taken).toSorted((a, b) => lastSpoken(a) - lastSpoken(b)).at(-1);
  const shown = taken.find(({ id }) => picked?.activity === activity && id === picked.id) ?? latest;

  return (
    <section className="panel" aria-label="Calls">
      <header className="row">
        <h2 className="caption grow">Calls</h2>
        {hasVoice && (
          <button aria-pressed={aloud} onClick={() => setAloud(!aloud)}>
            Aloud
          </button>
        )}
        <Pick
          label="Ring someone"
          choices={view.parties.map(({ name, title }) => ({
            label: title,
            act: () => void send({ type: 'ring', party: name }),
          }))}
        />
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
        {live.map(({ id, party, emergency, readBack }) => (
          <button
            key={id}
            data-emergency={emergency}
            aria-pressed={id === shown?.id}
            onClick={() => setPicked({ id, activity })}
          >
            {party}
            {readBack && ': read-back'}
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
