import { useState, type ReactNode } from 'react';
import { verdictWords, type ChainVerdict, type ExportFormat, type Filters } from '../../src-main/protocol/review.ts';
import { useActing } from '../answers.ts';
import { Typed } from '../Field.tsx';
import { FileButton, save } from '../files.tsx';
import { Notice } from '../Notice.tsx';

/** Taking the record out, bringing sessions in, and checking it. */
export function Keeping({ filters, onImport }: { filters: Filters; onImport: () => void }): ReactNode {
  const { act, notice } = useActing();
  const [failed, setFailed] = useState<string>();
  const exports = (label: string, format: ExportFormat): ReactNode => (
    <button onClick={() => act({ type: 'export', format, filters }, save)}>{label}</button>
  );
  const verified = (verdict: ChainVerdict): string => {
    setFailed(verdict.ok ? undefined : verdictWords(verdict));
    return verdict.ok ? verdictWords(verdict) : '';
  };
  return (
    <>
      <div className="row">
        <span className="quiet">Export these as</span>
        {exports('CSV', 'csv')}
        {exports('JSON Lines', 'jsonl')}
        {exports('Whole sessions', 'sessions')}
        <span className="grow" />
        <FileButton
          label="Import sessions…"
          extension=".sdsessions"
          onFile={(file) =>
            act({ type: 'import', ...file }, (words) => {
              onImport();
              return words;
            })
          }
        />
        <button onClick={() => act({ type: 'back-up' }, String)}>Back up</button>
        <Typed onSubmit={({ head }) => act({ type: 'verify', head: head?.trim() || undefined }, verified)}>
          <input
            name="head"
            aria-label="A chain head to check against"
            placeholder="A report's chain head, if any"
            maxLength={200}
            size={26}
          />
          <button>Verify</button>
        </Typed>
      </div>
      <Notice error={failed} />
      <Notice notice={notice} />
    </>
  );
}
