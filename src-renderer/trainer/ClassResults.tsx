import { useState, type ReactNode } from 'react';
import { realTime } from '../../src-main/protocol/dates.ts';
import { useAnswer } from '../answers.ts';
import { Field } from '../Field.tsx';
import { Notice } from '../Notice.tsx';

/** The class against the rules. */
export function ClassResults({ onReview }: { onReview: (session: string) => void }): ReactNode {
  const [id, setId] = useState<string>();
  const { result: table, error } = useAnswer({ type: 'class-table', id });
  if (!table?.id) return error ? <Notice error={error} /> : <p className="quiet">No class has made an attempt yet.</p>;
  const { trainees } = table;
  const rules = (trainees[0]?.rules ?? [])
    .map(({ title }, index) => ({ title, cells: trainees.flatMap((trainee) => trainee.rules[index] ?? []) }))
    .map((rule) => Object.assign(rule, { breakers: rule.cells.filter(({ broken }) => broken > 0).length }))
    .filter(({ cells }) => cells.some(({ met }) => met > 0))
    .toSorted((a, b) => b.breakers - a.breakers);
  return (
    <div className="stack results">
      <Field label="The class opened at">
        <select value={table.id} onChange={({ target }) => setId(target.value)}>
          {table.classes.map((each) => (
            <option key={each} value={each}>
              {realTime(each)}
            </option>
          ))}
        </select>
      </Field>
      <table>
        <caption className="quiet">Attempts that have ended, with the rule that most trainees broke first.</caption>
        <thead>
          <tr>
            <th>Rule</th>
            <th>Broken by</th>
            {trainees.map(({ name }) => (
              <th key={name} className="plain">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">Attempts</th>
            <td />
            {trainees.map(({ name, attempts }) => (
              <td key={name} className="log">
                {attempts.toReversed().map(({ session, title, drill, result }) => (
                  <p key={session}>
                    <button onClick={() => onReview(session)}>
                      {title}: {result ? (drill ? (result.passed ? 'passed' : 'not yet') : 'ended') : 'under way'}
                    </button>
                  </p>
                ))}
              </td>
            ))}
          </tr>
          {rules.map(({ title, cells, breakers }) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              <td>
                {breakers} of {cells.filter(({ met }) => met > 0).length}
              </td>
              {cells.map(({ met, broken }, index) => (
                <td key={index} className={broken > 0 ? 'wrong' : 'quiet'}>
                  {met === 0 ? '–' : broken === 0 ? 'Kept' : met === 1 ? 'Broken' : `Broken ${broken} of ${met}`}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
