/** The numbered form for a Condition Affecting the Network, with the items of NRF 004. */
import { useState, type ReactNode } from 'react';
import { listed } from '../../../src-main/protocol/prose.ts';
import { CAN_PARTS, PART_TITLES, type CanPart } from '../../../src-main/protocol/terms.ts';
import type { CanView } from '../../../src-main/protocol/view.ts';
import { useDesk } from '../context.ts';
import { Blank } from './Blank.tsx';
import { isCount, kindOf, NO_REPORT, ReportFields, reportOf, writtenReport } from './ReportFields.tsx';

const ITEM_TITLES = { ...PART_TITLES, 'block-working': 'CAN block working' };

export function CanForm({ amends }: { amends?: CanView }): ReactNode {
  const desk = useDesk();
  const was = amends?.form;
  const [written, setWritten] = useState(was ? writtenReport(was) : NO_REPORT);
  const [length, setLength] = useState(String(was?.lengthM ?? ''));
  const [instructions, setInstructions] = useState(was?.instructions ?? '');
  const [ticks, setTicks] = useState<Partial<Record<CanPart, boolean>>>(
    was ? Object.fromEntries(CAN_PARTS.map((part) => [part, was.parts.includes(part)])) : {},
  );
  const report = reportOf(desk, written);
  const ofTrain = kindOf(desk, written)?.subject === 'train';
  const hasLength = ofTrain && length !== '';
  const finished = report && CAN_PARTS.every((part) => part in ticks) && (!hasLength || isCount(length));
  const record = async (): Promise<void> => {
    if (!report) return;
    const done = await desk.send({
      type: 'can',
      ...report,
      lengthM: hasLength ? Number(length) : undefined,
      parts: CAN_PARTS.filter((part) => ticks[part]),
      instructions: (ticks.instructions && instructions.trim()) || undefined,
    });
    if (done) desk.openForm({ is: 'cans' });
  };
  return (
    <div className="stack step">
      <div className="scrolls paper">
        <h3>
          Condition Affecting the Network <small>A training form after NRF 004</small>
        </h3>
        <ol>
          <li>
            <span className="part">Number</span>{' '}
            {amends?.number ?? <span className="quiet">Given when it is recorded</span>}
          </li>
          <li>
            <ReportFields desk={desk} report={written} onChange={setWritten}>
              {ofTrain && <Blank label="Length, m" value={length} onChange={setLength} />}
            </ReportFields>
          </li>
          {CAN_PARTS.map((part) => (
            <li key={part}>
              <div className="row grow" role="group" aria-label={ITEM_TITLES[part]}>
                <span className="part">{ticks[part] === false ? <s>{ITEM_TITLES[part]}</s> : ITEM_TITLES[part]}</span>
                <button aria-pressed={ticks[part] === true} onClick={() => setTicks({ ...ticks, [part]: true })}>
                  Tick
                </button>
                <button aria-pressed={ticks[part] === false} onClick={() => setTicks({ ...ticks, [part]: false })}>
                  Strike out
                </button>
                {part === 'instructions' && ticks[part] && (
                  <input
                    className="grow"
                    aria-label="The instructions"
                    value={instructions}
                    maxLength={300}
                    onChange={({ target }) => setInstructions(target.value)}
                  />
                )}
              </div>
            </li>
          ))}
          <li>
            <span className="part">Issued by</span> {desk.session.trainee}, {desk.session.desk}
          </li>
          <li>
            <span className="part">Issued to</span>
            {listed(amends?.warned.map(({ train }) => train) ?? []) || (
              <span className="quiet">Each driver who reads its warning back</span>
            )}
          </li>
        </ol>
      </div>
      <div className="row">
        <button className="primary" disabled={!finished} onClick={() => void record()}>
          Record the CAN
        </button>
        {!finished && <span className="quiet">Fill in the report, and tick or strike out items 3 to 6.</span>}
      </div>
    </div>
  );
}
