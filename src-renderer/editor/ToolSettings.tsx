import type { ReactNode } from 'react';
import type { Sketch } from '../../src-main/protocol/editing.ts';
import type { Setting, Tool } from './tools.ts';

interface Props {
  tool: Tool;
  forms: Sketch['forms'];
  setting: Setting;
  onSetting: (setting: Setting) => void;
}

export function ToolSettings({ tool, forms, setting, onSetting }: Props): ReactNode {
  const choice = (name: 'traffic' | 'signal' | 'sign', kind: keyof typeof forms, key: string): ReactNode => {
    const field = forms[kind]?.find((each) => each.key === key);
    return (
      <label className="row">
        {field?.label}
        <select
          aria-label={`New ${tool.label.toLowerCase()}: ${field?.label.toLowerCase()}`}
          value={setting[name]}
          onChange={({ target }) => onSetting({ ...setting, [name]: target.value })}
        >
          {field?.otherwise && <option value="">{field.otherwise}</option>}
          {field?.choices?.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
    );
  };
  const tick = (name: 'signalled' | 'turned', label: string): ReactNode => (
    <label className="row">
      <input
        type="checkbox"
        checked={setting[name]}
        onChange={({ target }) => onSetting({ ...setting, [name]: target.checked })}
      />
      {label}
    </label>
  );
  const fitting = tool.is === 'fitting' ? tool.fitting : undefined;
  return (
    <>
      {tool.is === 'track' && choice('traffic', 'line', 'traffic')}
      {(tool.is === 'track' || tool.is === 'piece') && tick('signalled', 'With its signals')}
      {tool.is === 'piece' && tick('turned', 'Turned round')}
      {(fitting === 'signal' || fitting === 'sign') && choice(fitting, fitting, 'kind')}
    </>
  );
}
