/** Trains against time and distance, with authorities and CANs marked. A long session is shown an hour at a time. */
import { memo, useMemo, useRef, type ReactNode } from 'react';
import type { Point } from '../../src-main/protocol/diagram.ts';
import { counted } from '../../src-main/protocol/prose.ts';
import type { TrainGraph } from '../../src-main/protocol/review.ts';
import { formatMinute, formatTime } from '../../src-main/protocol/time.ts';
import { clamp } from '../diagram/geometry.ts';
import { useSize } from '../size.ts';

const WHOLE_S = 7200;
const WINDOW_S = 3600;
const TICKS_S = [30, 60, 120, 300, 600, 900];
const MARGIN = { left: 52, right: 44, top: 20, bottom: 20 };
const LABEL_PX = 12;

interface Span {
  fromS: number;
  toS: number;
  width: number;
  height: number;
}

const xOf = ({ fromS, toS, width }: Span, timeS: number): number =>
  MARGIN.left + ((timeS - fromS) / (toS - fromS)) * (width - MARGIN.left - MARGIN.right);

const Plot = memo(function Plot({
  graph: { inKm, posts, trains, authorities, cans },
  ...span
}: Span & { graph: TrainGraph }): ReactNode {
  const { fromS, toS, width, height } = span;
  const [least, most] = useMemo(() => {
    const places = [
      ...posts.map(({ place }) => place),
      ...trains.flatMap(({ points }) => points.map(([, place]) => place)),
    ].toSorted((a, b) => a - b);
    return [places[0] ?? 0, places.at(-1) ?? 1];
  }, [posts, trains]);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (timeS: number): number => xOf(span, timeS);
  const y = (place: number): number => MARGIN.top + ((place - least) / (most - least || 1)) * (bottom - MARGIN.top);
  const tickS = TICKS_S.find((each) => (toS - fromS) / each < width / 70) ?? 1800;
  const ticks = Array.from(
    { length: Math.floor(toS / tickS) - Math.ceil(fromS / tickS) + 1 },
    (_, index) => (Math.ceil(fromS / tickS) + index) * tickS,
  );
  const named: typeof posts = [];
  for (const post of posts)
    if (named.every(({ place }) => Math.abs(y(place) - y(post.place)) > LABEL_PX)) named.push(post);
  // Each train is named at the first place on its line where there is room.
  const taken: Point[] = [];
  const lines = trains.flatMap(({ train, points }) => {
    if ((points.at(-1)?.[0] ?? 0) < fromS || (points[0]?.[0] ?? toS) > toS) return [];
    const line = points.map(([timeS, place]): Point => [Math.round(x(timeS)), Math.round(y(place))]);
    const label = line
      .map(([across, down]): Point => [across + 8, clamp(down, MARGIN.top + 9, bottom - 2)])
      .find(
        ([across, down]) =>
          across > MARGIN.left &&
          taken.every(([a, b]) => Math.abs(a - across) > 4 * LABEL_PX || Math.abs(b - down) > 1.5 * LABEL_PX),
      );
    if (label) taken.push(label);
    return { train, line, label };
  });
  return (
    <>
      <text x={MARGIN.left} y={11}>
        {inKm ? 'Kilometrage' : 'Distance across the diagram'} against time. Signals on the right. ◆ an authority; a
        yellow box, a CAN.
      </text>
      {ticks.map((tick) => (
        <g key={tick}>
          <line x1={x(tick)} x2={x(tick)} y1={MARGIN.top} y2={bottom} />
          <text x={x(tick)} y={height - 5} textAnchor="middle">
            {tickS < 60 ? formatTime(tick) : formatMinute(tick)}
          </text>
        </g>
      ))}
      {named.map(({ name, place }) => (
        <g key={name}>
          <line x1={MARGIN.left} x2={right} y1={y(place)} y2={y(place)} />
          <text x={right + 5} y={y(place) + 4}>
            {name}
          </text>
          {inKm && (
            <text x={MARGIN.left - 5} y={y(place) + 4} textAnchor="end">
              {place.toFixed(1)}
            </text>
          )}
        </g>
      ))}
      <svg
        x={MARGIN.left}
        width={Math.max(right - MARGIN.left, 1)}
        height={height}
        viewBox={`${MARGIN.left} 0 ${Math.max(right - MARGIN.left, 1)} ${height}`}
      >
        {cans.map(({ seq, text, fromS: begunS, toS: endedS, places: [from, to] }) => (
          <rect
            key={seq}
            className="can"
            x={x(begunS)}
            width={Math.max(x(endedS) - x(begunS), 2)}
            y={y(Math.max(from, least))}
            height={Math.max(y(Math.min(to, most)) - y(Math.max(from, least)), 4)}
          >
            <title>{text}</title>
          </rect>
        ))}
        {lines.map(({ train, line }, index) => (
          <g key={index} className="train">
            <polyline points={line.join(' ')}>
              <title>{train}</title>
            </polyline>
          </g>
        ))}
        <g className="train">
          {lines.map(
            ({ train, label }, index) =>
              label && (
                <text key={index} x={label[0]} y={label[1]}>
                  {train}
                </text>
              ),
          )}
        </g>
        {authorities.map(({ seq, text, timeS, place }) => (
          <path key={seq} className="authority" d={`M${x(timeS)} ${y(place) - 7}l7 7-7 7-7-7z`}>
            <title>{text}</title>
          </path>
        ))}
      </svg>
    </>
  );
});

interface Props {
  graph: TrainGraph;
  startS: number;
  endS: number;
  timeS: number;
  onTime: (timeS: number) => void;
}

export function TimeAndDistance({ graph, startS, endS, timeS, onTime }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const whole = endS - startS <= WHOLE_S;
  const fromS = whole ? startS : timeS - (timeS % WINDOW_S);
  const span = { ...size, fromS, toS: whole ? Math.max(endS, startS + 60) : fromS + WINDOW_S };
  const [left, right, now] = [fromS, span.toS, timeS].map((each) => xOf(span, each)) as [number, number, number];
  return (
    <div ref={frame} className="graph">
      {size.width > 0 && (
        <svg
          {...size}
          role="img"
          aria-label={`Time and distance graph of ${counted(graph.trains.length, 'train')}, with ${graph.authorities.length} authorities and ${counted(graph.cans.length, 'CAN')} marked`}
          onClick={({ clientX, currentTarget }) => {
            const share = (clientX - currentTarget.getBoundingClientRect().left - left) / (right - left);
            onTime(clamp(Math.round(fromS + share * (span.toS - fromS)), startS, endS));
          }}
        >
          <Plot graph={graph} {...span} />
          <line className="now" x1={now} x2={now} y1={MARGIN.top} y2={size.height - MARGIN.bottom} />
        </svg>
      )}
    </div>
  );
}
