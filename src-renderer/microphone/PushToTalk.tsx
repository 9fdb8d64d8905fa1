/** Hold the key or the button, speak, and let go. */
import type { ReactNode } from 'react';

export const TALK_KEY = 'F4';

interface Props {
  /** The names on this railway, as written: trains, signals, points, tracks and places. */
  names: string[];
  disabled?: boolean;
  onWords: (words: string) => void;
}

export function PushToTalk(_props: Props): ReactNode {
  return (
    <button type="button" disabled title="Speech cannot be recognised yet. Type your words.">
      Hold to talk <kbd>{TALK_KEY}</kbd>
    </button>
  );
}
