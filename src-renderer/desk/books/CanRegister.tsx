import type { ReactNode } from 'react';
import { listed } from '../../../src-main/protocol/prose.ts';
import { PART_TITLES, subjectOfKind } from '../../../src-main/protocol/terms.ts';
import { formatMinute } from '../../../src-main/protocol/time.ts';
import type { CanView } from '../../../src-main/protocol/view.ts';
import { opening } from '../calls/own-words-only.tsx';
import { useDesk } from '../context.ts';
import { offeredAt } from '../paper.ts';

function Entry({ can }: { can: CanView }): ReactNode {
  const desk = useDesk();
  const { openForm } = desk;
  const { number, text, timeS, endedS, form, warned, told, passedOn } = can;
  const facts = [
    form && form.parts.length > 0 && `Ticked: ${listed(form.parts.map((part) => PART_TITLES[part].toLowerCase()))}.`,
    form?.instructions && `“${form.instructions}”`,
    form && `Read back by ${listed(warned.map((each) => `${each.train} at ${formatMinute(each.timeS)}`)) || 'nobody'}.`,
    told.length > 0 && `Told: ${listed(told)}.`,
    passedOn.length > 0 && `Its end was passed on to ${listed(passedOn)}.`,
  ];
  return (
    <li className="row">
      <div className="grow">
        <b>CAN {number}</b>{' '}
        <time className="quiet">
          {formatMinute(timeS)}
          {endedS !== undefined && ` to ${formatMinute(endedS)}`}
        </time>{' '}
        {text}.<p className="quiet">{facts.filter(Boolean).join(' ')}</p>
      </div>
      {endedS === undefined &&
        form &&
        offeredAt(desk.session, [
          opening(desk, 'Warn…', { is: 'compose', what: 'warn', values: { number: String(number) } }),
          opening(desk, 'Report…', {
            is: 'compose',
            what: 'report',
            values: { equipment: subjectOfKind(form.kind), name: form.name },
          }),
          opening(desk, 'Amend…', { is: 'can', amends: can }),
        ]).map(({ label, act }) => (
          <button key={label} onClick={act}>
            {label}
          </button>
        ))}
      {endedS !== undefined && <span className="quiet">Ended</span>}
      <button onClick={() => openForm({ is: 'end-can', number })}>{endedS === undefined ? 'End…' : 'Pass on…'}</button>
    </li>
  );
}

export function CanRegister(): ReactNode {
  const { view, openForm } = useDesk();
  return (
    <div className="stack step">
      <ul className="scrolls can-register" tabIndex={0} aria-label="CANs, latest first">
        {view.cans.toReversed().map((can) => (
          <Entry key={can.number} can={can} />
        ))}
        {view.cans.length === 0 && <li className="quiet">No CAN has been recorded.</li>}
      </ul>
      <div className="row">
        <button className="primary" onClick={() => openForm({ is: 'can' })}>
          New CAN form
        </button>
      </div>
    </div>
  );
}
