/** What the editor draws over the railway: stretches, the selection, what a click would do, and problems. In pixels. */
import { memo, type ReactNode } from 'react';
import type { Point, Stroke } from '../../src-main/protocol/diagram.ts';
import type { MarkedProblem, Thing } from '../../src-main/protocol/editing.ts';
import { scaled, symbolScale } from '../diagram/geometry.ts';
import type { Meaning } from './meanings.ts';
import type { Handle, Shape } from './pointing.ts';

const pathOf = (strokes: readonly Stroke[], scale: number): string =>
  strokes.map((stroke) => `M${stroke.map((at) => scaled(at, scale).join(' ')).join('L')}`).join('');

const moved = (at: Point, scale: number): string => `translate(${scaled(at, scale).join(' ')})`;

interface Drawn {
  shapes: Shape[];
  scale: number;
}

export const Outlines = memo(function Outlines({ things, shapes, scale }: Drawn & { things: Thing[] }): ReactNode {
  const wanted = new Set(things);
  return shapes
    .filter(({ thing }) => wanted.has(thing))
    .map(({ thing: { id, kind, strokes = [], values }, spot }) => {
      if (!spot) return <path key={id} d={pathOf(strokes, scale)} data-kind={kind} />;
      const radius = Math.max(9 * symbolScale(scale), 7);
      const half = kind === 'label' ? String(values.text).length * 3.8 + 6 : radius;
      return (
        <rect
          key={id}
          transform={moved(spot, scale)}
          x={-half}
          y={-radius}
          width={2 * half}
          height={2 * radius}
          rx={radius}
        />
      );
    });
});

/** A desk's diagram does not draw these. */
export const Stretches = memo(function Stretches({ shapes, scale }: Drawn): ReactNode {
  return shapes.map(
    ({ thing: { id, kind, strokes, on } }) =>
      strokes && on && <path key={id} className="stretch" data-kind={kind} d={pathOf(strokes, scale)} />,
  );
});

export function Ghost({ ghost = {}, shapes, scale }: Drawn & Pick<Meaning, 'ghost'>): ReactNode {
  const { strokes = [], spots = [], box, things = [], by } = ghost;
  return (
    <g className="ghost">
      <path d={pathOf(strokes, scale)} />
      {spots.map((at, index) => (
        <circle key={index} transform={moved(at, scale)} r={4} />
      ))}
      {box && (
        <rect
          className="marquee"
          transform={moved([box.x, box.y], scale)}
          width={box.width * scale}
          height={box.height * scale}
        />
      )}
      <g className={by ? 'carried' : 'pointed'} transform={by && moved(by, scale)}>
        <Outlines {...{ things, shapes, scale }} />
      </g>
    </g>
  );
}

export function Handles({ handles, scale }: { handles: Handle[]; scale: number }): ReactNode {
  return handles.map(({ at, fresh }, index) => (
    <rect
      key={index}
      className="handle"
      data-fresh={fresh}
      transform={moved(at, scale)}
      x={-4}
      y={-4}
      width={8}
      height={8}
    />
  ));
}

export function Crosshair({ at, scale }: { at: Point; scale: number }): ReactNode {
  return <path className="crosshair" transform={moved(at, scale)} d="M-14 0h9M5 0h9M0-14v9M0 5v9" />;
}

/** Each has the number that it has in the list. A warning is a triangle, and a problem an octagon. */
export const ProblemMarks = memo(function ProblemMarks({
  problems,
  scale,
}: {
  problems: MarkedProblem[];
  scale: number;
}): ReactNode {
  const counts = new Map<string, number>();
  return problems.map(({ at, warning, message }, index) => {
    if (!at) return undefined;
    const earlier = counts.get(at.join()) ?? 0;
    counts.set(at.join(), earlier + 1);
    return (
      <g key={index} className="problem-mark" data-warning={warning} transform={moved(at, scale)}>
        <title>{message}</title>
        <path className="stem" d={`M0 0L${earlier * 22} -32`} />
        <g transform={`translate(${earlier * 22} -40)`} data-problem={index}>
          <path d={warning ? 'M0-13L12 8H-12Z' : 'M-4-10H4L10-4V4L4 10H-4L-10 4V-4Z'} />
          <text y={warning ? 5 : 4}>{index + 1}</text>
        </g>
      </g>
    );
  });
});
