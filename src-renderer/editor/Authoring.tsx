/** The way in to the editor, which is fetched only when it is first opened. */
import { lazy, Suspense, type ReactNode } from 'react';

export interface Opened {
  offer?: string;
  /** What an import could not carry over. */
  notes: string[];
}

export interface AuthoringProps {
  opened: Opened;
  /** With this, it covers the screen until it is closed. */
  onClose?: () => void;
}

const Railways = lazy(async () => ({ default: (await import('./Railways.tsx')).Railways }));

export function Authoring(props: AuthoringProps): ReactNode {
  return (
    <Suspense>
      <Railways {...props} />
    </Suspense>
  );
}
