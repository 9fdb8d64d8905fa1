import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Found } from './finding.ts';

interface Props {
  find: (typed: string) => Found[];
  onFound: (found: Found) => void;
}

/** Ctrl+F comes here, unless a sheet covers it. */
export function FindBox({ find, onFound }: Props): ReactNode {
  const id = useId();
  const box = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState(0);
  useEffect(() => {
    const onKey = (event: globalThis.KeyboardEvent): void => {
      if (event.key !== 'f' || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
      box.current?.focus();
      if (document.activeElement === box.current) event.preventDefault();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  const matches = find(typed);
  const type = (text: string): void => {
    setTyped(text);
    setChosen(0);
  };
  const take = (found: Found | undefined): void => {
    if (!found) return;
    type('');
    onFound(found);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (!typed) return;
    if (step !== undefined) setChosen((chosen + step) % (matches.length || 1));
    else if (event.key === 'Enter') take(matches[chosen]);
    else if (event.key === 'Escape') type('');
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const isOpen = matches.length > 0;
  return (
    <div className="find">
      <input
        ref={box}
        role="combobox"
        aria-label="Find"
        aria-expanded={isOpen}
        aria-controls={isOpen ? id : undefined}
        aria-activedescendant={isOpen ? `${id}-${chosen}` : undefined}
        placeholder="Find"
        title="A train, signal, points, track, place or kilometrage (Ctrl+F)"
        autoComplete="off"
        value={typed}
        onChange={({ target }) => type(target.value)}
        onBlur={() => type('')}
        onKeyDown={onKeyDown}
      />
      {isOpen && (
        <ul id={id} role="listbox" aria-label="Found" className="popover">
          {matches.map((found, index) => (
            <li
              key={found.title}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === chosen}
              onMouseDown={(event) => {
                event.preventDefault();
                take(found);
              }}
            >
              {found.title}
            </li>
          ))}
        </ul>
      )}
      {!isOpen && typed.trim() && (
        <p className="popover quiet" role="alert">
          Nothing on the diagram has that name.
        </p>
      )}
    </div>
  );
}
