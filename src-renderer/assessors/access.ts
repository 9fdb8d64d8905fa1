/** Whether this window is locked. The main process decides, and enforces it; this is only what to show. */
import { createContext, useState } from 'react';
import type { Access } from '../../src-main/protocol/assessors.ts';
import { useAnswer, useBeat } from '../answers.ts';

/** A dropped line or a revocation locks a window without its asking. */
const ASK_EVERY_MS = 2000;

const OPEN: Access = { assessors: [], locked: false };

export interface WindowAccess extends Access {
  /** Asks again now. */
  changed: () => void;
}

export const windowAccess = createContext<WindowAccess>({ ...OPEN, changed: () => {} });

/** Undefined until it is known. Where the record is too damaged to say, the page shows, so that it can be rebuilt. */
export function useAccess(): WindowAccess | undefined {
  const [changes, setChanges] = useState(0);
  const { result, error } = useAnswer({ type: 'access' }, [useBeat(ASK_EVERY_MS), changes]);
  const access = error === undefined ? result : OPEN;
  return access && { ...access, changed: () => setChanges((count) => count + 1) };
}
