import type { ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { Layer, Stage, Text } from 'react-konva';
import type { DiagramPost } from '../../src-main/protocol/diagram.ts';
import type { Aspect } from '../../src-main/protocol/terms.ts';
import { headOf } from './geometry.ts';
import { COLOURS, FONT } from './palette.ts';
import { KmTick, LevelCrossing, Mark, PostSymbol, TrackStrokes, TrainNumber, type TrackLook } from './symbols.tsx';

const track = (look: TrackLook, y = 13): ReactNode => (
  <TrackStrokes
    strokes={[
      [
        [2, y],
        [54, y],
      ],
    ]}
    look={look}
    scale={1}
  />
);

const sample = (kind: DiagramPost['kind'], subsidiary = false): DiagramPost => ({
  name: '',
  title: '',
  designation: '',
  kind,
  at: [16, 23],
  heading: [1, 0],
  side: 'left',
  subsidiary,
  permissive: false,
});

function signal(
  post: DiagramPost,
  aspect: Aspect,
  mark?: 'blocked' | 'failed' | 'moving' | 'exit',
  auto = false,
): ReactNode {
  return (
    <>
      {track('free', 23)}
      <PostSymbol
        post={post}
        scale={1}
        aspect={aspect}
        routeSet={aspect !== 'STOP' && post.kind === 'controlled'}
        auto={auto}
      />
      {mark && <Mark at={headOf(post, 1)} mark={mark} scale={1} />}
    </>
  );
}

function points(mark?: 'blocked' | 'failed' | 'clipped'): ReactNode {
  return (
    <>
      {track('free', 17)}
      <TrackStrokes
        strokes={[
          [
            [28, 10],
            [38, 2],
            [54, 2],
          ],
        ]}
        look="free"
        scale={1}
      />
      {mark && <Mark at={[20, 17]} mark={mark} scale={1} />}
    </>
  );
}

const ABSOLUTE = sample('controlled');

const ENTRIES: [words: string, drawing: ReactNode][] = [
  ['Clear track; a break ends a track circuit', track('free')],
  ['Not shown on the diagram', track('unindicated')],
  ['No train detection: see the register', track('undetected')],
  [
    'The extent of a CAN',
    <>
      {track('can')}
      {track('free')}
    </>,
  ],
  [
    'Level crossing',
    <>
      {track('free')}
      <LevelCrossing at={[28, 13]} heading={[1, 0]} scale={1} />
    </>,
  ],
  [
    'Kilometrage: the diagram is not to scale',
    <>
      {track('free', 6)}
      <KmTick
        tick={[
          [28, 7],
          [28, 14],
        ]}
      />
      <Text x={12} y={16} text="200 km" fontSize={9} fontFamily={FONT} fontStyle="italic 400" fill={COLOURS.quiet} />
    </>,
  ],
  ['Route set', track('routed')],
  ['Overlap held', track('overlap')],
  ['Occupied', track('occupied')],
  [
    'Occupied with no train (flashes)',
    <>
      {track('occupied')}
      {track('failed')}
    </>,
  ],
  [
    'Blocked track',
    <>
      {track('blocked')}
      {track('free')}
    </>,
  ],
  [
    'Path of an authority',
    <>
      {track('path')}
      {track('free')}
    </>,
  ],
  [
    'Train number, pointing its way',
    <TrainNumber
      key="train"
      text="KP21"
      size={12}
      box={{ x: 8, y: 5, width: 42, height: 15 }}
      anchor={[20, 12]}
      rightward
    />,
  ],
  ['Absolute signal at STOP', signal(ABSOLUTE, 'STOP')],
  ['CAUTION, or CAUTION TURNOUT', signal(ABSOLUTE, 'CAUTION')],
  ['Any of the MEDIUM aspects', signal(ABSOLUTE, 'MEDIUM')],
  ['CLEAR', signal(ABSOLUTE, 'CLEAR')],
  ['A or P plate: permissive signal', signal({ ...sample('automatic'), plate: 'A', permissive: true }, 'CLEAR')],
  ['Solid A: automatic, made absolute', signal({ ...sample('automatic'), plate: 'A' }, 'CLEAR')],
  ['Intermediate signal: absolute', signal({ ...sample('automatic'), plate: '■' }, 'CLEAR')],
  ['Repeater, co-acting, distant, approach', signal({ ...sample('repeater'), plate: 'R' }, 'CAUTION')],
  ['Signal not in use', signal(sample('not-in-use'), 'STOP')],
  ['T: tonnage signal. U: unattended', signal({ ...sample('automatic'), plate: 'T' }, 'CLEAR')],
  ['L: LANDMARK or LOCATION sign', signal(sample('landmark'), 'STOP')],
  ['Y: YARD LIMIT. C: control boundary', signal(sample('yard-limit-order'), 'STOP')],
  ['Hand points', signal(sample('hand-points'), 'STOP')],
  ['LOW SPEED, or CLOSE UP', signal(ABSOLUTE, 'LOW SPEED')],
  ['Subsidiary shunt signal cleared', signal(sample('controlled', true), 'SHUNT')],
  ['Shunt signal at STOP', signal(sample('shunt'), 'STOP')],
  ['Route sets again after each train', signal(ABSOLUTE, 'CLEAR', undefined, true)],
  ['A possible exit', signal(ABSOLUTE, 'STOP', 'exit')],
  ['Blocked signal', signal(ABSOLUTE, 'STOP', 'blocked')],
  ['Failed, or reported (flashes)', signal(ABSOLUTE, 'STOP', 'failed')],
  ['Approach locked (flashes)', signal(ABSOLUTE, 'STOP', 'moving')],
  ['Points: a gap on the side not set', points()],
  ['Blocked points', points('blocked')],
  ['No detection (flashes)', points('failed')],
  ['Clipped and locked', points('clipped')],
];

export function Legend(): ReactNode {
  return (
    <DialogTrigger>
      <Button>Legend</Button>
      <Popover placement="bottom end" className="popover">
        <Dialog aria-label="Legend" className="legend">
          <ul>
            {ENTRIES.map(([words, drawing]) => (
              <li key={words}>
                <Stage width={56} height={27} listening={false}>
                  <Layer>{drawing}</Layer>
                </Stage>
                {words}
              </li>
            ))}
          </ul>
          <p className="quiet">
            Click a signal, then a lit exit, to set a route; Shift-click for its subsidiary. Right-click or long-press
            anything for its controls. Point at a signal or the track for its line and kilometrage. Drag to pan and
            scroll to zoom. By keyboard: Tab to the diagram, then arrows, Enter, M for the menu, + − and 0 to zoom and
            fit.
          </p>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
