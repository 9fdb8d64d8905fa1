/** A train graph, for the desk, a replay or a timetable. It fills the space that it is given. */
import './graph.css';
import { memo, useRef, type ReactNode } from 'react';
import type { Point } from '../../src-main/protocol/diagram.ts';
import { counted } from '../../src-main/protocol/prose.ts';
import { formatMinute, formatTime } from '../../src-main/protocol/time.ts';
import { runsWithin, type Band, type Run, type TrainGraph } from '../../src-main/protocol/train-graph.ts';
import { clamp, type Box } from '../diagram/geometry.ts';
import { useSize } from '../size.ts';
import { CHARACTER_PX, LINE_PX, namePlacer } from './names.ts';

const TICKS_S = [30, 60, 120, 300, 600, 900, 1800, 3600, 7200];
const LONGEST_NAME = 14;

interface Span {
  graph: TrainGraph;
  fromS: number;
  toS: number;
}
type Sized = Span & { width: number; height: number };

function frameOf({ graph: { inKm, posts }, width, height }: Sized): Box {
  const longest = posts.reduce((most, { name }) => Math.max(most, name.length), 2);
  const [x, right] = [inKm ? 44 : 20, Math.ceil(Math.min(longest, LONGEST_NAME) * CHARACTER_PX) + 10];
  return { x, y: 22, width: Math.max(width - x - right, 1), height: Math.max(height - 42, 1) };
}

const xOf = ({ fromS, toS }: Span, frame: Box, timeS: number): number =>
  Math.round(frame.x + ((timeS - fromS) / (toS - fromS)) * frame.width);

function Key({ graph: { inKm, planned, trains, authorities, cans, work } }: { graph: TrainGraph }): ReactNode {
  const shown = { planned, actual: trains, CAN: cans, work, authority: authorities };
  return (
    <p className="key" aria-hidden>
      <span>{inKm ? 'km' : 'Across the diagram'}</span>
      {Object.entries(shown).map(
        ([name, { length }]) =>
          length > 0 && (
            <span key={name} data-key={name}>
              {name}
            </span>
          ),
      )}
    </p>
  );
}

