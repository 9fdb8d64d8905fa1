/** Hold the key or the button, speak, and let go. */
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { messageOf } from '../../src-main/protocol/prose.ts';
import { saveFile } from '../files.tsx';
import './microphone.css';
import { whyNoMicrophone } from './microphone.ts';
import { loadIfAllowed } from './recognition.ts';
import { Turn, TYPE_INSTEAD, type Progress } from './turn.ts';
import { wavOf } from './wav-file.ts';

export const TALK_KEY = 'F4';

/** These work the button while it has the focus. */
const BUTTON_KEYS = [' ', 'Enter'];
const METER_RANGE_DB = 60;

const TITLES: Record<Progress['is'], string> = {
  over: 'Hold to talk',
  opening: 'Opening…',
  listening: 'Listening',
  loading: 'Loading…',
  recognising: 'Recognising…',
};

interface Props {
  /** The names on this railway, as written: trains, signals, points, tracks and places. */
  names: string[];
  disabled?: boolean;
  onWords: (words: string) => void;
}

export function PushToTalk({ names, disabled = false, onWords }: Props): ReactNode {
  const [progress, setProgress] = useState<Progress>({ is: 'over' });
  const turn = useRef<Turn>(undefined);
  const button = useRef<HTMLButtonElement>(null);
  const impossible = whyNoMicrophone();
  const isOff = disabled || impossible !== undefined;

  const press = (): void => {
    if (!isOff && turn.current?.isOver !== false) turn.current = new Turn(names, setProgress);
  };
  const letGo = (): void => turn.current?.letGo();

  // Its words have been handed on, and are not to be again.
  const sayOfSound = (said: string): void =>
    setProgress((now) => (now.is === 'over' ? { ...now, words: undefined, note: said } : now));

  const onProgress = useEffectEvent((now: Progress): void => {
    if (now.is === 'over' && now.words) onWords(now.words);
  });
  useEffect(() => onProgress(progress), [progress]);

  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const isDown = event.type === 'keydown';
    if (event.key === 'Escape' && isDown) turn.current?.abandon('Nothing was said.');
    const isOurs = event.key === TALK_KEY || (event.target === button.current && BUTTON_KEYS.includes(event.key));
    // Alt+F4 and Ctrl+F4 are the system's.
    if (!isOurs || (isDown && (event.altKey || event.ctrlKey || event.metaKey))) return;
    event.preventDefault();
    if (!isDown) letGo();
    else if (!event.repeat) press();
  });
  useEffect(() => {
    const mounted = new AbortController();
    const { signal } = mounted;
    for (const type of ['keydown', 'keyup'] as const)
      addEventListener(type, (event) => onKey(event), { signal, capture: true });
    // The key will come up in another window, and half of a message must not be taken for the whole.
    addEventListener('blur', () => turn.current?.abandonIfHeld(), { signal });
    return () => mounted.abort();
  }, []);
  useEffect(() => {
    if (!isOff) void loadIfAllowed();
    return () => turn.current?.abandon();
  }, [isOff]);

  const { note, sound } = progress.is === 'over' ? progress : {};
  return (
    <div className="row push-to-talk">
      <button
        ref={button}
        type="button"
        disabled={isOff}
        aria-pressed={progress.is === 'listening'}
        aria-keyshortcuts={TALK_KEY}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          press();
        }}
        onPointerUp={letGo}
        onPointerCancel={() => turn.current?.abandonIfHeld()}
        onContextMenu={(event) => event.preventDefault()}
      >
        <span aria-live="polite">{TITLES[progress.is]}</span> <kbd>{TALK_KEY}</kbd>
      </button>
      {progress.is === 'listening' && (
        <meter
          aria-label="Microphone level"
          value={Math.max(0, 1 + (20 * Math.log10(progress.level)) / METER_RANGE_DB)}
        />
      )}
      {sound && (
        <button
          type="button"
          title="Save your last turn of speech as a WAV file. Otherwise it is not kept."
          onClick={() => void saveFile('speech.wav', wavOf(sound)).catch(messageOf).then(sayOfSound)}
        >
          Save sound
        </button>
      )}
      <p className="quiet" aria-live="polite">
        {impossible ? `${impossible} ${TYPE_INSTEAD}` : note}
      </p>
    </div>
  );
}
