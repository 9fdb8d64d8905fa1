/** An unseen button over each symbol, so that the keyboard and a screen reader can work the canvas. One Tab stop in all. */
import { memo, useImperativeHandle, useRef, useState, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import type { Point } from '../../src-main/protocol/diagram.ts';
import { postPlace, type Kilometrage } from './kilometrage.ts';
import { stateWords, titleOf, type States } from './states.ts';
import { targetTowards, type Target } from './targets.ts';

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export type How = 'focus' | 'click' | 'shift-click' | 'menu';

export interface KeyboardHandle {
  /** By its place among the targets. */
  focus(index: number): void;
}

interface Props {
  ref: Ref<KeyboardHandle>;
  targets: Target[];
  states: States;
  kilometrage: Kilometrage;
  /** While there are any, the arrows move among these alone. */
  exits: ReadonlySet<string>;
  onAct: (how: How, target: Target) => void;
}

export const KeyboardTargets = memo(function KeyboardTargets({
  ref,
  targets,
  states,
  kilometrage,
  exits,
  onAct,
}: Props): ReactNode {
  const group = useRef<HTMLDivElement>(null);
  const [current, setCurrent] = useState(() =>
    Math.max(
      targets.findIndex((target) => target.is === 'post' && target.post.kind === 'controlled'),
      0,
    ),
  );
  const focus = (index: number): void =>
    group.current?.querySelectorAll('button')[index]?.focus({ preventScroll: true });
  useImperativeHandle(ref, () => ({ focus }));
  const isExit = ({ is, name }: Target): boolean => is === 'post' && exits.has(name);

  const onKeyDown = (event: KeyboardEvent, target: Target): void => {
    const arrow = ARROWS[event.key];
    if (arrow) {
      const next = targetTowards(exits.size > 0 ? targets.filter(isExit) : targets, target.at, arrow);
      if (next) focus(targets.indexOf(next));
    } else if (
      event.key.toLowerCase() === 'm' ||
      event.key === 'ContextMenu' ||
      (event.key === 'F10' && event.shiftKey)
    )
      onAct('menu', target);
    else return;
    event.preventDefault();
  };

  return (
    <div ref={group} role="group" aria-label="Signals, points and exits">
      {targets.map((target, index) => (
        <button
          key={index}
          className="target"
          style={{ left: target.at[0], top: target.at[1] }}
          tabIndex={index === current ? 0 : -1}
          aria-label={[titleOf(target), stateWords(target, states), isExit(target) && 'possible exit']
            .filter(Boolean)
            .join(' · ')}
          aria-description={target.is === 'post' ? postPlace(kilometrage, target.post) : undefined}
          onFocus={() => {
            setCurrent(index);
            onAct('focus', target);
          }}
          onClick={({ shiftKey }) => onAct(shiftKey ? 'shift-click' : 'click', target)}
          onKeyDown={(event) => onKeyDown(event, target)}
        />
      ))}
    </div>
  );
});
