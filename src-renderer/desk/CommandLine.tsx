import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { complete, parseCommand } from '../../src-main/protocol/language.ts';
import { VERBS } from '../../src-main/protocol/verbs.ts';
import { splitWords, WordError, type NameKind } from '../../src-main/protocol/words.ts';
import { exitsFrom } from '../diagram/targets.ts';
import { Sheet } from '../Sheet.tsx';
import { useDesk, type DeskContext } from './context.ts';
import { inOrder } from './forms/Choice.tsx';
import { namesOf } from './names.ts';

const OPTIONS_SHOWN = 12;

function completionsOf(desk: DeskContext, kind: NameKind, line: string): string[] {
  const [verb, entry] = splitWords(line);
  if (kind === 'exit' && entry && (verb === 'route' || verb === 'shunt'))
    return inOrder([...exitsFrom(desk.session.diagram, { signal: entry, shunt: verb === 'shunt' })]);
  if (verb === 'emergency-call')
    return inOrder(
      desk.view.parties.flatMap(({ name, role }) => (role === 'driver' || role === 'officer' ? name : [])),
    );
  return inOrder([...namesOf(desk, kind), ...(kind === 'train' ? desk.view.registered : [])]);
}

function sharedStart([first = '', ...others]: string[]): string {
  let length = 0;
  while (length < first.length && others.every((other) => other[length] === first[length])) length++;
  return first.slice(0, length);
}

export function CommandLine({ onError }: { onError: (message: string) => void }): ReactNode {
  const desk = useDesk();
  const input = useRef<HTMLInputElement>(null);
  const [line, setLine] = useState('');
  const [history, setHistory] = useState({ lines: [] as string[], back: 0 });
  const { stem, options } = line
    ? complete(line, (kind) => completionsOf(desk, kind, line))
    : { stem: '', options: [] };

  useEffect(() => {
    const onKeyDown = (event: globalThis.KeyboardEvent): void => {
      if (event.key !== '/' || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  const submit = (): void => {
    if (!line.trim()) return;
    try {
      void desk.send(parseCommand(line));
      setHistory({ lines: [...history.lines, line], back: 0 });
      setLine('');
    } catch (error) {
      if (!(error instanceof WordError)) throw error;
      onError(error.message);
    }
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const completed = stem + sharedStart(options) + (options.length === 1 ? ' ' : '');
    if (event.key === 'Enter') submit();
    // With nothing to add, Tab moves on as it does anywhere else.
    else if (event.key === 'Tab' && !event.shiftKey && completed.length > line.length) setLine(completed);
    else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      const back = Math.min(Math.max(history.back + (event.key === 'ArrowUp' ? 1 : -1), 0), history.lines.length);
      setHistory({ ...history, back });
      setLine(history.lines[history.lines.length - back] ?? '');
    } else return;
    event.preventDefault();
  };

  return (
    <footer className="command-line">
      <label htmlFor="command" className="caption">
        Command
      </label>
      <input
        id="command"
        ref={input}
        className="mono"
        value={line}
        onChange={({ target }) => setLine(target.value)}
        onKeyDown={onKeyDown}
        placeholder="Press / to type. Tab completes."
        autoComplete="off"
        spellCheck={false}
      />
      <div className="options grow" role="group" aria-label="Completions">
        {options.slice(0, OPTIONS_SHOWN).map((option) => (
          <button
            key={option}
            className="mono"
            tabIndex={-1}
            onClick={() => {
              setLine(`${stem}${option} `);
              input.current?.focus();
            }}
          >
            {option}
          </button>
        ))}
        {options.length > OPTIONS_SHOWN && <span className="quiet">…</span>}
      </div>
      <Sheet button="Commands" title="Commands">
        <div className="scrolls" tabIndex={0} role="region" aria-label="Every command">
          <table>
            <tbody>
              {Object.values(VERBS).map(({ usage, does }) => (
                <tr key={usage}>
                  <td className="mono">{usage}</td>
                  <td>{does}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <p className="quiet">
            In an authority: <span className="mono">last left TRAIN | in TRAIN TRACK | none | unknown</span>, then{' '}
            <span className="mono">
              failed none | signal NAME | points NAME | track NAME | crossing NAME | obstruction TRACK
            </span>
            , then <span className="mono">block clear | occupied | unknown</span>. Put quotes round a name that has
            spaces.
          </p>
        </div>
      </Sheet>
    </footer>
  );
}
