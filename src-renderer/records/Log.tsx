import './records.css';
import type { ReactNode } from 'react';
import type { EventKind } from '../../src-main/protocol/events.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { useEntries } from './entries.ts';

/** This session's latest entries, or those about one piece of equipment. */
export function Log({
  about,
  kinds,
  recordedTo,
}: {
  about?: string;
  kinds?: EventKind[];
  recordedTo: number;
}): ReactNode {
  const { entries, error } = useEntries({ thisSession: true, about, kinds, limit: 150 }, recordedTo);
  if (error) return <p className="wrong">{error}</p>;
  if (entries?.length === 0) return <p className="quiet">Nothing is recorded yet in this session.</p>;
  return (
    <ol className="log">
      {entries?.map(({ seq, timeS, kind, text }) => (
        <li key={seq} data-kind={kind}>
          <time className="quiet">{formatTime(timeS)}</time>
          <span>{text}</span>
        </li>
      ))}
    </ol>
  );
}
