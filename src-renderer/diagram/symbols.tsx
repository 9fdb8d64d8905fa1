/** The diagram's symbols. The legend draws these same ones. */
import { memo, type ReactNode } from 'react';
import { Circle, Group, Line, Rect, RegularPolygon, Text } from 'react-konva';
import type { DiagramPost, Point, PostKind, Stroke } from '../../src-main/protocol/diagram.ts';
import type { Aspect } from '../../src-main/protocol/terms.ts';
import { boxAround, fromPost, hasRunningHead, HEAD, headOf, MAST, scaled, stemOf, symbolScale } from './geometry.ts';
import { trackWidth, type TrainLabel } from './labels.ts';
import { COLOURS, FONT } from './palette.ts';

export type TrackLook =
  | 'unindicated'
  | 'undetected'
  | 'can'
  | 'free'
  | 'routed'
  | 'overlap'
  | 'occupied'
  | 'failed'
  | 'blocked'
  | 'path'
  | 'scenery';

/** Widths and dashes are in track widths. */
const LOOKS: Record<TrackLook, { colour: string; width: number; dash?: number[]; opacity?: number }[]> = {
  free: [{ colour: COLOURS.track, width: 1 }],
  unindicated: [{ colour: COLOURS.scenery, width: 1, dash: [5, 2] }],
  undetected: [
    { colour: COLOURS.track, width: 1.5 },
    { colour: COLOURS.ground, width: 0.7 },
  ],
  can: [{ colour: COLOURS.yellow, width: 4.4, dash: [0.35, 1.4], opacity: 0.75 }],
  routed: [{ colour: COLOURS.green, width: 1.8 }],
  overlap: [{ colour: COLOURS.green, width: 1, dash: [1, 1] }],
  occupied: [
    { colour: COLOURS.red, width: 2.2 },
    { colour: COLOURS.ground, width: 0.6, dash: [1.2, 1.6] },
  ],
  failed: [{ colour: COLOURS.yellow, width: 2.2, dash: [2.5, 2.5] }],
  blocked: [{ colour: COLOURS.blue, width: 4, dash: [0.8, 1.7] }],
  path: [{ colour: COLOURS.white, width: 4.4, opacity: 0.28 }],
  scenery: [{ colour: COLOURS.scenery, width: 0.7 }],
};

export const TrackStrokes = memo(function TrackStrokes({
  strokes,
  look,
  scale,
}: {
  strokes: readonly Stroke[];
  look: TrackLook;
  scale: number;
}): ReactNode {
  const unit = trackWidth(scale);
  return strokes.flatMap((stroke, index) =>
    LOOKS[look].map(({ colour, width, dash, opacity }) => (
      <Line
        key={`${index} ${colour}`}
        points={stroke.flat().map((value) => value * scale)}
        stroke={colour}
        strokeWidth={width * unit}
        dash={dash?.map((length) => length * unit)}
        opacity={opacity}
        lineJoin="round"
      />
    )),
  );
});

export function KmTick({ tick }: { tick: Stroke }): ReactNode {
  return <Line points={tick.flat()} stroke={COLOURS.quiet} strokeWidth={1} />;
}

/** The bar across a head lies like a semaphore arm, so that an aspect can be read without its colour. */
const LAMPS: Record<Aspect, { colour: string; bar: Point }> = {
  STOP: { colour: COLOURS.red, bar: [1, 0] },
  SHUNT: { colour: COLOURS.red, bar: [1, 0] },
  CAUTION: { colour: COLOURS.yellow, bar: [0.7, -0.7] },
  'CAUTION TURNOUT': { colour: COLOURS.yellow, bar: [0.7, -0.7] },
  MEDIUM: { colour: COLOURS.yellow, bar: [0, 1] },
  'MEDIUM TURNOUT': { colour: COLOURS.yellow, bar: [0, 1] },
  'PRELIMINARY MEDIUM': { colour: COLOURS.yellow, bar: [0, 1] },
  'LOW SPEED': { colour: COLOURS.red, bar: [0.7, -0.7] },
  'CLOSE UP': { colour: COLOURS.red, bar: [0.7, -0.7] },
  CLEAR: { colour: COLOURS.green, bar: [0, 1] },
};

interface PostProps {
  post: DiagramPost;
  scale: number;
  aspect?: Aspect;
  routeSet?: boolean;
  auto?: boolean;
}

