/** What the diagram showed at any entry of a session, from its recorded changes alone. */
import { sure } from '../layout/model.ts';
import { withSigning, type Signing } from '../protocol/assessors.ts';
import type { DeskEvent, RecordEntry } from '../protocol/events.ts';
import { indicationsIn, newParts, type Parts } from '../protocol/indication-parts.ts';
import type { Line, Still } from '../protocol/review.ts';
import type { IndicationChange, Shown } from '../protocol/view.ts';

type State = Parts & Record<'blocks' | 'cans', Parts['signals']>;

/** A copy of the diagram is kept this often, so that no seek has far to go. */
const ENTRIES_A_COPY = 500;

const copyOf = (state?: State): State => ({
  ...newParts(state),
  blocks: new Map(state?.blocks),
  cans: new Map(state?.cans),
});

function apply(parts: State, { kind, data }: DeskEvent): void {
  const set = (part: keyof State, item: unknown, state: unknown): unknown =>
    state === null ? parts[part]?.delete(item as string) : parts[part]?.set(item as string, state);
  if (kind === 'indication') for (const change of data.changes as IndicationChange[]) set(...change);
  if (kind === 'blocking')
    set(
      'blocks',
      data.number,
      data.stage === 'removed' ? null : { ...data, lifted: data.stage === 'lifted' ? data.purpose : undefined },
    );
  if (kind === 'can' && (data.tracks ?? data.stage === 'ended'))
    set('cans', data.number, data.tracks ? { tracks: data.tracks, form: { extent: data.extent } } : null);
}

const shownOf = (state: State): Shown =>
  ({ indications: indicationsIn(state), blocks: [...state.blocks.values()], cans: [...state.cans.values()] }) as Shown;

const LINES_SHOWN = 14;

export const lineOf = (line: Line & Partial<Signing>): Line => {
  const { seq, kind, timeS, text } = line;
  return { seq, kind, timeS, text: kind === 'review' ? withSigning(text, line) : text };
};

/** One that a reader would stop at. */
const isTold = ({ kind, data }: DeskEvent): boolean =>
  kind !== 'indication' && kind !== 'duty' && (kind !== 'call' || data.words !== undefined);

export class Playback {
  readonly #entries: readonly RecordEntry[];
  readonly #copies: State[] = [];

  /** The entries are in the order of their times. */
  constructor(entries: readonly RecordEntry[]) {
    const parts = copyOf();
    this.#entries = entries;
    for (const [index, entry] of entries.entries()) {
      if (index % ENTRIES_A_COPY === 0) this.#copies.push(copyOf(parts));
      apply(parts, entry);
    }
  }

  /** Just after the entry at this index. */
  shownAt(index: number): Shown {
    const parts = copyOf(this.#copies[Math.floor(index / ENTRIES_A_COPY)]);
    for (const entry of this.#entries.slice(index - (index % ENTRIES_A_COPY), index + 1)) apply(parts, entry);
    return shownOf(parts);
  }

  /** At a time, or at an entry with the changes of indication that came straight from it. */
  still(at: { timeS: number } | { seq: number }): Still {
    const entries = this.#entries;
    let index = Math.max(
      entries.findLastIndex((entry) => ('seq' in at ? entry.seq <= at.seq : entry.timeS <= at.timeS)),
      0,
    );
    const { timeS } = 'timeS' in at ? at : sure(entries[index]);
    while (entries[index + 1]?.timeS === timeS && !isTold(sure(entries[index + 1]))) index++;
    const lines: Line[] = [];
    for (let back = index; back >= 0 && lines.length < LINES_SHOWN; back--)
      if (isTold(sure(entries[back]))) lines.unshift(lineOf(sure(entries[back])));
    return {
      timeS,
      shown: this.shownAt(index),
      lines,
      previous: lines.at(lines.at(-1)?.timeS === timeS ? -2 : -1)?.seq,
      next: entries.find((entry, place) => place > index && isTold(entry))?.seq,
    };
  }
}
