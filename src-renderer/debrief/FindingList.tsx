/** Every finding at a glance: the worst first, and repeats of one mistake on one line. */
import type { ReactNode } from 'react';
import { GRAVITIES, type FindingDetail, type Gravity } from '../../src-main/protocol/course.ts';

export const GRAVITY_TITLES: Record<Gravity, string> = {
  harm: 'Avoidable harm',
  danger: 'Unsafe',
  procedure: 'Procedure',
  wording: 'Wording',
};

export interface Group {
  gravity: Gravity;
  heading: string;
  /** Places in the debrief's findings, earliest first. */
  places: number[];
}

export function grouped(findings: readonly FindingDetail[]): Group[] {
  const groups = new Map<string, Group>();
  for (const [place, { gravity, heading }] of findings.entries())
    groups.set(heading, { gravity, heading, places: [...(groups.get(heading)?.places ?? []), place] });
  return [...groups.values()].toSorted((a, b) => GRAVITIES.indexOf(a.gravity) - GRAVITIES.indexOf(b.gravity));
}

interface Props {
  groups: Group[];
  chosen: number;
  onChoose: (place: number) => void;
}

export function FindingList({ groups, chosen, onChoose }: Props): ReactNode {
  return (
    <div className="findings" role="group" aria-label="Findings">
      {groups.map(({ gravity, heading, places }) => (
        <button
          key={heading}
          data-gravity={gravity}
          aria-pressed={places.includes(chosen)}
          onClick={() => onChoose(places[0] ?? 0)}
        >
          <span className="grow">
            {heading}
            {places.length > 1 && ` (${places.length} times)`}
          </span>
          <small>{gravity === 'harm' ? 'Harm' : GRAVITY_TITLES[gravity]}</small>
        </button>
      ))}
    </div>
  );
}
