import { useState, type ReactNode } from 'react';
import type { RuleProgress } from '../../src-main/protocol/course.ts';
import type { Listing } from '../../src-main/protocol/messages.ts';
import { Choice } from '../desk/forms/Choice.tsx';

interface Props {
  layouts: Listing[];
  rules: RuleProgress[];
  practisable: string[];
  onMake: (layoutId: string, rules: string[], weak?: true) => void;
}

export function NewDrill({ layouts, rules, practisable, onMake }: Props): ReactNode {
  const [layoutId, setLayoutId] = useState(layouts[0]?.id ?? '');
  const [rule, setRule] = useState<string>();
  const weak = rules.filter((each) => each.weak);
  const applying = layouts.find(({ id }) => id === layoutId)?.rules ?? [];
  return (
    <div className="stack fields wide roomy">
      <p className="quiet">
        A new drill is made each time. You are given it only once the model signaller has passed it.
      </p>
      <Choice
        label="Railway"
        value={layoutId}
        options={layouts.map(({ id, title }) => [id, title])}
        onChange={(chosen) => {
          setLayoutId(chosen ?? layoutId);
          setRule(undefined);
        }}
      />
      <Choice
        label="Rule to practise"
        value={rule}
        options={rules
          .filter(({ id }) => practisable.includes(id) && applying.includes(id))
          .map(({ id, title }) => [id, title])}
        onChange={setRule}
      />
      <div className="row">
        <button className="primary" onClick={() => onMake(layoutId, rule ? [rule] : [])}>
          {rule ? 'Make a drill for this rule' : 'Make any drill'}
        </button>
        <button onClick={() => onMake(layoutId, [], true)}>Practise my weak spots</button>
      </div>
      {weak.length > 0 && <h2 className="caption">Broken the last time that you met them</h2>}
      <ul>
        {weak.map(({ id, title }) => (
          <li key={id}>{title}</li>
        ))}
      </ul>
    </div>
  );
}
