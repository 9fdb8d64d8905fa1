import type { ReactNode } from 'react';
import { markOf, trainingNote, type FilledForm } from '../../src-main/protocol/review.ts';

export function FormItems({ form }: { form: FilledForm }): ReactNode {
  return (
    <>
      <dl className="form-items">
        {form.items.map((filled) => (
          <div key={filled.item} className={filled.ticked === false ? 'quiet' : undefined}>
            <dt>
              {filled.ticked !== undefined && (
                <span role="img" aria-label={markOf(filled)}>
                  {filled.ticked ? '✓ ' : '✗ '}
                </span>
              )}
              {filled.item}
            </dt>
            {filled.text && <dd>{filled.text}</dd>}
          </div>
        ))}
      </dl>
      <p className="quiet">{trainingNote(form)}</p>
    </>
  );
}
