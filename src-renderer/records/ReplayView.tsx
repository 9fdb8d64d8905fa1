/** A session played back from its recorded indications. */
import { useEffect, useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { realTime } from '../../src-main/protocol/dates.ts';
import type { Line, Recording } from '../../src-main/protocol/review.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { useActing, useAnswer } from '../answers.ts';
import { clamp } from '../diagram/geometry.ts';
import { SceneDiagram } from '../diagram/SceneDiagram.tsx';
import { save } from '../files.tsx';
import { TimeAndDistance } from '../graph/TimeAndDistance.tsx';
import { Notice } from '../Notice.tsx';
import { Lines } from './Log.tsx';
import type { Opening } from './Review.tsx';
import { SignOffs } from './SignOffs.tsx';

const RATES = [1, 4, 16, 64];
const FRAME_MS = 200;
/** The graph shows the longest of these that has no more trains than can be told apart, or else the last. */
const SPANS_S = [7200, 3600, 1800, 900];
const MOST_TRAINS = 30;

type At = { timeS: number } | { seq: number };

interface Props {
  session: string;
  seq?: number;
  back: ReactNode;
  onOpen: (opening: Opening) => void;
}

function Player({
  recording,
  seq,
  onOpen,
  onSigned,
}: Pick<Props, 'seq' | 'onOpen'> & { recording: Recording; onSigned: () => void }): ReactNode {
  const { summary, diagram, startS, endS, highlights, graph } = recording;
  const [at, setAt] = useState<At>(seq ? { seq } : { timeS: startS });
  const [rate, setRate] = useState(0);
  const { result: still, error } = useAnswer({ type: 'still', session: summary.session, at });
  const { act, notice } = useActing();
  const timeS = 'timeS' in at ? at.timeS : (still?.timeS ?? startS);
  const playing = rate > 0 && timeS < endS && still?.timeS === timeS;
  useEffect(() => {
    const timer = playing
      ? setTimeout(() => setAt({ timeS: Math.min(timeS + (rate * FRAME_MS) / 1000, endS) }), FRAME_MS)
      : undefined;
    return () => clearTimeout(timer);
  }, [playing, timeS, rate, endS]);
  const spanS =
    SPANS_S.find((each) => graph.trains.length * Math.min(each / (endS - startS), 1) <= MOST_TRAINS) ??
    Math.min(...SPANS_S);
  const isWhole = endS - startS <= spanS;
  const fromS = isWhole ? startS : timeS - (timeS % spanS);
  const toS = isWhole ? Math.max(endS, startS + 60) : fromS + spanS;
  const stopAt = (entry: number | undefined): void => {
    setRate(0);
    if (entry) setAt({ seq: entry });
  };
  const opens = ({ kind, seq: entry }: Line): (() => void) | undefined => {
    if (kind === 'authority') return () => onOpen({ entry });
    return kind === 'can' || kind === 'form'
      ? () => act({ type: 'export', format: 'pdf', filters: {}, entry }, save)
      : undefined;
  };

  return (
    <>
      {still ? <SceneDiagram label="The diagram at that moment" diagram={diagram} shown={still.shown} /> : <span />}
      <div className="row transport">
        <time className="clock">{formatTime(timeS)}</time>
        <button disabled={!still?.previous} onClick={() => stopAt(still?.previous)}>
          Step back
        </button>
        <button disabled={!still?.next} onClick={() => stopAt(still?.next)}>
          Step on
        </button>
        {[0, ...RATES].map((each) => (
          <button key={each} aria-pressed={each === rate} onClick={() => setRate(each)}>
            {each === 0 ? 'Pause' : each === 1 ? 'Play' : `${each}×`}
          </button>
        ))}
        <input
          className="grow"
          type="range"
          aria-label="Time"
          aria-valuetext={formatTime(timeS)}
          min={Math.floor(startS)}
          max={Math.ceil(endS)}
          value={Math.floor(timeS)}
          onChange={({ target }) => setAt({ timeS: Number(target.value) })}
        />
        <Notice notice={notice} error={error} />
      </div>
      <TimeAndDistance
        {...{ graph, fromS, toS, timeS }}
        lastingS={endS}
        onTime={(chosen) => setAt({ timeS: clamp(chosen, startS, endS) })}
      />
      <Tabs className="tabs">
        <TabList aria-label="The session">
          <Tab id="log">Log</Tab>
          <Tab id="highlights">Go to ({highlights.length})</Tab>
          <Tab id="sign-off">Sign-off ({summary.signOffs.length})</Tab>
        </TabList>
        <TabPanel id="log" className="scrolls">
          <p className="quiet">Latest first. Click an authority for its case, and a CAN or a form to print it.</p>
          <Lines lines={still?.lines.toReversed() ?? []} action={opens} />
        </TabPanel>
        <TabPanel id="highlights" className="scrolls">
          {highlights.length === 0 && (
            <p className="quiet">It has no authority, CAN, form, decision, finding or mark.</p>
          )}
          <Lines lines={highlights} action={(line) => () => stopAt(line.seq)} />
        </TabPanel>
        <TabPanel id="sign-off" className="scrolls stack">
          <Lines lines={still?.lines.slice(-1) ?? []} />
          <SignOffs summary={summary} entry={still?.lines.at(-1)?.seq} onSigned={onSigned} />
        </TabPanel>
      </Tabs>
    </>
  );
}

export function ReplayView({ session, back, ...player }: Props): ReactNode {
  const [changes, setChanges] = useState(0);
  const { result: recording, error } = useAnswer({ type: 'recording', session }, changes);
  const { act, notice } = useActing();
  const changed = (): void => setChanges(changes + 1);
  if (!recording) {
    return (
      <div className="row">
        {back}
        <Notice error={error} />
        {error && (
          <button onClick={() => act({ type: 'end-attempt', session }, changed)}>End it for good, as not passed</button>
        )}
        <Notice notice={notice} />
      </div>
    );
  }
  const { title, trainee, railway, standing, begunAt, verdict } = recording.summary;
  return (
    <div className="replay">
      <header className="row">
        {back}
        <div className="grow">
          <h2>
            {title}: {trainee}
          </h2>
          <p className="quiet">
            {railway} · {standing} · {realTime(begunAt)} · {verdict}
          </p>
          <Notice notice={notice} />
        </div>
        <button onClick={() => act({ type: 'export', format: 'pdf', filters: { session } }, save)}>
          Report as PDF
        </button>
        <button onClick={() => act({ type: 'export', format: 'sessions', filters: { session } }, save)}>
          Export this session
        </button>
      </header>
      <Player recording={recording} onSigned={changed} {...player} />
    </div>
  );
}
