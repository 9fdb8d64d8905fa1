/** The box for the trainee's own words, typed or from the microphone. */
import { useEffect, useEffectEvent, useMemo, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { LONGEST_SPEECH } from '../../../src-main/protocol/speech.ts';
import type { CallView } from '../../../src-main/protocol/view.ts';
import { PushToTalk, TALK_KEY } from '../../microphone/PushToTalk.tsx';
import { useDesk } from '../context.ts';
import { spokenNames } from '../names.ts';
import { Countdown } from './Countdown.tsx';
import { TakenAs } from './TakenAs.tsx';
import { useUtterance, type Speech } from './utterance.ts';

const TYPE_KEY = 'F3';

export interface Draft {
  text: string;
  /** As the recogniser heard it, and not edited since. */
  voice?: true;
}

interface Props {
  call: CallView;
  draft: Draft;
  onDraft: (change: (was: Draft) => Draft) => void;
  /** The focus has come to the box and its buttons, or has left them. */
  onFocusChange: (within: boolean) => void;
}

function speechOf(party: string, { text, voice }: Draft): Speech | undefined {
  const words = text.replace(/\s+/g, ' ').trim();
  return words ? { type: 'speak', party, words, voice } : undefined;
}

export function OwnWords({ call: { party, title }, draft, onDraft, onFocusChange }: Props): ReactNode {
  const desk = useDesk();
  const box = useRef<HTMLTextAreaElement>(null);
  const inHand = speechOf(party, draft);
  const { taken, isFresh, isSeen, held, say, release, takeBack } = useUtterance(inHand, ({ words }) =>
    onDraft((was) => (speechOf(party, was)?.words === words ? { text: '' } : was)),
  );
  const listed = JSON.stringify(spokenNames(desk));
  const names = useMemo(() => JSON.parse(listed) as string[], [listed]);

  const beginTalking = (): void => {
    takeBack();
    desk.hearing.hush(party);
  };
  const onAnyKey = useEffectEvent((event: globalThis.KeyboardEvent): void => {
    if (event.repeat || (event.key !== TALK_KEY && event.key !== TYPE_KEY)) return;
    if (event.key === TALK_KEY) beginTalking();
    else event.preventDefault();
    box.current?.focus();
  });
  useEffect(() => {
    addEventListener('keydown', onAnyKey);
    return () => removeEventListener('keydown', onAnyKey);
  }, []);

  const onWords = (words: string): void => {
    const heard: Draft = { text: words.slice(0, LONGEST_SPEECH), voice: true };
    const speech = speechOf(party, heard);
    if (!speech) return;
    onDraft(() => heard);
    box.current?.focus();
    say(speech);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (!event.repeat) (held ? release : say)();
  };
  const inBox = (act: () => void) => (): void => {
    act();
    box.current?.focus();
  };

  return (
    <div className="stack own-words" onFocus={() => onFocusChange(true)} onBlur={() => onFocusChange(false)}>
      {held && <Countdown held={held} onSay={inBox(release)} onTakeBack={inBox(takeBack)} />}
      <textarea
        ref={box}
        rows={2}
        data-held={held !== undefined}
        aria-label={`Your words to the ${title}`}
        aria-keyshortcuts={TYPE_KEY}
        aria-describedby="reading"
        placeholder={`Your own words to ${party} (${TYPE_KEY})`}
        maxLength={LONGEST_SPEECH}
        spellCheck={false}
        value={draft.text}
        onChange={({ target }) => {
          takeBack();
          onDraft(() => ({ text: target.value }));
        }}
        onKeyDown={onKeyDown}
      />
      <div
        id="reading"
        className="reading"
        hidden={held !== undefined}
        data-fresh={isFresh || !taken}
        aria-live="polite"
      >
        {taken ? (
          <TakenAs taken={taken} />
        ) : (
          <p className="quiet">See here how they will be taken, before you say them.</p>
        )}
      </div>
      <div className="row">
        <div className="grow" onPointerDownCapture={beginTalking}>
          <PushToTalk names={names} disabled={desk.view.showing} onWords={onWords} />
        </div>
        <button
          className={isSeen && !held ? 'primary' : undefined}
          disabled={!inHand || held !== undefined}
          onClick={inBox(() => say())}
        >
          Say it <kbd>Enter</kbd>
        </button>
      </div>
    </div>
  );
}
