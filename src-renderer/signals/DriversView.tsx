import { useState, type ReactNode } from 'react';
import { displayWords, type Sight } from '../../src-main/protocol/lamps.ts';
import { useAnswer } from '../answers.ts';
import { AUTOMATIC, MARKED, SignalPicture } from './SignalPicture.tsx';

export function SignalSeen({ sight }: { sight: Sight }): ReactNode {
  const [night, setNight] = useState(false);
  return (
    <div className="drivers-view">
      <SignalPicture sight={sight} night={night} />
      <div className="stack scrolls" role="group" aria-label="What the driver sees" tabIndex={0}>
        <h3>{sight.form.title}</h3>
        <p>
          {sight.marked ? MARKED[sight.marked] : `It shows ${displayWords(sight.display)}`}
          {sight.display.unlit && ', with its lamp out'}.{sight.automatic && ` ${AUTOMATIC[sight.automatic]}.`}
        </p>
        {sight.signs.map((sign) => (
          <p key={sign} className="sign">
            {sign}
          </p>
        ))}
        <p className="quiet">{sight.form.note}</p>
        <div className="row">
          <button aria-pressed={!night} onClick={() => setNight(false)}>
            By day
          </button>
          <button aria-pressed={night} onClick={() => setNight(true)}>
            By night
          </button>
        </div>
      </div>
    </div>
  );
}

/** It looks again whenever `recordedTo` moves on, because lamps can change with nothing on the diagram to show it. */
export function DriversView({ signal, recordedTo }: { signal: string; recordedTo: number }): ReactNode {
  const seen = useAnswer({ type: 'look', signal }, recordedTo);
  return seen.result ? <SignalSeen sight={seen.result} /> : <p className="quiet">{seen.error}</p>;
}
