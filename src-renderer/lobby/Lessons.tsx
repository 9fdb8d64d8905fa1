import type { ReactNode } from 'react';
import type { Listing } from '../../src-main/protocol/messages.ts';

const GRADES = ['First steps', 'One thing wrong', 'Whole procedures', 'Hard cases', 'Everything at once'];

interface Props {
  lessons: Listing[];
  passed: string[];
  next: string | undefined;
  onOpen: (id: string) => void;
}

export function Lessons({ lessons, passed, next, onOpen }: Props): ReactNode {
  return [...Map.groupBy(lessons, ({ own, grade }) => (own ? 'Your own lessons' : GRADES[grade - 1]))].map(
    ([heading, group]) => (
      <section key={heading} className="lessons">
        <h2 className="caption">{heading}</h2>
        {group.map((lesson) => {
          const { id, title, summary } = lesson;
          return (
            <button key={id} className="listing" aria-current={id === next && 'step'} onClick={() => onOpen(id)}>
              <span className="mono" aria-hidden>
                {lessons.indexOf(lesson) + 1}
              </span>{' '}
              <b>{title}</b> {passed.includes(id) && <span className="mark passed">Passed</span>}
              {id === next && <span className="mark">Next</span>}
              <span className="quiet">{summary}</span>
            </button>
          );
        })}
      </section>
    ),
  );
}
