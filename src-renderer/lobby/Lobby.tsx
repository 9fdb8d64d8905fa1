/** The trainee's home screen. */
import './lobby.css';
import { useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { realTime } from '../../src-main/protocol/dates.ts';
import type { Request, Update } from '../../src-main/protocol/messages.ts';
import type { Mode } from '../../src-main/protocol/terms.ts';
import { useAnswer } from '../answers.ts';
import { ask } from '../bridge.ts';
import { Attempts } from '../evidence/Attempts.tsx';
import { Skills } from '../evidence/Skills.tsx';
import { Making } from '../papers/Making.tsx';
import { ANY_PAPER, networksIn, type PaperAsked } from '../papers/networks.ts';
import { RecordSheet } from '../records/RecordSheet.tsx';
import { RuleBookSheet } from '../rules/RuleBookSheet.tsx';
import { Lessons } from './Lessons.tsx';
import { NewDrill } from './NewDrill.tsx';
import { NewPaper } from './NewPaper.tsx';
import { Quiz } from './Quiz.tsx';

type Props = Omit<Extract<Update, { type: 'lobby' }>, 'type'> & {
  onDebrief: (session: string) => void;
  onAuthor: () => void;
};

const UNFINISHED_SHOWN = 3;
const ATTEMPTS_SHOWN = 12;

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
  // A railway that is chosen before a name is typed is remembered when something is begun.
  const [picked, setPicked] = useState<{ network: string; trainee: string }>();
  const [isMaking, setMaking] = useState(false);
  const { result: progress, error: withheld } = useAnswer({ type: 'progress', trainee }, offers.length);
  const networks = networksIn(offers);
  const choice = picked && [trainee, ''].includes(picked.trainee) ? picked.network : undefined;
  const chosen = networks.find(({ id }) => id === (choice ?? progress?.network));
  const lessons = offers.filter(({ kind, paper }) => kind === 'drill' && !paper);
  const network = chosen ?? networks.find(({ id }) => id === lessons[0]?.networkId) ?? networks[0];

  const complain = (reply: { error: string } | { result: unknown }): void => {
    if ('error' in reply) setMessage({ text: reply.error, wrong: true });
  };
  const choose = (id: string): void => {
    setPicked({ network: id, trainee });
    if (trainee) void ask({ type: 'choose-network', trainee, network: id }).then(complain);
  };
  const begin = (request: Request): void => {
    if (isMaking) return;
    if (!trainee) return setMessage({ text: 'Type your name first. The record is kept under it.', wrong: true });
    if (picked?.trainee === '') choose(picked.network);
    setMaking(request.type === 'paper');
    setMessage(
      request.type === 'paper'
        ? undefined
        : {
            text:
              request.type === 'generate'
                ? 'Making a drill, and having the model signaller try it…'
                : 'Opening the desk…',
          },
    );
    void ask(request)
      .then(complain)
      .finally(() => setMaking(false));
  };
  const open = (offer: string): void => begin({ type: 'open', offer, trainee, mode });
  const sit = (asked: PaperAsked): void => begin({ type: 'paper', trainee, ...asked });
  const passed = progress?.passed ?? [];
  const course = lessons.filter(({ networkId }) => networkId === network?.id);
  const left = course.filter(({ id }) => !passed.includes(id));
  const [next] = left;
  const papers = progress?.attempts.filter((each) => each.paper && !each.retry && each.network === network?.id) ?? [];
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
          <span className="caption">If I break a rule in a lesson</span>
          <select value={mode} onChange={({ target }) => setMode(target.value as Mode)}>
            <option value="enforce">stop me, and say why (enforce)</option>
            <option value="assess">let it happen, and record it (assess)</option>
          </select>
        </label>
        <section className="stack card">
          <h2 className="caption">
            Next lesson{!withheld && ` · ${course.length - left.length} of ${course.length} passed`}
          </h2>
          {withheld && <p className="quiet">{withheld}</p>}
          <p>
            <b>{next?.title ?? 'No lesson is left.'}</b> <span className="quiet">{next?.summary}</span>
          </p>
          {next && (
            <button className="primary" onClick={() => open(next.id)}>
              Take the next lesson
            </button>
          )}
        </section>
        {network && (
          <section className="stack card">
            <h2 className="caption">
              Papers
              {papers.length > 0 &&
                ` · ${papers.filter(({ result }) => result?.passed).length} of ${papers.length} passed`}
            </h2>
            {isMaking ? <Making /> : <p className="quiet">{network.title}: a new shift each time, and no help.</p>}
            <button
              className={next ? undefined : 'primary'}
              aria-disabled={isMaking}
              onClick={() => sit({ ...network.papersAt, ...ANY_PAPER })}
            >
              Sit a paper
            </button>
          </section>
        )}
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
          <RuleBookSheet networkId={network?.own ? undefined : network?.id} />
          <RecordSheet />
          <button onClick={onAuthor}>Your own railways</button>
          <button onClick={() => window.open(`${location.href.split('#')[0]}#trainer`)}>Trainer's console</button>
        </div>
        <p className="quiet">A training aid. It controls no real railway, and no railway endorses it.</p>
      </div>
      <Tabs className="tabs">
        <TabList aria-label="What to do">
          <Tab id="course">Course</Tab>
          <Tab id="papers">Papers</Tab>
          <Tab id="railways">Free play</Tab>
          <Tab id="practice">New drill</Tab>
          <Tab id="progress">Progress</Tab>
          <Tab id="quiz">Signal quiz</Tab>
        </TabList>
        <TabPanel id="course" className="tabs">
          <div className="row networks" role="group" aria-label="My railway">
            <span className="caption">{chosen ? 'My railway' : 'Choose your railway'}</span>
            {networks.map(({ id, title }) => (
              <button key={id} aria-pressed={id === network?.id} onClick={() => choose(id)}>
                {title}
              </button>
            ))}
          </div>
          <div className="scrolls">
            <Lessons
              lessons={lessons.filter((lesson) => lesson.own || course.includes(lesson))}
              passed={passed}
              next={next?.id}
              onOpen={open}
            />
            <h2 className="caption">Then papers</h2>
            <Attempts
              attempts={papers}
              none="You have sat no paper on this railway."
              onOpen={onDebrief}
              action="Debrief"
            />
          </div>
        </TabPanel>
        <TabPanel id="papers" className="scrolls">
          <NewPaper
            key={network?.id}
            listings={offers}
            network={network}
            isMaking={isMaking}
            onSit={sit}
            onOpen={open}
          />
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
          {withheld && <p className="quiet">{withheld}</p>}
          {progress && (
            <div className="stack roomy">
              <Skills skills={progress.skills} applying={network?.rules} />
              <h2 className="caption">Your latest attempts</h2>
              <Attempts
                attempts={progress.attempts.slice(0, ATTEMPTS_SHOWN)}
                none="You have made none yet."
                onOpen={onDebrief}
                action="Debrief"
              />
            </div>
          )}
        </TabPanel>
        <TabPanel id="quiz" className="scrolls">
          <Quiz networks={networks.filter(({ own }) => !own)} />
        </TabPanel>
      </Tabs>
    </main>
  );
}
