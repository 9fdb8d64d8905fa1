import './desk.css';
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Command } from '../../src-main/protocol/commands.ts';
import type { Outcome } from '../../src-main/protocol/events.ts';
import type { DeskView, SessionInfo } from '../../src-main/protocol/view.ts';
import { ask, useLineState } from '../bridge.ts';
import { statesOf } from '../diagram/states.ts';
import type { Entry } from '../diagram/targets.ts';
import { TrackDiagram } from '../diagram/TrackDiagram.tsx';
import { useRemembered } from '../remembered.ts';
import { keptInSight } from '../Sheet.tsx';
import { LiveGraph } from './books/LiveGraph.tsx';
import { formOfBook, useReading } from './books/reading.ts';
import { Calls } from './calls/Calls.tsx';
import { CommandLine } from './CommandLine.tsx';
import { deskContext, useDesk, type Form } from './context.ts';
import { FormInHand } from './forms/FormInHand.tsx';
import { piecesOfForm } from './forms/route-of-form.ts';
import { useUnsignalledPath } from './forms/unsignalled-path.ts';
import { useHearing } from './hearing/hearing.ts';
import { Lamps } from './hearing/Lamps.tsx';
import { IncidentNotice } from './IncidentNotice.tsx';
import { usePanes } from './panes.tsx';
import { hasVerb, NOT_IN_A_PAPER } from './paper.ts';
import { Prompt } from './Prompt.tsx';
import { useLending } from './second-monitor/lending.ts';
import { Status } from './Status.tsx';
import { TopBar } from './TopBar.tsx';
import { callersIn, WaitingCalls } from './calls/WaitingCalls.tsx';

const ANSWER_SHOWN_MS = 12_000;
const REFUSAL_SHOWN_MS = 40_000;
const NO_POP_UP = "The browser would not open the diagram's window. Allow pop-ups for this page, and try again.";

function OverSheets(): ReactNode {
  return (
    <>
      <Lamps view={useDesk().view} />
      <WaitingCalls />
    </>
  );
}
const OVER_SHEETS = <OverSheets />;

export function Desk({ session, view }: { session: SessionInfo; view: DeskView }): ReactNode {
  const [form, setForm] = useState<Form | undefined>(formOfBook(view.openBook));
  const [entry, setEntry] = useState<Entry>();
  const [outcome, setOutcome] = useState<Outcome>();
  const [hasSignalled, setHasSignalled] = useState(false);
  const [isWide, setWide] = useRemembered('wide-diagram', false);
  const { sizes, splitters } = usePanes();
  const hearing = useHearing(view);
  const states = useMemo(
    () => statesOf(view.indications, view.blocks, view.cans),
    [view.indications, view.blocks, view.cans],
  );

  const send = useCallback(
    async (command: Command): Promise<boolean> => {
      if (command.type === 'read') {
        setForm(formOfBook(command.book));
        return true;
      }
      if (!hasVerb(session, command.type)) {
        setOutcome({ done: false, refusal: { message: NOT_IN_A_PAPER } });
        return false;
      }
      const reply = await ask({ type: 'command', command, session: session.id });
      const answered: Outcome = 'error' in reply ? { done: false, refusal: { message: reply.error } } : reply.result;
      setOutcome(answered);
      if (command.type === 'route') setEntry((chosen) => (chosen?.signal === command.entry ? undefined : chosen));
      if (answered.done && command.type === 'route') setHasSignalled(true);
      return answered.done;
    },
    [session],
  );
  useReading(session, view, form);

  const refuse = useCallback((message: string) => setOutcome({ done: false, refusal: { message } }), []);

  useEffect(() => {
    const onKeyDown = ({ key }: KeyboardEvent): void => {
      if (key !== 'Escape') return;
      setEntry(undefined);
      setOutcome(undefined);
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  // An answer is about a moment, and would mislead if it stayed.
  useEffect(() => {
    const timer = outcome && setTimeout(() => setOutcome(undefined), outcome.done ? ANSWER_SHOWN_MS : REFUSAL_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  const unsignalled = useUnsignalledPath(session.diagram, states, form);
  const path = useMemo(
    () =>
      new Set([
        ...(unsignalled?.pieces ?? piecesOfForm(session.diagram, states, form)),
        ...view.authorities.flatMap(({ pieces }) => pieces),
      ]),
    [session, states, form, unsignalled, view.authorities],
  );
  const desk = useMemo(
    () => ({ session, view, states, unsignalled, send, refuse, hearing, openForm: setForm }),
    [session, view, states, unsignalled, send, refuse, hearing],
  );

  const chooseEntry = (chosen: Entry | undefined): void => {
    setEntry(chosen);
    if (chosen) setOutcome(undefined);
  };

  const { timeS, rate, halted, indications, blocks, cans, calls, alarms, incidents } = view;
  const lamps = useMemo(() => ({ calls, alarms, incidents }), [calls, alarms, incidents]);
  const [line, callers] = [useLineState(), callersIn(view).length];
  const { isLent, lend, recall } = useLending(
    { session, timeS, rate, halted, indications, blocks, cans, lamps, callers, entry, path, outcome, line },
    (act) => {
      if (act.is === 'command') void send(act.command);
      else if (act.is === 'form') setForm(act.form);
      else if (act.is === 'entry') chooseEntry(act.entry);
      else dispatchEvent(new KeyboardEvent(act.type, { key: act.key }));
    },
  );

  return (
    <deskContext.Provider value={desk}>
      <keptInSight.Provider value={OVER_SHEETS}>
        <main className="desk" data-wide={isWide && !isLent} style={sizes}>
          <TopBar onNotice={(message) => setOutcome({ done: true, message })} />
          <IncidentNotice />
          {isLent ? (
            <section className="panel in-place-of-diagram" aria-label="Train graph">
              <header className="row">
                <h2 className="caption grow">Train graph</h2>
                <span className="quiet">The diagram is in its own window.</span>
                <button onClick={recall}>Bring it back</button>
              </header>
              <LiveGraph />
            </section>
          ) : (
            <TrackDiagram
              {...{ desk, entry, path }}
              onEntry={chooseEntry}
              tools={
                <>
                  <button
                    aria-pressed={isWide}
                    title="Gives the diagram the whole width, and puts the calls under it"
                    onClick={() => setWide(!isWide)}
                  >
                    Wide
                  </button>
                  <button
                    title="Moves the diagram to a window that can go on a second monitor"
                    onClick={() => lend() || refuse(NO_POP_UP)}
                  >
                    Own window
                  </button>
                </>
              }
            />
          )}
          <Prompt entry={entry} outcome={outcome} coaching={!hasSignalled} />
          <Calls onForm={form?.is === 'authority' || form?.is === 'move' ? form.train : undefined} />
          <FormInHand form={form} />
          <Status />
          <CommandLine />
          {splitters}
        </main>
      </keptInSight.Provider>
    </deskContext.Provider>
  );
}
