/** The evidence in all of one trainee's attempts. */
import { useState, type ReactNode } from 'react';
import { attemptsWords, WHAT_IT_IS_NOT } from '../../src-main/protocol/evidence.ts';
import { useActing, useAnswer } from '../answers.ts';
import { Attempts } from '../evidence/Attempts.tsx';
import { Skills } from '../evidence/Skills.tsx';
import { Field } from '../Field.tsx';
import { save } from '../files.tsx';
import { Notice } from '../Notice.tsx';

export function Report({ onReview }: { onReview: (session: string) => void }): ReactNode {
  const { result: names, error: unnamed } = useAnswer({ type: 'names' });
  const [chosen, setChosen] = useState<string>();
  const trainee = chosen ?? names?.trainees[0];
  const { result: report, error } = useAnswer(trainee ? { type: 'report', trainee } : undefined);
  const { act, notice } = useActing();
  if (!trainee) return unnamed ? <Notice error={unnamed} /> : <p className="quiet">Nobody has made an attempt yet.</p>;
  const table = (heading: string, papers: boolean, none: string): ReactNode => (
    <>
      <h2 className="caption">{heading}</h2>
      <Attempts
        attempts={report?.attempts.filter(({ paper }) => (paper !== undefined) === papers) ?? []}
        none={none}
        action="Review"
        onOpen={onReview}
      />
    </>
  );
  return (
    <>
      <div className="row report-bar">
        <Field label="Trainee">
          <select aria-label="Trainee" value={trainee} onChange={({ target }) => setChosen(target.value)}>
            {names?.trainees.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </Field>
        <button
          disabled={!report}
          onClick={() => act({ type: 'report', trainee, pdf: true }, ({ pdf }) => pdf && save(pdf))}
        >
          Save as PDF
        </button>
        <span className="quiet">{report && attemptsWords(report.attempts)}</span>
        <Notice notice={notice} error={error} />
      </div>
      {report && (
        <div className="stack scrolls report">
          <Skills skills={report.skills} />
          <p className="quiet">{WHAT_IT_IS_NOT}</p>
          {table('Papers', true, 'No paper has been begun.')}
          {table('Lessons and free play', false, 'None has been begun.')}
        </div>
      )}
    </>
  );
}
