/** Those who are ringing, and drivers who rang and gave up. Each is owed an answer, and one press gives it. */
import { use, useEffect, type ReactNode } from 'react';
import { OverlayTriggerStateContext } from 'react-aria-components';
import type { Command } from '../../../src-main/protocol/commands.ts';
import type { DeskView } from '../../../src-main/protocol/view.ts';
import { useDesk } from '../context.ts';
import { isOwnWordsOnly } from './own-words-only.tsx';

const ANSWER_KEY = 'F2';

interface Caller {
  party: string;
  missed: boolean;
  label: string;
  command: Command;
}

/** A missed call is the older, so it comes first. */
export function callersIn({ calls, missed }: DeskView): Caller[] {
  return [
    ...missed.map((party): Caller => ({
      party,
      missed: true,
      label: `Missed ${party}: ring back`,
      command: { type: 'identify', train: party },
    })),
    ...calls
      .filter(({ state }) => state === 'incoming')
      .map(({ party }): Caller => ({
        party,
        missed: false,
        label: `Answer ${party}`,
        command: { type: 'answer', party },
      })),
  ];
}

/** It presses the first caller's button: the one on a sheet if that covers the desk, which is the later in the page. */
export function useAnswerKey(): void {
  useEffect(() => {
    const onKeyDown = ({ key, repeat }: KeyboardEvent): void => {
      if (key === ANSWER_KEY && !repeat)
        [...document.querySelectorAll<HTMLElement>(`[aria-keyshortcuts="${ANSWER_KEY}"]`)].at(-1)?.click();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}

export function WaitingCalls(): ReactNode {
  const { session, view, send } = useDesk();
  // On a sheet that covers the desk, taking a call puts the sheet away.
  const sheet = use(OverlayTriggerStateContext);
  return callersIn(view).map(({ party, missed, label, command }, index) => (
    <button
      key={party}
      className={missed ? 'ringing missed' : 'ringing'}
      {...(index === 0 && { title: ANSWER_KEY, 'aria-keyshortcuts': ANSWER_KEY })}
      onClick={() => {
        sheet?.close();
        void send(missed && isOwnWordsOnly(session) ? { type: 'ring', party } : command);
      }}
    >
      {label}
    </button>
  ));
}
