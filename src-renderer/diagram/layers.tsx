/** The diagram's three layers: what stands still, what changes, and what flashes. All are in pixels, before panning. */
import type Konva from 'konva';
import { memo, type ReactNode } from 'react';
import { Group, Layer, Rect, Text } from 'react-konva';
import type { Diagram, DiagramPiece } from '../../src-main/protocol/diagram.ts';
import { headOf, overlap, scaled } from './geometry.ts';
import { strokesOver, type Kilometrage } from './kilometrage.ts';
import type { Label, TrainLabel } from './labels.ts';
import { COLOURS, FONT } from './palette.ts';
import type { States } from './states.ts';
import { KmTick, LevelCrossing, Mark, PostSymbol, TrackStrokes, TrainNumber, type TrackLook } from './symbols.tsx';

const INKS: Record<Label['style'], string> = {
  signal: COLOURS.text,
  points: COLOURS.quiet,
  track: COLOURS.faint,
  note: COLOURS.quiet,
  heading: COLOURS.text,
};

/** A CAN at one spot is drawn this long, in pixels. */
const LEAST_CAN = 18;

const Lettered = memo(function Lettered({ label: { text, style, size, box, tick } }: { label: Label }): ReactNode {
  const fontStyle = style === 'signal' || style === 'heading' ? '600' : tick ? 'italic 400' : '400';
  return (
    <>
      {tick && <KmTick tick={tick} />}
      <Text
        x={box.x}
        y={box.y + box.height / 2 - size / 2}
        text={text}
        fontSize={size}
        fontFamily={FONT}
        fontStyle={fontStyle}
        fill={tick ? COLOURS.quiet : INKS[style]}
      />
    </>
  );
});

interface Drawn {
  diagram: Diagram;
  scale: number;
}

export const StillLayer = memo(function StillLayer({ diagram, scale, labels }: Drawn & { labels: Label[] }): ReactNode {
  return (
    <Layer listening={false}>
      {diagram.platforms.map(({ x, y, width, height }, index) => (
        <Rect
          key={index}
          x={x * scale}
          y={y * scale}
          width={width * scale}
          height={height * scale}
          fill={COLOURS.platform}
        />
      ))}
      <TrackStrokes strokes={diagram.scenery} look="scenery" scale={scale} />
      {diagram.levelCrossings.map(({ name, ...place }) => (
        <LevelCrossing key={name} {...place} scale={scale} />
      ))}
      {labels.map((label, index) => label.style !== 'track' && <Lettered key={index} label={label} />)}
    </Layer>
  );
});

/** Points part the track on the side that they do not lie, and on both sides when nothing shows how they lie. */
function pieceLook(
  { track, strokes, branch, unindicated, undetected }: DiagramPiece,
  index: number,
  states: States,
): { strokes: DiagramPiece['strokes']; look: TrackLook } {
  if (unindicated && !states.occupied.has(track)) return { strokes, look: 'unindicated' };
  const points = branch && states.points.get(branch.points);
  const called = points?.called === branch?.lie;
  const drawn = !branch || (called && points?.state === 'detected') ? strokes : branch.parted;
  if (states.occupied.has(track) && called) return { strokes: drawn, look: 'occupied' };
  if (states.routed.has(index)) return { strokes: drawn, look: 'routed' };
  return { strokes: drawn, look: undetected ? 'undetected' : states.overlap.has(index) ? 'overlap' : 'free' };
}

export interface LiveProps extends Drawn {
  kilometrage: Kilometrage;
  states: States;
  labels: Label[];
  trains: TrainLabel[];
  /** Pieces in the path of an authority, or of the form in hand. */
  path: ReadonlySet<number>;
  entry: string | undefined;
  exits: ReadonlySet<string>;
}

