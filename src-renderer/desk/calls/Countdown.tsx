/** The last chance to take words back, where the trainee has not yet seen how they are taken. */
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { TakenAs } from './TakenAs.tsx';
import type { Reading } from './utterance.ts';

const WAIT_S = 3;

interface Props {
  held: Reading;
  onSay: () => void;
  onTakeBack: () => void;
}

/** The box that the words came from keeps the focus, and answers to Enter. Esc works from anywhere. */
export function Countdown({ held: { speech, taken }, onSay, onTakeBack }: Props): ReactNode {
  const [leftS, setLeftS] = useState(WAIT_S);
  const say = useEffectEvent(onSay);
  const takeBack = useEffectEvent(onTakeBack);
  useEffect(() => {
    const ticking = setInterval(() => setLeftS((was) => Math.max(was - 1, 1)), 1000);
    const timer = setTimeout(() => say(), WAIT_S * 1000);
    const onKeyDown = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') takeBack();
    };
    addEventListener('keydown', onKeyDown, { capture: true });
    return () => {
      clearInterval(ticking);
      clearTimeout(timer);
      removeEventListener('keydown', onKeyDown, { capture: true });
    };
  }, []);
  return (
    <div className="stack countdown" role="group" aria-label="About to be said">
      <div className="stack" aria-live="assertive">
        <p>
          <b className="mono">To {speech.party}</b> “{speech.words}”
        </p>
        <TakenAs taken={taken} />
      </div>
      <div className="row">
        <b className="grow stale" role="timer">
          Said in {leftS} s
        </b>
        <button onClick={onTakeBack}>
          Take it back <kbd>Esc</kbd>
        </button>
        <button className="primary" onClick={onSay}>
          Now <kbd>Enter</kbd>
        </button>
      </div>
      <div className="running-out" style={{ animationDuration: `${WAIT_S}s` }} />
    </div>
  );
}
