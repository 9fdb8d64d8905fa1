import type { ReactNode } from 'react';
import { counted } from '../../src-main/protocol/prose.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { TimeAndDistance } from '../graph/TimeAndDistance.tsx';
import { Notice } from '../Notice.tsx';
import { graphSpan, RATES, type Playback } from './trial.ts';

export function TrialPanel({
  playback: { trial, error, isWorking, timeS, rate, isPlaying, change },
}: {
  playback: Playback;
}): ReactNode {
  if (error) return <Notice error={error} />;
  if (!trial)
    return (
      <p className="quiet">
        {isWorking
          ? 'The model signaller is working it…'
          : 'Press Run trains. The model signaller works the timetable, or trains that are made up if there is none, while the safety monitor watches.'}
      </p>
    );
  const { madeUp, isCutShort, trains, completed, troubles, startS, endS, graph } = trial;
  return (
    <div className="trial">
      <div className="stack">
        <div className="row">
          <button onClick={() => change({ isPlaying: !isPlaying, ...(timeS >= endS && { timeS: startS }) })}>
            {isPlaying ? 'Pause' : 'Play'}
          </button>
          {RATES.map((each) => (
            <button key={each} aria-pressed={each === rate} onClick={() => change({ rate: each })}>
              {each}×
            </button>
          ))}
          <input
            className="grow"
            type="range"
            aria-label="Time"
            aria-valuetext={formatTime(timeS)}
            min={startS}
            max={Math.ceil(endS)}
            value={timeS}
            onChange={({ target }) => change({ timeS: target.valueAsNumber })}
          />
          <time>{formatTime(timeS)}</time>
        </div>
        <p className="verdict">
          <b>
            {completed} of {counted(trains, 'train')} ran as booked
            {isCutShort && ` by ${formatTime(endS)}, when the run ended`}.
          </b>{' '}
          {troubles.length === 0 && 'None was stuck, and the safety monitor saw nothing wrong.'}{' '}
          {madeUp && <span className="quiet">There is no timetable, so these trains were made up.</span>}
        </p>
        {troubles.length > 0 && (
          <ul className="scrolls problems" aria-label="What went wrong" tabIndex={0}>
            {troubles.map((words, index) => (
              <li key={index} className="problem" data-warning>
                {words}
              </li>
            ))}
          </ul>
        )}
      </div>
      <TimeAndDistance
        graph={graph}
        {...graphSpan(startS, endS, timeS)}
        timeS={timeS}
        onTime={(to) => change({ timeS: to })}
      />
    </div>
  );
}
