import './books.css';
import type { ReactNode } from 'react';
import { capitalised, listed } from '../../../src-main/protocol/prose.ts';
import { formatMinute } from '../../../src-main/protocol/time.ts';
import { Notice } from '../../Notice.tsx';
import { useBooks } from './reading.ts';

export function WorkRecords(): ReactNode {
  const { result, error } = useBooks();
  if (!result) return <Notice error={error} />;
  return (
    <table className="book work-records">
      <thead>
        <tr>
          <th>Authority and holder</th>
          <th>Limits and work</th>
          <th>Blocked</th>
          <th>Asked</th>
          <th>In force</th>
          <th>Ended</th>
        </tr>
      </thead>
      <tbody>
        {result.work.map(({ number, authority, holder, officer, purpose, limits, protection, ...times }) => (
          <tr key={number}>
            <th scope="row">
              {authority}
              <span className="quiet">{[holder, officer].filter(Boolean).join(', ')}</span>
            </th>
            <td>
              {capitalised(limits)}
              <span className="quiet">{purpose}</span>
            </td>
            <td>{listed(protection)}</td>
            {[times.askedS, times.inForceS, times.endedS].map((timeS, index) => (
              <td key={index}>{timeS !== undefined && <time>{formatMinute(timeS)}</time>}</td>
            ))}
          </tr>
        ))}
        {result.work.length === 0 && (
          <tr>
            <td colSpan={6} className="quiet">
              No work on track has been asked for, or is in force.
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
