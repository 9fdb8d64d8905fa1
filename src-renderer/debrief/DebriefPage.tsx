/** What an attempt teaches, once it has ended. */
import './debrief.css';
import { useEffect, useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { standingOf, type Debrief } from '../../src-main/protocol/course.ts';
import { realTime } from '../../src-main/protocol/dates.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { ask } from '../bridge.ts';
import { Objectives } from '../desk/Drill.tsx';
import { Finding } from './Finding.tsx';
import { FindingList, grouped } from './FindingList.tsx';
import { MarkedCalls, scoreOf } from './MarkedCalls.tsx';

interface Props {
  session: string;
  /** The ways on from here. */
  children: ReactNode;
}

function Summary({ debrief: { objectives, lesson, notes } }: { debrief: Debrief }): ReactNode {
  return (
    <div className="stack">
      <Objectives objectives={objectives} />
      {lesson && <p className="words">{lesson}</p>}
      {notes.map((note) => (
        <p key={note} className="quiet">
          {note}
        </p>
      ))}
    </div>
  );
}

export function DebriefPage({ session, children }: Props): ReactNode {
  const [debrief, setDebrief] = useState<Debrief>();
  const [error, setError] = useState<string>();
  const [picked, setChosen] = useState<number>();
  const groups = grouped(debrief?.findings ?? []);
  const chosen = picked ?? groups[0]?.places[0] ?? 0;
  const places = groups.find((group) => group.places.includes(chosen))?.places ?? [];
  const nth = places.indexOf(chosen);
  const [tab, setTab] = useState('work');
  const choose = (index: number): void => {
    setChosen(index);
    setTab('work');
  };
  useEffect(
    () =>
      void ask({ type: 'debrief', session }).then((reply) =>
        'error' in reply ? setError(reply.error) : setDebrief(reply.result),
      ),
    [session],
  );
  const retry = (): void =>
    void ask({ type: 'retry', session, finding: chosen }).then((reply) => 'error' in reply && setError(reply.error));
  const finding = debrief?.findings[chosen];
  const score = scoreOf(debrief?.calls ?? []);
  const timeline = debrief && (
    <ol className="log scrolls" tabIndex={0} aria-label="Timeline">
      {debrief.timeline.map(({ kind, timeS, text, finding: index }, at) => (
        <li key={at} data-kind={kind}>
          <time className="quiet">{formatTime(timeS)}</time>
          {index === undefined ? (
            <span>{text}</span>
          ) : (
            <button aria-pressed={index === chosen} onClick={() => choose(index)}>
              {text}
            </button>
          )}
        </li>
      ))}
    </ol>
  );
  return (
    <main className="debrief">
      <header className="row">
        <div className="grow">
          <h1>{debrief?.verdict ?? 'Debrief'}</h1>
          {debrief && (
            <p className="quiet">
              {debrief.attempt.title} · {debrief.trainee} · {standingOf(debrief.attempt)} ·{' '}
              {realTime(debrief.attempt.begunAt)}
            </p>
          )}
          {error && (
            <p className="wrong" role="alert">
              {error}
            </p>
          )}
        </div>
        {children}
      </header>
      {debrief && (
        <>
          <div className="stack column">
            {finding && <FindingList groups={groups} chosen={chosen} onChoose={choose} />}
            <Summary debrief={debrief} />
            {finding && timeline}
          </div>
          <Tabs className="tabs" selectedKey={tab} onSelectionChange={(key) => setTab(String(key))}>
            <TabList aria-label="Parts of the debrief">
              <Tab id="work">{finding ? 'Findings' : 'What happened'}</Tab>
              {debrief.calls.length > 0 && <Tab id="calls">Calls{score && `: ${score}`}</Tab>}
            </TabList>
            <TabPanel id="work" className="tabs">
              {finding ? (
                <Finding
                  key={chosen}
                  session={session}
                  place={chosen}
                  finding={finding}
                  diagram={debrief.diagram}
                  repeats={
                    places.length > 1 && (
                      <button onClick={() => choose(places[(nth + 1) % places.length] ?? chosen)}>
                        {nth + 1} of {places.length}: show the next
                      </button>
                    )
                  }
                  onRetry={retry}
                />
              ) : (
                timeline
              )}
            </TabPanel>
            <TabPanel id="calls" className="tabs">
              <div className="scrolls" tabIndex={0} role="group" aria-label="Each call, marked">
                <MarkedCalls calls={debrief.calls} />
              </div>
            </TabPanel>
          </Tabs>
        </>
      )}
    </main>
  );
}
