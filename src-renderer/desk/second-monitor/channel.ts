/**
 * The diagram's own window has no line to the main process. The desk's window shows it what to draw and carries out what
 * is clicked there, so it can do no more than the desk can, and works for a trainee in a class too.
 */
import type { Command } from '../../../src-main/protocol/commands.ts';
import type { Outcome } from '../../../src-main/protocol/events.ts';
import type { DeskView, SessionInfo } from '../../../src-main/protocol/view.ts';
import type { Entry } from '../../diagram/targets.ts';
import type { LineState } from '../../socket-bridge.ts';
import type { Form } from '../context.ts';

export const DIAGRAM_HASH = '#diagram';

/** The parts of the view are parts of this, so that only those that have changed need be sent. */
export interface Lent extends Pick<DeskView, 'timeS' | 'rate' | 'halted' | 'indications' | 'blocks' | 'cans'> {
  session: SessionInfo;
  lamps: Pick<DeskView, 'calls' | 'alarms' | 'incidents'>;
  callers: number;
  entry: Entry | undefined;
  path: ReadonlySet<number>;
  outcome: Outcome | undefined;
  line: LineState;
}

/** `desk` tells apart the windows of a tab that has been duplicated. */
export type FromDesk =
  | { is: 'whole'; desk: number; lent: Lent }
  | { is: 'changes'; desk: number; lent: Partial<Lent> }
  | { is: 'gone'; desk: number }
  | { is: 'asking' | 'recalled' };

export type Act =
  | { is: 'command'; command: Command }
  | { is: 'form'; form: Form | undefined }
  | { is: 'entry'; entry: Entry | undefined }
  | { is: 'key'; type: string; key: string };
export type FromDiagram = { is: 'open' | 'closed' } | (Act & { desk: number });

const KEPT_AS = 'signal-desk-window';

/** Another tab may be another trainee. A window begins with the session storage of the one that opened it. */
function pairName(): string {
  if (window.signalDesk) return 'the only desk';
  const name = sessionStorage.getItem(KEPT_AS) ?? String(Math.random());
  sessionStorage.setItem(KEPT_AS, name);
  return name;
}

export interface Channel<Sent> {
  post(message: Sent): void;
  close(): void;
}

/** `farewell` is sent when it is closed, or its window is. */
export function openChannel<Sent>(farewell: Sent, hear: (message: never) => void): Channel<Sent> {
  const channel = new BroadcastChannel(`signal-desk-diagram ${pairName()}`);
  const closed = new AbortController();
  const post = (message: Sent): void => (closed.signal.aborted ? undefined : channel.postMessage(message));
  channel.addEventListener('message', ({ data }) => hear(data as never));
  addEventListener('pagehide', () => post(farewell), closed);
  return {
    post,
    close() {
      post(farewell);
      closed.abort();
      channel.close();
    },
  };
}
