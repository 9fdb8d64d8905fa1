/** Which of several calls the panel shows. */
import { useState } from 'react';
import type { CallView } from '../../../src-main/protocol/view.ts';

export interface ShownCall {
  shown?: CallView;
  /** More has been said on it since it was last shown. */
  isUnread: (call: CallView) => boolean;
  /** Until anyone speaks. */
  pick: (call: CallView) => void;
  /** Words must not go to whoever happens to reply meanwhile. Only a new call, or an emergency, then moves it. */
  keep: (call: CallView) => void;
}

/** It follows whoever spoke, or was rung or answered, last. `taken` are the calls that are no longer ringing in. */
export function useShownCall(taken: CallView[], nowS: number): ShownCall {
  const [chosen, setChosen] = useState<{ id: number; among: keyof typeof marks; known: string[] }>();
  const marks = {
    lines: taken.map(({ id, lines }) => `${id}:${lines.length}`),
    calls: taken.map(({ id, emergency }) => `${id}:${emergency}`),
  };
  const stands = chosen && marks[chosen.among].every((mark) => chosen.known.includes(mark));
  const live = taken.filter(({ state }) => state !== 'ended');
  // When each was rung or answered, in that order.
  const [takenAt, setTakenAt] = useState(new Map<number, number>());
  const fresh = taken.filter(({ id }) => !takenAt.has(id));
  if (fresh.length > 0) setTakenAt(new Map([...takenAt, ...fresh.map(({ id }) => [id, nowS] as const)]));
  const order = [...takenAt.keys()];
  const lastHeard = ({ id, lines }: CallView): number => Math.floor(lines.at(-1)?.timeS ?? takenAt.get(id) ?? nowS);
  const latest = (live.length > 0 ? live : taken)
    .toSorted((a, b) => lastHeard(a) - lastHeard(b) || order.indexOf(a.id) - order.indexOf(b.id))
    .at(-1);
  const shown = taken.find(({ id }) => stands && id === chosen.id) ?? latest;
  const [read, setRead] = useState(new Map<number, number>());
  const isUnread = ({ id, lines }: CallView): boolean => lines.length > (read.get(id) ?? 0);
  if (shown && isUnread(shown))
    setRead(new Map(taken.map((call) => [call.id, call === shown ? call.lines.length : (read.get(call.id) ?? 0)])));
  return {
    shown,
    isUnread,
    pick: ({ id }) => setChosen({ id, among: 'lines', known: marks.lines }),
    keep: ({ id }) => setChosen({ id, among: 'calls', known: marks.calls }),
  };
}
