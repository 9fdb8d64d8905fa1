import './papers.css';
import type { ReactNode } from 'react';

/** Nobody can say how many shifts will be tried before one stands up, so it shows no share done. */
export function Making(): ReactNode {
  return (
    <p className="making" role="status">
      Making a shift, and having the model signaller work it…
    </p>
  );
}
