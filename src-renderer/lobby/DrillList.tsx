import type { ReactNode } from 'react';
import type { Listing } from '../../src-main/protocol/messages.ts';

const GRADES = ['First steps', 'One thing wrong', 'Whole procedures', 'Hard cases', 'Everything at once'];

export function DrillList({
  drills,
  passed,
  onOpen,
}: {
  drills: Listing[];
  passed: string[];
  onOpen: (id: string) => void;
}): ReactNode {
  return [...Map.groupBy(drills, ({ own, grade }) => (own ? 'Your own' : `${grade}. ${GRADES[grade - 1]}`))].map(
    ([heading, group]) => (
      <section key={heading} className="drills">
        <h2 className="caption">{heading}</h2>
        {group.map(({ id, title, summary, network }) => (
          <button key={id} className="listing" onClick={() => onOpen(id)}>
            <b>{title}</b> {passed.includes(id) && <span className="passed">Passed</span>}
            <span className="quiet">
              {summary} · {network}
            </span>
          </button>
        ))}
      </section>
    ),
  );
}
