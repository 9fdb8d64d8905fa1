/** A session's trains against time and distance, from the steps of their numbers along the diagram. */
import { sure } from '../layout/model.ts';
import type { Diagram, DiagramPiece } from '../protocol/diagram.ts';
import type { RecordEntry } from '../protocol/events.ts';
import type { Extent } from '../protocol/extents.ts';
import type { TrainGraph } from '../protocol/review.ts';
import type { DescribedTrain, IndicationChange } from '../protocol/view.ts';

/** Where a piece begins and ends, the way that its strokes run. */
function spanOf({ km, strokes }: DiagramPiece): readonly [number, number] | undefined {
  const [first, last] = [strokes[0]?.[0], strokes.at(-1)?.at(-1)];
  return km ?? (first && last && [first[0], last[0]]);
}

export function trainGraphOf({ pieces, posts }: Diagram, entries: readonly RecordEntry[]): TrainGraph {
  const inKm = pieces.every(({ km }) => km);
  const placeOf = new Map(posts.map(({ name, km, at }) => [name, km ?? at[0]]));
  const graph: TrainGraph = {
    inKm,
    posts: posts
      .filter(({ kind }) => kind === 'controlled')
      .map(({ name }) => ({ name, place: sure(placeOf.get(name)) })),
    trains: [],
    authorities: [],
    cans: [],
  };
  const running = new Map<unknown, { points: [number, number][]; at: DescribedTrain; standsAt?: number }>();
  const endS = entries.at(-1)?.timeS ?? 0;
  const openCans = new Map<unknown, TrainGraph['cans'][number]>();

  const ends = ({ piece, forward }: DescribedTrain): readonly number[] => {
    const span = spanOf(sure(pieces[piece])) ?? [];
    return forward ? span : span.toReversed();
  };
  const step = (train: string, at: DescribedTrain | null, timeS: number): void => {
    const known = running.get(train);
    if (!at) return void running.delete(train);
    if (known?.at.piece === at.piece && known.at.forward === at.forward) return;
    const points = known?.points ?? [];
    const [entered] = ends(at);
    if (!known) graph.trains.push({ train, points });
    if (entered !== undefined) points.push([timeS, entered]);
    running.set(train, { points, at });
  };
  const stand = (train: unknown, timeS: number, place?: number): number | undefined => {
    const known = running.get(train);
    if (!known) return undefined;
    known.standsAt = place ?? known.standsAt ?? ends(known.at)[1];
    if (known.standsAt !== undefined) known.points.push([timeS, known.standsAt]);
    return known.standsAt;
  };

  for (const { seq, kind, timeS, text, data } of entries) {
    if (kind === 'indication') {
      for (const [part, train, at] of data.changes as IndicationChange[])
        if (part === 'trains') step(String(train), at as DescribedTrain | null, timeS);
    } else if (kind === 'movement' && ['arrived', 'ended', 'left'].includes(String(data.event)))
      stand(data.train, timeS);
    else if (kind === 'movement' && ['stood', 'passed'].includes(String(data.event)))
      stand(data.train, timeS, placeOf.get(String(data.signal)));
    else if (kind === 'authority' && data.stage === 'issued') {
      const place = stand(data.train, timeS, placeOf.get(String(data.signal)));
      if (place !== undefined) graph.authorities.push({ seq, text, timeS, place });
    } else if (kind === 'can' && data.stage === 'declared') {
      const tracks = data.tracks as string[] | undefined;
      const extent = inKm ? (data.extent as Extent | undefined) : undefined;
      const places = extent?.length
        ? extent.flatMap(({ fromKm, toKm }) => [fromKm, toKm])
        : pieces
            .filter(({ track }) => !tracks?.length || tracks.includes(track))
            .flatMap((piece) => spanOf(piece) ?? []);
      const sorted = places.toSorted((a, b) => a - b);
      const can: TrainGraph['cans'][number] = {
        seq,
        text,
        fromS: timeS,
        toS: endS,
        places: [sorted[0] ?? 0, sorted.at(-1) ?? 0],
      };
      graph.cans.push(can);
      openCans.set(data.number, can);
    } else if (kind === 'can' && data.stage === 'ended') Object.assign(openCans.get(data.number) ?? {}, { toS: timeS });
  }
  for (const [train, { standsAt }] of running) if (standsAt !== undefined) stand(train, endS);
  return graph;
}
