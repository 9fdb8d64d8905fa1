import { useEffect, type ReactNode } from 'react';
import { useAccess, windowAccess } from '../assessors/access.ts';
import { LockButton, Unlock } from '../assessors/Lock.tsx';
import { ask } from '../bridge.ts';
import { Sheet } from '../Sheet.tsx';
import { Keeping } from './Keeping.tsx';
import { Review } from './Review.tsx';

function Contents(): ReactNode {
  const access = useAccess();
  // This is the trainee's window, so it does not stay unlocked once the assessor has closed the sheet.
  useEffect(() => () => void ask({ type: 'lock' }), []);
  if (!access) return undefined;
  const { locked, trainee, changed } = access;
  const why = trainee
    ? `This is the record of ${trainee}. Other people's records, and signing off, need an assessor's passphrase.`
    : "The record needs an assessor's passphrase.";
  return (
    <windowAccess.Provider value={access}>
      {locked ? <Unlock why={why} /> : <LockButton />}
      {locked && !trainee ? <Keeping onChanged={changed} /> : <Review key={String(locked)} />}
    </windowAccess.Provider>
  );
}

export function RecordSheet(): ReactNode {
  return (
    <Sheet button="Record" title="The permanent record">
      <Contents />
    </Sheet>
  );
}
