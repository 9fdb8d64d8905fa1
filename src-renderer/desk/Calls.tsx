import { Pick } from './Pick.tsx';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { formatTime } from '../../src-main/protocol/time.ts';
import type { CallView } from '../../src-main/protocol/view.ts';
import { useDesk } from './context.ts';
import { Phrases } from './Phrases.tsx';
import { hasReadBack, ReadBackAnswers } from './ReadBackAnswers.tsx';
import { useHasVoice, useVoice } from './voice.ts';
import { callersIn, useAnswerKey, WaitingCalls } from './WaitingCalls.tsx';

function Conversation({ call }: { call: CallView }): ReactNode {
  const { view } = useDesk();
  const box = useRef<HTMLDivElement>(null);
  const waiting = call.state === 'outgoing' ? 'Ringing…' : call.awaitingReply ? 'Waiting for the reply…' : undefined;
  const said = `${call.id} ${call.lines.length} ${waiting} ${call.state} ${hasReadBack(view, call)}`;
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

/** `onForm` is the train whose authority is the form in hand, which has its own answers to the read-back. */
export function Calls({ onForm }: { onForm: string | undefined }): ReactNode {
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
  const answering = shown && (shown.readBack || (hasReadBack(view, shown) && shown.party !== onForm));

  const callers = callersIn(view);
  useAnswerKey();

  return (
    <section className="panel" aria-label="Calls" data-waiting={callers.length > 0}>
      <header className="row">
        <h2 className="caption grow">Calls{callers.length > 0 && `: ${callers.length} waiting`}</h2>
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
        <WaitingCalls />
        {live.map((call) => (
          <button
            key={call.id}
            data-emergency={call.emergency}
            data-read-back={hasReadBack(view, call)}
            aria-pressed={call.id === shown?.id}
            onClick={() => setPicked({ id: call.id, activity })}
          >
            {call.party}
            {hasReadBack(view, call) && ': read-back'}
          </button>
        ))}
      </div>
      {shown ? (
        <Conversation call={shown} />
      ) : (
        <p className="quiet">A driver who is held at a signal will call you here.</p>
      )}
      {answering && <ReadBackAnswers party={shown.party} />}
      {shown && shown.state !== 'ended' && <Phrases call={shown} />}
      {shown?.state === 'ended' && view.parties.some(({ name }) => name === shown.party) && (
        <div className="row">
          <button onClick={() => void send({ type: 'ring', party: shown.party })}>Ring {shown.party} again</button>
        </div>
      )}
    </section>
  );
}
