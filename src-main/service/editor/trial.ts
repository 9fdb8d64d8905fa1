/** The model signaller works a railway under the monitor, so that its author can watch. */
import { TimetableTable } from '../../layout/editing/timetable-table.ts';
import { Untimely } from '../../layout/input-error.ts';
import { layoutFrom } from '../../layout/load.ts';
import type { Layout } from '../../layout/model.ts';
import { plannedGraphOf } from '../../layout/planned-graph.ts';
import type { Trial } from '../../protocol/editing.ts';
import { isFinding } from '../../protocol/events.ts';
import { formatTime } from '../../protocol/time.ts';
import type { IndicationChange } from '../../protocol/view.ts';
import { GraphPlotter } from '../../records/train-graph.ts';
import { bookTrains } from '../../training/book-trains.ts';
import { isDrill, type Drill } from '../../training/drill.ts';
import { simulating } from '../../training/simulate.ts';
import { madeInSlices } from '../slices.ts';

/** Long enough after the last booking for a train that is stuck to be known for one. */
const AFTER_S = 3600;
const MOST_HOURS = 6;

export const NO_WAY_THROUGH =
  'No train can be run yet. It needs a train type, a boundary to come in by, and signals that lead it to a boundary.';

function withMadeUpTrains(layout: Layout): Layout {
  const bookings = bookTrains(layout);
  if (bookings.length === 0) throw new Untimely(NO_WAY_THROUGH);
  return layoutFrom({ ...layout.source, timetable: { path: 'timetable.csv', text: TimetableTable.of(bookings).text } });
}

export async function trialOf(subject: Layout | Drill): Promise<Trial> {
  const own = isDrill(subject) ? subject.layout : subject;
  const layout = own.services.size > 0 ? own : withMadeUpTrains(own);
  const { startS } = layout;
  const planned = plannedGraphOf(layout);
  const lastS = planned.planned.reduce((most, { points }) => Math.max(most, points.at(-1)?.[0] ?? 0), startS);
  const hours = Math.min((lastS + AFTER_S - startS) / 3600, MOST_HOURS);

  const plotter = new GraphPlotter(layout.diagram);
  const changes: Trial['changes'] = [];
  const findings: string[] = [];
  let seq = 0;
  const { trainsCompleted, standing, unsafe, unworkable, simulatedSeconds } = await madeInSlices(
    simulating(layout, { hours, seed: 1, faults: false, untilDone: true }, (events) => {
      for (const event of events) {
        plotter.add({ ...event, seq: ++seq });
        if (event.kind === 'indication') changes.push([event.timeS, event.data.changes as IndicationChange[]]);
        if (isFinding(event)) findings.push(`${formatTime(event.timeS)} ${event.text}`);
      }
    }),
  );
  const endS = startS + simulatedSeconds;
  return {
    madeUp: layout !== own,
    isCutShort: trainsCompleted < layout.services.size && lastS + AFTER_S > endS + 1,
    trains: layout.services.size,
    completed: trainsCompleted,
    troubles: [
      ...standing.map(({ train, where, waitsFor }) => `${train} is stuck ${where}. It waits for ${waitsFor}.`),
      ...unsafe,
      ...findings,
      ...unworkable,
    ].slice(0, 200),
    startS,
    endS,
    graph: { ...planned, trains: plotter.graphAt(endS).trains },
    changes,
  };
}
