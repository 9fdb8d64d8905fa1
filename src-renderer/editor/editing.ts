/** The railway that is being edited, kept in step with its files, and what is selected in it. */
import { useCallback, useEffect, useRef, useState } from 'react';
import type { Edit, Sketch } from '../../src-main/protocol/editing.ts';
import type { Acting } from '../answers.ts';
import { ask } from '../bridge.ts';

const LOOK_MS = 600;

/** Gives the reason, if it is refused. */
export type Editing = (edit: Edit) => Promise<string | undefined>;

interface Seen {
  sketch?: Sketch;
  selected: string[];
  notice?: Acting['notice'];
}

export interface Edits extends Seen {
  isSaving: boolean;
  edit: Editing;
  select: (ids: string[]) => void;
  say: (notice: Acting['notice']) => void;
}

/** An id is a place in a list, so it holds only while that list has neither grown nor shrunk. */
function stillSelected({ sketch: was, selected }: Seen, now: Sketch): string[] {
  const kinds = new Map(was?.things.map(({ id, kind }) => [id, kind]));
  const count = (sketch: Sketch | undefined, id: string): number | undefined =>
    sketch?.things.filter(({ kind }) => kind === kinds.get(id)).length;
  const ids = new Set(now.things.map(({ id }) => id));
  return selected.filter((id) => ids.has(id) && count(was, id) === count(now, id));
}

export function useEdits(offer: string): Edits {
  const [seen, setSeen] = useState<Seen>({ selected: [] });
  const [unanswered, setUnanswered] = useState(0);
  /** Requests go one at a time, each with the stamp that the last one gave. */
  const line = useRef<{ stamp?: string; outside: number; last: Promise<unknown> }>({
    outside: 0,
    last: Promise.resolve(),
  });
  const inTurn = useCallback(<Result>(work: () => Promise<Result>): Promise<Result> => {
    const done = line.current.last.then(work);
    line.current.last = done;
    return done;
  }, []);

  useEffect(() => {
    let timer: number | undefined;
    let isWanted = true;
    const look = async (): Promise<void> => {
      const reply = await ask({ type: 'sketch', offer, stamp: line.current.stamp });
      if (!isWanted) return;
      timer = window.setTimeout(() => void inTurn(look), LOOK_MS);
      if ('error' in reply) return setSeen((was) => ({ ...was, notice: { text: reply.error, wrong: true } }));
      const sketch = reply.result;
      if (!sketch) return;
      line.current.outside++;
      line.current.stamp = sketch.stamp;
      setSeen((was) => ({
        // While the file cannot be read at all, the last diagram that it gave stays in view.
        sketch: { ...sketch, diagram: sketch.diagram ?? was.sketch?.diagram },
        selected: stillSelected(was, sketch),
        notice: was.sketch && { text: 'A change made in another program has been picked up.', wrong: false },
      }));
    };
    void inTurn(look);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [offer, inTurn]);

  const edit = useCallback<Editing>(
    (change) => {
      const { outside } = line.current;
      setUnanswered((count) => count + 1);
      return inTurn(async () => {
        // What it names may have moved if another program's change came in while it waited, so it goes with no stamp.
        const stamp = (outside === line.current.outside && line.current.stamp) || '';
        const reply = await ask({ type: 'edit', offer, stamp, edit: change });
        setUnanswered((count) => count - 1);
        if ('error' in reply) {
          setSeen((was) => ({ ...was, notice: { text: reply.error, wrong: true } }));
          return reply.error;
        }
        const { sketch, select, said } = reply.result;
        line.current.stamp = sketch.stamp;
        setSeen((was) => ({
          sketch,
          selected: select ?? stillSelected(was, sketch),
          notice: said === undefined ? undefined : { text: said, wrong: false },
        }));
        return undefined;
      });
    },
    [offer, inTurn],
  );
  const select = useCallback((selected: string[]) => setSeen((was) => ({ ...was, selected, notice: undefined })), []);
  const say = useCallback((notice: Acting['notice']) => setSeen((was) => ({ ...was, notice })), []);
  return { ...seen, isSaving: unanswered > 0, edit, select, say };
}
