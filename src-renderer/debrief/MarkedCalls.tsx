/** Each call of an attempt: what was said, how it was understood, the model wording, and the marks for speech. */
import { Fragment, type ReactNode } from 'react';
import { WORDING_TITLES, type MarkedCall, type MarkedLine, type SpeechMark } from '../../src-main/protocol/speech.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { Citations } from '../rules/Citations.tsx';

/** Faults come first and in full. What was kept is folded away. */
function Marks({ marks }: { marks: SpeechMark[] }): ReactNode {
  const kept = marks.filter(({ fault }) => fault === undefined);
  return (
    <>
      {marks.map(
        ({ fault, citations }, index) =>
          fault !== undefined && (
            <div key={index} className="fault">
              <p className="stale">{fault}</p>
              <Citations citations={citations} />
            </div>
          ),
      )}
      {kept.length > 0 && (
        <details>
          <summary>
            {kept.length} {kept.length === 1 ? 'rule' : 'rules'} kept
          </summary>
          {kept.map(({ title, citations }, index) => (
            <Fragment key={index}>
              <p>{title}</p>
              <Citations citations={citations} />
            </Fragment>
          ))}
        </details>
      )}
    </>
  );
}

function Row({ party, line }: { party: string; line: MarkedLine }): ReactNode {
  const { words, wording, taken, model, published, marks = [] } = line;
  if (wording === undefined || wording === 'desk')
    return (
      <tr className="quiet">
        <th scope="row">{wording ? 'You' : party}</th>
        <td colSpan={4}>
          {words} {wording && <small>({WORDING_TITLES[wording]})</small>}
        </td>
      </tr>
    );
  return (
    <tr className="own">
      <th scope="row">You</th>
      <td>
        {words}
        <small className="quiet">{WORDING_TITLES[wording]}</small>
      </td>
      <td>
        {taken?.map((plain, index) => (
          <p key={index}>{plain}</p>
        ))}
        {!taken?.length && <p className="quiet">No instruction</p>}
      </td>
      <td>
        {model}
        {model && (
          <small className="quiet">{published ? `Published: ${published}` : "Signal Desk's own wording"}</small>
        )}
      </td>
      <td>
        <Marks marks={marks} />
      </td>
    </tr>
  );
}

export function scoreOf(calls: MarkedCall[]): string | undefined {
  const total = (part: 'kept' | 'marked'): number => calls.reduce((sum, call) => sum + call[part], 0);
  return total('marked') > 0 ? `${total('kept')} of ${total('marked')} marks` : undefined;
}

export function MarkedCalls({ calls }: { calls: MarkedCall[] }): ReactNode {
  return (
    <table className="marked-calls">
      <thead>
        <tr>
          <th>Who</th>
          <th>What was said</th>
          <th>Understood as</th>
          <th>Model wording</th>
          <th>Speech</th>
        </tr>
      </thead>
      {calls.map((call, at) => (
        <tbody key={at}>
          <tr>
            <th scope="rowgroup" colSpan={4}>
              <time className="quiet">{formatTime(call.timeS)}</time> {call.title}
            </th>
            <td className={call.marked === 0 ? 'quiet' : call.kept < call.marked ? 'stale' : 'hint'}>
              {scoreOf([call]) ?? 'Nothing to mark'}
            </td>
          </tr>
          {call.lines.map((line, index) => (
            <Row key={index} party={call.party} line={line} />
          ))}
        </tbody>
      ))}
    </table>
  );
}
