import type { ReactNode } from 'react';
import type { Acting } from './answers.ts';

export function Notice({ notice, error }: { notice?: Acting['notice']; error?: string }): ReactNode {
  const shown = error === undefined ? notice : { text: error, wrong: true };
  return (
    shown && (
      <p className={shown.wrong ? 'notice wrong' : 'notice'} role={shown.wrong ? 'alert' : 'status'}>
        {shown.text}
      </p>
    )
  );
}
