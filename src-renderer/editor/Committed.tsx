import { useRef, useState, type ComponentProps, type ReactNode } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange' | 'onBlur'> {
  value: string;
  /** Gives the reason, if it is refused. */
  onCommit: (value: string) => Promise<string | undefined>;
  /** Enter hands it over even if it has not been changed. */
  confirms?: boolean;
}

/** A box whose text is handed over on Enter, or on leaving it. Text that is refused stays, to be put right. */
export function Committed({ value, onCommit, confirms, onKeyDown, ...rest }: Props): ReactNode {
  const [typed, setTyped] = useState<{ text: string; isRefused?: true }>();
  const sent = useRef<string>(undefined);
  const commit = async (text: string | undefined): Promise<void> => {
    if (text === undefined || text === sent.current) return;
    sent.current = text;
    const refusal = await onCommit(text);
    sent.current = undefined;
    setTyped((now) => (now?.text !== text ? now : refusal ? { text, isRefused: true } : undefined));
  };
  return (
    <input
      {...rest}
      value={typed?.text ?? value}
      aria-invalid={typed?.isRefused}
      autoComplete="off"
      spellCheck={false}
      maxLength={2000}
      onChange={({ target }) => setTyped({ text: target.value })}
      onBlur={() => (typed?.isRefused ? setTyped(undefined) : void commit(typed?.text))}
      onKeyDown={(event) => {
        const { key, ctrlKey, metaKey } = event;
        if (key === 'Enter') void commit(typed?.text ?? (confirms ? value : undefined));
        if (key === 'Escape') setTyped(undefined);
        // While there is typing to take back, these keys are the box's own.
        if (typed && (key === 'Escape' || ctrlKey || metaKey)) event.stopPropagation();
        onKeyDown?.(event);
      }}
    />
  );
}
