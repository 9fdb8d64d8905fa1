import type { ReactNode } from 'react';
import { Button, Menu, MenuTrigger, Popover } from 'react-aria-components';
import { ControlItem } from '../diagram/ControlItem.tsx';
import type { Control } from '../diagram/controls.ts';

/** A button that opens a short menu of things to do. */
export function Pick({ label, choices }: { label: string; choices: Control[] }): ReactNode {
  return (
    <MenuTrigger>
      <Button className="pick">{label}</Button>
      <Popover
        className={choices.some(({ words }) => words) ? 'popover controls worded' : 'popover controls'}
        placement="top start"
      >
        <Menu>
          {choices.map((choice) => (
            <ControlItem key={choice.label} control={choice} />
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
