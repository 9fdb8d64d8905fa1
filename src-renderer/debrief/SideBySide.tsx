/** Harm as it came and as it was avoided, on two diagrams that keep the same time. */
import { useEffect, useState, type ReactNode } from 'react';
import type { Comparison, Version } from '../../src-main/protocol/course.ts';
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { ask } from '../bridge.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';

const FRAME_MS = 250;

interface SideProps {
  heading: string;
  diagram: Diagram;
  version: Version;
  frame: number;
  timeS: number;
  ending?: ReactNode;
}

function Side({ heading, diagram, version: { frames, lines }, frame, timeS, ending }: SideProps): ReactNode {
  const shown = frames[frame] ?? frames.at(-1);
  const told = lines.filter((line) => line.timeS <= timeS);
  return (
    <section className="side" aria-label={heading}>
      <div className="scrolls" tabIndex={0} role="group" aria-label={`${heading}, step by step`}>
        <h3 className="caption">{heading}</h3>
        {ending}
        {told.map((line, index) => (
          <p key={index}>
            <time className="quiet">{formatTime(line.timeS)}</time> {line.text}
          </p>
        ))}
        {told.length === 0 && <p className="quiet">Nothing done yet.</p>}
      </div>
      {shown && (
        <SceneDiagram label={`${heading}, on the diagram`} diagram={diagram} shown={shown} onAct={() => false} />
      )}
    </section>
  );
}

interface Props {
  session: string;
  finding: number;
  diagram: Diagram;
  onBack: () => void;
}

export function SideBySide({ session, finding, diagram, onBack }: Props): ReactNode {
  const [comparison, setComparison] = useState<Comparison>();
  const [error, setError] = useState<string>();
  const [frame, setFrame] = useState(0);
  const [wanted, setWanted] = useState(true);
  useEffect(
    () =>
      void ask({ type: 'compare', session, finding }).then((reply) =>
        'error' in reply ? setError(reply.error) : setComparison(reply.result),
      ),
    [session, finding],
  );
  const last = (comparison?.times.length ?? 1) - 1;
  const playing = wanted && frame < last;
  useEffect(() => {
    const timer = playing ? setTimeout(() => setFrame(frame + 1), FRAME_MS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, frame]);
  const timeS = comparison?.times[frame];
  const toggle = (): void => {
    if (frame === last) setFrame(0);
    setWanted(!playing);
  };
  const isOver = comparison !== undefined && timeS !== undefined && timeS >= comparison.harmS;
  return (
    <div className="side-by-side">
      <div className="row">
        {timeS === undefined ? (
          <p className={error ? 'wrong grow' : 'quiet grow'} role="status">
            {error ?? 'Playing it again…'}
          </p>
        ) : (
          <>
            <time>{formatTime(timeS)}</time>
            <button onClick={toggle}>{playing ? 'Pause' : 'Play'}</button>
            <input
              className="grow"
              type="range"
              aria-label="Time"
              aria-valuetext={formatTime(timeS)}
              max={last}
              value={frame}
              onChange={({ target }) => {
                setWanted(false);
                setFrame(Number(target.value));
              }}
            />
          </>
        )}
        <button onClick={onBack}>Back to the finding</button>
      </div>
      {comparison && timeS !== undefined && (
        <>
          <Side
            heading="What happened"
            version={comparison.was}
            ending={isOver && <b className="wrong">The harm has come.</b>}
            {...{ diagram, frame, timeS }}
          />
          <Side
            heading="With the model signaller at the desk"
            version={comparison.avoided}
            ending={isOver && <b>It has been avoided.</b>}
            {...{ diagram, frame, timeS }}
          />
        </>
      )}
    </div>
  );
}
