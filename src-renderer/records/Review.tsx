/** The assessor's way through the record: a register, and from it a case or a replay. */
import './records.css';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Assessors } from '../assessors/Assessors.tsx';
import { CaseView } from './CaseView.tsx';
import { Registers } from './Registers.tsx';
import { ReplayView } from './ReplayView.tsx';

export type Opening = { entry: number } | { session: string; seq?: number } | { assessors: true };

export function Review({ first }: { first?: Opening }): ReactNode {
  const [trail, setTrail] = useState<Opening[]>(first ? [first] : []);
  const row = useRef<Element>(null);
  const open = (opening: Opening): void => {
    if (trail.length === 0) row.current = document.activeElement;
    setTrail([...trail, opening]);
  };
  useEffect(() => {
    if (trail.length === 0 && row.current instanceof HTMLElement) row.current.focus();
  }, [trail]);
  const back = (
    <button autoFocus onClick={() => setTrail(trail.slice(0, -1))}>
      Back
    </button>
  );
  const top = trail.at(-1);
  return (
    <>
      <div className="registers" hidden={top !== undefined}>
        <Registers onOpen={open} covered={top !== undefined} />
      </div>
      {top && 'entry' in top && <CaseView key={trail.length} entry={top.entry} back={back} onOpen={open} />}
      {top && 'session' in top && <ReplayView key={trail.length} {...top} back={back} onOpen={open} />}
      {top && 'assessors' in top && <Assessors back={back} />}
    </>
  );
}
