/** A session's trains against time and distance, from the steps of their numbers along the diagram and what was logged. */
import { sure } from '../layout/model.ts';
import type { Diagram } from '../protocol/diagram.ts';
import type { DeskEvent, RecordEntry } from '../protocol/events.ts';
import type { Extent } from '../protocol/extents.ts';
import { emptyGraph, rangeOf, spanOf, type Band, type Run, type TrainGraph } from '../protocol/train-graph.ts';
import type { DescribedTrain, IndicationChange } from '../protocol/view.ts';

type Entry = DeskEvent & Pick<RecordEntry, 'seq'>;

interface Running {
  run: Run;
  at: DescribedTrain;
  /** Where it was last known to be at a stand, if it has not moved since. */
  standsAt?: number;
}

export class GraphPlotter {
  readonly #diagram: Diagram;
  readonly #graph: TrainGraph;
  readonly #placeOf: Map<unknown, number>;
  readonly #running = new Map<unknown, Running>();
  /** Trains that are about to appear: at a boundary, or in the place of the train that forms them. */
  readonly #coming = new Map<unknown, 'entering' | { place: number | undefined }>();
  readonly #open = new Map<string, Band>();

  constructor(diagram: Diagram) {
    this.#diagram = diagram;
    this.#graph = emptyGraph(diagram);
    this.#placeOf = new Map(diagram.posts.map(({ name, km, at }) => [name, km ?? at[0]]));
  }

  /** A standing train's line runs on to this time. */
  graphAt(timeS: number): TrainGraph {
    const standing = new Map([...this.#running.values()].map(({ run, standsAt }) => [run, standsAt]));
    const trains = this.#graph.trains.map((run): Run => {
      const place = standing.get(run);
      return place === undefined ? run : { ...run, points: [...run.points, [timeS, place]] };
    });
    return { ...this.#graph, trains };
  }

  /** In the order of their times. */
  add(entry: Entry): void {
    const { seq, kind, timeS, text, data } = entry;
    if (kind === 'indication') {
      for (const [part, train, at] of data.changes as IndicationChange[])
        if (part === 'trains') this.#step(String(train), at as DescribedTrain | null, timeS);
    } else if (kind === 'movement') this.#move(entry);
    else if (kind === 'authority' && data.stage === 'issued') {
      const place = this.#plot(data.train, timeS, this.#placeOf.get(data.signal), true);
      if (place !== undefined) this.#graph.authorities.push({ seq, text, timeS, place });
    } else if (kind === 'can') this.#band(this.#graph.cans, 'CAN', ['declared', 'amended'], entry);
    else if (kind === 'work') this.#band(this.#graph.work, 'Work', ['in-force'], entry);
  }

  #ends({ piece, forward }: DescribedTrain): readonly number[] {
    const span = spanOf(sure(this.#diagram.pieces[piece])) ?? [];
    return forward ? span : span.toReversed();
  }

  #step(train: string, at: DescribedTrain | null, timeS: number): void {
    const known = this.#running.get(train);
    if (!at) {
      if (known?.standsAt !== undefined) this.#plot(train, timeS);
      return void this.#running.delete(train);
    }
    if (known?.at.piece === at.piece && known.at.forward === at.forward) return;
    const [entered, ahead] = this.#ends(at);
    if (known) {
      const hasTurned = known.at.forward !== at.forward && known.standsAt !== undefined;
      known.at = at;
      // Where the diagram does not show a train, the desk knows only what is reported.
      if (at.undetected || hasTurned) return;
      if (known.standsAt !== undefined && known.standsAt !== entered) this.#plot(train, timeS);
      known.standsAt = undefined;
      if (entered !== undefined) known.run.points.push([timeS, entered]);
      return;
    }
    const coming = this.#coming.get(train);
    this.#coming.delete(train);
    const place = coming === 'entering' ? entered : (coming?.place ?? ahead);
    const run: Run = { train, points: place === undefined ? [] : [[timeS, place]] };
    this.#graph.trains.push(run);
    this.#running.set(train, { run, at, standsAt: coming === 'entering' || at.undetected ? undefined : place });
  }

  #move({ timeS, data: { event, train, signal, forms } }: Entry): void {
    if (event === 'entered') this.#coming.set(train, 'entering');
    else if (event === 'formed') this.#coming.set(forms, { place: this.#running.get(train)?.run.points.at(-1)?.[1] });
    else if (['arrived', 'ended', 'left', 'stood', 'passed'].includes(String(event)))
      this.#plot(train, timeS, this.#placeOf.get(signal), event !== 'passed' && event !== 'left');
  }

  /** With no place given, it is where it stands, or else at the end of its piece. */
  #plot(train: unknown, timeS: number, given?: number, stands?: boolean): number | undefined {
    const known = this.#running.get(train);
    const place = known && (given ?? known.standsAt ?? this.#ends(known.at)[1]);
    if (!known || place === undefined) return undefined;
    // It stood where it was until it was next heard of.
    if (known.standsAt !== undefined && known.standsAt !== place) known.run.points.push([timeS, known.standsAt]);
    known.run.points.push([timeS, place]);
    if (stands !== undefined) known.standsAt = stands && !known.at.undetected ? place : undefined;
    return place;
  }

  /** An amendment ends one band, and begins another. */
  #band(bands: Band[], title: string, openings: string[], { seq, timeS, text, data }: Entry): void {
    const [name, stage] = [`${title} ${String(data.number)}`, String(data.stage)];
    if (stage !== 'ended' && !openings.includes(stage)) return;
    Object.assign(this.#open.get(name) ?? {}, { toS: timeS });
    this.#open.delete(name);
    if (stage === 'ended') return;
    const band: Band = { seq, name, text, fromS: timeS, places: rangeOf(this.#placesIn(data)) };
    bands.push(band);
    this.#open.set(name, band);
  }

  /** One that names no place, as an emergency stop does not, covers the whole railway. */
  #placesIn(data: RecordEntry['data']): number[] {
    const { tracks = [], extent = [] } = data as { tracks?: string[]; extent?: Extent };
    if (this.#graph.inKm && extent.length > 0) return extent.flatMap(({ fromKm, toKm }) => [fromKm, toKm]);
    const signal = this.#placeOf.get(data.signal ?? data.name);
    if (tracks.length === 0) return signal === undefined ? this.#graph.ends : [signal];
    return this.#diagram.pieces.filter(({ track }) => tracks.includes(track)).flatMap((piece) => spanOf(piece) ?? []);
  }
}

export function trainGraphOf(diagram: Diagram, entries: readonly RecordEntry[]): TrainGraph {
  const plotter = new GraphPlotter(diagram);
  for (const entry of entries) plotter.add(entry);
  return plotter.graphAt(entries.at(-1)?.timeS ?? 0);
}
