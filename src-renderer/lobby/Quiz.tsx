import { useState, type ReactNode } from 'react';
import type { Question } from '../../src-main/protocol/course.ts';
import { ask } from '../bridge.ts';
import type { NetworkListing } from '../papers/networks.ts';
import { SignalPicture } from '../signals/SignalPicture.tsx';

export function Quiz({ networks }: { networks: NetworkListing[] }): ReactNode {
  const [questions, setQuestions] = useState<Question[]>([]);
  const [given, setGiven] = useState<string[]>([]);
  const [index, setIndex] = useState(0);
  const start = async (network: string): Promise<void> => {
    const reply = await ask({ type: 'quiz', network });
    setQuestions('result' in reply ? reply.result : []);
    setGiven([]);
    setIndex(0);
  };

  const question = questions[index];
  if (!question) {
    const right = questions.filter(({ answer }, at) => given[at] === answer).length;
    return (
      <div className="stack roomy">
        {questions.length > 0 && (
          <h2 role="status">
            You read {right} of {questions.length} rightly.
          </h2>
        )}
        <p className="quiet">
          Read each signal as its driver must. Some have a lamp out, and some show no aspect at all.
        </p>
        <div className="row">
          {networks.map(({ id, title }) => (
            <button key={id} onClick={() => void start(id)}>
              {title}
            </button>
          ))}
        </div>
      </div>
    );
  }
  const { sight, night, options, answer, why } = question;
  const chosen = given[index];
  return (
    <div className="quiz">
      <SignalPicture sight={sight} night={night} />
      <div className="stack">
        <h2 className="caption">
          Signal {index + 1} of {questions.length} · {sight.form.title}
        </h2>
        <p>What does its driver take it as?</p>
        <div className="stack" role="group" aria-label="Answers">
          {options.map((option) => (
            <button
              key={option}
              data-next={chosen === undefined || undefined}
              data-mark={
                chosen === undefined ? undefined : option === answer ? 'right' : option === chosen ? 'wrong' : undefined
              }
              onClick={() => chosen === undefined && setGiven([...given, option])}
            >
              {option}
            </button>
          ))}
        </div>
        <p role="status">
          {chosen !== undefined && (
            <>
              <b>{chosen === answer ? 'Right.' : `Not so: it is ${answer}.`}</b> {why}
            </>
          )}
        </p>
        {chosen !== undefined && (
          <button className="primary" autoFocus onClick={() => setIndex(index + 1)}>
            Next
          </button>
        )}
      </div>
    </div>
  );
}
