/** A register of any length, latest first. Only the rows in view are drawn, and more are fetched as its end comes near. */
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { realTime } from '../../src-main/protocol/dates.ts';
import type { Filters, RegisterRow } from '../../src-main/protocol/review.ts';
import { formatTime } from '../../src-main/protocol/time.ts';
import { ask } from '../bridge.ts';
import type { Opening } from './Review.tsx';
import { SignatureNote } from './SignatureNote.tsx';

const PAGE = 200;
const HEADINGS = ['Recorded', 'Trainee', 'Railway', 'Desk time', 'Outcome', 'Entry, latest first'];

const openingOf = ({ kind, seq, session }: RegisterRow): Opening =>
  kind === 'authority' ? { entry: seq } : kind === 'assessor' ? { assessors: true } : { session, seq };

interface Props {
  filters: Filters;
  onOpen: (opening: Opening) => void;
  /** What was opened is over it. */
  covered: boolean;
}

export function RegisterRows({ filters, onOpen, covered }: Props): ReactNode {
  const [{ rows, ended, error }, setFound] = useState<{ rows: RegisterRow[]; ended: boolean; error?: string }>({
    rows: [],
    ended: false,
  });
  const frame = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- The React Compiler, which this would trouble, is not used.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => 26,
    overscan: 10,
  });
  const items = list.getVirtualItems();
  const wanted = !ended && (items.at(-1)?.index ?? 0) >= rows.length - PAGE / 2;
  const asked = JSON.stringify({ filters, before: rows.at(-1)?.seq });
  useEffect(() => {
    if (!wanted) return;
    const page = JSON.parse(asked) as { filters: Filters; before?: number };
    void ask({ type: 'register', ...page, limit: PAGE }).then((reply) =>
      setFound((found) => {
        if (found.rows.at(-1)?.seq !== page.before) return found;
        return 'error' in reply
          ? { ...found, ...reply, ended: true }
          : { rows: [...found.rows, ...reply.result], ended: reply.result.length < PAGE };
      }),
    );
  }, [wanted, asked]);
  // A session that was opened may have been ended or signed off, and its row must not show the verdict before.
  const [opened, setOpened] = useState<string>();
  useEffect(() => {
    if (covered || opened === undefined) return;
    void ask({ type: 'register', filters: { register: 'sessions', session: opened }, limit: 1 }).then((reply) => {
      const [fresh] = 'result' in reply ? reply.result : [];
      setFound((found) => ({ ...found, rows: found.rows.map((row) => (row.seq === fresh?.seq ? fresh : row)) }));
    });
  }, [covered, opened]);
  const open = (row: RegisterRow): void => {
    setOpened(row.session);
    onOpen(openingOf(row));
  };

  return (
    <div
      ref={frame}
      className="scrolls register"
      role="table"
      aria-label="Entries"
      aria-rowcount={ended ? rows.length + 1 : -1}
    >
      <div role="row" className="quiet headings">
        {HEADINGS.map((heading) => (
          <span key={heading} role="columnheader">
            {heading}
          </span>
        ))}
      </div>
      <div role="rowgroup" style={{ height: list.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const row = rows[index];
          return (
            row && (
              <div
                key={row.seq}
                ref={list.measureElement}
                data-index={index}
                role="row"
                aria-rowindex={index + 2}
                style={{ top: start }}
              >
                <span role="cell" className="quiet">
                  {realTime(row.recordedAt)}
                </span>
                <span role="cell">{row.trainee}</span>
                <span role="cell" className="quiet">
                  {row.layout}
                </span>
                <span role="cell" className="mono">
                  {formatTime(row.timeS)}
                </span>
                <span role="cell" className={/breach|refused|overrun/.test(row.outcome) ? 'wrong' : 'quiet'}>
                  {row.outcome}
                  <SignatureNote {...row} />
                </span>
                <span role="cell">
                  <button onClick={() => open(row)}>{row.text}</button>
                </span>
              </div>
            )
          );
        })}
      </div>
      {ended && (error ?? rows.length === 0) && (
        <div role="row">
          <span role="cell" className={error ? 'wrong whole' : 'quiet whole'}>
            {error ?? 'No entry matches.'}
          </span>
        </div>
      )}
    </div>
  );
}
