/** The desk's train graph. It is drawn from the timetable, the diagram and the log, and so tells no more than they do. */
import type { Service } from '../layout/model.ts';
import { bareGraphOf, plannedRuns } from '../layout/planned-graph.ts';
import { remembered } from '../layout/remembered.ts';
import { isAddition } from '../protocol/events.ts';
import { runsWithin, type Run, type TrainGraph } from '../protocol/train-graph.ts';
import type { PermanentRecord } from '../records/record.ts';
import { GraphPlotter } from '../records/train-graph.ts';
import type { LiveExercise } from './live-exercise.ts';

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

  between(fromS: number, toS: number): TrainGraph {
    const { info, exercise, view } = this.#live;
    for (const entry of this.#record.entriesOf(info.id, this.#plottedTo)) {
      this.#plottedTo = entry.seq;
      if (!isAddition(entry)) this.#plotter.add(entry);
    }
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
}
