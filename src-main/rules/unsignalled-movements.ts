/** The checklist for a movement within a yard that no signal governs. */
import { numberOf, type Knowledge } from '../knowledge/knowledge.ts';
import type { Leg, Path, TrainId } from '../layout/model.ts';
import { isInYard } from '../layout/unsignalled-routes.ts';
import { CHECK_TITLES, CHECKS, type Check } from '../protocol/terms.ts';
import { passConflict, passFacingSecured, passPointsSet, type Movement } from './movement-path.ts';
import { specialsNeeded } from './passing-at-stop.ts';
import { assumed, gate, related, type Gate } from './rule.ts';

const CHECKED_BY: Record<Check, Gate<Movement>> = {
  points: passPointsSet,
  secured: passFacingSecured,
  clear: passConflict,
};

/** It passes no signal, or passes one where no route leads, or passes a bidirectional starting signal within yard limits. */
export function needsChecklist({ path, route }: Pick<Movement, 'path' | 'route'>): boolean {
  return route && !route.unsignalled ? specialsNeeded(route).includes('yard-limits') : path.tracks.some(isInYard);
}

export const isChecked = ({ checklists }: Knowledge, train: TrainId, { legs }: Path): boolean => {
  const checklist = checklists.get(train);
  return (
    checklist?.checks.length === CHECKS.length &&
    checklist.legs.at(-1) === legs.at(-1)?.index &&
    pathsAgree(checklist.legs, legs)
  );
};

const pathsAgree = (recorded: readonly number[], legs: readonly Leg[]): boolean =>
  legs.every(({ index }) => recorded.includes(index));

export const unsignalledChecklist = gate<Movement>({
  id: 'unsignalled-checklist',
  arises: (_, movement) => needsChecklist(movement),
  title: 'The assurances are recorded before an unsignalled movement within a yard',
  says: 'That is a movement with no signal to go by, one over a path that no route takes, or one past a bidirectional starting signal within yard limits. Each assurance must be true when it is ticked, and a checklist serves one movement.',
  cites: [related('NPR 012'), assumed('the items of the checklist, and that it applies in every yard')],
  breach({ knowledge }, movement) {
    const { train, path } = movement;
    if (!needsChecklist(movement) || isChecked(knowledge, train, path)) return undefined;
    const unticked = CHECKS.find((each) => knowledge.checklists.get(train)?.checks.includes(each) === false);
    return unticked
      ? `The checklist for ${numberOf(knowledge, train)} does not say “${CHECK_TITLES[unticked]}”. Make that true, and record it afresh.`
      : `No checklist has been recorded for this movement of ${numberOf(knowledge, train)}. Record its assurances first.`;
  },
});

export const checksAreTrue: Gate<Movement & { checks: readonly Check[] }> = {
  ...unsignalledChecklist,
  arises: () => true,
  breach(desk, movement) {
    const [untrue] = movement.checks.flatMap((each) => {
      const why = CHECKED_BY[each].breach(desk, movement);
      return why ? `“${CHECK_TITLES[each]}” is not true. ${why}` : [];
    });
    return untrue;
  },
};
