import type { ReactNode } from 'react';
import type { Hint } from '../src-main/protocol/view.ts';

export function HintWords({ hint: { line, why } }: { hint: Hint }): ReactNode {
  return (
    <>
      {why} {line && <b className="mono">{line}</b>}
    </>
  );
}
