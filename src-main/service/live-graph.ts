/** The desk's train graph. It is drawn from the timetable, the diagram and the log, and so tells no more than they do. */
import { setImmediate } from 'node:timers/promises';
import type { Service } from '../layout/model.ts';
import { bareGraphOf, plannedRuns } from '../layout/planned-graph.ts';
import { remembered } from '../layout/remembered.ts';
import { isAddition } from '../protocol/events.ts';
import { runsWithin, type Run, type TrainGraph } from '../protocol/train-graph.ts';
import type { PermanentRecord } from '../records/record.ts';
import { GraphPlotter } from '../records/train-graph.ts';
import type { LiveExercise } from './live-exercise.ts';

/** Other desks are answered between one lot and the next, when a graph is first opened late in a long session. */
const ENTRIES_A_TURN = 1000;

export class LiveGraph {
  readonly #record: PermanentRecord;
  readonly #live: LiveExercise;
  readonly #plotter: GraphPlotter;
  readonly #posts: TrainGraph['posts'];
  readonly #runsOf: (service: Service) => Run[];
  #plottedTo = 0;

  constructor(record: PermanentRecord, live: LiveExercise) {
    const { layout } = live.exercise.world;
    this.#record = record;
    this.#live = live;
    this.#plotter = new GraphPlotter(layout.diagram);
    this.#posts = bareGraphOf(layout).posts;
    this.#runsOf = remembered((service: Service) => plannedRuns(layout, service));
  }

  async between(fromS: number, toS: number): Promise<TrainGraph> {
    while (this.#plotMore() === ENTRIES_A_TURN) await setImmediate();
    const { exercise, view } = this.#live;
    const graph = this.#plotter.graphAt(view.timeS);
    const { layout, coming, waiting, expected } = exercise.world;
    // A drill runs only some of its layout's trains.
    const booked = new Set([...graph.trains.map(({ train }) => train), ...coming, ...waiting, ...expected]);
    const planned = [...booked]
      .flatMap((number) => layout.services.get(number) ?? [])
      .filter(({ origin }) => origin && origin.timeS <= toS)
      .flatMap(this.#runsOf);
    return {
      ...graph,
      posts: this.#posts,
      planned: runsWithin(planned, fromS, toS),
      trains: runsWithin(graph.trains, fromS, toS),
    };
  }

  /** Gives how many entries it read. */
  #plotMore(): number {
    const entries = this.#record.entriesOf(this.#live.info.id, this.#plottedTo, ENTRIES_A_TURN);
    for (const entry of entries) if (!isAddition(entry)) this.#plotter.add(entry);
    this.#plottedTo = entries.at(-1)?.seq ?? this.#plottedTo;
    return entries.length;
  }
}
