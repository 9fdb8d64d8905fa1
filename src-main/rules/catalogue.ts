/** Every rule that the desk enforces. */
import { blockingPointsFirst } from './blocking-facilities.ts';
import { RESTRICTING_GATES } from './changing-signals.ts';
import { LOCK_RULES } from './locks.ts';
import { PASSING_GATES, passReadBack } from './passing-at-stop.ts';
import type { Rule } from './rule.ts';
import { subsidiaryHome } from './shunting.ts';

export const RULES: readonly Rule[] = [
  ...LOCK_RULES,
  ...RESTRICTING_GATES,
  subsidiaryHome,
  ...PASSING_GATES,
  passReadBack,
  blockingPointsFirst,
];
