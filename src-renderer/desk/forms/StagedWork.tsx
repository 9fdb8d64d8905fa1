/** Has a Protection Officer ask for the track, in free play or from the trainer's console. */
import { useState, type ReactNode } from 'react';
import { WORK_KINDS, WORK_TITLES } from '../../../src-main/protocol/terms.ts';
import { Blank } from './Blank.tsx';
import { CallerFields, callerOf, RELIABLE, type StagingProps } from './CallerFields.tsx';
import { Choice } from './Choice.tsx';
import { NO_PLACE, PlaceFields, placeText, type WrittenPlace } from './PlaceFields.tsx';

export function StagedWork({ desk, stage, track }: StagingProps & { track?: string }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const [minutes, setMinutes] = useState<string>();
  const [written, setWritten] = useState<WrittenPlace>({ ...NO_PLACE, track });
  const [writtenCaller, setCaller] = useState(RELIABLE);
  const [purpose, setPurpose] = useState('');
  const kind = WORK_KINDS.find((each) => each === chosen);
  const place = placeText(written);
  const caller = callerOf(writtenCaller);
  const finished = kind && minutes && place && caller;
  return (
    <div className="stack staged">
      <div className="row">
        <Choice label="Kind" value={kind} options={Object.entries(WORK_TITLES)} onChange={setChosen} />
        <Choice label="Minutes" value={minutes} options={['5', '10', '20', '40']} onChange={setMinutes} />
      </div>
      <PlaceFields desk={desk} label="Place" place={written} onChange={setWritten} />
      <Blank label="What the work is" type="text" value={purpose} onChange={setPurpose} />
      <CallerFields desk={desk} caller={writtenCaller} onChange={setCaller} />
      <div className="row">
        <button
          className="primary"
          disabled={!finished}
          onClick={() =>
            finished &&
            stage({
              type: 'request',
              kind,
              minutes: Number(minutes),
              tracks: [place],
              ...caller,
              purpose: purpose.trim() || undefined,
            })
          }
        >
          Have them ring
        </button>
      </div>
    </div>
  );
}
