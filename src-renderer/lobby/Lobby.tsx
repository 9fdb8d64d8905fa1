/** The trainee's home screen. */
import './lobby.css';
import { useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { realTime } from '../../src-main/protocol/dates.ts';
import type { Request, Update } from '../../src-main/protocol/messages.ts';
import type { Mode } from '../../src-main/protocol/terms.ts';
import { useAnswer } from '../answers.ts';
import { ask } from '../bridge.ts';
import { RecordSheet } from '../records/RecordSheet.tsx';
import { RuleBookSheet } from '../rules/RuleBookSheet.tsx';
import { DrillList } from './DrillList.tsx';
import { NewDrill } from './NewDrill.tsx';
import { ProgressTables } from './ProgressTables.tsx';
import { Quiz } from './Quiz.tsx';

type Props = Omit<Extract<Update, { type: 'lobby' }>, 'type'> & {
  onDebrief: (session: string) => void;
  onAuthor: () => void;
};

const UNFINISHED_SHOWN = 3;

export function Lobby({
  offers,
  trainee: lastTrainee,
  mode: lastMode,
  practisable,
  onDebrief,
  onAuthor,
}: Props): ReactNode {
  const [typed, setTyped] = useState(lastTrainee);
  const [mode, setMode] = useState(lastMode);
  const [message, setMessage] = useState<{ text: string; wrong?: true }>();
  const trainee = typed.trim();
  const { result: progress, error: withheld } = useAnswer({ type: 'progress', trainee }, offers.length);

  const begin = (request: Request): void => {
    if (!trainee) return setMessage({ text: 'Type your name first. The record is kept under it.', wrong: true });
    setMessage({
      text:
        request.type === 'generate' ? 'Making a drill, and having the model signaller try it…' : 'Opening the desk…',
    });
    void ask(request).then((reply) => 'error' in reply && setMessage({ text: reply.error, wrong: true }));
  };
  const open = (offer: string): void => begin({ type: 'open', offer, trainee, mode });
  const next = offers.find(({ id }) => id === progress?.next);
  const drills = offers.filter(({ kind }) => kind === 'drill');
  const layouts = offers.filter(({ kind }) => kind === 'layout');
  return (
    <main className="lobby">
      <div className="stack side">
        <h1>Signal Desk</h1>
        <label className="stack">
          <span className="caption">Your name, for the record</span>
          <input value={typed} onChange={({ target }) => setTyped(target.value)} maxLength={80} autoFocus />
        </label>
        <label className="stack">
          <span className="caption">If I break a rule</span>
          <select value={mode} onChange={({ target }) => setMode(target.value as Mode)}>
            <option value="enforce">stop me, and say why (enforce)</option>
            <option value="assess">let it happen, and record it (assess)</option>
          </select>
        </label>
        <section className="stack card">
          <h2 className="caption">
            Next drill · {progress?.passed.length ?? 0} of {drills.length} passed
          </h2>
          <p>
            <b>{next?.title ?? withheld ?? 'You have passed every drill.'}</b>{' '}
            <span className="quiet">{next?.summary}</span>
          </p>
          {next && (
            <button className="primary" onClick={() => open(next.id)}>
              Take the next drill
            </button>
          )}
        </section>
        {progress?.attempts
          .filter(({ result, inClass }) => !result && !inClass)
          .slice(0, UNFINISHED_SHOWN)
          .map(({ session, title, begunAt }) => (
            <p key={session} className="row">
              <span className="grow">
                {title} <span className="quiet">{realTime(begunAt)}</span>
              </span>
              <button aria-label={`Take up ${title}`} onClick={() => begin({ type: 'resume', session })}>
                Take up
              </button>
            </p>
          ))}
        <p className={message?.wrong ? 'wrong' : 'quiet'} role={message?.wrong ? 'alert' : undefined}>
          {message?.text}
        </p>
        <div className="row foot">
          <RuleBookSheet />
          <RecordSheet />
          <button onClick={onAuthor}>Your own railways</button>
          <button onClick={() => window.open(`${location.href.split('#')[0]}#trainer`)}>Trainer's console</button>
        </div>
        <p className="quiet">A training aid. It controls no real railway, and no railway endorses it.</p>
      </div>
      <Tabs className="tabs">
        <TabList aria-label="What to do">
          <Tab id="drills">Drills</Tab>
          <Tab id="railways">Free play</Tab>
          <Tab id="practice">New drill</Tab>
          <Tab id="progress">Progress</Tab>
          <Tab id="quiz">Signal quiz</Tab>
        </TabList>
        <TabPanel id="drills" className="scrolls">
          <DrillList drills={drills} passed={progress?.passed ?? []} onOpen={open} />
        </TabPanel>
        <TabPanel id="railways" className="scrolls">
          {layouts.map(({ id, title, network, summary }) => (
            <button key={id} className="listing" onClick={() => open(id)}>
              <b>{title}</b>{' '}
              <span className="quiet">
                {network}. {summary}
              </span>
            </button>
          ))}
        </TabPanel>
        <TabPanel id="practice" className="scrolls">
          <NewDrill
            layouts={layouts}
            rules={progress?.rules ?? []}
            practisable={practisable}
            onMake={(offer, rules, weak) => begin({ type: 'generate', offer, trainee, mode, rules, weak })}
          />
        </TabPanel>
        <TabPanel id="progress" className="scrolls">
          {progress && <ProgressTables progress={progress} onDebrief={onDebrief} />}
        </TabPanel>
        <TabPanel id="quiz" className="scrolls">
          <Quiz />
        </TabPanel>
      </Tabs>
    </main>
  );
}
