import './books.css';
import type { ReactNode } from 'react';
import type { RegisterLine, RegisterPage, RegisterTimes } from '../../../src-main/protocol/books.ts';
import { capitalised } from '../../../src-main/protocol/prose.ts';
import { formatMinute } from '../../../src-main/protocol/time.ts';
import { Notice } from '../../Notice.tsx';
import { useBooks } from './reading.ts';

function Times({ times: { inS, outS, out, atStop } }: { times: RegisterTimes }): ReactNode {
  return (
    <>
      <time>
        {formatMinute(inS)}
        {atStop && <abbr title="Passed at STOP">*</abbr>}
      </time>
      {outS !== undefined ? <time>{formatMinute(outS)}</time> : out ? <span>out</span> : <b>not out</b>}
    </>
  );
}

const atBoundary = (end: RegisterLine['from']): ReactNode =>
  end && (
    <>
      <time>{formatMinute(end.timeS)}</time>
      <span className="quiet">{end.neighbour}</span>
    </>
  );

function Page({ page: { direction, columns, lines } }: { page: RegisterPage }): ReactNode {
  return (
    <table className="book ruled" aria-label={`${capitalised(direction)} trains`}>
      <thead>
        <tr>
          <th className="caption">{direction}</th>
          <th>Came in</th>
          {columns.map((column) => (
            <th key={column}>{column}</th>
          ))}
          <th>Arrived complete</th>
        </tr>
      </thead>
      {lines.map(({ train, from, times, complete, remarks }, index) => (
        <tbody key={index}>
          <tr>
            <th scope="row" className="mono">
              {train}
            </th>
            <td>{atBoundary(from)}</td>
            {columns.map((column) => {
              const own = times.find(([each]) => each === column)?.[1];
              return <td key={column}>{own && <Times times={own} />}</td>;
            })}
            <td>{atBoundary(complete)}</td>
          </tr>
          {remarks.length > 0 && (
            <tr className="remarks">
              <td colSpan={columns.length + 3}>
                {remarks.map(({ timeS, text }) => `${formatMinute(timeS)} ${text}`).join(' · ')}
              </td>
            </tr>
          )}
        </tbody>
      ))}
    </table>
  );
}

export function TrainRegister(): ReactNode {
  const { result, error } = useBooks();
  const pages = result?.register.filter(({ lines }) => lines.length > 0);
  if (!pages) return <Notice error={error} />;
  return (
    <div className="stack">
      {pages.map((page) => (
        <Page key={page.direction} page={page} />
      ))}
      <p className="quiet">
        {pages.length === 0
          ? 'No train has been entered in this shift.'
          : 'Upper time: past the signal, or in. Lower time: out of the block beyond. * Passed at STOP.'}
      </p>
    </div>
  );
}