/** With no aspect, the diagram has no indication of the signal, and its head is hollow. */
function RunningHead({ post, scale, aspect }: PostProps): ReactNode {
  const unit = symbolScale(scale);
  const [x, y] = headOf(post, scale);
  const { colour, bar } = aspect ? LAMPS[aspect] : { colour: COLOURS.ground, bar: [0, 0] as Point };
  const ring = !aspect ? COLOURS.quiet : /MEDIUM|LOW|CLOSE/.test(aspect) ? COLOURS.green : undefined;
  const radius = (post.kind === 'repeater' ? HEAD - 1 : HEAD) * unit;
  const [dx, dy] = [bar[0] * HEAD * 0.68 * unit, bar[1] * HEAD * 0.68 * unit];
  const plate = boxAround(fromPost(post, scale, 4.5, MAST), 9 * unit, 10 * unit);
  // An outlined A would say that the signal is permissive.
  const isMadeAbsolute = post.plate === 'A' && !post.permissive;
  const triangle = [
    fromPost(post, scale, 2.5, MAST - 4),
    fromPost(post, scale, 2.5, MAST + 4),
    fromPost(post, scale, 9, MAST),
  ].flat();
  return (
    <>
      <Circle x={x} y={y} radius={radius} fill={colour} stroke={ring} strokeWidth={1.6 * unit} />
      <Line points={[x - dx, y - dy, x + dx, y + dy]} stroke={COLOURS.ground} strokeWidth={1.7 * unit} />
      {post.subsidiary && (
        <Line
          points={triangle}
          closed
          fill={aspect === 'SHUNT' ? COLOURS.yellow : COLOURS.ground}
          stroke={aspect === 'SHUNT' ? COLOURS.yellow : COLOURS.quiet}
          strokeWidth={unit}
        />
      )}
      {post.plate && (
        <Rect
          {...plate}
          fill={isMadeAbsolute ? COLOURS.text : COLOURS.ground}
          stroke={COLOURS.quiet}
          strokeWidth={0.8 * unit}
        />
      )}
      {(post.plate === '■' || post.plate === '▲') && (
        <RegularPolygon
          x={plate.x + plate.width / 2}
          y={plate.y + plate.height / 2}
          sides={post.plate === '■' ? 4 : 3}
          rotation={post.plate === '■' ? 45 : 0}
          radius={3.3 * unit}
          fill={COLOURS.text}
        />
      )}
      {post.plate && /\w/.test(post.plate) && (
        <Text
          {...plate}
          text={post.plate}
          fontSize={9.5 * unit}
          fontFamily={FONT}
          fontStyle="600"
          fill={isMadeAbsolute ? COLOURS.ground : COLOURS.text}
          align="center"
          verticalAlign="middle"
        />
      )}
    </>
  );
}

/** The letter on each kind of sign. A sign at which trains stop is solid. */
const SIGN_FACES: Partial<Record<PostKind, { letter: string; solid?: true }>> = {
  stop: { letter: '', solid: true },
  'shunt-limit': { letter: '' },
  landmark: { letter: 'L' },
  location: { letter: 'L' },
  'yard-limit': { letter: 'Y' },
  'yard-limit-departure': { letter: 'Y' },
  'yard-limit-absolute': { letter: 'Y', solid: true },
  'yard-limit-permissive': { letter: 'Y', solid: true },
  'yard-limit-order': { letter: 'Y', solid: true },
  'control-boundary': { letter: 'C', solid: true },
  'hand-points': { letter: 'H' },
};

function Sign({ post, scale }: PostProps): ReactNode {
  const face = SIGN_FACES[post.kind];
  if (!face) return null;
  const unit = symbolScale(scale);
  const box = boxAround(headOf(post, scale), (face.letter ? 10 : 8) * unit);
  const [ink, paper] = face.solid ? [COLOURS.ground, COLOURS.text] : [COLOURS.text, COLOURS.ground];
  return (
    <>
      <Rect {...box} fill={paper} stroke={COLOURS.text} strokeWidth={unit} />
      <Text
        {...box}
        y={box.y + 0.5 * unit}
        text={face.letter}
        fontSize={9 * unit}
        fontFamily={FONT}
        fontStyle="600"
        fill={ink}
        align="center"
        verticalAlign="middle"
      />
    </>
  );
}

