import type { ReactNode } from 'react';
import type { MarkedProblem, Sketch } from '../../src-main/protocol/editing.ts';
import { capitalised } from '../../src-main/protocol/prose.ts';

/** What a new railway needs, in order, and how to tell that it has it. */
const STEPS: [words: string, isDone: (sketch: Sketch) => boolean][] = [
  [
    'Draw the main line: choose Track, and drag across the sheet.',
    ({ things }) => things.some(({ kind }) => kind === 'line'),
  ],
  [
    'Choose Loop, or another junction, and click beside the line. It comes with its signals.',
    ({ routes }) => routes.length > 0,
  ],
  [
    'Click each end of the line. Give it the name of the next place, and its kilometrage.',
    ({ things }) => things.filter(({ values, estimated }) => 'km' in values && !estimated).length > 1,
  ],
  [
    'Under Timetable, bring in a workbook or book some trains. Then press Run trains.',
    ({ timetable }) => !!timetable?.rows.length,
  ],
];

interface Props {
  sketch: Sketch;
  /** What an import could not carry over. */
  notes: string[];
  onProblem: (problem: MarkedProblem) => void;
}

export function Problems({ sketch, notes, onProblem }: Props): ReactNode {
  const { problems, things, census } = sketch;
  const isNew = things[0]?.values.estimateKm === true && !STEPS.every(([, isDone]) => isDone(sketch));
  return (
    <>
      <ol className="problems">
        {problems.map((problem, index) => {
          const { file, line, column, message, warning, source, at, row } = problem;
          const words = (
            <>
              <b>
                {warning ? 'Warning' : 'Problem'} {index + 1}.
              </b>{' '}
              <span className="quiet">
                {file}
                {line && `, line ${line}`}
                {column && `, column ${column}`}.
              </span>{' '}
              {capitalised(message)}
            </>
          );
          return (
            <li key={index} className="problem" data-warning={warning}>
              {(problem.thing ?? row !== undefined) ? (
                <button onClick={() => onProblem(problem)}>{words}</button>
              ) : (
                words
              )}
              {source && !at && <code className="quiet mono">{source.trim()}</code>}
            </li>
          );
        })}
        {notes.map((note) => (
          <li key={note} className="problem quiet">
            Not carried over as it stood: {note}
          </li>
        ))}
      </ol>
      {isNew ? (
        <ol className="first-steps" aria-label="First steps">
          {STEPS.map(([words, isDone], index) => (
            <li key={words} data-done={isDone(sketch)}>
              <b>{isDone(sketch) ? '✓' : index + 1}</b> {words}
            </li>
          ))}
        </ol>
      ) : (
        problems.length === 0 && (
          <p className="quiet">None. It has {census}, and is on the home screen, ready to be worked.</p>
        )
      )}
    </>
  );
}
