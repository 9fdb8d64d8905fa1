import { useEffect, useState } from 'react';
import type { RecordEntry } from '../../src-main/protocol/events.ts';
import type { Request } from '../../src-main/protocol/messages.ts';
import { ask } from '../bridge.ts';

type Query = Omit<Extract<Request, { type: 'records' }>, 'type'>;

/** Entries of the record, latest first. They are fetched again whenever `recordedTo` moves on. */
export function useEntries(query: Query, recordedTo = 0): { entries?: RecordEntry[]; error?: string } {
  const [found, setFound] = useState<{ entries?: RecordEntry[]; error?: string }>({});
  const asked = JSON.stringify([query, recordedTo]);
  useEffect(() => {
    let wanted = true;
    const [fresh] = JSON.parse(asked) as [Query];
    void ask({ type: 'records', ...fresh }).then(
      (reply) => wanted && setFound('error' in reply ? reply : { entries: reply.result.toReversed() }),
    );
    return () => {
      wanted = false;
    };
  }, [asked]);
  return found;
}
