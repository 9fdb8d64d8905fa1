import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Command } from '../../src-main/protocol/commands.ts';
import { complete, parseCommand } from '../../src-main/protocol/language.ts';
import { VERBS } from '../../src-main/protocol/verbs.ts';
import type { SessionInfo } from '../../src-main/protocol/view.ts';
import { splitWords, WordError, type NameKind } from '../../src-main/protocol/words.ts';
import { exitsFrom } from '../diagram/targets.ts';
import { Sheet } from '../Sheet.tsx';
import { Countdown } from './calls/Countdown.tsx';
import { TakenAs } from './calls/TakenAs.tsx';
import { useUtterance } from './calls/utterance.ts';
import { useDesk, type DeskContext } from './context.ts';
import { inOrder } from './forms/Choice.tsx';
import { Lamps } from './hearing/Lamps.tsx';
import { namesOf } from './names.ts';
import { hasVerb, isPaper, NOT_IN_A_PAPER } from './paper.ts';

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

/** It begins with a verb that this desk does not have, whose usage would list the steps. */
function isKeptBack(session: SessionInfo, line: string): boolean {
  const verb = /\S+/.exec(line)?.[0].toLowerCase() ?? '';
  return !hasVerb(session, verb as Command['type']);
}

/** The line as a command, if it is one, and otherwise what is wrong with it. */
function read(session: SessionInfo, line: string): Command | string {
  if (isKeptBack(session, line)) return NOT_IN_A_PAPER;
  try {
    return parseCommand(line);
  } catch (error) {
    if (!(error instanceof WordError)) throw error;
    return isPaper(session)
      ? error.message.replace(/The commands are .*/, 'Press Commands to see them.')
      : error.message;
  }
}

export function CommandLine(): ReactNode {
  const desk = useDesk();
  const input = useRef<HTMLInputElement>(null);
  const [line, setLine] = useState('');
  const [history, setHistory] = useState({ lines: [] as string[], back: 0 });
  const { stem, options: all } =
    line && !isKeptBack(desk.session, line)
      ? complete(line, (kind) => completionsOf(desk, kind, line))
      : { stem: '', options: [] };
  const options = stem.trim() ? all : all.filter((verb) => !isKeptBack(desk.session, verb));

  useEffect(() => {
    const onKeyDown = (event: globalThis.KeyboardEvent): void => {
      const { key, target } = event;
      if (key !== '/' || target instanceof HTMLInputElement || (target instanceof HTMLTextAreaElement && target.value))
        return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  const done = (): void => {
    setHistory({ lines: [...history.lines, line], back: 0 });
    setLine((now) => (now === line ? '' : now));
  };
  const command = line.trim() ? read(desk.session, line) : undefined;
  const speech =
    typeof command === 'object' && (command.type === 'speak' || command.type === 'say') ? command : undefined;
  const { taken, isFresh, held, say, release, takeBack } = useUtterance(speech, done);
  const edit = (fresh: string): void => {
    takeBack();
    setLine(fresh);
  };
  const onLine = (act: () => void) => (): void => {
    act();
    input.current?.focus();
  };
  const submit = (): void => {
    if (held) release();
    else if (speech) say();
    else if (typeof command === 'string') desk.refuse(command);
    else if (command) {
      void desk.send(command);
      done();
    }
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const completed = stem + sharedStart(options) + (options.length === 1 ? ' ' : '');
    if (event.key === 'Enter') {
      if (!event.repeat) submit();
    }
    // With nothing to add, Tab moves on as it does anywhere else.
    else if (event.key === 'Tab' && !event.shiftKey && completed.length > line.length) edit(completed);
    else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      const back = Math.min(Math.max(history.back + (event.key === 'ArrowUp' ? 1 : -1), 0), history.lines.length);
      setHistory({ ...history, back });
      edit(history.lines[history.lines.length - back] ?? '');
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
        onChange={({ target }) => edit(target.value)}
        onKeyDown={onKeyDown}
        placeholder="Press / to type. Tab completes."
        autoComplete="off"
        spellCheck={false}
      />
      {held && <Countdown held={held} onSay={onLine(release)} onTakeBack={onLine(takeBack)} />}
      {!held && taken && (
        <div className="reading" data-fresh={isFresh} aria-live="polite">
          <TakenAs taken={taken} />
        </div>
      )}
      <div className="options grow" role="group" aria-label="Completions">
        {options.slice(0, OPTIONS_SHOWN).map((option) => (
          <button
            key={option}
            className="mono"
            tabIndex={-1}
            onClick={() => {
              edit(`${stem}${option} `);
              input.current?.focus();
            }}
          >
            {option}
          </button>
        ))}
        {options.length > OPTIONS_SHOWN && <span className="quiet">…</span>}
      </div>
      <Lamps view={desk.view} />
      <Sheet button="Commands" title="Commands">
        <div className="scrolls" tabIndex={0} role="region" aria-label="Every command">
          <table>
            <tbody>
              {Object.entries(VERBS)
                .filter(([verb]) => !isKeptBack(desk.session, verb))
                .map(([, { usage, does }]) => (
                  <tr key={usage}>
                    <td className="mono">{usage}</td>
                    <td>{does}</td>
                  </tr>
                ))}
            </tbody>
          </table>
          {!isPaper(desk.session) && (
            <p className="quiet">
              In an authority: <span className="mono">last left TRAIN | in TRAIN TRACK | none | unknown</span>, then{' '}
              <span className="mono">
                failed none | signal NAME | points NAME | track NAME | crossing NAME | obstruction TRACK
              </span>
              , then <span className="mono">block clear | occupied | unknown</span>.
            </p>
          )}
          <p className="quiet">Put quotes round a name that has spaces.</p>
        </div>
      </Sheet>
    </footer>
  );
}
