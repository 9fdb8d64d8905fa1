/** The model signaller's run over the railway, played back on the diagram. */
import { useEffect, useMemo, useState } from 'react';
import type { Trial } from '../../src-main/protocol/editing.ts';
import { indicationsIn, newParts } from '../../src-main/protocol/indication-parts.ts';
import type { Indications } from '../../src-main/protocol/view.ts';
import { ask } from '../bridge.ts';
import { clamp } from '../diagram/geometry.ts';

export const RATES = [10, 30, 120];
const FRAME_MS = 100;
const WIDEST_GRAPH_S = 2 * 3600;
const MARGIN_S = 120;

/** As much of a long day as can be read, about a time. */
export function graphSpan(firstS: number, lastS: number, aboutS: number): { fromS: number; toS: number } {
  const stepS = WIDEST_GRAPH_S / 4;
  const wantedS = firstS + (Math.floor((aboutS - firstS) / stepS) - 1) * stepS;
  const fromS = clamp(wantedS, firstS, Math.max(lastS - WIDEST_GRAPH_S, firstS));
  return { fromS: Math.max(fromS - MARGIN_S, 0), toS: Math.min(lastS, fromS + WIDEST_GRAPH_S) + MARGIN_S };
}

function indicationsAfter({ changes }: Trial, count: number): Indications {
  const parts = newParts();
  for (const [, made] of changes.slice(0, count))
    for (const [part, item, state] of made) {
      if (state === null) parts[part].delete(item);
      else parts[part].set(item, state);
    }
  return indicationsIn(parts);
}

export interface Playback {
  isWorking: boolean;
  error?: string;
  /** Only while the files are those that it was run on. */
  trial?: Trial;
  indications?: Indications;
  timeS: number;
  rate: number;
  isPlaying: boolean;
  run: () => void;
  change: (to: Partial<Pick<Playback, 'timeS' | 'rate' | 'isPlaying'>>) => void;
}

export function useTrial(offer: string, stamp: string): Playback {
  const [asked, setAsked] = useState<{ stamp: string; trial?: Trial; error?: string }>();
  const [clock, setClock] = useState({ timeS: 0, rate: 30, isPlaying: false });
  const { trial, error } = asked?.stamp === stamp ? asked : {};
  const endS = clock.isPlaying ? trial?.endS : undefined;
  useEffect(() => {
    if (endS === undefined) return undefined;
    const timer = setInterval(
      () =>
        setClock((was) => {
          const timeS = Math.min(was.timeS + (was.rate * FRAME_MS) / 1000, endS);
          return { ...was, timeS, isPlaying: timeS < endS };
        }),
      FRAME_MS,
    );
    return () => clearInterval(timer);
  }, [endS]);
  const count = (trial?.changes.findLastIndex(([timeS]) => timeS <= clock.timeS) ?? 0) + 1;
  const indications = useMemo(() => trial && indicationsAfter(trial, Math.max(count, 1)), [trial, count]);

  const run = async (): Promise<void> => {
    setAsked({ stamp });
    const reply = await ask({ type: 'trial', offer });
    setAsked((now) =>
      now?.stamp !== stamp ? now : 'error' in reply ? { stamp, ...reply } : { stamp, trial: reply.result },
    );
    if ('error' in reply) return;
    const { changes, startS } = reply.result;
    const [firstS = startS] = changes.find(([, made]) => made.some(([part]) => part === 'trains')) ?? [];
    setClock((was) => ({ ...was, timeS: firstS, isPlaying: true }));
  };
  return {
    ...clock,
    isWorking: asked?.stamp === stamp && !trial && !error,
    error,
    trial,
    indications,
    run: () => void run(),
    change: (to) => setClock((was) => ({ ...was, ...to })),
  };
}
