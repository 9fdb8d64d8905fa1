import './records.css';
import { useState, type ReactNode } from 'react';
import type { EventKind, RecordEntry } from '../../src-main/protocol/events.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { realTime } from '../real-time.ts';
import { Sheet } from '../Sheet.tsx';
import { useEntries } from './entries.ts';

const PAGE = 200;

const FILTERS: Record<string, EventKind[] | undefined> = {
  Everything: undefined,
  Authorities: ['authority', 'warrant'],
  CANs: ['can'],
  'Blocking facilities': ['blocking'],
  Calls: ['call'],
  'Refusals and breaches': ['refusal', 'breach', 'incident'],
  Trains: ['movement'],
};

function Entry({ entry }: { entry: RecordEntry }): ReactNode {
  const { recordedAt, trainee, layout, timeS, kind, text, data } = entry;
  const words =
    kind === 'authority' && data.stage !== 'in-force' && typeof data.words === 'string' ? data.words : undefined;
  return (
    <tr data-kind={kind}>
      <td className="quiet">{realTime(recordedAt)}</td>
      <td>{trainee}</td>
      <td className="quiet">{layout}</td>
      <td>
        <time>{formatTime(timeS)}</time>
      </td>
      <td className="quiet">{kind}</td>
      <td>
        {text}
        {words && <p className="quiet">“{words}”</p>}
      </td>
    </tr>
  );
}

function Entries(): ReactNode {
  const [filter, setFilter] = useState('Everything');
  /** Where each page turned so far begins. */
  const [pages, setPages] = useState<number[]>([]);
  const { entries, error } = useEntries({ kinds: FILTERS[filter], before: pages.at(-1), limit: PAGE });
  const oldest = entries?.length === PAGE ? entries.at(-1) : undefined;
  return (
    <>
      <div className="row">
        {Object.keys(FILTERS).map((name) => (
          <button
            key={name}
            aria-pressed={name === filter}
            onClick={() => {
              setFilter(name);
              setPages([]);
            }}
          >
            {name}
          </button>
        ))}
        <span className="grow" />
        <button disabled={pages.length === 0} onClick={() => setPages(pages.slice(0, -1))}>
          Later
        </button>
        <button disabled={!oldest} onClick={() => oldest && setPages([...pages, oldest.seq])}>
          Earlier
        </button>
      </div>
      <div className="scrolls" tabIndex={0} role="region" aria-label="Entries, latest first">
        <table className="record">
          <thead>
            <tr>
              <th>Recorded</th>
              <th>Trainee</th>
              <th>Railway</th>
              <th>Desk time</th>
              <th>Kind</th>
              <th>Entry, latest first</th>
            </tr>
          </thead>
          <tbody>
            {entries?.map((entry) => (
              <Entry key={entry.seq} entry={entry} />
            ))}
          </tbody>
        </table>
        {entries?.length === 0 && <p className="quiet">Nothing of this kind is recorded yet.</p>}
        {error && <p className="wrong">{error}</p>}
      </div>
    </>
  );
}

export function RecordSheet(): ReactNode {
  return (
    <Sheet button="Record" title="The permanent record">
      <Entries />
    </Sheet>
  );
}
