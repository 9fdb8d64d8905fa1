import './papers.css';
import type { ReactNode } from 'react';
import {
  DIFFICULTIES,
  DIFFICULTY_TITLES,
  PAPER_SKILLS,
  SKILL_TITLES,
  type PaperChoices,
} from '../../src-main/protocol/papers.ts';

interface Props {
  choices: PaperChoices;
  onChange: (choices: PaperChoices) => void;
  /** A trainer may also forbid pauses and the rule book. */
  terms?: boolean;
}

export function PaperFields({ choices, onChange, terms }: Props): ReactNode {
  const { difficulty, skills, pauses, ruleBook } = choices;
  const key = (label: string, isDown: boolean, change: Partial<PaperChoices>): ReactNode => (
    <button key={label} type="button" aria-pressed={isDown} onClick={() => onChange({ ...choices, ...change })}>
      {label}
    </button>
  );
  const bank = (label: string, keys: ReactNode[]): ReactNode => (
    <div className="field" role="group" aria-label={label}>
      <span>{label}</span>
      <div className="row keys">{keys}</div>
    </div>
  );
  return (
    <>
      {bank(
        'Difficulty',
        DIFFICULTIES.map((each) => key(DIFFICULTY_TITLES[each], each === difficulty, { difficulty: each })),
      )}
      {terms &&
        bank('Pauses', [key('Allowed', pauses, { pauses: true }), key('Forbidden', !pauses, { pauses: false })])}
      {terms &&
        bank('Rule book', [
          key('Allowed', ruleBook, { ruleBook: true }),
          key('Forbidden', !ruleBook, { ruleBook: false }),
        ])}
      {bank('Skills', [
        key('Any', skills.length === 0, { skills: [] }),
        ...PAPER_SKILLS.map((skill) =>
          key(SKILL_TITLES[skill], skills.includes(skill), {
            skills: PAPER_SKILLS.filter((each) => skills.includes(each) !== (each === skill)),
          }),
        ),
      ])}
    </>
  );
}
