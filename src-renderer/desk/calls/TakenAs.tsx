import type { ReactNode } from 'react';
import type { Taken } from '../../../src-main/protocol/speech.ts';

/** What some words will be taken as. */
export function TakenAs({ taken: { acts, asks } }: { taken: Taken }): ReactNode {
  return (
    <dl className="taken-as">
      {(acts.length > 0 || !asks) && (
        <div>
          <dt className="caption">Taken as</dt>
          {acts.map(({ plain }, index) => (
            <dd key={index}>{plain}</dd>
          ))}
          {acts.length === 0 && <dd className="quiet">No instruction</dd>}
        </div>
      )}
      {asks && (
        <div>
          <dt className="caption">They ask</dt>
          <dd>“{asks}”</dd>
        </div>
      )}
    </dl>
  );
}
