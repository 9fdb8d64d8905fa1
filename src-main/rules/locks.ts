/** What each lock of the interlocking holds, and where it comes from. */
import type { LockId } from '../interlocking/interlocking.ts';
import { assumed, book, related, type Cite, type Rule } from './rule.ts';

const LOCKS: Record<LockId, [title: string, says: string, ...cites: Cite[]]> = {
  'route-points': [
    'PROCEED needs the points set, detected and locked',
    'That goes for the points of the route and of its overlap. If detection is lost, the signal goes to STOP at once.',
    book('signals', 'PROCEED'),
    assumed('that this reaches to the overlap'),
  ],
  'route-conflict': [
    'No route is set against another',
    'Two routes conflict if they share or cross track, need points both ways, or one runs against the overlap of the other.',
    book('signals', 'PROCEED'),
    assumed('that this reaches to the overlap'),
  ],
  'block-clear': [
    'A running signal does not clear into an occupied block',
    'The route can be set, but its signal stays at STOP until every track circuit to the next running signal shows clear. With no train detection only the train register knows, and this is a gate.',
    book('signals', 'Running signals'),
  ],
  'overlap-clear': [
    'The overlap beyond the next signal must be clear too',
    'A train holds the signal behind it at STOP until it is wholly past the overlap of the next.',
    related('Arc Rule 6005, 10 Three Colour Light Signalling Operation; NSG 600'),
  ],
  'route-holding': [
    'Points do not move under or ahead of a train',
    'A route that a train has entered stays locked in front of it, and frees one track circuit at a time behind it.',
    assumed('common interlocking practice'),
  ],
  'approach-locking': [
    'A route cancelled in front of a train stays locked for a time',
    'The signal goes to STOP at once, but the points are held until a timer ends. With nothing approaching, the route frees at once.',
    assumed('common interlocking practice'),
  ],
  'aspect-sequence': [
    'Each aspect keeps its promise about the next signal',
    'A signal follows what the next one really shows. The aspect chart gives each promise.',
    book('signals', 'Running signal indications'),
  ],
  'low-speed': [
    'LOW SPEED brings a train up to a signal with its overlap occupied',
    'The line is clear to the next signal, which is at STOP. There may be a train just beyond it.',
    book('signals', 'LOW SPEED'),
  ],
  'close-up': [
    'CLOSE UP does the same, without a speed limit',
    'The line is clear to the next signal, and the driver expects it to be at STOP.',
    book('signals', 'CLOSE UP'),
  ],
  'shunt-aspect': [
    'A shunt signal may clear into an occupied line',
    'It proves the points, not the line. Where a network has three-aspect shunt signals, one shows CLEAR only with the line empty and the next signal at PROCEED.',
    book('signals', 'Shunting signals'),
  ],
  'departure-opposing': [
    'Only one end of a single line shows PROCEED',
    'The first movement in locks the section its way until it is empty. Following trains may use signals along it.',
    assumed('after Arc Rule 6005, 4.2.1 Departure Signals'),
  ],
  'crossing-proved': [
    'PROCEED needs an interlocked level crossing to be working',
    'A signal whose route leads over the crossing stays at STOP while the crossing has failed.',
    book('signals', 'PROCEED'),
  ],
  'automatic-signals': [
    'Automatic signals are worked by trains alone',
    'They rest at PROCEED and have no control at the desk. An approach signal warns of a controlled location and does not divide the section.',
    related('Arc Rule 6005, 4.3 Absolute Signals; NSG 600'),
  ],
  repeaters: [
    'A repeater follows its signal, and a co-acting signal copies it',
    'A repeater tells a driver whether the signal ahead is at PROCEED. Neither ends a block.',
    book('signals', 'Repeater signals'),
    assumed('it treats LOW SPEED, CLOSE UP and a shunt aspect as STOP'),
  ],
  'blocked-control': [
    'A blocked control cannot be worked',
    'A blocked signal does not clear, blocked points do not move, and no route leads over blocked track. Each block has its own reason and holder, and is removed separately.',
    related('NSG 614'),
  ],
};

export function lockRule(id: LockId): Rule {
  const [title, says, ...cites] = LOCKS[id];
  return { id, kind: 'lock', title, says, cites };
}

export const LOCK_RULES: Rule[] = (Object.keys(LOCKS) as LockId[]).map(lockRule);
