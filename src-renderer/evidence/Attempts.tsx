import type { ReactNode } from 'react';
import { standingOf, type AttemptSummary } from '../../src-main/protocol/course.ts';
import { realTime } from '../../src-main/protocol/dates.ts';
import { paperWords, resultWords } from '../../src-main/protocol/evidence.ts';

interface Props {
  attempts: AttemptSummary[];
  none: string;
  /** The button beside each that has ended. */
  action: string;
  onOpen: (session: string) => void;
}

export function Attempts({ attempts, none, action, onOpen }: Props): ReactNode {
  if (attempts.length === 0) return <p className="quiet">{none}</p>;
  return (
    <table className="attempts">
      <tbody>
        {attempts.map((attempt) => {
          const { session, title, begunAt, paper, retry, result } = attempt;
          return (
            <tr key={session}>
              <th scope="row">{title}</th>
              <td className="quiet">{realTime(begunAt)}</td>
              <td className="quiet">
                {standingOf(attempt)}
                {paper && !retry && `. ${paperWords(paper)}`}
              </td>
              <td>{resultWords(attempt)}</td>
              <td>{result && <button onClick={() => onOpen(session)}>{action}</button>}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
