/** What there is to plan on: the indications and the desk's books, at one moment. */
import type { Described } from '../knowledge/entries.ts';
import type { Desk } from '../knowledge/knowledge.ts';

export interface Outlook extends Desk {
  nowS: number;
  /** The describer, by the leg that each train's front is on. */
  fronts: Map<number, Described[]>;
}

export const outlookAt = ({ layout, interlocking, knowledge }: Desk, nowS: number): Outlook => ({
  layout,
  interlocking,
  knowledge,
  nowS,
  fronts: Map.groupBy(knowledge.describer.values(), ({ leg }) => leg),
});
