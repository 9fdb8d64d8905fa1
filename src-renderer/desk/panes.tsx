/** The edges between the desk's panes, which can be dragged. Each size is remembered as a share of the window. */
import { useRef, type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../diagram/geometry.ts';
import { useRemembered } from '../remembered.ts';
import { useSize } from '../size.ts';

/** `edge` is the side of the pane that moves. Its limits are percentages of the window. */
const PANES = {
  'calls-width': { label: 'Width of the calls', edge: 'right', least: 18, most: 45 },
  'status-width': { label: 'Width of the alarms and log', edge: 'left', least: 15, most: 35 },
  'panels-height': { label: 'Height of the books', edge: 'top', least: 18, most: 70 },
} as const;
type Pane = keyof typeof PANES;

const GROWS_WITH = {
  right: ['ArrowLeft', 'ArrowRight'],
  left: ['ArrowRight', 'ArrowLeft'],
  top: ['ArrowDown', 'ArrowUp'],
};
const KEY_PERCENT = 2;
/** The pane has the size that the style sheet gives it. */
const USUAL = 0;

function Splitter({ pane, onSize }: { pane: Pane; onSize: (percent: number) => void }): ReactNode {
  const { label, edge, least, most } = PANES[pane];
  const cell = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(cell);
  const wholePx = edge === 'top' ? innerHeight : innerWidth;
  const percent = (100 * (edge === 'top' ? height : width)) / wholePx;
  const resize = (to: number): void => onSize(Number(clamp(to, least, most).toFixed(2)));

  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!cell.current || !currentTarget.hasPointerCapture(pointerId)) return;
    const { left, right, bottom } = cell.current.getBoundingClientRect();
    resize((100 * { right: clientX - left, left: right - clientX, top: bottom - clientY }[edge]) / wholePx);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const way = GROWS_WITH[edge].indexOf(key);
    if (way >= 0) resize(percent + (way === 0 ? -KEY_PERCENT : KEY_PERCENT));
    if (key === 'Enter') onSize(USUAL);
  };
  return (
    <div ref={cell} className="splitter" data-pane={pane} data-edge={edge}>
      <div
        role="separator"
        tabIndex={0}
        aria-label={label}
        aria-orientation={edge === 'top' ? 'horizontal' : 'vertical'}
        aria-valuemin={least}
        aria-valuemax={most}
        aria-valuenow={Math.round(clamp(percent, least, most))}
        title="Drag to resize. Double-click to put it back"
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={drag}
        onDoubleClick={() => onSize(USUAL)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}

function usePane(pane: Pane): [variable: object | false, splitter: ReactNode] {
  const { edge, least, most } = PANES[pane];
  const [percent, setPercent] = useRemembered(pane, USUAL);
  const size = `${clamp(percent, least, most)}${edge === 'top' ? 'vh' : 'vw'}`;
  return [percent !== USUAL && { [`--${pane}`]: size }, <Splitter key={pane} pane={pane} onSize={setPercent} />];
}

/** `sizes` is the desk's style, and `splitters` are among its children. */
export function usePanes(): { sizes: CSSProperties; splitters: ReactNode } {
  const panes = [usePane('calls-width'), usePane('panels-height'), usePane('status-width')];
  return {
    sizes: Object.assign({}, ...panes.map(([variable]) => variable)) as CSSProperties,
    splitters: panes.map(([, splitter]) => splitter),
  };
}
