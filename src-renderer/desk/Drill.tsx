import type { ReactNode } from 'react';
import type { DrillView } from '../../src-main/protocol/view.ts';
import { useDesk } from './context.ts';
import { termsWords } from './paper.ts';

export function Objectives({ objectives }: Pick<DrillView, 'objectives'>): ReactNode {
  return (
    <ul>
      {objectives.map(({ text, met }) => (
        <li key={text} className={met ? undefined : 'quiet'}>
          <span className="mono">{met ? '[x]' : '[ ]'}</span> {text}
        </li>
      ))}
    </ul>
  );
}

export function Drill({ drill: { objectives } }: { drill: DrillView }): ReactNode {
  const { drill } = useDesk().session;
  return (
    <div className="stack">
      <h3>{drill?.title}</h3>
      <p>{drill?.briefing}</p>
      <Objectives objectives={objectives} />
      <p className="quiet">
        {drill?.paper
          ? `This is a paper. Say everything in your own words, and ring whom you think you should. ${termsWords(drill.paper)}`
          : 'To pass, meet each objective, do each duty and break no rule. An act that a rule has to stop counts as broken.'}
      </p>
    </div>
  );
}
