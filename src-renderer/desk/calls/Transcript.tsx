import { useEffect, useRef, type ReactNode } from 'react';
import { WORDING_TITLES } from '../../../src-main/protocol/speech.ts';
import { formatTime } from '../../../src-main/protocol/time.ts';
import type { CallView } from '../../../src-main/protocol/view.ts';
import { useSize } from '../../size.ts';
import { useDesk } from '../context.ts';
import { isEmergency } from '../hearing/hearing.ts';

function Line({ party, line }: { party: string; line: CallView['lines'][number] }): ReactNode {
  const { byEar } = useDesk().hearing;
  const { timeS, from, text, wording, taken } = line;
  const emergency = isEmergency(line);
  return (
    <div className="said" data-from={from} data-wording={wording} data-emergency={emergency}>
      <p className="row">
        <b className="mono">{from === 'desk' ? 'You' : party}</b>
        <small className="quiet grow">{wording && WORDING_TITLES[wording]}</small>
        <time className="quiet">{formatTime(timeS)}</time>
      </p>
      {from === 'party' && byEar ? (
        <p className="quiet">{emergency ? 'An emergency call: listen.' : 'Spoken, and not shown.'}</p>
      ) : (
        <p>{text}</p>
      )}
      {taken && <p className="quiet taken">Taken as: {taken.join('. ') || 'No instruction'}</p>}
    </div>
  );
}

export function Transcript({ call }: { call: CallView }): ReactNode {
  const { view } = useDesk();
  const box = useRef<HTMLDivElement>(null);
  const waiting = call.state === 'outgoing' ? 'Ringing…' : call.awaitingReply ? 'Waiting for the reply…' : undefined;
  const said = `${call.id} ${call.lines.length} ${waiting} ${call.state} ${useSize(box).height}`;
  useEffect(() => {
    if (said) box.current?.scrollTo({ top: box.current.scrollHeight });
  }, [said]);

  return (
    <div ref={box} className="scrolls transcript" role="log" aria-label={`Call with the ${call.title}`} tabIndex={0}>
      {call.lines.map((line, index) => (
        <Line key={index} party={call.party} line={line} />
      ))}
      {waiting && (
        <p className="quiet">
          {waiting}
          {view.rate === 0 && ' The clock is paused.'}
        </p>
      )}
      {call.state === 'ended' && <p className="quiet">The call has ended.</p>}
    </div>
  );
}
