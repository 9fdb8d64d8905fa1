import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { MarkedProblem, TimetableSheet } from '../../src-main/protocol/editing.ts';
import { capitalised } from '../../src-main/protocol/prose.ts';
import { clamp } from '../diagram/geometry.ts';
import { Committed } from './Committed.tsx';
import type { Editing } from './editing.ts';

export interface Cursor {
  row: number;
  takesFocus?: true;
}

const ROW_PX = 24;
const ALWAYS = ['train', 'action', 'place', 'track', 'arrive', 'depart', 'type'];
/** In characters. */
const [NARROWEST, WIDEST] = [5, 24];

interface Props {
  sheet: TimetableSheet;
  problems: MarkedProblem[];
  cursor: Cursor | undefined;
  showsAll: boolean;
  isFrozen: boolean;
  edit: Editing;
  onCursor: (cursor: Cursor) => void;
}

export function TimetableRows({
  sheet: { columns, rows },
  problems,
  cursor,
  showsAll,
  isFrozen,
  edit,
  onCursor,
}: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const lists = useId();
  // oxlint-disable-next-line react/incompatible-library
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_PX,
    overscan: 6,
    scrollPaddingEnd: ROW_PX,
  });
  const focus = (row: number, column: number): void =>
    frame.current?.querySelector<HTMLElement>(`[data-cell="${row} ${column}"]`)?.focus();
  const placeAt = columns.findIndex(({ is }) => is === 'place');
  useEffect(() => {
    if (!cursor) return undefined;
    list.scrollToIndex(cursor.row);
    const timer = cursor.takesFocus && setTimeout(() => focus(cursor.row, placeAt), 50);
    return () => clearTimeout(timer);
  }, [cursor, list, placeAt]);

  const shown = [...columns.entries()].filter(
    ([index, { is }]) => showsAll || ALWAYS.includes(is ?? '') || rows.some((cells) => cells[index]),
  );
  const gridTemplateColumns = shown
    .map(([index, { heading }]) =>
      rows.reduce((most, cells) => Math.max(most, cells[index]?.length ?? 0), heading.length),
    )
    .map((length) => `minmax(${clamp(length, NARROWEST, WIDEST) + 2}ch, 1fr)`)
    .join(' ');
  const trainAt = columns.findIndex(({ is }) => is === 'train');
  const onKeyDown = (event: KeyboardEvent, row: number, column: number): void => {
    const by = event.altKey ? undefined : { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    focus(row + by, column);
  };
  return (
    <div
      ref={frame}
      className="scrolls timetable-rows"
      role="table"
      aria-label="Timetable"
      aria-rowcount={rows.length + 1}
    >
      <div role="row" className="headings" style={{ gridTemplateColumns }}>
        {shown.map(([index, { heading }]) => (
          <span key={index} role="columnheader">
            {capitalised(heading)}
          </span>
        ))}
      </div>
      <div role="rowgroup" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index: row, start }) => {
          const cells = rows[row] ?? [];
          const own = problems.filter((problem) => problem.row === row);
          return (
            <div
              key={row}
              role="row"
              aria-rowindex={row + 2}
              aria-current={cursor?.row === row}
              data-first={cells[trainAt] !== rows[row - 1]?.[trainAt]}
              data-warning={own[0] && own.every(({ warning }) => warning)}
              title={own.map(({ message }) => capitalised(message)).join('\n') || undefined}
              style={{ gridTemplateColumns, top: start, height: ROW_PX }}
            >
              {shown.map(([column, { heading, choices }]) => (
                <span key={column} role="cell">
                  <Committed
                    aria-label={`${capitalised(heading)}, row ${row + 1}`}
                    data-cell={`${row} ${column}`}
                    list={choices && lists + column}
                    readOnly={isFrozen}
                    value={cells[column] ?? ''}
                    onFocus={({ target }) => {
                      target.select();
                      if (cursor?.row !== row) onCursor({ row });
                    }}
                    onKeyDown={(event) => onKeyDown(event, row, column)}
                    onCommit={(value) => edit({ is: 'cell', row, column, value })}
                  />
                </span>
              ))}
            </div>
          );
        })}
      </div>
      {shown.map(
        ([column, { choices }]) =>
          choices && (
            <datalist key={column} id={lists + column}>
              {choices.map((choice) => (
                <option key={choice} value={choice} />
              ))}
            </datalist>
          ),
      )}
    </div>
  );
}
