/** Every rule that the product keeps, and the rule book that shows them. */
import type { Desk } from '../knowledge/knowledge.ts';
import type { Network } from '../layout/network.ts';
import { remembered } from '../layout/remembered.ts';
import type { RuleBook } from '../protocol/rule-book.ts';
import { AFFECTED_SIGNAL_DUTIES, affectedSignal, REPORTING_DUTIES } from './affected-signals.ts';
import { blockingPointsFirst, blockingRemoval, blockingRestore, worksiteClear } from './blocking-facilities.ts';
import { DRIVER_DUTIES } from './calling-drivers.ts';
import { CAN_DUTIES } from './cans.ts';
import { RESTRICTING_GATES } from './changing-signals.ts';
import { clearWhenNeeded } from './clearing-signals.ts';
import { CREW_RULES, FORM_RULES } from './crews-and-forms.ts';
import { LOCK_RULES } from './locks.ts';
import { PASSING_GATES, permissiveInformation } from './passing-at-stop.ts';
import { passHandsignaller, passUnknownBlock } from './passing-special-cases.ts';
import { arrangedByPermissive, assistanceByPermissive, permissiveTell } from './permissive-signals.ts';
import { avoidableHarm, protectionHolds } from './protection.ts';
import { passReadBack } from './reading-back.ts';
import { citationsOf, type Duty, type Owing, type Rule } from './rule.ts';
import { tokenAndOrder } from './sections.ts';
import { SHUNTING_GATES } from './shunting.ts';
import { specialAuthorised } from './special-working.ts';
import { CALL_DUTIES } from './taking-calls.ts';
import { TESTING_GATES, testRecord } from './testing-signals.ts';
import { assistArranged, overrunReport } from './trains-in-trouble.ts';
import { unsignalledChecklist } from './unsignalled-movements.ts';
import { asbProtectingSignal, worksiteLocated } from './work-on-track.ts';
import { noReassurance, SPEECH_RULES } from './speech.ts';

/** The most urgent first. */
export const DUTIES: readonly Duty[] = [
  ...DRIVER_DUTIES,
  protectionHolds,
  permissiveTell,
  ...AFFECTED_SIGNAL_DUTIES,
  ...CAN_DUTIES,
  ...REPORTING_DUTIES,
  overrunReport,
  ...CALL_DUTIES,
  passUnknownBlock,
  blockingRestore,
  testRecord,
  avoidableHarm,
];

export const RULES: readonly Rule[] = [
  ...LOCK_RULES,
  ...RESTRICTING_GATES,
  clearWhenNeeded,
  ...SHUNTING_GATES,
  ...PASSING_GATES,
  passReadBack,
  passHandsignaller,
  permissiveInformation,
  affectedSignal,
  ...TESTING_GATES,
  blockingPointsFirst,
  blockingRemoval,
  worksiteLocated,
  worksiteClear,
  asbProtectingSignal,
  specialAuthorised,
  unsignalledChecklist,
  assistArranged,
  tokenAndOrder,
  noReassurance,
  ...DUTIES,
  ...SPEECH_RULES,
  ...CREW_RULES,
  ...FORM_RULES,
];

export function ruleBookOf(networks: Network[]): RuleBook {
  return {
    networks: networks.map(({ id, title, desk, controller, texts, forms }) => ({
      id,
      title,
      desk,
      controller,
      texts,
      forms,
    })),
    rules: RULES.map((rule) => {
      const { id, kind, title, says } = rule;
      const applying = networks.filter(({ rules }) => rules.has(id));
      return {
        id,
        kind,
        title,
        says,
        citations: Object.fromEntries(applying.map((network) => [network.id, citationsOf(rule, network)])),
      };
    }).filter(({ citations }) => Object.keys(citations).length > 0),
  };
}

const dutiesOn = remembered(({ rules }: Network) =>
  [...DUTIES, assistanceByPermissive, arrangedByPermissive].filter(({ id }) => rules.has(id)),
);

export function owedNow(desk: Desk): { duty: Duty; owing: Owing }[] {
  const owed: ReturnType<typeof owedNow> = [];
  for (const duty of dutiesOn(desk.layout.network)) for (const owing of duty.owed(desk)) owed.push({ duty, owing });
  return owed;
}
