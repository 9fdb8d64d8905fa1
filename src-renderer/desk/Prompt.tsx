/** The line under the diagram: the answer to the last command, or what to do next. */
import { useEffect, useState, type ReactNode } from 'react';
import type { Outcome, Refusal } from '../../src-main/protocol/events.ts';
import type { Hint } from '../../src-main/protocol/view.ts';
import { ask } from '../bridge.ts';
import type { Entry } from '../diagram/targets.ts';
import { HintWords } from '../HintWords.tsx';
import { Citations } from '../rules/Citations.tsx';
import { useDesk } from './context.ts';

export const refusalIn = (halted: string | null, outcome: Outcome | undefined): Refusal | undefined =>
  halted ? { message: halted } : outcome?.done === false ? outcome.refusal : undefined;

export const entryWords = ({ signal, shunt }: Entry): string =>
  `${shunt ? 'Shunt route' : 'Route'} from signal ${signal}: now click a lit exit, however far. Esc drops it.`;

export function Refused({ refusal: { rule, message, where } }: { refusal: Refusal }): ReactNode {
  return (
    <div className="refusal" role="alert">
      <p>
        <b>Refused.</b> {message} {where && <span className="quiet">Where: {where}.</span>}
      </p>
      {rule && <Citations id={rule.id} citations={rule.citations} />}
    </div>
  );
}

const HINT_SHOWN_MS = 20_000;
/** Words to say stay for as long as a slow typist needs to copy them. */
const MS_PER_CHARACTER = 400;
const FIRST_STEPS =
  'To set a route, click a signal and then one of the exits that light up. Right-click anything for its controls.';

interface Props {
  entry: Entry | undefined;
  outcome: Outcome | undefined;
  coaching: boolean;
}

export function Prompt({ entry, outcome, coaching }: Props): ReactNode {
  const { view, session } = useDesk();
  // A hint that was asked for stands until the next command is answered.
  const [asked, setAsked] = useState<{ hint: Hint; outcome: Outcome | undefined }>();
  const refusal = refusalIn(view.halted, outcome);
  const hint = view.hint ?? (asked && (!outcome || outcome === asked.outcome) ? asked.hint : undefined);
  const practising = session.mode === 'enforce';
  useEffect(() => {
    const shownMs = Math.max(HINT_SHOWN_MS, (asked?.hint.line?.length ?? 0) * MS_PER_CHARACTER);
    const timer = asked && setTimeout(() => setAsked(undefined), shownMs);
    return () => clearTimeout(timer);
  }, [asked]);
  let words: ReactNode = outcome?.done ? outcome.message : coaching && practising && FIRST_STEPS;
  if (entry) words = entryWords(entry);
  else if (hint && !hint.line && !outcome && view.rate === 0) words = 'Read the briefing, and then start the clock.';
  else if (hint && (hint.line ?? (asked || !outcome)))
    words = (
      <>
        <b className="hint">{view.showing ? 'The model signaller:' : 'Next:'}</b> <HintWords hint={hint} />
      </>
    );
  return (
    <div className="prompt">
      {refusal && <Refused refusal={refusal} />}
      <p className="grow" role="status">
        {words}
      </p>
      {practising && !view.showing && (
        <button
          onClick={() =>
            void ask({ type: 'hint' }).then((reply) => 'result' in reply && setAsked({ hint: reply.result, outcome }))
          }
        >
          Hint
        </button>
      )}
      {practising && (
        <button aria-pressed={view.showing} onClick={() => void ask({ type: 'show', on: !view.showing })}>
          {view.showing ? 'Take over' : 'Show me'}
        </button>
      )}
      {view.rate === 0 && view.clock !== 'own' && <b className="stale">Paused by the trainer</b>}
      {view.rate === 0 && view.clock === 'own' && (
        <button className="primary" data-next title="F8" onClick={() => void ask({ type: 'clock', rate: 1 })}>
          Start the clock
        </button>
      )}
    </div>
  );
}
