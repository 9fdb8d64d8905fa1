/** A signal as a driver sees it, drawn from the network's own table of lamps and arms. */
import './signals.css';
import type { ReactNode } from 'react';
import {
  displayWords,
  isSemaphore,
  type LampPlace,
  type LampState,
  type Sight,
} from '../../src-main/protocol/lamps.ts';

const POST_X = 50;
const LIGHTS: Partial<Record<LampState, string>> = {
  red: '#ff3b30',
  yellow: '#ffc928',
  'pulsating yellow': '#ffc928',
  green: '#21e07a',
  'red and green': '#ff3b30',
};
/** Degrees above level. */
const ANGLES: Partial<Record<LampState, number>> = {
  level: 0,
  'half raised': 45,
  upright: 88,
  lowered: -45,
  drooping: -20,
};
const HEIGHTS: Record<LampPlace, number> = {
  arm: 40,
  fishtail: 30,
  bracket: 38,
  banner: 34,
  bar: 34,
  row: 34,
  top: 24,
  main: 24,
  bottom: 24,
  band: 18,
  marker: 13,
  small: 13,
  subsidiary: 15,
  shunt: 15,
};

/** From the middle of the case, for the white lights of an LED repeater and of a position light one. */
const WHITE_LIGHTS: Partial<Record<LampPlace, { xs: number[]; radius: number }>> = {
  bar: { xs: [-10.2, -3.4, 3.4, 10.2], radius: 2.5 },
  row: { xs: [-8, 8], radius: 4 },
};
/** How far each light stands to the right of the post on a signal whose lights are staggered. */
const STAGGER: Partial<Record<LampPlace, number>> = { top: -9, main: -9, bottom: 9, marker: 8 };
const A_SIGN = 16;

function Light({
  x = POST_X,
  y,
  radius,
  state,
}: {
  x?: number;
  y: number;
  radius: number;
  state: LampState | undefined;
}): ReactNode {
  const colour = state && LIGHTS[state];
  if (!colour) return <circle cx={x} cy={y} r={radius} className="unlit" />;
  return (
    <g className={state === 'pulsating yellow' ? 'pulsating' : undefined}>
      <circle cx={x} cy={y} r={radius * 1.7} fill={colour} className="glow" />
      <circle cx={x} cy={y} r={radius} fill={colour} />
      {/* Rays, so that it can be told from a steady light in a still picture. */}
      {state === 'pulsating yellow' && (
        <circle
          cx={x}
          cy={y}
          r={radius * 1.45}
          fill="none"
          stroke={colour}
          strokeWidth={radius * 0.5}
          pathLength={32}
          strokeDasharray="1 3"
        />
      )}
      {state === 'red and green' && (
        <path d={`M${x - radius} ${y}a${radius} ${radius} 0 0 0 ${2 * radius} 0z`} fill={LIGHTS.green} />
      )}
    </g>
  );
}

/** The light that an arm's spectacle gives at night. */
function spectacle(place: LampPlace, state: LampState): LampState | undefined {
  if (state === 'drooping') return undefined;
  if (state === 'level') return place === 'fishtail' ? 'yellow' : 'red';
  return state === 'half raised' ? 'yellow' : 'green';
}

function Arm({ place, y, state, unlit }: { place: LampPlace; y: number; state: LampState; unlit: boolean }): ReactNode {
  const length = place === 'bracket' ? 24 : 36;
  const notch = place === 'fishtail' ? 6 : 0;
  return (
    <>
      <g transform={`translate(${POST_X} ${y}) rotate(${ANGLES[state] ?? 0})`} className="painted">
        <path d={`M0 -4H${-length}l${notch} 4l${-notch} 4H0z`} fill="#d5281f" />
        <rect x={8 - length} y={-4} width={4} height={8} fill="#fff" />
      </g>
      <Light x={POST_X + 8} y={y} radius={3.6} state={unlit ? undefined : spectacle(place, state)} />
    </>
  );
}

