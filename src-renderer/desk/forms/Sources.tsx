/** The five sources. Each button does the consulting, and what comes back is shown beside it. */
import type { ReactNode } from 'react';
import { SOURCES, type Source } from '../../../src-main/protocol/terms.ts';
import { formatMinute } from '../../../src-main/protocol/time.ts';
import { useDesk } from '../context.ts';
import { tonnageLimit } from './route-of-form.ts';

const ACTS: Record<Source, string> = {
  diagram: 'Read the diagram',
  register: 'Open the train register',
  work: 'Open work on track records',
  'last-train': 'Ask after the last train',
  'far-end': 'Ring the far end',
};

interface Props {
  signal: string;
  limit: string;
  sources?: readonly Source[];
}

export function Sources({ signal, limit, sources = SOURCES }: Props): ReactNode {
  const { session, view, send } = useDesk();
  // For a prescribed train the answer is about the whole length, whichever limit was asked about.
  const limits = [limit, tonnageLimit(session.diagram, signal)];
  return (
    <ul className="sources">
      {sources.map((source) => {
        const enquiry = view.enquiries.findLast(
          (each) => each.signal === signal && limits.includes(each.limit) && each.source === source,
        );
        return (
          <li key={source}>
            <button onClick={() => void send({ type: 'consult', source, signal, limit })}>{ACTS[source]}</button>
            <p aria-live="polite" className={enquiry?.stale ? 'quiet' : undefined}>
              {enquiry?.stale && <b className="stale">Stale </b>}
              {enquiry && (
                <>
                  <time className="quiet">{formatMinute(enquiry.timeS)}</time>{' '}
                  {enquiry.limit !== limit && <b>As far as {enquiry.limit}: </b>}
                  {enquiry.answer}
                </>
              )}
            </p>
          </li>
        );
      })}
    </ul>
  );
}
