import { useRef, type ReactNode } from 'react';
import { Menu, MenuSection, Popover } from 'react-aria-components';
import type { Point } from '../../src-main/protocol/diagram.ts';
import { ControlItem } from './ControlItem.tsx';
import type { Control } from './controls.ts';

interface Props {
  at: Point;
  title: string;
  state: string;
  groups: Control[][];
  onClose: () => void;
}

export function ControlMenu({ at: [left, top], title, state, groups, onClose }: Props): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null);
  return (
    <>
      <span ref={anchor} className="anchor" style={{ left, top }} />
      <Popover
        triggerRef={anchor}
        isOpen
        onOpenChange={onClose}
        placement="bottom start"
        offset={12}
        className="popover controls"
        aria-label={title}
      >
        <p>
          <b>{title}</b> <span className="quiet">{state}</span>
        </p>
        <Menu aria-label={title} autoFocus="first" onClose={onClose}>
          {groups.map((group, index) => (
            <MenuSection key={index} aria-label={`Group ${index + 1}`}>
              {group.map((control) => (
                <ControlItem key={control.label} control={control} />
              ))}
            </MenuSection>
          ))}
        </Menu>
      </Popover>
    </>
  );
}
