/** Each call of a session as the debrief marks it: what was said, how it was taken, and how the desk would have put it. */
import type { DeskEvent } from '../protocol/events.ts';
import type { MarkedCall, MarkedLine, SpeechMark, Wording } from '../protocol/speech.ts';

interface Said {
  call?: number;
  party: string;
  title?: string;
  event: string;
  from?: 'desk' | 'party';
  words: string;
  wording?: Wording;
  message?: string;
  taken?: string[];
  marks?: SpeechMark[];
  published?: string;
}

export function markedCalls(entries: readonly DeskEvent[]): MarkedCall[] {
  const calls = new Map<number, MarkedCall>();
  for (const { kind, timeS, data } of entries) {
    const {
      call: id,
      party,
      title = party,
      event,
      from,
      words,
      wording = 'desk',
      message,
      taken,
      marks,
      published,
    } = data as unknown as Said;
    if (kind !== 'call' || id === undefined) continue;
    const call = calls.get(id) ?? { party, title, timeS, lines: [], kept: 0, marked: 0 };
    calls.set(id, call);
    const own = call.lines.findLast((line) => line.taken);
    if (event === 'meant' && own)
      Object.assign(own, {
        model: [own.model, words].filter(Boolean).join(' '),
        published: own.published ?? published,
      });
    if (event !== 'said' || message === 'answering' || message === 'picking-up') continue;
    const line: MarkedLine = from === 'desk' ? { timeS, words, wording, taken, marks } : { timeS, words };
    call.lines.push(line);
    call.marked += marks?.length ?? 0;
    call.kept += marks?.filter(({ fault }) => !fault).length ?? 0;
  }
  return [...calls.values()].filter(({ lines }) => lines.length > 0);
}
