/** The rules beneath each skill, and the national unit that it bears on. */
import type { RuleId } from '../layout/network.ts';
import type { Skill } from '../protocol/papers.ts';

interface SkillRules {
  /** An attempt calls for the skill only if one of these arises in it. With none, every attempt does. */
  calledForBy: RuleId[];
  /** The rest, which may also arise where the skill is not in question. */
  others: RuleId[];
  unit: string;
}

const PANEL = 'TLIL3072 Operate signal panel or equipment';

export const SKILL_RULES: Record<Skill, SkillRules> = {
  signalling: {
    calledForBy: [],
    others: [
      'block-clear',
      'restrict-approaching',
      'restrict-standing',
      'restrict-crew-told',
      'tell-aspect-change',
      'clear-when-needed',
      'running-signal-shunt',
      'subsidiary-home',
      'subsidiary-starting',
      'shunt-through-section',
      'token-and-order',
    ],
    unit: PANEL,
  },
  passing: {
    calledForBy: ['pass-tell-condition', 'permissive-tell'],
    others: [
      'pass-all-absolute',
      'pass-only-if-unclearable',
      'pass-authority-source',
      'pass-identity',
      'pass-block-enquiry',
      'pass-tonnage',
      'pass-points-set',
      'pass-facing-secured',
      'pass-conflict',
      'pass-split-detection',
      'pass-handsignaller',
      'pass-unknown-block',
      'permissive-information',
    ],
    unit: PANEL,
  },
  illegal: {
    calledForBy: [
      'illegal-stop-and-block',
      'illegal-stop-trains',
      'illegal-warn-automatic',
      'irregular-restrain',
      'irregular-block-working',
    ],
    others: [
      'illegal-tell-control',
      'illegal-tell-maintainer',
      'test-record',
      'affected-signal',
      'test-approaching',
      'test-standing',
    ],
    unit: PANEL,
  },
  cans: { calledForBy: ['can-protect', 'can-warn'], others: ['can-record', 'can-report'], unit: PANEL },
  work: {
    calledForBy: ['worksite-located', 'worksite-clear', 'asb-protecting-signal', 'pass-possession'],
    others: ['blocking-points-first', 'blocking-removal', 'blocking-restore', 'protection-holds'],
    unit: PANEL,
  },
  emergencies: {
    calledForBy: ['overrun-emergency-call', 'overrun-report', 'assist-arranged', 'pass-assistance', 'block-working'],
    others: ['special-authorised', 'unsignalled-checklist', 'avoidable-harm'],
    unit: PANEL,
  },
  talking: {
    // Only the trainee's own words are marked under these.
    calledForBy: ['comm-identify', 'comm-numbers', 'comm-terms', 'comm-authority'],
    others: ['answer-calls', 'pass-read-back', 'stay-read-back', 'no-reassurance'],
    unit: 'TLIF0008 Apply safety critical communications in the rail environment',
  },
};

export const rulesOf = (skill: Skill): RuleId[] => [...SKILL_RULES[skill].calledForBy, ...SKILL_RULES[skill].others];
