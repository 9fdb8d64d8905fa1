/** The rule book as the product shows it. */
import type { Form } from './lamps.ts';
import type { Citation } from './terms.ts';

export type RuleKind = 'lock' | 'gate' | 'duty' | 'speech' | 'crew' | 'form';

export interface RuleBook {
  networks: { id: string; title: string; desk: string; controller?: string; texts: string; forms: Form[] }[];
  /** `citations` has an entry for each network that the rule applies on. */
  rules: { id: string; kind: RuleKind; title: string; says: string; citations: Record<string, Citation[]> }[];
}
