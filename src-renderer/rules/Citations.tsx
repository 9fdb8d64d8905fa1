import './rules.css';
import type { ReactNode } from 'react';
import type { Citation } from '../../src-main/protocol/terms.ts';

export function Citations({ id, citations }: { id?: string; citations: Citation[] }): ReactNode {
  return (
    <p className="quiet">
      {id && <span className="mono">{id}</span>}
      {citations.map(({ standing, text }) => (
        <span key={text}>
          {' '}
          <span className="standing">{standing}</span> {text}
        </span>
      ))}
    </p>
  );
}
