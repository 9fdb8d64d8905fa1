import './calls.css';
import { useState, type ReactNode } from 'react';
import { useDesk } from '../context.ts';
import { SoundControl } from '../hearing/SoundControl.tsx';
import { Pick } from '../Pick.tsx';
import { OwnWords, type Draft } from './OwnWords.tsx';
import { Phrases } from './Phrases.tsx';
import { hasReadBack, ReadBackAnswers } from './ReadBackAnswers.tsx';
import { useShownCall } from './shown-call.ts';
import { Transcript } from './Transcript.tsx';
import { callersIn, useAnswerKey, WaitingCalls } from './WaitingCalls.tsx';

const NO_DRAFT: Draft = { text: '' };

/** `onForm` is the train whose authority is the form in hand, which has its own answers to the read-back. */
export function Calls({ onForm }: { onForm: string | undefined }): ReactNode {
  const { view, send, hearing } = useDesk();
  const taken = view.calls.filter(({ state }) => state !== 'incoming');
  const live = taken.filter(({ state }) => state !== 'ended');
  const { shown, isUnread, pick, keep } = useShownCall(taken, view.timeS);
  // By party, so that words outlast a call that ends or is cut in on.
  const [drafts, setDrafts] = useState(new Map<string, Draft>());
  const answering = shown && (shown.readBack || (hasReadBack(view, shown) && shown.party !== onForm));
  const canSpeak = shown && (shown.state !== 'ended' || view.parties.some(({ name }) => name === shown.party));
  const emergency = live.some((call) => call.emergency);
  const callers = callersIn(view);
  useAnswerKey();

  return (
    <section className="panel calls" aria-label="Calls" data-waiting={callers.length > 0} data-emergency={emergency}>
      <header className="row">
        <h2 className="caption grow">
          {emergency ? 'Emergency' : 'Calls'}
          {callers.length > 0 && `: ${callers.length} waiting`}
        </h2>
        <SoundControl />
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
            data-unread={isUnread(call)}
            aria-description={isUnread(call) ? 'More has been said' : undefined}
            aria-pressed={call.id === shown?.id}
            onClick={() => pick(call)}
          >
            {call.party}
            {hasReadBack(view, call) && ': read-back'}
          </button>
        ))}
      </div>
      {view.transcriptHidden && (
        <p className="quiet words" role="note">
          Your trainer has hidden the transcript
          {hearing.shownBecause
            ? `, but it is shown because ${hearing.shownBecause}.`
            : '. Listen, and ask them to say again if you must.'}
        </p>
      )}
      {shown ? (
        <Transcript call={shown} />
      ) : (
        <p className="quiet">
          A driver who is held at a signal will call you here. F2 answers. Then type your own words (F3), or hold F4 and
          speak.
        </p>
      )}
      {answering && <ReadBackAnswers party={shown.party} />}
      {canSpeak && (
        <OwnWords
          key={shown.party}
          call={shown}
          draft={drafts.get(shown.party) ?? NO_DRAFT}
          onDraft={(change) =>
            setDrafts((all) => new Map(all).set(shown.party, change(all.get(shown.party) ?? NO_DRAFT)))
          }
          onFocusChange={(within) => (within ? keep : pick)(shown)}
        />
      )}
      {canSpeak &&
        (shown.state === 'ended' ? (
          <div className="row phrases">
            <button onClick={() => void send({ type: 'ring', party: shown.party })}>Ring {shown.party} again</button>
          </div>
        ) : (
          <Phrases call={shown} />
        ))}
    </section>
  );
}
