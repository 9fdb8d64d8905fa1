/** The timetable, a row for each thing that a train does, beside its train graph. */
import { useState, type ReactNode } from 'react';
import type { Sketch } from '../../src-main/protocol/editing.ts';
import { rangeOf } from '../../src-main/protocol/train-graph.ts';
import { FileButton } from '../files.tsx';
import { TimeAndDistance } from '../graph/TimeAndDistance.tsx';
import type { Editing } from './editing.ts';
import { NewTrain } from './NewTrain.tsx';
import { TimetableRows, type Cursor } from './TimetableRows.tsx';
import { graphSpan } from './trial.ts';

interface Props {
  sketch: Sketch;
  cursor: Cursor | undefined;
  isFrozen: boolean;
  edit: Editing;
  onCursor: (cursor: Cursor | undefined) => void;
}

export function Timetable({
  sketch: { timetable: sheet, graph, problems },
  cursor,
  isFrozen,
  edit,
  onCursor,
}: Props): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const trainAt = sheet?.columns.findIndex(({ is }) => is === 'train') ?? 0;
  const cells = cursor && sheet?.rows[cursor.row];
  const train = cells?.[trainAt];
  const addRow = async (): Promise<void> => {
    if (!sheet) return;
    const row = cells ? cursor.row + 1 : sheet.rows.length;
    const fresh = sheet.columns.map(({ is }) => (is === 'train' ? (train ?? 'T1') : is === 'action' ? 'stop' : ''));
    if (!(await edit({ is: 'rows', row, count: 0, rows: [fresh] }))) onCursor({ row, takesFocus: true });
  };
  const [fromS, toS] = rangeOf(graph?.planned.flatMap(({ points }) => points.map(([timeS]) => timeS)) ?? []);
  const atS = graph?.planned.find((run) => run.train === train)?.points[0]?.[0];
  return (
    <div className="timetable">
      <fieldset className="row" disabled={isFrozen} aria-label="Change the timetable">
        <FileButton
          label="Bring in a workbook…"
          extension=".xlsx,.xlsm,.csv,.tsv,.txt"
          onFile={(file) => void edit({ is: 'timetable', ...file })}
        />
        {sheet && (
          <>
            <NewTrain sheet={sheet} edit={edit} onBooked={(row) => onCursor({ row })} />
            <button
              title="One for each way through, and for each track that a train can stop on"
              onClick={() => void edit({ is: 'book-trains' })}
            >
              Make up trains
            </button>
            <button onClick={() => void addRow()}>Add a row</button>
            <button
              disabled={!cells}
              onClick={() => cursor && void edit({ is: 'rows', row: cursor.row, count: 1, rows: [] })}
            >
              Delete row
            </button>
            <button disabled={!train} onClick={() => train && void edit({ is: 'cancel-train', train })}>
              Delete train
            </button>
            <label className="row">
              <input type="checkbox" checked={showsAll} onChange={({ target }) => setShowsAll(target.checked)} /> Every
              column
            </label>
            <span className="quiet grow file">
              {sheet.rows.length > 0 && sheet.file}
              {sheet.isCopy && ': a change here is made to a CSV copy'}
            </span>
          </>
        )}
      </fieldset>
      {!sheet ? (
        <p className="quiet">
          The timetable cannot be shown until its problems, and those of the track, are put right.
        </p>
      ) : sheet.rows.length === 0 ? (
        <p className="quiet">
          No train is booked yet. A workbook may have a row for each call, or a column for each train.
        </p>
      ) : (
        <TimetableRows {...{ sheet, problems, cursor, showsAll, isFrozen, edit, onCursor }} />
      )}
      {graph && graph.planned.length > 0 ? (
        <TimeAndDistance
          graph={graph}
          {...graphSpan(Math.min(Math.max(fromS, sheet?.startS ?? 0), toS), toS, atS ?? fromS)}
          timeS={atS}
        />
      ) : (
        !!sheet?.rows.length && <p className="quiet">The train graph is drawn when there are no problems.</p>
      )}
    </div>
  );
}
