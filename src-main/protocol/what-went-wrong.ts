/** How a finding is headed. A rule's own title says what should be so, and over a breach it would read as praise. */
import type { Gravity } from './course.ts';

/** By the rule's id. */
type Headings = Record<string, string>;

/** A train or a person was left without protection, or could have moved on a false belief. */
const DANGER: Headings = {
  'affected-signal': 'PROCEED given at an uncertified signal',
  'asb-protecting-signal': "A worksite's protecting signal cleared",
  'assist-arranged': 'Help sent in before it was arranged',
  'block-working': 'A second train let into the block',
  'blocking-points-first': 'Block applied with the points wrong',
  'blocking-removal': 'Protection given up while still needed',
  'can-protect': 'An unsafe line left open',
  'can-warn': 'A train not rightly warned of a CAN',
  'illegal-stop-and-block': 'An affected signal not put to STOP and blocked',
  'illegal-stop-trains': 'A train not stopped for an affected signal',
  'illegal-warn-automatic': 'A driver not warned of an affected signal',
  'irregular-block-working': 'Block working not begun in time',
  'irregular-restrain': 'No Restraint Authority given',
  'no-reassurance': 'A driver told that a signal would clear',
  'overrun-emergency-call': 'No emergency call for an overrun',
  'pass-all-absolute': 'An absolute signal treated as permissive',
  'pass-assistance': 'The assisting train not warned',
  'pass-authority-source': 'A spoken authority where more was needed',
  'pass-conflict': 'A conflict with an authorised movement',
  'pass-facing-secured': 'Facing points not secured',
  'pass-points-set': 'Authority given over points not known to be right',
  'pass-possession': 'A train authorised inside a possession',
  'pass-read-back': 'A read-back wrongly answered',
  'pass-split-detection': 'Traffic on the adjacent track not held',
  'pass-tell-condition': 'The driver not truly told of the block',
  'pass-tonnage': 'A heavy train let past a tonnage signal',
  'permissive-tell': 'A driver at a permissive signal told nothing',
  'protection-holds': 'A gap left in the protection',
  'restrict-approaching': 'A signal put back in front of a moving train',
  'shunt-through-section': 'A shunt route given into a section',
  'special-authorised': 'Special working not properly authorised',
  'subsidiary-starting': 'A through train sent on a subsidiary',
  'test-approaching': 'A signal tested with a train approaching',
  'token-and-order': 'Two authorities over one line',
  'worksite-clear': 'Protection assured before it was complete',
  'worksite-located': "A worksite's place not established",
};

/** A step of a procedure was left out, or taken out of turn. */
const PROCEDURE: Headings = {
  'answer-calls': 'A call left unanswered',
  'blocking-restore': 'A block not put back, or not taken off',
  'can-record': 'A CAN not rightly recorded or ended',
  'can-report': 'A CAN not reported',
  'clear-when-needed': 'A signal cleared with nothing to use it',
  'illegal-tell-control': 'Control not told of an illegal indication',
  'illegal-tell-maintainer': 'The maintainer not told of an illegal indication',
  'overrun-report': 'An overrun not handled through the controller',
  'pass-block-enquiry': 'Authority given without checking the block',
  'pass-handsignaller': 'A Handsignaller wrongly instructed',
  'pass-identity': 'Train, signal or limit not established',
  'pass-only-if-unclearable': 'Authority where the signal should have served',
  'pass-unknown-block': 'No report taken on an unknown block',
  'permissive-information': 'A driver told of a block that was not checked',
  'restrict-crew-told': 'A signal changed before the crew was told',
  'restrict-standing': 'A signal put back in front of a standing train',
  'running-signal-shunt': 'A running signal wrongly used for a shunt',
  'stay-read-back': 'An instruction to stay not confirmed',
  'subsidiary-home': 'A subsidiary used in place of the home signal',
  'tell-aspect-change': 'A driver not told of a changed signal',
  'test-record': 'A signal test not rightly closed',
  'test-standing': 'A standing crew not told of a test',
  'unsignalled-checklist': 'The checklist not rightly completed',
};

const WORDING: Headings = {
  'comm-authority': 'An authority not in the published wording',
  'comm-identify': 'A party to the call not named',
  'comm-numbers': 'A number not spoken digit by digit',
  'comm-terms': 'A standard term not used',
};

const BY_GRAVITY: [Gravity, Headings][] = [
  ['danger', DANGER],
  ['procedure', PROCEDURE],
  ['wording', WORDING],
];

export interface Wrong {
  gravity: Gravity;
  heading: string;
  /** What the message has to add to the heading. */
  account: string;
}

/** Harm is headed by what happened, which its message begins with. A rule that this version lacks has its title. */
export function whatWentWrong({ id, title }: { id: string; title: string }, message: string): Wrong {
  if (id === 'avoidable-harm') {
    const [heading = message, ...rest] = message.split(/\. (?=[A-Z])/);
    return { gravity: 'harm', heading, account: rest.join('. ') };
  }
  const [gravity, headings] = BY_GRAVITY.find(([, each]) => id in each) ?? ['procedure', {}];
  return { gravity, heading: headings[id] ?? `Rule broken: ${title}`, account: message };
}