function Head({ place, y, sight }: { place: LampPlace; y: number; sight: Sight }): ReactNode {
  const { lamps, unlit = false } = sight.display;
  const state = lamps[place];
  const height = HEIGHTS[place];
  const middle = y + height / 2;
  if (place === 'arm' || place === 'fishtail' || place === 'bracket')
    return <Arm place={place} y={y + height - 8} state={state ?? 'level'} unlit={unlit} />;
  if (place === 'banner' || place === 'bar' || place === 'row') {
    const white = WHITE_LIGHTS[place];
    return (
      <>
        <circle cx={POST_X} cy={middle} r={15} className="case" />
        {state && (
          <g transform={`translate(${POST_X} ${middle}) rotate(${ANGLES[state] ?? 0})`} fill="#f4f7ff">
            {white?.xs.map((x) => <circle key={x} cx={x} r={white.radius} className="white-light" />) ?? (
              <rect x={-13.5} y={-2.5} width={27} height={5} rx={2.5} />
            )}
          </g>
        )}
      </>
    );
  }
  const [width, xs] = place === 'band' ? [34, [-10, 0, 10]] : [height - 1, [0]];
  const x = POST_X + (sight.automatic === 'staggered' ? (STAGGER[place] ?? 0) : 0);
  return (
    <>
      <rect x={x - width / 2} y={y} width={width} height={height - 2} rx={height / 3} className="case" />
      {xs.map((dx) => (
        <Light key={dx} x={x + dx} y={middle - 1} radius={height > 20 ? 6.5 : 3.2} state={state} />
      ))}
    </>
  );
}

function Plate({ shape, name, y }: { shape: Sight['plate']; name: string; y: number }): ReactNode {
  const x = shape === 'square' || shape === 'triangle' ? POST_X + 19 : POST_X;
  const half = Math.max(name.length * 2.6 + 3, 9);
  return (
    <g className="reflective">
      {shape === 'triangle' ? (
        <path d={`M${x - half - 5} ${y + 12}h${2 * half + 10}L${x} ${y - 12}z`} />
      ) : (
        <rect
          x={x - half}
          y={shape === 'square' ? y + 6 - half : y}
          width={2 * half}
          height={shape === 'square' ? 2 * half : 12}
        />
      )}
      <text x={x} y={y + 9}>
        {name}
      </text>
    </g>
  );
}

function ASign({ y }: { y: number }): ReactNode {
  return (
    <g className="reflective a-sign">
      <rect x={POST_X - 7} y={y} width={14} height={14} />
      <text x={POST_X} y={y + 11.5}>
        A
      </text>
    </g>
  );
}

export const AUTOMATIC = { staggered: 'Its lights are staggered', A: 'It carries an A sign' };

export const MARKED = {
  cross: 'It carries a white cross',
  covered: 'Its head is covered',
  turned: 'Its head is turned away',
};

export function SignalPicture({ sight, night = false }: { sight: Sight; night?: boolean }): ReactNode {
  const { name, fitted, display, hasRouteIndicator, plate, arrow, marked, form, automatic } = sight;
  const first = (hasRouteIndicator ? 22 : 8) + (isSemaphore(form) ? 6 : 0);
  const topOf = (index: number): number => fitted.slice(0, index).reduce((y, place) => y + HEIGHTS[place], first);
  const plateY =
    topOf(fitted.length) +
    (automatic === 'A' ? A_SIGN : 0) +
    (plate === 'square' || plate === 'triangle' ? 14 : 8) +
    (isSemaphore(form) ? 16 : 0);
  const height = Math.max(plateY + (name ? 40 : 4), 90);
  return (
    <svg
      viewBox={`0 0 100 ${height}`}
      className="signal-picture"
      data-night={night}
      role="img"
      aria-label={
        marked ? MARKED[marked] : `Showing ${displayWords(display)}${automatic ? `. ${AUTOMATIC[automatic]}` : ''}`
      }
    >
      <rect x={POST_X - 2} y={first + 8} width={4} height={height} className="post" />
      {hasRouteIndicator && <rect x={POST_X - 13} y={first - 17} width={26} height={14} className="case" />}
      {display.route && (
        <text x={POST_X} y={first - 7} className="indicator">
          {display.route.slice(0, 4)}
        </text>
      )}
      {fitted.map((place, index) => (
        <Head key={place} place={place} y={topOf(index)} sight={sight} />
      ))}
      {marked && marked !== 'cross' && (
        <rect
          x={POST_X - 15}
          y={first - 2}
          width={30}
          height={topOf(fitted.length) - first + 2}
          rx={marked === 'covered' ? 3 : 9}
          fill={marked === 'covered' ? '#4d4a3e' : '#3a3f44'}
          className="painted"
        />
      )}
      {marked === 'cross' && (
        <path d={`M${POST_X - 17} ${first}l34 40m0 -40l-34 40`} stroke="#fff" strokeWidth={5} className="painted" />
      )}
      {automatic === 'A' && <ASign y={topOf(fitted.length) + 3} />}
      {name && <Plate shape={plate} name={name} y={plateY} />}
      {arrow && (
        <path d={`M${POST_X + 12} ${plateY + 24}h-24l7 -5m-7 5l7 5`} stroke="#fff" strokeWidth={2.5} fill="none" />
      )}
    </svg>
  );
}
