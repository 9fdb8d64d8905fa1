/** The train register, ruled into pages from the desk's own entries and what its describer has followed. */
import type { Passage } from '../knowledge/entries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { isHidden, placeWords } from '../knowledge/register.ts';
import { sure, type Layout, type Signal, type Track, type TrackId } from '../layout/model.ts';
import type { RegisterLine, RegisterPage, RegisterTimes } from '../protocol/books.ts';
import type { DeskEvent } from '../protocol/events.ts';
import { capitalised } from '../protocol/prose.ts';
import { WARRANT_TITLES, type WarrantKind } from '../protocol/terms.ts';
import { formatMinute } from '../protocol/time.ts';

/** The register goes back this many trains, and keeps the times of this many over each track circuit. */
const MOST_TRAINS = 40;
/** A track circuit may show a train just before the train is seen to pass the signal. */
const LEEWAY_S = 5;

type Direction = RegisterPage['direction'];
type Passages = ReadonlyMap<TrackId, readonly Passage[]>;

interface Mark {
  column: string;
  times: RegisterTimes;
  direction?: Direction;
}

function outOf(passages: readonly Passage[]): Pick<RegisterTimes, 'out' | 'outS'> {
  const outS = Math.max(...passages.map((passage) => passage.outS ?? Infinity));
  return outS === Infinity ? { out: false } : { out: true, outS };
}

/** The block that it took is the one of the signal's that it was most on. */
function pastSignal(all: Passages, signal: Signal, { timeS, data }: DeskEvent, hasGoneOn: boolean): Mark {
  const on = ({ id }: Track): Passage[] =>
    (all.get(id) ?? [])
      .filter(({ number, outS }) => number === data.train && (outS ?? Infinity) > timeS + LEEWAY_S)
      .slice(0, 1);
  const blocks = signal.routes.map(({ tracks }) => tracks.flatMap(on));
  const [taken = []] = blocks.toSorted((a, b) => b.length - a.length);
  return {
    column: `Signal ${signal.id}`,
    direction: signal.approach.direction,
    times: {
      inS: timeS,
      ...(taken.length > 0 ? outOf(taken) : { out: hasGoneOn }),
      ...(data.aspect === 'STOP' && { atStop: true }),
    },
  };
}

/** A section or a named road. Plain line that the diagram does not show is named by where the train came onto it. */
function stretchOf(track: Track): { name: string; isPlain: boolean } | undefined {
  const isPlain = !track.section && !track.legs.some(({ place }) => place);
  const isEntered = track.section !== undefined || (isPlain ? isHidden(track) : !track.indicated);
  return isEntered ? { name: capitalised(placeWords(track).replace(/^the /, '')), isPlain } : undefined;
}

function throughStretches(layout: Layout, all: Passages, train: string): Mark[] {
  const parts = [...all].flatMap(([id, passages]) => {
    const stretch = stretchOf(sure(layout.tracks.get(id)));
    return stretch
      ? passages.filter(({ number }) => number === train).map((passage) => ({ id, stretch, passage }))
      : [];
  });
  const visits: { name: string; column: string; passages: Passage[] }[] = [];
  for (const { id, stretch, passage } of parts.toSorted((a, b) => a.passage.inS - b.passage.inS)) {
    const { name, isPlain } = stretch;
    const visit = visits.findLast((each) => each.name === name);
    if (visit && passage.inS <= (outOf(visit.passages).outS ?? Infinity)) visit.passages.push(passage);
    else visits.push({ name, column: isPlain ? `${name}, track ${id}` : name, passages: [passage] });
  }
  return visits.map(({ column, passages }) => ({ column, times: { inS: sure(passages[0]).inS, ...outOf(passages) } }));
}

const WARRANT_ENDS: Partial<Record<string, string>> = {
  fulfilled: 'given up',
  cancelled: 'taken back',
  lapsed: 'lapsed',
};

