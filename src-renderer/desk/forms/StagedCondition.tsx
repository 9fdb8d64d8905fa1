/** Starts a Condition Affecting the Network, in free play or from the trainer's console. */
import { useState, type ReactNode } from 'react';
import { CallerFields, callerOf, RELIABLE, type StagingProps } from './CallerFields.tsx';
import { kindOf, NO_REPORT, ReportFields, reportOf } from './ReportFields.tsx';

export function StagedCondition({ desk, stage }: StagingProps): ReactNode {
  const [written, setWritten] = useState(NO_REPORT);
  const [writtenCaller, setCaller] = useState(RELIABLE);
  const report = reportOf(desk, written);
  const subject = kindOf(desk, written)?.subject;
  const caller = callerOf(writtenCaller);
  return (
    <div className="stack staged">
      <ReportFields desk={desk} report={written} onChange={setWritten} />
      <CallerFields desk={desk} caller={writtenCaller} onChange={setCaller} maySayNothing />
      <div className="row">
        <button
          className="primary"
          disabled={!report || !caller}
          onClick={() =>
            report &&
            stage({ type: 'condition', ...report, ...caller, unreported: writtenCaller.is === 'silent' || undefined })
          }
        >
          Start it
        </button>
        <button
          disabled={!report}
          onClick={() => report && subject && stage({ type: 'repair', equipment: subject, name: report.name })}
        >
          End its cause
        </button>
      </div>
    </div>
  );
}
