import { useEffect, type ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { CLOCK_RATES } from '../../src-main/protocol/terms.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import type { DeskView } from '../../src-main/protocol/view.ts';
import { ask, IS_GUEST } from '../bridge.ts';
import { RecordSheet } from '../records/RecordSheet.tsx';
import { RuleBookSheet } from '../rules/RuleBookSheet.tsx';
import { useDesk } from './context.ts';
import { EmergencyButtons } from './EmergencyButtons.tsx';
import { NO_PAUSES, NO_RULE_BOOK } from './paper.ts';
import { hasReadBack } from './calls/ReadBackAnswers.tsx';
import { callersIn } from './calls/WaitingCalls.tsx';

/** The time allowed on a call is short, and a skip would spend it. */
function whyNotSkip(view: DeskView): string | undefined {
  if (view.showing) return undefined;
  const [caller] = callersIn(view);
  if (caller) return `${caller.missed ? 'Ring back' : 'Answer'} ${caller.party} before you skip.`;
  const call = view.calls.find((each) => hasReadBack(view, each));
  return call && `Answer the read-back of ${call.party} before you skip.`;
}

export function TopBar({ onNotice }: { onNotice: (message: string) => void }): ReactNode {
  const { session, view, send, hearing } = useDesk();
  const terms = session.drill?.paper;
  const noPause = terms?.pauses === false ? NO_PAUSES : undefined;
  const noRuleBook = terms?.ruleBook === false ? NO_RULE_BOOK : undefined;
  useEffect(() => {
    const onKeyDown = ({ key }: KeyboardEvent): void => {
      if (key !== 'F8') return;
      if (noPause && view.rate > 0) onNotice(noPause);
      else void ask({ type: 'clock', rate: view.rate === 0 ? 1 : 0 });
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [view.rate, noPause, onNotice]);
  const skip = (): void => {
    const why = whyNotSkip(view);
    if (why) onNotice(why);
    else void ask({ type: 'skip' }).then((reply) => 'error' in reply && onNotice(reply.error));
  };
  return (
    <header className="top-bar">
      <div className="where">
        <h1>{session.title}</h1>
        <span className="quiet">
          {session.network} · {terms ? 'a paper' : `${session.mode} mode`} · {session.trainee}
        </span>
      </div>
      <div className="row" role="group" aria-label="Clock">
        <time className="clock" data-paused={view.rate === 0}>
          {formatTime(view.timeS)}
        </time>
        {CLOCK_RATES.map((rate) => (
          <button
            key={rate}
            disabled={view.clock !== 'own' || (rate === 0 && noPause !== undefined)}
            title={rate === 0 ? noPause : undefined}
            aria-pressed={view.rate === rate}
            onClick={() => void ask({ type: 'clock', rate })}
          >
            {rate === 0 ? 'Pause' : `${rate}×`}
          </button>
        ))}
        <button
          disabled={view.clock !== 'own'}
          title={`Runs on until something happens, for ${terms ? 'half a minute' : 'two minutes'} at most`}
          onClick={skip}
        >
          Skip
        </button>
      </div>
      <div className="row ends">
        {noRuleBook ? (
          <button disabled title={noRuleBook}>
            Rule book
          </button>
        ) : (
          <RuleBookSheet networkId={session.networkId} />
        )}
        {!IS_GUEST && !terms && !hearing.byEar && <RecordSheet />}
        <DialogTrigger>
          <Button isDisabled={IS_GUEST && view.clock !== 'own'}>Leave</Button>
          <Popover className="popover">
            <Dialog aria-label="Leave the desk" className="stack leave">
              {!IS_GUEST && (
                <button
                  disabled={(noPause ?? noRuleBook) !== undefined}
                  title={noPause ?? noRuleBook}
                  onClick={() => void ask({ type: 'close' })}
                >
                  Pause, and take it up later
                </button>
              )}
              <button onClick={() => void ask({ type: 'finish', session: session.id })}>
                End it, and see the debrief
              </button>
            </Dialog>
          </Popover>
        </DialogTrigger>
        <EmergencyButtons send={send} />
      </div>
    </header>
  );
}
