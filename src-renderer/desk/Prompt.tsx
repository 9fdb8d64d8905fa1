/** The line under the diagram: the answer to the last command, or for a newcomer what to do next. */
import type { ReactNode } from 'react';
import type { Outcome, Refusal } from '../../src-main/protocol/events.ts';
import { ask } from '../bridge.ts';
import type { Entry } from '../diagram/targets.ts';
import { Citations } from '../rules/Citations.tsx';
import { useDesk, type DeskContext } from './context.ts';

function firstSteps({ session: { diagram }, view, states }: DeskContext): string {
  const needsRoute = (name: string | undefined): string | undefined => {
    const seen = new Set<string>();
    // On through the signals that are automatic, or already have a route.
    for (let at = name; at !== undefined && !seen.has(at);) {
      seen.add(at);
      const from = diagram.routes.filter(({ entry }) => entry === at);
      const through = from.find(({ id, kind }) => kind === 'automatic' || id === states.signals.get(at ?? '')?.route);
      if (!through) return from.length > 0 ? at : undefined;
      at = through.exit;
    }
    return undefined;
  };
  const waiting = view.indications.trains
    .map(({ train, signal }) => ({ train, signal: needsRoute(signal) }))
    .find(({ signal }) => signal);
  return waiting
    ? `${waiting.train} needs a route from signal ${waiting.signal}. Click that signal, then click one of the exits that light up.`
    : 'To set a route, click a signal and then one of the exits that light up. Right-click anything for its controls.';
}

function Refused({ refusal: { rule, message, where } }: { refusal: Refusal }): ReactNode {
  return (
    <div className="refusal" role="alert">
      <p>
        <b>Refused.</b> {message} {where && <span className="quiet">Where: {where}.</span>}
      </p>
      {rule && <Citations id={rule.id} citations={rule.citations} />}
    </div>
  );
}

export function Prompt({
  entry,
  outcome,
  coaching,
}: {
  entry: Entry | undefined;
  outcome: Outcome | undefined;
  coaching: boolean;
}): ReactNode {
  const desk = useDesk();
  const { view, session } = desk;
  const result = view.drill?.result;
  const refusal = view.halted ? { message: view.halted } : outcome?.done === false ? outcome.refusal : undefined;

  let words = outcome?.done ? outcome.message : '';
  if (result) words = `The drill has ended: ${result.passed ? 'passed' : 'not yet passed'}.`;
  else if (entry)
    words = `${entry.shunt ? 'Shunt route' : 'Route'} from signal ${entry.signal}: now click a lit exit, however far. Esc drops it.`;
  else if (!words && coaching && session.mode === 'enforce') words = firstSteps(desk);

  return (
    <div className="prompt">
      {refusal && <Refused refusal={refusal} />}
      <p className="grow" role="status">
        {words}
      </p>
      {view.rate === 0 && !result && (
        <button className="primary" onClick={() => void ask({ type: 'clock', rate: 1 })}>
          Start the clock
        </button>
      )}
    </div>
  );
}
