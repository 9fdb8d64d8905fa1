/** Where each lock of the interlocking comes from. */
import type { LockId } from '../interlocking/interlocking.ts';
import type { Citation } from '../protocol/terms.ts';
import { assumed, book, related, type Rule } from './rule.ts';

const LOCKS: Record<LockId, [title: string, ...artc: Citation[]]> = {
  'route-points': ['PROCEED needs the points set, detected and locked', book('ANSG 606', 'PROCEED')],
  'route-conflict': ['No route is set against another', book('ANSG 606', 'PROCEED')],
  'block-clear': ['A running signal does not clear into an occupied block', book('ANSG 606', 'Running signals')],
  'overlap-clear': [
    'The overlap beyond the next signal must be clear too',
    related('Arc 6005, Three Colour Light Signalling Operation; NSG 600'),
  ],
  'route-holding': ['Points do not move under or ahead of a train', assumed('common interlocking practice')],
  'approach-locking': [
    'A route cancelled in front of a train stays locked for a time',
    assumed('common interlocking practice'),
  ],
  'aspect-sequence': [
    'Each aspect keeps its promise about the next signal',
    book('ANSG 606', 'Running signal indications'),
  ],
  'shunt-aspect': ['A shunt signal may clear into an occupied line', book('ANSG 606', 'Shunting signals')],
  'departure-opposing': ['Only one end of a single line shows PROCEED', assumed('after Arc 6005, Departure Signals')],
  'automatic-signals': [
    'Automatic signals are worked by trains alone',
    related('Arc 6005, Intermediate Signals; NSG 600'),
  ],
  'blocked-control': ['A blocked control cannot be worked', related('NSG 614')],
};

export function lockRule(id: LockId): Rule {
  const [title, ...artc] = LOCKS[id];
  return { id, kind: 'lock', title, cites: { artc } };
}

export const LOCK_RULES: Rule[] = (Object.keys(LOCKS) as LockId[]).map(lockRule);
