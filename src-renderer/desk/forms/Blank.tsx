import type { ReactNode } from 'react';

interface Props {
  label: string;
  type?: 'number' | 'time' | 'text';
  value: string;
  onChange: (value: string) => void;
}

/** A labelled space to write in. */
export function Blank({ label, type = 'number', value, onChange }: Props): ReactNode {
  return (
    <label className="choice-of blank">
      <span className="quiet">{label}</span>
      <input
        type={type}
        step={type === 'number' ? 'any' : undefined}
        maxLength={300}
        autoComplete="off"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}
