/** Where at the desk the step that a rule asks for is done. */

import type { RuleId } from '../layout/network.ts';

const DRIVER = "Calls: the driver's phrases";
const SIGNAL = "The signal's controls";
const CANS = 'Books: CANs';
const IN_FORCE = 'The list of what is in force';

export const WHERE: Partial<Record<RuleId, string>> = {
  'block-clear': 'The Register tab',
  'restrict-approaching': `${DRIVER}, or EMERGENCY`,
  'restrict-standing': DRIVER,
  'restrict-crew-told': DRIVER,
  'running-signal-shunt': `${DRIVER}, Shunt`,
  'subsidiary-starting': `${DRIVER}, Shunt`,
  'token-and-order': IN_FORCE,
  'affected-signal': `${SIGNAL}, Report`,
  'test-standing': DRIVER,
  'pass-only-if-unclearable': SIGNAL,
  'pass-identity': DRIVER,
  'pass-block-enquiry': 'Pass at STOP: step 1',
  'permissive-information': 'The block ahead: step 1',
  'pass-tonnage': 'Pass at STOP: step 1',
  'pass-points-set': 'Pass at STOP: step 2',
  'pass-facing-secured': 'Pass at STOP: step 2',
  'pass-tell-condition': 'Pass at STOP: step 3',
  'pass-split-detection': `${DRIVER}, and the other signal's controls`,
  'pass-conflict': IN_FORCE,
  'pass-authority-source': `${DRIVER}, Special authority`,
  'pass-read-back': 'The read-back',
  'pass-assistance': `${DRIVER}, CAN warning`,
  'blocking-removal': `${IN_FORCE}, Lift`,
  'worksite-clear': "Each signal's controls",
  'block-working': 'Calls',
  'tell-aspect-change': DRIVER,
  'illegal-stop-and-block': SIGNAL,
  'illegal-warn-automatic': `${DRIVER}, CAN warning`,
  'illegal-tell-control': `${SIGNAL}, Report`,
  'illegal-tell-maintainer': `${SIGNAL}, Report`,
  'irregular-restrain': `${DRIVER}, Restraint Authority`,
  'irregular-block-working': 'Books: Block working',
  'can-record': CANS,
  'can-report': `${CANS}, Report`,
  'can-protect': 'The controls of the track and its signals',
  'can-warn': `${DRIVER}, CAN warning`,
  'pass-unknown-block': `${DRIVER}, then Books: Record a block report`,
  'blocking-restore': IN_FORCE,
  'test-record': `${DRIVER}, and ${IN_FORCE.toLowerCase()}`,
  'overrun-emergency-call': 'EMERGENCY CALL',
  'answer-calls': 'Calls',
  'stay-read-back': 'Calls: the read-back',
  'permissive-tell': `${DRIVER}, The block ahead`,
  'illegal-stop-trains': `${DRIVER}, CAN warning`,
  'protection-holds': "The signal's controls, or the driver's phrases",
};
