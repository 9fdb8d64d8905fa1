import type { ReactNode } from 'react';
import { standingOf, type Progress } from '../../src-main/protocol/course.ts';
import { realTime } from '../../src-main/protocol/dates.ts';

const ATTEMPTS_SHOWN = 12;

export function ProgressTables({
  progress: { attempts, rules },
  onDebrief,
}: {
  progress: Progress;
  onDebrief: (session: string) => void;
}): ReactNode {
  const ended = attempts.filter(({ result }) => result).slice(0, ATTEMPTS_SHOWN);
  return (
    <div className="stack roomy">
      <table>
        <caption className="caption">Your latest attempts</caption>
        <tbody>
          {ended.map((attempt) => (
            <tr key={attempt.session}>
              <th scope="row">{attempt.title}</th>
              <td className="quiet">{realTime(attempt.begunAt)}</td>
              <td className="quiet">{standingOf(attempt)}</td>
              <td>{attempt.drill && (attempt.result?.passed ? 'Passed' : 'Not yet')}</td>
              <td>
                <button onClick={() => onDebrief(attempt.session)}>Debrief</button>
              </td>
            </tr>
          ))}
          {ended.length === 0 && (
            <tr>
              <td className="quiet">None has ended yet.</td>
            </tr>
          )}
        </tbody>
      </table>
      <table className="counts">
        <caption className="caption">Each rule against your attempts</caption>
        <thead>
          <tr>
            <th>Rule</th>
            <th>Met</th>
            <th>Kept</th>
            <th>Broken</th>
            <th>Last seen</th>
          </tr>
        </thead>
        <tbody>
          {rules
            .toSorted((a, b) => Number(b.weak) - Number(a.weak) || Math.sign(b.met) - Math.sign(a.met))
            .map(({ id, title, met, kept, broken, lastSeenAt, weak }) => (
              <tr key={id} className={met === 0 ? 'quiet' : undefined}>
                <td>
                  {title} {weak && <b className="stale">Weak spot</b>}
                </td>
                <td>{met}</td>
                <td>{kept}</td>
                <td>{broken}</td>
                <td>{lastSeenAt ? realTime(lastSeenAt) : 'Never'}</td>
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  );
}
