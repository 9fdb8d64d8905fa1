/** The desk's side of a diagram that is in a window of its own. */
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import {
  DIAGRAM_HASH,
  openChannel,
  type Act,
  type Channel,
  type FromDesk,
  type FromDiagram,
  type Lent,
} from './channel.ts';

const desk = Math.random();

export interface Lending {
  isLent: boolean;
  /** Opens the window, and says whether the browser allowed that. */
  lend: () => boolean;
  recall: () => void;
}

export function useLending(lent: Lent, onAct: (act: Act) => void): Lending {
  const [isLent, setLent] = useState(false);
  const channel = useRef<Channel<FromDesk>>(undefined);
  const sent = useRef<Lent>(undefined);

  const hear = useEffectEvent((message: FromDiagram): void => {
    if ('desk' in message) return message.desk === desk ? onAct(message) : undefined;
    sent.current = message.is === 'open' ? lent : undefined;
    setLent(message.is === 'open');
    if (message.is === 'open') channel.current?.post({ is: 'whole', desk, lent });
  });
  useEffect(() => {
    const own = (channel.current = openChannel<FromDesk>({ is: 'gone', desk }, (message) => hear(message)));
    // The window outlasts a session, and a reload.
    own.post({ is: 'asking' });
    return () => own.close();
  }, []);

  // Not left until this window is painted, which it is not while it is covered.
  useLayoutEffect(() => {
    const before = sent.current;
    if (!before) return;
    sent.current = lent;
    const changes = Object.entries(lent).filter(([part, value]) => before[part as keyof Lent] !== value);
    if (changes.length > 0) channel.current?.post({ is: 'changes', desk, lent: Object.fromEntries(changes) });
  });

  return {
    isLent,
    lend() {
      const address = `${location.href.split('#')[0]}${DIAGRAM_HASH}`;
      // Electron opens the window itself, and gives nothing back.
      return window.open(address, '_blank', 'popup,width=1280,height=720') !== null || window.signalDesk !== undefined;
    },
    recall() {
      channel.current?.post({ is: 'recalled' });
      sent.current = undefined;
      setLent(false);
    },
  };
}