export const LiveLayer = memo(function LiveLayer({
  diagram,
  scale,
  kilometrage,
  states,
  labels,
  trains,
  path,
  entry,
  exits,
}: LiveProps): ReactNode {
  const { pieces, points, posts } = diagram;
  const underCans = states.placedCans.flatMap(({ tracks, extent }) => {
    const placed = extent.flatMap((span) => strokesOver(kilometrage, span, LEAST_CAN / scale));
    return placed.length > 0 ? placed : pieces.flatMap(({ track, strokes }) => (tracks.includes(track) ? strokes : []));
  });
  return (
    <Layer listening={false}>
      <Group>
        {pieces.map(
          ({ strokes }, index) =>
            path.has(index) && <TrackStrokes key={index} strokes={strokes} look="path" scale={scale} />,
        )}
      </Group>
      <Group>
        {pieces.map(
          ({ track, strokes }, index) =>
            states.underCan.has(track) && <TrackStrokes key={index} strokes={strokes} look="can" scale={scale} />,
        )}
        <TrackStrokes strokes={underCans} look="can" scale={scale} />
      </Group>
      <Group>
        {pieces.map(
          ({ track, strokes }, index) =>
            states.blocksOn('track', track).length > 0 && (
              <TrackStrokes key={index} strokes={strokes} look="blocked" scale={scale} />
            ),
        )}
      </Group>
      <Group>
        {pieces.map(
          (piece, index) =>
            piece.strokes.length > 0 && <TrackStrokes key={index} {...pieceLook(piece, index, states)} scale={scale} />,
        )}
      </Group>
      {points.map(({ name, points: control, at, runOff }) => (
        <Group key={name}>
          {runOff && states.points.get(control)?.called === 'normal' && (
            <TrackStrokes strokes={[runOff]} look="free" scale={scale} />
          )}
          {states.points.get(control)?.ground?.clipped && <Mark at={scaled(at, scale)} mark="clipped" scale={scale} />}
          {states.blocksOn('points', control).length > 0 && (
            <Mark at={scaled(at, scale)} mark="blocked" scale={scale} />
          )}
        </Group>
      ))}
      {posts.map((post) => {
        const signal = states.signals.get(post.name);
        const at = headOf(post, scale);
        return (
          <Group key={post.name}>
            <PostSymbol
              post={post}
              scale={scale}
              aspect={signal?.aspect}
              routeSet={signal?.route !== undefined}
              auto={signal?.auto}
            />
            {states.blocksOn('signal', post.name).length > 0 && <Mark at={at} mark="blocked" scale={scale} />}
            {(post.name === entry || exits.has(post.name)) && (
              <Mark at={at} mark={post.name === entry ? 'entry' : 'exit'} scale={scale} />
            )}
          </Group>
        );
      })}
      <Group>
        {labels.map(
          (label, index) =>
            label.style === 'track' &&
            !trains.some(({ box }) => overlap(box, label.box)) && <Lettered key={index} label={label} />,
        )}
      </Group>
      <Group>
        {trains.map((train, index) => (
          <TrainNumber key={index} {...train} />
        ))}
      </Group>
    </Layer>
  );
});

/** The browser flashes this canvas as a whole, so flashing needs no redrawing. */
const flash = (layer: Konva.Layer | null): void => layer?.getNativeCanvasElement().classList.add('flashing');

export const FlashingLayer = memo(function FlashingLayer({
  diagram,
  scale,
  states,
}: Drawn & { states: States }): ReactNode {
  return (
    <Layer listening={false} ref={flash}>
      {diagram.pieces.map(
        ({ track, strokes }, index) =>
          states.failedTracks.has(track) && <TrackStrokes key={index} strokes={strokes} look="failed" scale={scale} />,
      )}
      {diagram.points.map(({ name, points, at }) => {
        const { state, faulty, lostEnd = name } = states.points.get(points) ?? {};
        return (
          (faulty ?? state !== 'detected') &&
          lostEnd === name && (
            <Mark
              key={`points ${name}`}
              at={scaled(at, scale)}
              mark={state === 'moving' ? 'moving' : 'failed'}
              scale={scale}
            />
          )
        );
      })}
      {diagram.levelCrossings.map(
        ({ name, at }) =>
          states.failedCrossings.has(name) && (
            <Mark key={`crossing ${name}`} at={scaled(at, scale)} mark="failed" scale={scale} />
          ),
      )}
      {diagram.posts.map((post) => {
        const { affected, failed = affected, releaseAtS } = states.signals.get(post.name) ?? {};
        return (
          (failed ?? releaseAtS !== undefined) && (
            <Mark
              key={`signal ${post.name}`}
              at={headOf(post, scale)}
              mark={failed ? 'failed' : 'moving'}
              scale={scale}
            />
          )
        );
      })}
    </Layer>
  );
});