/** `lastingS` is how far to draw what has not ended. */
const Plot = memo(function Plot({ lastingS, ...span }: Sized & { lastingS: number }): ReactNode {
  const { graph, fromS, toS, width, height } = span;
  const [least, most] = graph.ends;
  const frame = frameOf(span);
  const [right, bottom] = [frame.x + frame.width, frame.y + frame.height];
  const x = (timeS: number): number => xOf(span, frame, timeS);
  const y = (place: number): number =>
    Math.round(frame.y + clamp((place - least) / (most - least || 1), 0, 1) * frame.height);
  const tickS = TICKS_S.find((each) => (toS - fromS) / each < frame.width / 66) ?? 14_400;
  const ticks = Array.from(
    { length: Math.floor(toS / tickS) - Math.ceil(fromS / tickS) + 1 },
    (_, index) => (Math.ceil(fromS / tickS) + index) * tickS,
  );
  const named: TrainGraph['posts'] = [];
  for (const post of graph.posts)
    if (named.every(({ name, place }) => name !== post.name && Math.abs(y(place) - y(post.place)) > LINE_PX))
      named.push(post);

  const linesOf = (runs: Run[]): { train: string; line: Point[] }[] =>
    runsWithin(runs, fromS, toS).map(({ train, points }) => ({
      train,
      line: points.map(([timeS, place]) => [x(timeS), y(place)]),
    }));
  const boxesOf = (bands: Band[], kind: string): (Band & { kind: string; box: Box })[] =>
    bands.flatMap((band) => {
      const [begunS, endedS] = [Math.max(band.fromS, fromS), Math.min(band.toS ?? lastingS, toS)];
      const [top, foot] = [y(band.places[0]), y(band.places[1])];
      const box = { x: x(begunS), y: top - 2, width: Math.max(x(endedS) - x(begunS), 2), height: foot - top + 4 };
      return begunS <= endedS ? { ...band, kind, box } : [];
    });
  const [actual, planned] = [linesOf(graph.trains), linesOf(graph.planned)];
  const bands = [...boxesOf(graph.work, 'work'), ...boxesOf(graph.cans, 'can')];
  const placer = namePlacer(frame, [...actual, ...planned]);
  const running = new Set(actual.map(({ train }) => train));
  const names = [
    ...bands.map(({ name, kind, box }) => ({ name, kind, at: placer.by(box, name) })),
    ...actual.map(({ train, line }) => ({
      name: train,
      kind: 'actual',
      at: placer.along(line, train) ?? placer.after(line, train),
    })),
    ...planned
      .filter(({ train }) => !running.has(train))
      .map(({ train, line }) => ({ name: train, kind: 'planned', at: placer.along(line, train) })),
  ];
  const drawn = (lines: typeof actual): ReactNode =>
    lines.map(({ train, line }, index) => (
      <polyline key={index} points={line.join(' ')} data-train={train}>
        <title>{train}</title>
      </polyline>
    ));
  return (
    <svg width={width} height={height}>
      {ticks.map((tick, index) => (
        <g key={index}>
          <line x1={x(tick)} x2={x(tick)} y1={frame.y} y2={bottom} />
          <text x={x(tick)} y={height - 5} textAnchor="middle">
            {tickS < 60 ? formatTime(tick) : formatMinute(tick)}
          </text>
        </g>
      ))}
      {named.map(({ name, place }, index) => (
        <g key={index}>
          <line x1={frame.x} x2={right} y1={y(place)} y2={y(place)} />
          <text x={right + 5} y={y(place) + 4}>
            {name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name}
          </text>
          {graph.inKm && (
            <text x={frame.x - 5} y={y(place) + 4} textAnchor="end">
              {place.toFixed(1)}
            </text>
          )}
        </g>
      ))}
      <svg x={frame.x} width={frame.width} height={height} viewBox={`${frame.x} 0 ${frame.width} ${height}`}>
        {bands.map(({ seq, kind, text, box }) => (
          <rect key={seq} className={kind} {...box}>
            <title>{text}</title>
          </rect>
        ))}
        <g className="planned">{drawn(planned)}</g>
        <g className="actual">{drawn(actual)}</g>
        <g className="names">
          {names.map(
            ({ name, kind, at }, index) =>
              at && (
                <text key={index} className={kind} x={at[0]} y={at[1]}>
                  {name}
                </text>
              ),
          )}
        </g>
        {graph.authorities.map(({ seq, text, timeS, place }) => (
          <path key={seq} className="authority" d={`M${x(timeS)} ${y(place) - 7}l7 7-7 7-7-7z`}>
            <title>{text}</title>
          </path>
        ))}
      </svg>
    </svg>
  );
});

interface Props extends Span {
  /** It is marked by a line. */
  timeS?: number;
  /** How far to draw a CAN or work that has not ended: by default, to the edge. */
  lastingS?: number;
  /** Told of a click. */
  onTime?: (timeS: number) => void;
}

export function TimeAndDistance({ timeS, onTime, lastingS = Infinity, ...span }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const sized = { ...span, ...useSize(element) };
  const { graph, fromS, toS } = span;
  const frame = frameOf(sized);
  const counts = [
    `${counted(graph.trains.length, 'train')} run`,
    `${graph.planned.length} planned`,
    counted(graph.cans.length, 'CAN'),
    `work on track: ${graph.work.length}`,
    `authorities: ${graph.authorities.length}`,
  ];
  return (
    <div
      ref={element}
      className="graph"
      role="img"
      aria-label={`Train graph from ${formatMinute(fromS)} to ${formatMinute(toS)}: ${counts.join(', ')}`}
      data-seeks={onTime !== undefined}
      onClick={({ clientX, currentTarget }) => {
        const share = (clientX - currentTarget.getBoundingClientRect().left - frame.x) / frame.width;
        onTime?.(Math.round(fromS + share * (toS - fromS)));
      }}
    >
      {sized.width > 0 && <Plot {...sized} lastingS={lastingS} />}
      <Key graph={graph} />
      {timeS !== undefined && timeS >= fromS && timeS <= toS && (
        <span className="now" style={{ left: xOf(span, frame, timeS), top: frame.y, height: frame.height }} />
      )}
    </div>
  );
}
