import type { ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import type { DiagramPost, Stroke } from '../../src-main/protocol/diagram.ts';
import type { Aspect } from '../../src-main/protocol/terms.ts';
import { headOf } from './geometry.ts';
import { Painting, type Paint } from './Painting.tsx';
import {
  drawLabel,
  drawLevelCrossing,
  drawMark,
  drawPost,
  drawTrack,
  drawTrainNumber,
  type Mark,
  type TrackLook,
} from './symbols.ts';

const lineAt = (y: number): Stroke => [
  [2, y],
  [54, y],
];

const track =
  (...looks: TrackLook[]): Paint =>
  (pen) => {
    for (const look of looks) drawTrack(pen, [lineAt(13)], look, 1);
  };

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

const signal =
  (post: DiagramPost, aspect: Aspect, mark?: Mark, auto = false): Paint =>
  (pen) => {
    drawTrack(pen, [lineAt(23)], 'free', 1);
    drawPost(pen, post, 1, { aspect, routeSet: aspect !== 'STOP' && post.kind === 'controlled', auto });
    if (mark) drawMark(pen, headOf(post, 1), mark, 1);
  };

const TURNOUT: Stroke = [
  [28, 10],
  [38, 2],
  [54, 2],
];

const points =
  (mark?: Mark): Paint =>
  (pen) => {
    drawTrack(pen, [lineAt(17), TURNOUT], 'free', 1);
    if (mark) drawMark(pen, [20, 17], mark, 1);
  };

const levelCrossing: Paint = (pen) => {
  track('free')(pen);
  drawLevelCrossing(pen, { at: [28, 13], heading: [1, 0] }, 1);
};

const kilometrage: Paint = (pen) => {
  const box = { x: 12, y: 16, width: 32, height: 9 };
  drawTrack(pen, [lineAt(6)], 'free', 1);
  drawLabel(pen, {
    text: '200 km',
    style: 'track',
    size: 9,
    box,
    tick: [
      [28, 7],
      [28, 14],
    ],
  });
};

const train: Paint = (pen) => {
  const box = { x: 8, y: 5.5, width: 41, height: 15 };
  track('occupied')(pen);
  drawTrainNumber(pen, { text: 'KP21', size: 12, box, anchor: [28, 13], rightward: true }, 1);
};

const ABSOLUTE = sample('controlled');

const ENTRIES: [words: string, drawing: Paint][] = [
  ['Clear track; a break ends a track circuit', track('free')],
  ['Not shown on the diagram', track('unindicated')],
  ['No train detection: see the register', track('undetected')],
  ['The extent of a CAN', track('can', 'free')],
  ['Level crossing', levelCrossing],
  ['Kilometrage: the diagram is not to scale', kilometrage],
  ['Route set', track('routed')],
  ['Overlap held', track('overlap')],
  ['Occupied', track('occupied')],
  ['Occupied with no train (flashes)', track('occupied', 'failed')],
  ['Blocked track', track('blocked', 'free')],
  ['Path of an authority', track('path', 'free')],
  ['Train number: on its line, or pinned to it', train],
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
                <Painting width={56} height={27} layers={[drawing]} />
                {words}
              </li>
            ))}
          </ul>
          <p className="quiet">
            Click a signal, then a lit exit, to set a route; Shift-click for its subsidiary. Right-click or long-press
            anything for its controls. Point at a signal or the track for its line and kilometrage. Drag to pan and
            scroll or pinch to zoom. By keyboard: Tab to the diagram, then arrows, Enter, M for the menu, + − and 0 to
            zoom and fit.
          </p>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
