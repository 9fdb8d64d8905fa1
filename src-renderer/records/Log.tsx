import './records.css';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { EVENT_KINDS, type EventKind } from '../../src-main/protocol/events.ts';
import type { Line } from '../../src-main/protocol/review.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { useAnswer } from '../answers.ts';

/** `action` makes a line into a button. */
export function Lines({
  lines,
  action,
}: {
  lines: Line[];
  action?: (line: Line) => (() => void) | undefined;
}): ReactNode {
  return (
    <ol className="log">
      {lines.map((line) => {
        const { seq, timeS, kind, text } = line;
        const act = action?.(line);
        return (
          <li key={seq} data-kind={kind}>
            <time className="quiet">{formatTime(timeS)}</time>
            {act ? <button onClick={act}>{text}</button> : <span>{text}</span>}
          </li>
        );
      })}
    </ol>
  );
}

/** A busy railway makes entries faster than a log need be fetched. */
const FETCH_EVERY_MS = 400;

/** This session's latest entries, or those about one piece of equipment. */
export function Log({
  about,
  kinds = EVENT_KINDS,
  byEar,
  recordedTo,
}: {
  about?: string;
  kinds?: readonly EventKind[];
  /** Without the calls, whose words are to be listened to. */
  byEar?: boolean;
  recordedTo: number;
}): ReactNode {
  const [fetchedTo, setFetchedTo] = useState(recordedTo);
  const latest = useRef(recordedTo);
  useEffect(() => {
    latest.current = recordedTo;
  });
  useEffect(() => {
    const timer = setInterval(() => setFetchedTo(latest.current), FETCH_EVERY_MS);
    return () => clearInterval(timer);
  }, []);
  const shown = kinds.filter((kind) => !byEar || kind !== 'call');
  const { result, error } = useAnswer({ type: 'log', about, kinds: shown }, fetchedTo);
  if (result?.length === 0) return <p className="quiet">Nothing is recorded yet in this session.</p>;
  return error ? <p className="wrong">{error}</p> : <Lines lines={result ?? []} />;
}