/** A token or an order has one remark, for all its stages. */
function remarksIn(entries: readonly DeskEvent[]): RegisterLine['remarks'] {
  return entries.flatMap(({ kind, timeS, text, data }) => {
    if (kind === 'movement') return ['ended', 'formed'].includes(String(data.event)) ? [{ timeS, text }] : [];
    if (kind !== 'warrant') return [{ timeS, text }];
    const stages = entries.filter((each) => each.kind === kind && each.data.number === data.number);
    if (stages[0]?.data !== data) return [];
    const { warrantKind, section, limit } = data as { warrantKind: WarrantKind; section?: string; limit?: string };
    const title = section ? `${section} ${WARRANT_TITLES[warrantKind]}` : `${WARRANT_TITLES[warrantKind]} to ${limit}`;
    const last = sure(stages.at(-1));
    const end = WARRANT_ENDS[String(last.data.stage)];
    return [{ timeS, text: `${capitalised(title)}${end ? `, ${end} ${formatMinute(last.timeS)}` : ''}.` }];
  });
}

function firstDirection({ services }: Layout, train: string): Direction | undefined {
  const origin = services.get(train)?.origin;
  return origin && ('leg' in origin ? origin.leg : origin.boundary.approach.opposite).direction;
}

/** A train takes a new line when it turns back, or comes to the same place again. */
function linesOf(layout: Layout, all: Passages, train: string, entries: DeskEvent[]): [Direction, RegisterLine][] {
  const moves = (event: string): DeskEvent[] => entries.filter(({ data }) => data.event === event);
  const boundaryOf = (event: string): RegisterLine['from'] => {
    const [entry] = moves(event);
    const post = layout.posts.get(String(entry?.data.boundary));
    return entry && post?.kind === 'boundary' ? { neighbour: post.neighbour, timeS: entry.timeS } : undefined;
  };
  const complete = boundaryOf('left');
  const passings = moves('passed').flatMap((entry, index, each) => {
    const signal = layout.posts.get(String(entry.data.signal));
    const hasGoneOn = complete !== undefined || index < each.length - 2;
    return signal?.kind === 'signal' ? [pastSignal(all, signal, entry, hasGoneOn)] : [];
  });
  const marks = [...passings, ...throughStretches(layout, all, train)].toSorted((a, b) => a.times.inS - b.times.inS);
  const first = passings[0]?.direction ?? firstDirection(layout, train) ?? 'down';
  const lines: [Direction, RegisterLine][] = [[first, { train, from: boundaryOf('entered'), times: [], remarks: [] }]];
  for (const { column, times, direction } of marks) {
    const [going, line] = sure(lines.at(-1));
    if ((direction ?? going) === going && line.times.every(([each]) => each !== column))
      line.times.push([column, times]);
    else
      lines.push([direction ?? (going === 'down' ? 'up' : 'down'), { train, times: [[column, times]], remarks: [] }]);
  }
  Object.assign(sure(lines.at(-1))[1], { complete, remarks: remarksIn(entries) });
  return lines;
}

/** A column that is new goes after the one that its train came from. */
function columnsOf(lines: readonly RegisterLine[]): string[] {
  const columns: string[] = [];
  for (const { times } of lines) {
    let place = 0;
    for (const [column] of times) {
      if (!columns.includes(column)) columns.splice(place, 0, column);
      place = columns.indexOf(column) + 1;
    }
  }
  return columns;
}

/** The desk's knowledge has only the last few trains over each track. The book keeps more. */
export class TrainRegister {
  readonly #passages = new Map<TrackId, Passage[]>();

  /** A passage is held as the desk holds it, so its time out is there once the desk knows it. */
  keepUp({ knowledge }: Desk): void {
    for (const [track, latest] of knowledge.register) {
      const kept = this.#passages.get(track) ?? [];
      const fresh = latest.filter((passage) => !kept.includes(passage));
      if (fresh.length > 0) this.#passages.set(track, [...kept, ...fresh].slice(-MOST_TRAINS));
    }
  }

  /** `entries` are the session's movements, warrants, block working and reports on blocks, oldest first. */
  pages(desk: Desk, entries: readonly DeskEvent[]): RegisterPage[] {
    this.keepUp(desk);
    const written = entries.filter(({ data }) => typeof data.train === 'string');
    const lines = [...Map.groupBy(written, ({ data }) => String(data.train))]
      .slice(-MOST_TRAINS)
      .flatMap(([train, own]) => linesOf(desk.layout, this.#passages, train, own));
    return (['down', 'up'] as const).map((direction) => {
      const own = lines.filter(([going]) => going === direction).map(([, line]) => line);
      return { direction, columns: columnsOf(own), lines: own };
    });
  }
}
