import { memo, type ReactNode } from 'react';
import { formatMinute } from '../../src-main/protocol/time.ts';
import type { TimetableView } from '../../src-main/protocol/view.ts';

function statusWords({ status, timeS, signal }: TimetableView): string {
  if (status === 'due') return `due ${formatMinute(timeS ?? 0)}`;
  return status === 'waiting' ? 'waits outside' : signal ? `next ${signal}` : 'running';
}

export const Trains = memo(function Trains({ timetable }: { timetable: TimetableView[] }): ReactNode {
  if (timetable.length === 0) return <p className="quiet">No more trains are due.</p>;
  return (
    <table className="trains">
      <thead>
        <tr>
          <th>Train</th>
          <th>Now</th>
          <th>Comes in</th>
          <th>Booked</th>
          <th>Goes</th>
          <th>Length</th>
        </tr>
      </thead>
      <tbody>
        {timetable.map((row, index) => (
          <tr key={index} className={row.status === 'due' ? 'quiet' : undefined} title={row.description}>
            <th scope="row" className="mono">
              {row.train}
            </th>
            <td>{statusWords(row)}</td>
            <td>{row.from}</td>
            <td>{row.calls}</td>
            <td>{row.to}</td>
            <td>{row.lengthM !== undefined && `${row.lengthM} m`}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
});
