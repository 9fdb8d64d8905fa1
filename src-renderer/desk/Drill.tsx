import type { ReactNode } from 'react';
import { counted } from '../../src-main/protocol/prose.ts';
import type { DrillResult, DrillView } from '../../src-main/protocol/view.ts';
import { ask } from '../bridge.ts';
import { useDesk } from './context.ts';

function verdictOf({ objectives }: DrillView, { passed, findings }: DrillResult): string {
  const unmet = objectives.filter(({ met }) => !met).length;
  const reasons = [
    unmet > 0 && `${counted(unmet, 'objective')} not met`,
    findings.length > 0 && `${counted(findings.length, 'act')} against the rules`,
  ];
  return passed ? 'Passed.' : `Not yet passed: ${reasons.filter(Boolean).join(', ')}.`;
}

export function Drill({ drill }: { drill: DrillView }): ReactNode {
  const { drill: brief, offer, trainee, mode } = useDesk().session;
  const { objectives, result } = drill;
  return (
    <div className="stack">
      <h3>{result ? verdictOf(drill, result) : brief?.title}</h3>
      {!result && <p>{brief?.briefing}</p>}
      {result && offer && (
        <div className="row">
          <button onClick={() => void ask({ type: 'open', offer, trainee, mode })}>Try again</button>
        </div>
      )}
      <ul>
        {objectives.map(({ text, met }) => (
          <li key={text} className={met ? undefined : 'quiet'}>
            <span className="mono">{met ? '[x]' : '[ ]'}</span> {text}
          </li>
        ))}
      </ul>
      {!result && (
        <p className="quiet">
          To pass, meet each objective and break no rule. An act that a rule has to stop counts as broken.
        </p>
      )}
      {result?.incidents.map((incident) => (
        <p key={incident} className="wrong">
          {incident}
        </p>
      ))}
      {result?.findings.map(({ rule, time, message, refused }, index) => (
        <p key={index}>
          <time>{time}</time>{' '}
          <b>
            {refused ? 'Stopped by' : 'Breach of'} {rule}.
          </b>{' '}
          {message}
        </p>
      ))}
    </div>
  );
}
