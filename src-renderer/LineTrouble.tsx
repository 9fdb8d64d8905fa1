import type { ReactNode } from 'react';
import { useLineState } from './bridge.ts';
import type { LineState } from './socket-bridge.ts';

const WORDS: Record<LineState, string | undefined> = {
  up: undefined,
  lost: 'The line to Signal Desk is lost. All that was answered is in the record. This window will come back to the desk when the line does.',
  replaced: 'This desk is now open in another window. Reload this page to work it here.',
};

export const LineTrouble = (): ReactNode => <TroubleWith line={useLineState()} />;

export function TroubleWith({ line }: { line: LineState }): ReactNode {
  const words = WORDS[line];
  return (
    words && (
      <p className="trouble" role="alert">
        {words}
      </p>
    )
  );
}
