import { use, type ReactNode } from 'react';
import type { ExportFormat, Filters } from '../../src-main/protocol/review.ts';
import { useActing } from '../answers.ts';
import { windowAccess } from '../assessors/access.ts';
import { FileButton, save } from '../files.tsx';
import { Notice } from '../Notice.tsx';
import { Checking } from './Checking.tsx';

interface Props {
  /** Absent where there is nothing that may be exported. */
  filters?: Filters;
  onChanged: () => void;
}

/** Taking the record out, bringing sessions in, and checking it. */
export function Keeping({ filters, onChanged }: Props): ReactNode {
  const { locked } = use(windowAccess);
  const { act, notice, say } = useActing();
  const exports = (label: string, format: ExportFormat): ReactNode =>
    filters && <button onClick={() => act({ type: 'export', format, filters }, save)}>{label}</button>;
  return (
    <>
      <div className="row">
        {filters && <span className="quiet">Export these as</span>}
        {exports('CSV', 'csv')}
        {exports('JSON Lines', 'jsonl')}
        {exports('Whole sessions', 'sessions')}
        <span className="grow" />
        {filters && !locked && (
          <>
            <FileButton
              label="Import sessions…"
              extension=".sdsessions"
              onFile={(file) =>
                act({ type: 'import', ...file }, (words) => {
                  onChanged();
                  return words;
                })
              }
            />
            <button onClick={() => act({ type: 'back-up' }, String)}>Back up</button>
          </>
        )}
        <Checking say={say} onRebuilt={onChanged} />
      </div>
      {notice && (
        <div className="record-notice" tabIndex={0}>
          <Notice notice={notice} />
        </div>
      )}
    </>
  );
}