export const PostSymbol = memo(function PostSymbol(props: PostProps): ReactNode {
  const { post, scale, aspect, routeSet, auto } = props;
  const unit = symbolScale(scale);
  const outline = (...places: [along: number, out: number][]): number[] =>
    places.flatMap(([along, out]) => fromPost(post, scale, along, out));
  if (post.kind === 'buffer')
    return <Line points={outline([-3, 6], [0, 6], [0, -6], [-3, -6])} stroke={COLOURS.quiet} strokeWidth={2 * unit} />;
  if (post.kind === 'boundary')
    return (
      <Line
        points={outline([4, 0], [14, 0])}
        dash={[2 * unit, 2.5 * unit]}
        stroke={COLOURS.track}
        strokeWidth={trackWidth(scale)}
      />
    );

  const shunt = outline([4, MAST - 4.5], [4, MAST + 4.5], [13, MAST]);
  const lit = aspect === 'SHUNT' ? COLOURS.yellow : aspect === 'CLEAR' ? COLOURS.green : undefined;
  return (
    <>
      <Line
        points={outline([0, 2], [0, MAST], [stemOf(post) - 3, MAST])}
        stroke={routeSet ? COLOURS.green : COLOURS.quiet}
        strokeWidth={(routeSet ? 2.2 : 1.3) * unit}
      />
      {auto && (
        <Line
          points={outline([3.5, 3], [3.5, MAST - 3.5], [9, MAST - 3.5])}
          stroke={COLOURS.green}
          strokeWidth={1.6 * unit}
        />
      )}
      {hasRunningHead(post) && <RunningHead {...props} />}
      {post.kind === 'not-in-use' && (
        <Line
          points={outline([4, MAST - 4], [12, MAST + 4], [8, MAST], [4, MAST + 4], [12, MAST - 4])}
          stroke={COLOURS.text}
          strokeWidth={1.6 * unit}
        />
      )}
      {post.kind === 'shunt' && (
        <Line points={shunt} closed fill={lit ?? COLOURS.ground} stroke={lit ?? COLOURS.red} strokeWidth={1.6 * unit} />
      )}
      <Sign post={post} scale={scale} />
    </>
  );
});

export function LevelCrossing({ at, heading, scale }: { at: Point; heading: Point; scale: number }): ReactNode {
  const unit = symbolScale(scale);
  const [x, y] = scaled(at, scale);
  const [dx, dy] = [heading[0] * unit, heading[1] * unit];
  return [-4, 4].map((along) => (
    <Line
      key={along}
      points={[-11, 11].flatMap((out) => [x + dx * along + dy * out, y + dy * along - dx * out])}
      stroke={COLOURS.quiet}
      strokeWidth={1.2 * unit}
    />
  ));
}

const MARKS = {
  blocked: { colour: COLOURS.blue, square: true, radius: 7.5, dash: undefined },
  clipped: { colour: COLOURS.text, square: true, radius: 4.5, dash: undefined },
  failed: { colour: COLOURS.yellow, square: false, radius: 9, dash: [3, 2] },
  moving: { colour: COLOURS.text, square: false, radius: 6, dash: [3, 2] },
  entry: { colour: COLOURS.white, square: false, radius: 9, dash: undefined },
  exit: { colour: COLOURS.white, square: false, radius: 11, dash: [4, 2.5] },
};

/** A ring or a frame round a symbol. */
export function Mark({ at, mark, scale }: { at: Point; mark: keyof typeof MARKS; scale: number }): ReactNode {
  const unit = symbolScale(scale);
  const { colour, square, radius, dash } = MARKS[mark];
  const pen = { stroke: colour, strokeWidth: 2 * unit, dash: dash?.map((length) => length * unit) };
  return square ? (
    <Rect {...boxAround(at, 2 * radius * unit)} {...pen} />
  ) : (
    <Circle x={at[0]} y={at[1]} radius={radius * unit} {...pen} />
  );
}

export function TrainNumber({ text, size, box, anchor, rightward }: TrainLabel): ReactNode {
  const { x, y, width, height } = box;
  const tip = size / 2;
  const outline = [
    [0, 0],
    [width - tip, 0],
    [width, height / 2],
    [width - tip, height],
    [0, height],
  ] as const;
  return (
    <Group>
      <Line
        points={[...anchor, Math.min(Math.max(anchor[0], x + tip), x + width - tip), y + height / 2]}
        stroke={COLOURS.text}
        strokeWidth={1}
      />
      <Line
        points={outline.flatMap(([along, down]) => [rightward ? x + along : x + width - along, y + down])}
        closed
        fill={COLOURS.text}
      />
      <Text
        x={rightward ? x : x + tip / 2}
        y={y + 0.5}
        width={width - tip / 2}
        height={height}
        wrap="none"
        text={text}
        fontSize={size}
        fontFamily={FONT}
        fontStyle="600"
        fill={COLOURS.ground}
        align="center"
        verticalAlign="middle"
      />
    </Group>
  );
}
