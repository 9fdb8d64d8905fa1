/** Every rule that the product keeps, and the rule book that shows them. */
import type { Network } from '../layout/network.ts';
import type { RuleBook } from '../protocol/rule-book.ts';
import { blockingPointsFirst } from './blocking-facilities.ts';
import { RESTRICTING_GATES } from './changing-signals.ts';
import { clearWhenNeeded } from './clearing-signals.ts';
import { CREW_RULES, FORM_RULES } from './crews-and-forms.ts';
import { LOCK_RULES } from './locks.ts';
import { passAllAbsolute, PASSING_GATES, passReadBack } from './passing-at-stop.ts';
import { citationsOf, type Rule } from './rule.ts';
import { SHUNTING_GATES } from './shunting.ts';

export const RULES: readonly Rule[] = [
  ...LOCK_RULES,
  ...RESTRICTING_GATES,
  clearWhenNeeded,
  ...SHUNTING_GATES,
  passAllAbsolute,
  ...PASSING_GATES,
  passReadBack,
  blockingPointsFirst,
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
