import type { ReactNode } from 'react';

export type Option = string | readonly [value: string, text: string];

interface Props {
  label: string;
  value: string | undefined;
  options: readonly Option[];
  onChange: (value: string | undefined) => void;
}

/** A labelled list that starts with nothing chosen: no form suggests its own answer. */
export function Choice({ label, value, options, onChange }: Props): ReactNode {
  const pairs = options.map((option) => (typeof option === 'string' ? ([option, option] as const) : option));
  return (
    <label className="choice-of">
      <span className="quiet">{label}</span>
      <select aria-label={label} value={value ?? ''} onChange={({ target }) => onChange(target.value || undefined)}>
        <option value="">…</option>
        {pairs.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export const inOrder = (names: string[]): string[] =>
  [...new Set(names)].toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }));
